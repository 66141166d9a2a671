"""Closing a bay or a block from some time on."""

import math

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from yardplanner.model.clock import clock
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Closure, Shift
from yardplanner.planning.changes import edits
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.widgets.controls import row

_USUAL_MIN = 60
# What a closure does, and whether it is offered without an end.
_IN_COUNTS = "No inbound container is put there in this time. What is there stays.", True
_AMONG_STACKS = (
    "No container is put there in this time. What is there stays. Reshuffles there stop too, so a "
    "block with digging left to do has no plan unless it opens again.",
    False,
)


class ClosureDialog(FormDialog):
    def __init__(
        self,
        parent: QWidget,
        shift: Shift,
        place: Closure | None,
        minute: float,
        present_min: float,
    ) -> None:
        intro, stays_closed = _AMONG_STACKS if shift.layout.has_stacks else _IN_COUNTS
        super().__init__(parent, "Close a bay or a block", "Close it", intro)
        self._shift, self._present_min = shift, present_min
        self.block = choice_box(shift.layout.blocks, place.block if place else None)
        self.bay = QComboBox()
        self._offer_bays()
        self.bay.setCurrentIndex(max(0, self.bay.findData(place and place.bay)))
        self.since = ClockBox(shift.start, math.ceil(minute))
        self.until = ClockBox(shift.start, math.ceil(minute) + _USUAL_MIN)
        self.stays_closed = QCheckBox("until it is &reopened")
        self.stays_closed.toggled.connect(self.until.setDisabled)
        self.stays_closed.setChecked(stays_closed)
        self.form.addRow("&Block", self.block)
        self.form.addRow("B&ay", self.bay)
        self.form.addRow("&From", self.since)
        self.form.addRow("Until", row(self.until, self.stays_closed, None))
        (self.since if place else self.block).setFocus()
        self.block.currentIndexChanged.connect(self._offer_bays)

    @property
    def closure(self) -> Closure:
        """Always for a period: a bay closed outright leaves the imbalance, which looks a gain."""
        bay = self.bay.currentData()
        until = None if self.stays_closed.isChecked() else self.until.value()
        return Closure(self.block.currentText(), bay, self.since.value(), until)

    def vet(self) -> None:
        if self.since.is_before(self._present_min):
            present = clock(self._shift.start, self._present_min)
            raise InputError(f"It cannot close before the present, {present}.")
        if self.until.isEnabled() and self.until.value() <= self.since.value():
            raise InputError("The closure must end after it starts.")

    def _offer_bays(self) -> None:
        bays = edits.closable_bays(self._shift.layout, self.block.currentText())
        self.bay.clear()
        self.bay.addItem("the whole block")
        for bay in bays:
            self.bay.addItem(self._shift.layout.notation.bay(bay), bay)
