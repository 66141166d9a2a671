"""The two charts of the Vessels tab, with their controls."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox

from yardplanner.planning.quay.calls import Call, calls_of
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.quay.agvs import DRIVE_MIN
from yardplanner.present.quay.calls import call_title
from yardplanner.ui.charts.chart import Chart
from yardplanner.ui.charts.quay import AgvsBusy, QuayLanes
from yardplanner.ui.charts.tabs import ChartTab, PlanChartTab
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.controls import number_box

_NO_QUEUES = "No job names its quay crane. In a yard of stacks, the vessels' lists can give it."
_LONGEST_DRIVE_MIN = 60


class QuayCranesPage(ChartTab):
    """It turns to the vessel of whatever is selected."""

    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self._calls: list[Call] = []
        self.vessel = QComboBox()
        self.vessel.setMaximumWidth(200)
        self.vessel.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.vessel.currentIndexChanged.connect(self._turn_to_call)
        self.add_control(self.vessel, "Vessel")

    def make_chart(self) -> None:
        shift, run = self.view_model.shift, self.view_model.run
        assert shift is not None
        self.make_view()
        self.work_out(lambda: calls_of(shift, run.plan if run else None), self._take_calls)

    def show_selection(self) -> None:
        chosen = self.view_model.selection.jobs[:1]
        for number, call in enumerate(self._calls):
            if any(job in call.minutes for job in chosen):
                self.vessel.setCurrentIndex(number)
        super().show_selection()

    def _take_calls(self, calls: list[Call]) -> None:
        self._calls, chosen = [call for call in calls if call.queues], self.vessel.currentText()
        with QSignalBlocker(self.vessel):
            self.vessel.clear()
            self.vessel.addItems([call_title(call.stated) for call in self._calls])
            self.vessel.setCurrentText(chosen)
        self.vessel.setVisible(bool(self._calls))
        self._show_call()

    def _turn_to_call(self) -> None:
        self.start_afresh()
        self._show_call()

    def _show_call(self) -> None:
        shift, run = self.view_model.shift, self.view_model.run
        if shift and self._calls:
            call = self._calls[self.vessel.currentIndex()]
            self.show_chart(QuayLanes(shift, run.plan if run else None, call))
        else:
            self.show_chart(_NO_QUEUES)


class AgvsPage(PlanChartTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model, _agvs_busy)
        self._preferences = Preferences()
        drive_min = self._preferences.get("agv_drive_min", DRIVE_MIN)
        self.drive = number_box(drive_min, 0, _LONGEST_DRIVE_MIN, "min", 1)
        self.drive.setPrefix("A drive takes ")
        self.drive.setSingleStep(0.5)
        self.drive.setKeyboardTracking(False)
        self.drive.valueChanged.connect(self._set_drive)
        self.add_control(self.drive, "How long an AGV drives between the quay and a block, one way")

    def choices(self) -> tuple[float]:
        return (self.drive.value(),)

    def _set_drive(self, minutes: float) -> None:
        self._preferences.put("agv_drive_min", minutes)
        self.fall_behind()


def _agvs_busy(table: Timetable, drive_min: float) -> Chart | str:
    chart = AgvsBusy(table, drive_min)
    return chart if chart.peak else "This shift has no loads or discharges."
