"""Planning on another thread. numba is imported and compiled there, never on the UI thread."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal

from yardplanner.editing.open_shift import RunHome
from yardplanner.model.clock import clock
from yardplanner.model.plan import Plan
from yardplanner.model.run import Phase, Progress, Run, Settings
from yardplanner.model.shift import Shift
from yardplanner.planning.changes.deviations import ReplanOrder
from yardplanner.present.summary.run_names import replan_name
from yardplanner.ui.state.prepared import Ready, made_ready
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import Task

if TYPE_CHECKING:
    from yardplanner.planning.corrections.correction import Correction

_MOST_JOBS_REHEARSED = 5000  # more would slow the first seconds of playback
_NOT_READY = "The planning engine is still being prepared. Try again when that is done."


class PlanningWorker(QObject):
    warming = Signal(object)  # Progress, while kernels compile ahead of the first plan
    warmed = Signal()
    failed = Signal(str)
    replanned = Signal(object, object)  # the run before and the run after
    replan_failed = Signal(object, str)  # the order, and why

    def __init__(self, view_model: ViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model = view_model
        self.warm_progress: Progress | None = None
        self._task: Task | None = None
        self._may_warm = self._is_warming = False
        self._warm_for: set[bool] = set()  # whether the yard has stacks: each kind has its kernels
        self._rehearsed: RunHome | None = None
        view_model.changed.connect(self._follow_shift)

    @property
    def is_warm(self) -> bool:
        """Whether the kernels for the open shift's kind of yard are ready."""
        shift = self.view_model.shift
        return shift is not None and shift.layout.has_stacks in self._warm_for

    def warm_up(self) -> None:
        """From now on, make the engine ready for each kind of yard as it is first opened."""
        self._may_warm = True
        self._follow_shift()

    def _follow_shift(self) -> None:
        def work(task: Task) -> None:
            from yardplanner.planning import solve
            from yardplanner.planning.replanning import (
                override,  # noqa: F401
                replan,  # noqa: F401
            )

            task.report(None)  # the window may have been closed while those were imported
            solve.prepare(progress=task.report, has_stacks=has_stacks)

        shift = self.view_model.shift
        if self.is_warm:
            self._rehearse()
        elif shift and self._may_warm and not self._is_warming:
            self._is_warming, has_stacks = True, shift.layout.has_stacks
            task = Task(work, self)
            task.progressed.connect(self._note_warming)
            task.failed.connect(self.failed)
            for outcome in (task.succeeded, task.failed):
                outcome.connect(lambda _: self._end_warming(has_stacks))
            task.start()

    def plan(
        self, settings: Settings, start: Plan | None = None, edited: tuple[str, Shift] | None = None
    ) -> None:
        """Plan afresh all that has not yet happened. `edited` is an edit's name, and its shift."""
        view_model = self.view_model
        what, shift = edited or ("", view_model.latest_shift)
        if shift is None:
            return
        run, present_min = view_model.run, view_model.present_min

        def search(task: Task) -> Run:
            from yardplanner.planning.replanning.replan import replan
            from yardplanner.planning.solve import solve

            watching: dict[str, Any] = {"progress": task.report, "stop": task.stop}
            if run and present_min:
                return replan(shift, run.plan, present_min, settings, keep_min=0, **watching)
            return solve(shift, settings, start=start, **watching)

        name = f"Plan from {clock(shift.start, present_min)}" if present_min else ""
        if task := self._start(search, what or name or "New plan", name):
            task.failed.connect(self.failed)

    def replan(self, order: ReplanOrder) -> None:
        """By `iooa-plus`, which keeps announced slots, under the open plan's rules and weights."""
        before, open_shift = self.view_model.run, self.view_model.open_shift
        if before is None or open_shift is None or open_shift.copy is None:
            return
        deviations = order.deviations
        settings = Settings(seed=before.settings.seed, seconds=order.seconds)
        at_min = (
            order.at_min if order.is_what_if else max(order.at_min, self.view_model.present_min)
        )

        def search(task: Task) -> Run:
            from yardplanner.planning.replanning.replan import replan

            shift = deviations.applied_to(order.shift)
            return replan(
                shift,
                before.plan,
                at_min,
                settings,
                not_done=deviations.not_done & shift.job_by_id.keys(),
                still_in_zone=deviations.still_in_zone & shift.job_by_id.keys(),
                keep_min=order.keep_min,
                progress=task.report,
                stop=task.stop,
            )

        name = replan_name(open_shift.copy.original.shift, order, at_min)
        if task := self._start(search, name, name, is_what_if=order.is_what_if):
            task.succeeded.connect(lambda _: self.replanned.emit(before, self.view_model.run))
            task.failed.connect(lambda problem: self.replan_failed.emit(order, problem))

    def carry_on(self, correction: "Correction", seconds: float | None, keep_min: float) -> None:
        """Replan for a corrected yard. The present may have moved on since that was seen."""
        if (before := self.view_model.run) is None:
            return
        settings = Settings(seed=before.settings.seed, seconds=seconds)
        at_min = max(correction.at_min, self.view_model.present_min)

        def search(task: Task) -> Run:
            from yardplanner.planning.corrections.carry_on import plan_rest
            from yardplanner.planning.corrections.sightings import brought_to

            watching: dict[str, Any] = {"progress": task.report, "stop": task.stop}
            return plan_rest(
                brought_to(correction, at_min), settings, keep_min=keep_min, **watching
            )

        name = f"{clock(before.shift.start, at_min)} Yard corrected"
        if task := self._start(search, name, name):
            task.succeeded.connect(lambda _: self.replanned.emit(before, self.view_model.run))
            task.failed.connect(self.failed)

    def stop(self) -> None:
        """End the search with the best plan so far. While compiling there is none yet."""
        progress = self.view_model.progress or self.warm_progress
        if self._task and progress and progress.phase is Phase.COMPILING:
            self._task.cancel()
            self._end()
        elif self._task:
            self._task.stop.set()

    def _start(
        self, search: Callable[[Task], Run], what: str, name: str = "", *, is_what_if: bool = False
    ) -> Task | None:
        """Its signals come through the event loop, so the caller can still connect to them."""
        if (open_shift := self.view_model.editable) is None:
            return None

        def work(task: Task) -> Ready:
            return made_ready(open_shift.with_run(search(task), name, is_what_if=is_what_if))

        def take(ready: Ready) -> None:
            self._end()
            planned = self.view_model.expect(ready)
            self._rehearsed = planned.run_home
            self.view_model.step(what, planned)

        self._task = Task(work, self)
        self._task.progressed.connect(self.view_model.report)
        self._task.succeeded.connect(take)
        self._task.failed.connect(self._end)
        self.view_model.set_planning(True)
        self._task.start()
        return self._task

    def _end(self) -> None:
        self._task = None
        self.view_model.set_planning(False)

    def _note_warming(self, progress: Progress | None) -> None:
        if progress:  # loading from disk is short enough for an edit to wait for it
            self.view_model.hold, self.warm_progress = _NOT_READY, progress
            self.warming.emit(progress)

    def _end_warming(self, has_stacks: bool) -> None:
        self.view_model.hold = self.warm_progress = None
        self._is_warming = False
        self._warm_for.add(has_stacks)
        self._follow_shift()
        self.warmed.emit()

    def _rehearse(self) -> None:
        """Re-time a stored run once, so that its first override finds the bound worked out."""
        open_shift, run = self.view_model.open_shift, self.view_model.run
        if not (open_shift and run) or open_shift.run_home is self._rehearsed:
            return
        self._rehearsed = open_shift.run_home

        def work(_: Task) -> None:
            from yardplanner.planning.replanning.override import adapt

            adapt(run, run.shift)

        if len(run.shift.jobs) <= _MOST_JOBS_REHEARSED and not run.shift.layout.has_stacks:
            Task(work, self).start()
