"""The whole picture of a yard at a minute, for the screen or a file."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from yardplanner.model.playback import Playback, Stage
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import Layout, Slot
from yardplanner.present.closures import closed_sides, closed_spells
from yardplanner.present.lookup import slot_of
from yardplanner.ui.state.view_model import Selection
from yardplanner.ui.yard.camera import QUEUE_BAYS, Camera
from yardplanner.ui.yard.pens import font, outline
from yardplanner.ui.yard.rulers import yard_area
from yardplanner.ui.yard.stock_layer import StockLayer, YardStyle
from yardplanner.ui.yard.traffic_layer import Sprite, TrafficLayer

_MOST_MARKED = 200


class YardPicture:
    def __init__(self, playback: Playback, style: YardStyle, size: QSize) -> None:
        self.playback, self.size = playback, size
        self.layout = playback.shift.layout
        self.camera = Camera(self.layout, yard_area(self.layout, size))
        self.stock_layer = StockLayer(playback, style)
        self.sprites: list[Sprite] = []
        self._closed = closed_spells(playback.shift, playback.plan_if_any)

    def resize(self, size: QSize) -> None:
        self.size = size
        self.camera.resize(yard_area(self.layout, size))

    def look_where(self, other: "YardPicture") -> None:
        """Keep the zoom and the place of an earlier picture, if it is of a yard of this shape."""
        if _outline_of(other.layout) == _outline_of(self.layout):
            self.camera, other.camera.layout = other.camera, self.layout
            self.resize(self.size)

    def place_of(self, selection: Selection, minute: float) -> tuple[int, float] | None:
        """The block and the position of what is selected."""
        playback, block = self.playback, selection.block
        if selection.jobs and playback.plan_if_any:
            job = playback.job_in_hand(selection.jobs[:_MOST_MARKED], minute)
            _, block, position = playback.whereabouts(job, minute)
        elif block and selection.crane:
            position = playback.track(block, selection.crane).at(minute)
        else:
            position = selection.bay or self.camera.place_at(self.camera.area.center())[1]
        return (self.layout.block_index[block], position) if block else None

    def paint(self, painter: QPainter, minute: float) -> None:
        """This leaves the painter clipped to the blocks, for marks to follow."""
        ratio = painter.device().devicePixelRatioF()
        stock = self.playback.stock(minute)
        painter.drawImage(0, 0, self.stock_layer.image(self.camera, stock, self.size, ratio))
        painter.setClipRect(self.camera.area.adjusted(0, -2, 2, 2))
        self._paint_closures(painter, minute)
        traffic = TrafficLayer(painter, self.camera, self.playback, self.stock_layer.style.theme)
        traffic.paint(self.playback.moment(minute))
        self.sprites = traffic.sprites

    def cell(self, slot: Slot) -> QRectF:
        return self.camera.cell(self.layout.block_index[slot.block], slot.bay)

    def slot_at(self, point: QPointF) -> Slot | None:
        block, bay = self.camera.place_at(point)
        is_inside = self.camera.area.contains(point) and 0 <= block < len(self.layout.blocks)
        if is_inside and self.camera.shape(block).is_storage(bay):
            return Slot(self.layout.blocks[block], bay)
        return None

    def sprite_at(self, point: QPointF) -> Sprite | None:
        return next(
            (sprite for sprite in reversed(self.sprites) if sprite.rect.contains(point)), None
        )

    def slot_of(self, job: Job) -> Slot | None:
        return slot_of(job, self.playback.plan_if_any)

    def mark(self, painter: QPainter, selection: Selection, minute: float | None) -> None:
        """Outline the selection. With a minute, a selected container is named where it then is."""
        accent = self.stock_layer.style.theme.accent
        jobs = [self.playback.shift.job_by_id[job] for job in selection.jobs[:_MOST_MARKED]]
        rects = [self.cell(slot) for job in jobs if (slot := self.slot_of(job))]
        if selection.block is None:
            chosen = set(selection.jobs)
            rects += [sprite.rect for sprite in self.sprites if sprite.job in chosen]
        elif selection.crane:
            crane = (selection.block, selection.crane)
            rects += [
                sprite.rect for sprite in self.sprites if (sprite.block, sprite.crane) == crane
            ]
        elif selection.bay:
            rects.append(self.cell(Slot(selection.block, selection.bay)))
        else:
            ends = (-QUEUE_BAYS + 0.2, self.layout.shape(selection.block).bays + 0.8 + QUEUE_BAYS)
            rects.append(self.camera.cell(self.layout.block_index[selection.block], *ends))
        for rect in rects:
            outline(painter, rect.adjusted(-1.5, -1.5, 1.5, 1.5), accent)
        is_one_container = len({job.label for job in jobs}) == 1
        if is_one_container and self.playback.plan_if_any and minute is not None:
            self._mark_container(painter, self.playback.job_in_hand(selection.jobs, minute), minute)

    def paint_tag(self, painter: QPainter, at: QPointF, text: str, colour: str) -> None:
        """A label above a point, or under it where there is no room."""
        painter.setFont(font(12))
        area, metrics = self.camera.area, painter.fontMetrics()
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(area.width()) - 16)
        width = metrics.horizontalAdvance(text) + 12
        left = max(area.left(), min(at.x() - width / 2, area.right() - width))
        reach = min(self.camera.pitch / 2, area.height() / 4) + 2
        top = at.y() - reach - 20 if at.y() - reach - 20 > area.top() else at.y() + reach
        tag = QRectF(left, top, width, 20)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        painter.drawRoundedRect(tag, 4, 4)
        painter.setPen(QColor(self.stock_layer.style.theme.on_accent))
        painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_closures(self, painter: QPainter, minute: float) -> None:
        hatching = QBrush(QColor(self.stock_layer.style.theme.bad), Qt.BrushStyle.BDiagPattern)
        for spell in (spell for spell in self._closed if spell.holds(minute)):
            index, shape = self.layout.block_index[spell.block], self.layout.shape(spell.block)
            sides = closed_sides(self.playback.shift)
            for bays in [[spell.bay]] if spell.bay else map(shape.bays_of, sides):
                painter.fillRect(self.camera.cell(index, bays[0], bays[-1]), hatching)

    def _mark_container(self, painter: QPainter, job: Job, minute: float) -> None:
        """Its name where it is, and a line to where it goes."""
        accent = self.stock_layer.style.theme.accent
        stage, block, position = self.playback.whereabouts(job, minute)
        top, height = self.camera.row(self.layout.block_index[block])
        here = QPointF(self.camera.x(position), top + height / 2)
        goal = self.playback.plan.moves_by_job[job.id][-1].to_bay
        painter.setPen(QPen(QColor(accent), 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(here, QPointF(self.camera.x(goal), here.y()))
        if self.camera.area.contains(here):
            vehicle = "truck" if job.kind is Kind.INBOUND else "AGV"
            remark = {Stage.EXPECTED: f" · {vehicle} not yet here", Stage.GONE: " · has left"}
            self.paint_tag(painter, here, job.label + remark.get(stage, ""), accent)


def _outline_of(layout: Layout) -> object:
    return layout.blocks, layout.most_bays, layout.rows
