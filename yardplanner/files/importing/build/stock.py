"""The opening stock, from counts per bay or from one row per container."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from yardplanner.files.importing.build.cargo import Cargo, CargoColumns
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.build.timeline import Timeline
from yardplanner.files.importing.cells import whole
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.containers import (
    Classes,
    StatedClass,
    label_column,
    read_label,
)
from yardplanner.files.importing.parse.places import FROM, TO, Places, StackPlace
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.statuses import HAS_LEFT, Statuses, leave_out
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.table_review import Use
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.model.clock import DAY_MIN
from yardplanner.model.yard import Layout, Slot

_PLACEHOLDER_MIN = -20 * 365 * DAY_MIN  # as far back as 1970-01-01 stands for no date


@dataclass(slots=True, eq=False)
class StockEntry:
    """One container, or with no label a count of them."""

    row: Row
    label: str | None
    count: int
    slot: Slot | None
    stated: StatedClass
    left: When | None = None
    leaves: When | None = None
    place: StackPlace | None = None  # these two in a yard of stacks
    cargo: Cargo | None = None
    to_bay: int | None = None  # where one in a transfer zone is bound, if its row says


class Stock:
    """`layout` gives each block's shape; the blocks need not be known yet."""

    def __init__(self, places: Places, layout: Layout, request: Request, use: Use) -> None:
        self.entries: list[StockEntry] = []
        self.counts: Counter[Slot] = Counter()
        self.by_label: dict[str, StockEntry] = {}  # in capitals
        self._places, self._layout, self._request, self._use = places, layout, request, use
        held = request.yard.containers if request.yard and request.is_update else ()
        self._known = {container.container.upper(): container for container in held}
        self._last_row: dict[Slot, Row] = {}
        self._rows: list[Row] = []
        self._findings: list[Finding] = []

    @property
    def findings(self) -> list[Finding]:
        return [*self._findings, *(finding for row in self._rows for finding in row.findings)]

    def read(self, table: Table, rows: Iterable[Row]) -> None:
        request = self._request
        statuses, classes = Statuses(table), Classes(table)
        times = TimeColumns(table, request.near, request.horizon_min, self._use)
        cargo = CargoColumns(table, request, times) if self._use.keeps_stacks else None
        self._findings += (*times.findings, *(cargo.findings if cargo else ()))
        for row in rows:
            self._rows.append(row)
            if not statuses.leaves_out(row):
                self.entries.append(self._entry(row, classes, times, cargo))

    def take_count(self, timeline: Timeline) -> None:
        """Of what is there at the start, each container once."""
        seen: dict[object, Row] = {}
        for entry in self.entries:
            row, label, slot = entry.row, entry.label, entry.slot
            if entry.left is not None:
                _leave_out_if_gone(entry, entry.left, timeline)
            if slot is None or not row.is_sound:
                continue
            if entry.leaves is not None:
                _question_if_overdue(row, entry.leaves, timeline)
            identity = label.upper() if label else (slot, *_details(row))
            if (first := seen.setdefault(identity, row)) is not row:
                field = label_column(row) if label else FROM.column_for(Field.BAY, row)
                what = label or self._layout.notation.name(slot)
                row.reject(field, f"{what} is in the stock already, on {first}")
                continue
            if label:
                self.by_label[label.upper()] = entry
            elif slot in self._last_row:
                place = self._layout.notation.name(slot)
                cause = f"added to the count of {place} on {self._last_row[slot]}"
                row.tell(Level.NOTE, Field.COUNT, cause)
            self.counts[slot] += entry.count
            self._last_row[slot] = row

    def find_overfull(self) -> set[Slot]:
        """No row can be skipped to mend these: a full bay would be planned as an empty one."""
        found = {s for s, count in self.counts.items() if count > self._layout.capacity(*s)}
        for slot in found:
            row, capacity = self._last_row[slot], self._layout.capacity(*slot)
            field = Field.COUNT if row.table.has(Field.COUNT) else label_column(row)
            place = self._layout.notation.name(slot)
            cause = f"{place} holds {self.counts[slot]:,}, over its capacity of {capacity}"
            row.tell(Level.PROBLEM, field, cause, "yard")
        return found

    def _entry(
        self, row: Row, classes: Classes, times: TimeColumns, cargo: CargoColumns | None
    ) -> StockEntry:
        is_a_count = Field.COUNT in row.table.columns
        label = None if is_a_count else read_label(row)
        count = row.get(Field.COUNT, _count, "the count is missing") if is_a_count else 1
        # A count has no length or type, so there a fault in those costs the row nothing.
        reader = row if cargo else Row(row.table, row.number, row.cells)
        stated = classes.read(reader)
        if stated.length_ft is None and (known := self._known.get((label or "").upper())):
            stated = stated._replace(length_ft=known.length_ft)
        before = len(row.findings)
        block, bay, half = self._places.read(row, FROM, stated.length_ft)
        slot = self._slot(row, block, bay, count) if len(row.findings) == before else None
        entry = StockEntry(row, label, count or 0, slot, stated)
        if Field.LEFT in row.table.columns:
            with row.lenient():
                entry.left = times.end_of(row, Field.LEFT)
        if cargo and slot:
            entry.place = self._places.read_stack(row, FROM, slot.block, half)
            entry.cargo = cargo.read(row)
            entry.leaves = entry.cargo.leaves
            if self._layout.shape(slot.block).is_zone(slot.bay):
                with row.lenient():
                    entry.to_bay = self._places.read(row, TO).bay
            self._keep_its_half(entry)
        elif Field.LEAVES in row.table.columns:
            entry.leaves = times.end_of(reader, Field.LEAVES)
        return entry

    def _keep_its_half(self, entry: StockEntry) -> None:
        """Where a list names no halves, a 20-footer that has not moved stays in its own."""
        place, known = entry.place, self._known.get((entry.label or "").upper())
        if place and known and place.half is None:
            listed_at = entry.slot, place.row, place.tier
            if listed_at == ((known.block, known.bay), known.row, known.tier):
                entry.place = place._replace(half=known.half)

    def _slot(self, row: Row, block: str | None, bay: int | None, count: int | None) -> Slot | None:
        shape, notation = self._layout.shape(block or ""), self._layout.notation
        if block is None or bay is None:
            field = Field.BAY if block else Field.BLOCK
            row.reject(FROM.column_for(field, row), f"stock needs a {field}")
        elif shape.is_lane(bay):
            cause = f"{block} has no such bay; it has {notation.span(1, shape.bays)}"
            row.reject(FROM.column_for(Field.BAY, row), cause)
        elif count and shape.is_zone(bay) and not self._use.keeps_stacks:
            cause = (
                f"{notation.name(Slot(block, bay))} is in the transfer zone, which holds no stock"
            )
            row.reject(FROM.column_for(Field.BAY, row), cause)
        else:
            return Slot(block, bay)
        return None


