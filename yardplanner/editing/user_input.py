"""What a planner types into a cell or a field. Each reader raises InputError with the mend."""

import math
import re

from yardplanner.model.clock import clock, minute_of_day
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout

_DAY_MIN = 1440
_CLOCK = re.compile(r"(\d{1,2}):([0-5]\d)(?::([0-5]\d))?")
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
    """A clock time such as 06:30, or minutes from the start of the shift."""
    match = _CLOCK.fullmatch(text := text.strip())
    if match is None or int(match[1]) > 23:
        if ":" in text or not text:
            raise InputError(f"{text!r} is no time; type one like 06:30, or minutes from the start")
        return read_number(text)
    hours, minutes, seconds = (int(part or 0) for part in match.groups())
    minute = round(hours * 60 + minutes + seconds / 60 - minute_of_day(shift.start), 6) % _DAY_MIN
    if minute >= _clock_reach(shift):
        raise InputError(
            f"{text} is outside the shift, which starts at {clock(shift.start, 0)}; "
            "for a time so far off, type minutes from the start"
        )
    return round(minute, 6)


def minute_text(minute: float, shift: Shift) -> str:
    """A clock time where `read_minute` would take it for this minute, and else the number."""
    if not 0 <= minute < _clock_reach(shift) - 1:
        return f"{minute:.10g}"
    return clock(shift.start, minute, seconds=True)


def _clock_reach(shift: Shift) -> float:
    """Later than this, a clock time is more likely meant for just before the shift."""
    return min(_DAY_MIN, max(720, shift.horizon_min + 240))


def read_slot(text: str, layout: Layout, block_now: str | None) -> tuple[str, int | None]:
    """'B01 bay 3', 'b01-3', a bay alone in the present block, or a block alone."""
    text = text.strip()
    folded = {name.casefold(): name for name in layout.blocks}

    def block_named(name: str) -> str | None:
        return name if name in layout.block_index else folded.get(name.casefold())

    if block := block_named(text):
        return block, None
    if match := re.fullmatch(r"(?:(.+?)[\s,/.-]+)??(?:bay\s*)?(\d{1,6})", text, re.IGNORECASE):
        block = block_named(match[1]) if match[1] else block_now
    if match is None or block is None:
        example = f"{layout.blocks[0]} bay 1"
        raise InputError(
            f"{text!r} is no slot; type one like {example}. The blocks are {listed(layout.blocks)}"
        )
    return block, int(match[2])
