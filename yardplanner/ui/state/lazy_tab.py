"""A tab under the yard. While hidden, it only notes that it has fallen behind the view model."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from yardplanner.ui.state.view_model import ViewModel

NO_SHIFT = "Import a job list or make a new shift to begin."
NO_PLAN = "There is no plan yet. Press Plan to make one."


class LazyTab(QWidget):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__()
        self.view_model = view_model
        self._is_behind = True
        self._selection_seen = self.view_model.selection
        self.view_model.changed.connect(self.fall_behind)
        self.view_model.selection_changed.connect(self._take_selection)
        self.view_model.minute_changed.connect(self._take_minute)

    def refresh(self) -> None:
        """Show the view model's shift and run."""

    def show_selection(self) -> None:
        """Show the view model's selection, which has changed."""

    def show_minute(self) -> None:
        """Show the view model's time cursor. This is called for every frame of a playback."""

    def fall_behind(self) -> None:
        self._is_behind = True
        self._catch_up()

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()
        self._take_minute()
        self._take_selection()

    def _catch_up(self) -> None:
        if self._is_behind and self.isVisible():
            self._is_behind = False
            self.refresh()

    def _take_selection(self) -> None:
        if self.isVisible() and self._selection_seen != self.view_model.selection:
            self._selection_seen = self.view_model.selection
            self.show_selection()

    def _take_minute(self) -> None:
        if self.isVisible():
            self.show_minute()
