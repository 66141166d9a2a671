"""A sheet as a table: where its header is, what each column holds, and what it lists."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from functools import partial
from itertools import islice

from yardplanner.files.importing.cells import BLANKS, is_number, key
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import HEADER_WITHIN, ZONE, Field, field_of, recognised
from yardplanner.files.importing.parse.iso6346 import size_type
from yardplanner.files.importing.parse.moments import read_moment
from yardplanner.files.importing.parse.profile import Holds, Profile, by_key
from yardplanner.files.importing.parse.vocabulary import (
    EMPTY_OR_FULL,
    KINDS,
    container_type,
    kind_named_in,
    names_stock,
)
from yardplanner.files.importing.read.sheets import Sheet
from yardplanner.model.words import listed

TIMES = (Field.READY, Field.READY_MIN, Field.DATE)
_PLACES = (Field.BAY, Field.POSITION)
_ISO_NUMBER = re.compile(r"^[A-Za-z]{4} ?\d{6}")
_DATA = re.compile(rf"\d:\d\d|\d[-./]\d\d?[-./]\d|{_ISO_NUMBER.pattern}")
_SAMPLE = 200


class Table:
    def __init__(self, sheet: Sheet, profile: Profile, holds: Holds | None = None) -> None:
        self.sheet, self.source = sheet, sheet.source
        self.mapped = by_key(profile.columns)
        self.kind_words = KINDS.keys() | by_key(profile.kinds).keys()
        self.header_row, self.first_row = _find_header(sheet.rows, self.mapped)
        self.headers = self._name_columns()
        self.columns: dict[Field, int] = {}
        self._rivalries: list[Finding] = []
        self._map_columns()
        stated = by_key(profile.tables)
        self.holds = holds or stated.get(key(sheet.name)) or self._what_it_holds(stated)
        self._tell_count_from_container()

    @property
    def lists_jobs(self) -> bool:
        return self.holds not in (Holds.STOCK, Holds.IGNORED)

    def has(self, *fields: Field) -> bool:
        """Whether it has any of them."""
        return any(field in self.columns for field in fields)

    def header_of(self, field: Field) -> str:
        return self.headers[self.columns[field]] if field in self.columns else ""

    def values(self, column: int, within: int | None = None) -> Iterator[str]:
        """The filled cells of a column, in all rows or `within` the first so many."""
        for cells in islice(self.sheet.rows, self.first_row, within and self.first_row + within):
            if column < len(cells) and cells[column].lower() not in BLANKS:
                yield cells[column]

    def review(self) -> list[Finding]:
        """How the table was understood, and what it lacks."""
        if self.holds is Holds.IGNORED:
            cause = "not used: it was not recognised as jobs or stock, or is set to be ignored"
            cause = "not used: the sheet is hidden" if self.sheet.is_hidden else cause
            return [Finding(Level.WARNING, cause, self.source, setting="tables")]
        if not self.headers:
            return [Finding(Level.PROBLEM, "it is empty", self.source)]
        found = [*self.sheet.findings, *self._rivalries]
        for what in self._lacks():
            cause = f"no column was recognised as {what}; it has {listed(self.headers, 20)}"
            found.append(Finding(Level.PROBLEM, cause, self.source, setting="columns"))
        if not any(map(any, islice(self.sheet.rows, self.first_row, None))):
            found.append(Finding(Level.WARNING, "it has no rows", self.source))
        elif self.holds is not Holds.JOBS:
            form = "a count for each bay" if self.has(Field.COUNT) else "one container to a row"
            what = f"{self.holds} jobs" if self.lists_jobs else f"the opening stock, {form}"
            found.append(Finding(Level.NOTE, f"read as {what}", self.source))
        return [*found, *self._unused()]

    def _unused(self) -> Iterator[Finding]:
        unused = {
            column: header
            for column, header in enumerate(self.headers)
            if column not in self.columns.values() and any(self.values(column))
        }
        if unused:
            cause = f"columns not used: {listed(list(unused.values()), 30)}"
            yield Finding(Level.NOTE, cause, self.source)
        if not self.lists_jobs or self.has(Field.TYPE, Field.SIZE_TYPE):
            return
        # Otherwise a reefer would pass for a dry 40-footer, with only the note to show it.
        for column, header in unused.items():
            if key(header) in self.mapped or self._mostly(column, is_number):
                continue
            for field, read in ((Field.TYPE, container_type), (Field.SIZE_TYPE, size_type)):
                if self._mostly(column, read):
                    cause = f"{header} was not used, but looks like each container's {field}"
                    yield Finding(Level.WARNING, cause, self.source, setting="columns")

    def _lacks(self) -> Iterator[str]:
        if self.holds is Holds.STOCK:
            if not (self.has(Field.POSITION) or (self.has(Field.BLOCK) and self.has(Field.BAY))):
                yield "the position, or the block and the bay"
            if not self.has(Field.COUNT, Field.CONTAINER, Field.ID):
                yield "the container, or the count of containers"
            return
        if not self.has(Field.CONTAINER, Field.ID):
            yield "the container"
        if not self.has(*TIMES):
            yield "the time at which a job is ready"
        if self.holds is Holds.JOBS and not self.has(Field.KIND):
            yield "the kind of job, nor does the table's name tell it"

    def _name_columns(self) -> list[str]:
        """Every column gets a name of its own, by which a profile can map it."""
        rows = self.sheet.rows
        if self.header_row is None:
            titles = [""] * max(map(len, rows[:_SAMPLE] if any(map(any, rows)) else ()), default=0)
        else:
            titles = rows[self.header_row]
        seen: Counter[str] = Counter()
        names = []
        for number, title in enumerate(titles, 1):
            title = title if key(title) else f"Column {number}"
            seen[key(title)] += 1
            names.append(title if seen[key(title)] == 1 else f"{title} ({seen[key(title)]})")
        return names

    def _map_columns(self) -> None:
        claims = []
        for column, header in enumerate(self.headers):
            if (found := field_of(header, self.mapped)) and found[0] is not Field.IGNORED:
                field, rank = found
                meant = field if rank < 0 else self._by_content(field, column)
                if meant is not Field.IGNORED:
                    is_blank = not any(self.values(column))
                    claims.append((rank >= 0, is_blank, meant is not field, rank, column, meant))
        strengths = {}
        for *strength, column, field in sorted(claims):
            if field not in self.columns:
                self.columns[field], strengths[field] = column, strength
            elif not strength[1] and [*self.values(column)] != [*self.values(self.columns[field])]:
                self._rivalries.append(self._rivalry(field, column, strength == strengths[field]))

    def _rivalry(self, field: Field, column: int, is_a_tie: bool) -> Finding:
        first, second = self.header_of(field), self.headers[column]
        pair = (column, self.columns[field])
        if field is Field.DUE and all(
            any(self._mostly(one, test) for one in pair) for test in (_is_date, _is_clock_time)
        ):
            cause = f"{first} and {second} split the deadline; join them, or say which to ignore"
            return Finding(Level.PROBLEM, cause, self.source, setting="columns")
        cause = f"both {first} and {second} could be {field}; "
        cause += "say which to ignore" if is_a_tie else f"{first} was used"
        level = Level.PROBLEM if is_a_tie else Level.WARNING
        return Finding(level, cause, self.source, setting="columns")

    def _mostly(self, column: int, test: Callable[[str], object]) -> bool:
        """Whether most of a column's first values pass a test, or can be read by it."""
        sample = list(islice(self.values(column), _SAMPLE))
        return sum(_passes(test, value) for value in sample) > len(sample) / 2

    def _by_content(self, field: Field, column: int) -> Field:
        """`Type`, `Size`, `Job` and their like mean different things to different terminals."""
        mostly = partial(self._mostly, column)
        if field is Field.READY and mostly(_is_date):
            return Field.DATE
        if field is Field.TYPE and mostly(lambda value: key(value) in self.kind_words):
            return Field.KIND
        if field in (Field.TYPE, Field.LENGTH) and mostly(size_type):
            return Field.SIZE_TYPE
        header = key(self.headers[column])
        if (
            (header == "status" and not mostly(lambda value: key(value) in EMPTY_OR_FULL))
            or (header == "imo" and mostly(lambda value: len(value) == 7))  # a vessel's number
            or (header in ("slot", "pos") and mostly(is_number) and "bay" in map(key, self.headers))
        ):
            return Field.IGNORED
        if header in ("job", "move", "task"):
            return Field.ID if mostly(lambda value: re.search(r"\d", value)) else field
        return field

    def _tell_count_from_container(self) -> None:
        """`Containers` may head the ids in any table, and `Container` the counts of a stock."""
        if self.lists_jobs and Field.COUNT in self.columns:
            column = self.columns.pop(Field.COUNT)
            if key(self.headers[column]) in ("containers", "units", "boxes"):
                self.columns.setdefault(Field.CONTAINER, column)
        elif self.holds is Holds.STOCK and self.has(Field.CONTAINER) and not self.has(Field.COUNT):
            sample = list(self.values(self.columns[Field.CONTAINER], _SAMPLE))
            is_small = all(is_number(value) and len(value) < 5 for value in sample)
            if is_small and len(set(sample)) < 0.75 * len(sample):
                self.columns[Field.COUNT] = self.columns.pop(Field.CONTAINER)
        elif self.has(Field.COUNT) and self._mostly(self.columns[Field.COUNT], _ISO_NUMBER.match):
            self.columns.setdefault(Field.CONTAINER, self.columns.pop(Field.COUNT))

    def _what_it_holds(self, stated: Mapping[str, Holds]) -> Holds:
        sheet = self.sheet
        if sheet.is_hidden:
            return Holds.IGNORED
        if key(sheet.file_name) in stated:
            return stated[key(sheet.file_name)]
        if sheet.is_one_of_many and len(self.columns) < 2 and not self._has_many_data():
            return Holds.IGNORED
        if self.has(Field.KIND) and self.has(*TIMES):
            return Holds.JOBS
        titles = (" ".join(cells) for cells in sheet.rows[: self.header_row or 0])
        names = (sheet.name, sheet.file_name)
        for name in (*names, *titles):
            if kind := kind_named_in(name):
                return Holds(kind.value)
            if names_stock(name) and (name in names or not self.has(Field.READY)):
                return Holds.STOCK
        is_stock = self.has(*_PLACES) and not self.has(*TIMES, Field.KIND)
        return Holds.STOCK if is_stock else Holds.JOBS

    def _has_many_data(self) -> bool:
        """A list under strange headers must be asked about, unlike a cover sheet."""
        rows = self.sheet.rows[self.first_row : self.first_row + _SAMPLE]
        return sum(sum(map(bool, cells)) > 1 and _is_data(cells) for cells in rows) > 5


def _is_data(cells: list[str]) -> bool:
    return any(is_number(cell) or _DATA.search(ZONE.sub("", cell)) for cell in cells)


def _find_header(rows: list[list[str]], mapped: Mapping[str, Field]) -> tuple[int | None, int]:
    """The index of the header, if there is one, and of the first row below it."""
    top = rows[:HEADER_WITHIN]
    merits = [recognised(cells, mapped) - 2 * _is_data(cells) for cells in top]
    if max(merits, default=0) >= 2:
        best = merits.index(max(merits))
        return best, best + 1
    widths = [sum(map(bool, cells)) for cells in top]
    for index, width in enumerate(widths):
        if width > max(widths) / 2 and not _is_data(top[index]):
            return index, index + 1
        if width > max(widths) / 2:
            break
    return None, 0


def _is_date(text: str) -> bool:
    return read_moment(text, date.today()).seconds is None


def _is_clock_time(text: str) -> bool:
    return read_moment(text, date.today()).day is None


def _passes(test: Callable[[str], object], text: str) -> bool:
    try:
        return bool(test(text))
    except ValueError:
        return False
