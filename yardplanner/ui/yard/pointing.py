"""What is under the mouse in the yard: to explain it, select it, or pick it up."""

from PySide6.QtCore import QPointF

from yardplanner.model.geometry import Side
from yardplanner.model.meetings import too_close
from yardplanner.model.shift import Job
from yardplanner.model.words import counted, listed
from yardplanner.present import details
from yardplanner.ui.state.view_model import Selection
from yardplanner.ui.yard.camera import QUEUE_BAYS
from yardplanner.ui.yard.picture import YardPicture
from yardplanner.ui.yard.stock_layer import handle_of


def selection_at(picture: YardPicture, point: QPointF) -> Selection:
    if sprite := picture.sprite_at(point):
        return (
            Selection((sprite.job,))
            if sprite.job
            else Selection((), sprite.block, None, sprite.crane)
        )
    if slot := picture.slot_at(point):
        return Selection((), *slot)
    index, _ = picture.camera.place_at(point)
    if 0 <= index < len(picture.layout.blocks) and point.y() >= picture.camera.area.top():
        return Selection(block=picture.layout.blocks[index])
    return Selection()


def job_to_drag(
    picture: YardPicture, point: QPointF, selection: Selection, minute: float
) -> Job | None:
    """A container in sight, the selected job by its bay, or a bay's next inbound container."""
    jobs = picture.playback.shift.job_by_id
    if (sprite := picture.sprite_at(point)) and sprite.job:
        return jobs[sprite.job]
    if (slot := picture.slot_at(point)) is None:
        return None
    for job_id in selection.jobs[:3]:
        if picture.slot_of(jobs[job_id]) == slot:
            return jobs[job_id]
    inbound = picture.playback.inbound.get(slot)
    is_held = handle_of(picture.cell(slot)).adjusted(0, -2, 0, 2).contains(point)
    if inbound and (is_held or selection == Selection((), *slot)):
        return next((job for job in inbound if job.ready_min >= minute), inbound[-1])
    return None


def explanation_at(picture: YardPicture, point: QPointF, minute: float) -> str:
    playback, found = picture.playback, selection_at(picture, point)
    if found.jobs:
        job = playback.shift.job_by_id[found.jobs[0]]
        now = details.whereabouts_in_words(playback, job, minute)
        return f"{details.job_details(playback, job)}\nNow: {now}"
    if found.block is None:
        return ""
    if found.crane:
        now = details.crane_doing(playback, found.block, found.crane, minute)
        land, sea = (playback.track(found.block, side).at(minute) for side in Side)
        if too_close(playback, land, sea, found.block):
            now += "\nThe cranes meet here, which only paper rules allow."
        return f"{details.crane_details(playback, found.block, found.crane)}\nNow: {now}"
    if slot := picture.slot_at(point):
        now = counted(details.stock_in(playback, slot, minute), "container")
        hint = "\nDrag the band at its top to move the next inbound container."
        return f"{details.bay_details(playback, slot)}\nNow: {now}" + hint * (
            slot in picture.playback.inbound
        )
    if point.x() < picture.camera.area.left():
        return str(details.block_details(playback, found.block))
    return _waiting_at(picture, found.block, picture.camera.place_at(point)[1], minute)


def _waiting_at(picture: YardPicture, block: str, position: int, minute: float) -> str:
    layout, moment = picture.layout, picture.playback.moment(minute)
    shape = layout.shape(block)
    if position > shape.lane(Side.SEASIDE) + QUEUE_BAYS:
        return f"{block} ends at bay {shape.bays}"
    if shape.is_zone(position):
        room = layout.zone_room(block)
        place = f"{block} transfer zone, where the cranes hand over; it holds {room}"
        jobs = moment.in_zone.get(block, [])
    else:
        side = shape.side_of(position)
        place = f"{block} {shape.name_of(position)}"
        jobs = moment.vehicles.get((block, side), [])
    labels = [picture.playback.shift.job_by_id[job].label for job in jobs]
    return f"{place}\nWaiting: {listed(labels) or 'none'}"
