"""A study: each variant's mean wait as a bar, with the noise as a line through its end."""

import math
from typing import TYPE_CHECKING

from yardplanner.model.words import duration
from yardplanner.ui.charts.chart import Chart, Hit, Pointer, Scale, Span
from yardplanner.ui.charts.style import SOLID, LegendKey
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.planning.studies.noise import Noise
    from yardplanner.present.ahead.study_answers import Answer
    from yardplanner.ui.charts.canvas import Canvas


class StudyBars(Chart):
    def __init__(self, answer: "Answer", noise: "Noise") -> None:
        self._answer, self.title = answer, answer.question.rstrip("?")
        self._waits = {
            row: trial.totals.vehicle_wait_s
            for row, trial in enumerate(answer.trials)
            if trial.totals
        }
        self._spans = {row: noise.span(wait) for row, wait in self._waits.items()}
        if math.isinf(noise.ratio):
            self._spans.clear()
        longest = max([1.0, *self._waits.values(), *(high for _, high in self._spans.values())])
        self.x = Scale("Mean wait of a truck or an AGV, s", Span(0, 1.05 * longest))
        self.y = Scale.of_names("Variant", [answer.short_name(one) for one in answer.trials])

    def legend(self, theme: Theme) -> list[LegendKey]:
        return [
            LegendKey("Best, or within its noise", theme.good),
            LegendKey("Worse", theme.stock),
            LegendKey("Noise: lines that overlap are a tie", theme.text, SOLID),
        ]

    def draw(self, canvas: "Canvas") -> None:
        theme = canvas.theme
        for row, wait in self._waits.items():
            colour = theme.good if self._answer.remark(self._answer.trials[row]) else theme.stock
            canvas.fill((0, wait, row + 0.15, row + 0.85), colour)
        for row, (low, high) in self._spans.items():
            canvas.strokes((low, high), (row + 0.5, row + 0.5), theme.text, 2)
            canvas.strokes(([low, high], [low, high]), (row + 0.35, row + 0.65), theme.text, 2)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        """Nothing in the yard belongs to a variant."""

    def hit(self, at: Pointer) -> Hit | None:
        trial = self._answer.trials[int(at.y)]
        if (totals := trial.totals) is None:
            return Hit(f"{trial.variant}\nThere is no plan for {trial.trouble}")
        return Hit(
            f"{trial.variant}\n"
            f"A truck waits {duration(totals.truck_wait_s / 60)}, "
            f"and an AGV {duration(totals.agv_wait_s / 60)}\n"
            f"Quay delay {totals.quay_delay_min:,.0f} min\n"
            f"{totals.moves:,} crane moves, {totals.reshuffles:,} of them reshuffles"
        )
