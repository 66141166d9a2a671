"""Inbound slots and closing stock, figures 8 and 9 of Li et al., and the cranes' utilisation."""

from abc import abstractmethod
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtGui import QColor

from yardplanner.model.clock import clock
from yardplanner.model.geometry import Side
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Kind
from yardplanner.model.words import counted
from yardplanner.model.yard import Slot
from yardplanner.present.arrays import chart_data
from yardplanner.present.arrays.bay_grid import capacities, storage_bays
from yardplanner.present.arrays.timetable import Floats, Ints, Timetable
from yardplanner.present.inspector.closures import (
    ClosedSpell,
    closed_spells,
    spell_in_words,
)
from yardplanner.ui.charts.chart import Chart, Focus, Hit, Pointer, Scale
from yardplanner.ui.charts.style import LegendKey, Mark, faint
from yardplanner.ui.charts.time_chart import focus_in
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets.theme import Theme, mixed

if TYPE_CHECKING:
    from yardplanner.ui.charts.canvas import Canvas

_SHADES = 24
_QUARTERS = (0, 0.25, 0.5, 0.75, 1)


class _Heatmap(Chart):
    """Cells by row and column: each has a share that shades it, or NaN, and a number to show."""

    edges: Floats  # of the columns
    shares: Floats
    numbers: Ints
    unit = ""
    last_pale = 15  # the deepest shade on which ordinary text can be read

    def colour(self, theme: Theme) -> str:
        return theme.accent

    def shade(self, theme: Theme, share: float) -> QColor:
        return mixed(theme.surface, self.colour(theme), 0.07 + 0.93 * share)

    def draw(self, canvas: "Canvas") -> None:
        theme, (rows, columns) = canvas.theme, np.nonzero(~np.isnan(self.shares))
        colours = [
            (
                self.shade(theme, level / _SHADES),
                theme.on_accent if level > self.last_pale else theme.text,
            )
            for level in range(_SHADES + 1)
        ]
        levels = np.round(np.clip(self.shares[rows, columns], 0, 1) * _SHADES).astype(np.int64)
        numbers = self.numbers[rows, columns].tolist()

        def captions(cell: int) -> list[str]:
            return [f"{numbers[cell]}{self.unit}"] if numbers[cell] or self.unit else []

        sides = self.edges[columns], self.edges[columns + 1], rows, rows + 1
        canvas.cells(sides, colours, levels, captions, f"{max(numbers)}{self.unit}")


