"""Taking a crane out of service for a time."""

import math

from PySide6.QtWidgets import QLineEdit, QWidget

from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Outage, Shift
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.state.selected import Selection

_USUAL_MIN = 30


class OutageDialog(FormDialog):
    def __init__(self, parent: QWidget, shift: Shift, selection: Selection, minute: float) -> None:
        super().__init__(parent, "Crane out of service", "Take out")
        self.block = choice_box(shift.layout.blocks, selection.block)
        self.crane = choice_box([side.value for side in Side], selection.crane)
        self.since = ClockBox(shift.start, math.ceil(minute))
        self.until = ClockBox(shift.start, math.ceil(minute) + _USUAL_MIN)
        self.note = QLineEdit(placeholderText="optional", maxLength=500)
        self.form.addRow("&Block", self.block)
        self.form.addRow("&Crane", self.crane)
        self.form.addRow("&From", self.since)
        self.form.addRow("&Until", self.until)
        self.form.addRow("&Note", self.note)
        (self.since if selection.crane else self.block).setFocus()

    @property
    def outage(self) -> Outage:
        block, crane = self.block.currentText(), Side(self.crane.currentText())
        return Outage(
            block, crane, self.since.value(), self.until.value(), self.note.text().strip()
        )

    def vet(self) -> None:
        if self.until.value() <= self.since.value():
            raise InputError("The outage must end after it starts.")
