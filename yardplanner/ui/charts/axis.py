"""pyqtgraph's axis, taught to show clock times and names."""

import html
import math

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF

from yardplanner.model.clock import clock, round_minutes
from yardplanner.ui.charts.chart import Scale, Span
from yardplanner.ui.charts.style import one_line
from yardplanner.ui.widgets.theme import Theme

_CLOCK_STEPS_MIN = (1 / 12, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440)
_LONGEST_NAME_LINES = 9


class ScaleAxis(pg.AxisItem):
    def __init__(self, orientation: str, font: QFont) -> None:
        self.measure = Scale("", Span(0, 1))
        self._shown: object = None
        self._label_width = 0.0
        super().__init__(orientation)
        self._metrics, self._is_upright = QFontMetricsF(font), orientation == "left"
        self.label.setFont(font)
        self.enableAutoSIPrefix(False)
        self.setStyle(tickFont=font, tickLength=0, maxTickLevel=0, hideOverlappingLabels=False)
        self.setStyle(textFillLimits=[(0, 9)], tickTextOffset=3)  # the spacing sees to that

    def show_scale(self, scale: Scale, theme: Theme, note: str = "") -> None:
        if self._shown == (scale, theme.name, note):
            return
        self._shown = scale, theme.name, note
        self.measure, line = scale, self._metrics.height()
        self._label_width = self._widest()
        self.setPen(theme.line)
        self.setTextPen(theme.muted)
        self.setGrid(False if scale.names else 150)
        self.setZValue(-1000)
        title = html.escape(one_line(f"{scale.title}  ·  {note}" if note else scale.title))
        self.setLabel(title, color=theme.muted, **{"white-space": "pre"})
        if self._is_upright:
            self.setWidth(self._label_width + line + 12)
        else:
            self.setHeight(2 * line + 6)

    def boundingRect(self) -> QRectF:
        """With room for the labels at both ends, which pyqtgraph drops where there is a grid."""
        line, bounds = self._metrics.height(), QRectF(super().boundingRect())
        return (
            bounds.adjusted(0, -line, 0, line)
            if self._is_upright
            else bounds.adjusted(-3 * line, 0, 1.6 * line, 0)
        )

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        scale, line = self.measure, self._metrics.height()
        if not size or low == high:
            return []
        if self._is_upright:
            room = (size + 1) / line if scale.names else (size / line) ** 0.8
        else:
            room = size / (self._label_width + line * (0.4 if scale.names else 1.5))
        least = abs(high - low) / max(room, 1)
        if scale.pair_names and least > 1:
            return [(2 * math.ceil(least / 2), 1)]
        if scale.names:
            return [(math.ceil(least), 0.5)]
        if scale.is_clock:
            step = next((s for s in _CLOCK_STEPS_MIN if s >= least), 1440 * math.ceil(least / 1440))
            return [(step, 0)]
        least = max(least, scale.is_whole)
        power = 10.0 ** math.floor(math.log10(least))
        return [(next(power * n for n in (1, 2, 5, 10) if power * n >= least), 0)]

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        """Clock times are round by the clock, which may change during the shift."""
        if not self.measure.is_clock:
            return list(super().tickValues(low, high, size))
        start, span = self.measure.start, sorted((low, high))
        steps = (step for step, _ in self.tickSpacing(low, high, size))
        return [(step, round_minutes(start, step, *span)) for step in steps]

    def tickStrings(self, values: list[float], _: float, spacing: float) -> list[str]:
        scale = self.measure
        if scale.is_clock:
            return [clock(scale.start, minute, seconds=spacing < 1) for minute in values]
        if labels := scale.labels:
            return [labels[round(at)] if 0 <= round(at) < len(labels) else "" for at in values]
        if not scale.names:
            decimals = max(0, -math.floor(math.log10(spacing) + 1e-9))
            return [f"{value:z,.{decimals}f}" for value in values]
        names, each = (
            (scale.pair_names, 2) if scale.pair_names and spacing > 1 else (scale.names, 1)
        )
        places = (int(value // each) for value in values)
        return [self._short(names[place]) if 0 <= place < len(names) else "" for place in places]

    def _short(self, name: str) -> str:
        most = _LONGEST_NAME_LINES * self._metrics.height()
        return self._metrics.elidedText(one_line(name), Qt.TextElideMode.ElideMiddle, most)

    def _widest(self) -> float:
        scale = self.measure
        if scale.is_clock:
            hours = (*round_minutes(scale.start, 60, *scale.span)[:48], scale.span.high)
            labels = [clock(scale.start, minute, seconds=True) for minute in hours]
        else:
            labels = [*scale.names, *scale.labels] or ["00,000" if scale.is_whole else "00.0000"]
        return self._metrics.horizontalAdvance(self._short(max(labels, key=len)))
