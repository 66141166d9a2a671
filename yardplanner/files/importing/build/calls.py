"""One row of the vessel schedule: a call, with its start, its departure and its rate."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from yardplanner.files.importing.build.timeline import Timeline
from yardplanner.files.importing.cells import key, name, number
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.call_columns import CallTime, Event
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.moments import DAY_S, Day, Moment
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.model.clock import DAY_MIN
from yardplanner.model.limits import MAX_DWELL_MIN

_FASTEST = 1_000  # moves per hour
_RATE_UNIT = re.compile(r" ?(g?mph|(moves|mvs|boxes)? ?(/|per) ?h(ou)?r?|moves)$", re.IGNORECASE)


@dataclass
class ListedTime:
    event: Event
    column: TableColumn
    when: When  # with no seconds, if only the day is known
    minute: float | None = None

    @property
    def is_only_a_day(self) -> bool:
        return isinstance(self.when, Moment) and self.when.seconds is None


@dataclass(eq=False)
class ListedCall:
    row: Row
    vessel: str
    voyages: list[str]  # on which it comes, and on which it leaves
    starts: list[ListedTime]  # the first counts
    etd: ListedTime | None
    moves_per_hour: float | None
    name: str  # its vessel's, unless another call has that

    @property
    def start_min(self) -> float | None:
        return self.starts[0].minute if self.starts else None

    @property
    def etd_min(self) -> float | None:
        return self.etd.minute if self.etd else None

    @property
    def is_over(self) -> bool:
        """At the start of the shift. A call with no ETD is taken to last a day."""
        if self.etd_min is not None:
            return self.etd_min <= 0
        return self.start_min is not None and self.start_min <= -DAY_MIN

    @property
    def has_a_rate_per_crane(self) -> bool:
        return bool(re.search(r"crane|kran|gcr|gang", key(self.row.table.header_of(Field.RATE))))

    def set_minutes(self, timeline: Timeline) -> None:
        row = self.row
        for one in (*self.starts, *filter(None, [self.etd])):
            try:
                one.minute = timeline.minute(one.when, row.table.source)
            except ValueError as error:
                row.tell(Level.WARNING, one.column, str(error))
        if self.start_min is None:
            return
        start, *others = self.starts
        latest = self.start_min + DAY_MIN * start.is_only_a_day
        for other in others:
            if other.event > start.event and other.minute is not None and other.minute > latest:
                cause = f"it is before {other.column.header}, but work was taken to start then"
                row.tell(Level.WARNING, start.column, cause)
                break
        if self.etd and not self.start_min < (self.etd_min or 0) <= MAX_DWELL_MIN:
            cause = f"it does not follow {start.column.header}, so it is not used"
            row.tell(Level.WARNING, self.etd.column, cause)
            self.etd = None


def read_call(row: Row, vessel: str, times: TimeColumns) -> ListedCall:
    with row.lenient():  # only the jobs that need what is wrong are rejected
        said = [*_times_of(row, times)]
        rate = row.get(Field.RATE, _rate)
        voyages = [row.get(field, name) for field in (Field.VOYAGE, Field.OUTBOUND_VOYAGE)]
    starts = [one for one in said if one.event is not Event.DEPARTURE]
    before = (
        times.moment_in(row, row.table.column_of(Field.DATE)) if row.table.has(Field.DATE) else None
    )
    for one in reversed(starts):
        before = one.when = _completed(one.when, before)
    if etd := next((one for one in said if one.event is Event.DEPARTURE), None):
        if isinstance(etd.when, Moment) and etd.when.seconds is None:
            etd.when = etd.when._replace(seconds=DAY_S)
        etd.when = _completed(etd.when, before)
    if not starts:
        row.tell(Level.WARNING, times.ready_column(row), f"vessel {vessel} has no time")
    return ListedCall(row, vessel, [*filter(None, voyages)], starts, etd, rate, vessel)


def _times_of(row: Row, times: TimeColumns) -> Iterator[ListedTime]:
    for call_time in row.table.call_times:
        if found := _joined(row, call_time, times):
            yield found
    for field in (Field.READY_MIN, Field.DATE) if not row.table.has(Field.READY) else ():
        for column in row.table.columns_of(field):
            if (when := times.moment_in(row, column)) is not None:
                yield ListedTime(Event.WORK, column, when)


def _joined(row: Row, call_time: CallTime, times: TimeColumns) -> ListedTime | None:
    """A date in one column and a clock time in another are one time."""
    said = [(c, when) for c in call_time.columns if (when := times.moment_in(row, c)) is not None]
    if not said:
        return None
    column, when = said[0]
    if isinstance(when, Moment) and len(call_time.columns) > 1:
        moments = [one for _, one in said if isinstance(one, Moment)]
        day = next((one.day for one in moments if one.day), None)
        # A spreadsheet may show a date as its midnight.
        clocks = [one for one in moments if one.seconds or not one.day]
        if len({one.seconds for one in clocks}) > 1:
            row.tell(Level.NOTE, said[-1][0], f"it conflicts with {column.header}")
        when = clocks[0]._replace(day=day) if clocks else Moment(day, None)
    return ListedTime(call_time.event, column, when)


def _completed(when: When, before: When | None) -> When:
    """A clock time is the next such after the event before, and a day may have that one's time."""
    if not (isinstance(when, Moment) and isinstance(before, Moment) and before.day):
        return when
    if when.day is None:
        seconds, since = when.seconds or 0, before.seconds or 0
        return when._replace(day=before.day, seconds=since + (seconds - since) % DAY_S)
    return before if when.seconds is None and _is_same(when.day, before.day) else when


def _is_same(one: Day, other: Day) -> bool:
    return any(a and a == b for a, b in zip(one[1:], other[1:], strict=True))


def _rate(text: str) -> float:
    if not 0.1 <= (rate := number(_RATE_UNIT.sub("", text))) <= _FASTEST:
        raise ValueError(f"a vessel makes up to {_FASTEST:,} moves per hour, and more than none")
    return rate
