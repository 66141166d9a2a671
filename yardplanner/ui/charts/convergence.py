"""The best objective so far, for several searches together: figure 6 of Li et al."""

from collections.abc import Iterator, Sequence
from itertools import cycle
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PySide6.QtCore import Qt

from yardplanner.model.run import Sample
from yardplanner.present.summary.figures import OBJECTIVE
from yardplanner.ui.charts.chart import Chart, Hit, Pointer, Scale, Span
from yardplanner.ui.charts.style import DASHED, DOTTED, SOLID, LegendKey, Mark
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas

_STYLES = (DASHED, Qt.PenStyle.DashDotLine, SOLID, Qt.PenStyle.DashDotDotLine)
_BOUND = "This run's lower bound"  # other runs may have other rules, weights or pins


class Curve(NamedTuple):
    name: str
    samples: Sequence[Sample]


class Convergence(Chart):
    """The first curve stands out. Zooming in on the end also magnifies the objective."""

    title = "Convergence"

    def __init__(
        self, curves: Sequence[Curve], bound: float | None, *, by_iteration: bool = False
    ) -> None:
        self.names, self.bound = [curve.name for curve in curves], bound
        self.points = []
        for curve in curves:
            samples = np.array(curve.samples, dtype=np.float64).reshape(-1, 3)
            samples = samples[np.isfinite(samples[:, 2])]
            self.points.append((samples[:, int(by_iteration)], samples[:, 2]))
        longest = max((float(xs.max(initial=0)) for xs, _ in self.points), default=0)
        longest = max(longest, 1 if by_iteration else 0.001)
        title = "Iteration" if by_iteration else "Search time (s)"
        self.x = Scale(title, Span(0, longest * 1.02), is_whole=by_iteration)
        self.y = Scale(OBJECTIVE.name, Span(0, 1))
        if self.points and len(best := self.points[0][1]):
            self.note = f"{self.names[0]}: {OBJECTIVE.amount(best[-1])}"
            self.note += "" if bound is None else f", lower bound {OBJECTIVE.amount(bound)}"
        self.least_zoom = max(longest / 1000, 2 * by_iteration)

    def y_span(self, across: Span) -> Span:
        values = [] if self.bound is None else [self.bound]
        for xs, ys in self.points:
            first, end = np.searchsorted(xs, across, side="right")
            if len(xs) and xs[-1] >= across.low and end:
                values += [ys[max(first - 1, 0)], ys[end - 1]]
        low, high = min(values, default=0), max(values, default=1)
        margin = max((high - low) * 0.08, high * 2e-4, 1e-4)
        return Span(low - margin, high + margin)

    def legend(self, theme: Theme) -> list[LegendKey]:
        keys = [
            LegendKey(name, colour, style)
            for name, (colour, style) in zip(self.names, _looks(theme), strict=False)
        ]
        return keys + [LegendKey(_BOUND, theme.text, DOTTED)] * (self.bound is not None)

    def draw(self, canvas: "Canvas") -> None:
        if self.bound is not None:
            canvas.level(self.bound, canvas.theme.text, DOTTED)
        curves = [*zip(self.points, _looks(canvas.theme), strict=False)]
        for (xs, ys), (colour, style) in reversed(curves):
            kept = np.diff(ys, prepend=np.inf) != 0
            kept[-1:] = True
            steps = np.repeat(xs[kept], 2)[1:], np.repeat(ys[kept], 2)[:-1]
            canvas.curve(*steps, colour, 2, style)
            canvas.marks(Mark.CIRCLE, xs[-1:], ys[-1:], colour)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        """No job or bay has a place here."""

    def hit(self, at: Pointer) -> Hit | None:
        lines = [f"{self.x.title}: {at.x:,.{2 if self.x.span.high < 20 else 0}f}"]
        for name, (xs, ys) in zip(self.names, self.points, strict=True):
            if reached := int(np.searchsorted(xs, at.x, side="right")):
                lines.append(f"{name}: {OBJECTIVE.amount(ys[reached - 1])}")
        if self.bound is not None:
            lines.append(f"{_BOUND}: {OBJECTIVE.amount(self.bound)}")
        return Hit("\n".join(lines))


def _looks(theme: Theme) -> Iterator[tuple[str, Qt.PenStyle]]:
    yield theme.accent, SOLID
    colours = (*[*theme.kinds.values()][1:], theme.muted)
    yield from zip(cycle(colours), cycle(_STYLES))
