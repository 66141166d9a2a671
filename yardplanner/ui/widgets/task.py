"""Long work on another thread, with progress, cancelling, and errors in plain words."""

import threading
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Qt, QThread, QTimer, Signal
from PySide6.QtWidgets import QApplication, QDialog, QProgressDialog, QVBoxLayout, QWidget

from yardplanner.log import log_failure
from yardplanner.model.errors import YardplannerError
from yardplanner.ui.widgets import plain_text

_STEPS = 1000
_TO_APPEAR_MS = 100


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
        self.stop = threading.Event()  # for work that can end early with a result
        self.is_cancelled = False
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


def in_plain_words(error: BaseException) -> str:
    """What to tell the user. A fault of the program's own goes to the log as well."""
    if isinstance(error, YardplannerError):
        return str(error)
    return f"{log_failure(error)}\n\nThat step was not completed. The rest of your work is safe."


def end_tasks(owner: QObject) -> None:
    """Cancel every task under `owner` and wait for it. Call this before `owner` is deleted."""
    tasks = owner.findChildren(Task)
    for task in tasks:
        task.cancel()
    for task in tasks:
        task.wait()


def run_with_progress(
    parent: QWidget, title: str, work: Callable[[Task], Any], then: Callable[[Any], object]
) -> Task:
    """Start a task behind a progress dialog with Cancel. The work reports fractions of 1."""
    dialog = QProgressDialog("", "Cancel", 0, 0, parent)
    dialog.setLabel(plain_text.label(f"{title}…"))
    dialog.setWindowTitle(title)
    dialog.setAutoReset(False)
    dialog.setMinimumDuration(300)
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setValue(0)

    def advance(fraction: float) -> None:
        dialog.setMaximum(_STEPS)
        dialog.setValue(round(fraction * _STEPS))

    task = Task(work, parent)
    dialog.canceled.connect(task.cancel)
    task.progressed.connect(advance)
    task.succeeded.connect(dialog.reset)
    task.succeeded.connect(then)
    task.failed.connect(lambda problem: plain_text.tell(parent, title, problem))
    task.ended.connect(dialog.deleteLater)
    task.start()
    return task


def run_behind_notice(parent: QWidget, title: str, work: Callable[[], object]) -> None:
    """For work that needs the UI thread: say that the window is busy, and then do it."""
    notice = QDialog(parent)
    notice.setWindowTitle(title)
    column = QVBoxLayout(notice)
    column.setContentsMargins(32, 24, 32, 24)
    column.addWidget(plain_text.label(f"{title}…\nThe window waits until that is done."))

    def run() -> None:
        notice.repaint()
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            work()
        finally:
            QApplication.restoreOverrideCursor()
            notice.accept()
            notice.deleteLater()

    notice.open()
    QTimer.singleShot(_TO_APPEAR_MS, notice, run)
