"""A minute of the shift, shown and typed as a time of day."""

from datetime import datetime

from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QDoubleSpinBox

from yardplanner.editing.user_input import read_clock
from yardplanner.model.clock import clock
from yardplanner.model.limits import MAX_MINUTES


class ClockBox(QDoubleSpinBox):
    """A time before the shift starts is not taken."""

    def __init__(self, start: datetime | None, minute: float) -> None:
        super().__init__()
        self._start = start
        self.setKeyboardTracking(False)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("00:00:00 CEST") + 40)
        self.setDecimals(6)
        self.setRange(0, MAX_MINUTES)
        self.setValue(round(minute * 60) / 60)

    def is_before(self, minute: float) -> bool:
        """By more than the second to which it rounds."""
        return self.value() < minute - 1 / 60

    def textFromValue(self, value: float) -> str:
        return clock(self._start, value, seconds=round(value * 60) % 60 > 0)

    def valueFromText(self, text: str) -> float:
        minute = self._read(text)
        return self.value() if minute is None else minute

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        state = QValidator.State
        return state.Intermediate if self._read(text) is None else state.Acceptable, text, position

    def _read(self, text: str) -> float | None:
        minute = read_clock(text, self._start, self.value())
        return minute if minute is not None and 0 <= minute <= MAX_MINUTES else None
