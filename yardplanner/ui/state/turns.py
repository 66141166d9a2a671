"""Views catch up with a change one at a time, so that the window is never silent for long."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer

_BETWEEN_MS = 1  # with none, a turn would share a round of the event loop with the painting


class Turns(QObject):
    """Between two turns the window paints, and hears the mouse and the keys."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._waiting: list[Callable[[], object]] = []
        self._timer = QTimer(self, singleShot=True, interval=_BETWEEN_MS)
        self._timer.setTimerType(Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._take_next)

    @property
    def are_over(self) -> bool:
        return not self._waiting

    def add(self, work: Callable[[], object]) -> None:
        """Work that is waiting already goes to the back, and is done once."""
        self._waiting = [*(other for other in self._waiting if other != work), work]
        self._timer.start()

    def cancel(self) -> None:
        self._waiting.clear()
        self._timer.stop()

    def _take_next(self) -> None:
        try:
            self._waiting.pop(0)()
        finally:
            if self._waiting:
                self._timer.start()
