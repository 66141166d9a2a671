"""A sheet as a table: where its header is, what each column holds, and what it lists."""

import re
from collections import Counter
from collections.abc import Mapping

from yardplanner.files.importing.cells import is_number, key
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import HEADER_WITHIN, ZONE, Field, is_core, recognised
from yardplanner.files.importing.parse import doubts, lookalikes, vocabulary
from yardplanner.files.importing.parse.call_columns import CallTime, Event, call_times
from yardplanner.files.importing.parse.cargo_columns import OF_CONTAINERS
from yardplanner.files.importing.parse.column_mapping import ColumnMapping
from yardplanner.files.importing.parse.columns import SAMPLE, TableColumn
from yardplanner.files.importing.parse.profile import Holds, Profile, by_key
from yardplanner.files.importing.parse.stowage import stowage_columns
from yardplanner.files.importing.parse.words import Glossary, kind_named_in
from yardplanner.files.importing.read.sheets import Sheet
from yardplanner.model.words import listed

TIMES = (Field.READY, Field.READY_MIN, Field.DATE)

_SEARCHED_ROWS = 20_000
_PLACES = (Field.BAY, Field.POSITION)
_DATA = re.compile(rf"\d:\d\d|\d[-./]\d\d?[-./]\d|{doubts.ISO_NUMBER.pattern}")


