"""Every crane's moves over time: figure 10 of Li et al."""

from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from yardplanner.model.cover import covers
from yardplanner.model.geometry import Side
from yardplanner.present.arrays.timetable import Floats, Ints, Timetable
from yardplanner.present.inspector.closures import (
    ClosedSpell,
    bays_in_words,
    closed_spells,
    spell_in_words,
)
from yardplanner.ui.charts.chart import Hit, Pointer, Scale, Span
from yardplanner.ui.charts.style import DASHED, LegendKey, Mark, faint
from yardplanner.ui.charts.time_chart import TimeChart
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import MOVE_MARKS, Theme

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
        self._closed = [
            (table.crane_number(spell.block, side), spell)
            for spell in closed_spells(self.shift, table.plan)
            for side in self._sides_of(spell)
        ]
        layout = self.shift.layout
        self._covers = [
            (cover.from_min, cover.to_min, table.crane_number(block, cover.crane))
            for block in {outage.block for outage in self.shift.outages if outage.cleared}
            for cover in covers(self.shift, block)
        ]
        single = (block for block in layout.blocks if layout.has_one_crane(block))
        self._no_cranes = np.array([table.crane_number(b, Side.SEASIDE) for b in single], int)

    def legend(self, theme: Theme) -> list[LegendKey]:
        table = self.table
        keys = self.keys_for(self._all, self.shift.outages, theme)
        whole = {spell.bay is None for _, spell in self._closed}
        keys += [LegendKey("Closed block", theme.warning, Mark.HATCH)] * (True in whole)
        keys += [LegendKey("Closed bays", theme.warning, DASHED)] * (False in whole)
        keys += [LegendKey("Covers for its twin", faint(theme.warning, 0.3))] * bool(self._covers)
        keys += [LegendKey("No crane", faint(theme.muted, 0.3))] * bool(len(self._no_cranes))
        keys += [LegendKey("Pinned", theme.text, Mark.DIAMOND)] * bool(table.is_pinned.any())
        return keys + [LegendKey("Late", theme.bad, Mark.TRIANGLE)] * bool(table.late.any())

    def draw(self, canvas: "Canvas") -> None:
        table, theme = self.table, canvas.theme
        self._draw_rows(canvas)
        colours = [(colour, theme.on_accent) for colour in theme.moves]
        canvas.cells(self._bars(self._all), colours, table.move_kind, self._captions, "R")
        self.draw_minutes(canvas)
        pinned, late = table.moves_of_jobs(table.is_pinned), table.last_move[table.late > 0]
        canvas.marks(Mark.DIAMOND, table.pick[pinned], table.crane[pinned] + 0.5, theme.text, 13)
        canvas.marks(Mark.TRIANGLE, table.end[late], table.crane[late] + 0.5, theme.bad, 12)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        """A ring round each move, and a line back to when its job was ready."""
        table, theme = self.table, canvas.theme
        if len(selection.jobs) < 2 and (row := self.focus_of(selection).row) is not None:
            rows = 2 if selection.block and not selection.crane else 1
            canvas.highlight((*self.x.span, row, row + rows))
        selected = table.flags(selection.jobs)
        firsts = table.first_move[selected]
        middle = table.crane[firsts] + 0.5
        canvas.strokes((table.ready[selected], table.pick[firsts]), (middle, middle), theme.text)
        canvas.outline(self._bars(self.selected_moves(selection)), grow=2.5)

    def hit(self, at: Pointer) -> Hit | None:
        table, row, reach = self.table, int(at.y), _REACH_PX * at.x_pixel
        near = self.moves_in(row, Span(at.x - reach, at.x + reach))
        if len(near):
            distance = np.maximum(table.pick[near] - at.x, at.x - table.end[near])
            return self.move_hit(near[distance.argmin()])
        block, side = table.crane_at(row)
        if row in self._no_cranes:
            return Hit(f"{block} has one crane", Selection(block=block))
        for outage in self.shift.outages_of(block, side):
            if outage.from_min - reach <= at.x <= outage.to_min + reach:
                return self.outage_hit(outage)
        lines = [f"{block} {side} crane: no container at {self.clock(at.x)}"]
        closed = [spell for crane, spell in self._closed if crane == row and spell.holds(at.x)]
        for when, spells in groupby(closed, key=partial(spell_in_words, self.shift)):
            bays = bays_in_words(self.shift.layout.notation, [spell.bay for spell in spells])
            lines.append(f"Closed {when}: {bays}")
        return Hit("\n".join(lines), Selection(block=block, crane=side))

    def _draw_rows(self, canvas: "Canvas") -> None:
        table, theme, outages = self.table, canvas.theme, self.shift.outages
        striped = np.arange(2, table.cranes, 4)
        canvas.fill((*self.x.span, striped, striped + 2), faint(theme.line, 0.35))
        canvas.fill((*self.x.span, self._no_cranes, self._no_cranes + 1), faint(theme.muted, 0.3))
        since, until, covering = np.array(self._covers, dtype=np.float64).reshape(-1, 3).T
        canvas.fill((since, until, covering, covering + 1), faint(theme.warning, 0.3))
        starts, ends, rows = self._closures(of_blocks=True)
        canvas.hatch((starts, ends, rows, rows + 1), faint(theme.warning, 0.6))
        starts, ends, rows = self._closures(of_blocks=False)
        canvas.strokes((starts, ends), (rows + 0.5, rows + 0.5), theme.warning, style=DASHED)
        for has_failed in (False, True):
            some = [outage for outage in outages if outage.is_carried_over != has_failed]
            rows = np.array([table.crane_number(outage.block, outage.crane) for outage in some])
            starts, ends = [o.from_min for o in some], [o.to_min for o in some]
            canvas.hatch((starts, ends, rows, rows + 1), theme.bad if has_failed else theme.muted)

    def _sides_of(self, spell: ClosedSpell) -> tuple[Side, ...]:
        if spell.bay is None:
            return self.shift.layout.planned_sides
        return (self.shift.layout.shape(spell.block).side_of(spell.bay),)

    def _closures(self, *, of_blocks: bool) -> Floats:
        """Their starts, their ends and their rows."""
        found = [
            (spell.from_min, min(spell.to_min, self.table.end_min), row)
            for row, spell in self._closed
            if (spell.bay is None) == of_blocks
        ]
        return np.array(found, dtype=np.float64).reshape(-1, 3).T

    def _bars(self, moves: Ints) -> tuple[Floats, Floats, Floats, Floats]:
        table, rows = self.table, self.table.crane[moves].astype(np.float64)
        return table.pick[moves], table.end[moves], rows + _MARGIN, rows + 1 - _MARGIN

    def _captions(self, number: int) -> tuple[str, str]:
        move, mark = self.table.move(number), MOVE_MARKS[self.table.move_kind[number]]
        label = move.container or self.shift.jobs[self.table.job[number]].label
        return f"{mark} {label}", mark
