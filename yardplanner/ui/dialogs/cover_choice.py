"""Whether a crane's twin covers for it, with what the outage would cost either way."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QRadioButton, QVBoxLayout, QWidget

from yardplanner.model.errors import YardplannerError
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Outage, Shift
from yardplanner.present.summary.outage_cost import outage_cost_in_words
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.task import Task

# The plan with an outage, or with None as it would be without. It is called on another thread.
Trial = Callable[[Outage | None], Plan]

_TYPING_MS = 300
_INDENT = 22
_COST_LETTERS = 80


class CoverChoice(QWidget):
    """Not every site can clear a crane away, so that is never chosen for the planner."""

    def __init__(self, owner: QObject, shift: Shift, trial: Trial | None) -> None:
        """`owner` keeps the work, so that the dialog can close without waiting for it."""
        super().__init__()
        self._owner, self._shift, self._trial = owner, shift, trial
        self._outage: Outage | None = None
        self._task: Task | None = None
        self.stands = QRadioButton("It &stands where it is, and its work waits")
        self.covers = QRadioButton()
        self.stands.setChecked(True)
        self.costs = {one: plain_text.label(role="muted", wrap=True) for one in (False, True)}
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for way, cost in zip((self.stands, self.covers), self.costs.values(), strict=True):
            column.addWidget(way)
            column.addWidget(cost)
            cost.setIndent(_INDENT)
            cost.setMinimumWidth(cost.fontMetrics().averageCharWidth() * _COST_LETTERS)
            cost.setVisible(trial is not None)
        self._timer = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._timer.timeout.connect(self._work_out)

    def weigh(self, outage: Outage) -> None:
        self.stop()
        self._outage = outage
        self.covers.setText(f"It is cleared a&way, and the {outage.crane.other} crane covers")
        has_period = outage.from_min < outage.to_min
        for cost in self.costs.values():
            cost.setText("Working out the cost…" * has_period)
        if has_period:
            self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        if self._task:
            self._task.cancel()
            self._task = None

    def _work_out(self) -> None:
        trial, outage = self._trial, self._outage
        if trial is None or outage is None:
            return

        def work(task: Task) -> None:
            before = trial(None)
            for cleared in (False, True):
                try:
                    after = trial(replace(outage, cleared=cleared))
                    cost = outage_cost_in_words(self._shift, before, after)
                except YardplannerError as error:
                    cost = f"No plan: {error.problems[0]}"
                task.report((cleared, cost))

        self._task = Task(work, self._owner)
        self._task.progressed.connect(self._show)
        self._task.failed.connect(self._fail)
        self._task.start()

    def _show(self, found: tuple[bool, str]) -> None:
        self.costs[found[0]].setText(found[1])

    def _fail(self, problem: str) -> None:
        for cost in self.costs.values():
            cost.setText(problem.splitlines()[0])
