"""What the charts of moves over time have in common."""

from typing import TYPE_CHECKING

import numpy as np

from yardplanner.model.clock import clock
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Outage
from yardplanner.model.words import duration
from yardplanner.planning.explain import explain
from yardplanner.present.timetable import MOVE_KINDS, Ints, Timetable
from yardplanner.ui.charts.chart import Chart, Focus, Hit, Scale, Span
from yardplanner.ui.charts.style import DASHED, DOTTED, LegendKey, Mark
from yardplanner.ui.state.view_model import Selection
from yardplanner.ui.widgets.theme import Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas


class TimeChart(Chart):
    least_zoom = 1.0

    def __init__(self, table: Timetable) -> None:
        self.table, self.shift = table, table.shift
        self.x = Scale.of_time(self.shift.start, 0, table.end_min)

    def focus_of(self, selection: Selection) -> Focus:
        return focus_in(self.table, selection)

    def moves_in(self, crane: int, minutes: Span) -> Ints:
        table = self.table
        moves = table.moves_of(range(crane, crane + 1))
        return moves[(table.end[moves] >= minutes.low) & (table.pick[moves] <= minutes.high)]

    def keys_for(self, moves: Ints, has_outages: bool, theme: Theme) -> list[LegendKey]:
        """Only for what there is to see."""
        kinds = np.unique(self.table.move_kind[moves]).tolist()
        keys = [LegendKey(MOVE_KINDS[kind].capitalize(), theme.moves[kind]) for kind in kinds]
        keys += [LegendKey("Outage", theme.bad, Mark.HATCH)] * has_outages
        keys += [LegendKey("Replan", theme.text, DASHED)] * bool(self.table.plan.replanned_at)
        overruns = self.table.end_min > self.shift.horizon_min
        return keys + [LegendKey("Shift ends", theme.text, DOTTED)] * overruns

    def draw_minutes(self, canvas: "Canvas") -> None:
        canvas.uprights(self.table.plan.replanned_at, canvas.theme.text, DASHED)
        if self.table.end_min > self.shift.horizon_min:
            canvas.uprights([self.shift.horizon_min], canvas.theme.text, DOTTED)

    def selected_moves(self, selection: Selection) -> Ints:
        return self.table.moves_of_jobs(self.table.flags(selection.jobs))

    def move_hit(self, number: int) -> Hit:
        table, move = self.table, self.table.move(number)
        job, shape = self.shift.jobs[table.job[number]], self.shift.layout.shape(move.block)
        late = table.late[table.job[number]]
        route = f"{shape.name_of(move.from_bay)} → {shape.name_of(move.to_bay)}"
        lines = [
            f"{job.label}: {job.kind}, {job.container_class}",
            f"{move.block} {move.crane} crane, {route}",
            f"{self.clock(move.pick_min)} to {self.clock(table.end[number])}",
            f"Pinned. {job.note}" if job.is_overridden else job.note,
            f"Ends {duration(late)} late." if late else "",
            str(explain(self.shift, table.plan, job.id)),
        ]
        return Hit("\n".join(filter(None, lines)), Selection(jobs=(job.id,)))

    def outage_hit(self, outage: Outage) -> Hit:
        period = " to ".join(clock(self.shift.start, m) for m in (outage.from_min, outage.to_min))
        text = f"{outage.block} {outage.crane} crane: out of service {period}\n{outage.note}"
        return Hit(text.strip(), Selection(block=outage.block, crane=outage.crane))

    def clock(self, minute: float) -> str:
        return clock(self.shift.start, minute, seconds=True)


def focus_in(table: Timetable, selection: Selection) -> Focus:
    """The first pick of what is selected, and the number of its crane."""
    if selection.jobs and selection.jobs[0] in table.job_number:
        move = table.first_move[table.job_number[selection.jobs[0]]]
        return Focus(float(table.pick[move]), int(table.crane[move]))
    if selection.block is not None:
        return Focus(row=table.crane_number(selection.block, selection.crane or Side.LANDSIDE))
    return Focus()
