"""What the charts of moves over time have in common."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from yardplanner.model.clock import clock
from yardplanner.model.cover import is_covering
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Outage
from yardplanner.model.words import duration
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.planning.waits.explain import explain
from yardplanner.present.arrays.timetable import MOVE_KINDS, Ints, Timetable
from yardplanner.present.inspector.container_details import purpose_in_words, route_in_words
from yardplanner.ui.charts.chart import Chart, Focus, Hit, Scale, Span
from yardplanner.ui.charts.style import DASHED, DOTTED, LegendKey, Mark
from yardplanner.ui.state.selected import Selection, selection_of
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

    def keys_for(self, moves: Ints, outages: Sequence[Outage], theme: Theme) -> list[LegendKey]:
        """Only for what there is to see."""
        kinds = np.unique(self.table.move_kind[moves]).tolist()
        keys = [LegendKey(MOVE_KINDS[kind].capitalize(), theme.moves[kind]) for kind in kinds]
        carried_over = {outage.is_carried_over for outage in outages}
        keys += [LegendKey("From the shift before", theme.muted, Mark.HATCH)] * (
            True in carried_over
        )
        keys += [LegendKey("Outage", theme.bad, Mark.HATCH)] * (False in carried_over)
        keys += [LegendKey("Replan", theme.text, DASHED)] * bool(self.table.plan.replanned_at)
        overruns = self.table.end_min > self.shift.horizon_min
        return keys + [LegendKey("Shift ends", theme.text, DOTTED)] * overruns

    def draw_minutes(self, canvas: "Canvas") -> None:
        canvas.uprights(self.table.plan.replanned_at, canvas.theme.text, DASHED)
        if self.table.end_min > self.shift.horizon_min:
            canvas.uprights([self.shift.horizon_min], canvas.theme.text, DOTTED)

    def selected_moves(self, selection: Selection) -> Ints:
        """Those of its jobs, the reshuffles that serve them, and those of its container."""
        table = self.table
        own = table.moves_of_jobs(table.flags(selection.jobs))
        digging = np.flatnonzero(np.isin(table.served, table.job[own]))
        return np.unique(np.r_[own, digging, table.moves_of_container(selection.container)])

    def move_hit(self, number: int) -> Hit:
        table, shift, move = self.table, self.shift, self.table.move(number)
        covering = ", covering" * is_covering(shift.layout.shape(move.block), move)
        lines = [
            f"{move.block} {move.crane} crane{covering}, {route_in_words(shift, move)}",
            f"{self.clock(move.pick_min)} to {self.clock(table.end[number])}",
        ]
        if move.job is None:
            purpose = purpose_in_words(shift, table.plan, move)
            text = "\n".join([f"{move.container}: reshuffled {purpose}", *lines])
            return Hit(text, selection_of(shift, move.container or ""))
        job, late = shift.job_by_id[move.job], table.late[table.job[number]]
        lines = [
            f"{job.label}: {job.kind}, {shift.cargo_of(job).container_class}",
            *lines,
            f"Pinned. {job.note}" if is_pinned(shift, job) else job.note,
            f"Ends {duration(late)} late." if late else "",
            str(explain(shift, table.plan, job.id)),
        ]
        return Hit("\n".join(filter(None, lines)), Selection(jobs=(job.id,)))

    def outage_hit(self, outage: Outage) -> Hit:
        period = " to ".join(clock(self.shift.start, m) for m in (outage.from_min, outage.to_min))
        state = "busy" if outage.is_carried_over else "out of service"
        state += " and cleared away" * outage.cleared
        text = f"{outage.block} {outage.crane} crane: {state} {period}\n{outage.note}"
        return Hit(text.strip(), Selection(block=outage.block, crane=outage.crane))

    def clock(self, minute: float) -> str:
        return clock(self.shift.start, minute, seconds=True)


def focus_in(table: Timetable, selection: Selection) -> Focus:
    """The first pick of what is selected, and the number of its crane."""
    if selection.jobs and selection.jobs[0] in table.job_number:
        move = table.first_move[table.job_number[selection.jobs[0]]]
        return Focus(float(table.pick[move]), int(table.crane[move]))
    for move in table.moves_of_container(selection.container)[:1].tolist():
        return Focus(float(table.pick[move]), int(table.crane[move]))
    if selection.block is not None:
        return Focus(row=table.crane_number(selection.block, selection.crane or Side.LANDSIDE))
    return Focus()
