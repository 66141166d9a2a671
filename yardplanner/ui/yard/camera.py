"""Where blocks and bays are on the screen, at any zoom."""

import math

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from yardplanner.model.containers import ACROSS, Stack
from yardplanner.model.geometry import BlockShape
from yardplanner.model.yard import Layout
from yardplanner.present.arrays.lookup import Place

QUEUE_BAYS = 3  # the room for vehicles beyond each lane
_MARGIN = 0.14  # of the pitch, above and below a block
_TALLEST = 2.8  # a block's height, in widths of a bay
_TALLEST_A_ROW = 0.8  # the same, for each row of a block of stacks
_TALLEST_AT_FIT = 5.0
_LEAST_ROW = 3.0  # pixels; thinner rows are not drawn
_LEAST_NUMBERED_ROW = 10.0  # from here a stack has its height written on it
_LEAST_READABLE_ROW = 12.0
_LEAST_READABLE_PITCH = 36.0
_BAYS_AT_CLOSEST = 2.5
_LEAST_PITCH = 3.0
_LEAST_BAY = 2.0


class Camera:
    """Zooming in first makes the blocks taller, and only then the bays wider.

    So sixty blocks fit as thin strips, and a few can be seen from lane to lane. Blocks line
    up at the trucks' end, from where bays are counted, so one ruler of bay numbers fits them all.
    """

    def __init__(self, layout: Layout, area: QRectF) -> None:
        self.layout, self.area = layout, area
        self.zoom = 1.0
        self.pitch = self.bay_width = 1.0
        self._left = self._top = 0.0  # of the whole yard, on the screen
        self._settle()

    @property
    def view(self) -> tuple[object, ...]:
        """Equal views draw alike."""
        return (self.pitch, self.bay_width, self._left, self._top, self.area)

    @property
    def extent(self) -> QRectF:
        height = self.pitch * len(self.layout.blocks)
        return QRectF(self._left, self._top, self.bay_width * self._columns, height)

    @property
    def shows_rows(self) -> bool:
        return 0 < self.layout.most_rows * _LEAST_ROW <= self.strip(0)[1]

    @property
    def shows_heights(self) -> bool:
        least = self.layout.most_rows * _LEAST_NUMBERED_ROW
        return self.shows_rows and self.pitch >= _LEAST_READABLE_PITCH and self.strip(0)[1] >= least

    @property
    def readable_pitch(self) -> float:
        """At which a block's cranes, and the heights of its stacks, can be read."""
        return max(
            _LEAST_READABLE_PITCH, self.layout.most_rows * _LEAST_READABLE_ROW / (1 - 2 * _MARGIN)
        )

    def shape(self, block: int) -> BlockShape:
        return self.layout.shape(self.layout.blocks[block])

    def x(self, position: float) -> float:
        return self._left + (position + QUEUE_BAYS + 0.5) * self.bay_width

    def strip(self, block: int) -> tuple[float, float]:
        """The top and the height of a block's bays, which lie between its rails."""
        margin = self.pitch * _MARGIN
        top = round(self._top + block * self.pitch + margin)
        return top, max(2, round(self.pitch - 2 * margin))

    def cell(self, block: int, first: float, last: float | None = None) -> QRectF:
        """One position of a block, or a stretch of them, in whole pixels."""
        top, height = self.strip(block)
        left, right = (
            round(self.x(first - 0.5)),
            round(self.x((first if last is None else last) + 0.5)),
        )
        return QRectF(left, top, right - left - self._gap, height)

    def boxes(self, blocks: NDArray[np.int64], bays: NDArray[np.int64]) -> NDArray[np.float64]:
        """Many cells at once: the left, top, width and height of each."""
        strips = np.array([self.strip(block) for block in range(len(self.layout.blocks))])
        edges = np.round([self.x(bay + 0.5) for bay in range(self.layout.most_bays + 1)])
        (top, height), left = strips[blocks].T, edges[bays - 1]
        return np.stack([left, top, edges[bays] - left - self._gap, height], axis=-1)

    def cell_of(self, place: Place) -> QRectF:
        """A stack stands for its whole bay while rows are too thin to see."""
        block = self.layout.block_index[place.block]
        cell = self.cell(block, place.bay)
        if isinstance(place, Stack) and self.shows_rows:
            upper, lower = (round(self.y(block, place.row + edge)) for edge in (-0.5, 0.5))
            cell = QRectF(cell.left(), upper, cell.width(), lower - upper - 1)
            if place.half == ACROSS:
                cell.translate(self.bay_width / 2, 0)
            elif place.half:
                cell.setWidth(cell.width() / 2)
                cell.translate(cell.width() * (place.half - 1), 0)
        return cell

    def y(self, block: int, row: float) -> float:
        """The middle of a row. Row 1 is at the top."""
        top, height = self.strip(block)
        return top + height * (row - 0.5) / (self.shape(block).rows or 1)

    def row_at(self, block: int, y: float) -> int:
        """The nearest."""
        (top, height), rows = self.strip(block), self.shape(block).rows or 1
        return max(1, min(rows, math.floor((y - top) / height * rows) + 1))

    def place_at(self, point: QPointF) -> tuple[int, int]:
        """The block and the position under a point. Either may be outside the yard."""
        block = math.floor((point.y() - self._top) / self.pitch)
        return block, math.floor((point.x() - self._left) / self.bay_width) - QUEUE_BAYS

    def blocks_in_view(self) -> range:
        first, last = self.place_at(self.area.topLeft()), self.place_at(self.area.bottomRight())
        return range(max(0, first[0]), min(len(self.layout.blocks), last[0] + 1))

    def bays_in_view(self) -> range:
        first, last = self.place_at(self.area.topLeft()), self.place_at(self.area.bottomRight())
        return range(max(1, first[1]), min(self.layout.most_bays, last[1]) + 1)

    def resize(self, area: QRectF) -> None:
        self.area = area
        self._settle()

    def pan(self, by: QPointF) -> None:
        self._left += by.x()
        self._top += by.y()
        self._settle()

    def zoom_by(self, factor: float, anchor: QPointF) -> None:
        """What is under the anchor stays there."""
        across = (anchor.x() - self._left) / self.bay_width
        down = (anchor.y() - self._top) / self.pitch
        self.zoom *= factor
        self._settle()
        self._left, self._top = anchor.x() - across * self.bay_width, anchor.y() - down * self.pitch
        self._settle()

    def fit(self) -> None:
        self.zoom = 1.0
        self._settle()

    def keep_in_view(self, block: int, position: float) -> None:
        """Pan only once the place nears an edge, so that following a container is calm."""
        point = QPointF(self.x(position), self._top + (block + 0.5) * self.pitch)
        across, down = self.area.width() / 6, self.area.height() / 4
        if not self.area.adjusted(across, down, -across, -down).contains(point):
            self.pan(self.area.center() - point)

    @property
    def _gap(self) -> int:
        return 0 if self.bay_width < 5 else 1 if self.bay_width < 30 else 3

    @property
    def _columns(self) -> int:
        return self.layout.most_bays + 2 + 2 * QUEUE_BAYS

    def _settle(self) -> None:
        area = self.area
        fit_bay = max(_LEAST_BAY, area.width() / self._columns)
        tallest = max(_TALLEST, _TALLEST_A_ROW * self.layout.most_rows)
        fit_pitch = min(
            area.height() / len(self.layout.blocks), fit_bay * max(_TALLEST_AT_FIT, tallest)
        )
        fit_pitch = max(_LEAST_PITCH, fit_pitch)
        shape = max(tallest, fit_pitch / fit_bay)
        closest = shape * area.width() / _BAYS_AT_CLOSEST / fit_pitch
        self.zoom = max(1.0, min(self.zoom, closest))
        self.pitch = min(fit_pitch * self.zoom, area.height())
        self.bay_width = max(fit_bay, fit_pitch * self.zoom / shape)
        extent = self.extent
        self._left = min(area.left(), max(self._left, area.right() - extent.width()))
        self._top = min(area.top(), max(self._top, area.bottom() - extent.height()))
