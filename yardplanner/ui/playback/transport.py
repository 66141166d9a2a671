"""Play, step, speed, the clock and the timeline."""

from collections.abc import Iterable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from yardplanner.model.clock import clock
from yardplanner.ui.playback.player import SPEEDS, Player
from yardplanner.ui.playback.timeline import Timeline
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import enlarged, tool_button


class Transport(QWidget):
    def __init__(self, player: Player, actions: Iterable[QAction]) -> None:
        super().__init__()
        self._player, self._view_model = player, player.view_model
        self.speed = QComboBox()
        self.speed.setAccessibleName("Playback speed")
        self.speed.addItems([f"{speed}×" for speed in SPEEDS])
        self.clock = enlarged(plain_text.label(), 1.45)
        self._fit_clock()
        self.timeline = Timeline(player.view_model)
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 2)
        row.setSpacing(4)
        for widget in (*map(tool_button, actions), self.speed):
            row.addWidget(widget)
        row.addSpacing(8)
        row.addWidget(self.clock)
        row.addWidget(self.timeline)

        self.speed.activated.connect(self._choose_speed)
        player.changed.connect(self._show_speed)
        player.view_model.changed.connect(self._fit_clock)
        player.view_model.changed.connect(self._show_clock)
        player.view_model.minute_changed.connect(self._show_clock)
        self._show_speed()
        self._show_clock()

    def _choose_speed(self, index: int) -> None:
        self._player.set_speed(SPEEDS[index])

    def _show_speed(self) -> None:
        self.speed.setCurrentIndex(SPEEDS.index(self._player.speed))

    def _fit_clock(self) -> None:
        """A fixed size, or each tick of the clock would lay the whole window out again."""
        shift = self._view_model.shift
        widest = "00:00:00 CEST" if shift and shift.time_zone else "000:00:00"
        self.clock.setFixedSize(self.clock.fontMetrics().horizontalAdvance(widest), 30)

    def _show_clock(self) -> None:
        shift = self._view_model.shift
        self.clock.setText(
            clock(shift.start, self._view_model.minute, seconds=True) if shift else ""
        )
