"""The dialog's tables: a list to read, of any length, and a short one with a choice on each row."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QWheelEvent
from PySide6.QtWidgets import QComboBox, QTableView, QWidget

from yardplanner.ui.tables.grid import Index
from yardplanner.ui.widgets import plain_text

Role = Qt.ItemDataRole


class GridColumn(NamedTuple):
    title: str
    width: int  # in letters
    text: Callable[[Any], object]
    colour: Callable[[Any], str | None] | None = None
    is_ticked: Callable[[Any], bool] | None = None


class Choice(QComboBox):
    """A drop-down of values, which the wheel scrolls past and never changes."""

    chosen = Signal(object)

    def __init__(self, titles: Mapping[Any, str], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._values: list[Any] = []
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(12)
        self.setMaxVisibleItems(26)
        self.offer(titles)
        self.activated.connect(self._tell)

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()] if self.currentIndex() >= 0 else None

    def offer(self, titles: Mapping[Any, str]) -> None:
        self._values += titles
        self.addItems(list(titles.values()))

    def withdraw(self) -> None:
        self._values = []
        self.clear()

    def show_value(self, value: Any) -> None:
        if value not in self._values:
            self.offer({value: str(value)})
        self.setCurrentIndex(self._values.index(value))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def _tell(self) -> None:
        self.chosen.emit(self.value)


class _Model(QAbstractTableModel):
    ticked = Signal(object)

    def __init__(self, columns: Sequence[GridColumn], parent: QWidget) -> None:
        super().__init__(parent)
        self.columns = columns
        self.items: Sequence[Any] = ()

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.items)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def headerData(self, section: int, way: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        is_title = role == Role.DisplayRole and way == Qt.Orientation.Horizontal
        return self.columns[section].title if is_title else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        column, item = self.columns[index.column()], self.items[index.row()]
        if role in (Role.DisplayRole, Role.ToolTipRole):
            value = column.text(item)
            text = "" if value is None else str(value)[:2000]
            return text if role == Role.DisplayRole else plain_text.tooltip(text)
        if role == Role.ForegroundRole and column.colour and (colour := column.colour(item)):
            return QColor(colour)
        if role == Role.CheckStateRole and column.is_ticked:
            return Qt.CheckState.Checked if column.is_ticked(item) else Qt.CheckState.Unchecked
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        has_a_box = index.isValid() and self.columns[index.column()].is_ticked
        return flags | Qt.ItemFlag.ItemIsUserCheckable if has_a_box else flags

    def setData(self, index: Index, _: Any, role: int = Role.EditRole) -> bool:
        if role != Role.CheckStateRole:
            return False
        self.ticked.emit(self.items[index.row()])
        self.dataChanged.emit(index, index)
        return True


class Grid(QTableView):
    ticked = Signal(object)  # an item whose box was ticked or unticked

    def __init__(self, name: str, columns: Sequence[GridColumn]) -> None:
        super().__init__()
        self._model = _Model(columns, self)
        self._model.ticked.connect(self.ticked)
        self.setModel(self._model)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        for number, column in enumerate(columns):
            self.setColumnWidth(number, column.width * self.fontMetrics().horizontalAdvance("0"))

    @property
    def items(self) -> Sequence[Any]:
        return self._model.items

    def show_items(self, items: Sequence[Any]) -> None:
        if len(items) == len(self.items):  # the selection and the scroll bar stay
            self._model.items = items
            self.viewport().update()
            return
        self._model.beginResetModel()
        self._model.items = items
        self._model.endResetModel()


class Entry(NamedTuple):
    name: str
    detail: str
    titles: Mapping[Any, str]  # of the values to choose from


class ChoiceGrid(Grid):
    chosen = Signal(str, object)  # the entry's name, and the value

    def __init__(self, headings: tuple[str, str, str]) -> None:
        name, choice, detail = headings
        columns = (
            GridColumn(name, 22, lambda entry: entry.name),
            GridColumn(choice, 30, lambda _: ""),
            GridColumn(detail, 10, lambda entry: entry.detail),
        )
        super().__init__(name, columns)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        self.choices: dict[str, Choice] = {}

    def show_entries(self, entries: Sequence[Entry], values: Sequence[Any]) -> None:
        if entries != self.items:  # else the keyboard and the scroll bar stay where they are
            self.show_items(entries)
            self.choices = {entry.name: Choice(entry.titles) for entry in entries}
            for row, (name, choice) in enumerate(self.choices.items()):
                choice.setAccessibleName(name)
                choice.chosen.connect(self._tell)
                self.setIndexWidget(self.model().index(row, 1), choice)
        for choice, value in zip(self.choices.values(), values, strict=True):
            choice.show_value(value)

    def _tell(self, value: object) -> None:
        name = next(name for name, choice in self.choices.items() if choice is self.sender())
        self.chosen.emit(name, value)
