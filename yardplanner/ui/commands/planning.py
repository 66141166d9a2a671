"""Plan, stop, replan and stress-test, and the news that calls for a replan."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.model.clock import clock
from yardplanner.model.run import Run
from yardplanner.model.yard import Layout
from yardplanner.planning.changes import edits
from yardplanner.planning.changes.deviations import Deviations, ReplanOrder
from yardplanner.planning.quay.calls import Stop
from yardplanner.planning.quay.sequence import stops_by_alike_loads
from yardplanner.present.quay.exchanges import offer_in_words
from yardplanner.present.summary.comparison import Comparison, compare_runs
from yardplanner.ui.commands.sequencing import SequenceCommand
from yardplanner.ui.dialogs.changes import ChangesDialog
from yardplanner.ui.dialogs.late_vessel import LateVesselDialog
from yardplanner.ui.dialogs.replan import ReplanDialog
from yardplanner.ui.dialogs.settings import SettingsDialog
from yardplanner.ui.dialogs.stress import StressDialog
from yardplanner.ui.state.appraisal import Appraisal
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask
from yardplanner.ui.widgets.task import Task

if TYPE_CHECKING:
    from yardplanner.planning.days.stress import StressResult


class PlanCommands(QObject):
    def __init__(
        self,
        window: QWidget,
        worker: PlanningWorker,
        appraisal: Appraisal,
        preferences: Preferences,
    ) -> None:
        super().__init__(window)
        self._window, self._worker, self._preferences = window, worker, preferences
        self._view_model = worker.view_model
        self._appraisal = appraisal
        self.sequence = SequenceCommand(window, worker, preferences)
        self._stressed: tuple[Run | None, StressResult | None] = None, None
        worker.failed.connect(self._show_failure)
        worker.replanned.connect(self._show_changes)
        worker.replan_failed.connect(self._ask_again)

    def plan_or_stop(self) -> None:
        if self._view_model.is_planning:
            self._worker.stop()
            return
        self._view_model.preview(None)
        run, shift = self._view_model.run, self._view_model.latest_shift
        is_alike = run and shift and run.shift.layout.blocks == shift.layout.blocks
        builds = is_alike and self._preferences.get("builds_on_plan", False)
        self._worker.plan(self._preferences.settings, run.plan if run and builds else None)

    def choose_settings(self) -> None:
        preferences, shift = self._preferences, self._view_model.latest_shift

        def keep(dialog: SettingsDialog) -> None:
            preferences.settings = dialog.settings
            preferences.put("builds_on_plan", dialog.builds_on_plan.isChecked())
            preferences.put("wait_limit_min", dialog.wait_limit.value())
            self._appraisal.look_for_concerns()

        dialog = SettingsDialog(
            self._window,
            preferences.settings,
            shift.layout if shift else Layout(),
            builds_on_plan=preferences.get("builds_on_plan", False),
            wait_limit_min=self._appraisal.wait_limit_min,
        )
        ask(dialog, keep)

    def replan(self, deviations: Deviations | None = None) -> None:
        if order := self.order_from(self._view_model.working_min):
            self._ask_again(replace(order, deviations=deviations or order.deviations))

    def go_back(self) -> None:
        if order := self.order_from(min(self._view_model.minute, self._view_model.present_min)):
            self._ask_again(replace(order, is_what_if=True))

    def order_from(self, minute: float) -> ReplanOrder | None:
        """A replan of the latest shift, with nothing noted and the planner's usual settings."""
        if (shift := self._view_model.latest_shift) is None:
            return None
        order = ReplanOrder(shift, minute, seconds=self._preferences.settings.seconds)
        return replace(order, keep_min=self._preferences.get("keep_min", order.keep_min))

    def replan_now(self, order: ReplanOrder) -> None:
        self._preferences.put("keep_min", order.keep_min)
        self._worker.replan(order)

    def delay_vessel(self) -> None:
        view_model, run = self._view_model, self._view_model.run
        minute = view_model.working_min

        def delay(dialog: LateVesselDialog) -> None:
            if view_model.apply_report(dialog.shift, dialog.what) and run:
                order = self.order_from(minute)
                question = f"{dialog.what}. Replan from {clock(run.shift.start, minute)}?"
                if order:
                    plain_text.offer(
                        self._window, "Replan", question, lambda: self.replan_now(order)
                    )

        shift = view_model.latest_shift
        if shift and not edits.vessel_jobs(shift):
            view_model.refused.emit("No job or container of this shift names a vessel.")
        elif shift:
            ask(LateVesselDialog(self._window, shift, run.plan if run else None, minute), delay)

    def stress(self) -> None:
        """The dialog closes to show a drawn day, and comes back with the same days."""

        def remember() -> None:
            self._stressed = run, dialog.outcome

        if (open_shift := self._view_model.open_shift) and (run := open_shift.run):
            earlier = self._stressed[1] if self._stressed[0] is run else None
            dialog = StressDialog(self._window, run, earlier)
            dialog.finished.connect(remember)
            dialog.day_chosen.connect(self._view_model.preview)
            ask(dialog)

    def _ask_again(self, order: ReplanOrder, problem: str = "") -> None:
        """A replan that fails comes back with all that was noted for it."""
        if (open_shift := self._view_model.open_shift) and open_shift.run:
            dialog = ReplanDialog(self._window, order, open_shift, self._view_model.selection)
            if problem:
                dialog.complain(problem)
            ask(dialog, lambda done: self.replan_now(done.order))

    def _show_changes(self, before: Run, after: Run) -> None:
        def work(_: Task) -> tuple[Comparison, list[Stop]]:
            return compare_runs(before, after), stops_by_alike_loads(after.shift, after.plan)

        def show(comparison: Comparison, stops: list[Stop]) -> None:
            shifts = before.shift, after.shift
            dialog = ChangesDialog(self._window, self._view_model, comparison, *shifts)
            if stops:
                dialog.offer(offer_in_words(stops), "Exchange alike loads…", self.sequence.start)
            ask(dialog)

        self._view_model.set_minute(after.plan.settled_min)
        task = Task(work, self)
        task.succeeded.connect(lambda found: show(*found))
        task.start()

    def _show_failure(self, problem: str) -> None:
        plain_text.tell(self._window, "No plan was made", problem)
