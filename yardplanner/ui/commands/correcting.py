"""Taking the terminal's word for the yard: a stock list, a log, or one container."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.editing.open_shift import OpenShift
from yardplanner.ui.commands.shifts import ShiftCommands
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.state.selected import container_of
from yardplanner.ui.widgets.controls import ask

if TYPE_CHECKING:
    from yardplanner.files.importing.parse.profile import Profile
    from yardplanner.files.importing.read.sheets import Source
    from yardplanner.ui.importing.correction import CorrectionDialog, YardTableDialog

_OUTDATED = "The shift has changed since it was planned. Replan first, and then correct the yard."


class CorrectCommands(QObject):
    def __init__(
        self,
        window: QWidget,
        worker: PlanningWorker,
        shifts: ShiftCommands,
        preferences: Preferences,
    ) -> None:
        super().__init__(window)
        self._window, self._worker, self._shifts = window, worker, shifts
        self._view_model, self._preferences = worker.view_model, preferences

    @property
    def container(self) -> str | None:
        shift = self._view_model.shift
        return container_of(shift, self._view_model.selection) if shift else None

    def by_table(self, source: "Source | None" = None, profile: "Profile | None" = None) -> None:
        from yardplanner.ui.importing.correction import YardTableDialog

        if open_shift := self._correctable():
            dialog = ask(YardTableDialog(self._window, open_shift, self._minute), self._take_table)
            if source:
                dialog.take(source, profile)

    def by_sighting(self) -> None:
        from yardplanner.ui.importing.correction import SightingDialog

        if open_shift := self._correctable():
            name = self.container or ""
            ask(SightingDialog(self._window, open_shift, self._minute, name), self._take)

    @property
    def _minute(self) -> float:
        shift = self._view_model.latest_shift
        return min(self._view_model.working_min, shift.horizon_min) if shift else 0.0

    def _correctable(self) -> OpenShift | None:
        open_shift = self._view_model.editable
        if open_shift and open_shift.run and open_shift.is_outdated:
            self._view_model.refused.emit(_OUTDATED)
            return None
        return open_shift

    def _take_table(self, dialog: "YardTableDialog") -> None:
        if dialog.opens_next.isChecked():
            self._shifts.start_after(dialog.correction)
        else:
            self._take(dialog)

    def _take(self, dialog: "CorrectionDialog") -> None:
        correction, preferences = dialog.correction, self._preferences
        if correction.plan is None:
            self._view_model.apply_report(correction.rest, "Correct the stock")
        else:
            keep_min = preferences.get("keep_min", 1.0)
            self._worker.carry_on(correction, preferences.settings.seconds, keep_min)
