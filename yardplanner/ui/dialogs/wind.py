"""The time by which the yard must be ready for wind."""

from PySide6.QtWidgets import QWidget

from yardplanner.model.clock import clock
from yardplanner.model.errors import InputError
from yardplanner.model.playback.playback import Playback
from yardplanner.model.words import counted
from yardplanner.ui.dialogs.clock_box import ClockBox
from yardplanner.ui.dialogs.form import FormDialog
from yardplanner.ui.widgets import plain_text

_INTRO = (
    "The cranes bring down exposed stacks by this time, the empty containers first. They use their "
    "idle time, and keep vehicles waiting only where that is too short."
)
_USUAL_NOTICE_MIN = 120


class WindDialog(FormDialog):
    has_one_field = True

    def __init__(
        self, parent: QWidget, playback: Playback, present_min: float, cursor_min: float
    ) -> None:
        super().__init__(parent, "Prepare for wind", "Prepare", _INTRO)
        self.start, self._stacks = playback.shift.start, playback.stacks
        self._present_min = present_min
        self.time = ClockBox(self.start, round(cursor_min) + _USUAL_NOTICE_MIN)
        self.time.setSingleStep(15)
        self.exposed = plain_text.label(wrap=True)
        self.form.addRow("&Ready by", self.time)
        self.form.addRow("", self.exposed)
        self.time.setFocus()
        self.time.selectAll()
        self.time.valueChanged.connect(self._count)
        self._count()

    def vet(self) -> None:
        if self.time.value() <= self._present_min:
            raise InputError(f"Give a time after {clock(self.start, self._present_min)}.")

    def _count(self) -> None:
        if stacks := self._stacks:
            count = int(stacks.exposed(stacks.at(self.time.value())).sum())
            are = counted(count, "container is", "containers are")
            self.exposed.setText(f"As planned, about {are} exposed then.")
