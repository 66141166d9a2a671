"""The tabs under the yard: the charts, the jobs, and two runs side by side."""

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QTabWidget, QWidget

from yardplanner.ui.charts.convergence_tab import ConvergenceTab
from yardplanner.ui.charts.days_ahead_tab import DaysAheadTab
from yardplanner.ui.charts.finish import FinishTimes
from yardplanner.ui.charts.gantt import Gantt
from yardplanner.ui.charts.heatmaps import InboundMap, StockMap, UtilisationMap
from yardplanner.ui.charts.tabs import ChartTab, CranePathsTab, PlanChartTab, WaitsTab
from yardplanner.ui.shell.vessels_tab import VesselsTab
from yardplanner.ui.state.days_ahead import DaysAhead
from yardplanner.ui.state.lazy_tab import LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.compare_tab import CompareTab
from yardplanner.ui.tables.jobs_tab import JobsTab

_LOAD_PLOTS_AFTER_MS = 150


class AnalysisTabs(QTabWidget):
    """It turns to the convergence while a plan is made, and back afterwards."""

    def __init__(self, view_model: ViewModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.days_ahead = DaysAheadTab(DaysAhead(view_model, self))
        self.tabs: dict[str, LazyTab] = {}
        for name, tab, tip in (
            ("Gantt", PlanChartTab(view_model, Gantt), "Every crane's moves over time"),
            ("Jobs", JobsTab(view_model), "Every job, its slot, and what it waits for"),
            (
                "Vessels",
                VesselsTab(view_model),
                "Each vessel's call, its quay cranes and AGVs",
            ),
            ("Days ahead", self.days_ahead, "The coming shifts, and studies of the yard"),
            ("Crane paths", CranePathsTab(view_model), "Where the two cranes of a block are"),
            ("Utilisation", PlanChartTab(view_model, UtilisationMap), "How busy each crane is"),
            ("Finish", PlanChartTab(view_model, FinishTimes), "When each crane is done"),
            ("Waits", WaitsTab(view_model), "How long trucks, AGVs and relays wait"),
            ("Inbound", PlanChartTab(view_model, InboundMap), "Where the inbound containers go"),
            (
                "Closing stock",
                PlanChartTab(view_model, StockMap),
                "Each bay's stock when the plan ends",
            ),
            ("Convergence", ConvergenceTab(view_model), "How the searches improved their plans"),
            ("Compare", CompareTab(view_model), "This run and another, side by side"),
        ):
            self.tabs[name] = tab
            self.setTabToolTip(self.addTab(tab, name), tip)
        self._left_for_planning: QWidget | None = None
        self.currentChanged.connect(self.updateGeometry)
        view_model.planning_changed.connect(self._watch_planning)
        view_model.other_runs.compared_changed.connect(self._show_comparison)
        view_model.changed.connect(self._offer_tabs)
        self._view_model = view_model
        self._offer_tabs()
        # Once the window is up, and before a first plan would stall on it.
        self._soon = QTimer(self, singleShot=True, interval=_LOAD_PLOTS_AFTER_MS)
        self._soon.timeout.connect(self._make_first_views)
        self._soon.start()

    def turn_to(self, name: str) -> None:
        self.setCurrentWidget(self.tabs[name])

    def look_ahead(self) -> None:
        self.turn_to("Days ahead")
        self.days_ahead.days.look()

    def study(self) -> None:
        self.turn_to("Days ahead")
        self.days_ahead.start_study()

    def save_chart(self) -> None:
        """Ask where to save the chart in view, for a menu."""
        tab = self.currentWidget()
        tab = tab.page if isinstance(tab, VesselsTab) else tab
        if isinstance(tab, ChartTab) and tab.shown:
            tab.ask_to_save()
        else:
            self._view_model.refused.emit(
                "There is no chart in view. Turn to a tab that shows one."
            )

    def minimumSizeHint(self) -> QSize:
        # The outlook has sentences above its chart, and all blocks should fit under those.
        lines = 19 if self.currentWidget() is self.days_ahead else 9
        return QSize(320, lines * self.fontMetrics().height())

    def _make_first_views(self) -> None:
        for name in ("Gantt", "Convergence"):
            if isinstance(tab := self.tabs[name], ChartTab):
                tab.make_view()

    def _offer_tabs(self) -> None:
        shift = self._view_model.latest_shift
        self.setTabVisible(self.indexOf(self.days_ahead), bool(shift and shift.layout.has_stacks))
        prepared = self._view_model.prepared
        has_vessels = prepared is not None and prepared.has_vessels
        self.setTabVisible(self.indexOf(self.tabs["Vessels"]), has_vessels)

    def _watch_planning(self, is_planning: bool) -> None:
        if is_planning:
            self._left_for_planning = self.currentWidget()
            self.turn_to("Convergence")
        elif isinstance(self._left_for_planning, LazyTab):
            # By its turn, the new plan is in.
            self._view_model.turns.add(self._left_for_planning.catch_up)
            self._view_model.turns.add(self._turn_back)

    def _turn_back(self) -> None:
        is_watching = self.currentWidget() is self.tabs["Convergence"]
        if self._left_for_planning and is_watching and not self._view_model.is_planning:
            self.setCurrentWidget(self._left_for_planning)

    def _show_comparison(self) -> None:
        if self._view_model.other_runs.compared is not None:
            self.turn_to("Compare")
