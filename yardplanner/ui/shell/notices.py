"""Bars under the headline for what needs attention, without stopping the planner's work."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from yardplanner.ui.state.library import Library
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text

Choices = Mapping[str, Callable[[], object]]


class Notice(QFrame):
    def __init__(self, role: str, choices: Choices) -> None:
        super().__init__()
        self.setProperty("role", role)
        self.label = plain_text.label(wrap=True)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 1, 4, 1)
        row.addWidget(self.label, 1)
        self.buttons = {text: QToolButton() for text in choices}
        for text, button in self.buttons.items():
            button.setText(text)
            button.setProperty("role", "link")
            button.clicked.connect(lambda _=False, chosen=choices[text]: chosen())
            row.addWidget(button)

    def say(self, text: str) -> None:
        self.label.setText(text)
        self.setVisible(bool(text))


class Notices(QWidget):
    def __init__(
        self, view_model: ViewModel, library: Library, unsaved: Choices, outdated: Choices
    ) -> None:
        super().__init__()
        self._view_model, self._library = view_model, library
        self._dismissed: set[str] = set()
        self.unsaved = Notice("alarm", unsaved)
        self.outdated = Notice("notice", outdated)
        self.warnings = Notice("notice", {"Hide": self._dismiss})
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        for notice in (self.unsaved, self.outdated, self.warnings):
            column.addWidget(notice)
        for signal in (
            view_model.changed,
            view_model.planning_changed,
            library.trouble_changed,
        ):
            signal.connect(self._refresh)
        self._refresh()

    def _dismiss(self) -> None:
        self._dismissed.update(self._view_model.run.plan.warnings if self._view_model.run else ())
        self._refresh()

    def _refresh(self) -> None:
        view_model, trouble = self._view_model, self._library.trouble
        self.unsaved.say(trouble and f"Your work is not saved, but is still here. {trouble}.")
        is_outdated = view_model.is_outdated and not view_model.is_planning
        self.outdated.say("The shift has changed since this run was planned." * is_outdated)
        warnings = view_model.run.plan.warnings if view_model.run else ()
        self.warnings.say("  ".join(text for text in warnings if text not in self._dismissed))
        self.setVisible(any(n.label.text() for n in (self.unsaved, self.outdated, self.warnings)))
