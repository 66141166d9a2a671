"""A vessel that comes, or goes on, later than listed."""

from PySide6.QtWidgets import QCheckBox, QWidget

from yardplanner.model.clock import clock, day_and_clock
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.planning.changes import edits
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import number_box

_INTRO = "Its loads and discharges move together, and so do the leaving times of its containers."


class LateVesselDialog(FormDialog):
    def __init__(self, parent: QWidget, shift: Shift, plan: Plan | None, minute: float) -> None:
        super().__init__(parent, "A vessel is late", "Move its work", _INTRO)
        self._shift, self._minute, self._jobs = shift, minute, edits.vessel_jobs(shift)
        self._begun = {m.job for m in plan.moves if m.pick_min < minute} if plan else set()
        self.vessel = choice_box(sorted(self._jobs, key=lambda name: (not self._jobs[name], name)))
        self.minutes = number_box(60, 1, MAX_MINUTES, "min", 0)
        self.minutes.setSingleStep(15)
        self.work = plain_text.label(role="muted", wrap=True)
        self.has_not_begun = QCheckBox()
        self.form.addRow("&Vessel", self.vessel)
        self.form.addRow("", self.work)
        self.form.addRow("&Late by", self.minutes)
        self.form.addRow("", self.has_not_begun)
        self.vessel.setFocus()
        self.vessel.currentIndexChanged.connect(self._describe)
        self._describe()

    @property
    def what(self) -> str:
        return f"{self.vessel.currentText()} is {self.minutes.value():,.0f} min late"

    @property
    def shift(self) -> Shift:
        done = set() if self.has_not_begun.isChecked() else self._done()
        return edits.delay_vessel(
            self._shift, self.vessel.currentText(), self.minutes.value(), done
        )

    def _done(self) -> set[str]:
        return {job.id for job in self._jobs[self.vessel.currentText()] if job.id in self._begun}

    def _describe(self) -> None:
        start, done = self._shift.start, self._done()
        times = [job.ready_min for job in self._jobs[self.vessel.currentText()]]
        when = day_and_clock if max(times, default=0) >= self._shift.horizon_min else clock
        self.work.setText(
            f"{counted(len(times), 'job')}, from {when(start, min(times))} "
            f"to {when(start, max(times))}"
            if times
            else "It has no jobs in this shift."
        )
        before = f"{counted(len(done), 'job')} planned before {clock(start, self._minute)}"
        self.has_not_begun.setText(f"Its {before} did &not take place")
        self.has_not_begun.setChecked(False)
        self.form.setRowVisible(self.has_not_begun, bool(done))
