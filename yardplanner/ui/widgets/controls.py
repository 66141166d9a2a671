"""Small widgets and layouts that the window uses again and again."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QFont
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFrame,
    QHBoxLayout,
    QPushButton,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from yardplanner.ui.widgets import plain_text

W = TypeVar("W", bound=QWidget)
D = TypeVar("D", bound=QDialog)


def enlarged(widget: W, factor: float) -> W:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * factor)
    font.setWeight(QFont.Weight.DemiBold)
    widget.setFont(font)
    return widget


def card(*widgets: QWidget, margin: int = 6) -> QFrame:
    frame = QFrame()
    frame.setProperty("role", "card")
    column = QVBoxLayout(frame)
    column.setContentsMargins(margin, margin, margin, margin)
    column.setSpacing(4)
    for widget in widgets:
        column.addWidget(widget)
    return frame


def row(*widgets: QWidget | None) -> QHBoxLayout:
    """None stands for the space that is left."""
    layout = QHBoxLayout()
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return layout


def button(text: str, clicked: Callable[[], object]) -> QPushButton:
    made = QPushButton(plain_text.menu_text(text))
    made.setAutoDefault(False)
    made.clicked.connect(lambda: clicked())
    return made


def tool_button(action: QAction) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    return made


def number_box(value: float, least: float, most: float, unit: str, decimals: int) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setDecimals(decimals)
    box.setRange(least, most)
    box.setSuffix(f" {unit}" if unit else "")
    box.setValue(value)
    return box


def dialog_buttons(dialog: QDialog, accept: str | None) -> QDialogButtonBox:
    """`accept` and Cancel, or only Close."""
    standard = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(standard.Cancel if accept else standard.Close, dialog)
    if accept:
        buttons.addButton(accept, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def ask(dialog: D, then: Callable[[D], object] = lambda _: None) -> D:
    """Open a dialog and return at once. It is deleted once it has been answered."""
    dialog.accepted.connect(lambda: then(dialog))
    dialog.finished.connect(dialog.deleteLater)
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.open()
    return dialog


def seconds_box(seconds: float | None) -> QDoubleSpinBox:
    """The time for a search, where 0 leaves it to the method."""
    box = number_box(seconds or 0, 0, 86_400, "s", 1)
    box.setSpecialValueText("to suit the shift")
    return box


def table(header: list[str], rows: Iterable[Iterable[str]]) -> QTreeWidget:
    """Plain rows to read."""
    made = QTreeWidget()
    made.setRootIsDecorated(False)
    made.setUniformRowHeights(True)
    made.setAlternatingRowColors(True)
    made.setHeaderLabels(header)
    fill(made, rows)
    return made


def fill(tree: QTreeWidget, rows: Iterable[Iterable[str]]) -> None:
    tree.clear()
    tree.addTopLevelItems([QTreeWidgetItem(list(cells)) for cells in rows])
    for column in range(tree.columnCount() - 1):
        tree.resizeColumnToContents(column)
        tree.setColumnWidth(column, tree.columnWidth(column) + 14)
