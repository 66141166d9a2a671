"""Taking a crane out of service for a time."""

import math

from PySide6.QtWidgets import QLineEdit, QWidget

from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Outage, Shift
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.cover_choice import CoverChoice, Trial
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.state.selected import Selection

_USUAL_MIN = 30


class OutageDialog(FormDialog):
    def __init__(
        self,
        parent: QWidget,
        shift: Shift,
        selection: Selection,
        minute: float,
        trial: Trial | None = None,
    ) -> None:
        super().__init__(parent, "Crane out of service", "Take out")
        self._layout = shift.layout
        self.cover = CoverChoice(parent.parentWidget() or parent, shift, trial)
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
        self.form.addRow(self.cover)
        self._offer()
        for changed in (self.block.currentIndexChanged, self.crane.currentIndexChanged):
            changed.connect(self._offer)
        for box in (self.since, self.until):
            box.valueChanged.connect(self._offer)
        (self.since if selection.crane else self.block).setFocus()

    @property
    def outage(self) -> Outage:
        block, crane = self.block.currentText(), Side(self.crane.currentText())
        period, note = (self.since.value(), self.until.value()), self.note.text().strip()
        return Outage(block, crane, *period, note, self._has_twin and self.cover.covers.isChecked())

    @property
    def _has_twin(self) -> bool:
        """One that could cover, which it can only in a yard of stacks."""
        return self._layout.has_stacks and not self._layout.has_one_crane(self.block.currentText())

    def _offer(self) -> None:
        has_one_crane = self._layout.has_one_crane(self.block.currentText())
        self.crane.setEnabled(not has_one_crane)
        if has_one_crane:
            self.crane.setCurrentText(Side.LANDSIDE.value)
        self.form.setRowVisible(self.cover, self._has_twin)
        self.cover.stop()
        if self._has_twin:
            self.cover.weigh(self.outage)

    def done(self, result: int) -> None:
        self.cover.stop()
        super().done(result)

    def vet(self) -> None:
        if self.until.value() <= self.since.value():
            raise InputError("The outage must end after it starts.")
