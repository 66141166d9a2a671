"""The import dialog. Any change reads the tables again, so it shows what Import will give."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QSplitter,
    QStackedWidget,
    QTabWidget,
    QWidget,
)

from yardplanner.files.importing.findings import Finding, Level, write_findings
from yardplanner.files.importing.read.sheets import Opened
from yardplanner.model.errors import InputError
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, listed
from yardplanner.planning.corrections.from_tables import tells_of_the_yard
from yardplanner.planning.lists.from_lists import Purpose
from yardplanner.ui.dialogs.files import save_table
from yardplanner.ui.importing.footer import Footer
from yardplanner.ui.importing.form import ImportForm, Yards
from yardplanner.ui.importing.mapping import ColumnsPage, WordsPage
from yardplanner.ui.importing.preview import Preview, make_preview
from yardplanner.ui.importing.profiles import ProfileButton
from yardplanner.ui.importing.question import Question
from yardplanner.ui.importing.relays import RelaysPage
from yardplanner.ui.importing.results import FindingsGrid, JobsGrid, changes_grid
from yardplanner.ui.importing.sources import (
    SourceList,
    can_import,
    save_templates,
)
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import EnterStaysInField, button, column, row
from yardplanner.ui.widgets.task import Task, end_tasks

_PAUSE_MS = 250  # for typing to end
_INVITATION = (
    "Drop the stock, the truck appointments and the vessels' lists here, just as they came.\n\n"
    "You can also choose files or a folder, or paste rows from a spreadsheet."
)
_COUNTED = {
    Level.PROBLEM: ("problem", None),
    Level.REJECTED: ("row rejected", "rows rejected"),
    Level.LEFT_OUT: ("row left out", "rows left out"),
    Level.WARNING: ("warning", None),
}


class ImportDialog(QDialog):
    """Once accepted, `shift` is a new shift if `is_new`, and else the next state of `current`.

    `replan_at` is then the minute from which `plan` is to be made again, if there is a plan.
    """

    correction_wanted = Signal(object, object)  # a table, and the profile to read it by

    def __init__(
        self,
        parent: QWidget | None = None,
        yards: Yards | None = None,
        current: Shift | None = None,
        plan: Plan | None = None,
        minute: float = 0.0,
    ) -> None:
        super().__init__(parent)
        self.shift: Shift | None = None
        self.is_new = True
        self.replan_at: float | None = None
        self.preview = Preview()
        self._task: Task | None = None
        self._is_stale = False
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)

        self.sources, self.form = SourceList(), ImportForm(yards or {}, current, plan, minute)
        self.question, self.tabs = Question(), QTabWidget()
        self.pages, self.invitation = QStackedWidget(), plain_text.label(_INVITATION, role="muted")
        self.columns, self.words = ColumnsPage(), WordsPage()
        self.relays = RelaysPage()
        self.jobs, self.changes, self.findings = JobsGrid(), changes_grid(), FindingsGrid()
        self.tally = plain_text.label(role="heading")
        self.detail = plain_text.label(role="muted", wrap=True)
        self.save_findings = button("Save the full list…", self._save_findings)
        self.correct = button("Correct the open shift's yard with this table…", self._hand_over)
        self._has_current = current is not None
        self.footer = Footer()
        self.go = self.footer.go

        self.setWindowTitle("Import")
        self.setAcceptDrops(True)
        EnterStaysInField(self)
        self._lay_out()
        self._connect()
        self._show(self.preview)
        self.resize(1240, 660)

    @property
    def is_reading(self) -> bool:
        return self._task is not None or self._pause.isActive()

    def add_files(self, paths: Iterable[Path | str]) -> None:
        self.sources.add(map(Path, paths))

    def add_text(self, text: str) -> None:
        self.sources.add_text(text)

    def add_mime(self, mime: QMimeData) -> None:
        self.sources.add_mime(mime)

    def choose_updating(self) -> None:
        self.form.answer("purpose", Purpose.UPDATE)

    def choose_changes_only(self) -> None:
        self.form.answer("purpose", Purpose.CHANGES)

    def choose_adding(self) -> None:
        self.form.answer("purpose", Purpose.ADD)

    def accept(self) -> None:
        shift, settings = self.preview.shift, self.preview.settings
        if shift and settings and self.go.isEnabled():
            merge = settings.merge
            self.is_new = merge is None
            name = self.form.name.text().strip() if self.is_new else ""
            self.shift = replace(shift, name=name or shift.name)
            self.replan_at = merge.at_min if merge and merge.plan else None
            super().accept()

    def done(self, result: int) -> None:
        self._pause.stop()
        end_tasks(self)
        super().done(result)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if can_import(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        self.add_mime(event.mimeData())
        event.setDropAction(Qt.DropAction.CopyAction)  # a move would delete the planner's file
        event.accept()

    def _lay_out(self) -> None:
        self.profile = ProfileButton(self.form)
        self.templates = button("Blank templates…", self._save_templates)
        side = QWidget()
        side.setFixedWidth(
            max(self.sources.sizeHint().width(), 42 * self.fontMetrics().horizontalAdvance("0"))
        )
        buttons = row(self.profile, self.templates)
        side.setLayout(column((self.sources, 1), self.form, buttons, margins=0))

        self.tabs.addTab(self.columns, "Columns")
        self.tabs.addTab(self.words, "Words")
        self.tabs.addTab(self.jobs, "Jobs")
        self.tabs.addTab(self.relays, "Relays")
        self.tabs.addTab(self.changes, "Changes")
        lower = QWidget()
        heading = row(self.tally, None, self.save_findings)
        lower.setLayout(column(heading, self.findings, self.detail, margins=0))
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(self.tabs)
        splitter.addWidget(lower)
        splitter.setSizes([360, 240])
        main = QWidget()
        self.invitation.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.pages.addWidget(self.invitation)
        self.pages.addWidget(splitter)
        main.setLayout(column(self.question, row(self.correct, None), (self.pages, 1), margins=0))
        self.setLayout(column((row(side, main, spacing=14), 1), self.footer))

    def _connect(self) -> None:
        self._pause.timeout.connect(self._read)
        self.sources.changed.connect(self._read_again)
        self.sources.chosen.connect(self._show_chosen_file)
        self.form.changed.connect(self._read_soon)
        self.relays.changed.connect(self._read_soon)
        self.columns.amended.connect(self.form.amend)
        self.words.amended.connect(self.form.amend)
        self.question.answered.connect(self.form.answer)
        self.findings.selectionModel().currentRowChanged.connect(self._point_at)
        self.footer.stop.clicked.connect(self._stop)
        self.footer.again.clicked.connect(self._read_again)
        self.footer.cancel.clicked.connect(self.reject)
        self.go.clicked.connect(self.accept)
        QShortcut(QKeySequence.StandardKey.Paste, self, self.sources.add_clipboard)

    def _read_again(self) -> None:
        self.preview = replace(self.preview, opened=Opened(), reading=None)
        self._read_soon()

    def _read_soon(self) -> None:
        self._stop()
        self._pause.start()
        self.footer.show_progress(0)
        self.form.show_preview(self.preview)
        self._show_state()

    def _stop(self) -> None:
        self._pause.stop()
        if self._task:
            self._task.cancel()
        self._task, self._is_stale = None, True
        self._show_state()

    def _read(self) -> None:
        if not self.sources.sources:
            self._show(Preview())
            return
        try:
            settings = self.form.settings(self.sources.sources, self.relays.choice)
        except InputError as error:
            self._show(Preview.of_problems(error.problems).with_tables_of(self.preview))
            return
        last = self.preview
        self._task = Task(lambda task: make_preview(settings, last, task.report), self)
        self._task.progressed.connect(self.footer.show_progress)
        self._task.succeeded.connect(self._show)
        self._task.failed.connect(self._show_failure)
        self._task.start()

    def _show_failure(self, problem: str) -> None:
        self._show(Preview.of_problems([problem]))

    def _show(self, preview: Preview) -> None:
        last, self.preview, self._task, self._is_stale = self.preview, preview, None, False
        self.form.show_preview(preview)
        self.question.ask(preview.summed_up)
        self.correct.setVisible(self._has_current and tells_of_the_yard(preview.tables))
        self.columns.show_tables(preview.tables)
        if preview.opened is not last.opened:
            self.columns.show_file(self.sources.current)
        self.words.show_words(preview.words)
        self.jobs.show_shift(preview.shift)
        if preview.shift:
            self.relays.show_relays(preview.relays, preview.shift)
        self.changes.show_items(preview.changes or ())
        self.findings.show_items(preview.summed_up)
        self.detail.hide()
        for page, is_shown in (
            (self.columns, bool(preview.tables or not preview.opened.sheets)),
            (
                self.relays,
                bool(preview.relays or (preview.shift and preview.shift.layout.has_stacks)),
            ),
            (self.words, bool(preview.words)),
            (self.changes, preview.changes is not None),
        ):
            self.tabs.setTabVisible(self.tabs.indexOf(page), is_shown)
        if preview.changes is not None and last.changes is None:
            self.tabs.setCurrentWidget(self.changes)
        elif preview.counts[Level.PROBLEM] and not last.findings:
            self.columns.show_source(preview.findings[0].source)
        title = f"Relays ({sum(not one.is_dropped for one in preview.relays):,})"
        self.tabs.setTabText(self.tabs.indexOf(self.relays), title)
        counts = preview.counts
        tally = [counted(counts[level], *_COUNTED[level]) for level in _COUNTED if counts[level]]
        self.tally.setText(listed(tally) or ("Every row was read" if preview.shift else "Findings"))
        self.save_findings.setEnabled(bool(preview.findings))
        self._show_state()

    def _show_chosen_file(self) -> None:
        self.columns.show_file(self.sources.current)

    def _show_state(self) -> None:
        has_sources = bool(self.sources.sources)
        self.pages.setCurrentIndex(1 if has_sources else 0)
        self.footer.show_state(
            self.preview,
            has_sources=has_sources,
            is_reading=self.is_reading,
            is_stale=self._is_stale,
        )

    def _point_at(self, index: QModelIndex) -> None:
        """Give a finding in full, and turn to the page on which it can be settled."""
        if not index.isValid():
            return
        finding: Finding = self.findings.items[index.row()]
        self.detail.setText(str(finding._replace(source=""))[:400])
        self.detail.show()
        self.columns.show_source(finding.source)
        if finding.setting in ("kinds", "words"):
            self.tabs.setCurrentWidget(self.words)
        elif finding.setting in ("columns", "tables"):
            self.tabs.setCurrentWidget(self.columns)
        elif finding.setting == "relays":
            self.tabs.setCurrentWidget(self.relays)

    def _hand_over(self) -> None:
        if settings := self.preview.settings:
            self.reject()
            self.correction_wanted.emit(settings.sources[0], settings.request.profile)

    def _save_templates(self) -> None:
        save_templates(self)

    def _save_findings(self) -> None:
        write = partial(write_findings, self.preview.findings)
        save_table(self, "Save the findings", "findings", write)
