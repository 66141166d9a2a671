"""A table of the editor, with the buttons that add and remove its rows."""

from PySide6.QtCore import QAbstractItemModel, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from yardplanner.editing.draft.shift_draft import DraftIssue
from yardplanner.editing.draft.stock import Stock
from yardplanner.editing.draft.tables import Cell, DraftTable
from yardplanner.ui.editor.table_model import DraftTableModel
from yardplanner.ui.tables.grid import Grid, Index
from yardplanner.ui.widgets import controls, plain_text

_SAMPLE_ROWS = 30  # that a column's width is judged by
_HINT = "What you type goes into all selected cells. Delete clears them."


class TablePage(QWidget):
    def __init__(self, table: DraftTable) -> None:
        super().__init__()
        self.table, self.model = table, DraftTableModel(table)
        self.edited = self.model.edited
        self.grid = Grid(self.model, table.title)
        self.grid.message = f"There are none. Press “Add {table.noun}” to enter one."
        self.grid.setItemDelegate(_Typing(self))
        self.grid.setTabKeyNavigation(True)
        self.grid.verticalHeader().show()
        self.grid.horizontalHeader().setMinimumSectionSize(1)
        self.grid.selectionModel().selectionChanged.connect(self._enable_removing)
        delete = QShortcut(QKeySequence(QKeySequence.StandardKey.Delete), self.grid, self._clear)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        self.add_button = controls.button(f"Add {table.noun}", self._add)
        self.remove_button = controls.button(f"Remove {table.noun}s", self._remove)
        self.search = QLineEdit(placeholderText="Find", clearButtonEnabled=True)
        self.search.setMaximumWidth(12 * self.fontMetrics().height())
        self.search.textEdited.connect(self._find)
        hint = plain_text.label(_HINT, role="muted", wrap=True)
        bar = controls.row(self.add_button, self.remove_button, (hint, 1), self.search)
        self.setLayout(controls.column(bar, self.grid))
        self._fitted: list[str] = []
        self._marked: set[int | None] = set()

    def refresh(self) -> None:
        self.model.reshape()
        self._enable_removing()
        if self._fitted != self.model.headings:
            self._fitted = self.model.headings
            rows = range(min(len(self.table), _SAMPLE_ROWS))
            least = "00" if isinstance(self.table, Stock) else "00:00:00"
            self.grid.fit_columns(
                [heading, least, *(self.table.text(row, column) for row in rows)]
                + [f"{choice} ▾" for choice in self.table.choices(column)[:_SAMPLE_ROWS]]
                for column, heading in enumerate(self._fitted)
            )
        for column in range(self.model.columnCount()):
            self.grid.setColumnHidden(
                column, not (self.table.applies(column) or column in self._marked)
            )
        self.grid.viewport().update()

    def mark(self, problems: list[DraftIssue]) -> None:
        self.model.mark(problems)
        self._marked = {problem.column for problem in problems}
        for column in filter(None, self._marked):
            self.grid.showColumn(column)
        self.grid.viewport().update()

    def go_to(self, problem: DraftIssue) -> None:
        self._go_to(problem.row or 0, problem.column or 0)
        self.grid.setFocus()

    def selected_cells(self) -> list[Cell]:
        selection = self.grid.selectionModel().selection()
        return [
            (row, column)
            for part in map(selection.at, range(selection.count()))
            for row in range(part.top(), part.bottom() + 1)
            for column in range(part.left(), part.right() + 1)
            # A whole row of stock is selected for its bays, not for its name.
            if column or not isinstance(self.table, Stock) or part.right() == 0
        ]

    def _go_to(self, row: int, column: int) -> None:
        index = self.model.index(row, column)
        self.grid.setCurrentIndex(index)
        self.grid.scrollTo(index)

    def _find(self, text: str) -> None:
        wanted = text.strip().casefold()
        if wanted and (row := self.table.find(wanted)) is not None:
            self._go_to(row, 0)

    def _enable_removing(self) -> None:
        rows = len(self.grid.selected_rows())
        leaves_no_block = isinstance(self.table, Stock) and rows == len(self.table)
        self.remove_button.setEnabled(rows > 0 and not leaves_no_block)

    def _add(self) -> None:
        self.table.add()
        self.refresh()
        self._go_to(len(self.table) - 1, 0)
        self.grid.setFocus()
        self.edited.emit()

    def _remove(self) -> None:
        rows = self.grid.selected_rows()
        self.table.remove(rows)
        self.refresh()
        self.grid.scrollTo(self.model.index(min(rows[0], len(self.table) - 1), 0))
        self.edited.emit()

    def _clear(self) -> None:
        self.model.type_in(self.selected_cells(), "")
        self.grid.viewport().update()


class _Typing(QStyledItemDelegate):
    def __init__(self, page: TablePage) -> None:
        super().__init__(page.grid)
        self._page = page

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if choices := self._page.table.choices(index.column()):
            box = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
            box.addItems(choices)
            return box
        return QLineEdit(parent, frame=False)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        line = _line_of(editor)
        line.setText(index.data())
        line.selectAll()
        editor.setProperty("shown", line.text())

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        line, cell = _line_of(editor), (index.row(), index.column())
        if line.isModified() or line.text() != editor.property("shown"):
            cells = self._page.selected_cells()
            self._page.model.type_in(cells if cell in cells else [cell], line.text())
            self._page.grid.viewport().update()


def _line_of(editor: QWidget) -> QLineEdit:
    line = editor.lineEdit() if isinstance(editor, QComboBox) else editor
    assert isinstance(line, QLineEdit)
    return line
