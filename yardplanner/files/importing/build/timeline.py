"""The tables' times as minutes of one shift."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time, timedelta, timezone

from yardplanner.files.importing.parse.date_order import in_words, settle_order
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.parse.moments import DAY_S, DateOrder, Moment
from yardplanner.files.importing.parse.start import Start, busiest_start, of_day
from yardplanner.files.importing.parse.time_columns import When

Moments = Mapping[str, Sequence[Moment]]  # by source

DECIMALS = 4

_NO_OFFSET = timedelta()
_OVERDUE_S = 2 * 3600  # a deadline's clock time further back than this is the coming one


class Timeline:
    """Settles the order of each table's dates, the terminal's UTC offset, and the start."""

    def __init__(
        self,
        moments: Moments,
        deadlines: Moments,
        start: Start,
        horizon_min: float,
        order: DateOrder | None,
    ) -> None:
        self.findings: list[Finding] = []
        self._horizon_s = horizon_min * 60
        expected = self._expected_dates(moments, start)
        self._orders: dict[str, DateOrder] = {}
        for source in {**moments, **deadlines}:
            some = [*moments.get(source, ()), *deadlines.get(source, ())]
            self._orders[source], said = (
                (order, []) if order else settle_order(some, expected, source)
            )
            self.findings += said
        self._offset = start.utcoffset() if start else None
        self._offset_is_assumed = False
        if self._offset is None:
            self._offset = self._offset_of({**deadlines, **moments}, start)
        self.start = (
            start if isinstance(start, datetime) else self._inferred(moments, deadlines, start)
        )
        self._start_s = (
            self.start.toordinal() * DAY_S + of_day(self.start.time()) if self.start else 0
        )

    @property
    def is_in_doubt(self) -> bool:
        return any(finding.level is Level.PROBLEM for finding in self.findings)

    @property
    def is_utc_by_assumption(self) -> bool:
        return self._offset_is_assumed and self._offset == _NO_OFFSET

    def minute(self, when: When, source: str, *, is_due: bool = False) -> float:
        if not isinstance(when, Moment):
            return round(when, DECIMALS)
        if self.start is None:
            raise ValueError("a date or a clock time needs the shift's start")
        seconds = self._wall_seconds(when, source)
        if seconds is None:
            raise ValueError(f"there is no such date when it is read {self._orders[source]}")
        seconds -= self._start_s
        if when.day is None:
            if self._horizon_s > DAY_S:
                raise ValueError("it needs a date, since the shift is longer than a day")
            # The nearest such time of day: before the shift, in it, or after it.
            slack = (DAY_S - self._horizon_s) / 2
            slack = min(slack, _OVERDUE_S) if is_due else slack
            seconds = (seconds + slack) % DAY_S - slack
        return round(seconds / 60, DECIMALS)

    def _wall_seconds(self, moment: Moment, source: str) -> float | None:
        """By the terminal's clock, since the calendar began; without a date, since midnight."""
        seconds = moment.seconds or 0.0
        if moment.offset is not None and self._offset is not None:
            seconds += (self._offset - moment.offset).total_seconds()
        if moment.day is None:
            return seconds % DAY_S
        day = moment.day.read(self._orders[source])
        return None if day is None else day.toordinal() * DAY_S + seconds

    def _expected_dates(self, moments: Moments, start: Start) -> set[date]:
        if isinstance(start, datetime):
            last = (start + timedelta(seconds=self._horizon_s)).date()
            return {start.date() + timedelta(n) for n in range((last - start.date()).days + 1)}
        days = {moment.day for some in moments.values() for moment in some}
        return {day.day_first for day in days if day and day.is_certain and day.day_first}

    def _offset_of(self, moments: Moments, start: Start) -> timedelta | None:
        """The terminal's offset, where the start does not give it: that of the earliest row."""
        spans: dict[timedelta, list[float]] = {}
        for source, some in moments.items():
            for moment in some:
                if moment.offset is not None and (wall := self._wall_seconds(moment, source)):
                    spans.setdefault(moment.offset, []).append(wall - moment.offset.total_seconds())
        if not spans:
            return next(
                (m.offset for s in moments.values() for m in s if m.offset is not None), None
            )
        first, *others = sorted(spans, key=lambda offset: min(spans[offset]))
        clocks_change = all(
            abs(other - first) <= timedelta(hours=1) and max(spans[first]) <= min(spans[other])
            for other in others
        )
        has_bare = any(moment.offset is None for some in moments.values() for moment in some)
        if not clocks_change and (start or has_bare):
            cause = "the times have several UTC offsets; give the start with the terminal's own"
            self.findings.append(Finding(Level.PROBLEM, cause, setting="start"))
        elif start or has_bare:
            self._offset_is_assumed = True
            cause = (
                f"times without a UTC offset, such as the start, were taken as {timezone(first)}"
            )
            self.findings.append(Finding(Level.WARNING, cause, setting="start"))
        return first

    def _walls(self, moments: Moments, *, dated: bool) -> list[float]:
        return [
            wall
            for source, some in moments.items()
            for moment in some
            if (moment.day is not None) == dated
            and (wall := self._wall_seconds(moment, source)) is not None
        ]

    def _inferred(
        self, moments: Moments, deadlines: Moments, clock: time | None
    ) -> datetime | None:
        doubt = ""
        if dated := self._walls(moments, dated=True):
            seconds = busiest_start(dated, self._horizon_s, clock)
        elif (bare := self._walls(moments, dated=False)) or clock:
            two_days = [*bare, *(wall + DAY_S for wall in bare)]
            seconds = (
                of_day(clock) if clock else busiest_start(two_days, self._horizon_s, None) % DAY_S
            )
            if due := self._walls(deadlines, dated=True):
                seconds += (min(due) - seconds) // DAY_S * DAY_S
                doubt = ", going by the first deadline"
            else:
                seconds += date.today().toordinal() * DAY_S
                doubt = "; no date is given, so it is today"
        else:
            return None
        start = datetime.min + timedelta(seconds=seconds - DAY_S)
        if not self.is_in_doubt:
            cause = f"the shift was taken to start at {start:%H:%M} on {in_words(start)}{doubt}"
            self.findings.append(Finding(Level.NOTE, cause, setting="start"))
        return start.replace(tzinfo=None if self._offset is None else timezone(self._offset))
