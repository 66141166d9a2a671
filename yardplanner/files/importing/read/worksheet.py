"""What the reader of each kind of workbook gives: sheets whose cells are text."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from yardplanner.files.importing.cells import tidy_row
from yardplanner.files.importing.limits import require_within_limits
from yardplanner.model.errors import InputError

DAMAGED = "is damaged, or is not a workbook; open it and save it again as XLSX or CSV"
UNWORKED_FORMULA = "#FORMULA?"

_HALF_SECOND = timedelta(seconds=0.5)
_LAST_YEAR_WITHOUT_A_DATE = 1904


class Worksheet(NamedTuple):
    name: str
    rows: list[list[str]]
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()  # by number, from 1


class WorksheetBuilder:
    """For formats that give cell after cell. They can claim any size in a few bytes, so empty
    cells and rows take no room until something follows them, and limits are held as it grows."""

    def __init__(self, name: str, source: str) -> None:
        self.name, self._source = name, source
        self.row = self.column = 0  # where the next cell goes
        self._rows: list[list[str]] = []
        self._cells: list[str] = []
        self._width = 0
        self._hidden: set[int] = set()
        self._merged: dict[int, tuple[str, int]] = {}  # by column: the text, and its last row

    def add(self, text: str, *, repeats: int = 1, across: int = 1, down: int = 1) -> None:
        if down > 1:
            require_within_limits(0, self.column + across, self._source)
            for step in range(across):
                self._merged[self.column + step] = ("" if step else text, self.row + down - 1)
        if text.strip():
            self._put(self.column, text, repeats)
        self.column += max(1, repeats) * max(1, across)

    def skip_merged(self) -> None:
        """Pass the columns that a cell from above covers, where the format leaves them out."""
        while self._merged.get(self.column, ("", -1))[1] >= self.row:
            self.column += 1

    def end_row(self, *, repeats: int = 1, is_hidden: bool = False) -> None:
        self._merged = {n: cell for n, cell in self._merged.items() if cell[1] >= self.row}
        for column, (text, _) in self._merged.items():
            if text and self._cells:  # a cell merged over several rows speaks for each
                self._put(column, text, 1)
        end = self.row + max(1, repeats)
        if self._cells:
            self._width = max(self._width, len(self._cells))
            require_within_limits(end, self._width, self._source, end * self._width)
            self._rows += ([] for _ in range(self.row - len(self._rows)))
            self._rows += [tidy_row(self._cells)] * (end - self.row)
            self._hidden.update(range(self.row + 1, end + 1) if is_hidden else ())
        self.row, self.column, self._cells = end, 0, []

    def finish(self, *, is_hidden: bool = False) -> Worksheet:
        return Worksheet(self.name, padded(self._rows), is_hidden, frozenset(self._hidden))

    def _put(self, column: int, text: str, repeats: int) -> None:
        end = column + max(1, repeats)
        if end > self._width:
            require_within_limits(0, end, self._source)
        self._cells += [""] * (end - len(self._cells))
        self._cells[column:end] = [text] * (end - column)


def padded(rows: list[list[str]]) -> list[list[str]]:
    """In a workbook, a row that ends early has only empty cells left, and was not cut short."""
    width = max(map(len, rows), default=0)
    return [cells + [""] * (width - len(cells)) if cells else cells for cells in rows]


def fill_down(rows: Sequence[list[str]], merged: Iterable[tuple[int, int, int]]) -> None:
    """A cell merged over several rows speaks for each. Each is a column, a first and a last row."""
    for column, top, bottom in merged:
        if top < len(rows) and column < len(rows[top]):
            for cells in rows[top + 1 : bottom + 1]:
                if column < len(cells):
                    cells[column] = cells[column] or rows[top][column]


def cell_text(value: Any) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    elif isinstance(value, date) and value.year <= _LAST_YEAR_WITHOUT_A_DATE:
        value = _past_midnight(value)
    if isinstance(value, timedelta) and 0 <= value.days < 7:
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime) and value.year < date.max.year:
        # A fraction of a day seldom gives a whole second.
        return (value + _HALF_SECOND).isoformat(" ", "seconds")
    return str(value)


def _past_midnight(value: date) -> timedelta | date:
    """A clock time such as 24:00 lands on the first days of a workbook's calendar."""
    zero = datetime(1904, 1, 1) if value.year == 1904 else datetime(1899, 12, 31)
    since = (value if isinstance(value, datetime) else datetime.combine(value, time())) - zero
    return since if 0 <= since.days < 7 else value


def shows_a_time(number_format: str) -> bool:
    """Whether a cell's format has hours, so that a whole day in it is a midnight."""
    unquoted = "".join(number_format.split('"')[::2])
    return ":" in unquoted or "h" in unquoted.lower().rpartition("]")[2]


@contextmanager
def damage_reported(source: str, cause: str = DAMAGED) -> Iterator[None]:
    """Around a library's own work, which can fail in any way on a damaged file."""
    try:
        yield
    except (KeyboardInterrupt, MemoryError, InputError):
        raise
    except BaseException as error:  # a panic in a library's Rust is no Exception
        raise InputError(cause, source) from error
