"""The pages on which the planner says what tables, columns and words mean."""

import os
from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.column_mapping import SHARED
from yardplanner.files.importing.parse.profile import Holds, Meaning, Profile
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.vocabulary import Status, WeightUnit
from yardplanner.files.importing.parse.word_list import ListedWord
from yardplanner.model.cargo import LENGTHS_FT, ContainerType
from yardplanner.model.shift import Kind
from yardplanner.model.words import counted
from yardplanner.ui.importing.grid import Choice, ChoiceGrid, Entry
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import column, row

_FIELDS = {
    Field.IGNORED: "– not used –",
    Field.CONTAINER: "Container",
    Field.ID: "Job id",
    Field.KIND: "Kind of job",
    Field.READY: "Ready time, or work starts",
    Field.READY_UNTIL: "End of the appointment",
    Field.DATE: "Date of the ready time",
    Field.AM_PM: "AM or PM",
    Field.ARRIVED: "Real time, in a gate log",
    Field.READY_MIN: "Ready, minutes from start",
    Field.DUE: "Deadline",
    Field.DUE_MIN: "Deadline, minutes from start",
    Field.POSITION: "Position",
    Field.TO_POSITION: "Target position",
    Field.BLOCK: "Block",
    Field.BAY: "Bay",
    Field.ROW: "Row",
    Field.TIER: "Tier",
    Field.HALF: "Half of the bay, 1 or 2",
    Field.TO_BLOCK: "Target block",
    Field.TO_BAY: "Target bay",
    Field.TO_ROW: "Target row",
    Field.SIZE_TYPE: "ISO size-type code",
    Field.LENGTH: "Length in feet",
    Field.TYPE: "Type of container",
    Field.REEFER: "Reefer, or its temperature",
    Field.POWER: "Needs power, yes or no",
    Field.HAZARDOUS: "Hazardous, or its class",
    Field.OUT_OF_GAUGE: "Out of gauge, or top only",
    Field.EMPTY: "Full or empty",
    Field.WEIGHT: "Weight",
    Field.WEIGHT_UNIT: "Unit of the weight",
    Field.VESSEL: "Vessel",
    Field.OUTBOUND_VESSEL: "Vessel that it leaves on",
    Field.VOYAGE: "Voyage",
    Field.OUTBOUND_VOYAGE: "Voyage that it leaves on",
    Field.LEAVES_BY: "Leaves by truck, rail or vessel",
    Field.PORT: "Port of discharge",
    Field.LEAVES: "When it is to leave, or ETD",
    Field.LEFT: "When it left",
    Field.IN_YARD: "In the yard, yes or no",
    Field.HAS_LEFT: "Has left, yes or no",
    Field.QUAY_CRANE: "Quay crane",
    Field.SEQUENCE: "Place in the vessel's order",
    Field.RATE: "Vessel's moves per hour",
    Field.STATUS: "Status",
    Field.CANCELLED: "Cancelled, yes or no",
    Field.TRUCK: "Truck",
    Field.AFTER: "After job",
    Field.NOTE: "Note",
    Field.COUNT: "Count of containers in stock",
}
_HOLDS = {
    Holds.JOBS: "jobs of any kind",
    **{Holds(kind.value): f"{kind} jobs" for kind in Kind},
    Holds.CANCELLED: "cancelled jobs",
    Holds.STOCK: "the opening stock",
    Holds.VESSELS: "the vessel schedule",
    Holds.IGNORED: "nothing to import",
}
_KINDS: dict[str, str] = {
    Meaning.INBOUND: "Inbound: truck to yard",
    Meaning.RELAY: "Relay: across the block",
    Meaning.OUTBOUND: "Outbound: yard to vessel",
    Meaning.DISCHARGE: "Discharge: vessel to yard",
    Meaning.DELIVERY: "Delivery: yard to truck",
    Meaning.IGNORED: "Leave these rows out",
}
_LENGTHS = [f"{length} ft" for length in LENGTHS_FT]
_CLASSES = [*ContainerType, *(f"{length} {one}" for length in _LENGTHS for one in ContainerType)]
_MEANINGS: dict[Field, Sequence[str]] = {
    Field.LENGTH: _LENGTHS,
    Field.SIZE_TYPE: _CLASSES,
    Field.TYPE: _CLASSES,
    Field.EMPTY: ["full", "empty"],
    Field.STATUS: list(Status),
    Field.AM_PM: ["AM", "PM"],
    Field.WEIGHT_UNIT: list(WeightUnit),
}
_OF_A_CALL = (Field.READY, Field.LEAVES)  # each may be a date and a time, in two columns
_EXAMPLES = 5


