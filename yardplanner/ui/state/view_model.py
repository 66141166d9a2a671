"""What is shown, and every way to change it. Views subscribe, and never call one another."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from yardplanner.editing.open_shift import OpenShift
from yardplanner.editing.undo import UndoHistory
from yardplanner.model.containers import Stack
from yardplanner.model.errors import YardplannerError
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import Slot
from yardplanner.planning.changes import edits
from yardplanner.ui.state.prepared import Ready, made_ready
from yardplanner.ui.state.shown import Shown
from yardplanner.ui.widgets.task import Task

_MOST_JOBS_REPAIRED_AT_ONCE = 300  # more take long enough to be felt, so go to another thread


class ViewModel(Shown):
    def __init__(self, subject: Run | Shift | None = None, parent: QObject | None = None) -> None:
        super().__init__(subject, parent)
        self.history = UndoHistory()
        self.hold: str | None = None  # why a plan cannot be re-timed just now

    @property
    def editable(self) -> OpenShift | None:
        """What is open, if it can be changed just now."""
        return None if self.is_busy or self._previewed else self.open_shift

    @property
    def next_undo(self) -> str | None:
        return self.history.next_undo(self.editable) if self.editable else None

    @property
    def next_redo(self) -> str | None:
        return self.history.next_redo(self.editable) if self.editable else None

    def show(self, subject: OpenShift | Run | Shift | None) -> None:
        """Turn to something else, with no way back by undo."""
        self.history.clear()
        self._switch_to(OpenShift.of(subject) if isinstance(subject, Run | Shift) else subject)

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
            from yardplanner.planning.replanning.override import override

            return override(run, job_ids, block, bay, note, row=row)

        place = block
        if bay:
            place = self.notation.name(Stack(block, bay, row) if row else Slot(block, bay))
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
        then: Callable[[], object] = lambda: None,
    ) -> bool:
        """Change the shift, and re-time and check the run for it. `then` follows once it is."""

        def take(after: OpenShift) -> None:
            self._take(what, after)
            then()

        if self.run and self.hold:
            self.refused.emit(self.hold)
            return False
        edited = partial(OpenShift.edited, what=what, change=change, retime=retime)
        return self._change(edited, take, is_slow=self._is_slow_to_mend)

    def apply_shift(self, shift: Shift, what: str = "Edit the shift") -> bool:
        """Take an edited `latest_shift`. The run stays as it was planned, and is outdated."""
        return self.attempt(what, lambda open_shift: open_shift.with_shift(shift))

    def apply_report(self, shift: Shift, what: str) -> bool:
        """As `apply_shift`, for word of what happened, which may correct the plan's past."""
        reported = partial(replace, shift=shift)
        return self._change(reported, partial(self._take, what), is_slow=False)  # a replan follows

    def set_in_force(self, open_shift: OpenShift) -> None:
        """Take a later present or a new revision. Neither can be undone."""
        if open_shift is not self.open_shift:
            self.open_shift = open_shift
            self.present_changed.emit()

    def attempt(self, what: str, edited: Callable[[OpenShift], OpenShift]) -> bool:
        return self._change(edited, partial(self._take, what), is_slow=self.is_large)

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
        self._change(partial(go, history), arrive, is_slow=self._is_slow_to_check)

    @property
    def _is_slow_to_check(self) -> bool:
        run = self.run
        return self.is_large or (
            run is not None and len(run.shift.jobs) > _MOST_JOBS_REPAIRED_AT_ONCE
        )

    @property
    def _is_slow_to_mend(self) -> bool:
        return self._is_slow_to_check or (self.run is not None and self.run.shift.layout.has_stacks)

    def _for_editing(self) -> OpenShift | None:
        if self.is_planning:
            self.refused.emit("A plan is being made. Stop it, or wait for it, first.")
        elif self.is_repairing:
            self.refused.emit("The edit before this one is still being checked. Try again.")
        elif self._previewed:
            self.refused.emit(f"{self.preview_kind} is only to look at. Go back to the plan first.")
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

    def _set_mending(self, is_repairing: bool) -> None:
        self.is_repairing = is_repairing
        self.repairing_changed.emit()

    def _take(self, what: str, after: OpenShift) -> None:
        if after.run is not self.run or after.shift != self.latest_shift:
            self.step(what, after)
