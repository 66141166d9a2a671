"""What a planner types into a cell or a field. Each reader raises InputError with the remedy."""

import math
import re
from datetime import date, datetime, timedelta

from yardplanner.files.importing.cells import is_number
from yardplanner.files.importing.parse.moments import DAY_S, read_moment
from yardplanner.model.clock import DAY_MIN, clock, minutes_around, moment, repeat_mark
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift

_MINUTES = re.compile(r"(.*\d) ?min(?:ute)?s?", re.IGNORECASE)
_ELAPSED = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d))?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def read_number(text: str) -> float:
    text = text.strip()
    if _THOUSANDS.fullmatch(text):
        raise InputError(f"{text} could mean two numbers; leave out the comma, or use a point")
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{text!r} is not a number" if text else "a number is needed")
    return number


def read_whole(text: str) -> int:
    number = read_number(text)
    if not number.is_integer() or abs(number) >= 2**31:
        raise InputError(f"{text.strip()} is not a whole number of a usual size")
    return int(number)


def read_minute(text: str, shift: Shift) -> float:
    """A clock time as an import reads it (06:30, 0630, 6.30), or else minutes from the start."""
    text = text.strip()
    if match := _MINUTES.fullmatch(text):
        return read_number(match[1])
    if is_number(text) and not _is_clock_time(text, shift):
        return read_number(text)
    reach = _clock_reach(shift)
    found = _minutes_of(text.zfill(4) if text.isdigit() else text, shift.start, reach / 2)
    if found is None:
        raise InputError(f"{text!r} is no time; type one like 06:30, or from the start like 90 min")
    if not (inside := [minute for minute in found if 0 <= minute < reach]):
        raise InputError(
            f"{text} is outside the shift, which starts at {clock(shift.start, 0)}, or the clocks "
            "skip it; for a time so far off, type it from the start, like 900 min"
        )
    return round(inside[0], 6)


def read_clock(text: str, start: datetime | None, near: float) -> float | None:
    """The minute closest to `near` at which the clock shows this, if it is a clock time."""
    text = text.strip()
    found = _minutes_of(text.zfill(4) if re.fullmatch(r"\d{3}", text) else text, start, near)
    return min(found or (), key=lambda minute: abs(minute - near), default=None)


def minute_text(minute: float, shift: Shift) -> str:
    """A clock time where `read_minute` would take it for this minute, and else the minutes."""
    if not 0 <= minute < _clock_reach(shift) - 1:
        return f"{minute:.10g} min"
    return clock(shift.start, minute, seconds=True)


def _is_clock_time(number: str, shift: Shift) -> bool:
    """610 is one only if the shift has no such minute. 6,30 is never taken for minutes."""
    if re.fullmatch(r"[1-9][0-5]\d", number):
        return int(number) > shift.horizon_min
    return bool(re.fullmatch(r"\d{4}|0\d\d|([01]?\d|2[0-4])[.,][0-5]\d", number))


def _minutes_of(text: str, start: datetime | None, near: float) -> list[float] | None:
    """The minutes around `near` that a clock time can mean. None if it is no clock time."""
    if start is None and (elapsed := _ELAPSED.fullmatch(text)):
        hours, minutes, seconds = (int(part or 0) for part in elapsed.groups())
        return [hours * 60 + minutes + seconds / 60]
    face, _, mark = text.rpartition(" ")
    marked = _minutes_of(face, start, near) if start and face else None
    if start and (
        same := [m for m in marked or () if repeat_mark(moment(start, m)) == mark.upper()]
    ):
        return same
    try:
        day, since_midnight, offset, *_ = read_moment(text, date.today())
    except ValueError:
        return None
    if day or since_midnight is None or offset is not None or since_midnight > DAY_S:
        return None
    if start is None:
        return [since_midnight / 60]
    return minutes_around(start, (datetime.min + timedelta(seconds=since_midnight)).time(), near)


def _clock_reach(shift: Shift) -> float:
    """Later than this, a clock time is more likely meant for just before the shift."""
    return min(DAY_MIN - 60, max(720, shift.horizon_min + 240))
