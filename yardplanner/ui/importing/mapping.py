"""The pages on which the planner says what tables, columns and words mean."""

from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from yardplanner.files.importing.build.job_rows import meanings
from yardplanner.files.importing.cells import key
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.profile import Holds, Meaning, Profile
from yardplanner.files.importing.parse.table import Table
from yardplanner.model.shift import Kind
from yardplanner.model.words import counted
from yardplanner.ui.importing.grid import Choice, ChoiceGrid, Entry
from yardplanner.ui.widgets import plain_text

_FIELDS = {
    Field.IGNORED: "– not used –",
    Field.CONTAINER: "Container",
    Field.ID: "Job id",
    Field.KIND: "Kind of job",
    Field.READY: "Ready time",
    Field.DATE: "Date of the ready time",
    Field.READY_MIN: "Ready, minutes from start",
    Field.DUE: "Deadline",
    Field.DUE_MIN: "Deadline, minutes from start",
    Field.POSITION: "Position",
    Field.TO_POSITION: "Target position",
    Field.BLOCK: "Block",
    Field.BAY: "Bay",
    Field.TO_BLOCK: "Target block",
    Field.TO_BAY: "Target bay",
    Field.SIZE_TYPE: "ISO size-type code",
    Field.LENGTH: "Length in feet",
    Field.TYPE: "Type of container",
    Field.REEFER: "Reefer, yes or no",
    Field.HAZARDOUS: "Hazardous, or its class",
    Field.EMPTY: "Full or empty",
    Field.TRUCK: "Truck",
    Field.AFTER: "After job",
    Field.NOTE: "Note",
    Field.COUNT: "Count of containers in stock",
}
_HOLDS = {
    Holds.JOBS: "jobs of any kind",
    **{Holds(kind.value): f"{kind} jobs" for kind in Kind},
    Holds.STOCK: "the opening stock",
    Holds.IGNORED: "nothing to import",
}
_MEANINGS = {
    None: "– choose –",
    Meaning.INBOUND: "Inbound: truck to yard",
    Meaning.RELAY: "Relay: across the block",
    Meaning.OUTBOUND: "Outbound: yard to vessel",
    Meaning.DISCHARGE: "Discharge: vessel to yard",
    Meaning.DELIVERY: "Delivery: yard to truck",
    Meaning.IGNORED: "Leave these rows out",
}
_EXAMPLES = 5


class ColumnsPage(QWidget):
    amended = Signal(Profile)

    def __init__(self) -> None:
        super().__init__()
        self._tables: Sequence[Table] = ()
        self.table = Choice({})
        self.holds = Choice(_HOLDS)
        self.grid = ChoiceGrid(("Column", "Read as", "First values"), _FIELDS)
        self.table.setAccessibleName("Table")
        self.holds.setAccessibleName("What the table lists")
        top = QHBoxLayout()
        top.addWidget(self.table, 3)
        top.addWidget(plain_text.label("lists"))
        top.addWidget(self.holds, 2)
        top.addStretch(2)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.grid)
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

    @property
    def _shown(self) -> Table:
        return self._tables[self.table.currentIndex()]

    def _show_table(self) -> None:
        if not self._tables:
            self.grid.show_entries([], [])
            return
        table = self._shown
        self.holds.show_value(table.holds)
        fields = {column: field for field, column in table.columns.items()}
        entries = [
            Entry(header, "  ·  ".join(islice(table.values(column, 500), _EXAMPLES)))
            for column, header in enumerate(table.headers)
        ]
        self.grid.show_entries(entries, [fields.get(n, Field.IGNORED) for n in range(len(entries))])

    def _set_holds(self, holds: str) -> None:
        self.amended.emit(Profile(tables={self._shown.sheet.name: Holds(holds)}))

    def _map(self, header: str, field: str) -> None:
        """A field has one column, so the one that had it gives way."""
        rival = self._shown.header_of(Field(field))
        columns = {rival: Field.IGNORED} if rival else {}
        self.amended.emit(Profile(columns=columns | {header: Field(field)}))


class WordsPage(ChoiceGrid):
    amended = Signal(Profile)

    def __init__(self) -> None:
        super().__init__(("Word for a kind of job", "Means", "Found on"), _MEANINGS)
        self.chosen.connect(self._map)

    def show_words(self, words: Sequence[tuple[str, int]], profile: Profile) -> None:
        known = meanings(profile)
        entries = [Entry(word, counted(count, "row")) for word, count in words]
        self.show_entries(entries, [known.get(key(word)) for word, _ in words])

    def _map(self, word: str, meaning: str | None) -> None:
        self.amended.emit(Profile(kinds={word: Meaning(meaning)} if meaning else {}))
