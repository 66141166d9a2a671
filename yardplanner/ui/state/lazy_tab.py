"""A tab under the yard. While hidden, it only notes that it has fallen behind the view model."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import LatestTask

T = TypeVar("T")

NO_SHIFT = "Import a job list or make a new shift to begin."
NO_PLAN = "There is no plan yet. Press Plan to make one."


class LazyTab(QWidget):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__()
        self.view_model = view_model
        self._is_behind = True
        self._selection_seen = self.view_model.selection
        self._task = LatestTask(self._take_result, self)
        self._task.failed.connect(self._give_up)
        self._working = QProgressBar(self, maximum=0, textVisible=False)
        self._working.setAccessibleName("Working")
        self._working.hide()
        self.view_model.changed.connect(self.fall_behind_for_a_turn)
        self.view_model.selection_changed.connect(self._take_selection)
        self.view_model.minute_changed.connect(self._take_minute)

    @property
    def is_working(self) -> bool:
        return not self._working.isHidden()

    def refresh(self) -> None:
        """Show the view model's shift and run."""

    def show_selection(self) -> None:
        """Show the view model's selection, which has changed."""

    def show_minute(self) -> None:
        """Show the view model's time cursor. This is called for every frame of a playback."""

    def work_out(self, work: Callable[[], T], show: Callable[[T], object]) -> None:
        """`work` touches no widget, since for a large shift it goes to another thread.

        Meanwhile the tab shows what it had, under a moving bar.
        """
        self._stop_working()
        if self.view_model.is_large:
            self._working.show()
            self._working.raise_()
            self._task.start(lambda _: partial(show, work()))
        else:
            show(work())

    def fall_behind(self) -> None:
        self._is_behind = True
        self._stop_working()
        if self.isVisible():
            self.catch_up()

    def fall_behind_for_a_turn(self) -> None:
        """For a change that other views have to follow too."""
        self._is_behind = True
        self._stop_working()
        if self.isVisible():
            self.view_model.turns.add(self._take_turn)

    def catch_up(self) -> None:
        if self._is_behind:
            self._is_behind = False
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_all()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._working.setGeometry(0, 0, self.width(), 3)

    def _stop_working(self) -> None:
        self._task.cancel()
        self._working.hide()

    def _take_result(self, show: Callable[[], object]) -> None:
        self._working.hide()
        self._paint_in_a_turn()
        show()
        self._show_all()

    def _give_up(self, problem: str) -> None:
        self._working.hide()
        self._is_behind = True
        self.view_model.refused.emit(problem)

    def _take_turn(self) -> None:
        if self.isVisible():
            self._show_all()
            if not self.is_working:
                self._paint_in_a_turn()

    def _paint_in_a_turn(self) -> None:
        """Painting takes as long as refreshing, so it gets a turn of its own."""
        self.setUpdatesEnabled(False)
        self.view_model.turns.add(self._paint_again)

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
        return self.isVisible() and not (self._is_behind or self.is_working)
