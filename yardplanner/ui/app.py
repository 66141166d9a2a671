"""Starting the window."""

import gc
import signal
import sys
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from yardplanner.ui.shell.main_window import MainWindow
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.icons import app_icon
from yardplanner.ui.widgets.task import in_plain_words

_FAILURE = "Something went wrong"


def main(file: Path | None = None, db: Path | None = None) -> int:
    app = application()
    window = new_window(db)
    sys.excepthook = partial(show_failure, window)
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    # Python hears a signal only while its own code runs.
    pulse = QTimer(window, interval=250)
    pulse.timeout.connect(lambda: None)
    pulse.start()
    window.start(file)
    return app.exec()


def application() -> QApplication:
    """The application, in an interpreter that favours the UI thread."""
    sys.setswitchinterval(0.0003)
    # A large shift is many objects and no cycles. Scanning them all stops every thread.
    gc.set_threshold(2_000, 1, 2_000)
    app = QApplication(sys.argv[:1])
    app.setApplicationName("Yardplanner")
    app.setDesktopFileName("yardplanner")
    app.setStyle("Fusion")
    app.setWindowIcon(app_icon())
    return app


def new_window(db: Path | None = None) -> MainWindow:
    window = MainWindow(db)
    window.worker.warmed.connect(gc.freeze)  # numba's objects stay, so need never be scanned
    return window


def show_failure(
    window: QWidget, _: type[BaseException], error: BaseException, __: TracebackType | None
) -> None:
    """Every failure is logged, but one that repeats with each frame is shown only once."""
    words = in_plain_words(error)
    if not any(box.objectName() == _FAILURE for box in window.findChildren(QMessageBox)):
        QTimer.singleShot(0, (box := plain_text.message_box(window, _FAILURE, words)), box.open)
        box.setObjectName(_FAILURE)
