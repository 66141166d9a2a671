"""A table of the draft as Qt's table model, with its problems marked in their cells."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor

from yardplanner.editing.draft.shift_draft import DraftIssue
from yardplanner.editing.draft.tables import Cell, DraftTable
from yardplanner.ui.tables import grid
from yardplanner.ui.tables.grid import NO_PARENT, Index
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.theme import mixed, themes


class DraftTableModel(QAbstractTableModel):
    edited = Signal()

    def __init__(self, table: DraftTable) -> None:
        super().__init__()
        self.table = table
        self.headings, self._rows = table.headings(), len(table)
        self._problems: dict[tuple[int | None, int | None], DraftIssue] = {}

    def reshape(self) -> None:
        """Take in rows and columns that have come or gone."""
        headings = self.table.headings()
        if (headings, len(self.table)) != (self.headings, self._rows):
            self.beginResetModel()
            self.headings, self._rows = headings, len(self.table)
            self.endResetModel()

    def mark(self, problems: list[DraftIssue]) -> None:
        self._problems = {(problem.row, problem.column): problem for problem in reversed(problems)}

    def type_in(self, cells: Iterable[Cell], text: str) -> None:
        for row, column in cells:
            self.table.type_in(row, column, text)
        self.edited.emit()

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return self._rows

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.headings)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return grid.EDITABLE

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = grid.TEXT) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return section + 1 if role == grid.TEXT else None
        if role == grid.TIP:
            return self.table.meaning(section)
        return self.headings[section] if role == grid.TEXT else None

    def data(self, index: Index, role: int = grid.TEXT) -> Any:
        if role not in (grid.TEXT, grid.EDIT, grid.TIP, grid.FILL):
            return None
        row, column = index.row(), index.column()
        if role in (grid.TEXT, grid.EDIT):
            return self.table.text(row, column) if row < len(self.table) else None
        problem = self._problems.get((row, column)) or self._problems.get((row, None))
        if problem is None:
            return None
        return plain_text.tooltip(problem.text) if role == grid.TIP else _tint(problem)


def _tint(problem: DraftIssue) -> QColor:
    theme = themes.current
    return mixed(theme.surface, theme.bad if problem.is_fault else theme.warning, 0.35)
