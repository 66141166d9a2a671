"""A table's rows. Each keeps what is wrong with it, so that one pass finds all there is."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from yardplanner.files.importing.cells import BLANKS, SPREADSHEET_ERROR, key
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import STACK_FIELDS, Field, is_core, recognised
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.substances import further_substances
from yardplanner.files.importing.parse.table import TIMES, Table
from yardplanner.files.importing.parse.vocabulary import KINDS
from yardplanner.files.importing.progress import Listener, paced

T = TypeVar("T")
Where = Field | TableColumn | None  # a cell of the row, or the row as a whole

_DIGIT = re.compile(r"\d")
_FOOTER = re.compile(
    r"(# |\w+ total$|\W{0,9}((sub|grand )?totals?|sum|summe|gesamt|count|page \d+|end of"
    r"|printed|generated|exported|\d+ (rows?|records?|containers|jobs))\b(?!-))",
    re.IGNORECASE,
)
_UNIT = re.compile(
    r"|\W+|\(.*\)|\[.*\]|ft|feet|min|kgs?|t|tonnes|lbs?|teu|(yyyy|dd|mm|hh)\W.*", re.IGNORECASE
)


class Row:
    __slots__ = ("cells", "continued", "findings", "is_sound", "number", "table")

    def __init__(self, table: Table, number: int, cells: list[str]) -> None:
        self.table, self.number, self.cells = table, number, cells
        self.findings: tuple[Finding, ...] = ()
        self.is_sound = True
        self.continued: tuple[Row, ...] = ()  # on rows with its further dangerous substances

    def __str__(self) -> str:
        return f"row {self.number} of {self.table.sheet.name}"

    def text(self, field: Field) -> str:
        column = self.table.columns.get(field)
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def cell(self, column: TableColumn) -> str:
        return self.cells[column.index] if column.index < len(self.cells) else ""

    def joined(self, field: Field) -> str:
        """The text of all the columns that share a field."""
        if field not in self.table.columns:
            return ""
        cells = map(self.cell, self.table.columns_of(field))
        return "; ".join(cell for cell in cells if cell.lower() not in BLANKS)

    def is_filled(self, field: Field) -> bool:
        return field in self.table.columns and self.text(field).lower() not in BLANKS

    def get(self, field: Field, convert: Callable[[str], T], needed: str = "") -> T | None:
        """None for a blank cell or a bad one. A blank is bad if there is a cause in `needed`."""
        column = self.table.columns.get(field)
        text = self.cells[column] if column is not None and column < len(self.cells) else ""
        if not text or text.lower() in BLANKS:
            if needed:
                self.reject(field, needed)
            return None
        return self._converted(field, text, convert)

    def get_in(self, column: TableColumn, convert: Callable[[str], T]) -> T | None:
        """As `get`, for one of the columns that share a field."""
        text = self.cell(column)
        return None if text.lower() in BLANKS else self._converted(column, text, convert)

    def word(self, where: Field | TableColumn, convert: Callable[[str], T]) -> T | None:
        """As `get`, for a word that the planner can map."""
        if isinstance(where, Field) and where not in self.table.columns:
            return None
        column = self.table.column_of(where) if isinstance(where, Field) else where
        if (text := self.cell(column)).lower() in BLANKS:
            return None
        return self._converted(column, text, lambda word: column.read_word(word, convert), "words")

    @contextmanager
    def lenient(self) -> Iterator[None]:
        """Within this, a bad cell is passed over with a warning, and does not reject the row."""
        before, was_sound = len(self.findings), self.is_sound
        yield
        if len(self.findings) > before:
            passed_over = (
                one._replace(level=Level.WARNING, cause=f"{one.cause}, so it is not used")
                for one in self.findings[before:]
            )
            self.findings, self.is_sound = (*self.findings[:before], *passed_over), was_sound

    def adopt(self, other: "Row") -> None:
        """Take over what is wrong with a row that continues it."""
        self.findings, other.findings = self.findings + other.findings, ()
        self.is_sound = self.is_sound and other.is_sound

    def reject(self, where: Where, cause: str, setting: str = "") -> None:
        self.is_sound = False
        self.tell(Level.REJECTED, where, cause, setting)

    def leave_out(self, where: Where, cause: str, setting: str = "") -> None:
        """Whatever else is wrong with a row that is not wanted does not matter."""
        self.is_sound, self.findings = False, ()
        self.tell(Level.LEFT_OUT, where, cause, setting)

    def tell(self, level: Level, where: Where, cause: str, setting: str = "") -> None:
        if isinstance(where, TableColumn):
            header, value = where.header, self.cell(where)
        else:
            header, value = (self.table.header_of(where), self.text(where)) if where else ("", "")
        source = self.table.source
        self.findings += (Finding(level, cause, source, self.number, header, value, setting),)

    def _converted(
        self, where: Where, text: str, convert: Callable[[str], T], setting: str = ""
    ) -> T | None:
        if text[0] == "#" and SPREADSHEET_ERROR.fullmatch(text):
            self.reject(where, "the spreadsheet has an error here, or an unworked formula")
            return None
        try:
            return convert(text)
        except ValueError as error:
            self.reject(where, str(error), setting)
            return None


def rows_of(
    table: Table, findings: list[Finding], progress: Listener, *, skip_hidden: bool = False
) -> Iterator[Row]:
    """The rows that hold data. Any other that is not empty is named in `findings`."""
    rows, width = table.sheet.rows, len(table.headers)
    usual = Counter(map(len, filter(any, rows[table.first_row :]))).most_common(1)
    needed = (column for field, column in table.columns.items() if field not in STACK_FIELDS)
    full = min(max(needed, default=0) + 1, usual[0][0] if usual else 0)
    first_of = further_substances(table)
    continued: dict[int, list[Row]] = {}
    for index, first in first_of.items():
        continued.setdefault(first, []).append(Row(table, index + 1, rows[index]))
    for index, cells in paced(enumerate(rows), len(rows), progress):
        if index == table.header_row or not any(cells):
            continue
        if index in first_of:
            cause = f"taken as another substance in the container of row {first_of[index] + 1}"
            findings.append(Finding(Level.NOTE, cause, table.source, index + 1))
            continue
        if aside := _other_than_data(table, index, cells):
            line = ", ".join(filter(None, cells))
            level, what = aside
            findings.append(Finding(level, f"{what}: {line[:80]}", table.source, index + 1))
            continue
        if skip_hidden and index + 1 in table.sheet.hidden_rows:
            findings.append(Finding(Level.LEFT_OUT, "it is hidden", table.source, index + 1))
            continue
        row = Row(table, index + 1, cells)
        if index in continued:
            row.continued = tuple(continued[index])
        if any(cells[width:]):
            row.reject(
                None, f"it has more cells than the header's {width}: {', '.join(cells)[:200]}"
            )
        elif len(cells) < full:
            cause = f"it ends before {table.headers[len(cells)]}; was it cut short?"
            row.tell(Level.WARNING, None, cause)
        yield row


def _other_than_data(table: Table, index: int, cells: list[str]) -> tuple[Level, str] | None:
    if index < table.first_row:
        return _above_the_header(Row(table, index + 1, cells))
    first = next(filter(None, cells))
    if _FOOTER.match(first) and not _has_a_job(Row(table, 0, cells), first):
        return Level.NOTE, "taken as a total or a remark"
    if first[-1].isdigit():
        return None
    if table.header_row is not None and key(first) in map(key, table.headers):
        if cells == table.sheet.rows[table.header_row]:
            return Level.NOTE, "taken as the header again"
        if recognised(cells, table.mapped) >= 2:
            return Level.PROBLEM, "another table starts here, and needs a sheet of its own"
    if not any(map(str.isalnum, "".join(cells))):
        return Level.NOTE, "taken as a rule"
    if index == table.first_row and all(map(_UNIT.fullmatch, cells)):
        return Level.NOTE, "taken as units"
    return None


def _has_a_job(row: Row, first: str) -> bool:
    """A job's row, too, may begin like a footer: with the haulier `Total Transport`, say."""
    kind, label = row.text(Field.KIND), row.text(Field.CONTAINER) or row.text(Field.ID)
    if kind.isalpha() or key(kind) in row.table.kind_words:
        return True
    return label not in ("", first) and any(map(row.is_filled, TIMES))


def _above_the_header(row: Row) -> tuple[Level, str]:
    with_digits = sum(bool(_DIGIT.search(cell)) for cell in row.cells)
    if with_digits and key(row.text(Field.KIND)) in KINDS:
        return Level.REJECTED, "it is above the header"
    if with_digits > 1 and sum(map(bool, row.cells)) >= max(
        3, sum(map(is_core, row.table.columns)) / 2
    ):
        return Level.WARNING, "not read, as it is above the header"
    return Level.NOTE, "taken as a title"
