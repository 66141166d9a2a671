"""A date, a time of day, or both, as one cell writes them. Day against month is left open."""

import re
from datetime import date, datetime, timedelta
from enum import StrEnum
from functools import lru_cache
from typing import ClassVar, NamedTuple

from dateutil import parser

from yardplanner.files.importing.cells import is_number, key, number
from yardplanner.files.importing.parse.vocabulary import WEEKDAYS, ZONE_NAMES

DAY_S = 86_400


class DateOrder(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"
    YEAR_FIRST = "year-first"


class Day(NamedTuple):
    """A date as written, and what it is in each order, where it is a date at all."""

    text: str
    day_first: date | None
    month_first: date | None
    year_first: date | None

    def read(self, order: DateOrder) -> date | None:
        if order is DateOrder.DAY_FIRST:
            return self.day_first
        return self.month_first if order is DateOrder.MONTH_FIRST else self.year_first

    @property
    def is_certain(self) -> bool:
        return self.day_first == self.month_first == self.year_first


class Moment(NamedTuple):
    day: Day | None
    seconds: float | None  # since midnight
    offset: timedelta | None = None  # from UTC
    has_am_or_pm: bool = False
    window_s: float | None = None  # the length of an appointment that starts then


_NOT_A_TIME = "it is not a time such as 2026-03-02 06:02 or 06:02"
_TAIL = (
    r" ?(?:(?P<half>[ap])\.? ?m\b\.?)?(?: ?(?:hrs|h|uhr|lt)\b)?"
    rf" ?(?P<zone>{'|'.join(sorted(ZONE_NAMES, key=len, reverse=True))})?"
    r" ?(?:(?P<sign>[+-])(?P<zone_h>\d\d?)(?::?(?P<zone_m>[0-5]\d))?(?![\d./-]))?"
)
_SECONDS = r"(?P<s>\d\d(?:[.,]\d+)?)"
_CLOCKS = tuple(
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"(?:^|[ ,t_])(?P<h>\d\d?):(?P<m>\d\d)(?::{_SECONDS})?{_TAIL}(?= |,|$)",
        rf"(?:^| )(?P<h>\d\d?)[.h](?P<m>\d\d)(?:(?<=.{{10}})\.{_SECONDS})?{_TAIL}$",
        rf"(?:^| |(?<=\d)t|(?<=^\d{{8}}))(?P<h>\d\d?)(?P<m>\d\d)(?P<s>(?<=\d{{4}})\d\d)?{_TAIL}$",
        rf"(?:^| )(?P<h>\d\d?)(?P<m>)(?P<s>)(?= ?[ap]\.? ?m){_TAIL}$",
    )
)
_USUAL = re.compile(r"(\d+[-./]\d+[-./]\d+)[ T]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_NUMERIC_DAY = re.compile(r"(\d{1,4}) ?[-./年] ?(\d\d?) ?(?:[-./月] ?(\d{1,4})?)?[.日]?")
# Other ways to write a time, each with the way that the patterns above know.
_RESPELLINGS = tuple(
    (re.compile(pattern), usual)
    for pattern, usual in (
        (r"(?<=\d{4}) \(.*\)$|\[\w+/[\w/-]+\]$", ""),  # JavaScript's names for a zone
        (r"^[+-]?([a-z]{2,3})(?=\d{4}$|\d\d?:)", r"\1 "),  # +TU0730
        (r" ?\((?:[^\x00-\x7f]{1,3})\)", " "),  # a weekday, as in 2026/5/12(火)
        (r"(\d) ?[时時点點시] ?(\d\d?) ?[分분] ?(\d\d?) ?[秒초]", r"\1·\2·\3"),
        (r"(\d) ?[时時点點시] ?(\d\d?) ?[分분]?", r"\1·\2"),
        (r"(\d) ?[时時点點시]", r"\1:00"),
        (r"·(\d)(?!\d)", r":0\1"),
        ("·", ":"),
        (r"(?:上午|午前|오전|凌晨|早上) ?([\d:]+)", r" \1 am"),
        (r"(?:下午|午後|오후|晚上) ?([\d:]+)", r" \1 pm"),
        (r"(?:^| )([ap]m) (\d\d?:[\d:]+)$", r" \2 \1"),
        (r"上午|午前|오전", "am"),
        (r"下午|午後|오후", "pm"),
        ("년", "年"),
        (r"(?<=\d)월", "月"),
        (r"(?<=\d)[일号]", "日"),
        (r"(?<=\d日)(?=\S)|(?<=[^\x00-\x7f年月])(?=\d\d?:)", " "),
    )
)
_EPOCH = re.compile(r"(1\d{9})(\d{3})?|/Date\((1\d{9})\d{3}(?:[+-]\d{4})?\)/")
_SERIALS = (20_000, 80_000)  # 1954 to 2119, in days as spreadsheets count them
_SERIAL_ZERO = date(1899, 12, 30)


class _Months(parser.parserinfo):
    """English, German, Dutch, French and Spanish."""

    MONTHS: ClassVar = [
        tuple(names.split())
        for names in (
            "jan january januar januari janv janvier ene enero",
            "feb february februar februari févr février febrero",
            "mar march mär mrz märz mrt maart mars marzo",
            "apr april avr avril abr abril",
            "may mai mei mayo",
            "jun june juni juin junio",
            "jul july juli juil juillet julio",
            "aug august augustus août ago agosto",
            "sep sept september septembre septiembre",
            "oct october okt oktober octobre octubre",
            "nov november novembre noviembre",
            "dec december dez dezember déc décembre dic diciembre",
        )
    ]


def usual_moment(text: str, near: date) -> Moment | None:
    """As `read_moment`, several times as fast, but only for a numeric date and a 24-hour time."""
    if not (usual := _USUAL.fullmatch(text)):
        return None
    written, hour, minute, second = usual.groups("0")
    return Moment(_day(written, near), int(hour) * 3600 + int(minute) * 60 + int(second))


def read_moment(text: str, near: date) -> Moment:
    """A date without a year gets the one that puts it closest to `near`."""
    if usual := usual_moment(text, near):
        return usual
    if len(text) > 100:
        raise ValueError(_NOT_A_TIME)
    if is_number(text) and _SERIALS[0] < (serial := number(text)) < _SERIALS[1] and text[0] != "0":
        days, seconds = divmod(round(serial * DAY_S), DAY_S)
        return Moment(_certain("", _SERIAL_ZERO + timedelta(days)), seconds)
    if epoch := _EPOCH.fullmatch(text):
        days, seconds = divmod(int(epoch[1] or epoch[3]), DAY_S)
        return Moment(_certain("", date(1970, 1, 1) + timedelta(days)), seconds, timedelta())
    text = _respelt(text)
    for clock in _CLOCKS:
        if match := clock.search(text):
            rest = f"{text[: match.start()]} {text[match.end() :]}".strip(" ,@-")
            # In `5 Jul 2021`, the last four digits are the year.
            if clock is _CLOCKS[2] and rest and _lacks_a_year(rest) and key(rest) not in WEEKDAYS:
                break
            day = _day(rest.removesuffix(" at"), near) if rest else None
            if day is None and _is_a_window(match):
                raise ValueError("it looks like a window of time; give only its start")
            return Moment(day, _seconds(match, day), _offset(match), bool(match["half"]))
    return Moment(_day(text, near), None)


def _respelt(text: str) -> str:
    text = text.casefold()
    if not text.isascii() or text[-1:] in (")", "]") or not text[:1].isdigit() or "m " in text:
        for pattern, usual in _RESPELLINGS:
            text = pattern.sub(usual, text)
    return " ".join(text.split())


def _is_a_window(clock: re.Match[str]) -> bool:
    """06:30-07:00 is an appointment more often than a time in California."""
    return clock["sign"] == "-" and not (clock["s"] or clock["zone"] or clock[0].startswith("t"))


def _lacks_a_year(text: str) -> bool:
    runs = re.findall(r"\d+", text)
    return len(runs) < 2 and len("".join(runs)) < 6


def _seconds(match: re.Match[str], day: Day | None) -> float:
    hour, minute, second = int(match["h"]), int(match["m"] or 0), number(match["s"] or "0")
    if match["half"] and hour <= 12:
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    seconds = hour * 3600 + minute * 60 + second
    latest = DAY_S if day else 32 * 3600  # a night shift's clock may run on, to 25:30
    if minute > 59 or second >= 60 or seconds > latest or (match["half"] == "a" and hour > 12):
        raise ValueError("there is no such time of day")
    return seconds


def _offset(match: re.Match[str]) -> timedelta | None:
    if not match["sign"]:
        return timedelta(hours=ZONE_NAMES[match["zone"]]) if match["zone"] else None
    offset = timedelta(hours=int(match["zone_h"]), minutes=int(match["zone_m"] or 0))
    if offset > timedelta(hours=14):
        raise ValueError("there is no such UTC offset")
    return -offset if match["sign"] == "-" else offset


@lru_cache(maxsize=4096)
def _day(text: str, near: date) -> Day:
    if key(text) in WEEKDAYS:
        return _certain(text, near + timedelta((WEEKDAYS[key(text)] - near.weekday() + 3) % 7 - 3))
    text = " ".join(word for word in text.split() if key(word) not in WEEKDAYS)
    if re.fullmatch(r"(19|20)\d{6}", text):
        day = _certain(text, _date(text[:4], text[4:6], text[6:], near))
    elif match := re.fullmatch(r"(\d\d?) ?月 ?(\d\d?) ?日", text):
        day = _certain(text, _date(None, match[1], match[2], near))
    elif not (match := _NUMERIC_DAY.fullmatch(text)):
        day = _with_a_named_month(text, near)
    elif len(match[1]) > 2:
        day = _certain(text, _date(match[1], match[2], match[3] or "0", near))
    else:
        a, b, c = match.groups()
        year_first = _date(a, b, c, near) if c and len(a) == 2 == len(c) else None
        day = Day(text, _date(c, b, a, near), _date(c, a, b, near), year_first)
    if not any(day[1:]):
        raise ValueError("there is no such date")
    return day


def _certain(text: str, day: date | None) -> Day:
    return Day(text, day, day, day)


def _date(year: str | None, month: str, day: str, near: date) -> date | None:
    if year is None:
        dates = (_date(str(near.year + step), month, day, near) for step in (0, -1, 1))
        return min(filter(None, dates), key=lambda one: abs(one - near), default=None)
    try:
        found = date(int(year) + (2000 if len(year) == 2 else 0), int(month), int(day))
    except ValueError:
        return None
    return found if 1900 < found.year < 2999 else None


def _with_a_named_month(text: str, near: date) -> Day:
    """26-May-12 is the 26th in 2012, or with the year first the 12th in 2026."""
    months = _Months(dayfirst=True)
    if not any(map(months.month, re.findall(r"[^\W\d]+", text))) or ":" in text or not key(text):
        raise ValueError(_NOT_A_TIME)
    try:  # twice, to see which parts the text leaves to the default
        one, other = (
            parser.parse(text, months, default=default, ignoretz=True)
            for default in (datetime(2000, 1, 1), datetime(2004, 3, 3))
        )
    except (ValueError, OverflowError, ArithmeticError):
        raise ValueError(_NOT_A_TIME) from None
    if one.day != other.day or one.hour or one.minute:
        raise ValueError(_NOT_A_TIME)
    year = str(one.year) if one.year == other.year else None
    usual = _date(year, str(one.month), str(one.day), near)
    if either := re.fullmatch(r"(\d\d)\W*[^\W\d]+\W*(\d\d)", text):
        day_first = _date(either[2], str(one.month), either[1], near)
        return Day(text, day_first, day_first, _date(either[1], str(one.month), either[2], near))
    return _certain(text, usual)
