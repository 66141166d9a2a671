"""Minutes of a shift as times of day."""

from __future__ import annotations

from datetime import datetime, timedelta


def clock(start: datetime | None, minute: float, *, seconds: bool = False) -> str:
    """The time of day at a minute of the shift; without a start, the time since it began."""
    elapsed = round(minute * 60)
    if start is not None:
        return (start + timedelta(seconds=elapsed)).strftime("%H:%M:%S" if seconds else "%H:%M")
    hours, rest = divmod(abs(elapsed), 3600)
    text = f"{'-' if elapsed < 0 else ''}{hours}:{rest // 60:02}"
    return f"{text}:{rest % 60:02}" if seconds else text


def minute_of_day(start: datetime | None) -> float:
    return start.hour * 60 + start.minute + start.second / 60 if start else 0.0
