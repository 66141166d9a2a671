"""The whole picture of a yard at a minute, for the screen or a file."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from yardplanner.model.containers import Stack
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job
from yardplanner.model.yard import Slot
from yardplanner.present.arrays.lookup import Place, place_of
from yardplanner.present.inspector.closures import closed_spells
from yardplanner.ui.yard.camera import Camera
from yardplanner.ui.yard.rulers import yard_area
from yardplanner.ui.yard.stock_layer import StockLayer
from yardplanner.ui.yard.style import YardStyle
from yardplanner.ui.yard.traffic_layer import Sprite, TrafficLayer


class YardPicture:
    def __init__(
        self, playback: Playback, style: YardStyle, pinned: Iterable[Job], size: QSize
    ) -> None:
        self.playback, self.style, self.size = playback, style, size
        self.layout = playback.shift.layout
        self.camera = Camera(self.layout, yard_area(self.layout, size))
        self.stock_layer = StockLayer(playback, style, pinned)
        self.sprites: list[Sprite] = []
        self._closed = closed_spells(playback.shift, playback.plan_if_any)

    def resize(self, size: QSize) -> None:
        self.size = size
        self.camera.resize(yard_area(self.layout, size))

    def look_where(self, other: "YardPicture") -> None:
        """Keep the zoom and the place of an earlier picture, if it is of a yard of this shape."""
        if _outline_of(other) == _outline_of(self):
            self.camera, other.camera.layout = other.camera, self.layout
            self.resize(self.size)

    def paint(self, painter: QPainter, minute: float) -> None:
        """This leaves the painter clipped to the blocks, for marks to follow."""
        ratio = painter.device().devicePixelRatioF()
        painter.drawImage(0, 0, self.stock_layer.image(self.camera, minute, self.size, ratio))
        painter.setClipRect(self.camera.area.adjusted(0, -2, 2, 2))
        self._paint_closures(painter, minute)
        traffic = TrafficLayer(painter, self.camera, self.playback, self.style.theme)
        traffic.paint(self.playback.moment(minute))
        self.sprites = traffic.sprites

    def cell(self, place: Place) -> QRectF:
        return self.camera.cell_of(place)

    def slot_at(self, point: QPointF) -> Slot | None:
        block, bay = self.camera.place_at(point)
        is_inside = self.camera.area.contains(point) and 0 <= block < len(self.layout.blocks)
        if is_inside and self.camera.shape(block).is_storage(bay):
            return Slot(self.layout.blocks[block], bay)
        return None

    def stack_at(self, point: QPointF) -> Stack | None:
        """Where rows can be seen. It names the half that the point is in, whatever stands there."""
        if not (self.camera.shows_rows and (slot := self.slot_at(point))):
            return None
        row = self.camera.row_at(self.layout.block_index[slot.block], point.y())
        return Stack(*slot, row, 1 if point.x() < self.cell(slot).center().x() else 2)

    def sprite_at(self, point: QPointF) -> Sprite | None:
        """A crane gives way to what is seen through its frame: a load, a vehicle or a stack."""
        is_over_bay = self.slot_at(point) is not None
        found = [
            one
            for one in reversed(self.sprites)
            if one.rect.contains(point)
            if not (is_over_bay and one.opening and one.opening.contains(point))
        ]
        return min(found, key=lambda one: one.opening is not None, default=None)

    def place_of(self, job: Job) -> Place | None:
        return place_of(self.playback.shift, job, self.playback.plan_if_any)

    def _paint_closures(self, painter: QPainter, minute: float) -> None:
        hatching = QBrush(QColor(self.style.theme.bad), Qt.BrushStyle.BDiagPattern)
        for spell in (spell for spell in self._closed if spell.holds(minute)):
            index, shape = self.layout.block_index[spell.block], self.layout.shape(spell.block)
            sides = self.playback.shift.layout.planned_sides
            for bays in [[spell.bay]] if spell.bay else map(shape.bays_of, sides):
                painter.fillRect(self.camera.cell(index, bays[0], bays[-1]), hatching)


def _outline_of(picture: YardPicture) -> object:
    return picture.layout.blocks, picture.layout.most_bays, picture.layout.most_rows
