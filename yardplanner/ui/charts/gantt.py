"""Every crane's moves over time: figure 10 of Li et al."""

from collections import defaultdict
from typing import TYPE_CHECKING

import numpy as np

from yardplanner.model.geometry import Side
from yardplanner.model.words import listed
from yardplanner.present.timetable import KINDS, Floats, Ints, Timetable
from yardplanner.ui.charts.chart import Hit, Pointer, Scale, Span
from yardplanner.ui.charts.style import DASHED, LegendKey, Mark, faint
from yardplanner.ui.charts.time_chart import TimeChart
from yardplanner.ui.state.view_model import Selection
from yardplanner.ui.widgets.theme import KIND_MARKS, Theme

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas

_MARGIN = 0.1  # of a row, above and below its bars
_REACH_PX = 3


class Gantt(TimeChart):
    title = "Gantt chart of the cranes"

    def __init__(self, table: Timetable) -> None:
        super().__init__(table)
        self.y = Scale.of_cranes(self.shift.layout.blocks)
        self._all = np.arange(len(table.job))
        self._closed: dict[int, list[int | None]] = defaultdict(list)  # by landside crane
        for closure in self.shift.closed:
            self._closed[table.crane_number(closure.block, Side.LANDSIDE)].append(closure.bay)

    def legend(self, theme: Theme) -> list[LegendKey]:
        table = self.table
        keys = self.keys_for(self._all, bool(self.shift.outages), theme)
        whole = {None in bays for bays in self._closed.values()}
        keys += [LegendKey("Closed block", theme.warning, Mark.HATCH)] * (True in whole)
        keys += [LegendKey("Closed bays", theme.warning, DASHED)] * (False in whole)
        keys += [LegendKey("Pinned", theme.text, Mark.DIAMOND)] * bool(table.is_pinned.any())
        return keys + [LegendKey("Late", theme.bad, Mark.TRIANGLE)] * bool(table.late.any())

    def draw(self, canvas: "Canvas") -> None:
        table, theme = self.table, canvas.theme
        self._draw_rows(canvas)
        colours = [(theme.kinds[kind], theme.on_accent) for kind in KINDS]
        canvas.cells(self._bars(self._all), colours, table.kind[table.job], self._captions, "R")
        self.draw_minutes(canvas)
        pinned, late = table.is_pinned[table.job], table.last_move[table.late > 0]
        canvas.marks(Mark.DIAMOND, table.pick[pinned], table.crane[pinned] + 0.5, theme.text, 13)
        canvas.marks(Mark.TRIANGLE, table.end[late], table.crane[late] + 0.5, theme.bad, 12)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        """A ring round each move, and a line back to when its job was ready."""
        table, theme = self.table, canvas.theme
        if len(selection.jobs) < 2 and (row := self.focus_of(selection).row) is not None:
            rows = 1 if selection.crane or selection.jobs else 2
            canvas.highlight((*self.x.span, row, row + rows))
        selected = table.flags(selection.jobs)
        firsts = table.first_move[selected]
        middle = table.crane[firsts] + 0.5
        canvas.strokes((table.ready[selected], table.pick[firsts]), (middle, middle), theme.text)
        canvas.outline(self._bars(np.flatnonzero(selected[table.job])), grow=2.5)

    def hit(self, at: Pointer) -> Hit | None:
        table, row, reach = self.table, int(at.y), _REACH_PX * at.x_pixel
        near = self.moves_in(row, Span(at.x - reach, at.x + reach))
        if len(near):
            distance = np.maximum(table.pick[near] - at.x, at.x - table.end[near])
            return self.move_hit(near[distance.argmin()])
        block, side = table.crane_at(row)
        for outage in self.shift.outages_of(block, side):
            if outage.from_min - reach <= at.x <= outage.to_min + reach:
                return self.outage_hit(outage)
        lines = [f"{block} {side} crane: no container at {self.clock(at.x)}"]
        if bays := self._closed.get(row):
            numbers = listed([str(bay) for bay in sorted(filter(None, bays))])
            what = "the block" if None in bays else f"bay{'s' * (len(bays) > 1)} {numbers}"
            lines.append(f"Closed to inbound containers: {what}")
        return Hit("\n".join(lines), Selection(block=block, crane=side))

    def _draw_rows(self, canvas: "Canvas") -> None:
        table, theme, outages = self.table, canvas.theme, self.shift.outages
        striped = np.arange(2, table.cranes, 4)
        canvas.fill((*self.x.span, striped, striped + 2), faint(theme.line, 0.35))
        blocks = np.array([row for row, bays in self._closed.items() if None in bays])
        canvas.hatch((*self.x.span, blocks, blocks + 1), faint(theme.warning, 0.6))
        some = np.array([row + 0.5 for row, bays in self._closed.items() if None not in bays])
        canvas.strokes(self.x.span, (some, some), theme.warning, style=DASHED)
        rows = np.array([table.crane_number(outage.block, outage.crane) for outage in outages])
        starts, ends = [o.from_min for o in outages], [o.to_min for o in outages]
        canvas.hatch((starts, ends, rows, rows + 1), theme.bad)

    def _bars(self, moves: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        table, rows = self.table, self.table.crane[moves].astype(np.float64)
        return table.pick[moves], table.end[moves], rows + _MARGIN, rows + 1 - _MARGIN

    def _captions(self, move: int) -> tuple[str, str]:
        job = self.shift.jobs[self.table.job[move]]
        return f"{KIND_MARKS[job.kind]} {job.label}", KIND_MARKS[job.kind]
