"""Whether a row still stands: a job may be cancelled, and a container may have left."""

from functools import cache

from yardplanner.files.importing.cells import BLANKS, can_read
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse import words
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.doubts import is_time
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.vocabulary import Status

HAS_LEFT = "the container has left the yard"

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

    def leaves_out(self, row: Row) -> bool:
        if self._cancels_all:
            row.leave_out(None, _CAUSES[Status.CANCELLED])
            return True
        for column in self._columns:
            status = self._status(column, row.cell(column))
            if self._ends_a_row(status, Field.STATUS):
                row.leave_out(column, _CAUSES[status])
                return True
        for column in self._flags:
            if row.cell(column).lower() not in BLANKS and row.word(column, is_cancelled):
                row.leave_out(column, _CAUSES[Status.CANCELLED])
                return True
        return False

    def _ends_a_row(self, status: Status, field: Field) -> bool:
        has_left = status is Status.LEFT and self._is_stock and field is Field.STATUS
        return has_left or status is Status.CANCELLED


def is_cancelled(text: str) -> bool:
    """Under `Cancelled`: yes or no, the word itself, or the time at which it happened."""
    if can_read(words.status, text):
        return words.status(text) is Status.CANCELLED
    return can_read(is_time, text) or words.is_yes(text)


def _status(column: TableColumn, text: str) -> Status:
    is_known = text and column.knows(text, words.status)
    return column.read_word(text, words.status) if is_known else Status.ACTIVE
