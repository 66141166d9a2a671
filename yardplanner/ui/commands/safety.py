"""Putting the stacks right, preparing for wind, and showing what was checked."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.model.clock import clock
from yardplanner.model.run import Run
from yardplanner.present.reports.listing import Listing
from yardplanner.present.safety.check_scope import check_scope
from yardplanner.ui.dialogs.check_scope import CheckScopeDialog
from yardplanner.ui.dialogs.listings import ListingsDialog
from yardplanner.ui.dialogs.wind import WindDialog
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask
from yardplanner.ui.widgets.task import run_with_progress

if TYPE_CHECKING:
    from yardplanner.planning.restacking.restack import Restacked


class SafetyCommands(QObject):
    def __init__(self, window: QWidget, view_model: ViewModel) -> None:
        super().__init__(window)
        self._window, self._view_model = window, view_model

    def put_right(self) -> None:
        def work(run: Run) -> "Restacked":
            from yardplanner.planning.restacking.restack import put_right

            return put_right(run)

        self._restack("Put the stacks right", work)

    def prepare_for_wind(self) -> None:
        def prepare(dialog: WindDialog) -> None:
            def work(run: Run) -> "Restacked":
                from yardplanner.planning.restacking.restack import prepare_for_wind

                return prepare_for_wind(run, by_min)

            by_min = dialog.time.value()
            self._restack(f"Prepare for wind at {clock(dialog.start, by_min)}", work)

        view_model = self._view_model
        if playback := view_model.playback:
            minutes = view_model.present_min, view_model.working_min
            ask(WindDialog(self._window, playback, *minutes), prepare)

    def show_check(self) -> None:
        if run := self._view_model.run:
            run_with_progress(
                self._window,
                "What was checked",
                lambda _: check_scope(run),
                lambda scope: ask(CheckScopeDialog(self._window, scope)),
            )

    def _restack(self, what: str, work: Callable[[Run], "Restacked"]) -> None:
        """It is an edit of the run: it keeps to the present, and can be undone."""

        def retime(run: Run) -> Run:
            from yardplanner.present.safety.restacking import leftovers, restacking_in_words

            done = work(run)
            sentences = restacking_in_words(done)
            sentences += ["Undo returns to the plan before."] * (done.run is not run)
            outcome.append(("\n".join(sentences), leftovers(done)))
            return done.run

        def tell() -> None:
            text, left = outcome[0]
            if left.rows:
                ask(ListingsDialog(self._window, what, [left], text))
            else:
                plain_text.inform(self._window, what, text)

        outcome: list[tuple[str, Listing]] = []
        self._view_model.edit(what, lambda shift: shift, retime, then=tell)
