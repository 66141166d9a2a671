"""The margins of the yard: zones and bay numbers above, and the blocks' names to the left."""

import math

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.notation import Notation
from yardplanner.model.shift import Shift
from yardplanner.model.yard import Layout
from yardplanner.ui.widgets.pens import CENTRED, font
from yardplanner.ui.widgets.theme import Theme
from yardplanner.ui.yard.camera import QUEUE_BAYS, Camera

_TEXT = 11
_LINE = 14
_ROW_NUMBERS = 12
_WIDEST_NAME = 90
_MANY_BAYS = 50


def yard_area(layout: Layout, size: QSize) -> QRectF:
    """What the margins leave."""
    metrics = QFontMetrics(font(_TEXT, bold=True))
    names = min(_WIDEST_NAME, max(map(metrics.horizontalAdvance, layout.blocks)))
    whole = QRectF(0, 0, max(size.width(), 200), max(size.height(), 60))
    return whole.adjusted(names + 14 + _row_numbers_width(layout), 2 * _LINE + 2, -6, -2)


def paint_rulers(painter: QPainter, camera: Camera, shift: Shift, theme: Theme) -> None:
    area = camera.area
    painter.setPen(QColor(theme.muted))
    painter.setFont(font(_TEXT))
    painter.setClipRect(QRectF(area.left(), 0, area.width(), area.top()))
    for top in camera.blocks_in_view()[:1]:
        _paint_zones(painter, camera, shift.layout.shape(shift.layout.blocks[top]))
    _paint_bay_numbers(painter, camera, shift.layout.notation)
    painter.setClipRect(QRectF(0, area.top() - 4, area.left(), area.height() + 8))
    if camera.shows_heights:
        _paint_row_numbers(painter, camera, shift.layout)
    _paint_names(painter, camera, shift, theme)


def _paint_zones(painter: QPainter, camera: Camera, shape: BlockShape) -> None:
    """Those of the block right under the ruler. Each block draws its own zone and lanes."""
    land, sea = (shape.zone_edge(side) for side in Side)
    trucks, agvs = (shape.lane(side) for side in Side)
    parts = [("Landside", 1, land), ("Transfer", land + 1, sea - 1), ("Seaside", sea, shape.bays)]
    for name, first, last in (
        ("Trucks", trucks - QUEUE_BAYS, trucks),
        *(parts if shape.cranes == 2 else [("One crane", 1, shape.bays)]),
        ("AGVs", agvs, agvs + QUEUE_BAYS),
    ):
        left = max(camera.x(first - 0.5), camera.area.left())
        right = min(camera.x(last + 0.5), camera.area.right())
        if right - left >= painter.fontMetrics().horizontalAdvance(name) - 8:
            painter.drawText(QRectF(left, 1, right - left, _LINE), CENTRED, name)


def _paint_bay_numbers(painter: QPainter, camera: Camera, notation: Notation) -> None:
    width = painter.fontMetrics().horizontalAdvance(notation.bay(_MANY_BAYS))
    first, last = camera.area.left() + width / 2, camera.area.right() - width / 2
    step = next((step for step in (1, 2, 5, 10, 20) if step * camera.bay_width >= width + 6), 50)
    for bay in camera.bays_in_view():
        if bay % step == 0 and first <= camera.x(bay) <= last:  # a cut number would be another's
            rect = QRectF(camera.x(bay) - 20, _LINE + 1, 40, _LINE)
            painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, notation.bay(bay))


def _row_numbers_width(layout: Layout) -> int:
    return _ROW_NUMBERS * layout.has_stacks


def _paint_row_numbers(painter: QPainter, camera: Camera, layout: Layout) -> None:
    painter.setFont(font(_TEXT - 2))
    left = camera.area.left() - _ROW_NUMBERS - 2
    for block in camera.blocks_in_view():
        for row in range(1, (camera.shape(block).rows or 0) + 1):
            rect = QRectF(left, camera.y(block, row) - _LINE / 2, _ROW_NUMBERS, _LINE)
            painter.drawText(rect, CENTRED, layout.notation.row(layout.blocks[block], row))


def _paint_names(painter: QPainter, camera: Camera, shift: Shift, theme: Theme) -> None:
    painter.setFont(font(_TEXT, bold=True))
    painter.setPen(QColor(theme.text))
    width = camera.area.left() - 6 - _row_numbers_width(shift.layout)
    step = math.ceil(_TEXT / camera.pitch)
    for block in camera.blocks_in_view():
        if block % step == 0:
            name, (top, height) = shift.layout.blocks[block], camera.strip(block)
            if height > 2 * _LINE:  # a tall block keeps its name beside what shows of it
                bottom = min(top + height, camera.area.bottom())
                top = max(top, camera.area.top())
                height = bottom - top
            painter.drawText(
                QRectF(0, top + (height - _LINE) / 2, width, _LINE),
                Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter,
                painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, int(width)),
            )
