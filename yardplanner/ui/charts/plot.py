"""A chart on a pyqtgraph plot, with its legend above: for the screen, a file and the report."""

import html
from collections.abc import Iterator
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QResizeEvent
from PySide6.QtWidgets import QApplication, QGraphicsItem
from shiboken6 import delete

from yardplanner.ui.charts.axis import ScaleAxis
from yardplanner.ui.charts.boxes import Boxes
from yardplanner.ui.charts.canvas import Canvas
from yardplanner.ui.charts.chart import Chart, Span
from yardplanner.ui.charts.style import LegendKey, one_line
from yardplanner.ui.widgets.theme import Theme, themes

_SAMPLE_PX = 20  # of a legend's key, as pyqtgraph draws it


class Plot(pg.GraphicsView):
    chart: Chart | None = None

    def __init__(self, font: QFont, pixel_ratio: float | None = None) -> None:
        """`pixel_ratio` is that of the device to print on; by default, the screen's."""
        super().__init__()
        self._pixel_ratio = pixel_ratio
        self.lettering, self.line = font, QFontMetricsF(font).height()
        self.theme = themes.current
        self.corner_width = 0  # kept free at the right of the legend
        self.axes = {side: ScaleAxis(side, font) for side in ("bottom", "left")}
        self.plot = pg.PlotItem(axisItems=self.axes, enableMenu=False)
        self.plot.hideButtons()
        self.plot.ctrlMenu.setParent(self, Qt.WindowType.Popup)  # unused, and else never deleted
        self.setCentralItem(self.plot)
        self.box = self.plot.getViewBox()
        self.box.disableAutoRange()
        self._layers: dict[int, list[Any]] = {}
        self._legend: Any = None
        self._legend_of: object = None

    @property
    def across(self) -> Span:
        return Span(*self.box.viewRange()[0])

    @property
    def up(self) -> Span:
        return Span(*self.box.viewRange()[1])

    def show_chart(self, chart: Chart, theme: Theme, across: Span | None = None) -> None:
        self.chart, self.theme = chart, theme
        self.setBackground(theme.surface)
        self.axes["bottom"].show_scale(chart.x, theme, chart.note)
        self.axes["left"].show_scale(chart.y, theme)
        self.box.invertY(bool(chart.y.names))
        span, across = chart.x.span, across or chart.x.span
        least = min(chart.least_zoom or span.length, span.length)
        self.box.setLimits(xMin=span.low, xMax=span.high, minXRange=least)
        self.box.setRange(xRange=across, yRange=chart.y_span(across), padding=0)
        self.lay_out()
        chart.draw(canvas := self.new_canvas())
        self.put(0, canvas)

    def new_canvas(self) -> Canvas:
        return Canvas(self.theme, self.lettering, self._pixel_ratio or self.devicePixelRatioF())

    def put(self, layer: int, canvas: Canvas) -> None:
        """Replace what a layer holds."""
        for item in self._layers.pop(layer, ()):
            self.box.removeItem(item)
            item.deleteLater()  # or the garbage collector would, on any thread
        for place, item in enumerate(canvas.items):
            item.setZValue(item.zValue() or layer + place / len(canvas.items))
            self.box.addItem(item, ignoreBounds=True)
        self._layers[layer] = canvas.items

    def lay_out(self) -> None:
        """Give the legend as many lines as it needs, and the plot the rest."""
        if self.chart is None:
            return
        keys = self.chart.legend(self.theme)
        wanted = keys, self._columns_for(keys), self.theme.name
        if wanted != self._legend_of:
            self._legend_of = wanted
            self._make_legend(keys, wanted[1])
        top = max(self._legend.layout.preferredHeight(), self.line + 12)
        self.plot.layout.setContentsMargins(4, top, 1.6 * self.line, 2)
        self.plot.layout.activate()

    def show_only(self, *, data: bool) -> None:
        """Either the data, or the axes and the legend. The layout stays."""
        self.box.setOpacity(data)
        for item in (*self.axes.values(), self._legend):
            item.setOpacity(not data)

    def data_in_parts(self) -> Iterator[None]:
        """Each step shows the next part of the data and no other, from the lowest up."""
        items = sorted(self._layers[0], key=lambda item: item.zValue())
        for item in items:
            item.hide()
        for item in items:
            item.show()
            yield from item.in_parts() if isinstance(item, Boxes) else [None]
            item.hide()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self.lay_out()

    def _columns_for(self, keys: list[LegendKey]) -> int:
        metrics = QFontMetricsF(self.lettering)
        widths = [_SAMPLE_PX + 18 + metrics.horizontalAdvance(key.label) for key in keys]
        for columns in range(len(keys), 1, -1):
            width = sum(max(widths[column::columns]) for column in range(columns))
            if width <= self.width() - self.corner_width - 8:
                return columns
        return 1

    def _make_legend(self, keys: list[LegendKey], columns: int) -> None:
        if self._legend is not None:
            self.scene().removeItem(self._legend)
            self._legend.deleteLater()
        self._legend = legend = pg.LegendItem(
            horSpacing=2,
            frame=False,
            colCount=columns,
            labelTextColor=self.theme.text,
            labelTextSize=f"{self.lettering.pixelSize()}px",
        )
        legend.layout.setContentsMargins(6, 2, 0, 2)
        legend.setFlag(QGraphicsItem.GraphicsItemFlag.ItemIgnoresTransformations, False)
        legend.setEnabled(False)  # a click on a key would hide it, and a drag move them all
        canvas = self.new_canvas()
        for key in keys:
            legend.addItem(canvas.sample(key), f"{html.escape(one_line(key.label))}&nbsp;")
        self.scene().addItem(legend)
        legend.resize(legend.layout.preferredSize())
        legend.layout.activate()


def print_font(pixels: int, *, bold: bool = False) -> QFont:
    """A font that measures the same on every device."""
    font = QFont()
    font.setPixelSize(pixels)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def print_dpi() -> int:
    """What a PDF or SVG device must be set to, or axes and data are drawn to different scales."""
    return round(QApplication.primaryScreen().logicalDotsPerInchX())


def printing(
    painter: QPainter,
    area: QRectF,
    chart: Chart,
    theme: Theme,
    across: Span | None = None,
    rows: Span | None = None,
    data_painter: QPainter | None = None,
) -> Iterator[QRectF]:
    """Draw a chart, or a part of it, in the painter's font: in short steps, on the UI thread.

    Each step yields the area between the axes as it then stands. What lies there goes to
    `data_painter`, if there is one.
    """

    def between_axes() -> QRectF:
        return QRectF(plot.box.geometry()).translated(area.topLeft())

    plot = Plot(painter.font(), painter.deviceTransform().m11())
    try:
        plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        plot.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        plot.setUpdatesEnabled(False)  # or Qt would paint it between the steps, for nobody
        plot.resize(area.size().toSize())
        plot.show()
        yield between_axes()
        plot.show_chart(chart, theme, across)
        if rows:
            plot.box.setYRange(*rows, padding=0)
        for item in plot.scene().items():
            if hasattr(item, "setExportMode"):  # marks as shapes, and not as small pictures
                item.setExportMode(True, {"antialias": True, "resolutionScale": 1})
        plot.scene().prepareForPaint()
        yield between_axes()
        plot.show_only(data=False)
        plot.scene().render(painter, area, QRectF(plot.rect()))
        yield between_axes()
        plot.show_only(data=True)
        for _ in plot.data_in_parts():
            plot.scene().render(data_painter or painter, area, QRectF(plot.rect()))
            yield between_axes()
    finally:
        delete(plot)
