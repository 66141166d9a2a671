"""Users' text stays text: Qt would read `<b>x</b>` in a label, tooltip or message as markup."""

import html
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLabel, QMessageBox, QWidget

_LINES_SHOWN = 12

_LONGEST_WHOLE_LINE = 90


def label(text: str = "", *, role: str = "", wrap: bool = False) -> QLabel:
    """`role` is one of the style sheet's: muted, heading, good, warning or bad."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    made.setProperty("role", role)
    return made


def set_role(widget: QWidget, role: str) -> None:
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tooltip(text: str) -> str:
    """Markup that shows exactly this text, since a tooltip has no plain mode."""
    # Qt wraps a tooltip narrowly, which runs the lines of a list together.
    wraps = any(len(line) > _LONGEST_WHOLE_LINE for line in text.splitlines())
    style = f"white-space: {'pre-wrap' if wraps else 'pre'}"
    return f"<p style='{style}'>{html.escape(text)}</p>" if text else ""


def menu_text(text: str) -> str:
    """For a menu, tab or button, where an ampersand would mark a shortcut."""
    return text.replace("&", "&&")


def message_box(
    parent: QWidget | None, title: str, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """A box that deletes itself once closed. A long text goes on under Details."""
    box = QMessageBox(icon, title, "", parent=parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setTextFormat(Qt.TextFormat.PlainText)
    lines = text.splitlines()
    box.setText("\n".join(lines[:_LINES_SHOWN]))
    if len(lines) > _LINES_SHOWN:
        box.setDetailedText(text)
    return box


def tell(
    parent: QWidget | None, title: str, text: str, again: Callable[[], object] | None = None
) -> QMessageBox:
    """Show a problem, and return at once. `again` is offered as "Try again"."""
    box = message_box(parent, title, text)
    if again:
        box.setDefaultButton(retry := box.addButton("Try again", QMessageBox.ButtonRole.AcceptRole))
        retry.clicked.connect(lambda: again())
        box.addButton(QMessageBox.StandardButton.Cancel)
    box.open()
    return box


def inform(parent: QWidget, title: str, text: str) -> QMessageBox:
    box = message_box(parent, title, text, QMessageBox.Icon.Information)
    box.open()
    return box


def confirm(parent: QWidget, verb: str, question: str, then: Callable[[], object]) -> QMessageBox:
    """Ask before something that cannot be undone. Enter and Esc both decline."""
    box = message_box(parent, verb, question, QMessageBox.Icon.Question)
    box.addButton(verb, QMessageBox.ButtonRole.DestructiveRole).clicked.connect(lambda: then())
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))
    box.open()
    return box


def offer(parent: QWidget, verb: str, question: str, then: Callable[[], object]) -> None:
    """Suggest the next step. Enter takes it."""
    box = message_box(parent, verb, question, QMessageBox.Icon.Question)
    box.setDefaultButton(yes := box.addButton(verb, QMessageBox.ButtonRole.AcceptRole))
    yes.clicked.connect(lambda: then())
    box.addButton("Not yet", QMessageBox.ButtonRole.RejectRole)
    box.open()


def confirm_discard(dialog: QDialog, question: str) -> None:
    """Ask before a dialog is left with what was typed into it. Enter and Esc both stay."""
    box = message_box(dialog, dialog.windowTitle(), question, QMessageBox.Icon.Question)
    discard = box.addButton(QMessageBox.StandardButton.Discard)
    discard.clicked.connect(lambda: dialog.done(QDialog.DialogCode.Rejected))
    box.setDefaultButton(box.addButton("Keep editing", QMessageBox.ButtonRole.RejectRole))
    box.open()
