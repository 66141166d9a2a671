"""A row's times. What a bare number means is settled by its whole column."""

import re
from collections.abc import Callable
from datetime import date
from functools import lru_cache

from yardplanner.files.importing.cells import can_read, is_number, number
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import ZONE, Field, counts_minutes
from yardplanner.files.importing.parse import words
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.moments import DAY_S, Moment, read_moment, usual_moment
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import TIMES, Table
from yardplanner.files.importing.parse.table_review import Use
from yardplanner.files.importing.parse.windows import (
    are_offsets,
    may_be_offsets,
    read_window,
    window_between,
)

When = Moment | float  # or minutes from the start of the shift

_NO_TIME = "the row has no time"
_NO_CLOCKS = (Field.DATE, Field.READY_MIN, Field.DUE_MIN)
_HALF_DAY_S = DAY_S // 2
_HOURS_AND_MINUTES = re.compile(r"(?:[01]?\d|2[0-4])[0-5]\d|[0-5]?\d")
_DOTTED_CLOCK = re.compile(r"(?:[01]?\d|2[0-4])\.[0-5]\d")
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


class TimeColumns:
    def __init__(self, table: Table, near: date, horizon_min: float, use: Use) -> None:
        self.findings: list[Finding] = []
        self._table, self._near, self._horizon_min = table, near, horizon_min
        if table.holds is Holds.STOCK:
            fields = [Field.LEFT, Field.LEAVES]
        else:
            fields = [*TIMES, Field.READY_UNTIL, Field.DUE, Field.DUE_MIN]
            fields += [Field.ARRIVED] * use.is_changes_only
            fields += [Field.LEAVES] * (use.keeps_stacks or table.holds is Holds.VESSELS)
        self._of_column = {
            column: lru_cache(maxsize=4096)(self._reader(field, column))
            for field in fields
            for column in table.columns_of(field)
        }
        self._readers = {f: self._of_column[table.column_of(f)] for f in fields if table.has(f)}
        self._halves = self._halves_of_the_day()

    def ready_column(self, row: Row) -> Field:
        """In a log of changes, the real time goes before the listed one."""
        has = self._readers
        if Field.ARRIVED in has and row.is_filled(Field.ARRIVED):
            return Field.ARRIVED
        if Field.READY in has and (Field.READY_MIN not in has or row.is_filled(Field.READY)):
            return Field.READY
        return Field.READY_MIN if Field.READY_MIN in has else Field.DATE

    def ready(self, row: Row, field: Field) -> When | None:
        if field not in self._readers:
            row.reject(None, _NO_TIME)
            return None
        when = self._read(row, field, _NO_TIME)
        if not isinstance(when, Moment):
            return when
        if when.day is None and Field.DATE in self._readers:
            dated = row.get(Field.DATE, self._readers[Field.DATE])
            if isinstance(dated, Moment) and dated.day:
                when = when._replace(day=dated.day)
            elif dated is not None:
                row.reject(Field.DATE, "it is not a date")
        if when.seconds is None:
            row.reject(field, "it is a date without a time of day")
            return None
        if field is Field.READY and Field.READY_UNTIL in self._readers:
            return self._until(row, when)
        return when

    def due(self, row: Row) -> When | None:
        if Field.DUE not in self._readers and Field.DUE_MIN not in self._readers:
            return None
        field = due_column(row)
        when = self._read(row, field) if field in self._readers else None
        if isinstance(when, Moment) and when.seconds is None:
            row.tell(Level.NOTE, field, "taken as the end of that day")
        return _end_of(when)

    def end_of(self, row: Row, field: Field) -> When | None:
        """A time, or the end of a day or a window."""
        return _end_of(self._read(row, field)) if field in self._readers else None

    def moment_in(self, row: Row, column: TableColumn) -> When | None:
        """For one of the columns that share a field, as a schedule's do."""
        return self._in_its_half(row, column, row.get_in(column, self._of_column[column]))

    def _read(self, row: Row, field: Field, needed: str = "") -> When | None:
        when = row.get(field, self._readers[field], needed)
        return self._in_its_half(row, self._table.column_of(field), when) if self._halves else when

    def _in_its_half(self, row: Row, clock: TableColumn, when: When | None) -> When | None:
        column = self._halves.get(clock)
        if column is None or not isinstance(when, Moment) or when.seconds is None:
            return when
        is_afternoon = row.word(column, words.is_afternoon)
        if when.has_am_or_pm or (is_afternoon is None and not row.is_sound):
            return when
        if is_afternoon is None:
            row.reject(column, "the time needs its AM or PM")
        seconds = when.seconds % _HALF_DAY_S + _HALF_DAY_S * bool(is_afternoon)
        return when._replace(seconds=seconds, has_am_or_pm=True)

    def _until(self, row: Row, start: Moment) -> Moment:
        end = self._read(row, Field.READY_UNTIL)
        if not isinstance(end, Moment) or end.seconds is None:
            return start
        try:
            return window_between(start._replace(has_am_or_pm=True), end)._replace(
                has_am_or_pm=start.has_am_or_pm
            )
        except ValueError as error:
            row.reject(Field.READY_UNTIL, str(error))
            return start

    def _halves_of_the_day(self) -> dict[TableColumn, TableColumn]:
        """Each column of AM and PM goes with the nearest time, unless that runs past 12:59."""
        table, found = self._table, {}
        fields = [field for field in self._readers if field not in _NO_CLOCKS]
        if Field.READY not in fields and Field.DATE in self._readers:
            fields.append(Field.DATE)
        clocks = [clock for field in fields for clock in table.columns_of(field)]
        for column in table.columns_of(Field.AM_PM) if clocks else ():
            clock = min(clocks, key=lambda one: abs(one.index + 0.1 - column.index))
            read = self._of_column[clock]
            whens = (read(text) for text in clock.distinct if can_read(read, text))
            if all(isinstance(w, Moment) and (w.seconds or 0) < 13 * 3600 for w in whens):
                found[clock] = column
        return found

    def _reader(self, field: Field, column: TableColumn) -> Callable[[str], When]:
        counts = column.distinct
        numbers = [text for text in counts if is_number(text) for _ in range(counts[text])]
        if field in (Field.READY_MIN, Field.DUE_MIN) or counts_minutes(column.header):
            return self._minutes(numbers)
        if len(numbers) > counts.total() / 2:
            read = self._by_numbers(field, column, numbers)
        else:
            read = self._times_or_windows(column)
        if not (zone := ZONE.search(column.header)):
            return read
        midnight = f"00:00 {zone[0].replace(' ', '')}"

        def in_zone(text: str) -> When:
            when = read(text)
            if isinstance(when, Moment) and when.offset is None:
                return when._replace(offset=self._clock(midnight).offset)
            return when

        return in_zone

    def _times_or_windows(self, column: TableColumn) -> Callable[[str], When]:
        dashed = [text for text in column.distinct if "-" in text[-6:]]
        if are_offsets(dashed):
            return self._moment
        if may_be_offsets(dashed):
            cause = (
                f"the times under {column.header} were read as windows that all end at once; if "
                "that end is a UTC offset, write them like 2026-03-02T06:00-07:00"
            )
            self.findings.append(Finding(Level.WARNING, cause, self._table.source))
        near = self._near
        return lambda text: (
            usual_moment(text, near) or read_window(text, near) or self._moment(text)
        )

    def _by_numbers(
        self, field: Field, column: TableColumn, numbers: list[str]
    ) -> Callable[[str], When]:
        """Dates as spreadsheets count them, clock times, fractions of a day, or minutes."""

        def mostly(test: Callable[[str], object]) -> bool:
            return sum(bool(test(text)) for text in numbers) >= 0.9 * len(numbers)

        largest = max(map(number, numbers))
        is_padded = any(re.match(r"0\d", text) for text in numbers)
        has_a_day = (
            self._table.has(Field.DATE, Field.AM_PM) or len(self._table.columns_of(field)) > 1
        )
        if mostly(lambda text: number(text) > 20_000):
            return self._moment if field is Field.DATE else self._serial(numbers)
        if mostly(lambda text: _HOURS_AND_MINUTES.fullmatch(_less_zeros(text))) and (
            is_padded or largest > self._horizon_min or has_a_day
        ):
            self._say(column, "clock times, such as 0602 for 06:02")
            return lambda text: self._clock(_less_zeros(text).zfill(4) if is_number(text) else text)
        if mostly(_DOTTED_CLOCK.fullmatch) and (
            is_padded or len(set(numbers)) > 9 or self._table.has(Field.AM_PM)
        ):
            self._say(column, "clock times, such as 6.02 for 06:02")
            return self._clock
        if mostly(lambda text: 0 <= number(text) < 1.5) and any(len(t) > 6 for t in numbers):
            self._say(column, "fractions of a day, as spreadsheets keep clock times")
            return lambda text: Moment(None, round(_fraction(text) * DAY_S))
        if largest <= 24 < self._horizon_min:  # hours or minutes: there is no telling
            return self._moment
        self._say(column, "minutes from the start of the shift", Level.WARNING)
        return self._minutes(numbers)

    def _serial(self, numbers: list[str]) -> Callable[[str], When]:
        if any(number(text) % 1 or number(text) > 80_000 for text in numbers):
            return self._moment
        return lambda text: self._moment(text)._replace(seconds=None)

    def _clock(self, text: str) -> Moment:
        return read_moment(text, self._near)

    def _moment(self, text: str) -> Moment:
        if is_number(text) and number(text) < 20_000 and not re.fullmatch(r"\d{4}|0\d\.\d\d", text):
            raise ValueError(
                "a bare number could be minutes, hours or a clock time; write 06:02, or map the "
                "column to ready_min or due_min for minutes from the start"
            )
        return self._clock(text)

    def _minutes(self, numbers: list[str]) -> Callable[[str], When]:
        with_comma = [text for text in numbers if "," in text]
        is_unclear = all(map(_MAY_BE_THOUSANDS.fullmatch, with_comma))

        def minutes(text: str) -> float:
            if is_unclear and _MAY_BE_THOUSANDS.fullmatch(text):
                raise ValueError("the comma could mark decimals or thousands; use a point or none")
            return number(text)

        return minutes

    def _say(self, column: TableColumn, meaning: str, level: Level = Level.NOTE) -> None:
        cause = f"the numbers under {column.header} were read as {meaning}"
        self.findings.append(Finding(level, cause, self._table.source))


def _end_of(when: When | None) -> When | None:
    if not isinstance(when, Moment):
        return when
    seconds = DAY_S if when.seconds is None else when.seconds + (when.window_s or 0)
    return when._replace(seconds=seconds, window_s=None)


def due_column(row: Row) -> Field:
    return Field.DUE if row.is_filled(Field.DUE) else Field.DUE_MIN


def _less_zeros(text: str) -> str:
    return text.removesuffix(".0").removesuffix(",0")


def _fraction(text: str) -> float:
    if not 0 <= (value := number(text)) < 1.5:
        raise ValueError("it is not a fraction of a day, as the rest of its column is")
    return value
