"""Long work on another thread, with progress, cancelling, and errors in plain words."""

import threading
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt, QThread, QTimer, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from yardplanner.log import log_failure
from yardplanner.model.errors import FileInUseError, YardplannerError
from yardplanner.threads import STACK_BYTES
from yardplanner.ui.widgets import plain_text

_STEPS = 1000
_BETWEEN_STEPS_MS = 1
_OVER = object()


class Cancelled(BaseException):
    """Unwinds a task's work. No `except Exception` on the way can swallow it."""


class Task(QThread):
    """Runs `work(task)`, and ends with `succeeded` or `failed`, or with neither if cancelled.

    The signals come on the thread that made the task. It deletes itself afterwards.
    """

    progressed = Signal(object)
    succeeded = Signal(object)
    failed = Signal(str)
    ended = Signal()  # last of all, whatever the outcome
    _reported = Signal(object)

    def __init__(self, work: Callable[["Task"], Any], parent: QObject) -> None:
        super().__init__(parent)
        self.setStackSize(STACK_BYTES)
        self.stop = threading.Event()  # for work that can end early with a result
        self.is_cancelled = False
        self.met_open_file = False
        self._work: Callable[[Task], Any] | None = work
        self._result: Any = None
        self._problem: str | None = None
        self._reported.connect(self._pass_on, Qt.ConnectionType.QueuedConnection)
        self.finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def report(self, progress: object) -> None:
        """For the work to call often: this is where a cancelled task ends."""
        if self.is_cancelled:
            raise Cancelled
        self._reported.emit(progress)

    def cancel(self) -> None:
        self.is_cancelled = True
        self.stop.set()

    def run(self) -> None:
        work, self._work = self._work, None
        try:
            self._result = work(self) if work else None
        except Cancelled:
            pass
        except Exception as error:
            self._problem = in_plain_words(error)
            self.met_open_file = isinstance(error, FileInUseError)

    def _pass_on(self, progress: object) -> None:
        if not self.is_cancelled:
            self.progressed.emit(progress)

    def _deliver(self) -> None:
        self.wait()
        result, self._result = self._result, None
        if not self.is_cancelled:
            if self._problem is None:
                self.succeeded.emit(result)
            else:
                self.failed.emit(self._problem)
        self.ended.emit()
        self.deleteLater()


class LatestTask(QObject):
    """Work of which only the newest matters. One runs at a time, and one at most waits."""

    failed = Signal(str)

    def __init__(self, then: Callable[[Any], object], parent: QObject) -> None:
        super().__init__(parent)
        self._then = then
        self._task: Task | None = None
        self._waiting: Callable[[Task], Any] | None = None

    def start(self, work: Callable[[Task], Any]) -> None:
        self.cancel()
        self._waiting = work
        if self._task is None:
            self._start_waiting()

    def cancel(self) -> None:
        self._waiting = None
        if self._task:
            self._task.cancel()

    def _start_waiting(self) -> None:
        work, self._waiting, self._task = self._waiting, None, None
        if work:
            self._task = Task(work, self)
            self._task.succeeded.connect(self._then)
            self._task.failed.connect(self.failed)
            self._task.ended.connect(self._start_waiting)
            self._task.start()


def in_plain_words(error: BaseException) -> str:
    """What to tell the user. A fault of the program's own goes to the log as well."""
    if isinstance(error, YardplannerError):
        return str(error)
    return f"{log_failure(error)}\n\nThat step was not completed. The rest of your work is safe."


def end_tasks(owner: QObject) -> None:
    """Cancel every task under `owner` and wait for it. Call this before `owner` is deleted."""
    for latest in owner.findChildren(LatestTask):
        latest.cancel()
    tasks = owner.findChildren(Task)
    for task in tasks:
        task.cancel()
    for task in tasks:
        task.wait()


def run_with_progress(
    parent: QWidget, title: str, work: Callable[[Task], Any], then: Callable[[Any], object]
) -> Task:
    """Start a task behind a progress dialog with Cancel. The work reports fractions of 1."""
    dialog = _progress_dialog(parent, title)

    def advance(fraction: float) -> None:
        dialog.setMaximum(_STEPS)
        dialog.setValue(round(fraction * _STEPS))

    def fail(problem: str) -> None:
        again = partial(run_with_progress, parent, title, work, then)
        plain_text.tell(parent, title, problem, again if task.met_open_file else None)

    task = Task(work, parent)
    dialog.canceled.connect(task.cancel)
    task.progressed.connect(advance)
    task.succeeded.connect(dialog.reset)
    task.succeeded.connect(then)
    task.failed.connect(fail)
    task.ended.connect(dialog.deleteLater)
    task.start()
    return task


def run_at_once(parent: QWidget, title: str, work: Callable[[], object]) -> None:
    """For work that is too short to need a thread, and tells of failure as a task does."""
    try:
        work()
    except YardplannerError as error:
        _tell_of(error, parent, title, partial(run_at_once, parent, title, work))


def run_in_steps(
    parent: QWidget, title: str, work: Callable[[], Iterator[object]], then: Callable[[], object]
) -> None:
    """For work that needs the UI thread: the window is drawn, and heard, between its steps."""
    dialog = _progress_dialog(parent, title)
    dialog.setCancelButton(None)
    steps = work()

    def step() -> None:
        is_over = True
        try:
            is_over = next(steps, _OVER) is _OVER
            if is_over:
                then()
        except YardplannerError as error:
            _tell_of(error, parent, title, partial(run_in_steps, parent, title, work, then))
        finally:
            if is_over:
                dialog.reset()
                dialog.deleteLater()
            else:
                QTimer.singleShot(_BETWEEN_STEPS_MS, dialog, step)

    dialog.show()
    QTimer.singleShot(_BETWEEN_STEPS_MS, dialog, step)


def _tell_of(error: Exception, parent: QWidget, title: str, again: Callable[[], object]) -> None:
    plain_text.tell(parent, title, str(error), again if isinstance(error, FileInUseError) else None)


def _progress_dialog(parent: QWidget, title: str) -> QProgressDialog:
    dialog = QProgressDialog("", "Cancel", 0, 0, parent)
    dialog.setLabel(plain_text.label(f"{title}…"))
    dialog.setWindowTitle(title)
    dialog.setAutoReset(False)
    dialog.setMinimumDuration(300)
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setValue(0)
    return dialog
