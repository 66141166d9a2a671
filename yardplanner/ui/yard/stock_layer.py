"""The layer of the yard that seldom changes: lanes, rails, and the bays with their stock."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPolygonF

from yardplanner.model.geometry import Side
from yardplanner.model.playback import Playback
from yardplanner.model.shift import Kind
from yardplanner.model.yard import BayUse, Slot
from yardplanner.present.bay_grid import storage_bays
from yardplanner.present.lookup import slot_of
from yardplanner.ui.widgets.theme import Theme, mixed
from yardplanner.ui.yard.camera import QUEUE_BAYS, Camera
from yardplanner.ui.yard.colouring import Colouring, bay_style
from yardplanner.ui.yard.pens import write
from yardplanner.ui.yard.rulers import paint_rulers

_LEAST_GAUGE = 12  # a lower bay shows its stock as a shade


class Shade(NamedTuple):
    """How a bay looks while a slot is chosen."""

    merit: float | None  # 1 for the cheapest and 0 for the dearest; None if it is refused
    rank: int | None = None  # among the best few


@dataclass(frozen=True)
class YardStyle:
    theme: Theme
    colouring: Colouring = Colouring.STOCK
    shades: Mapping[Slot, Shade] = field(default_factory=dict)


def handle_of(cell: QRectF) -> QRectF:
    """The top of a bay, which shows its inbound containers. They are dragged from there."""
    return QRectF(cell.left(), cell.top(), cell.width(), min(26.0, max(2, cell.height() // 4)))


class StockLayer:
    """It is kept as an image, in which a frame repaints only the bays whose stock has changed."""

    def __init__(self, playback: Playback, style: YardStyle) -> None:
        self.shift, self.style = playback.shift, style
        plan = playback.plan_if_any
        self._bands = {slot: len(jobs) for slot, jobs in playback.inbound.items()}
        self._pinned = {slot_of(job, plan) for job in self.shift.jobs if job.is_overridden}
        self._styles: dict[BayUse, tuple[QColor, QColor, str]] = {}
        self._storage = storage_bays(self.shift.layout)
        self._image = QImage()
        self._drawn_for: tuple[object, ...] = ()
        self._stock = np.zeros(0, dtype=np.int64)

    def build_on(self, earlier: "StockLayer") -> None:
        """Start from the image of before an edit, and repaint only the bays that it touched."""
        if earlier._setting != self._setting or earlier._image.isNull():
            return
        self._image, self._drawn_for = earlier._image.copy(), earlier._drawn_for
        self._stock = earlier._stock.copy()
        touched = {slot for slot, _ in earlier._bands.items() ^ self._bands.items()}
        for slot in filter(None, touched | (earlier._pinned ^ self._pinned)):
            self._stock[self.shift.layout.block_index[slot.block], slot.bay - 1] = -1

    @property
    def _setting(self) -> object:
        return self.style, self.shift.layout

    def image(self, camera: Camera, stock: NDArray[np.int64], size: QSize, ratio: float) -> QImage:
        is_stale = (camera.view, size, ratio) != self._drawn_for
        if is_stale:
            self._image = QImage(size * ratio, QImage.Format.Format_RGB32)
            self._image.setDevicePixelRatio(ratio)
            self._image.fill(QColor(self.style.theme.surface))
        blocks, bays = camera.blocks_in_view(), camera.bays_in_view()
        with QPainter(self._image) as painter:
            if is_stale:
                paint_rulers(painter, camera, self.shift, self.style.theme)
                painter.setClipRect(camera.area)
                for block in blocks:
                    self._paint_block(painter, camera, block)
                cells = np.argwhere(self._storage).tolist()
            else:
                painter.setClipRect(camera.area)
                cells = np.argwhere(stock != self._stock).tolist()
            for block, column in cells:
                if block in blocks and column + 1 in bays:
                    slot = Slot(self.shift.layout.blocks[block], column + 1)
                    count = int(stock[block, column])
                    self._paint_bay(painter, camera.cell(block, slot.bay), slot, count)
        self._drawn_for, self._stock = (camera.view, size, ratio), stock
        return self._image

    def _paint_block(self, painter: QPainter, camera: Camera, block: int) -> None:
        theme, shape = self.style.theme, camera.shape(block)
        lane = shape.lane(Side.SEASIDE)
        for first, last in ((-QUEUE_BAYS, 0), (lane, lane + QUEUE_BAYS)):
            painter.fillRect(camera.cell(block, first, last), QColor(theme.window))
        zone = camera.cell(block, shape.zone_bays[0], shape.zone_bays[-1])
        painter.fillRect(zone, mixed(theme.surface, theme.kinds[Kind.RELAY], 0.05))
        painter.fillRect(
            zone,
            QBrush(mixed(theme.surface, theme.kinds[Kind.RELAY], 0.3), Qt.BrushStyle.Dense7Pattern),
        )
        if camera.pitch >= 20:
            whole = camera.cell(block, 0, lane)
            off = round(camera.pitch * 0.06)
            for y in (whole.top() - off - 1, whole.bottom() + off):
                painter.fillRect(QRectF(whole.left(), y, whole.width(), 1), QColor(theme.line))

    def _paint_bay(self, painter: QPainter, cell: QRectF, slot: Slot, count: int) -> None:
        theme, layout = self.style.theme, self.shift.layout
        if self.style.shades:
            self._paint_shade(painter, cell, self.style.shades.get(slot))
            return
        use = layout.use(*slot)
        capacity = layout.capacity(*slot)
        empty, full, mark = self._style(use)
        share = min(1.0, count / capacity)
        if cell.height() < _LEAST_GAUGE:
            painter.fillRect(cell, mixed(empty, full, share))
        else:
            painter.fillRect(cell, empty)
            handle = handle_of(cell)
            body = cell.adjusted(0, handle.height(), 0, 0)
            painter.fillRect(body.adjusted(0, round(body.height() * (1 - share)), 0, 0), full)
            if min(cell.width(), cell.height()) >= 48:
                pixels = min(20, int(cell.width() * 0.28))  # the same for one digit as for two
                write(painter, body, f"{mark} {count}/{capacity}".strip(), theme.text, pixels)
            elif mark or (cell.width() >= 17 and cell.height() >= 32):
                write(painter, body, mark or str(count), theme.text, 9 + int(cell.width()) // 12)
            if slot in self._bands:
                self._paint_handle(painter, handle, self._bands[slot])
        if slot in self._pinned:
            self._paint_pin(painter, cell)

    def _paint_handle(self, painter: QPainter, handle: QRectF, count: int) -> None:
        theme = self.style.theme
        colour = QColor(theme.kinds[Kind.INBOUND])
        if handle.height() >= 12 and handle.width() >= 17:
            painter.fillRect(handle, mixed(theme.surface, colour, 0.3))
            write(painter, handle, f"+{count}", theme.text, 9 + int(handle.width()) // 14)
        else:
            painter.fillRect(handle, mixed(theme.surface, colour, min(0.7, 0.22 + count / 16)))

    def _paint_pin(self, painter: QPainter, cell: QRectF) -> None:
        reach = min(7.0, cell.width() / 2.6, cell.height() / 2)
        x, y = cell.center().x(), cell.bottom() - reach - (cell.height() > _LEAST_GAUGE)
        corners = ((x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach))
        painter.setPen(QColor(self.style.theme.surface))
        painter.setBrush(QColor(self.style.theme.text))
        painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in corners]))

    def _paint_shade(self, painter: QPainter, cell: QRectF, shade: Shade | None) -> None:
        theme = self.style.theme
        if shade is None or shade.merit is None:
            painter.fillRect(cell, QColor(theme.window))
            if shade:
                painter.fillRect(
                    cell, QBrush(mixed(theme.window, theme.muted, 0.45), Qt.BrushStyle.FDiagPattern)
                )
            return
        painter.fillRect(cell, mixed(theme.surface, theme.good, 0.1 + 0.5 * shade.merit))
        if shade.rank:
            painter.fillRect(cell, QColor(theme.accent))
            write(painter, cell, str(shade.rank), theme.on_accent)

    def _style(self, use: BayUse) -> tuple[QColor, QColor, str]:
        if use not in self._styles:
            theme = self.style.theme
            colour, mark = bay_style(use, self.style.colouring, theme)
            shades = (
                mixed(theme.surface, colour, share)
                for share in (0.18, 0.75 if colour == theme.stock else 0.55)
            )
            self._styles[use] = (next(shades), next(shades), mark)
        return self._styles[use]
