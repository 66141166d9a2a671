"""What a chart draws with. Each stroke becomes a pyqtgraph item, above those before it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPen

from yardplanner.ui.charts.boxes import Boxes, Captions, Paint, Sides
from yardplanner.ui.charts.style import SOLID, Colour, LegendKey, Mark, faint
from yardplanner.ui.widgets.theme import Theme


class Canvas:
    def __init__(self, theme: Theme, font: QFont, pixel_ratio: float) -> None:
        self.theme, self._font, self._pixel_ratio = theme, font, pixel_ratio
        self.items: list[Any] = []

    def pen(self, colour: Colour, width: float = 1, style: Qt.PenStyle = SOLID) -> QPen:
        """pyqtgraph counts a pen's width in the device's own pixels, however small they are."""
        pen: QPen = pg.mkPen(colour, width=width * self._pixel_ratio, style=style)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        return pen

    def cells(
        self,
        sides: Sides,
        colours: Sequence[tuple[Colour, Colour]],
        which: ArrayLike,
        caption: Callable[[int], Sequence[str]],
        least_caption: str,
    ) -> None:
        """Boxes that each take one of some pairs of fill and ink, with a caption if it fits."""
        captions = Captions(caption, least_caption, self._font)
        self.items.append(Boxes(sides, [Paint(*pair) for pair in colours], which, captions, -0.5))

    def fill(self, sides: Sides, colour: Colour) -> None:
        self._add_boxes(sides, Paint(colour))

    def highlight(self, sides: Sides) -> None:
        """Behind all else, so that the colours on it stay true."""
        self.items.append(band := Boxes(sides, [Paint(faint(self.theme.accent, 0.22))]))
        band.setZValue(-1)

    def hatch(self, sides: Sides, colour: Colour) -> None:
        self.fill(sides, faint(colour, 0.18))
        self._add_boxes(sides, Paint(_hatching(colour)))

    def outline(self, sides: Sides, *, grow: float = 0.0) -> None:
        self._add_boxes(sides, Paint(None, edge=self.theme.text), grow)

    def bars(self, xs: ArrayLike, lows: ArrayLike, highs: ArrayLike, colour: Colour) -> None:
        """The edge keeps a bar of one among thousands in sight."""
        bars = pg.BarGraphItem(
            x=xs, y0=lows, y1=highs, width=0.84, brush=colour, pen=self.pen(colour)
        )
        self.items.append(bars)

    def text_above(self, x: float, y: float, text: str) -> None:
        item = pg.TextItem(text, self.theme.text, anchor=(0.5, 0.85))
        item.setFont(self._font)
        item.setPos(x, y)
        self.items.append(item)

    def curve(
        self,
        xs: ArrayLike,
        ys: ArrayLike,
        colour: Colour,
        width: float = 1,
        style: Qt.PenStyle = SOLID,
    ) -> None:
        """It breaks where a value is NaN."""
        if np.size(xs):
            pen = self.pen(colour, width, style)
            self.items.append(
                pg.PlotCurveItem(
                    np.ravel(xs), np.ravel(ys), pen=pen, connect="finite", antialias=True
                )
            )

    def strokes(
        self,
        xs: Sequence[ArrayLike],
        ys: Sequence[ArrayLike],
        colour: Colour,
        width: float = 1,
        style: Qt.PenStyle = SOLID,
    ) -> None:
        """Many separate lines. Each of `xs` and `ys` has one corner of all of them."""
        corners = np.array(np.broadcast_arrays(*np.atleast_1d(*xs, np.nan, *ys, np.nan)))
        self.curve(corners[: len(xs) + 1].T, corners[len(xs) + 1 :].T, colour, width, style)

    def uprights(self, xs: Iterable[float], colour: Colour, style: Qt.PenStyle) -> None:
        self.items += [pg.InfiniteLine(x, pen=self.pen(colour, 1, style)) for x in xs]

    def level(self, y: float, colour: Colour, style: Qt.PenStyle = SOLID) -> None:
        self.items.append(pg.InfiniteLine(y, angle=0, pen=self.pen(colour, 1.5, style)))

    def marks(
        self, mark: Mark, xs: ArrayLike, ys: ArrayLike, colour: Colour, size: int = 9
    ) -> None:
        xs, ys = np.broadcast_arrays(*np.atleast_1d(xs, ys))
        if len(xs):
            self.items.append(pg.ScatterPlotItem(xs, ys, size=size, **self._symbol(mark, colour)))

    def sample(self, key: LegendKey) -> Any:
        """An item that looks like a key, for the legend to copy."""
        if key.look is Mark.HATCH:
            brush = _hatching(key.colour)
            return pg.BarGraphItem(x=[0], height=1, width=1, brush=brush, pen=pg.mkPen(None))
        if isinstance(key.look, Mark):
            return pg.ScatterPlotItem(size=11, **self._symbol(key.look, key.colour))
        return pg.PlotCurveItem(pen=self.pen(key.colour, 2, key.look))

    def _symbol(self, mark: Mark, colour: Colour) -> dict[str, object]:
        if mark is Mark.RING:
            pen = self.pen(colour, 2)
            return {"symbol": "o", "pen": pen, "brush": pg.mkBrush(None), "antialias": True}
        pen = self.pen(self.theme.surface, 1.2)
        return {"symbol": mark.value, "pen": pen, "brush": pg.mkBrush(colour), "antialias": True}

    def _add_boxes(self, sides: Sides, paint: Paint, grow: float = 0.0) -> None:
        if all(np.size(side) for side in sides):
            self.items.append(Boxes(sides, [paint], grow=grow))


def _hatching(colour: Colour) -> QBrush:
    return QBrush(QColor(colour), Qt.BrushStyle.BDiagPattern)
