"""Very many rectangles, of which only those in view are painted: Gantt bars and heatmap cells."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPen

from yardplanner.ui.charts.style import Colour, one_line

Sides = tuple[ArrayLike, ArrayLike, ArrayLike, ArrayLike]  # left, right, low, high

_BOXES_A_PART = 5000


class Paint(NamedTuple):
    fill: Colour | QBrush | None
    ink: Colour | None = None  # of the caption
    edge: Colour | None = None


class Captions(NamedTuple):
    of: Callable[[int], Sequence[str]]  # a box's texts, of which the first that fits is shown
    least: str  # a box too narrow for this gets none
    font: QFont


class Boxes(pg.GraphicsObject):
    """Each is at least a pixel wide. `grow` adds pixels all round, or if negative leaves gaps."""

    def __init__(
        self,
        sides: Sides,
        paints: Sequence[Paint],
        which: ArrayLike = 0,
        captions: Captions | None = None,
        grow: float = 0.0,
    ) -> None:
        super().__init__()
        *self._sides, self._which = np.broadcast_arrays(*np.atleast_1d(*sides, which))
        self._paints, self._captions, self._grow = paints, captions, grow
        self._bounds = QRectF()
        self._part = slice(None)  # of those in view

    def in_parts(self) -> Iterator[None]:
        """Until each step's end it paints only some of its boxes, and over all steps each once."""
        for first in range(0, len(self._in_view()), _BOXES_A_PART):
            self._part = slice(first, first + _BOXES_A_PART)
            yield
        self._part = slice(None)

    def viewTransformChanged(self) -> None:
        super().viewTransformChanged()
        self.prepareGeometryChange()
        self._bounds = self.viewRect() or QRectF()
        self.update()

    def boundingRect(self) -> QRectF:
        return self._bounds

    def _in_view(self) -> np.ndarray:
        view, (left, right, low, high) = self._bounds.normalized(), self._sides
        return np.flatnonzero(
            (right > view.left())
            & (left < view.right())
            & (high > view.top())
            & (low < view.bottom())
        )

    def paint(self, painter: QPainter, *_: object) -> None:
        view, (left, right, low, high) = self._bounds.normalized(), self._sides
        shown = self._in_view()[self._part]
        pixels = self.sceneTransform()
        painter.setTransform(pixels.inverted()[0], combine=True)
        margin = view.width() / 50
        xs = np.clip([left[shown], right[shown]], view.left() - margin, view.right() + margin)
        xs = xs * pixels.m11() + pixels.dx()
        ys = np.sort(np.array([low[shown], high[shown]]) * pixels.m22() + pixels.dy(), axis=0)
        (x, width), (y, height) = self._grown(*xs), self._grown(*ys)
        table = np.array([x, y, width, height])
        which = self._which[shown]
        for number in np.unique(which).tolist():
            paint, some = self._paints[number], which == number
            painter.setPen(QPen(QColor(paint.edge), 2) if paint.edge else Qt.PenStyle.NoPen)
            painter.setBrush(
                QBrush(paint.fill) if isinstance(paint.fill, QBrush) else pg.mkBrush(paint.fill)
            )
            painter.drawRects([*map(QRectF, *table[:, some].tolist())])
        if self._captions:
            self._write(painter, self._captions, shown, table)

    def _grown(self, start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        grow = self._grow * (end - start > -8 * self._grow)
        return start - grow, np.maximum(end - start + 2 * grow, 1)

    def _write(
        self, painter: QPainter, captions: Captions, shown: np.ndarray, table: np.ndarray
    ) -> None:
        font = QFont(captions.font)
        if QFontMetricsF(font).horizontalAdvance(captions.least) + 1 > table[2].max(initial=0):
            font.setPixelSize(round(font.pixelSize() * 0.8))
        metrics = QFontMetricsF(font)
        tall, widths = metrics.capHeight(), {}
        roomy = (table[2] >= metrics.horizontalAdvance(captions.least) + 1) & (table[3] >= tall + 2)
        painter.setFont(font)
        inks = [QPen(QColor(paint.ink or "black")) for paint in self._paints]
        for box, x, y, width, height in zip(
            shown[roomy].tolist(), *table[:, roomy].tolist(), strict=True
        ):
            for text in map(one_line, captions.of(box)):
                if text not in widths:
                    widths[text] = metrics.horizontalAdvance(text)
                if widths[text] < width:
                    painter.setPen(inks[self._which[box]])
                    at = QPointF(x + (width - widths[text]) / 2, y + (height + tall) / 2)
                    painter.drawText(at, text)
                    break