class _BayMap(_Heatmap):
    def __init__(self, table: Timetable, counts: Ints) -> None:
        self.table, self.shift, self.numbers = table, table.shift, counts
        bays = counts.shape[1]
        self.edges = np.arange(bays + 1.0)
        self.x = Scale.of_names("Bay", self.shift.layout.notation.bays(range(1, bays + 1)))
        self.y = Scale.of_names("Block", self.shift.layout.blocks)
        self._spells = closed_spells(self.shift, table.plan)
        self._hatched = [spell for spell in self._spells if self.is_hatched(spell)]

    def closed_key(self, theme: Theme) -> list[LegendKey]:
        return [LegendKey("Closed", theme.warning, Mark.HATCH)] * bool(self._hatched)

    def draw(self, canvas: "Canvas") -> None:
        super().draw(canvas)
        layout = self.shift.layout
        closed = np.zeros(self.shares.shape, dtype=np.bool_)
        for block, bay, *_ in self._hatched:
            closed[layout.block_index[block], slice(bay - 1, bay) if bay else slice(None)] = True
        closed &= storage_bays(layout, *self.shift.layout.planned_sides)[:, : len(self.edges) - 1]
        rows, columns = np.nonzero(closed & ~np.isnan(self.shares))
        canvas.hatch((columns, columns + 1, rows, rows + 1), faint(canvas.theme.warning, 0.6))

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        layout, table = self.shift.layout, self.table
        if selection.block in layout.block_index:
            row, bay = layout.block_index[selection.block], selection.bay
            canvas.outline((bay - 1, bay, row, row + 1) if bay else (*self.x.span, row, row + 1))
        moves = table.moves_of_jobs(table.flags(selection.jobs))
        visited = np.zeros((len(layout.blocks), layout.most_bays + 2), dtype=np.bool_)
        for ends in (table.from_bay, table.to_bay):
            visited[table.crane[moves] // 2, ends[moves].astype(np.int64)] = True
        rows, columns = np.nonzero(visited[:, 1 : len(self.edges)] & ~np.isnan(self.shares))
        canvas.outline((columns, columns + 1, rows, rows + 1))

    def hit(self, at: Pointer) -> Hit | None:
        row, column, layout = int(at.y), int(at.x), self.shift.layout
        slot = Slot(layout.blocks[row], column + 1)
        shape, name = layout.shape(slot.block), layout.notation.name(slot)
        if shape.is_lane(slot.bay):
            return Hit(f"{slot.block} ends at bay {layout.notation.bay(shape.bays, 2)}")
        if shape.is_zone(slot.bay):
            return Hit("The transfer zone holds no stock")
        if np.isnan(self.shares[row, column]):
            return Hit(f"{name} is on the seaside")
        lines = [f"{name}: {self.describe(slot, int(self.numbers[row, column]))}"]
        if layout.bay_rules:
            lines.append(f"Takes {layout.use(*slot)}")
        if shape.side_of(slot.bay) in self.shift.layout.planned_sides:
            spells = (spell for spell in self._spells if spell.covers(*slot))
            lines += [f"Closed {spell_in_words(self.shift, spell)}" for spell in spells]
        return Hit("\n".join(lines), Selection(block=slot.block, bay=slot.bay))

    @abstractmethod
    def is_hatched(self, spell: ClosedSpell) -> bool: ...

    @abstractmethod
    def describe(self, slot: Slot, count: int) -> str: ...

    def focus_of(self, selection: Selection) -> Focus:
        crane = focus_in(self.table, selection).row
        return Focus(row=None if crane is None else crane // 2)


class InboundMap(_BayMap):
    title = "Inbound containers by slot"

    def __init__(self, table: Timetable) -> None:
        landside = storage_bays(table.shift.layout, Side.LANDSIDE)
        bays = int(landside.sum(axis=1).max())
        super().__init__(table, chart_data.inbound_counts(table)[:, :bays])
        self.x = self.x._replace(title="Landside bay")
        self._most = max(1, int(self.numbers.max()))
        self.shares = np.where(landside[:, :bays], self.numbers / self._most, np.nan)
        self.note = counted(int(self.numbers.sum()), "inbound container")

    def colour(self, theme: Theme) -> str:
        return theme.kinds[Kind.INBOUND]

    def legend(self, theme: Theme) -> list[LegendKey]:
        counts = sorted({round(share * self._most) for share in _QUARTERS})
        scale = [LegendKey(str(count), self.shade(theme, count / self._most)) for count in counts]
        return self.closed_key(theme) + scale

    def is_hatched(self, spell: ClosedSpell) -> bool:
        return spell.holds(0) and spell.holds(self.table.end_min)

    def describe(self, slot: Slot, count: int) -> str:
        opening = self.shift.opening_stock(slot)
        return f"{counted(count, 'inbound container')}, on an opening stock of {opening}"


class StockMap(_BayMap):
    title = "Closing stock"

    def __init__(self, table: Timetable) -> None:
        super().__init__(table, chart_data.closing_stock(table))
        room = capacities(self.shift.layout)
        taken = chart_data.closing_places(table) if self.shift.layout.has_stacks else self.numbers
        self.shares = taken / np.where(room, room, np.nan)
        self.note = f"closing stock, when the plan ends at {clock(self.shift.start, table.end_min)}"
        if table.plan.rules is Rules.PAPER:
            self.note += "; paper rules count nothing out of a landside bay"

    def is_hatched(self, spell: ClosedSpell) -> bool:
        return spell.holds(self.table.end_min)

    def legend(self, theme: Theme) -> list[LegendKey]:
        names = ("Empty", "25%", "50%", "75%", "Full")
        scale = [LegendKey(n, self.shade(theme, s)) for n, s in zip(names, _QUARTERS, strict=True)]
        return self.closed_key(theme) + scale

    def describe(self, slot: Slot, count: int) -> str:
        capacity, opening = self.shift.layout.capacity(*slot), self.shift.opening_stock(slot)
        of = "" if self.shift.layout.has_stacks else f" of {capacity}"
        return f"closes with {count}{of} containers, and opened with {opening}"


class UtilisationMap(_Heatmap):
    """The first two rows are the means of all landside and all seaside cranes."""

    title = "Crane utilisation"
    unit = "%"
    last_pale = _SHADES
    note = "share of the time spent handling, carrying, or travelling to a pick"

    def __init__(self, table: Timetable) -> None:
        self.table = table
        self.edges, shares = chart_data.utilisation(table)
        layout = table.shift.layout
        twins = sum(not layout.has_one_crane(block) for block in layout.blocks)
        seaside = shares[1::2].sum(axis=0) / max(1, twins)
        self.shares = np.vstack([shares[0::2].mean(axis=0), seaside, shares])
        self.numbers = np.round(self.shares * 100).astype(np.int64)
        self.x = Scale.of_time(table.shift.start, 0, table.end_min)
        self.y = Scale.of_names("Crane", Scale.of_cranes(["All", *table.shift.layout.blocks]).names)

    def colour(self, theme: Theme) -> str:
        return theme.stock  # the time cursor has the accent

    def legend(self, theme: Theme) -> list[LegendKey]:
        return [LegendKey(f"{share:.0%}", self.shade(theme, share)) for share in _QUARTERS]

    def draw(self, canvas: "Canvas") -> None:
        super().draw(canvas)
        canvas.level(2, canvas.theme.text)

    def draw_selection(self, canvas: "Canvas", selection: Selection) -> None:
        if (row := self.focus_of(selection).row) is not None:
            rows = 2 if selection.block and not selection.crane else 1
            canvas.outline((*self.x.span, row, row + rows))

    def hit(self, at: Pointer) -> Hit | None:
        row, column = int(at.y), int(np.searchsorted(self.edges[1:-1], at.x))
        ends = self.edges[column : column + 2].tolist()
        period = " to ".join(clock(self.table.shift.start, minute) for minute in ends)
        busy = f"busy {self.numbers[row, column]}% of {period}"
        block, side = self.table.crane_at(row - 2)
        if row < 2:
            return Hit(f"All {side} cranes: {busy}")
        if side not in self.table.shift.layout.shape(block).sides:
            return Hit(f"{block} has one crane", Selection(block=block))
        return Hit(f"{block} {side} crane: {busy}", Selection(block=block, crane=side))

    def focus_of(self, selection: Selection) -> Focus:
        crane = focus_in(self.table, selection).row
        return Focus(row=None if crane is None else crane + 2)
