"""Bays as gauges of their stock, with a band for the inbound containers that each is to get."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Kind
from yardplanner.model.yard import BayUse, Slot
from yardplanner.ui.widgets.pens import write
from yardplanner.ui.widgets.theme import mixed
from yardplanner.ui.yard.camera import Camera
from yardplanner.ui.yard.legends import bay_style
from yardplanner.ui.yard.style import Shade, YardStyle, merit_colour, refusal_hatching

_LEAST_GAUGE = 12  # a lower bay shows its stock as a shade


def handle_of(cell: QRectF) -> QRectF:
    """The top of a bay, which shows its inbound containers. They are dragged from there."""
    return QRectF(cell.left(), cell.top(), cell.width(), min(26.0, max(2, cell.height() // 4)))


def inbound_bands(playback: Playback) -> dict[Slot, int]:
    if playback.shift.layout.has_stacks:
        return {}
    return {slot: len(jobs) for slot, jobs in playback.inbound.items()}


class BayPainter:
    key = None  # the same contents always look the same

    def __init__(self, playback: Playback, style: YardStyle) -> None:
        self._playback, self._layout, self._style = playback, playback.shift.layout, style
        self._bands = {} if style.shades else inbound_bands(playback)
        self._colours: dict[BayUse, tuple[QColor, QColor, str]] = {}
        self._blends: dict[tuple[BayUse, float], QColor] = {}  # by use and share

    def contents(self, minute: float) -> NDArray[np.int64]:
        return self._playback.stock(minute)

    def paint(
        self,
        painter: QPainter,
        camera: Camera,
        contents: NDArray[np.integer],
        cells: NDArray[np.int64],
    ) -> None:
        """`cells` lists the bays to paint, by block and column."""
        for block, column in cells.tolist():
            slot = Slot(self._layout.blocks[block], column + 1)
            self._paint_bay(
                painter, camera.cell(block, slot.bay), slot, contents.item(block, column)
            )

    def _paint_bay(self, painter: QPainter, cell: QRectF, slot: Slot, count: int) -> None:
        theme, capacity = self._style.theme, self._layout.capacity(*slot)
        empty, full, mark = self._colours_of(use := self._layout.use(*slot))
        shade = self._style.shades.get(slot)
        if self._style.shades:
            empty, full = self._shaded(shade)
        share, is_gauge = min(1.0, count / capacity), cell.height() >= _LEAST_GAUGE
        if not (is_gauge or self._style.shades):  # there can be many thousands in view
            if (use, share) not in self._blends:
                self._blends[use, share] = mixed(empty, full, share)
            painter.fillRect(cell, self._blends[use, share])
            return
        handle = handle_of(cell)
        body = cell.adjusted(0, handle.height(), 0, 0)
        painter.fillRect(cell, empty if is_gauge or shade else mixed(empty, full, share))
        if is_gauge:
            painter.fillRect(body.adjusted(0, round(body.height() * (1 - share)), 0, 0), full)
        if shade and shade.merit is None:
            painter.fillRect(cell, refusal_hatching(theme))
        if min(cell.width(), cell.height()) >= 48:
            pixels = min(20, int(cell.width() * 0.28))  # the same for one digit as for two
            write(painter, body, f"{mark} {count}/{capacity}".strip(), theme.text, pixels)
        elif is_gauge and (mark or self._has_room_for_count(cell, shade)):
            write(painter, body, mark or str(count), theme.text, 9 + int(cell.width()) // 12)
        if is_gauge and slot in self._bands:
            self._paint_handle(painter, handle, self._bands[slot])

    @staticmethod
    def _has_room_for_count(cell: QRectF, shade: Shade | None) -> bool:
        """A bay that may be chosen shows it even where that is a squeeze."""
        is_offered = shade is not None and shade.merit is not None
        return is_offered or (cell.width() >= 17 and cell.height() >= 32)

    def _paint_handle(self, painter: QPainter, handle: QRectF, count: int) -> None:
        theme = self._style.theme
        colour = QColor(theme.kinds[Kind.INBOUND])
        if handle.height() >= 12 and handle.width() >= 17:
            painter.fillRect(handle, mixed(theme.surface, colour, 0.3))
            write(painter, handle, f"+{count}", theme.text, 9 + int(handle.width()) // 14)
        else:
            painter.fillRect(handle, mixed(theme.surface, colour, min(0.7, 0.22 + count / 16)))

    def _shaded(self, shade: Shade | None) -> tuple[QColor, QColor]:
        theme = self._style.theme
        if shade is None or shade.merit is None:
            return QColor(theme.window), mixed(theme.window, theme.stock, 0.25)
        green = merit_colour(theme, shade.merit)
        return green, mixed(green, theme.text, 0.18)

    def _colours_of(self, use: BayUse) -> tuple[QColor, QColor, str]:
        """Of an empty bay and of a full one, and its mark."""
        if use not in self._colours:
            theme = self._style.theme
            colour, mark = bay_style(use, self._style.colouring, theme)
            full = mixed(theme.surface, colour, 0.75 if colour == theme.stock else 0.55)
            self._colours[use] = (mixed(theme.surface, colour, 0.18), full, mark)
        return self._colours[use]
