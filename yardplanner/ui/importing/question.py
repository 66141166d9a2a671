"""The first thing that stands in the way of an import, with its answers if it has any."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.parse.moments import DateOrder
from yardplanner.planning.lists.from_lists import Purpose
from yardplanner.ui.importing.form import ANSWERS
from yardplanner.ui.importing.results import table_name
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, column

_WORTH_ASKING = ("purpose", "take_stock", "correction")  # though they are only warnings
_WAYS_ON: dict[str, dict[object, str]] = {
    "settle_stacks": {True: "Settle the stacks, and go on"},
    "take_stock": {True: "Open the shift with this stock list"},
    "purpose": {Purpose.CHANGES: "It holds only changes"},
}


class Question(QFrame):
    answered = Signal(str, object)  # a setting, and its value

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "notice")
        self.text = plain_text.label(wrap=True)
        self.buttons: dict[tuple[str, object], QPushButton] = {}
        row = QHBoxLayout()
        for setting, answers in (ANSWERS | _WAYS_ON).items():
            for value, title in answers.items():
                if value is DateOrder.YEAR_FIRST:  # never one of the two that are in doubt
                    continue
                answer = partial(self.answered.emit, setting, value)
                self.buttons[setting, value] = button(title, answer, has_key=True)
                row.addWidget(self.buttons[setting, value])
        row.addStretch()
        self.setLayout(column(self.text, row))
        self.hide()

    def ask(self, findings: Sequence[Finding]) -> None:
        first = next((f for f in findings[:1] if f.level is Level.PROBLEM), None)
        first = first or next((f for f in findings if f.setting in _WORTH_ASKING), None)
        if first:
            plain_text.set_role(self.text, "bad" if first.setting == "purpose" else "")
            text = str(first._replace(source=table_name(first)))[:400]
            self.text.setText(text if first.source else text[:1].upper() + text[1:])
            for (setting, _), one in self.buttons.items():
                one.setVisible(setting == first.setting)
        self.setVisible(first is not None)
