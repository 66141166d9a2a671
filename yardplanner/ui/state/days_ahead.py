"""The outlook and the studies of the open shift, worked out on another thread."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal

from yardplanner.files.plan_json import read_plan, write_plan
from yardplanner.files.shift_json import read_shift, write_shift
from yardplanner.model.checker import checked
from yardplanner.model.errors import NoPlanError
from yardplanner.model.run import Method, Run, Settings
from yardplanner.model.shift import Shift
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.state.prepared import Prepared
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import LatestTask, Task

if TYPE_CHECKING:  # these import the engine, which is left to the other thread
    from yardplanner.planning.studies.study import Study
    from yardplanner.present.ahead.forecast import Forecast

_PLANNING_SHARE = 0.85  # of the outlook's time; the rest measures what preparing saves


class DaysAhead(QObject):
    """One piece of work runs at a time. The outlook's shifts wait in a temporary folder."""

    changed = Signal()
    progressed = Signal(float)
    studied = Signal()

    def __init__(self, view_model: ViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model = view_model
        self.forecast: Forecast | None = None
        self.study: Study | None = None
        self.studied_shift: Shift | None = None
        self.problem = ""
        self.opened: int | None = None  # the number of the shift that is in view
        self._task: Task | None = None
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._home: object = None
        self._opening = LatestTask(self._show_shift, self)
        self._opening.failed.connect(view_model.refused)
        view_model.changed.connect(self._follow_shift)

    @property
    def is_working(self) -> bool:
        return self._task is not None

    def look(self) -> None:
        """It goes on from the open plan, if that is up to date, by the planner's own method."""
        if (open_shift := self.view_model.open_shift) is None:
            return
        shift, first = open_shift.shift, None if open_shift.is_outdated else open_shift.run
        settings = replace(Preferences().settings, seconds=None, iterations=None)
        self._forget_outlook()
        self._folder = tempfile.TemporaryDirectory(
            prefix="yardplanner-", ignore_cleanup_errors=True
        )
        folder = Path(self._folder.name)
        self._start(
            lambda task: _look(task, first.shift if first else shift, first, settings, folder)
        )

    def start_study(self, settings: Settings, **question: Any) -> None:
        def work(task: Task) -> "Study | None":
            from yardplanner.planning.studies.study import study

            return study(shift, settings, progress=task.report, stop=task.stop, **question)

        def take(found: "Study") -> None:
            self.study, self.studied_shift = found, shift
            self.studied.emit()

        if self.view_model.latest_shift is not None:
            shift = self.view_model.latest_shift
            self._start(work).succeeded.connect(take)

    def stop(self) -> None:
        """The shifts that are planned stay."""
        if self._task:
            self._task.cancel()
            self._task = None
            self.changed.emit()

    def open_shift(self, number: int, minute: float = 0.0, job: str | None = None) -> None:
        def read(_: Task) -> tuple[int, float, str | None, Run, Prepared]:
            shift = read_shift(folder / f"{number}.json")
            plan = checked(shift, read_plan(folder / f"{number}.plan.json"))
            run = Run(shift, Settings(Method(plan.method or Method.DISPATCH)), plan)
            return number, minute, job, run, Prepared(shift, plan).made_ready()

        if self._folder and self.forecast and number <= len(self.forecast.digests):
            folder = Path(self._folder.name)
            self._opening.start(read)

    def close(self) -> None:
        """Once its tasks have ended."""
        if self._folder:
            self._folder.cleanup()

    def _show_shift(self, found: tuple[int, float, str | None, Run, Prepared]) -> None:
        number, minute, job, run, prepared = found
        if not self.view_model.is_busy:
            self.opened = number
            self.view_model.preview_ahead(
                run, f"Shift {number} of the outlook, {run.shift.name}", prepared
            )
            self.view_model.select_jobs([job] if job else [])
            self.view_model.set_minute(minute)

    def _start(self, work: Callable[[Task], Any]) -> Task:
        def end() -> None:
            if self._task is task:
                self._task = None
                self.changed.emit()

        self.stop()
        self._task = task = Task(work, self)
        self.problem = ""
        task.progressed.connect(self._take_progress)
        task.failed.connect(self._take_problem)
        task.ended.connect(end)
        task.start()
        self.changed.emit()
        return task

    def _take_progress(self, news: "float | Forecast") -> None:
        if isinstance(news, float):
            self.progressed.emit(news)
        else:
            self.forecast = news
            self.changed.emit()

    def _take_problem(self, problem: str) -> None:
        self.problem = problem

    def _forget_outlook(self) -> None:
        self.stop()
        self._opening.cancel()
        self.close()
        self.forecast = self._folder = self.opened = None

    def _follow_shift(self) -> None:
        """What was found stays through edits, but not once another shift is opened."""
        open_shift = self.view_model.open_shift
        if not self.view_model.is_previewing_ahead:
            self.opened = None
        if (home := open_shift and open_shift.shift_home) is not self._home:
            self._home, self.study, self.problem = home, None, ""
            self._forget_outlook()


def _look(task: Task, shift: Shift, first: Run | None, settings: Settings, folder: Path) -> None:
    from yardplanner.planning.ahead.outlook import outlook
    from yardplanner.present.ahead.forecast import Forecast

    def report(fraction: float) -> None:
        task.report(_PLANNING_SHARE * fraction)

    forecast = Forecast(shift)
    try:
        for one in outlook(shift, settings, first=first, progress=report, stop=task.stop):
            write_shift(one.run.shift, folder / f"{one.number}.json")
            write_plan(one.run.plan, folder / f"{one.number}.plan.json")
            task.report(forecast := forecast.with_shift(one))
    except NoPlanError as error:
        task.report(replace(forecast, dead_end=error.problems[0]))
    else:
        if shift.later:
            task.report(replace(forecast, saving=_saving(task, shift)))


def _saving(task: Task, shift: Shift) -> str:
    from yardplanner.planning.ahead.outlook import outlook
    from yardplanner.present.ahead.preparing import saving_in_words

    def totals(step: int, *, prepares: bool) -> Any:
        def report(fraction: float) -> None:
            task.report(_PLANNING_SHARE + (1 - _PLANNING_SHARE) * (step + fraction) / 2)

        for one in outlook(shift, Settings(Method.DISPATCH), prepares=prepares, progress=report):
            last = one.totals
        return last

    try:
        return saving_in_words(totals(0, prepares=True), totals(1, prepares=False))
    except NoPlanError:  # only the comparison is lost
        return ""
