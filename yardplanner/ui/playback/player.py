"""The playback clock. The screen sets the pace: a late frame is dropped, not caught up with."""

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from yardplanner.ui.state.view_model import Desk

SPEEDS = (1, 2, 5, 10, 30, 60, 120, 300, 600)
_FRAME_MS = 16
_MS_PER_MIN = 60_000


class Player(QObject):
    changed = Signal()

    def __init__(self, desk: Desk, parent: QObject) -> None:
        super().__init__(parent)
        self.desk = desk
        self.speed = 30
        self._since_frame = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._advance)

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    def toggle(self) -> None:
        if self.is_playing:
            self.pause()
        elif self.desk.run:
            if self.desk.minute >= self.desk.end_min:
                self.desk.set_minute(0)
            self._since_frame.start()
            self._timer.start()
            self.changed.emit()

    def pause(self) -> None:
        self._timer.stop()
        self.changed.emit()

    def set_speed(self, speed: int) -> None:
        self.speed = min(SPEEDS, key=lambda offered: abs(offered - speed))
        self.changed.emit()

    def change_speed(self, steps: int) -> None:
        self.set_speed(SPEEDS[max(0, min(len(SPEEDS) - 1, SPEEDS.index(self.speed) + steps))])

    def skip(self, minutes: float) -> None:
        self.desk.set_minute(self.desk.minute + minutes)

    def step(self, *, forward: bool) -> None:
        """To the next event or the one before: in the selected block, if there is one."""
        self.pause()
        if playback := self.desk.playback:
            selection = self.desk.selection
            moves = playback.plan.moves_by_job.get(selection.jobs[0]) if selection.jobs else None
            find = playback.next_event if forward else playback.previous_event
            minute = find(self.desk.minute, moves[0].block if moves else selection.block)
            if minute is not None:
                self.desk.set_minute(minute)

    def jump_to_selected(self) -> None:
        if jobs := self.desk.selection.jobs:
            self.desk.jump_to_job(jobs[0])

    def _advance(self) -> None:
        self.skip(self._since_frame.restart() * self.speed / _MS_PER_MIN)
        if self.desk.run is None or self.desk.minute >= self.desk.end_min:
            self.pause()
