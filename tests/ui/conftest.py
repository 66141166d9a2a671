"""Every test of the window fails if it leaves a widget, a thread or a timer behind."""

import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QThread, QTimer
from PySide6.QtWidgets import QApplication
from shiboken6 import isValid

from yardplanner.ui.widgets.theme import LIGHT, themes

# Qt keeps these for the life of the application.
_QT_OWN = ("QTipLabel", "QWhatsThat", "QComboBoxPrivateContainer", "QRollEffect")


@pytest.fixture(autouse=True)
def no_leaks(qapp, monkeypatch):
    """Hand top-level widgets to `qtbot.addWidget`, which closes and deletes them before this."""
    widgets, threads = set(QApplication.topLevelWidgets()), set(threading.enumerate())
    started = []
    for kind in (QTimer, QThread):
        monkeypatch.setattr(kind, "start", _recording(kind.start, started))
    yield
    running = [one for one in started if isValid(one) and _is_running(one)]
    for thread in (one for one in running if isinstance(one, QThread)):
        thread.wait()
    started.clear()
    if themes.current is not LIGHT:
        themes.use(LIGHT)
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if _new_widgets(widgets):
        gc.collect()
        qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [one for one in running if isinstance(one, QThread)], "threads left running"
    assert not [one for one in running if isValid(one)], "timers left running"
    assert not [t for t in set(threading.enumerate()) - threads if not t.daemon], "threads left"
    assert not _new_widgets(widgets), "widgets left behind"


def _recording(start, started):
    def recorded(self, *arguments):
        started.append(self)
        return start(self, *arguments)

    return recorded


def _is_running(one):
    return one.isRunning() if isinstance(one, QThread) else one.isActive()


def _new_widgets(before):
    return [
        widget
        for widget in QApplication.topLevelWidgets()
        if widget not in before and widget.metaObject().className() not in _QT_OWN
    ]
