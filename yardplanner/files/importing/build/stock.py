"""The opening stock, from counts per bay or from one row per container."""

from collections import Counter
from collections.abc import Iterable

from yardplanner.files.importing.cells import whole
from yardplanner.files.importing.parse.containers import Classes, label_column, read_label
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.places import FROM, Places
from yardplanner.files.importing.parse.rows import Row
from yardplanner.model.yard import Layout
from yardplanner.model.yard import Slot


class Stock:
    """`layout` gives the zones; its blocks need not be known yet."""

    def __init__(self, places: Places, layout: Layout) -> None:
        self.counts: Counter[Slot] = Counter()
        self.slot_of: dict[str, Slot] = {}  # by container, in capitals
        self.findings: list[Finding] = []
        self._places, self._layout = places, layout
        self._classes = Classes()
        self._last_row: dict[Slot, Row] = {}
        self._seen: dict[object, Row] = {}

    def read(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self._read(row)
            self.findings += row.findings

    def overfull(self) -> list[Finding]:
        """No row can be skipped to mend these: a full bay would be planned as an empty one."""
        found = []
        for slot, count in self.counts.items():
            if count > (capacity := self._layout.capacity(*slot)):
                row = self._last_row[slot]
                field = Field.COUNT if row.table.has(Field.COUNT) else label_column(row)
                cause = f"{slot} holds {count:,}, over its capacity of {capacity}"
                row.tell(Level.PROBLEM, field, cause, "yard")
                found.append(row.findings[-1])
        return found

    def _read(self, row: Row) -> None:
        is_a_count = Field.COUNT in row.table.columns
        label = None if is_a_count else read_label(row)
        count = row.get(Field.COUNT, _count, "the count is missing") if is_a_count else 1
        slot = self._slot(row, count)
        if slot is None or count is None or not row.is_sound:
            return
        # A bay may have a count for each row, length or type, but not the same count twice.
        counted = row.table.columns.get(Field.COUNT)
        details = (c.upper() for n, c in enumerate(row.cells) if c and n != counted)
        identity = label.upper() if label else (slot, *details)
        if (first := self._seen.setdefault(identity, row)) is not row:
            field = label_column(row) if label else FROM.column_for(Field.BAY, row)
            row.reject(field, f"{label or slot} is in the stock already, on {first}")
            return
        if label:
            self.slot_of[label.upper()] = slot
        elif slot in self._last_row:
            cause = f"added to the count of {slot} on {self._last_row[slot]}"
            row.tell(Level.NOTE, Field.COUNT, cause)
        self.counts[slot] += count
        self._last_row[slot] = row

    def _slot(self, row: Row, count: int | None) -> Slot | None:
        # Stock has no length or type in a shift, so a fault in those costs the row nothing.
        length, _ = self._classes.read(Row(row.table, row.number, row.cells))
        before = len(row.findings)
        block, bay = self._places.read(row, FROM, length)
        if len(row.findings) > before:
            return None
        layout = self._layout
        if block is None or bay is None:
            field = Field.BAY if block else Field.BLOCK
            row.reject(FROM.column_for(field, row), f"stock needs a {field}")
        elif not 1 <= bay <= layout.bays:
            cause = f"{block} has no bay {bay}; it has 1 to {layout.bays}"
            row.reject(FROM.column_for(Field.BAY, row), cause)
        elif count and bay not in layout.bays_of(layout.side_of(bay)):
            cause = f"{block} bay {bay} is in the transfer zone, which holds no stock"
            row.reject(FROM.column_for(Field.BAY, row), cause)
        else:
            return Slot(block, bay)
        return None


def inventory_of(counts: Counter[Slot], layout: Layout) -> dict[str, tuple[int, ...]]:
    bays = range(1, layout.bays + 1)
    return {block: tuple(counts[Slot(block, bay)] for bay in bays) for block in layout.blocks}


def _count(text: str) -> int:
    if (count := whole(text)) < 0:
        raise ValueError("a count cannot be below zero")
    return count
