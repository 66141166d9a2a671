"""What the planner is looking at. Views subscribe to the view model, and never call one another."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from yardplanner.editing.open_shift import OpenShift
from yardplanner.editing.undo import UndoHistory
from yardplanner.model.containers import Stack
from yardplanner.model.errors import YardplannerError
from yardplanner.model.playback import Playback
from yardplanner.model.run import Progress, Run, Sample
from yardplanner.model.shift import Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import Slot
from yardplanner.planning import edits
from yardplanner.present.colouring import Colouring
from yardplanner.present.timetable import Timetable
from yardplanner.ui.state.other_run import OtherRun
from yardplanner.ui.state.prepared import Prepared, Ready, made_ready
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.state.turns import Turns
from yardplanner.ui.widgets.task import Task

_MOST_JOBS_MENDED_AT_ONCE = 300  # more take long enough to be felt, so go to another thread


class ViewModel(QObject):
    changed = Signal()  # the shift or the run
    stepped = Signal(str)  # after `changed`, for an edit, an undo or a redo: what was done
    refused = Signal(str)  # why something was not done; all stays as it was
    runs_changed = Signal()
    compared_changed = Signal()
    selection_changed = Signal()
    minute_changed = Signal(float)
    present_changed = Signal()
    colouring_changed = Signal()
    planning_changed = Signal(bool)
    mending_changed = Signal()
    progressed = Signal()

    def __init__(self, subject: Run | Shift | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = UndoHistory()
        self.open_shift = OpenShift.of(subject) if subject else None
        self.before: Run | None = None  # the run before the last step, to show what it changed
        self.is_outdated = False  # the shift has changed since the run was planned
        self.other_runs: tuple[OtherRun, ...] = ()
        self.compared: Run | None = None
        self.compared_entry: OtherRun | None = None
        self.selection = Selection()
        self.minute = 0.0
        self.colouring = Colouring.STOCK
        self.is_planning = False
        self.is_mending = False  # an edit is being timed and checked, on another thread
        self.preview_title = ""
        self._previewed: Run | None = None
        self.progress: Progress | None = None
        self.live_samples: list[Sample] = []
        self.live_bound: float | None = None
        self.hold: str | None = None  # why a plan cannot be re-timed just now
        self.turns = Turns(self)  # for what is slow to follow a change
        self._prepared: Prepared | None = None

    @property
    def run(self) -> Run | None:
        return self._previewed or (self.open_shift.run if self.open_shift else None)

    @property
    def present_min(self) -> float:
        """Moves that start before this minute have happened, and are locked."""
        return self.open_shift.present_min if self.open_shift and not self._previewed else 0.0

    @property
    def working_min(self) -> float:
        """From when a change is to hold, unless the planner says otherwise."""
        if self.open_shift and self.open_shift.follows_clock:
            return self.present_min
        return max(self.minute, self.present_min)

    @property
    def is_busy(self) -> bool:
        return self.is_planning or self.is_mending

    @property
    def editable(self) -> OpenShift | None:
        """What is open, if it can be changed just now."""
        return None if self.is_busy or self._previewed else self.open_shift

    @property
    def shift(self) -> Shift | None:
        """The shift to show: with a run, the one that it was planned for."""
        return self.run.shift if self.run else self.latest_shift

    @property
    def latest_shift(self) -> Shift | None:
        """The shift as it is now, to edit or to plan."""
        return self.open_shift.shift if self.open_shift else None

    @property
    def end_min(self) -> float:
        """Where the timeline ends."""
        horizon = self.shift.horizon_min if self.shift else 0.0
        return max(horizon, self.run.plan.figures.makespan_min) if self.run else horizon

    @property
    def prepared(self) -> Prepared | None:
        shift, plan, made = self.shift, self.run.plan if self.run else None, self._prepared
        if not (shift and made and made.is_of(shift, plan)):
            self._prepared = Prepared(shift, plan, made) if shift else None
        return self._prepared

    @property
    def playback(self) -> Playback | None:
        return self.prepared.playback if self.prepared else None

    @property
    def timetable(self) -> Timetable | None:
        return self.prepared.timetable if self.prepared else None

    @property
    def next_undo(self) -> str | None:
        return self.history.next_undo(self.editable) if self.editable else None

    @property
    def next_redo(self) -> str | None:
        return self.history.next_redo(self.editable) if self.editable else None

    def expect(self, ready: Ready) -> OpenShift:
        """Take what has been made ready for the state that is shown next, and return that."""
        open_shift, self._prepared = ready
        return open_shift

    def show(self, subject: OpenShift | Run | Shift | None) -> None:
        """Turn to something else, with no way back by undo."""
        self.history.clear()
        self._switch_to(OpenShift.of(subject) if isinstance(subject, Run | Shift) else subject)

    def preview(self, run: Run | None, title: str = "") -> None:
        """Show a run that is only to look at, or with None go back. What is open stays open."""
        if run is not self._previewed:
            self._previewed, self.preview_title, self.before = run, title, None
            self._announce()

    def colour_by(self, colouring: Colouring) -> None:
        if colouring is not self.colouring:
            self.colouring = colouring
            self.colouring_changed.emit()

    def set_other_runs(self, entries: Iterable[OtherRun]) -> None:
        self.other_runs = tuple(entries)
        if self.compared_entry and all(e.key != self.compared_entry.key for e in self.other_runs):
            self.compare_with(None)
        self.runs_changed.emit()

    def compare_with(self, entry: OtherRun | None) -> None:
        try:
            self.compared, self.compared_entry = entry.load() if entry else None, entry
        except YardplannerError as error:
            self.refused.emit(str(error))
        self.compared_changed.emit()

    def select(self, selection: Selection) -> None:
        selection = selection.left_in(self.shift)  # it may come from a view that awaits its turn
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def select_jobs(self, job_ids: Iterable[str]) -> None:
        self.select(Selection(jobs=tuple(job_ids)))

    def set_minute(self, minute: float) -> None:
        minute = min(max(minute, 0.0), self.end_min)
        if minute != self.minute:
            self.minute = minute
            self.minute_changed.emit(minute)

    def jump_to_job(self, job_id: str) -> None:
        """Select a job, and put the time cursor at its first pick."""
        self.select_jobs([job_id])
        if self.run:
            self.set_minute(self.run.plan.moves_by_job[job_id][0].pick_min)

    def set_planning(self, is_planning: bool) -> None:
        self.is_planning, self.progress = is_planning, None
        self.live_samples, self.live_bound = [], None
        self.planning_changed.emit(is_planning)

    def report(self, progress: Progress) -> None:
        self.progress = progress
        if progress.sample:
            self.live_samples.append(progress.sample)
        if progress.lower_bound is not None:
            self.live_bound = progress.lower_bound
        self.progressed.emit()

    def pin(
        self,
        job_ids: Collection[str],
        block: str,
        bay: int | None = None,
        note: str = "",
        row: int | None = None,
    ) -> bool:
        """Like every edit, this returns False if it is refused at once, and emits `refused`."""

        def retime(run: Run) -> Run:
            from yardplanner.planning.override import override

            return override(run, job_ids, block, bay, note, row=row)

        place = Stack(block, bay, row) if bay and row else Slot(block, bay) if bay else block
        return self.edit(
            f"Pin {listed(list(job_ids), most=3)} to {place}",
            lambda shift: edits.pin(shift, job_ids, block, bay, note, row=row),
            retime,
        )

    def release(self, job_ids: Collection[str]) -> bool:
        what = f"Release {listed(list(job_ids), most=3)}"
        return self.edit(what, lambda shift: edits.release(shift, job_ids))

    def edit(
        self,
        what: str,
        change: Callable[[Shift], Shift],
        retime: Callable[[Run], Run] | None = None,
    ) -> bool:
        """Change the shift, and re-time and check the run for it."""
        if self.run and self.hold:
            self.refused.emit(self.hold)
            return False
        edited = partial(OpenShift.edited, what=what, change=change, retime=retime)
        return self._change(edited, partial(self._take, what), is_slow=self._is_slow_to_mend)

    def apply_shift(self, shift: Shift, what: str = "Edit the shift") -> bool:
        """Take an edited `latest_shift`. The run stays as it was planned, and is outdated."""
        return self.attempt(what, lambda open_shift: open_shift.with_shift(shift))

    def apply_report(self, shift: Shift, what: str) -> bool:
        """As `apply_shift`, for word of what happened, which may correct the plan's past."""
        return self.attempt(what, lambda open_shift: replace(open_shift, shift=shift))

    def set_in_force(self, open_shift: OpenShift) -> None:
        """Take a later present or a new revision. Neither can be undone."""
        if open_shift is not self.open_shift:
            self.open_shift = open_shift
            self.present_changed.emit()

    def attempt(self, what: str, edited: Callable[[OpenShift], OpenShift]) -> bool:
        return self._change(edited, partial(self._take, what), is_slow=False)

    def step(self, what: str, open_shift: OpenShift) -> None:
        """Show another state in a way that can be undone."""
        if self.open_shift is not None:
            self.history.record(what, self.open_shift)
        self._switch_to(open_shift, what)

    def undo(self) -> None:
        if what := self.next_undo:
            self._travel(UndoHistory.undo, f"Undone: {what}")

    def redo(self) -> None:
        if what := self.next_redo:
            self._travel(UndoHistory.redo, f"Redone: {what}")

    def _travel(self, go: Callable[[UndoHistory, OpenShift], OpenShift], step: str) -> None:
        def arrive(open_shift: OpenShift) -> None:
            self.history = history
            self._switch_to(open_shift, step)

        history = self.history.copy()  # for another thread to change
        self._change(partial(go, history), arrive, is_slow=self._is_large)

    @property
    def _is_large(self) -> bool:
        return self.run is not None and len(self.run.shift.jobs) > _MOST_JOBS_MENDED_AT_ONCE

    @property
    def _is_slow_to_mend(self) -> bool:
        return self._is_large or (self.run is not None and self.run.shift.layout.has_stacks)

    def _for_editing(self) -> OpenShift | None:
        if self.is_planning:
            self.refused.emit("A plan is being made. Stop it, or wait for it, first.")
        elif self.is_mending:
            self.refused.emit("The edit before this one is still being checked. Try again.")
        elif self._previewed:
            self.refused.emit("A drawn day is only to look at. Go back to the plan to change it.")
        return self.editable

    def _change(
        self,
        changed: Callable[[OpenShift], OpenShift],
        then: Callable[[OpenShift], None],
        *,
        is_slow: bool,
    ) -> bool:
        if (before := self._for_editing()) is None:
            return False
        if is_slow:
            self._mend(before, changed, then)
            return True
        try:
            then(changed(before))
        except YardplannerError as error:
            self.refused.emit(str(error))
            return False
        return True

    def _mend(
        self,
        before: OpenShift,
        changed: Callable[[OpenShift], OpenShift],
        then: Callable[[OpenShift], None],
    ) -> None:
        def take(ready: Ready) -> None:
            if self.open_shift is before:
                then(self.expect(ready))

        shown = self._prepared
        task = Task(lambda _: made_ready(changed(before), shown), self)
        for outcome, follow in ((task.succeeded, take), (task.failed, self.refused)):
            outcome.connect(lambda _: self._set_mending(False))
            outcome.connect(follow)
        self._set_mending(True)
        task.start()

    def _set_mending(self, is_mending: bool) -> None:
        self.is_mending = is_mending
        self.mending_changed.emit()

    def _take(self, what: str, after: OpenShift) -> None:
        if after.run is not self.run or after.shift != self.latest_shift:
            self.step(what, after)

    def _switch_to(self, open_shift: OpenShift | None, step: str = "") -> None:
        self._previewed, self.preview_title = None, ""
        self.before = self.run if step and open_shift and open_shift.run is not self.run else None
        self.open_shift = open_shift
        self._announce()
        if step:
            self.stepped.emit(step)

    def _announce(self) -> None:
        open_shift, selection, minute = self.open_shift, self.selection, self.minute
        self.is_outdated = bool(open_shift and open_shift.is_outdated and not self._previewed)
        self.selection, self.minute = selection.left_in(self.shift), min(minute, self.end_min)
        self.changed.emit()
        if self.selection != selection:
            self.selection_changed.emit()
        if self.minute != minute:
            self.minute_changed.emit(self.minute)
