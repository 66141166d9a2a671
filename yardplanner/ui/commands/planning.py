"""Plan, stop, replan and stress-test."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.model.run import Run
from yardplanner.planning.deviations import News, ReplanOrder
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.replan import ReplanDialog
from yardplanner.ui.dialogs.settings import SettingsDialog
from yardplanner.ui.dialogs.stress import StressDialog
from yardplanner.ui.state.planning_worker import Worker
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask


class PlanCommands(QObject):
    def __init__(self, window: QWidget, worker: Worker, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._worker, self._preferences = window, worker, preferences
        self._desk = worker.desk
        worker.failed.connect(self._show_failure)
        worker.replanned.connect(self._show_changes)
        worker.replan_failed.connect(self._ask_again)

    def plan_or_stop(self) -> None:
        if self._desk.is_planning:
            self._worker.stop()
            return
        run, shift = self._desk.run, self._desk.latest_shift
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

    def replan(self, news: News | None = None) -> None:
        if shift := self._desk.latest_shift:
            order = ReplanOrder(shift, self._desk.minute, news or News())
            order.keep_min = self._preferences.get("keep_min", order.keep_min)
            order.seconds = self._preferences.settings.seconds
            self._ask_again(order)

    def replan_now(self, order: ReplanOrder) -> None:
        self._preferences.put("keep_min", order.keep_min)
        self._worker.replan(order)

    def stress(self) -> None:
        if run := self._desk.run:
            ask(StressDialog(self._window, run))

    def _ask_again(self, order: ReplanOrder, problem: str = "") -> None:
        """A replan that fails comes back with all that was noted for it."""
        if run := self._desk.run:
            dialog = ReplanDialog(self._window, order, run.plan, self._desk.selection)
            if problem:
                dialog.complain(problem)
            ask(dialog, lambda done: self.replan_now(done.order))

    def _show_changes(self, before: Run, after: Run) -> None:
        self._desk.set_minute(after.plan.settled_min)
        ask(ChangesDialog(self._window, self._desk, before, after))

    def _show_failure(self, problem: str) -> None:
        plain_text.tell(self._window, "No plan was made", problem)
