"""The editor's pages, and the list of what is still wrong."""

from collections.abc import Callable
from datetime import date
from functools import partial

from PySide6.QtCore import QSize, QTimer
from PySide6.QtGui import QColor, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QListWidget,
    QListWidgetItem,
    QTabWidget,
    QWidget,
)

from yardplanner.editing.draft.history import DraftHistory
from yardplanner.editing.draft.shift_draft import Draft, DraftIssue, blank_shift
from yardplanner.model.errors import MOST_LISTED
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.ui.editor.basics_page import BasicsPage
from yardplanner.ui.editor.table_page import TablePage
from yardplanner.ui.widgets import controls, plain_text
from yardplanner.ui.widgets.theme import themes

_CHECK_AFTER_MS = 250
_MOST_CHECKED_LIVE = 50_000  # jobs and containers; a larger shift is checked when it is saved


class ShiftEditor(QDialog):
    """Once accepted, `shift` is the result, and is well formed. Without a shift it makes one."""

    def __init__(self, parent: QWidget | None, shift: Shift | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Edit the shift" if shift else "New shift")
        self.shift = shift or blank_shift(date.today())
        self.draft = Draft(self.shift)
        self.history = DraftHistory(self.draft)
        self.problems: list[DraftIssue] = []
        self._pause = QTimer(self, singleShot=True, interval=_CHECK_AFTER_MS)
        self._pause.timeout.connect(self.check)

        self.basics = BasicsPage(self.draft)
        self.tables = [TablePage(table) for table in self.draft.tables]
        self.pages: list[BasicsPage | TablePage] = [self.basics, *self.tables]
        self.tabs = QTabWidget()
        for page in self.pages:
            self.tabs.addTab(page, page.table.title)
            page.edited.connect(self._note_edit)
        self.tabs.currentChanged.connect(lambda place: self.pages[place].refresh())

        self.problem_list = QListWidget()
        self.problem_list.setAccessibleName("Problems")
        self.problem_list.setWordWrap(True)
        self.problem_list.setFixedHeight(5 * self.fontMetrics().height())
        self.problem_list.itemClicked.connect(self._go_to_listed)
        self.problem_list.itemActivated.connect(self._go_to_listed)
        self.verdict = plain_text.label(wrap=True)
        self.buttons = controls.dialog_buttons(self, "Save" if shift else "Make the shift")
        self.undo = controls.button("Undo", partial(self._travel, self.history.undo))
        self.redo = controls.button("Redo", partial(self._travel, self.history.redo))
        for button, keys in ((self.undo, ["Ctrl+Z"]), (self.redo, ["Ctrl+Y", "Ctrl+Shift+Z"])):
            for key in keys:
                QShortcut(QKeySequence(key), self, button.click)
        foot = controls.row(self.undo, self.redo, (self.verdict, 1), self.buttons)
        self.setLayout(controls.column((self.tabs, 1), self.problem_list, foot))
        line = self.fontMetrics().height()
        self.resize(QSize(70 * line, 46 * line).boundedTo(self.screen().availableSize() * 0.9))
        self.problem_list.hide()
        self.basics.inputs[0].setFocus()
        self._follow_draft()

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
        other_bays = self.draft.other_bays()
        if faults := sum(problem.is_fault for problem in problems):
            self._say(f"{counted(faults, 'problem')} to mend. Click one to go to it.", "bad")
        elif not all(problem.is_warning for problem in problems):
            self._say("The containers do not fit. It can be saved, but not planned.", "warning")
        elif problems:
            self._say(f"It can be planned, but see the warning. {other_bays}".strip(), "warning")
        else:
            ready = f"Ready to plan: {counted(len(self.draft.jobs), 'job')}."
            self._say(f"{ready} {other_bays}".strip(), "muted")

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
        if self.isVisible() and self.draft.is_changed:
            plain_text.confirm_discard(self, "Discard your changes?")
        else:
            super().reject()

    def done(self, result: int) -> None:
        self._pause.stop()
        super().done(result)

    def _note_edit(self) -> None:
        is_typing = self.tabs.currentWidget() is self.basics
        self.history.record(self.focusWidget() if is_typing else None)
        self._follow_draft()

    def _travel(self, step: Callable[[], None]) -> None:
        step()
        self.pages[self.tabs.currentIndex()].refresh()
        self._follow_draft()

    def _follow_draft(self) -> None:
        self.undo.setEnabled(self.history.can_undo)
        self.redo.setEnabled(self.history.can_redo)
        for place, page in enumerate(self.pages):
            self.tabs.setTabVisible(place, self.draft.uses(page.table))
        self._check_soon()

    def _say(self, text: str, role: str) -> None:
        self.verdict.setText(text)
        plain_text.set_role(self.verdict, role)

    def _check_soon(self) -> None:
        if len(self.draft.jobs) + len(self.draft.containers) <= _MOST_CHECKED_LIVE:
            self._pause.start()
        else:
            self._say("A shift this large is checked when you save it.", "muted")

    def _go_to_listed(self, item: QListWidgetItem) -> None:
        self._go_to(self.problems[self.problem_list.row(item)])

    def _go_to(self, problem: DraftIssue) -> None:
        page = next(page for page in self.pages if page.table is problem.table)
        self.tabs.setCurrentWidget(page)
        page.go_to(problem)
