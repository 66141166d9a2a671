"""Keeping the present of a shift in force in step with this computer's clock."""

import math

from PySide6.QtCore import QObject, QTimer

from yardplanner.model.in_force import wall_minute
from yardplanner.ui.state.view_model import ViewModel

_LOOK_EVERY_MS = 2000


class WallClock(QObject):
    """The present is the next whole minute, so that nothing changes under a crane setting off."""

    def __init__(self, view_model: ViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self._view_model = view_model
        self.timer = QTimer(self, interval=_LOOK_EVERY_MS)
        self.timer.timeout.connect(self.tick)
        view_model.changed.connect(self.tick)
        self.timer.start()

    def tick(self) -> None:
        """While a plan is made or repaired, the present waits: that work began from it."""
        view_model, open_shift = self._view_model, self._view_model.editable
        if not (open_shift and open_shift.follows_clock):
            return
        now_min, was_min = wall_minute(open_shift.shift) or 0.0, open_shift.present_min
        view_model.set_in_force(open_shift.advanced(math.ceil(min(now_min, view_model.end_min))))
        if view_model.minute == was_min:
            view_model.set_minute(view_model.present_min)
