"""Small widgets and layouts that the window uses again and again."""

from collections.abc import Callable, Iterable
from typing import TypeGuard, TypeVar

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QFont, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QBoxLayout,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFrame,
    QHBoxLayout,
    QLayout,
    QPushButton,
    QScrollArea,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from yardplanner.ui.widgets import plain_text

W = TypeVar("W", bound=QWidget)
D = TypeVar("D", bound=QDialog)
# In a row or a column: a part, alone or with its stretch. None stands for the space that is left.
Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
Margins = int | tuple[int, int, int, int] | None  # None: the style's


def enlarged(widget: W, factor: float) -> W:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * factor)
    font.setWeight(QFont.Weight.DemiBold)
    widget.setFont(font)
    return widget


def card(*widgets: QWidget, margin: int = 6) -> QFrame:
    frame = QFrame()
    frame.setProperty("role", "card")
    frame.setLayout(column(*widgets, margins=margin, spacing=4))
    return frame


def row(*items: Item, margins: Margins = None, spacing: int = -1) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, margins, spacing)


def column(*items: Item, margins: Margins = None, spacing: int = -1) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, margins, spacing)


def _filled(box: QBoxLayout, items: Iterable[Item], margins: Margins, spacing: int) -> QBoxLayout:
    box.setSpacing(spacing)
    if margins is not None:
        box.setContentsMargins(*((margins,) * 4 if isinstance(margins, int) else margins))
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            box.addStretch()
        elif isinstance(part, QWidget):
            box.addWidget(part, stretch)
        else:
            box.addLayout(part, stretch)
    return box


def scrolling(content: QLayout) -> QScrollArea:
    area, page = QScrollArea(widgetResizable=True), QWidget()
    page.setLayout(content)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setWidget(page)
    return area


def button(text: str, clicked: Callable[[], object], *, has_key: bool = False) -> QPushButton:
    """With `has_key`, an ampersand in the text marks the letter that Alt presses it with."""
    made = QPushButton(text if has_key else plain_text.menu_text(text))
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


def is_enter(event: QEvent) -> TypeGuard[QKeyEvent]:
    if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
        return False
    return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class EnterStaysInField(QObject):
    """Qt gives any Enter that a field does not keep to the dialog's default button.

    With this, Enter presses only the button that has the focus, and in a field goes on to the
    next. Ctrl+Enter presses the default button from anywhere.
    """

    def __init__(self, dialog: QDialog) -> None:
        super().__init__(dialog)
        dialog.installEventFilter(self)

    def eventFilter(self, dialog: QObject, event: QEvent) -> bool:
        if not (is_enter(event) and isinstance(dialog, QDialog)):
            return False
        focus: QWidget | None = dialog.focusWidget()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            buttons = (b for b in dialog.findChildren(QPushButton) if b.window() is dialog)
            focus = next((one for one in buttons if one.isDefault()), None)
        if isinstance(focus, QPushButton):
            focus.click()
        elif focus and not any(
            view is focus or view.isAncestorOf(focus)
            for view in dialog.findChildren(QAbstractItemView)
        ):
            dialog.focusNextChild()
        return True


def dialog_buttons(
    dialog: QDialog, accept: str | None, *, enter_accepts: bool = False
) -> QDialogButtonBox:
    """`accept` and Cancel, or only Close. `enter_accepts` is for a dialog with one field."""
    if not enter_accepts:
        EnterStaysInField(dialog)
    standard = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(standard.Cancel if accept else standard.Close, dialog)
    if accept:
        default = buttons.addButton(accept, QDialogButtonBox.ButtonRole.AcceptRole)
        default.setDefault(True)
        default.setToolTip("Enter" if enter_accepts else "Ctrl+Enter")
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
    for number in range(tree.columnCount() - 1):
        tree.resizeColumnToContents(number)
        tree.setColumnWidth(number, tree.columnWidth(number) + 14)
