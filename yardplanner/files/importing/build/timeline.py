"""The tables' times as minutes of one shift."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time, timedelta, timezone
from typing import NamedTuple
from zoneinfo import ZoneInfo

from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.build.time_zones import zone_changing_in, zone_fitting
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.parse.date_order import in_words, settle_order
from yardplanner.files.importing.parse.moments import DAY_S, DateOrder, Moment
from yardplanner.files.importing.parse.start import Start, busiest_start, of_day, of_first_shift
from yardplanner.files.importing.parse.time_columns import When
from yardplanner.model.clock import minutes_showing

Moments = Mapping[str, Sequence[Moment]]  # by source

DECIMALS = 4

_NO_OFFSET = timedelta()
_OVERDUE_S = 2 * 3600  # a deadline's clock time further back than this is the coming one


class ListedTimes(NamedTuple):
    ready: Moments  # these tell when the shift is
    due: Moments
    other: Moments  # such as when containers leave, which may be weeks away

    def of(self, source: str) -> list[Moment]:
        return [moment for some in self for moment in some.get(source, ())]

    @property
    def sources(self) -> list[str]:
        return list({**self.ready, **self.due, **self.other})


class Timeline:
    """Settles the order of each table's dates, the terminal's clock, and the start.

    Times are counted in seconds since the calendar began, by the clock as it is at the start.
    """

    def __init__(self, times: ListedTimes, request: Request, *, keeps_later: bool = False) -> None:
        self._keeps_later = keeps_later
        self.findings: list[Finding] = []
        self.zone = request.zone
        self._times, self._horizon_s = times, request.horizon_min * 60
        of_jobs = {**times.due, **times.ready}
        self._with_offsets = [
            (source, one)
            for source, some in of_jobs.items()
            for one in some
            if one.offset is not None
        ]
        self._has_bare_times = len(self._with_offsets) < sum(map(len, of_jobs.values()))
        start = request.start
        self._orders: dict[str, DateOrder] = {}
        for source in times.sources:
            self._orders[source] = request.profile.date_order or self._order_of(source, start)
        self._offset = start.utcoffset() if start else None
        self._offset_is_assumed = False
        if self.zone and self._offset is None:
            self._offset = self._offset_in(self.zone, start)
        elif self._offset is None:
            self._offset = self._offset_of_rows(start)
        self.start = start if isinstance(start, datetime) else self._inferred(start)
        if self.start and not self.zone:
            self.zone = None if request.is_update else self._zone_of_rows(self.start)
            self._warn_if_clocks_may_change(self.start, is_update=request.is_update)
        if self.start and self.zone:
            self.start = self._in_zone(self.start, self.zone, is_inferred=self.start is not start)
            self._offset = self.start.utcoffset()
        self._start_s = _seconds_of(self.start) if self.start else 0

    @property
    def is_in_doubt(self) -> bool:
        return any(finding.level is Level.PROBLEM for finding in self.findings)

    @property
    def is_utc_by_assumption(self) -> bool:
        return self._offset_is_assumed and self._offset == _NO_OFFSET

    def minutes(self, when: When, source: str, *, is_due: bool = False) -> list[float]:
        """The minute of the shift; two, for a time without an offset that the clocks repeat."""
        if not isinstance(when, Moment):
            return [round(when, DECIMALS)]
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
        if self.zone is None or when.offset is not None:
            return [round(seconds / 60, DECIMALS)]
        if not (found := minutes_showing(self.start, _wall_at(self._start_s + seconds))):
            raise ValueError(f"the clocks skip this time in {self.zone.key}")
        return [round(minute, DECIMALS) for minute in found]

    def minute(self, when: When, source: str, *, is_due: bool = False) -> float:
        return self.minutes(when, source, is_due=is_due)[0]

    def _wall_seconds(self, moment: Moment, source: str) -> float | None:
        """Without a date, since midnight."""
        seconds = moment.seconds or 0.0
        if moment.offset is not None and self._offset is not None:
            seconds += (self._offset - moment.offset).total_seconds()
        if moment.day is None:
            return seconds % DAY_S
        day = moment.day.read(self._orders[source])
        return None if day is None else day.toordinal() * DAY_S + seconds

    def _walls(self, moments: Moments, *, dated: bool) -> list[float]:
        return [
            wall
            for source, some in moments.items()
            for moment in some
            if (moment.day is not None) == dated
            and (wall := self._wall_seconds(moment, source)) is not None
        ]

    def _order_of(self, source: str, start: Start) -> DateOrder:
        if isinstance(start, datetime):
            last = (start + timedelta(seconds=self._horizon_s)).date()
            expected = {start.date() + timedelta(n) for n in range((last - start.date()).days + 1)}
        else:
            expected = {
                day.day_first
                for other, some in self._times.ready.items()
                for day in {moment.day for moment in some}
                if day and day.day_first and day.day_first == day.month_first
                if day.is_certain or (other != source and not day.text[3:4].isdigit())
            }
        has_jobs = source in self._times.ready or source in self._times.due
        order, said = settle_order(self._times.of(source), expected, source, may_ask=has_jobs)
        self.findings += said
        return order

    def _offset_in(self, zone: ZoneInfo, start: Start) -> timedelta | None:
        """At the start, or while that is unknown at the earliest time."""
        if isinstance(start, datetime):
            return zone.utcoffset(start)
        walls = sorted(self._walls(self._times.ready, dated=True))
        return zone.utcoffset(_wall_at(walls[len(walls) // 2]) if walls else datetime.now())

    def _spans(self) -> dict[timedelta, tuple[float, float]]:
        """For each offset that the jobs carry, its first and last time in UTC."""
        spans: dict[timedelta, tuple[float, float]] = {}
        for source, moment in self._with_offsets:
            day = moment.day and moment.day.read(self._orders[source])
            if day and moment.offset is not None:
                utc = (
                    day.toordinal() * DAY_S + (moment.seconds or 0) - moment.offset.total_seconds()
                )
                first, last = spans.get(moment.offset, (utc, utc))
                spans[moment.offset] = min(first, utc), max(last, utc)
        return spans

    def _offset_of_rows(self, start: Start) -> timedelta | None:
        """The terminal's offset, where the start does not give it: that of the earliest row."""
        if not (spans := self._spans()):
            return next((moment.offset for _, moment in self._with_offsets), None)
        first, *others = sorted(spans, key=spans.__getitem__)
        clocks_change = all(
            abs(other - first) <= timedelta(hours=1) and spans[first][1] <= spans[other][0]
            for other in others
        )
        if start or self._has_bare_times:
            self._offset_is_assumed = clocks_change
            if clocks_change:
                taken = timezone(first)
                cause = f"times without a UTC offset, such as the start, were taken as {taken}"
            else:
                cause = "the times have several UTC offsets; give the start with the terminal's own"
            level = Level.WARNING if clocks_change else Level.PROBLEM
            self.findings.append(Finding(level, cause, setting="start"))
        return first

    def _zone_of_rows(self, start: datetime) -> ZoneInfo | None:
        """A shift file has one offset, so a change among the rows' offsets needs a named zone."""
        instants = [
            _wall_at(utc + offset.total_seconds()).replace(tzinfo=timezone(offset))
            for offset, span in self._spans().items()
            for utc in span
        ] + [start] * (start.tzinfo is not None)
        offsets = {one.utcoffset() or _NO_OFFSET for one in instants}
        if len(offsets) == 2 and (zone := zone_fitting(instants)):
            cause = f"the times' UTC offset changes, so clock times follow {zone.key}, as they do"
            self.findings.append(Finding(Level.NOTE, cause, setting="time_zone"))
            return zone
        return None

    def _warn_if_clocks_may_change(self, start: datetime, *, is_update: bool) -> None:
        if not self.zone and (zone := zone_changing_in(start, self._horizon_s / 60)):
            remedy = "give the shift its time zone first" if is_update else "give its time zone"
            cause = (
                f"the clocks change during this shift in {zone.key} and elsewhere; if they do at "
                f"the terminal, {remedy}, or later times will be an hour wrong"
            )
            setting = "" if is_update else "time_zone"
            self.findings.append(Finding(Level.WARNING, cause, setting=setting))

    def _in_zone(self, start: datetime, zone: ZoneInfo, *, is_inferred: bool) -> datetime:
        is_by_the_clock = start.tzinfo is None or (is_inferred and not self._spans())
        zoned = start.replace(tzinfo=zone) if is_by_the_clock else start
        return zoned.astimezone(timezone(_NO_OFFSET)).astimezone(zone)

    def _inferred(self, clock: time | None) -> datetime | None:
        doubt = ""
        if dated := self._walls(self._times.ready, dated=True):
            dated = of_first_shift(dated, self._horizon_s) if self._keeps_later else dated
            seconds = busiest_start(dated, self._horizon_s, clock)
        elif (bare := self._walls(self._times.ready, dated=False)) or clock:
            two_days = [*bare, *(wall + DAY_S for wall in bare)]
            seconds = (
                of_day(clock) if clock else busiest_start(two_days, self._horizon_s, None) % DAY_S
            )
            if due := self._walls(self._times.due, dated=True):
                seconds += (min(due) - seconds) // DAY_S * DAY_S
                doubt = ", going by the first deadline"
            else:
                seconds += date.today().toordinal() * DAY_S
                doubt = "; no date is given, so it is today"
        else:
            return None
        start = _wall_at(seconds)
        if not self.is_in_doubt:
            cause = f"the shift was taken to start at {start:%H:%M} on {in_words(start)}{doubt}"
            self.findings.append(Finding(Level.NOTE, cause, setting="start"))
        return start.replace(tzinfo=None if self._offset is None else timezone(self._offset))


def _seconds_of(when: datetime) -> int:
    return when.toordinal() * DAY_S + of_day(when.time())


def _wall_at(seconds: float) -> datetime:
    return datetime.min + timedelta(seconds=seconds - DAY_S)
