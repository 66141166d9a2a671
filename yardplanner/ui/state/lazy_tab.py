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
        self.view_model.changed.connect(self.fall_behind_for_a_turn)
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
        if self.isVisible():
            self.catch_up()

    def fall_behind_for_a_turn(self) -> None:
        """For a change that other views have to follow too."""
        self._is_behind = True
        if self.isVisible():
            self.view_model.turns.add(self._take_turn)

    def catch_up(self) -> None:
        if self._is_behind:
            self._is_behind = False
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_all()

    def _take_turn(self) -> None:
        """Painting takes as long as refreshing, so it gets a turn of its own."""
        if self.isVisible():
            self.setUpdatesEnabled(False)
            self.view_model.turns.add(self._paint_again)
            self._show_all()

    def _paint_again(self) -> None:
        self.setUpdatesEnabled(True)

    def _show_all(self) -> None:
        self.catch_up()
        self._take_minute()
        self._take_selection()

    def _take_selection(self) -> None:
        if self._is_in_step and self._selection_seen != self.view_model.selection:
            self._selection_seen = self.view_model.selection
            self.show_selection()

    def _take_minute(self) -> None:
        if self._is_in_step:
            self.show_minute()

    @property
    def _is_in_step(self) -> bool:
        return self.isVisible() and not self._is_behind
