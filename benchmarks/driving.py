"""The real window, driven by a script, in a scratch workspace."""

import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from yardplanner.model.run import Settings
from yardplanner.paths import shipped
from yardplanner.ui.app import new_window
from yardplanner.ui.shell.analysis_tabs import AnalysisTabs
from yardplanner.ui.shell.main_window import MainWindow

_PATIENCE_S = 600
_LAST_PAINT_S = 0.1


def ensure_display(screen: str = "1920x1080x24") -> None:
    """Where Linux has no display, start this program again under Xvfb."""
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        if not shutil.which("xvfb-run"):
            sys.exit("This needs a display, or the packages xvfb and xauth.")
        os.environ["QT_QPA_PLATFORM"] = "xcb"
        os.execvp("xvfb-run", ["xvfb-run", "-a", "-s", f"-screen 0 {screen}", *sys.orig_argv])


@contextmanager
def scratch_home() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["YARDPLANNER_HOME"] = folder
        yield


def pause(seconds: float) -> None:
    """With the event loop running."""
    loop = QEventLoop()
    QTimer.singleShot(round(seconds * 1000), loop.quit)
    loop.exec()


def wait_until(holds: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while not holds():
        if time.monotonic() > deadline:
            raise TimeoutError("the window did not get there")
        pause(0.005)


def has_caught_up(tabs: AnalysisTabs) -> bool:
    return all(one.view_model.turns.are_over and not one.is_working for one in tabs.pages.values())


def is_shown(window: MainWindow) -> bool:
    """Whether every view has caught up with the last plan or edit."""
    return not window.view_model.is_busy and has_caught_up(window.analysis)


def settle(window: MainWindow) -> None:
    wait_until(lambda: is_shown(window) and not window.library.is_busy)


def come_to_rest(window: MainWindow) -> None:
    """After each plan or edit the window draws days in the background, for its top row."""
    settle(window)
    wait_until(lambda: window.appraisal.gain or window.appraisal.why_no_gain)


@contextmanager
def pauses() -> Iterator[list[float]]:
    """The list ends up with the gaps between the ticks of a 1 ms timer, in seconds.

    Whatever keeps the event loop waiting counts: the window's own work, other threads that hold
    the interpreter, the garbage collector, and other programs.
    """
    gaps: list[float] = []
    ticks = [time.perf_counter()]
    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    yield gaps
    pause(_LAST_PAINT_S)
    timer.stop()
    gaps += (later - earlier for earlier, later in pairwise([*ticks, time.perf_counter()]))


def plan(window: MainWindow, settings: Settings) -> None:
    window.preferences.settings = settings
    window.planning.plan_or_stop()
    settle(window)


def sample(name: str) -> Path:
    return shipped("data", "shifts", f"{name}.json")


@contextmanager
def window_on(file: Path, width: int, height: int) -> Iterator[MainWindow]:
    """With its engine ready."""
    with scratch_home():
        window, warmed = new_window(), []
        window.worker.warmed.connect(lambda: warmed.append(True))
        window.resize(width, height)
        window.start(file)
        wait_until(lambda: warmed and window.view_model.shift)
        settle(window)
        yield window
        window.close()
        window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
