"""The tabs under the yard, one for each of a planner's questions."""

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QTabWidget, QWidget

from yardplanner.ui.charts.convergence_tab import ConvergenceTab
from yardplanner.ui.charts.days_ahead_tab import DaysAheadTab
from yardplanner.ui.charts.finish import FinishTimes
from yardplanner.ui.charts.gantt import Gantt
from yardplanner.ui.charts.heatmaps import InboundMap, StockMap, UtilisationMap
from yardplanner.ui.charts.quay_pages import AgvsPage, QuayCranesPage
from yardplanner.ui.charts.tabs import ChartTab, CranePathsTab, PlanChartTab, WaitsTab
from yardplanner.ui.shell.paged_tab import Page, PagedTab
from yardplanner.ui.state.days_ahead import DaysAhead
from yardplanner.ui.state.lazy_tab import LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.calls_page import CallsPage
from yardplanner.ui.tables.compare_tab import CompareTab
from yardplanner.ui.tables.jobs_tab import JobsTab
from yardplanner.ui.tables.stops_page import StopsPage

_LOAD_PLOTS_AFTER_MS = 150


class AnalysisTabs(QTabWidget):
    """It turns to the convergence while a plan is made, and back afterwards."""

    def __init__(self, view_model: ViewModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.days_ahead = DaysAheadTab(DaysAhead(view_model, self))
        self.pages: dict[str, LazyTab] = {}
        self._tab_of: dict[str, PagedTab] = {}
        for (title, question), pages in _tabs(view_model, self.days_ahead).items():
            tab = PagedTab(title, pages)
            self.setTabToolTip(self.addTab(tab, title), question)
            for page in pages:
                self.pages[page.name], self._tab_of[page.name] = page.view, tab
        self._left_for_planning: str | None = None
        self._has_had_shift = False
        view_model.planning_changed.connect(self._watch_planning)
        view_model.other_runs.compared_changed.connect(self._show_comparison)
        view_model.changed.connect(self._offer_tabs)
        self._view_model = view_model
        self.turn_to("Gantt")
        self._offer_tabs()
        # Once the window is up, and before a first plan would stall on it.
        self._soon = QTimer(self, singleShot=True, interval=_LOAD_PLOTS_AFTER_MS)
        self._soon.timeout.connect(self._make_first_views)
        self._soon.start()

    @property
    def page_in_view(self) -> Page:
        tab = self.currentWidget()
        assert isinstance(tab, PagedTab)
        return tab.page

    def offers(self, name: str) -> bool:
        """Whether this page's tab is there for the open shift."""
        return self.isTabVisible(self.indexOf(self._tab_of[name]))

    def turn_to(self, name: str) -> LazyTab:
        self._tab_of[name].turn_to(name)
        self.setCurrentWidget(self._tab_of[name])
        return self.pages[name]

    def look_ahead(self) -> None:
        self.turn_to("Days ahead")
        self.days_ahead.days.look()

    def study(self) -> None:
        self.turn_to("Days ahead")
        self.days_ahead.start_study()

    def save_chart(self) -> None:
        """Ask where to save the chart in view, for a menu."""
        view = self.page_in_view.view
        if isinstance(view, ChartTab) and view.shown:
            view.ask_to_save()
        else:
            self._view_model.refused.emit(
                "There is no chart in view. Turn to a tab that shows one."
            )

    def minimumSizeHint(self) -> QSize:
        return QSize(320, 9 * self.fontMetrics().height())

    def _make_first_views(self) -> None:
        for name in ("Gantt", "Convergence"):
            if isinstance(page := self.pages[name], ChartTab):
                page.make_view()

    def _offer_tabs(self) -> None:
        shift, prepared = self._view_model.latest_shift, self._view_model.prepared
        for name, applies in (
            ("Days ahead", shift and shift.layout.has_stacks),
            ("Calls", prepared and prepared.has_vessels),
        ):
            self.setTabVisible(self.indexOf(self._tab_of[name]), bool(applies))
        if shift and not self._has_had_shift:
            self._has_had_shift = True
            if shift.vessels and self.offers("Calls"):
                self.turn_to("Calls")

    def _watch_planning(self, is_planning: bool) -> None:
        if is_planning:
            self._left_for_planning = self.page_in_view.name
            self.turn_to("Convergence")
        elif self._left_for_planning:
            # By its turn, the new plan is in.
            self._view_model.turns.add(self.pages[self._left_for_planning].catch_up)
            self._view_model.turns.add(self._turn_back)

    def _turn_back(self) -> None:
        is_watching = self.page_in_view.name == "Convergence"
        if self._left_for_planning and is_watching and not self._view_model.is_planning:
            self.turn_to(self._left_for_planning)

    def _show_comparison(self) -> None:
        if self._view_model.other_runs.compared is not None:
            self.turn_to("Compare")


def _tabs(model: ViewModel, days_ahead: DaysAheadTab) -> dict[tuple[str, str], list[Page]]:
    """By each tab's title and the question that it answers."""
    return {
        ("Vessels", "Do the vessels leave on time?"): [
            Page("Calls", CallsPage(model), "Each vessel's moves, and its finish against its ETD"),
            Page("Quay cranes", QuayCranesPage(model), "A lane for each of a vessel's cranes"),
            Page("Stops", StopsPage(model), "When a quay crane stands still, and why"),
            Page("AGVs", AgvsPage(model), "How many AGVs are busy"),
        ],
        ("Waits", "Who waits, and how long?"): [Page("Waits", WaitsTab(model))],
        ("Jobs", "Where does each job go, and why does it wait?"): [Page("Jobs", JobsTab(model))],
        ("Cranes", "What do the cranes do?"): [
            Page("Gantt", PlanChartTab(model, Gantt), "Every crane's moves over time"),
            Page("Utilisation", PlanChartTab(model, UtilisationMap), "How busy each crane is"),
            Page("Crane paths", CranePathsTab(model), "Where the two cranes of a block are"),
            Page("Finish", PlanChartTab(model, FinishTimes), "When each crane is done"),
        ],
        ("Stock", "How full does the yard get?"): [
            Page("Closing stock", PlanChartTab(model, StockMap), "Each bay when the plan ends"),
            Page("Inbound", PlanChartTab(model, InboundMap), "Where the inbound containers go"),
        ],
        ("Days ahead", "What trouble is coming?"): [Page("Days ahead", days_ahead)],
        ("Runs", "Which plan is better?"): [
            Page("Convergence", ConvergenceTab(model), "How the searches improved their plans"),
            Page("Compare", CompareTab(model), "This run and another, side by side"),
        ],
    }
