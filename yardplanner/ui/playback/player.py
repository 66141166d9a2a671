"""The playback clock. The screen sets the pace: a late frame is dropped, not caught up with."""

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from yardplanner.ui.state.view_model import ViewModel

SPEEDS = (1, 2, 5, 10, 30, 60, 120, 300, 600)
_FRAME_MS = 16
_MS_PER_MIN = 60_000


class Player(QObject):
    changed = Signal()

    def __init__(self, view_model: ViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model = view_model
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
        elif self.view_model.run:
            if self.view_model.minute >= self.view_model.end_min:
                self.view_model.set_minute(0)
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
        self.view_model.set_minute(self.view_model.minute + minutes)

    def step(self, *, forward: bool) -> None:
        """To the next event or the one before: in the selected block, if there is one."""
        self.pause()
        if playback := self.view_model.playback:
            selection = self.view_model.selection
            moves = playback.plan.moves_by_job.get(selection.jobs[0]) if selection.jobs else None
            find = playback.next_event if forward else playback.previous_event
            minute = find(self.view_model.minute, moves[0].block if moves else selection.block)
            if minute is not None:
                self.view_model.set_minute(minute)

    def jump_to_selected(self) -> None:
        if jobs := self.view_model.selection.jobs:
            self.view_model.jump_to_job(jobs[0])

    def _advance(self) -> None:
        self.skip(self._since_frame.restart() * self.speed / _MS_PER_MIN)
        if self.view_model.run is None or self.view_model.minute >= self.view_model.end_min:
            self.pause()
