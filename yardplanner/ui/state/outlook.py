"""What takes a moment to work out about the open plan, and so comes from another thread."""

from PySide6.QtCore import QObject, Signal

from yardplanner.present.attention import WAIT_LIMIT_MIN, Concern, concerns
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import LatestTask


class Outlook(QObject):
    """Each part is None until it is known."""

    changed = Signal()

    def __init__(self, view_model: ViewModel, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model, self._preferences = view_model, preferences
        self.concerns: list[Concern] | None = None
        self._looking = LatestTask(self._take_concerns, self)
        view_model.changed.connect(self._start_again)
        view_model.present_changed.connect(self.look_for_concerns)

    @property
    def wait_limit_min(self) -> float:
        return float(self._preferences.get("wait_limit_min", WAIT_LIMIT_MIN))

    def look_for_concerns(self) -> None:
        if run := self.view_model.run:
            limits = self.view_model.present_min, self.wait_limit_min
            self._looking.start(lambda _: concerns(run.shift, run.plan, *limits))

    def _start_again(self) -> None:
        self._looking.cancel()
        self._take_concerns(None)
        self.look_for_concerns()

    def _take_concerns(self, found: list[Concern] | None) -> None:
        self.concerns = found
        self.changed.emit()
