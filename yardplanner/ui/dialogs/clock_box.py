"""A minute of the shift, shown and typed as a time of day."""

import re
from datetime import datetime

from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QDoubleSpinBox

from yardplanner.model.clock import clock
from yardplanner.model.limits import MAX_MINUTES

_DAY_MIN = 24 * 60
_TIME = re.compile(r"\s*(\d{1,4})[:.]([0-5]\d)(?::([0-5]\d))?\s*")


def minute_of(text: str, start: datetime | None, near: float) -> float | None:
    """What `words.clock` would write as this text, on the day that brings it closest to `near`."""
    if not (match := _TIME.fullmatch(text)):
        return None
    hours, minutes, seconds = (int(part or 0) for part in match.groups())
    minute = hours * 60 + minutes + seconds / 60
    if start is None:
        return minute
    if hours > 23:
        return None
    minute -= start.hour * 60 + start.minute + start.second / 60
    return minute + round((near - minute) / _DAY_MIN) * _DAY_MIN


class ClockBox(QDoubleSpinBox):
    """A time before the shift starts is not taken."""

    def __init__(self, start: datetime | None, minute: float) -> None:
        super().__init__()
        self._start = start
        self.setKeyboardTracking(False)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("00:00:00") + 40)
        self.setDecimals(6)
        self.setRange(0, MAX_MINUTES)
        self.setValue(round(minute * 60) / 60)

    def textFromValue(self, value: float) -> str:
        return clock(self._start, value, seconds=round(value * 60) % 60 > 0)

    def valueFromText(self, text: str) -> float:
        minute = self._read(text)
        return self.value() if minute is None else minute

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        state = QValidator.State
        return state.Intermediate if self._read(text) is None else state.Acceptable, text, position

    def _read(self, text: str) -> float | None:
        minute = minute_of(text, self._start, self.value())
        return minute if minute is not None and 0 <= minute <= MAX_MINUTES else None
