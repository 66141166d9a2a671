"""Closing a bay or a block from some time on."""

import math

from PySide6.QtWidgets import QCheckBox, QWidget

from yardplanner.model.clock import clock
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.form import FormDialog
from yardplanner.ui.widgets.controls import row

_USUAL_MIN = 60


class ClosureDialog(FormDialog):
    def __init__(
        self, parent: QWidget, shift: Shift, place: str, minute: float, present_min: float
    ) -> None:
        what = "container" if shift.layout.has_stacks else "inbound container"
        intro = f"No {what} is put in {place} in this time. What is there stays."
        super().__init__(parent, f"Close {place}", "Close it", intro)
        self._start, self._present_min = shift.start, present_min
        self.since = ClockBox(shift.start, math.ceil(minute))
        self.until = ClockBox(shift.start, math.ceil(minute) + _USUAL_MIN)
        self.stays_closed = QCheckBox("until it is &reopened")
        self.stays_closed.toggled.connect(self.until.setDisabled)
        self.stays_closed.setChecked(True)
        self.form.addRow("&From", self.since)
        self.form.addRow("Until", row(self.until, self.stays_closed, None))
        self.since.setFocus()

    @property
    def period(self) -> tuple[float, float | None]:
        return self.since.value(), None if self.stays_closed.isChecked() else self.until.value()

    def vet(self) -> None:
        since, until = self.period
        if self.since.is_before(self._present_min):
            present = clock(self._start, self._present_min)
            raise InputError(f"It cannot close before the present, {present}.")
        if until is not None and until <= since:
            raise InputError("The closure must end after it starts.")
