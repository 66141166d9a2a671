"""The workspace as the window sees it. It is read and saved in turn, off the UI thread."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from yardplanner.editing.autosave import Autosave
from yardplanner.editing.open_shift import OpenShift, with_own_proof
from yardplanner.model.errors import YardplannerError
from yardplanner.model.run import Run, Sample
from yardplanner.model.shift import Shift
from yardplanner.ui.state.other_runs import OtherRun
from yardplanner.ui.state.prepared import Ready, made_ready
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import Task

if TYPE_CHECKING:
    from yardplanner.store import listing

_SAVE_AFTER_MS = 150  # so that an edit is drawn first


class _Errand(NamedTuple):
    work: Callable[[], Any]
    then: Callable[[Any], object] | None
    otherwise: Callable[[str], object]
    opens: bool = False  # the planner is waiting to see what it reads


class Library(QObject):
    listed = Signal()
    trouble_changed = Signal()
    remarked = Signal(str)

    def __init__(self, view_model: ViewModel, path: Path | None, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model, self.autosave = view_model, Autosave(path)
        self.shifts: list[listing.ShiftEntry] = []
        self.runs: list[listing.RunEntry] = []
        self.yards: list[str] = []
        self.trouble = ""  # why work is not being saved
        self._errands: deque[_Errand] = deque()
        self._task: Task | None = None
        self._notes = self._deletions = 0
        self._save_timer = QTimer(self, singleShot=True, interval=_SAVE_AFTER_MS)
        self._save_timer.timeout.connect(self.save)
        view_model.stepped.connect(self._note_open_shift)
        view_model.present_changed.connect(self._note_open_shift)

    @property
    def is_busy(self) -> bool:
        return self._task is not None or self._save_timer.isActive()

    @property
    def open_ids(self) -> tuple[int | None, int | None]:
        """Of the shift and the run that are open, as far as they are stored."""
        open_shift = self.view_model.open_shift
        stored = open_shift.shift_home.stored if open_shift else None
        return (
            stored.id if stored else None,
            open_shift.run_home.id if open_shift and open_shift.run_home else None,
        )

    @property
    def open_run_title(self) -> str:
        return next(
            (run_title(run) for run in self.runs if run.id == self.open_ids[1]), "This plan"
        )

    def runs_of(self, shift_id: int | None) -> list[listing.RunEntry]:
        return [run for run in self.runs if run.shift_id == shift_id]

    def do(
        self,
        work: Callable[[], Any],
        then: Callable[[Any], object] | None = None,
        otherwise: Callable[[str], object] | None = None,
        *,
        opens: bool = False,
    ) -> None:
        self._errands.append(_Errand(work, then, otherwise or self.view_model.refused.emit, opens))
        if opens:
            self.view_model.set_opening(True)
        if self._task is None:
            self._start_next()

    def change(self, work: Callable[[], Any], then: Callable[[Any], object] | None = None) -> None:
        """Change the workspace itself, once all that waits is saved."""
        self.save()
        self.do(work, then)
        self.refresh()

    def add(self, subject: OpenShift | Run | Shift) -> None:
        self.view_model.show(subject)
        self.view_model.set_minute(0)
        self._note_open_shift()

    def add_unless_there(self, shift: Shift) -> None:
        """A file that is opened again leads to its earlier runs, and not to a twin."""

        def look() -> int | Ready:
            return self.autosave.find(shift) or made_ready(OpenShift(shift))

        def show(found: int | Ready) -> None:
            if isinstance(found, int):
                self.open(found, self._usual_run(found))
            else:
                self.add(self.view_model.expect(found))

        self.save()
        self.do(look, show, lambda _: self.add(shift), opens=True)

    def open(self, shift_id: int, run_id: int | None = None) -> None:
        def show(ready: Ready) -> None:
            if self.view_model.is_busy or self._deletions != deletions:
                return
            if self._notes != notes:  # an edit came between, so what was read is out of date
                self.open(shift_id, run_id)
                return
            is_other_shift = shift_id != self.open_ids[0]
            self.view_model.show(open_shift := self.view_model.expect(ready))
            if is_other_shift or open_shift.is_in_force:
                self.view_model.set_minute(self.view_model.present_min)

        notes, deletions = self._notes, self._deletions
        self.save()
        self.do(lambda: made_ready(self.autosave.open(shift_id, run_id)), show, opens=True)
        self.refresh()

    def open_latest(self, preferred: Sequence[int | None] = ()) -> None:
        """The shift and run with these ids if they are still there, else the newest."""
        there = [(run.shift_id, run.id) for run in self.runs] + [(s.id, None) for s in self.shifts]
        if ids := next((ids for ids in there if ids == tuple(preferred)), None):
            self.open(*ids)
        elif self.shifts:
            self.open(self.shifts[0].id, self._usual_run(self.shifts[0].id))

    def delete(self, shift_id: int, run_id: int | None) -> None:
        """The open run, or else the open shift with its runs.

        It is closed at once: an edit made meanwhile would bring it back as a copy.
        """
        open_shift = self.view_model.open_shift
        self._deletions += 1
        if open_shift and run_id:
            self.view_model.show(None if open_shift.in_force else open_shift.without_run())
            self.change(lambda: self.autosave.workspace.delete_run(run_id))
            if open_shift.in_force:
                self.open(shift_id)
        else:
            self.view_model.show(None)
            self.change(lambda: self.autosave.workspace.delete_shift(shift_id))
            self.refresh(self.open_latest)

    def switch_to(self, path: Path) -> None:
        """Open another workspace. Work that could not be saved goes there."""

        def switched(_: object) -> None:
            self.view_model.show(None)
            self._set_trouble("")
            self.save()
            self.refresh(self.open_latest)

        self.change(partial(self.autosave.use, path), switched)

    def save(self) -> None:
        self._save_timer.stop()
        if self.autosave.has_unsaved:
            self.do(self.autosave.save, self._saved, self._set_trouble)
            self.refresh()

    def save_elsewhere(self, path: Path) -> None:
        self.do(partial(self.autosave.move_to, path))
        self._note_open_shift()

    def refresh(self, then: Callable[[], object] = lambda: None) -> None:
        def read() -> Any:
            workspace = self.autosave.workspace
            return workspace.shifts(), workspace.runs(), workspace.yards()

        def show(found: Any) -> None:
            self.shifts, self.runs, self.yards = found
            self._offer_runs()
            self.listed.emit()
            then()

        def complain(problem: str) -> None:
            self._set_trouble(problem)
            then()

        self.do(read, show, complain)

    def finish(self) -> None:
        """Wait for what is being done, and save what waits. Raises if that cannot be done."""
        self._save_timer.stop()
        if self._task:
            self._task.wait()
        while self._errands:
            with suppress(YardplannerError):
                self._errands.popleft().work()
        self.autosave.save()

    def _usual_run(self, shift_id: int) -> int | None:
        """The one in force, else the newest."""
        runs = sorted(self.runs_of(shift_id), key=lambda run: not run.is_in_force)
        return runs[0].id if runs else None

    def _note_open_shift(self) -> None:
        if self.view_model.open_shift:
            self.autosave.note(self.view_model.open_shift)
            self._notes += 1
            self._save_timer.start()

    def _start_next(self) -> None:
        self._task = None
        self.view_model.set_opening(any(errand.opens for errand in self._errands))
        if self._errands:
            work, then, otherwise, _ = self._errands.popleft()
            self._task = Task(lambda _: work(), self)
            if then:
                self._task.succeeded.connect(then)
            self._task.failed.connect(otherwise)
            self._task.ended.connect(self._start_next)
            self._task.start()

    def _saved(self, remarks: list[str]) -> None:
        self._set_trouble("")
        for remark in remarks:
            self.remarked.emit(remark)

    def _set_trouble(self, trouble: str) -> None:
        if trouble != self.trouble:
            self.trouble = trouble
            self.trouble_changed.emit()

    def _offer_runs(self) -> None:
        shift_id, run_id = self.open_ids
        entries = [
            OtherRun(
                run.id, run_title(run), partial(self._load, run.id), partial(self._curve, run.id)
            )
            for run in self.runs_of(shift_id)
            if run.id != run_id
        ]
        copy = self.view_model.open_shift.copy if self.view_model.open_shift else None
        if run_id and copy and copy.next_undo:  # the negative key is no stored run's
            entries.insert(0, OtherRun.of(-run_id, "This run before your edits", copy.original))
        in_force = self.view_model.open_shift.in_force if self.view_model.open_shift else None
        if run_id and in_force:
            first = in_force.revisions[0].run
            as_issued = partial(with_own_proof, first)
            entries.append(
                OtherRun(0, "The plan as first issued", as_issued, lambda: first.convergence)
            )
        self.view_model.other_runs.offer(entries)

    def _load(self, run_id: int) -> Run:
        return with_own_proof(self.autosave.workspace.open_run(run_id).run)

    def _curve(self, run_id: int) -> tuple[Sample, ...]:
        return self.autosave.workspace.convergence(run_id)


def run_title(run: listing.RunEntry) -> str:
    return run.name or f"Plan of {run.created_at.astimezone():%d %b %H:%M}"
