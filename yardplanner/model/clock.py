"""Minutes of a shift as times of day. Minutes are real ones, also where the clocks change.

Python adds to and subtracts from a zoned datetime by the wall clock, so all sums here go by UTC.
"""

from __future__ import annotations

import math
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta, timezone
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

DAY_MIN = 1440


def zone_named(name: str) -> ZoneInfo | None:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return None


def in_time_zone(start: datetime, name: str | None) -> datetime:
    """The start as the shift's file gives it back: in the named zone, or else at a fixed offset."""
    zone = zone_named(name) if name else None
    if zone is not None:
        with suppress(OverflowError):  # validation refuses such a year
            zoned = start if start.tzinfo else start.replace(tzinfo=zone)
            return zoned.astimezone(UTC).astimezone(zone)
    if isinstance(start.tzinfo, ZoneInfo):
        return start.replace(tzinfo=timezone(start.utcoffset() or timedelta()))
    return start


def true_zone_name(name: str) -> str:
    """Windows and macOS find a zone's file in any letter case, but Linux only by its true name."""
    return _zone_names().get(name.casefold(), name)


@cache
def _zone_names() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones()}


def moment(start: datetime, minute: float) -> datetime:
    """What the terminal's clock and calendar show at a minute of the shift, to the second."""
    elapsed = timedelta(seconds=round(minute * 60))
    if start.tzinfo is None:
        return start + elapsed
    return (start.astimezone(UTC) + elapsed).astimezone(start.tzinfo)


def minute_at(start: datetime, when: datetime) -> float:
    """The inverse of `moment`. A time without an offset is by the terminal's clock."""
    if start.tzinfo is None:
        return (when.replace(tzinfo=None) - start) / timedelta(minutes=1)
    zoned = when if when.tzinfo else when.replace(tzinfo=start.tzinfo)
    return (zoned.astimezone(UTC) - start.astimezone(UTC)) / timedelta(minutes=1)


def minutes_showing(start: datetime, wall: datetime) -> list[float]:
    """When the terminal's clock shows this: never in a skipped hour, twice in a repeated one."""
    first, second = (minute_at(start, wall.replace(fold=fold)) for fold in (0, 1))
    return [] if first > second else sorted({first, second})


def minutes_around(start: datetime, time_of_day: time, near: float) -> list[float]:
    """When the clock shows a time of day, from the day before minute `near` to the day after."""
    today = moment(start, near).date()
    walls = (datetime.combine(today + timedelta(days), time_of_day) for days in (-1, 0, 1))
    return [minute for wall in walls for minute in minutes_showing(start, wall)]


def repeat_mark(when: datetime) -> str:
    """In the hour that the clocks repeat, what tells the two apart, such as CEST or CET."""
    is_repeated = when.replace(fold=0).utcoffset() != when.replace(fold=1).utcoffset()
    return when.tzname() or "" if is_repeated else ""


def clock(start: datetime | None, minute: float, *, seconds: bool = False) -> str:
    """The time of day at a minute of the shift; without a start, the time since it began."""
    if start is not None:
        when = moment(start, minute)
        return f"{when:{'%H:%M:%S' if seconds else '%H:%M'}} {repeat_mark(when)}".rstrip()
    elapsed = round(minute * 60)
    hours, rest = divmod(abs(elapsed), 3600)
    text = f"{'-' if elapsed < 0 else ''}{hours}:{rest // 60:02}"
    return f"{text}:{rest % 60:02}" if seconds else text


def day_and_clock(start: datetime | None, minute: float) -> str:
    """'Thu 15 Jul 06:00', for a time that may be days away."""
    day = f"{moment(start, minute):%a %d %b} " if start else ""
    return day + clock(start, minute)


def round_minutes(start: datetime | None, step: float, first: float, last: float) -> list[float]:
    """The minutes from `first` to `last` at which the clock shows a multiple of `step` minutes."""
    if start is None:
        return [n * step for n in range(math.ceil(first / step), math.floor(last / step) + 1)]
    midnight = datetime.combine(start.date(), time())
    since = (start.replace(tzinfo=None) - midnight) / timedelta(minutes=1)
    margin = 60  # by which the clocks may have changed
    steps = round_minutes(None, step, since + first - margin, since + last + margin)
    found = (
        m for wall in steps for m in minutes_showing(start, midnight + timedelta(minutes=wall))
    )
    return sorted(minute for minute in found if first <= minute <= last)
