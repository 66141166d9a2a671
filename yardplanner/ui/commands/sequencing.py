"""Exchanging loads that are alike: finding them, asking the planner, and planning again."""

from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.planning.changes.deviations import ReplanOrder
from yardplanner.planning.quay.sequence import Sequenced, sequence_loads
from yardplanner.present.quay.exchanges import ExchangeList
from yardplanner.ui.dialogs.exchanges import ExchangesDialog
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask
from yardplanner.ui.widgets.task import Task, run_with_progress

_TITLE = "Exchange alike loads"
_TIME_TO_AGREE_MIN = 10  # while the present follows the clock, loads so near keep their turns


class SequenceCommand(QObject):
    def __init__(self, window: QWidget, worker: PlanningWorker, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._worker, self._preferences = window, worker, preferences
        self._view_model = worker.view_model

    def start(self) -> None:
        def work(task: Task) -> tuple[Sequenced, ExchangeList]:
            sequenced = sequence_loads(shift, plan, at_min, progress=task.report)
            return sequenced, ExchangeList(sequenced)

        if open_shift := self._view_model.editable:
            shift, plan = open_shift.shift, open_shift.run.plan if open_shift.run else None
            at_min = open_shift.present_min + _TIME_TO_AGREE_MIN * open_shift.follows_clock
            run_with_progress(self._window, _TITLE, work, lambda it: self._ask(shift, at_min, *it))

    def _ask(self, listed: Shift, at_min: float, found: Sequenced, exchanges: ExchangeList) -> None:
        if found.exchanges:
            accept = "Exchange and replan" if self._view_model.run else "Exchange"
            dialog = ExchangesDialog(self._window, listed.name, exchanges, accept)
            ask(dialog, lambda _: self._exchange(listed, at_min, found))
        else:
            plain_text.inform(self._window, _TITLE, exchanges.summary)

    def _exchange(self, listed: Shift, at_min: float, found: Sequenced) -> None:
        """The exchanges and the plan for them are one step to undo."""
        open_shift, settings = self._view_model.editable, self._preferences.settings
        what = f"Exchange {counted(len(found.exchanges), 'load')}"
        if open_shift is None or open_shift.shift != listed or open_shift.present_min > at_min:
            problem = "The shift has moved on since that list was made, so nothing was exchanged."
            plain_text.tell(self._window, _TITLE, problem, self.start)
        elif open_shift.run is None:
            self._view_model.apply_shift(found.shift, what)
        elif open_shift.is_in_force or open_shift.present_min:
            order = ReplanOrder(found.shift, open_shift.present_min, seconds=settings.seconds)
            keep_min = self._preferences.get("keep_min", order.keep_min)
            self._worker.replan(replace(order, keep_min=keep_min))
        else:
            self._worker.plan(settings, edited=(what, found.shift))
