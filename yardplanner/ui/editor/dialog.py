"""The editor's pages, and the list of what is still wrong."""

from datetime import date

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QListWidget,
    QListWidgetItem,
    QMessageBox,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from yardplanner.editing.draft.shift_draft import Draft, DraftIssue, blank_shift
from yardplanner.model.errors import MOST_LISTED
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.ui.editor.basics_page import BasicsPage
from yardplanner.ui.editor.table_page import TablePage
from yardplanner.ui.widgets import controls, plain_text
from yardplanner.ui.widgets.theme import themes

_CHECK_AFTER_MS = 250
_MOST_JOBS_CHECKED_LIVE = 50_000  # a larger shift is checked when it is saved
_NOUNS = ("block", "job", "rule", "closure", "outage")


class ShiftEditor(QDialog):
    """Once accepted, `shift` is the result, and is well formed. Without a shift it makes one."""

    def __init__(self, parent: QWidget | None, shift: Shift | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Edit the shift" if shift else "New shift")
        self.shift = shift or blank_shift(date.today())
        self.draft = Draft(self.shift)
        self.problems: list[DraftIssue] = []
        self._pause = QTimer(self, singleShot=True, interval=_CHECK_AFTER_MS)
        self._pause.timeout.connect(self.check)

        self.basics = BasicsPage(self.draft)
        self.tables = [TablePage(*pair) for pair in zip(self.draft.tables, _NOUNS, strict=True)]
        self.pages: list[BasicsPage | TablePage] = [self.basics, *self.tables]
        self.tabs = QTabWidget()
        for page in self.pages:
            self.tabs.addTab(page, page.table.title)
            page.edited.connect(self._check_soon)
        self.tabs.currentChanged.connect(lambda place: self.pages[place].refresh())

        self.problem_list = QListWidget()
        self.problem_list.setAccessibleName("Problems")
        self.problem_list.setWordWrap(True)
        self.problem_list.setFixedHeight(5 * self.fontMetrics().height())
        self.problem_list.itemClicked.connect(self._go_to_listed)
        self.problem_list.itemActivated.connect(self._go_to_listed)
        self.verdict = plain_text.label(wrap=True)
        self.buttons = controls.dialog_buttons(self, "Save" if shift else "Make the shift")
        foot = controls.row(self.verdict, self.buttons)
        foot.setStretch(0, 1)
        column = QVBoxLayout(self)
        column.addWidget(self.tabs, 1)
        column.addWidget(self.problem_list)
        column.addLayout(foot)
        line = self.fontMetrics().height()
        self.resize(QSize(70 * line, 42 * line).boundedTo(self.screen().availableSize() * 0.9))
        self.problem_list.hide()
        self._check_soon()

    def check(self) -> None:
        self._pause.stop()
        self.problems = problems = self.draft.problems()
        for place, page in enumerate(self.pages):
            own = [problem for problem in problems if problem.table is page.table]
            page.mark(own)
            self.tabs.setTabText(place, page.table.title + (f" ⚠ {len(own):,}" if own else ""))
        self.problem_list.clear()
        for problem in problems[:MOST_LISTED]:
            item = QListWidgetItem(problem.text, self.problem_list)
            theme = themes.current
            item.setForeground(QColor(theme.bad if problem.is_fault else theme.warning))
        self.problem_list.setVisible(bool(problems))
        if faults := sum(problem.is_fault for problem in problems):
            self._say(f"{counted(faults, 'problem')} to mend. Click one to go to it.", "bad")
        elif problems:
            self._say("The containers do not fit. It can be saved, but not planned.", "warning")
        else:
            self._say(f"Ready to plan: {counted(len(self.draft.jobs), 'job')}.", "muted")

    def accept(self) -> None:
        self.tabs.setFocus()  # a cell that is still open takes its text
        self.basics.blocks.interpretText()
        self.check()
        if fault := next((problem for problem in self.problems if problem.is_fault), None):
            self._go_to(fault)
        else:
            self.shift = self.draft.shift()
            super().accept()

    def reject(self) -> None:
        if not (self.isVisible() and self.draft.is_changed):
            super().reject()
            return
        icon, button = QMessageBox.Icon.Question, QMessageBox.StandardButton
        box = plain_text.message_box(self, self.windowTitle(), "Discard your changes?", icon)
        box.addButton(button.Discard).clicked.connect(self._discard)
        box.setDefaultButton(box.addButton("Keep editing", QMessageBox.ButtonRole.RejectRole))
        box.open()

    def done(self, result: int) -> None:
        self._pause.stop()
        super().done(result)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a table ends a cell, and must not end the dialog."""
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not is_enter or (self.tabs.currentIndex() == 0 and not self.problem_list.hasFocus()):
            super().keyPressEvent(event)

    def _discard(self) -> None:
        self.done(QDialog.DialogCode.Rejected)

    def _say(self, text: str, role: str) -> None:
        self.verdict.setText(text)
        plain_text.set_role(self.verdict, role)

    def _check_soon(self) -> None:
        if len(self.draft.jobs) <= _MOST_JOBS_CHECKED_LIVE:
            self._pause.start()
        else:
            self._say("A shift this large is checked when you save it.", "muted")

    def _go_to_listed(self, item: QListWidgetItem) -> None:
        self._go_to(self.problems[self.problem_list.row(item)])

    def _go_to(self, problem: DraftIssue) -> None:
        page = next(page for page in self.pages if page.table is problem.table)
        self.tabs.setCurrentWidget(page)
        page.go_to(problem)
