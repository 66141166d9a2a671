"""When each crane of each block is done: figure 7 of Li et al."""

from typing import TYPE_CHECKING

import numpy as np

from yardplanner.model.clock import clock
from yardplanner.model.words import counted
from yardplanner.present.arrays.chart_data import finish_times
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.ui.charts.chart import Chart, Hit, Pointer, Scale
from yardplanner.ui.charts.style import DOTTED, SOLID, LegendKey, Mark, faint
from yardplanner.ui.charts.time_chart import focus_in
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas


class FinishTimes(Chart):
    """Marks and not bars, since the times lie close together and the axis starts near them."""

    title = "Finish time by block and crane"

    def __init__(self, table: Timetable) -> None:
        self.table, shift = table, table.shift
        self._finish = finish_times(table).reshape(-1, 2)
        early = float(np.nanmin(np.append(self._finish, shift.horizon_min)))
        margin = max(0.5, (table.end_min - early) * 0.12)
        self.x = Scale.of_names("Block", shift.layout.blocks)
        self.y = Scale.of_time(shift.start, early - margin, table.end_min + margin, "Finish time")
        last = clock(shift.start, table.plan.figures.makespan_min, seconds=True)
        self.note = f"the last move ends at {last}"
        if idle := int(np.isnan(self._finish).sum()):
            self.note += f", and {counted(idle, 'crane has', 'cranes have')} no work"

    def legend(self, theme: Theme) -> list[LegendKey]:
        return [
            LegendKey("Landside crane", theme.accent, Mark.CIRCLE),
            LegendKey("Seaside crane", theme.warning, Mark.TRIANGLE),
            LegendKey("Block", theme.text, SOLID),
            LegendKey("Shift ends", theme.muted, DOTTED),
        ]

    def draw(self, canvas: "Canvas") -> None:
        theme, finish = canvas.theme, self._finish
        canvas.level(self.table.shift.horizon_min, theme.muted, DOTTED)
        blocks, latest = np.arange(len(finish)), np.fmax(*finish.T)
        canvas.strokes((blocks + 0.15, blocks + 0.85), (latest, latest), theme.text)
        for side, (offset, mark, colour) in enumerate(
            ((0.35, Mark.CIRCLE, theme.accent), (0.65, Mark.TRIANGLE, theme.warning))
        ):
            working = ~np.isnan(finish[:, side])
            xs, ys = blocks[working] + offset, finish[working, side]
            canvas.strokes((xs, xs), (self.y.span.low, ys), faint(colour, 0.45))
            canvas.marks(mark, xs, ys, colour, 11 if len(finish) < 30 else 8)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        if (crane := focus_in(self.table, selection).row) is not None:
            canvas.highlight((crane // 2, crane // 2 + 1, *self.y.span))

    def hit(self, at: Pointer) -> Hit | None:
        crane = int(2 * at.x)
        (block, side), minute = self.table.crane_at(crane), float(self._finish.flat[crane])
        done = "has no work"
        if not np.isnan(minute):
            done = f"is done at {clock(self.table.shift.start, minute, seconds=True)}"
        return Hit(f"{block} {side} crane {done}", Selection(block=block, crane=side))