def inventory_of(counts: Counter[Slot], layout: Layout) -> dict[str, tuple[int, ...]]:
    return {
        block: tuple(counts[Slot(block, bay)] for bay in range(1, layout.shape(block).bays + 1))
        for block in layout.blocks
    }


def _leave_out_if_gone(entry: StockEntry, left: When, timeline: Timeline) -> None:
    try:
        minute = timeline.minute(left, entry.row.table.source)
    except ValueError as error:
        entry.row.tell(Level.WARNING, Field.LEFT, f"{error}, so it is not used")
        return
    if _PLACEHOLDER_MIN < minute <= 0:
        leave_out(entry.row, Field.LEFT, HAS_LEFT)
    elif minute > 0 and entry.cargo:
        entry.cargo.leaves = left


def _question_if_overdue(row: Row, leaves: When, timeline: Timeline) -> None:
    with suppress(ValueError):  # where the time matters, in a yard of stacks, this is told there
        if _PLACEHOLDER_MIN < timeline.minute(leaves, row.table.source) < 0:
            cause = (
                "it is counted as still here; if such containers have gone, map the column to left"
            )
            row.tell(Level.WARNING, Field.LEAVES, cause, "columns")


def _details(row: Row) -> Iterator[str]:
    """A bay may have a count for each row, length or type, but not the same count twice."""
    counted = row.table.columns.get(Field.COUNT)
    return (cell.upper() for n, cell in enumerate(row.cells) if cell and n != counted)


def _count(text: str) -> int:
    if (count := whole(text)) < 0:
        raise ValueError("a count cannot be below zero")
    return count