class Table:
    def __init__(self, sheet: Sheet, profile: Profile, holds: Holds | None = None) -> None:
        self.sheet, self.source = sheet, sheet.source
        self.mapped = by_key(profile.columns)
        self.kind_words = vocabulary.KINDS.keys() | by_key(profile.kinds).keys()
        self.header_row, self.first_row = _find_header(sheet.rows, self.mapped)
        self.late_header = _late_header(sheet.rows, self.header_row, self.mapped)
        self.headers = self._name_columns()
        body, glossary = sheet.rows[self.first_row :], Glossary(profile.words)
        self.all_columns = [TableColumn(*one, body, glossary) for one in enumerate(self.headers)]
        self.mapping = ColumnMapping(self.all_columns, self.mapped, self.kind_words, self.source)
        stated = by_key(profile.tables)
        self.holds = holds or stated.get(key(sheet.name)) or self._what_it_holds(stated)
        self.call_times: list[CallTime] = []
        if self.holds is Holds.VESSELS:
            self._find_call_times()
        elif self.lists_jobs:
            self._pass_over_stowage()
        self._suit_columns_to_the_table()
        # The first column of each field, by its index: this is looked up for every cell.
        self.columns = {field: some[0].index for field, some in self.mapping.by_field.items()}

    @property
    def lists_jobs(self) -> bool:
        return self.holds not in (Holds.STOCK, Holds.VESSELS, Holds.IGNORED)

    @property
    def names(self) -> list[str]:
        """Of its sheet and its file, and then its titles."""
        titles = (" ".join(cells) for cells in self.sheet.rows[: self.header_row or 0])
        return [self.sheet.name, self.sheet.file_name, *titles]

    def has(self, *fields: Field) -> bool:
        """Whether it has any of them."""
        return any(field in self.mapping.by_field for field in fields)

    def column_of(self, field: Field) -> TableColumn:
        return self.mapping.by_field[field][0]

    def columns_of(self, field: Field) -> list[TableColumn]:
        return self.mapping.by_field.get(field, [])

    def header_of(self, field: Field) -> str:
        return self.column_of(field).header if self.has(field) else ""

    def _name_columns(self) -> list[str]:
        """Every column gets a name of its own, by which a profile can map it."""
        rows = self.sheet.rows
        if self.header_row is None:
            titles = [""] * max(map(len, rows[:SAMPLE] if any(map(any, rows)) else ()), default=0)
        else:
            titles = rows[self.header_row]
        seen: Counter[str] = Counter()
        names = []
        for number, title in enumerate(titles, 1):
            title = title if key(title) else f"Column {number}"
            seen[key(title)] += 1
            names.append(title if seen[key(title)] == 1 else f"{title} ({seen[key(title)]})")
        return names

    def _what_it_holds(self, stated: Mapping[str, Holds]) -> Holds:
        sheet = self.sheet
        if sheet.is_hidden:
            return Holds.IGNORED
        if key(sheet.file_name) in stated:
            return stated[key(sheet.file_name)]
        if self.late_header:
            return Holds.JOBS  # so that it is reviewed, and not passed over as a cover sheet
        names_containers = self.has(Field.CONTAINER, Field.KIND, *_PLACES) or any(
            not column.mostly(is_number) for column in self.columns_of(Field.COUNT)
        )
        if self.has(Field.VESSEL) and not names_containers and self._has_times_of_calls():
            return Holds.VESSELS
        known = sum(map(is_core, self.mapping.by_field))
        is_a_vessels_list = self.has(Field.CONTAINER) and self.has(
            Field.VESSEL, Field.SEQUENCE, Field.QUAY_CRANE
        )
        if sheet.is_one_of_many and known < 2 and not (is_a_vessels_list or self._has_many_data()):
            return Holds.IGNORED
        if self.has(Field.KIND) and self.has(*TIMES):
            return Holds.JOBS
        for number, name in enumerate(self.names):
            is_a_title = number > 1
            if not is_a_title and self._names_cancellations(name):
                return Holds.CANCELLED
            if kind := kind_named_in(name):
                return Holds(kind.value)
            if _has_any(vocabulary.STOCK_NAMES, name) and not (
                is_a_title and self.has(Field.READY)
            ):
                return Holds.STOCK
        is_stock = self.has(*_PLACES) and not self.has(*TIMES, Field.KIND)
        return Holds.STOCK if is_stock else Holds.JOBS

    def _names_cancellations(self, name: str) -> bool:
        says_which = self.has(Field.STATUS, Field.CANCELLED, *TIMES)
        return not says_which and _has_any(vocabulary.CANCELLATION_NAMES, name)

    def _has_many_data(self) -> bool:
        """A list under strange headers must be asked about, unlike a cover sheet."""
        rows = self.sheet.rows[self.first_row : self.first_row + SAMPLE]
        return sum(sum(map(bool, cells)) > 1 and _is_data(cells) for cells in rows) > 5

    def _has_times_of_calls(self) -> bool:
        return self.has(*TIMES, Field.RATE) or bool(call_times(self.all_columns, self.mapped))

    def _find_call_times(self) -> None:
        self.call_times = call_times(self.all_columns, self.mapped)
        taken = [column for one in self.call_times for column in one.columns]
        rest = [column for column in self.all_columns if column not in taken]
        self.mapping = ColumnMapping(rest, self.mapped, self.kind_words, self.source)
        for field in (Field.READY, Field.LEAVES):
            self.mapping.by_field.pop(field, None)
        for event, columns in self.call_times:
            field = Field.LEAVES if event is Event.DEPARTURE else Field.READY
            self.mapping.by_field.setdefault(field, []).extend(columns)

    def _pass_over_stowage(self) -> None:
        is_a_vessels_list = self.holds in (Holds.OUTBOUND, Holds.DISCHARGE) or (
            self.has(Field.VESSEL)
            and self.has(Field.SEQUENCE, Field.QUAY_CRANE)
            and not self.has(Field.KIND)
        )
        found = stowage_columns(self.all_columns, self.mapped, is_a_vessels_list=is_a_vessels_list)
        if found:
            rest = [column for column in self.all_columns if column not in found]
            self.mapping = ColumnMapping(rest, self.mapped, self.kind_words, self.source)
            cause = f"{listed([column.header for column in found])}: read as places on the vessel"
            self.mapping.say(Level.NOTE, Field.POSITION, f"{cause}, which the yard has no use for")

    def _suit_columns_to_the_table(self) -> None:
        mapping = self.mapping
        if self.holds is Holds.STOCK:
            self._tell_count_from_container()
        elif self.lists_jobs and (count := mapping.first(Field.COUNT)):
            is_a_plural = key(count.header) in ("containers", "units", "boxes")
            mapping.rename(Field.COUNT, Field.CONTAINER if is_a_plural else Field.IGNORED)
            mapping.by_field.pop(Field.IGNORED, None)
        for real_time in (Field.ARRIVED, Field.LEFT):
            if self.lists_jobs and self.has(real_time) and not self.has(*TIMES[:2]):
                mapping.rename(real_time, Field.READY)
        if self.holds is not Holds.IGNORED:
            mapping.take_lookalikes(lookalikes.OF_STOCK if self.holds is Holds.STOCK else ())
            mapping.take_lookalikes(lookalikes.OF_VESSELS_JOBS if self.lists_jobs else ())
            mapping.take_lookalikes(OF_CONTAINERS if self.holds is not Holds.VESSELS else ())
            mapping.take_lookalikes((*lookalikes.OF_VESSELS, *lookalikes.OF_ANY_ROW))

    def _tell_count_from_container(self) -> None:
        """`Containers` may head ids, `Container` counts, and `Qty` the cargo in one container."""
        mapping = self.mapping
        container, count = mapping.first(Field.CONTAINER), mapping.first(Field.COUNT)
        if container and not count:
            if doubts.holds_counts(container):
                mapping.rename(Field.CONTAINER, Field.COUNT)
        elif count and count.mostly(doubts.ISO_NUMBER.match):
            mapping.rename(Field.COUNT, Field.CONTAINER)
        elif count and container and doubts.names_containers(container):
            if set(count.distinct) <= {"1"}:
                mapping.rename(Field.COUNT, Field.CONTAINER)
            elif not mapping.is_stated(count):
                cause = "each row names one container, so this is no count of containers"
                mapping.set_aside(Field.COUNT, cause)


def _has_any(words: tuple[str, ...], name: str) -> bool:
    return any(word in key(name) for word in words)


def _is_data(cells: list[str]) -> bool:
    return any(is_number(cell) or _DATA.search(ZONE.sub("", cell)) for cell in cells)


def _late_header(rows: list[list[str]], found: int | None, mapped: Mapping[str, Field]) -> int:
    """The number of a row that would be the header, were it not too far down; or else 0."""
    if found is not None and recognised(rows[found], mapped) >= 2:
        return 0
    for number, cells in enumerate(rows[HEADER_WITHIN:_SEARCHED_ROWS], HEADER_WITHIN + 1):
        # Text is split by the separator of its first rows, which may be another.
        line = "\t".join(cells)
        if not re.search(r"\d\d", line) and recognised(re.split(r"[\t,;|]", line), mapped) >= 2:
            return number
    return 0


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
