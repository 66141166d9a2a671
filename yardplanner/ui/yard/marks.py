"""What is drawn over the yard: the selection, the best few places, and tags that name things."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.whereabouts import Stage, Whereabouts
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import Slot
from yardplanner.present.arrays.lookup import Place
from yardplanner.present.yard.spreader import spreader_at
from yardplanner.ui.state.selected import Selection, container_of
from yardplanner.ui.widgets.pens import font, outline, write
from yardplanner.ui.yard.camera import QUEUE_BAYS
from yardplanner.ui.yard.picture import YardPicture

_MOST_MARKED = 200
_BADGE = 14
_TAG_HEIGHT = 20


def position_of(
    picture: YardPicture, selection: Selection, minute: float
) -> tuple[int, float] | None:
    """The block and the position of what is selected."""
    block = selection.block
    if where := _whereabouts(picture, selection, minute):
        block, position = where.block, where.position
    elif block and selection.crane:
        position = picture.playback.track(block, selection.crane).at(minute)
    else:
        position = selection.bay or picture.camera.place_at(picture.camera.area.center())[1]
    return (picture.layout.block_index[block], position) if block else None


def mark_selection(painter: QPainter, picture: YardPicture, selection: Selection) -> None:
    jobs = [picture.playback.shift.job_by_id[job] for job in selection.jobs[:_MOST_MARKED]]
    rects = [picture.cell(place) for job in jobs if (place := picture.place_of(job))]
    if selection.block is None:
        chosen = set(selection.jobs)
        rects += [sprite.rect for sprite in picture.sprites if sprite.job in chosen]
    elif selection.crane:
        crane = (selection.block, selection.crane)
        rects += [one.rect for one in picture.sprites if (one.block, one.crane) == crane]
    elif selection.bay:
        rects.append(picture.cell(Slot(selection.block, selection.bay)))
    else:
        index = picture.layout.block_index[selection.block]
        ends = (-QUEUE_BAYS + 0.2, picture.camera.shape(index).bays + 0.8 + QUEUE_BAYS)
        rects.append(picture.camera.cell(index, *ends))
    for rect in rects:
        _ring(painter, picture, rect)


def mark_container(
    painter: QPainter, picture: YardPicture, selection: Selection, minute: float
) -> None:
    """The selected container's name where it is, and a line to where it goes next."""
    name = container_of(picture.playback.shift, selection)
    if not (name and (where := _whereabouts(picture, selection, minute))):
        return
    accent, here = picture.style.theme.accent, _point_of(picture, where, name, minute)
    remark = ""
    if where.stack:
        _ring(painter, picture, picture.cell(where.stack))
    job = _current_job(picture, selection, minute)
    if move := _next_move(picture.playback, name, job, minute):
        y = picture.cell(move.to_stack).center().y() if move.to_stack else here.y()
        painter.setPen(QPen(QColor(accent), 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(here, QPointF(picture.camera.x(move.to_bay), y))
        if move.job is None and move.to_stack:
            outline(painter, picture.cell(move.to_stack), picture.style.theme.reshuffle)
    if job:
        vehicle = "truck" if job.kind is Kind.INBOUND else "AGV"
        remarks = {Stage.EXPECTED: f" · {vehicle} not yet here", Stage.GONE: " · has left"}
        remark = remarks.get(where.stage, "")
    if picture.camera.area.contains(here):
        paint_tag(painter, picture, here, name + remark, accent)


def mark_best(painter: QPainter, picture: YardPicture, best: list[Place]) -> None:
    """Each has its rank in a badge at its corner, which leaves its stock in sight."""
    theme = picture.style.theme
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for rank, place in reversed([*enumerate(best, 1)]):
        cell = picture.cell(place)
        outline(painter, cell, theme.accent, 1.5)
        badge = QRectF(0, 0, _BADGE, _BADGE)
        badge.moveCenter(QPointF(cell.center().x(), cell.top() - _BADGE / 4))
        badge.moveTop(max(badge.top(), picture.camera.area.top() - 2))
        painter.setPen(QColor(theme.surface))
        painter.setBrush(QColor(theme.accent))
        painter.drawEllipse(badge)
        write(painter, badge, str(rank), theme.on_accent, 10)


def paint_tag(
    painter: QPainter,
    picture: YardPicture,
    at: QPointF,
    text: str,
    colour: str,
    *,
    under: bool = False,
) -> None:
    """A label above a point or under it; on the other side where there is no room."""
    painter.setFont(font(12))
    camera, metrics = picture.camera, painter.fontMetrics()
    area = camera.area
    text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(area.width()) - 16)
    width = metrics.horizontalAdvance(text) + 12
    left = max(area.left(), min(at.x() - width / 2, area.right() - width))
    height = camera.pitch / (picture.layout.most_rows / 1.6 if camera.shows_rows else 1)
    reach = min(height / 2, area.height() / 4) + 2
    above, below = at.y() - reach - _TAG_HEIGHT, at.y() + reach
    is_under = above < area.top() or (under and below + _TAG_HEIGHT <= area.bottom())
    tag = QRectF(left, below if is_under else above, width, _TAG_HEIGHT)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawRoundedRect(tag, 4, 4)
    painter.setPen(QColor(picture.style.theme.on_accent))
    painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, text)


def _ring(painter: QPainter, picture: YardPicture, rect: QRectF) -> None:
    outline(painter, rect.adjusted(-1.5, -1.5, 1.5, 1.5), picture.style.theme.accent)


def _current_job(picture: YardPicture, selection: Selection, minute: float) -> Job | None:
    if selection.jobs and picture.playback.plan_if_any:
        return picture.playback.current_job(selection.jobs[:_MOST_MARKED], minute)
    return None


def _next_move(playback: Playback, name: str, job: Job | None, minute: float) -> Move | None:
    """A container's reshuffle if that comes first, else the last move of its job."""
    moves = [move for move in playback.plan.moves_by_container.get(name, []) if move.job is None]
    moves += playback.plan.moves_by_job[job.id][-1:] if job else []
    to_come = (move for move in moves if minute < playback.end_of(move))
    return min(to_come, key=lambda move: move.pick_min, default=None)


def _whereabouts(picture: YardPicture, selection: Selection, minute: float) -> Whereabouts | None:
    playback = picture.playback
    if playback.stacks and (name := container_of(playback.shift, selection)):
        where = playback.stacks.whereabouts(name, minute)
        return where if where.block else None
    job = _current_job(picture, selection, minute)
    return playback.whereabouts(job, minute) if job else None


def _point_of(picture: YardPicture, where: Whereabouts, name: str, minute: float) -> QPointF:
    camera, index = picture.camera, picture.layout.block_index[where.block]
    if where.stack:
        return picture.cell(where.stack).center()
    y = camera.cell(index, where.position).center().y()
    if where.stage is Stage.CARRIED and camera.shows_heights:
        spreaders = (spreader_at(picture.playback, where.block, side, minute) for side in Side)
        rows = (one.row for one in spreaders if one.move and one.move.container == name)
        y = next((camera.y(index, row) for row in rows), y)
    return QPointF(camera.x(where.position), y)
