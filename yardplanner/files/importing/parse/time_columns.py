"""A row's times. What a bare number means is settled by its whole column."""

import re
from collections.abc import Callable
from datetime import date
from functools import lru_cache

from yardplanner.files.importing.cells import is_number, number
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import ZONE, Field
from yardplanner.files.importing.parse.moments import DAY_S, Moment, read_moment
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table

When = Moment | float  # or minutes from the start of the shift

_NO_TIME = "the row has no time"
_HOURS_AND_MINUTES = re.compile(r"(?:[01]?\d|2[0-4])[0-5]\d|[0-5]?\d")
_DOTTED_CLOCK = re.compile(r"(?:[01]?\d|2[0-4])\.[0-5]\d")
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


class TimeColumns:
    def __init__(self, table: Table, near: date, horizon_min: float) -> None:
        self.findings: list[Finding] = []
        self._table, self._near, self._horizon_min = table, near, horizon_min
        self._readers = {
            field: lru_cache(maxsize=4096)(self._reader(field))
            for field in (Field.READY, Field.DATE, Field.READY_MIN, Field.DUE, Field.DUE_MIN)
            if table.has(field)
        }

    def ready(self, row: Row) -> When | None:
        field = ready_column(row)
        when = row.get(field, self._readers[field], _NO_TIME)
        if isinstance(when, Moment) and when.day is None and Field.DATE in self._readers:
            dated = row.get(Field.DATE, self._readers[Field.DATE])
            if isinstance(dated, Moment) and dated.day:
                when = when._replace(day=dated.day)
            elif dated is not None:
                row.reject(Field.DATE, "it is not a date")
        if isinstance(when, Moment) and when.seconds is None:
            row.reject(field, "it is a date without a time of day")
            return None
        return when

    def due(self, row: Row) -> When | None:
        field = due_column(row)
        reader = self._readers.get(field)
        when = row.get(field, reader) if reader else None
        if isinstance(when, Moment) and when.seconds is None:
            row.tell(Level.NOTE, field, "taken as the end of that day")
            return when._replace(seconds=DAY_S)
        return when

    def _reader(self, field: Field) -> Callable[[str], When]:
        values = list(self._table.values(self._table.columns[field]))
        numbers = [value for value in values if is_number(value)]
        if field in (Field.READY_MIN, Field.DUE_MIN):
            return self._minutes(numbers)
        read = self._by_numbers(field, numbers) if len(numbers) > len(values) / 2 else self._moment
        if not (zone := ZONE.search(self._table.header_of(field))):
            return read
        midnight = f"00:00 {zone[0].replace(' ', '')}"

        def in_zone(text: str) -> When:
            when = read(text)
            if isinstance(when, Moment) and when.offset is None:
                return when._replace(offset=self._clock(midnight).offset)
            return when

        return in_zone

    def _by_numbers(self, field: Field, numbers: list[str]) -> Callable[[str], When]:
        """Dates as spreadsheets count them, clock times, fractions of a day, or minutes."""

        def mostly(test: Callable[[str], object]) -> bool:
            return sum(bool(test(text)) for text in numbers) >= 0.9 * len(numbers)

        largest = max(map(number, numbers))
        is_padded = any(re.match(r"0\d", text) for text in numbers)
        if mostly(lambda text: number(text) > 20_000):
            return self._moment if field is Field.DATE else self._serial(numbers)
        if mostly(lambda text: _HOURS_AND_MINUTES.fullmatch(_less_zeros(text))) and (
            is_padded or largest > self._horizon_min or self._table.has(Field.DATE)
        ):
            self._say(field, "clock times, such as 0602 for 06:02")
            return lambda text: self._clock(_less_zeros(text).zfill(4) if is_number(text) else text)
        if mostly(_DOTTED_CLOCK.fullmatch) and (is_padded or len(set(numbers)) > 9):
            self._say(field, "clock times, such as 6.02 for 06:02")
            return self._clock
        if mostly(lambda text: 0 <= number(text) < 1.5) and any(len(t) > 6 for t in numbers):
            self._say(field, "fractions of a day, as spreadsheets keep clock times")
            return lambda text: Moment(None, round(_fraction(text) * DAY_S))
        if largest <= 24 < self._horizon_min:  # hours or minutes: there is no telling
            return self._moment
        self._say(field, "minutes from the start of the shift", Level.WARNING)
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

    def _say(self, field: Field, meaning: str, level: Level = Level.NOTE) -> None:
        cause = f"the numbers under {self._table.header_of(field)} were read as {meaning}"
        self.findings.append(Finding(level, cause, self._table.source))


def ready_column(row: Row) -> Field:
    has = row.table.columns
    if Field.READY in has and (Field.READY_MIN not in has or row.is_filled(Field.READY)):
        return Field.READY
    return Field.READY_MIN if Field.READY_MIN in has else Field.DATE


def due_column(row: Row) -> Field:
    return Field.DUE if row.is_filled(Field.DUE) else Field.DUE_MIN


def _less_zeros(text: str) -> str:
    return text.removesuffix(".0").removesuffix(",0")


def _fraction(text: str) -> float:
    if not 0 <= (value := number(text)) < 1.5:
        raise ValueError("it is not a fraction of a day, as the rest of its column is")
    return value
