"""The Vessels tab: four pages on the work at the quay, with their names down its side."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QListWidgetItem, QStackedWidget

from yardplanner.ui.charts.quay_pages import AgvsPage, QuayCranesPage
from yardplanner.ui.state.lazy_tab import LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.calls_page import CallsPage
from yardplanner.ui.tables.stops_page import StopsPage


class VesselsTab(LazyTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self.pages: dict[str, LazyTab] = {}
        self.names, self._stack = QListWidget(), QStackedWidget()
        for name, page, tip in (
            ("Calls", CallsPage(view_model), "Each vessel's moves, and its finish against its ETD"),
            ("Quay cranes", QuayCranesPage(view_model), "A lane for each of a vessel's cranes"),
            ("Stops", StopsPage(view_model), "When a quay crane stands still, and why"),
            ("AGVs", AgvsPage(view_model), "How many AGVs are busy"),
        ):
            self.pages[name] = page
            self._stack.addWidget(page)
            QListWidgetItem(name, self.names).setToolTip(tip)
        self.names.setAccessibleName("Pages on vessels")
        self.names.setProperty("role", "entries")
        self.names.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.names.setFixedWidth(self.fontMetrics().horizontalAdvance("Quay cranes") + 24)
        self.names.setCurrentRow(0)
        self.names.currentRowChanged.connect(self._stack.setCurrentIndex)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.names)
        row.addWidget(self._stack)

    @property
    def page(self) -> LazyTab:
        return list(self.pages.values())[self.names.currentRow()]

    @property
    def is_working(self) -> bool:
        return self.page.is_working

    def turn_to(self, name: str) -> LazyTab:
        self.names.setCurrentRow(list(self.pages).index(name))
        return self.page