class ColumnsPage(QWidget):
    amended = Signal(Profile)

    def __init__(self) -> None:
        super().__init__()
        self._tables: Sequence[Table] = ()
        self.table = Choice({})
        self.holds = Choice(_HOLDS)
        self.grid = ChoiceGrid(("Column", "Read as", "First values"))
        self.table.setAccessibleName("Table")
        self.holds.setAccessibleName("What the table lists")
        top = row((self.table, 3), plain_text.label("lists"), (self.holds, 2))
        top.addStretch(2)
        self.setLayout(column(top, self.grid))
        self.table.chosen.connect(self._show_table)
        self.holds.chosen.connect(self._set_holds)
        self.grid.chosen.connect(self._map)

    def show_tables(self, tables: Sequence[Table]) -> None:
        shown, self._tables = self.table.value, tables
        self.table.withdraw()
        self.table.offer({table.source: table.sheet.name for table in tables})
        self.setEnabled(bool(tables))
        self.show_source(shown)

    def show_source(self, source: str | None) -> None:
        if any(table.source == source for table in self._tables):
            self.table.show_value(source)
        self._show_table()

    def show_file(self, path: str) -> None:
        """The first table of a file or a folder, unless one of its tables is shown."""
        inside = (f"{path}, sheet ", f"{path}{os.sep}")
        its_own = [
            t.source for t in self._tables if t.source == path or t.source.startswith(inside)
        ]
        if its_own and self.table.value not in its_own:
            self.show_source(its_own[0])

    @property
    def _shown(self) -> Table:
        return self._tables[self.table.currentIndex()]

    def _show_table(self) -> None:
        if not self._tables:
            self.grid.show_entries([], [])
            return
        table = self._shown
        self.holds.show_value(table.holds)
        fields = {column: field for field in Field for column in table.columns_of(field)}
        entries = [
            Entry(column.header, "  ·  ".join(column.sample[:_EXAMPLES]), _FIELDS)
            for column in table.all_columns
        ]
        self.grid.show_entries(entries, [fields.get(c, Field.IGNORED) for c in table.all_columns])

    def _set_holds(self, holds: str) -> None:
        self.amended.emit(Profile(tables={self._shown.sheet.name: Holds(holds)}))

    def _map(self, header: str, field: str) -> None:
        """Most fields have one column, so the one that had it gives way."""
        is_shared = field in SHARED or (bool(self._shown.call_times) and field in _OF_A_CALL)
        rival = "" if is_shared else self._shown.header_of(Field(field))
        columns = {rival: Field.IGNORED} if rival else {}
        self.amended.emit(Profile(columns=columns | {header: Field(field)}))


class WordsPage(ChoiceGrid):
    amended = Signal(Profile)

    def __init__(self) -> None:
        super().__init__(("Word", "Means", "Found on"))
        self._kinds: set[str] = set()
        self.chosen.connect(self._map)

    def show_words(self, words: Sequence[ListedWord]) -> None:
        self._kinds = {word.name for word in words if word.field is Field.KIND}
        entries = [Entry(w.name, counted(w.rows, "row"), _titles_for(w.field)) for w in words]
        self.show_entries(entries, [word.meaning for word in words])

    def _map(self, word: str, meaning: str | None) -> None:
        if meaning and word in self._kinds:
            self.amended.emit(Profile(kinds={word: Meaning(meaning)}))
        else:
            self.amended.emit(Profile(words={word: str(meaning)} if meaning else {}))


def _titles_for(field: Field) -> dict[object, str]:
    meanings = _MEANINGS.get(field, ["yes", "no"])
    titles = _KINDS if field is Field.KIND else {m: m[0].upper() + m[1:] for m in meanings}
    return dict([(None, "– choose –"), *titles.items()])
