"""The workspace as the window sees it. It is read and saved in turn, off the UI thread."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from yardplanner.editing.autosave import Filing
from yardplanner.editing.open_shift import Page
from yardplanner.model.errors import YardplannerError
from yardplanner.model.playback import Playback
from yardplanner.model.run import Run, Sample
from yardplanner.model.shift import Shift
from yardplanner.ui.state.view_model import Desk, RunEntry
from yardplanner.ui.widgets.task import Task

if TYPE_CHECKING:
    from yardplanner.store import listing

_SAVE_AFTER_MS = 80  # so that an edit is drawn first


class _Errand(NamedTuple):
    work: Callable[[], Any]
    then: Callable[[Any], object] | None
    otherwise: Callable[[str], object]


class Library(QObject):
    listed = Signal()
    trouble_changed = Signal()
    remarked = Signal(str)

    def __init__(self, desk: Desk, path: Path | None, parent: QObject) -> None:
        super().__init__(parent)
        self.desk, self.filing = desk, Filing(path)
        self.shifts: list[listing.ShiftEntry] = []
        self.runs: list[listing.RunEntry] = []
        self.yards: list[str] = []
        self.trouble = ""  # why work is not being saved
        self._errands: deque[_Errand] = deque()
        self._task: Task | None = None
        self._notes = self._deletions = 0
        self._save_timer = QTimer(self, singleShot=True, interval=_SAVE_AFTER_MS)
        self._save_timer.timeout.connect(self.save)
        desk.stepped.connect(self._note_page)

    @property
    def is_busy(self) -> bool:
        return self._task is not None or self._save_timer.isActive()

    @property
    def open_ids(self) -> tuple[int | None, int | None]:
        """Of the shift and the run on the desk, as far as they are stored."""
        page = self.desk.page
        stored = page.shift_home.stored if page else None
        return stored.id if stored else None, page.run_home.id if page and page.run_home else None

    def runs_of(self, shift_id: int | None) -> list[listing.RunEntry]:
        return [run for run in self.runs if run.shift_id == shift_id]

    def do(
        self,
        work: Callable[[], Any],
        then: Callable[[Any], object] | None = None,
        otherwise: Callable[[str], object] | None = None,
    ) -> None:
        self._errands.append(_Errand(work, then, otherwise or self.desk.refused.emit))
        if self._task is None:
            self._start_next()

    def change(self, work: Callable[[], Any], then: Callable[[Any], object] | None = None) -> None:
        """Change the workspace itself, once all that waits is saved."""
        self.save()
        self.do(work, then)
        self.refresh()

    def add(self, subject: Run | Shift) -> None:
        self.desk.show(subject)
        self.desk.set_minute(0)
        self._note_page()

    def add_unless_there(self, shift: Shift) -> None:
        """A file that is opened again leads to its earlier runs, and not to a twin."""

        def show(shift_id: int | None) -> None:
            if shift_id is None:
                self.add(shift)
            else:
                self.open(shift_id, next((run.id for run in self.runs_of(shift_id)), None))

        self.save()
        self.do(partial(self.filing.find, shift), show, lambda _: self.add(shift))

    def open(self, shift_id: int, run_id: int | None = None) -> None:
        def read() -> tuple[Page, Playback]:
            page = self.filing.open(shift_id, run_id)
            return page, Playback(page.shown, page.run.plan if page.run else None).made_ready()

        def show(opened: tuple[Page, Playback]) -> None:
            if self.desk.is_planning or self._deletions != deletions:
                return
            if self._notes != notes:  # an edit came between, so what was read is out of date
                self.open(shift_id, run_id)
                return
            if shift_id != self.open_ids[0]:
                self.desk.set_minute(0)
            self.desk.expect(opened[1])
            self.desk.show(opened[0])

        notes, deletions = self._notes, self._deletions
        self.change(read, show)

    def open_latest(self, preferred: Sequence[int | None] = ()) -> None:
        """The shift and run with these ids if they are still there, else the newest."""
        there = [(run.shift_id, run.id) for run in self.runs] + [(s.id, None) for s in self.shifts]
        newest = (ids for ids in there if ids[0] == self.shifts[0].id)
        if ids := next((ids for ids in there if ids == tuple(preferred)), None) or next(
            newest, None
        ):
            self.open(*ids)

    def delete(self, shift_id: int, run_id: int | None) -> None:
        """The open run, or else the open shift with its runs.

        It leaves the desk at once: an edit made meanwhile would bring it back as a copy.
        """
        page = self.desk.page
        self._deletions += 1
        if page and run_id:
            self.desk.show(page.without_run())
            self.change(lambda: self.filing.workspace.delete_run(run_id))
        else:
            self.desk.show(None)
            self.change(lambda: self.filing.workspace.delete_shift(shift_id))
            self.refresh(self.open_latest)

    def switch_to(self, path: Path) -> None:
        """Open another workspace. Work that could not be saved goes there."""

        def switched(_: object) -> None:
            self.desk.show(None)
            self._set_trouble("")
            self.save()
            self.refresh(self.open_latest)

        self.change(partial(self.filing.use, path), switched)

    def save(self) -> None:
        self._save_timer.stop()
        if self.filing.has_unsaved:
            self.do(self.filing.save, self._saved, self._set_trouble)
            self.refresh()

    def save_elsewhere(self, path: Path) -> None:
        self.do(partial(self.filing.move_to, path))
        self._note_page()

    def refresh(self, then: Callable[[], object] = lambda: None) -> None:
        def read() -> Any:
            workspace = self.filing.workspace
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
        self.filing.save()

    def _note_page(self) -> None:
        if self.desk.page:
            self.filing.note(self.desk.page)
            self._notes += 1
            self._save_timer.start()

    def _start_next(self) -> None:
        self._task = None
        if self._errands:
            work, then, otherwise = self._errands.popleft()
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
            RunEntry(
                run.id, run_title(run), partial(self._load, run.id), partial(self._curve, run.id)
            )
            for run in self.runs_of(shift_id)
            if run.id != run_id
        ]
        copy = self.desk.page.copy if self.desk.page else None
        if run_id and copy and copy.next_undo:  # the negative key is no stored run's
            entries.insert(0, RunEntry.of(-run_id, "This run before your edits", copy.original))
        self.desk.set_other_runs(entries)

    def _load(self, run_id: int) -> Run:
        return self.filing.workspace.open_run(run_id).run

    def _curve(self, run_id: int) -> tuple[Sample, ...]:
        return self.filing.workspace.convergence(run_id)


def run_title(run: listing.RunEntry) -> str:
    return run.name or f"Run {run.id} · {run.method}"
