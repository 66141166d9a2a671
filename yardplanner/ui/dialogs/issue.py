"""Putting a plan in force, or issuing its next revision."""

from PySide6.QtWidgets import QCheckBox, QWidget

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.clock import clock
from yardplanner.model.errors import InputError
from yardplanner.model.in_force import wall_minute
from yardplanner.model.rules import Slots
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.state.appraisal import Appraisal
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import row

_FIRST = (
    "This plan goes in force, and you can save its work orders. From then on, every move before "
    "the present is locked, and the present only moves forward."
)
_AGAIN = "The new work orders leave out what is done, and mark what has changed since revision {}."
_ON_PAPER = "On the printed orders, each truck keeps its own stack either way."
_SLOTS = {
    Slots.OPEN: "Open: the gate hands out the plan's slots as trucks come",
    Slots.FIXED: "Fixed: each truck goes to its own slot",
}


class IssueDialog(FormDialog):
    def __init__(self, parent: QWidget, open_shift: OpenShift, appraisal: Appraisal) -> None:
        in_force, shift = open_shift.in_force, open_shift.shift
        last = in_force.latest if in_force else None
        title = f"Issue revision {last.number + 1}" if last else "Issue the plan"
        super().__init__(parent, title, "Issue", _AGAIN.format(last.number) if last else _FIRST)
        self._open_shift, self._appraisal = open_shift, appraisal
        self.present = ClockBox(shift.start, open_shift.present_min)
        self.follows_clock = QCheckBox("Follow this computer's &clock")
        # On a shift of another day, it would lock every move at once.
        now_min = wall_minute(shift)
        self.follows_clock.setEnabled(now_min is not None and now_min < shift.horizon_min)
        self.follows_clock.toggled.connect(self.present.setDisabled)
        self.follows_clock.setChecked(open_shift.follows_clock)
        self.slots = choice_box([*_SLOTS.values()], _SLOTS[last.slots if last else Slots.OPEN])
        self.cost = plain_text.label(role="muted", wrap=True)
        self.form.addRow("The present", row(self.present, self.follows_clock, None))
        self.form.addRow("&Slots", self.slots)
        self.form.addRow("", self.cost)
        if shift.layout.has_stacks:
            self.form.addRow("", plain_text.label(_ON_PAPER, role="muted", wrap=True))
        self.present.setFocus()
        appraisal.gain_changed.connect(self._show_cost)
        self._show_cost()

    def issued(self, open_shift: OpenShift) -> OpenShift:
        """`open_shift` is as it is now, since the clock may have moved its present meanwhile."""
        follows_clock, shift = self.follows_clock.isChecked(), open_shift.shift
        return open_shift.issued(
            wall_minute(shift) or 0.0 if follows_clock else self.present.value(),
            [*_SLOTS][self.slots.currentIndex()],
            follows_clock=follows_clock,
        )

    def vet(self) -> None:
        present_min = self._open_shift.present_min
        if self.present.isEnabled() and self.present.is_before(present_min):
            present = clock(self._open_shift.shift.start, present_min)
            raise InputError(f"The present is {present} already, and only moves forward.")

    def _show_cost(self) -> None:
        gain, problem = self._appraisal.gain, self._appraisal.why_no_gain
        waiting = "Working out what fixed slots would cost…"
        self.cost.setText(gain.cost_of_fixed_slots() if gain else problem or waiting)
