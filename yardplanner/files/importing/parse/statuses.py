"""Whether a row still stands: a job may be cancelled, and a container may have left."""

import re
from functools import cache

from yardplanner.files.importing.cells import BLANKS, can_read, key
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse import words
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.doubts import is_time
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.vocabulary import NEVER_A_BLOCK, OFF_YARD, Status

HAS_LEFT = "the container has left the yard"

_DIGIT = re.compile(r"\d")
_WORD = re.compile(r"[^\W\d_]\W?[^\W\d_]")  # most positions begin with one letter at most
_FIRST_WORD = re.compile(r"[^\W\d_]+")
_ON_A_CARRIER = re.compile(r"[VTR]-(?=[A-Za-z]{3})")  # a vessel, a truck or a train, and its visit
_CAUSES = {
    Status.CANCELLED: "it is cancelled, or did not show up",
    Status.LEFT: HAS_LEFT,
}


class Statuses:
    def __init__(self, table: Table) -> None:
        self._is_stock, self._cancels_all = (
            table.holds is h for h in (Holds.STOCK, Holds.CANCELLED)
        )
        self._status = cache(_status)
        # A terminal system may write "Cancelled" in place of the kind, or of full and empty.
        self._columns = [
            column
            for field in (Field.STATUS, Field.KIND, Field.EMPTY)
            for column in table.columns_of(field)
            if any(self._ends_a_row(_status(column, word), field) for word in column.distinct)
        ]
        self._flags = table.columns_of(Field.CANCELLED)
        self._here = table.columns_of(Field.IN_YARD) if self._is_stock else []
        self._gone = table.columns_of(Field.HAS_LEFT) if self._is_stock else []
        self._off_yard = places_off_the_yard(table) if self._is_stock else {}

    def leaves_out(self, row: Row) -> bool:
        if self._cancels_all:
            row.leave_out(None, _CAUSES[Status.CANCELLED])
            return True
        for column in self._columns:
            status = self._status(column, row.cell(column))
            if self._ends_a_row(status, Field.STATUS):
                leave_out(row, column, _CAUSES[status])
                return True
        for column in self._flags:
            if row.cell(column).lower() not in BLANKS and row.word(column, is_cancelled):
                row.leave_out(column, _CAUSES[Status.CANCELLED])
                return True
        for column in self._here:
            is_present = row.word(column, words.is_present)
            if is_present is None and row.is_sound and column.sample:
                row.tell(Level.WARNING, column, "the container was taken to be in the yard")
            if is_present is False:
                leave_out(row, column, "the container is not in the yard")
                return True
        for column in self._gone:
            if row.word(column, words.has_left):
                leave_out(row, column, HAS_LEFT)
                return True
        for column, places in self._off_yard.items():
            if row.cell(column) in places:
                row.leave_out(column, "it is no place in the yard's blocks")
                return True
        return False

    def _ends_a_row(self, status: Status, field: Field) -> bool:
        has_left = status is Status.LEFT and self._is_stock and field is Field.STATUS
        return has_left or status is Status.CANCELLED


def leave_out(row: Row, where: Field | TableColumn, cause: str) -> None:
    """Of a container that has gone, whatever a column on its presence says."""
    row.leave_out(where, cause)
    for column in row.table.columns_of(Field.IN_YARD):
        text = row.cell(column)
        if (
            text
            and column.knows(text, words.is_present)
            and column.read_word(text, words.is_present)
        ):
            other = row.findings[0].column
            row.tell(Level.WARNING, column, f"it conflicts with {other}, so the row was left out")


def places_off_the_yard(table: Table) -> dict[TableColumn, set[str]]:
    """Such as `VESSEL`, `Truck 12` and `Workshop`, among the positions or the blocks of a stock.

    A mistyped position is none of them, and neither is a block that happens to be called `RAIL`.
    """
    found = {}
    bay = next((column for column in table.columns_of(Field.BAY) if column.sample), None)
    for column in (*table.columns_of(Field.POSITION), *table.columns_of(Field.BLOCK)):
        if bay:
            placed = {column.of(cells) for cells in column.rows if bay.of(cells).strip("0-")}
        else:
            placed = set(filter(_DIGIT.search, column.distinct))
        doubtful = [text for text in column.distinct if text not in placed or _WORD.match(text)]
        usual = (
            {text for text in placed if _first_word(text) not in OFF_YARD} if doubtful else set()
        )
        blocks, marks = set(map(_first_word, usual)), set(map(_marks, usual))
        elsewhere = set()
        for text in doubtful:
            if (word := _first_word(text)) in OFF_YARD:
                is_a_block = text in placed and _marks(text) in marks and word not in NEVER_A_BLOCK
                elsewhere |= set() if is_a_block else {text}
            elif _ON_A_CARRIER.match(text) or not (
                text in placed or _DIGIT.search(text) or len(key(text)) < 2 or word in blocks
            ):
                elsewhere.add(text)
        if elsewhere and usual - elsewhere:
            found[column] = elsewhere
    return found


def _marks(position: str) -> str:
    return re.sub(r"[^\W_]", "", position)


def _first_word(text: str) -> str:
    return key(match[0]) if (match := _FIRST_WORD.match(text)) else ""


def is_cancelled(text: str) -> bool:
    """Under `Cancelled`: yes or no, the word itself, or the time at which it happened."""
    if can_read(words.status, text):
        return words.status(text) is Status.CANCELLED
    return can_read(is_time, text) or words.is_yes(text)


def _status(column: TableColumn, text: str) -> Status:
    is_known = text and column.knows(text, words.status)
    return column.read_word(text, words.status) if is_known else Status.ACTIVE
