"""Plan, stop, replan and stress-test."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.model.run import Run
from yardplanner.planning.deviations import Deviations, ReplanOrder
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.replan import ReplanDialog
from yardplanner.ui.dialogs.settings import SettingsDialog
from yardplanner.ui.dialogs.stress import StressDialog
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask


class PlanCommands(QObject):
    def __init__(self, window: QWidget, worker: PlanningWorker, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._worker, self._preferences = window, worker, preferences
        self._view_model = worker.view_model
        worker.failed.connect(self._show_failure)
        worker.replanned.connect(self._show_changes)
        worker.replan_failed.connect(self._ask_again)

    def plan_or_stop(self) -> None:
        if self._view_model.is_planning:
            self._worker.stop()
            return
        run, shift = self._view_model.run, self._view_model.latest_shift
        is_alike = run and shift and run.shift.layout.blocks == shift.layout.blocks
        builds = is_alike and self._preferences.get("builds_on_plan", False)
        self._worker.plan(self._preferences.settings, run.plan if run and builds else None)

    def choose_settings(self) -> None:
        preferences = self._preferences

        def keep(dialog: SettingsDialog) -> None:
            preferences.settings = dialog.settings
            preferences.put("builds_on_plan", dialog.builds_on_plan.isChecked())

        builds = preferences.get("builds_on_plan", False)
        ask(SettingsDialog(self._window, preferences.settings, builds_on_plan=builds), keep)

    def replan(self, deviations: Deviations | None = None) -> None:
        if shift := self._view_model.latest_shift:
            order = ReplanOrder(shift, self._view_model.minute, deviations or Deviations())
            order.keep_min = self._preferences.get("keep_min", order.keep_min)
            order.seconds = self._preferences.settings.seconds
            self._ask_again(order)

    def replan_now(self, order: ReplanOrder) -> None:
        self._preferences.put("keep_min", order.keep_min)
        self._worker.replan(order)

    def stress(self) -> None:
        if run := self._view_model.run:
            ask(StressDialog(self._window, run))

    def _ask_again(self, order: ReplanOrder, problem: str = "") -> None:
        """A replan that fails comes back with all that was noted for it."""
        if run := self._view_model.run:
            dialog = ReplanDialog(self._window, order, run.plan, self._view_model.selection)
            if problem:
                dialog.complain(problem)
            ask(dialog, lambda done: self.replan_now(done.order))

    def _show_changes(self, before: Run, after: Run) -> None:
        self._view_model.set_minute(after.plan.settled_min)
        ask(ChangesDialog(self._window, self._view_model, before, after))

    def _show_failure(self, problem: str) -> None:
        plain_text.tell(self._window, "No plan was made", problem)
