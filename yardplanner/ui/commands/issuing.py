"""Putting a plan in force, and moving its present on."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yardplanner.model.clock import clock
from yardplanner.model.in_force import wall_minute
from yardplanner.present.reports.actuals import planned_against_actual, went_otherwise
from yardplanner.ui.dialogs.issue import IssueDialog
from yardplanner.ui.dialogs.listings import ListingsDialog
from yardplanner.ui.state.appraisal import Appraisal
from yardplanner.ui.state.library import Library
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask
from yardplanner.ui.widgets.task import run_with_progress


class IssueCommands(QObject):
    said = Signal(str)
    issued = Signal()

    def __init__(self, window: QWidget, library: Library, appraisal: Appraisal) -> None:
        super().__init__(window)
        self._window, self._library, self._appraisal = window, library, appraisal
        self._view_model = library.view_model

    @property
    def is_in_force(self) -> bool:
        return bool(self._view_model.editable and self._view_model.editable.is_in_force)

    @property
    def follows_clock(self) -> bool:
        return bool(self._view_model.open_shift and self._view_model.open_shift.follows_clock)

    @property
    def can_follow_clock(self) -> bool:
        shift = self._view_model.latest_shift
        now_min = wall_minute(shift) if shift and self.is_in_force else None
        is_today = shift is not None and now_min is not None and now_min < shift.horizon_min
        return is_today or (self.is_in_force and self.follows_clock)

    def issue(self) -> None:
        def take(dialog: IssueDialog) -> None:
            assert view_model.open_shift is not None
            view_model.history.clear()
            view_model.set_in_force(dialog.issued(view_model.open_shift))
            view_model.set_minute(view_model.present_min)
            self.said.emit("The plan is in force.")
            self.issued.emit()

        view_model, open_shift = self._view_model, self._view_model.editable
        if open_shift and (problem := open_shift.why_not_to_issue):
            view_model.refused.emit(problem)
        elif open_shift:
            ask(IssueDialog(self._window, open_shift, self._appraisal), take)

    def move_present(self) -> None:
        """To the time cursor."""

        def move(minute: float) -> None:
            if open_shift := view_model.editable:
                view_model.set_in_force(open_shift.advanced(minute))

        view_model = self._view_model
        if shift := view_model.shift:
            until = clock(shift.start, view_model.minute)
            question = f"Lock every move before {until} as done? The present never moves back."
            plain_text.confirm(self._window, "Lock", question, partial(move, view_model.minute))

    def toggle_following(self) -> None:
        if (open_shift := self._view_model.editable) and (in_force := open_shift.in_force):
            in_force = replace(in_force, follows_clock=not in_force.follows_clock)
            self._view_model.set_in_force(replace(open_shift, in_force=in_force))

    def show_actuals(self) -> None:
        open_shift = self._view_model.open_shift
        if open_shift and open_shift.in_force and (run := open_shift.run):
            first, title = open_shift.in_force.revisions[0], "Planned against actual"
            run_with_progress(
                self._window,
                title,
                lambda _: [
                    *planned_against_actual(first, run),
                    *went_otherwise(first.run.shift, run.shift),
                ],
                lambda listings: ask(ListingsDialog(self._window, title, listings)),
            )

    def back_to_run_in_force(self) -> None:
        if shift_id := self._library.open_ids[0]:
            self._library.open(shift_id)
