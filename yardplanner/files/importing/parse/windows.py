"""Appointment windows such as `06:00-09:00`, which look much like a time with its UTC offset."""

import re
from collections.abc import Iterable
from datetime import date

from yardplanner.files.importing.parse.moments import (
    DAY_S,
    DateOrder,
    Moment,
    read_moment,
)

_SEPARATOR = re.compile(r" ?(?:[-–—~〜/]|\b(?:to|bis|until|till|tot)\b) ?", re.IGNORECASE)
_ENDS_IN_A_CLOCK = re.compile(
    r"(?:\d[:.h]\d\d|(?<![\d./-])\d{4}|\d ?[ap]\.? ?m\.?|\d ?h|[分분时시])$", re.I
)
_HOURS = re.compile(r"(.* )?([01]?\d|2[0-4]) ?[-–—~] ?([01]?\d|2[0-4]) ?(h|uhr|[ap]\.?m\.?)", re.I)
_WITH_AN_OFFSET = re.compile(
    r".*\d(?P<join>[ T_])(?P<h>\d\d?):(?P<m>\d\d)(?P<rest>(?::\d\d(?:[.,]\d+)?)? ?)"
    r"-(?P<end_h>\d\d)(?::?(?P<end_m>\d\d))?"
)
_LATEST_PAST_MIDNIGHT = 120  # minutes; no port lies less than two and a half hours west of UTC
_HALF_DAY_S = DAY_S // 2
_LONGEST_S = 16 * 3600  # of a window whose end has no date


def read_window(text: str, near: date) -> Moment | None:
    """The start, with the window's length. None if the text is no window."""
    if len(text) > 100:
        return None
    if hours := _HOURS.fullmatch(text):
        text = f"{hours[1] or ''}{hours[2]}:00-{hours[3]}:00 {hours[4]}"
    for separator in _SEPARATOR.finditer(text):
        begin, end = text[: separator.start()], text[separator.end() :]
        if _ENDS_IN_A_CLOCK.search(begin):
            try:
                first, last = read_moment(begin, near), read_moment(end, near)
            except ValueError:
                continue
            is_a_year = first.day is None and last.day is not None  # as in 2026-05-12 06:00
            if first.seconds is not None and last.seconds is not None and not is_a_year:
                return window_between(first, last)
    return None


def window_between(first: Moment, last: Moment) -> Moment:
    begin, end = first.seconds or 0, last.seconds or 0
    if last.has_am_or_pm and not first.has_am_or_pm and begin < _HALF_DAY_S + 3600:
        begin = (end - (end - begin) % _HALF_DAY_S) % DAY_S  # as in 1:00-2:00 PM
    length = end - begin
    if first.offset is not None and last.offset is not None:
        length += (first.offset - last.offset).total_seconds()
    if first.day and last.day:
        pairs = ((first.day.read(order), last.day.read(order)) for order in DateOrder)
        days = min(((b - a).days for a, b in pairs if a and b), key=abs, default=0)
        length += days * DAY_S
    elif length < 0 and length + DAY_S <= _LONGEST_S:
        length += DAY_S
    if length < 0:
        raise ValueError("this window ends before it starts")
    return Moment(
        first.day,
        begin,
        last.offset if first.offset is None else first.offset,
        first.has_am_or_pm or last.has_am_or_pm,
        length or None,
    )


def are_offsets(values: Iterable[str]) -> bool:
    """Whether the `-07:00` in a column of times like `2026-05-12 06:00-07:00` is a UTC offset.

    It is if the column has only one, or two as the clocks change, and some time is no window.
    """
    ends: set[int] = set()
    is_proven = False
    for match in filter(None, map(_WITH_AN_OFFSET.fullmatch, values)):
        begin = int(match["h"]) * 60 + int(match["m"])
        end = int(match["end_h"]) * 60 + int(match["end_m"] or 0)
        ends.add(end)
        if max(ends) - min(ends) > 60 or end > 12 * 60:
            return False
        is_written_so = match["join"] == "T" or match["rest"] or not match["end_m"]
        is_proven = is_proven or bool(is_written_so) or _LATEST_PAST_MIDNIGHT < end <= begin
    return is_proven


def may_be_offsets(values: Iterable[str]) -> bool:
    """Whether windows that start at several times all end at one, as no appointments do."""
    found = [match for match in map(_WITH_AN_OFFSET.fullmatch, values) if match]
    return len({m["end_h"] for m in found}) == 1 < len({(m["h"], m["m"]) for m in found})
