"""Rows and columns of text over typed values. Text that cannot be read is kept, with the cause."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, Generic, NamedTuple, TypeVar

from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift

R = TypeVar("R")
Cell = tuple[int, int]


class DraftTable(ABC):
    def __init__(self, title: str, noun: str) -> None:
        self.title, self.noun = title, noun
        self.unread: dict[Cell, tuple[str, str]] = {}  # the text, and why it was not read

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def headings(self) -> list[str]: ...

    @abstractmethod
    def cell_name(self, row: int, column: int) -> str: ...

    @abstractmethod
    def add(self) -> None:
        """Put a new row at the end."""

    @abstractmethod
    def find(self, wanted: str) -> int | None:
        """The first row with a name, a note or a position that holds this lower-case text."""

    @abstractmethod
    def _show(self, row: int, column: int) -> str: ...

    @abstractmethod
    def _read(self, row: int, column: int, text: str) -> None: ...

    @abstractmethod
    def _keep(self, rows: list[int]) -> None: ...

    @abstractmethod
    def contents(self) -> Any:
        """A copy of the values, for `restore` to take back."""

    @abstractmethod
    def restore(self, contents: Any) -> None: ...

    def applies(self, column: int) -> bool:
        """Whether a column means anything in this kind of yard."""
        return True

    def choices(self, column: int) -> Sequence[str]:
        """Texts to offer in a column."""
        return ()

    def meaning(self, column: int) -> str:
        return ""

    def text(self, row: int, column: int) -> str:
        unread = self.unread.get((row, column))
        return unread[0] if unread else self._show(row, column)

    def type_in(self, row: int, column: int, text: str) -> None:
        self.unread.pop((row, column), None)
        if text != self._show(row, column):
            try:
                self._read(row, column, text.strip())
            except InputError as error:
                self.unread[row, column] = text, str(error)

    def remove(self, rows: Collection[int]) -> None:
        gone = set(rows)
        kept = [row for row in range(len(self)) if row not in gone]
        self._keep(kept)
        self.unread = {
            (bisect_left(kept, row), column): unread
            for (row, column), unread in self.unread.items()
            if row not in gone
        }

    def causes(self) -> Iterator[tuple[Cell, str]]:
        """What is wrong that the shift itself would not show."""
        return ((cell, cause) for cell, (_, cause) in sorted(self.unread.items()))


class FormField(NamedTuple):
    name: str  # of the record's attribute
    heading: str
    meaning: str
    read: Callable[[str, Shift], Any] = lambda text, _: text
    show: Callable[[Any, Shift], str] = lambda value, _: str(value)
    choices: Callable[[Shift], Iterable[object]] = lambda _: ()
    is_optional: bool = False  # an empty cell is None
    needs_stacks: bool = False
    none_text: str = ""  # what is shown for None
    # In place of `show` and `read`, for a value whose spelling depends on the rest of its record.
    show_record: Callable[[Any, Shift], str] | None = None
    read_into: Callable[[str, Any, Shift], Any] | None = None


class Records(DraftTable, Generic[R]):
    """One row to a dataclass. `outline` gives the shift that times and blocks are read against."""

    def __init__(
        self,
        title: str,
        noun: str,
        fields: Sequence[FormField],
        records: Iterable[R],
        outline: Callable[[], Shift],
        new: Callable[[], R] | None = None,
    ) -> None:
        super().__init__(title, noun)
        self.fields, self.records = fields, list(records)
        self._outline, self._new = outline, new

    def __len__(self) -> int:
        return len(self.records)

    def headings(self) -> list[str]:
        return [field.heading for field in self.fields]

    def cell_name(self, row: int, column: int) -> str:
        heading = self.fields[column].heading
        return f"{self.title}, row {row + 1}, {heading}" if self._new else heading

    def column_of(self, name: str) -> int:
        return [field.name for field in self.fields].index(name)

    def choices(self, column: int) -> Sequence[str]:
        return [str(choice) for choice in self.fields[column].choices(self._outline())]

    def contents(self) -> list[R]:
        return list(self.records)

    def restore(self, contents: list[R]) -> None:
        self.records = list(contents)

    def applies(self, column: int) -> bool:
        return self._outline().layout.has_stacks or not self.fields[column].needs_stacks

    def meaning(self, column: int) -> str:
        return self.fields[column].meaning

    def add(self) -> None:
        if self._new:
            self.records.append(self._new())

    def find(self, wanted: str) -> int | None:
        values_of = attrgetter(*(field.name for field in self.fields))
        for row, values in enumerate(map(values_of, self.records)):
            if any(isinstance(value, str) and wanted in value.casefold() for value in values):
                return row
        place_of = self._outline().layout.notation.place_of
        for row, record in enumerate(self.records):
            if isinstance(record, Container) and place_of(record).casefold().startswith(wanted):
                return row
        return None

    def _show(self, row: int, column: int) -> str:
        field = self.fields[column]
        value = getattr(self.records[row], field.name)
        if value is not None and field.show_record:
            return field.show_record(self.records[row], self._outline())
        return field.none_text if value is None else field.show(value, self._outline())

    def _read(self, row: int, column: int, text: str) -> None:
        field = self.fields[column]
        record: Any = self.records[row]
        is_blank = field.is_optional and not text
        if field.read_into and not is_blank:
            self.records[row] = field.read_into(text, record, self._outline())
            return
        value = None if is_blank else field.read(text, self._outline())
        self.records[row] = replace(record, **{field.name: value})

    def _keep(self, rows: list[int]) -> None:
        self.records = [self.records[row] for row in rows]
