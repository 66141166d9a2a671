"""The layer of the yard that seldom changes: lanes, rails, and the bays with their stock."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPolygonF

from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job, Kind
from yardplanner.present.arrays.bay_grid import storage_bays
from yardplanner.present.arrays.lookup import place_of
from yardplanner.present.yard.colouring import OF_BAY_RULES
from yardplanner.ui.widgets.theme import mixed
from yardplanner.ui.yard.bay_painter import BayPainter, inbound_bands
from yardplanner.ui.yard.camera import QUEUE_BAYS, Camera
from yardplanner.ui.yard.rulers import paint_rulers
from yardplanner.ui.yard.stack_painter import StackPainter
from yardplanner.ui.yard.style import YardStyle

_UNPAINTED = -2  # as a bay's contents, unlike any count, container or empty cell


class StockLayer:
    """It is kept as an image, in which a frame repaints only the bays whose stock has changed."""

    def __init__(self, playback: Playback, style: YardStyle, pinned: Iterable[Job]) -> None:
        self.shift, self.style = playback.shift, style
        layout, plan = self.shift.layout, playback.plan_if_any
        self.shows_stacks = layout.has_stacks and (
            bool(style.shades) or style.colouring not in OF_BAY_RULES
        )
        self._bays = (StackPainter if self.shows_stacks else BayPainter)(playback, style)
        self._bands = inbound_bands(playback)
        self._pins = {place for job in pinned if (place := place_of(self.shift, job, plan))}
        self._storage = storage_bays(layout)
        self._image = QImage()
        self._drawn_for: tuple[object, ...] = ()
        self._contents: NDArray[Any] = np.zeros(0)

    def build_on(self, earlier: "StockLayer") -> None:
        """Start from the image of before an edit, and repaint only the bays that it touched."""
        if earlier._setting != self._setting or earlier._image.isNull():
            return
        self._image, self._drawn_for = earlier._image.copy(), earlier._drawn_for
        self._contents = earlier._contents.copy()
        touched = {slot for slot, _ in earlier._bands.items() ^ self._bands.items()}
        for place in (*touched, *(earlier._pins ^ self._pins)):
            self._contents[self.shift.layout.block_index[place.block], place.bay - 1] = _UNPAINTED

    @property
    def _setting(self) -> object:
        return self.style, self.shift.layout, self._bays.key

    def image(self, camera: Camera, minute: float, size: QSize, ratio: float) -> QImage:
        contents: NDArray[Any] = self._bays.contents(minute)
        blocks, bays = camera.blocks_in_view(), camera.bays_in_view()
        in_view = np.s_[blocks.start : blocks.stop, bays.start - 1 : max(0, bays.stop - 1)]
        to_paint = np.zeros_like(self._storage)
        to_paint[in_view] = self._storage[in_view]
        is_stale = (camera.view, size, ratio) != self._drawn_for
        if is_stale:
            self._image = QImage(size * ratio, QImage.Format.Format_RGB32)
            self._image.setDevicePixelRatio(ratio)
            self._image.fill(QColor(self.style.theme.surface))
        else:
            to_paint &= (contents != self._contents).reshape(*to_paint.shape, -1).any(axis=-1)
        with QPainter(self._image) as painter:
            if is_stale:
                paint_rulers(painter, camera, self.shift, self.style.theme)
            painter.setClipRect(camera.area)
            for block in blocks if is_stale else ():
                self._paint_block(painter, camera, block)
            if to_paint.any():
                self._bays.paint(painter, camera, contents, np.argwhere(to_paint))
                self._paint_pins(painter, camera, to_paint)
        self._drawn_for, self._contents = (camera.view, size, ratio), contents
        return self._image

    def _paint_block(self, painter: QPainter, camera: Camera, block: int) -> None:
        theme, shape = self.style.theme, camera.shape(block)
        lane = shape.lane(Side.SEASIDE)
        for first, last in ((-QUEUE_BAYS, 0), (lane, lane + QUEUE_BAYS)):
            painter.fillRect(camera.cell(block, first, last), QColor(theme.window))
        if shape.zone_bays:
            zone = camera.cell(block, shape.zone_bays[0], shape.zone_bays[-1])
            dots = mixed(theme.surface, theme.kinds[Kind.RELAY], 0.3)
            painter.fillRect(zone, mixed(theme.surface, theme.kinds[Kind.RELAY], 0.05))
            painter.fillRect(zone, QBrush(dots, Qt.BrushStyle.Dense7Pattern))
        if camera.pitch >= 20:
            whole = camera.cell(block, 0, lane)
            off = round(camera.pitch * 0.06)
            for y in (whole.top() - off - 1, whole.bottom() + off):
                painter.fillRect(QRectF(whole.left(), y, whole.width(), 1), QColor(theme.line))

    def _paint_pins(self, painter: QPainter, camera: Camera, bays: NDArray[np.bool_]) -> None:
        painter.setPen(QColor(self.style.theme.surface))
        painter.setBrush(QColor(self.style.theme.text))
        for place in self._pins:
            if bays[self.shift.layout.block_index[place.block], place.bay - 1]:
                cell = camera.cell_of(place)
                reach = min(7.0, cell.width() / 2.6, (cell.height() - 1) / 2)
                x, y = cell.center().x(), cell.bottom() - reach - 1
                if isinstance(place, Stack) and camera.shows_rows:
                    x = cell.left() + reach  # clear of the stack's height
                corners = ((x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach))
                painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
