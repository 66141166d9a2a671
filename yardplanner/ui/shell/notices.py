"""Bars under the headline for what calls for a next step, without stopping the planner's work."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QWidget

from yardplanner.ui.commands.issuing import IssueCommands
from yardplanner.ui.commands.opening import OpenCommands
from yardplanner.ui.commands.planning import PlanCommands
from yardplanner.ui.state.library import Library
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import column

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
        self,
        library: Library,
        opening: OpenCommands,
        planning: PlanCommands,
        issuing: IssueCommands,
    ) -> None:
        super().__init__()
        view_model = library.view_model
        self._view_model, self._library = view_model, library
        self._dismissed: set[str] = set()
        self.unsaved = Notice(
            "alarm", {"Try again": library.save, "Save elsewhere…": opening.save_elsewhere}
        )
        self.drawn_day = Notice("notice", {"Back to the plan": lambda: view_model.preview(None)})
        self.what_if = Notice("notice", {"Back to the run in force": issuing.back_to_run_in_force})
        self.outdated = Notice(
            "notice", {"Plan again": planning.plan_or_stop, "Replan…": planning.replan}
        )
        self.unissued = Notice("notice", {"Reissue…": issuing.issue})
        self.warnings = Notice("notice", {"Hide": self._dismiss})
        self._all = (
            self.unsaved,
            self.drawn_day,
            self.what_if,
            self.outdated,
            self.unissued,
            self.warnings,
        )
        self.setLayout(column(*self._all, margins=0, spacing=3))
        for signal in (
            view_model.changed,
            view_model.present_changed,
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
        title = view_model.preview_title
        open_shift = None if title or view_model.is_planning else view_model.open_shift
        is_what_if = bool(open_shift and open_shift.is_what_if)
        is_outdated = bool(open_shift and view_model.is_outdated)
        self.unsaved.say(trouble and f"Your work is not saved, but is still here. {trouble}.")
        self.drawn_day.say(
            title and f"{title}. This is one way that the shift could go, and not the plan."
        )
        self.what_if.say("This is a what-if. Nothing here changes the shift in force." * is_what_if)
        unkept = " A what-if keeps the change only once it is planned." * is_what_if
        self.outdated.say(
            f"The shift has changed since this run was planned.{unkept}" * is_outdated
        )
        is_unissued = bool(open_shift and open_shift.needs_reissue and not is_outdated)
        self.unissued.say(
            "The plan has changed, and the yard still has the old orders." * is_unissued
        )
        warnings = view_model.run.plan.warnings if view_model.run else ()
        self.warnings.say("  ".join(text for text in warnings if text not in self._dismissed))
        self.setVisible(any(notice.label.text() for notice in self._all))
