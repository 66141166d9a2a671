"""Replan from here: the minute, what has gone otherwise than planned, and how much may change."""

from bisect import bisect_left
from collections.abc import Callable
from copy import deepcopy
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QEvent, QItemSelectionModel, QObject
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QLineEdit,
    QPushButton,
    QTreeView,
    QWidget,
)

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.clock import clock
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.plan import Plan
from yardplanner.model.run import Settings
from yardplanner.model.shift import Job, Kind, Outage
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import counted, listed
from yardplanner.planning.changes import edits
from yardplanner.planning.changes.deviations import Deviations, ReplanOrder
from yardplanner.present.inspector.details import outage_in_words
from yardplanner.ui.dialogs.add_job import AddJobDialog
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.deviations_table import DeviationsTable
from yardplanner.ui.dialogs.form import FormDialog
from yardplanner.ui.dialogs.outage import OutageDialog
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask, button, is_enter, number_box, row, seconds_box

_TRIAL_ROUNDS = 4  # of the search that prices an outage
_INTRO = (
    "Moves planned to begin before this time have happened, and stay as they are. Select the jobs "
    "that went otherwise, and say how."
)


class ReplanDialog(FormDialog):
    """It fills in the order that it is given."""

    def __init__(
        self, parent: QWidget, order: ReplanOrder, open_shift: OpenShift, chosen: Selection
    ) -> None:
        super().__init__(parent, "Replan from here", "Replan", _INTRO)
        self.order, self._deviations, self._selection = order, order.deviations, chosen
        assert open_shift.run is not None
        self._open_shift, plan = open_shift, open_shift.run.plan
        self.at = ClockBox(order.shift.start, order.at_min)
        self.at.setAccessibleName("Replan from")
        self.outcome = plain_text.label(role="warning", wrap=True)
        self._asked_for_what_if = order.is_what_if
        self.keep = number_box(order.keep_min, 0, MAX_MINUTES, "min", 1)
        self.seconds = seconds_box(order.seconds)
        self.filter = QLineEdit(
            placeholderText="Find a container, truck or block", clearButtonEnabled=True
        )
        self.only_changed = QCheckBox("Only those noted")
        self.model = DeviationsTable(self, order.shift, plan, order.deviations)
        self.jobs = QTreeView(rootIsDecorated=False, uniformRowHeights=True)
        self.jobs.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.jobs.setModel(self.model)
        self.late_by = number_box(25, 0.5, MAX_MINUTES, "min", 1)
        self.late_by.setAccessibleName("Minutes late")
        self.marks = self._mark_buttons()
        self.summary = plain_text.label(wrap=True)
        self._lay_out()

        self.late_by.installEventFilter(self)
        self.at.valueChanged.connect(self._restate)
        self.filter.textChanged.connect(self._list_jobs)
        self.only_changed.toggled.connect(self._list_jobs)
        self.jobs.selectionModel().selectionChanged.connect(self._enable_marks)
        self._list_jobs()
        self._show_the_present()
        self.jobs.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Enter in the minutes notes them for the selected jobs."""
        if is_enter(event):
            self.late_by.interpretText()
            self.marks["&Late by"].click()
            self.jobs.setFocus()
            return True
        return False

    def reject(self) -> None:
        if self.isVisible() and self._deviations != Deviations():
            plain_text.confirm_discard(self, f"Discard this? {self.summary.text()}")
        else:
            super().reject()

    @property
    def _is_what_if(self) -> bool:
        return self._asked_for_what_if or self.at.is_before(self._open_shift.present_min)

    def vet(self) -> None:
        require_well_formed(self._deviations.applied_to(self.order.shift))
        self.order.at_min, self.order.keep_min = self.at.value(), self.keep.value()
        self.order.seconds, self.order.is_what_if = self.seconds.value() or None, self._is_what_if

    def _mark_buttons(self) -> dict[str, QPushButton]:
        deviations = self._deviations
        marks: dict[str, Callable[[str], object]] = {
            "&Late by": lambda job: deviations.late.update({job: self.late_by.value()}),
            "&Not done": deviations.not_done.add,
            "Still in the &zone": deviations.still_in_zone.add,
            "&Cancelled": deviations.cancelled.add,
            "As &planned": deviations.forget,
        }
        return {
            text: button(text, partial(self._mark, mark), has_key=True)
            for text, mark in marks.items()
        }

    def _lay_out(self) -> None:
        late, *others = self.marks.values()
        self.form.addRow("Replan from", row(self.at, None, self.filter, self.only_changed))
        self.form.addRow(self.outcome)
        self.column.insertWidget(2, self.jobs, 1)
        self.column.insertLayout(3, row(late, self.late_by, None, *others))
        adders = row(
            button("&Add a job…", self._add_job, has_key=True),
            button("Crane &out…", self._add_outage, has_key=True),
            (self.summary, 1),
        )
        self.column.insertLayout(4, adders)
        keep, time = (
            plain_text.label(t) for t in ("Change a slot or a time only to gain", "Search time")
        )
        self.column.insertLayout(5, row(keep, self.keep, None, time, self.seconds))
        order = (self.at, self.filter, self.only_changed, self.jobs, self.late_by, late, *others)
        rest = [b for b in self.findChildren(QPushButton) if b.text().endswith("…")]
        for first, then in pairwise((*order, *rest, self.keep, self.seconds, self.buttons)):
            self.setTabOrder(first, then)
        self.resize(820, 540)

    def _show_the_present(self) -> None:
        jobs, flag = self.model.jobs, QItemSelectionModel.SelectionFlag
        chosen = set(self._selection.jobs)
        rows = [place for place, job in enumerate(jobs) if job.id in chosen]
        for place in rows:
            self.jobs.selectionModel().select(self.model.index(place, 0), flag.Select | flag.Rows)
        now = bisect_left(jobs, self.at.value(), key=lambda job: job.called_min)
        top = max(0, min(rows, default=now) - 5)
        self.jobs.scrollTo(self.model.index(top, 0), QAbstractItemView.ScrollHint.PositionAtTop)
        self.jobs.selectionModel().setCurrentIndex(
            self.model.index(min(*rows[:1] or [now], len(jobs) - 1), 0), flag.NoUpdate
        )
        widest = (
            "MMMU00000000",
            "discharge",
            "TRUCK-0000",
            "B00 bay 00 row 0",
            "00:00:00",
            "Planned pick",
        )
        for column, text in enumerate(widest):
            self.jobs.setColumnWidth(column, self.fontMetrics().horizontalAdvance(text) + 18)

    def _selected(self) -> list[Job]:
        return [self.model.jobs[index.row()] for index in self.jobs.selectionModel().selectedRows()]

    def _mark(self, mark: Callable[[str], object]) -> None:
        added = len(self._deviations.added)
        for job in self._selected():
            mark(job.id)
        if len(self._deviations.added) == added:
            self._restate()
        else:
            self._list_jobs()

    def _add_job(self) -> None:
        def add(dialog: AddJobDialog) -> None:
            self._deviations.added.append(dialog.job)
            self._list_jobs()

        ask(AddJobDialog(self, self._deviations.applied_to(self.order.shift), self.at.value()), add)

    def _add_outage(self) -> None:
        def add(dialog: OutageDialog) -> None:
            self._deviations.outages.append(dialog.outage)
            self._restate()

        def trial(outage: Outage | None) -> Plan:
            from yardplanner.planning.replanning.replan import replan

            assert run is not None
            now = noted.applied_to(shift)
            return replan(
                edits.add_outage(now, outage) if outage else now,
                run.plan,
                at_min,
                Settings(seed=run.settings.seed, iterations=_TRIAL_ROUNDS),
                not_done=noted.not_done & now.job_by_id.keys(),
                still_in_zone=noted.still_in_zone & now.job_by_id.keys(),
                keep_min=keep_min,
            ).plan

        shift, run, noted = self.order.shift, self._open_shift.run, deepcopy(self._deviations)
        at_min, keep_min = self.at.value(), self.keep.value()
        ask(OutageDialog(self, shift, self._selection, at_min, trial), add)

    def _list_jobs(self) -> None:
        self.model.list_jobs(self.filter.text(), only_changed=self.only_changed.isChecked())
        self._restate()

    def _enable_marks(self) -> None:
        jobs = self._selected()
        for mark in self.marks.values():
            mark.setEnabled(bool(jobs))
        self.marks["Still in the &zone"].setEnabled({job.kind for job in jobs} == {Kind.RELAY})

    def _restate(self) -> None:
        deviations, shift = self._deviations, self.order.shift
        self.model.at_min = self.at.value()
        self.model.restate()
        self._enable_marks()
        counts = {
            "late": deviations.late,
            "not done": deviations.not_done | deviations.still_in_zone,
            "cancelled": deviations.cancelled,
            "added": deviations.added,
        }
        parts = [f"{counted(len(jobs), 'job')} {word}" for word, jobs in counts.items() if jobs]
        parts += [
            f"{o.block} {o.crane} crane out {outage_in_words(shift, o)}" for o in deviations.outages
        ]
        self._tell_outcome()
        self.summary.setText(f"Noted: {listed(parts) or 'nothing'}.")

    def _tell_outcome(self) -> None:
        start, present_min = self.order.shift.start, self._open_shift.present_min
        present, outcome = clock(start, present_min), ""
        if self._is_what_if:
            outcome = (
                f"The present is {present}. This makes a what-if, and leaves that run as it is."
            )
        elif self._open_shift.is_in_force and self.at.value() >= present_min + 1:
            outcome = f"The present moves on from {present} to this time, and never back."
        self.outcome.setText(outcome)
        self.form.setRowVisible(self.outcome, bool(outcome))
        self.accept_button.setText("Make a what-if" if self._is_what_if else "Replan")
