"""A tab that answers one question on several pages, with their names down its side."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QWidget

from yardplanner.ui.state.lazy_tab import LazyTab
from yardplanner.ui.widgets.controls import row

_LONGEST_NAME = "Closing stock"  # all tabs have one width, so that their pages line up


class Page(NamedTuple):
    name: str
    view: LazyTab
    tip: str = ""


class PagedTab(QWidget):
    def __init__(self, title: str, pages: Sequence[Page]) -> None:
        super().__init__()
        self.pages = pages
        self.names, stack = QListWidget(), QStackedWidget()
        for page in pages:
            stack.addWidget(page.view)
            QListWidgetItem(page.name, self.names).setToolTip(page.tip)
        self.names.setAccessibleName(f"Pages of {title}")
        self.names.setProperty("role", "entries")
        self.names.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.names.setFixedWidth(self.fontMetrics().horizontalAdvance(_LONGEST_NAME) + 20)
        self.names.setCurrentRow(0)
        self.names.currentRowChanged.connect(stack.setCurrentIndex)
        self.setLayout(row(self.names, stack, margins=0, spacing=0))
        self.names.setHidden(len(pages) == 1)

    @property
    def page(self) -> Page:
        return self.pages[self.names.currentRow()]

    def turn_to(self, name: str) -> None:
        self.names.setCurrentRow([page.name for page in self.pages].index(name))
