"""When the shift starts: as the planner says, or else as the jobs suggest."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, timezone

from yardplanner.files.importing.parse.moments import DAY_S, DateOrder, read_moment
from yardplanner.model.errors import InputError

Start = datetime | time | None  # a time alone leaves the date to the jobs

_FEWEST_JOBS, _SHARE_OF_BUSIEST = 5, 0.05  # of a shift with real work
_ROUND_STARTS_S = (3600, 1800, 900, 60)


def read_start(text: str, order: DateOrder | None = None) -> datetime | time:
    hint = "write it as 2026-03-02 06:00"
    try:
        day, seconds, offset, *_ = read_moment(text, date.today())
    except ValueError as error:
        raise InputError(f"the start is {text!r}: {error}") from None
    if seconds is None:
        raise InputError(f"the start is {text!r}, with no time of day; {hint}")
    zone = None if offset is None else timezone(offset)
    since_midnight = timedelta(seconds=seconds)
    if day is None:
        return (datetime.min + since_midnight).time().replace(tzinfo=zone)
    order = order or (DateOrder.DAY_FIRST if "." in day.text else None)
    dates = {day.read(order)} if order else {day.day_first, day.month_first}
    if len(found := [one for one in dates if one]) != 1:
        raise InputError(f"the start is {text!r}, where day and month are unclear; {hint}")
    return datetime.combine(found[0], time(), zone) + since_midnight


def of_day(clock: time) -> int:
    return clock.hour * 3600 + clock.minute * 60 + clock.second


def of_first_shift(seconds: Sequence[float], horizon_s: float) -> list[float]:
    """Of lists that run for days, the times of the first shift with real work; else all of them.

    A few stray dates before it are no real work.
    """
    times = sorted(seconds)
    held = [bisect_left(times, time + horizon_s) - n for n, time in enumerate(times)]
    least = max(_FEWEST_JOBS, max(held) * _SHARE_OF_BUSIEST)
    working = [n for n, count in enumerate(held) if count >= least]
    if not working or times[working[-1]] - times[working[0]] < DAY_S:
        return times
    return times[working[0] : working[0] + held[working[0]]]


def busiest_start(seconds: Sequence[float], horizon_s: float, clock: time | None) -> float:
    """The roundest start whose shift holds the most of these times, which count from a midnight.

    The first time alone would not do: one mistyped date would put all the rest outside.
    """
    times = sorted(seconds)

    def held(start: float) -> int:
        return bisect_left(times, start + horizon_s) - bisect_left(times, start)

    if clock is not None:
        return max(sorted({t - (t - of_day(clock)) % DAY_S for t in times}), key=held)
    first = max(dict.fromkeys(t - t % 60 for t in times), key=held)
    return max((first - first % step for step in _ROUND_STARTS_S), key=held)
