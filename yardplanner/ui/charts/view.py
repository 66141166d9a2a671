"""A plot to zoom, scroll and point at, with the view model's selection and time cursor."""

import math

import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent
from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QSignalBlocker, Qt
from PySide6.QtGui import QFont, QFontInfo, QHelpEvent, QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QGraphicsItem, QScrollBar, QToolTip

from yardplanner.ui.charts.canvas import Canvas
from yardplanner.ui.charts.chart import Chart, Hit, Pointer
from yardplanner.ui.charts.plot import Plot
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.theme import Theme

_JUMP_MIN = 2  # playback moves the cursor by less than this in a frame
_ROW_STEPS = {Qt.Key.Key_Up.value: -2, Qt.Key.Key_Down.value: 2}


class ChartView(Plot):
    def __init__(self, view_model: ViewModel, font: QFont) -> None:
        font.setPixelSize(round(QFontInfo(font).pixelSize() * 0.9))
        super().__init__(font)
        self.view_model = view_model
        self.time_cursor = pg.InfiniteLine(view_model.minute, movable=True)
        self.time_cursor.setZValue(1000)
        self.time_cursor.setCursor(Qt.CursorShape.SplitHCursor)
        self.time_cursor.sigDragged.connect(self._drag_cursor)
        self.box.addItem(self.time_cursor, ignoreBounds=True)
        self.rows = QScrollBar(Qt.Orientation.Vertical, self)
        self.rows.setSingleStep(2)
        self.rows.hide()
        self.rows.valueChanged.connect(self._fit_y)
        self.box.sigXRangeChanged.connect(self._fit_y)
        self.scene().sigMouseClicked.connect(self._click)

    def change_chart(self, chart: Chart, theme: Theme) -> None:
        """The zoom stays while the x axis means the same, so that an edit can be watched."""
        before, span, across = self.chart, chart.x.span, None
        if before is None or before.x.title != chart.x.title:
            if first := chart.first_zoom:
                across = span.part(self.view_model.minute - first / 4, first)
        elif self.across.length < 0.999 * before.x.span.length:
            across = span.part(self.across.low, self.across.length)
        self.show_chart(chart, theme, across)
        self.setAccessibleName(chart.title)
        self.box.setMouseEnabled(x=chart.least_zoom is not None, y=False)
        self.time_cursor.setVisible(chart.x.is_clock)
        self.time_cursor.setPen(self.new_canvas().pen(theme.accent, 2))
        self.time_cursor.setHoverPen(self.new_canvas().pen(theme.accent, 4))
        self._draw_selection()

    def start_afresh(self) -> None:
        """Forget the zoom and the scrolling."""
        self.chart = None
        self.rows.setValue(0)

    def put(self, layer: int, canvas: Canvas) -> None:
        """Items keep a picture of themselves, so that the cursor can pass over them cheaply."""
        for item in canvas.items:
            if not isinstance(item, pg.InfiniteLine):
                item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        super().put(layer, canvas)

    def lay_out(self) -> None:
        super().lay_out()
        self._fit_y()

    def zoom(self, factor: float) -> None:
        """Closer for a factor above 1, about the time cursor if that is in view."""
        if self.chart is not None:
            at_cursor = self.chart.x.is_clock and self.across.holds(self.view_model.minute)
            about = QPointF(self.view_model.minute, 0) if at_cursor else None
            self.box.scaleBy(x=1 / factor, center=about)

    def show_all(self) -> None:
        if self.chart is not None:
            self.box.setXRange(*self.chart.x.span, padding=0)

    def show_selection(self) -> None:
        """Mark the selection, and bring it into view."""
        if self.chart is None:
            return
        minute, row = self.chart.focus_of(self.view_model.selection)
        if minute is not None and not self.across.holds(minute) and not self.underMouse():
            self._look_from(minute - self.across.length / 2)
        if row is not None and not self.up.holds(row + 0.5) and not self.underMouse():
            self.rows.setValue(row - row % 2)
        self._draw_selection()

    def show_minute(self) -> None:
        """Move the cursor. The view turns the page for it, unless the planner has looked away."""
        before, minute = self.time_cursor.value(), self.view_model.minute
        if self.chart is None or not self.chart.x.is_clock:
            return
        shown = self.across
        if not shown.holds(minute) and (shown.holds(before) or abs(minute - before) > _JUMP_MIN):
            self._look_from(minute - shown.length / 10)
        if abs(minute - before) * self.box.width() >= shown.length / 2:  # half a pixel
            self.time_cursor.setValue(minute)

    def hit(self, point: QPoint) -> Hit | None:
        if self.chart is None:
            return None
        at, across, up = self.box.mapSceneToView(self.mapToScene(point)), self.across, self.up
        if not (across.low < at.x() < across.high and up.low < at.y() < up.high):
            return None
        return self.chart.hit(Pointer(at.x(), at.y(), *self.box.viewPixelSize()))

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            hit, near = self.hit(event.pos()), QRect(event.x() - 2, event.y() - 2, 5, 5)
            QToolTip.showText(
                event.globalPos(), plain_text.tooltip(hit.text if hit else ""), self, near
            )
            return True
        return bool(super().viewportEvent(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ROW_STEPS:
            self.rows.setValue(self.rows.value() + _ROW_STEPS[event.key()])
        else:
            event.ignore()

    def wheelEvent(self, event: QWheelEvent) -> None:
        zooms = self.chart is not None and self.chart.least_zoom is not None
        if zooms and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            super().wheelEvent(event)
        elif turn := event.angleDelta().y() or event.angleDelta().x():
            self.rows.setValue(self.rows.value() - int(math.copysign(2, turn)))

    def _draw_selection(self) -> None:
        if self.chart is not None:
            self.chart.draw_selection(canvas := self.new_canvas(), self.view_model.selection)
            self.put(1, canvas)

    def _look_from(self, low: float) -> None:
        self.box.setXRange(low, low + self.across.length, padding=0)

    def _fit_y(self) -> None:
        """As many rows as can be named, with a scroll bar for the rest."""
        if (chart := self.chart) is None:
            return
        up, hidden = chart.y_span(self.across), 0
        if chart.y.names:
            lines = max(1, math.floor(self.box.height() / self.line))
            up = up.part(self.rows.value(), 2 * lines if chart.y.pair_names else lines)
            hidden = round(chart.y.span.length - up.length)
        if up != self.up:
            self.box.setYRange(*up, padding=0)
        with QSignalBlocker(self.rows):
            self.rows.setRange(0, hidden)
        self.rows.setPageStep(round(up.length) if hidden else 1)
        place, width = self.box.geometry().toRect(), self.rows.sizeHint().width()
        self.rows.setGeometry(self.width() - width - 2, place.top(), width, place.height())
        self.rows.setVisible(hidden > 0)

    def _drag_cursor(self) -> None:
        self.view_model.set_minute(self.time_cursor.value())
        self.time_cursor.setValue(self.view_model.minute)

    def _click(self, event: MouseClickEvent) -> None:
        """A click selects. On the time axis, or doubled, it takes the cursor there."""
        if self.chart is None or event.button() != Qt.MouseButton.LeftButton:
            return
        point = event.scenePos()
        if self.chart.x.is_clock and (event.double() or point.y() > self.box.geometry().bottom()):
            self.view_model.set_minute(self.box.mapSceneToView(point).x())
        elif (hit := self.hit(self.mapFromScene(point))) and hit.selection is not None:
            self.view_model.select(hit.selection)
