"""A dialog of labelled fields, which stays open and says why while its answer is refused."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from yardplanner.model.errors import InputError, YardplannerError
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import dialog_buttons

_LINES_SHOWN = 5


class FormDialog(QDialog):
    has_one_field = False

    def __init__(self, parent: QWidget, title: str, accept: str, intro: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(420)
        self.form = QFormLayout()
        self.problem = plain_text.label(role="bad", wrap=True)
        self.problem.hide()
        self.buttons = dialog_buttons(self, accept, enter_accepts=self.has_one_field)
        self.accept_button = next(b for b in self.buttons.buttons() if b.text() == accept)
        self.column = QVBoxLayout(self)
        if intro:
            self.column.addWidget(plain_text.label(intro, role="muted", wrap=True))
        self.column.addLayout(self.form)
        self.column.addWidget(self.problem)
        self.column.addWidget(self.buttons)

    def vet(self) -> None:
        """Raise YardplannerError if the fields will not do."""

    def accept(self) -> None:
        for box in self.findChildren(QAbstractSpinBox):
            box.interpretText()  # the one with the focus may hold text that it has not read
        try:
            self.vet()
        except YardplannerError as error:
            self.complain(str(error))
        else:
            super().accept()

    def complain(self, problem: str) -> None:
        self.problem.setText("\n".join(problem.splitlines()[:_LINES_SHOWN]))
        self.problem.show()


class NameDialog(FormDialog):
    has_one_field = True

    def __init__(self, parent: QWidget, title: str, name: str, intro: str = "") -> None:
        super().__init__(parent, title, "OK", intro)
        self.field = QLineEdit(name, maxLength=200)
        self.field.selectAll()
        self.field.setFocus(Qt.FocusReason.OtherFocusReason)
        self.form.addRow("&Name", self.field)

    @property
    def name(self) -> str:
        return self.field.text().strip()

    def vet(self) -> None:
        if not self.name:
            raise InputError("Type a name.")


def choice_box(choices: Sequence[str], chosen: str | None = None) -> QComboBox:
    box = QComboBox()
    box.addItems(list(choices))
    box.setCurrentIndex(choices.index(chosen) if chosen and chosen in choices else 0)
    return box
