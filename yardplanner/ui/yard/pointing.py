"""What is under the mouse in the yard: to explain it, select it, or pick it up."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF

from yardplanner.model.geometry import Side
from yardplanner.model.playback.meetings import too_close
from yardplanner.model.words import listed
from yardplanner.present.arrays.lookup import Place, can_be_moved
from yardplanner.present.inspector import details
from yardplanner.present.inspector.container_details import (
    containers_in,
    reshuffle_in_words,
    stack_in_words,
    whereabouts_in_words,
)
from yardplanner.present.inspector.picked_up import Overridable
from yardplanner.ui.state.selected import Selection, selection_of
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.yard.bay_painter import handle_of
from yardplanner.ui.yard.camera import QUEUE_BAYS
from yardplanner.ui.yard.picture import YardPicture


def selection_at(picture: YardPicture, point: QPointF) -> Selection:
    if sprite := picture.sprite_at(point):
        if sprite.container:
            return selection_of(picture.playback.shift, sprite.container)
        if sprite.job:
            return Selection((sprite.job,))
        return Selection((), sprite.block, None, sprite.crane)
    if slot := picture.slot_at(point):
        return Selection((), *slot)
    index, _ = picture.camera.place_at(point)
    if 0 <= index < len(picture.layout.blocks) and point.y() >= picture.camera.area.top():
        return Selection(block=picture.layout.blocks[index])
    return Selection()


def place_at(picture: YardPicture, point: QPointF, offered: Iterable[Place]) -> Place | None:
    """Where a container would go. Where rows are too thin to see, the bay's first on offer."""
    if stack := picture.stack_at(point):
        return stack._replace(half=None)
    slot = picture.slot_at(point)
    return slot and next((place for place in offered if place[:2] == slot), slot)


def move_to_drag(picture: YardPicture, point: QPointF, chooser: SlotChooser) -> Overridable | None:
    """A container in sight, the selected job by its place, or a bay's next inbound container."""
    shift, jobs = picture.playback.shift, picture.playback.shift.job_by_id
    selection, minute = chooser.view_model.selection, chooser.view_model.minute
    if (sprite := picture.sprite_at(point)) and sprite.job:
        return jobs[sprite.job] if can_be_moved(shift, jobs[sprite.job]) else None
    if sprite and sprite.container:
        return chooser.move_for(sprite.container)
    if (slot := picture.slot_at(point)) is None:
        return None
    if name := _selected_at(picture, point, selection, minute):
        return chooser.move_for(name)
    for job in (jobs[job_id] for job_id in selection.jobs[:3]):
        place = picture.place_of(job)
        if place and can_be_moved(shift, job) and _grip(picture.cell(place)).contains(point):
            return job
    if shift.layout.has_stacks:
        name = _on_top_at(picture, point, minute)
        return chooser.move_for(name) if name else None
    inbound = picture.playback.inbound.get(slot)
    is_held = handle_of(picture.cell(slot)).adjusted(0, -2, 0, 2).contains(point)
    if inbound and (is_held or selection == Selection((), *slot)):
        return next((job for job in inbound if job.called_min >= minute), inbound[-1])
    return None


def _grip(cell: QRectF) -> QRectF:
    return cell.adjusted(-2, -3, 2, 3)


def _selected_at(
    picture: YardPicture, point: QPointF, selection: Selection, minute: float
) -> str | None:
    """The selected container can be taken by its outline, at any zoom and however deep it is."""
    name, stacks = selection.container, picture.playback.stacks
    stack = stacks.whereabouts(name, minute).stack if stacks and name else None
    return name if stack and picture.cell(stack).contains(point) else None


def _on_top_at(picture: YardPicture, point: QPointF, minute: float) -> str | None:
    stack = picture.stack_at(point) if picture.camera.shows_heights else None
    cargoes = containers_in(picture.playback, stack, minute) if stack else []
    return cargoes[-1].label if cargoes else None


def explanation_at(picture: YardPicture, point: QPointF, minute: float) -> str:
    playback, found = picture.playback, selection_at(picture, point)
    if found.container:
        moves = picture.playback.moment(minute).carrying.values()
        carried = (move for move in moves if move.container == found.container)
        return "\n".join(f"{m.container}\n{reshuffle_in_words(playback, m)}" for m in carried)
    if found.jobs:
        job = playback.shift.job_by_id[found.jobs[0]]
        now = whereabouts_in_words(playback, playback.whereabouts(job, minute))
        return f"{details.job_details(playback, job)}\nNow: {now}"
    if found.block is None:
        return ""
    if found.crane:
        now = details.crane_doing(playback, found.block, found.crane, minute)
        land, sea = (playback.track(found.block, side).at(minute) for side in Side)
        if too_close(playback, land, sea, found.block):
            now += "\nThe cranes meet here, which only paper rules allow."
        return f"{details.crane_details(playback, found.block, found.crane)}\nNow: {now}"
    if stack := picture.stack_at(point):
        return stack_in_words(playback, stack, minute)
    if slot := picture.slot_at(point):
        now = details.bay_now(playback, slot, minute)
        hint = "\nDrag the band at its top to move the next inbound container."
        has_band = slot in playback.inbound and not playback.stacks
        return f"{details.bay_details(playback, slot)}\nNow: {now}" + hint * has_band
    if point.x() < picture.camera.area.left():
        return str(details.block_details(playback, found.block))
    return _waiting_at(picture, found.block, picture.camera.place_at(point)[1], minute)


def _waiting_at(picture: YardPicture, block: str, position: int, minute: float) -> str:
    layout, moment = picture.layout, picture.playback.moment(minute)
    shape = layout.shape(block)
    if position > shape.lane(Side.SEASIDE) + QUEUE_BAYS:
        return f"{block} ends at bay {layout.notation.bay(shape.bays, 2)}"
    if shape.is_zone(position):
        room = layout.zone_room(block)
        place = f"{block} transfer zone, where the cranes hand over; it holds {room}"
        jobs = moment.in_zone.get(block, [])
    else:
        side = shape.side_of(position)
        place = f"{block} {layout.notation.along(block, shape, position)}"
        jobs = moment.vehicles.get((block, side), [])
    labels = [picture.playback.shift.job_by_id[job].label for job in jobs]
    return f"{place}\nWaiting: {listed(labels) or 'none'}"
