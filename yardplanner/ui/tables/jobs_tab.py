"""The table of all jobs, with its filters, and the buttons that pin and release."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QComboBox, QLineEdit

from yardplanner.model.shift import Job, Kind
from yardplanner.model.words import counted
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.present.arrays.lookup import can_be_moved
from yardplanner.present.arrays.timetable import Ints
from yardplanner.present.tables.job_columns import KIND, READY, STATUS
from yardplanner.present.tables.job_list import JobColumn, JobList, Only
from yardplanner.present.tables.job_table import JobTable, Query, job_table
from yardplanner.ui.dialogs.pin import PinDialog
from yardplanner.ui.state.lazy_tab import NO_SHIFT, LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.grid import EDITABLE, Grid
from yardplanner.ui.tables.job_editing import JobEditing
from yardplanner.ui.tables.jobs_model import JobsModel
from yardplanner.ui.widgets import controls, plain_text
from yardplanner.ui.widgets.theme import themes


class JobsTab(LazyTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self._jobs: JobList | None = None
        self._sort_by, self._descending = READY, False
        self._is_following = False  # the table is taking the view model's selection, not making one
        self.model = JobsModel()
        self.grid = Grid(self.model, "Jobs").as_list()
        self.editing = JobEditing(self.view_model, self.model, self)
        self.grid.setItemDelegate(self.editing)
        self.grid.setEditTriggers(Grid.EditTrigger.DoubleClicked | Grid.EditTrigger.EditKeyPressed)
        self.grid.selectionModel().selectionChanged.connect(self._tell_view_model)
        self.grid.activated.connect(self._activate)
        self.grid.horizontalHeader().sectionClicked.connect(self._sort)
        self.grid.horizontalHeader().setSortIndicatorShown(True)

        self.search = QLineEdit(placeholderText="Filter: container, truck, vessel, block")
        self.search.setClearButtonEnabled(True)
        self.kind, self.only = QComboBox(), QComboBox()
        self.kind.addItems(["All kinds", *(kind.capitalize() for kind in Kind)])
        self.only.addItems(list(Only))
        self.search.textChanged.connect(self._list_rows)
        self.kind.currentIndexChanged.connect(self._list_rows)
        self.only.currentIndexChanged.connect(self._list_rows)
        self.count = plain_text.label(role="muted")
        self.pin_button = controls.button("Pin…", self._pin)
        self.release_button = controls.button("Release", self._release)
        for button in (self.pin_button, self.release_button):
            button.setStyleSheet("QPushButton { padding: 3px 10px; }")
        bar = controls.row(
            self.search,
            self.kind,
            self.only,
            self.count,
            self.pin_button,
            self.release_button,
            margins=(4, 2, 4, 2),
            spacing=6,
        )
        self.setLayout(controls.column(bar, self.grid, margins=0, spacing=0))
        themes.changed.connect(self.fall_behind)

    def refresh(self) -> None:
        shift = self.view_model.shift
        self._jobs = JobList(shift, self.view_model.timetable) if shift else None
        if self._jobs:
            self._jobs.minute = self.view_model.minute
        self._list_rows()

    def show_selection(self) -> None:
        rows = self._rows_of_selection()
        if rows != self.grid.selected_rows():
            self._is_following = True
            self.grid.select_rows(rows)
            self._is_following = False
        self._update_bar()

    def show_minute(self) -> None:
        """Only a cell in view whose word changes is painted again."""
        jobs, grid = self._jobs, self.grid
        if jobs is None or STATUS not in self.model.columns:
            return
        first = max(0, grid.rowAt(0))
        numbers = self.model.rows[first : first + grid.height() // max(1, grid.rowHeight(0)) + 1]
        before, jobs.minute = jobs.statuses(numbers), self.view_model.minute
        for row in np.flatnonzero(before != jobs.statuses(numbers)).tolist():
            grid.update(self.model.index(first + row, self.model.columns.index(STATUS)))

    def _list_rows(self) -> None:
        if self._jobs is None:
            self.grid.message = NO_SHIFT
            self._fill(None, [], self.model.rows[:0])
            return
        query = Query(
            self._sort_by,
            self._descending,
            self.search.text(),
            [None, *Kind][self.kind.currentIndex()],
            Only(self.only.currentText()),
        )
        self.work_out(partial(job_table, self._jobs, query), self._show)

    def _show(self, table: JobTable) -> None:
        self._sort_by, self._descending = table.query.sort_by, table.query.descending
        self.grid.message = "No job matches." if table.jobs.jobs else "This shift has no jobs."
        has_new_columns = table.columns != self.model.columns
        self._fill(table.jobs, table.columns, table.rows)
        order = Qt.SortOrder.DescendingOrder if self._descending else Qt.SortOrder.AscendingOrder
        self.grid.horizontalHeader().setSortIndicator(table.columns.index(self._sort_by), order)
        if has_new_columns:
            self.grid.fit_columns(
                [column.sample + " ■ " * (column is KIND), f"{column.name} ▾", *texts]
                for column, texts in zip(table.columns, table.samples, strict=True)
            )

    def _fill(self, jobs: JobList | None, columns: list[JobColumn], rows: Ints) -> None:
        self._is_following = True
        self.model.show(jobs, columns, rows)
        self._is_following = False
        self.show_selection()

    def _sort(self, section: int) -> None:
        """Waits and lateness start with the worst."""
        column = self.model.columns[section]
        self._descending = not self._descending if column is self._sort_by else column.is_number
        self._sort_by = column
        self._list_rows()
        self.grid.scrollToTop()

    def _rows_of_selection(self) -> list[int]:
        selected = self.view_model.selection.jobs
        known = self._jobs.number_of if self._jobs and selected else {}
        numbers = [known[job] for job in selected if job in known]
        return np.flatnonzero(np.isin(self.model.rows, numbers)).tolist()

    def _tell_view_model(self) -> None:
        if not self._is_following:
            self.view_model.select_jobs(
                self.model.job_at(row).id for row in self.grid.selected_rows()
            )

    def _activate(self, index: QModelIndex) -> None:
        if self.model.flags(index) != EDITABLE:
            self.view_model.jump_to_job(self.model.job_at(index.row()).id)
        elif self.grid.state() != Grid.State.EditingState:
            self.grid.edit(index)

    def _update_bar(self) -> None:
        selected, shown = self.view_model.selection.jobs, len(self.model.rows)
        total = len(self._jobs.jobs) if self._jobs else 0
        text = counted(total, "job") if shown == total else f"{shown:,} of {counted(total, 'job')}"
        self.count.setText(f"{text}, {len(selected):,} selected" if selected else text)
        self.pin_button.setEnabled(any(self._movable()))
        self.release_button.setEnabled(bool(self._pinned()))

    def _movable(self) -> Iterator[Job]:
        if shift := self.view_model.shift:
            jobs = (shift.job_by_id[job] for job in self.view_model.selection.jobs)
            yield from (job for job in jobs if can_be_moved(shift, job))

    def _pinned(self) -> list[str]:
        shift, jobs = self.view_model.shift, self.view_model.selection.jobs
        return [job for job in jobs if shift and is_pinned(shift, shift.job_by_id[job])]

    def _pin(self) -> None:
        if (listed := self._jobs) and (jobs := [*self._movable()]):
            ids, dialog = [job.id for job in jobs], PinDialog(self, listed.shift, listed.plan, jobs)
            controls.ask(dialog, lambda done: self.view_model.pin(ids, *done.pin))

    def _release(self) -> None:
        self.view_model.release(self._pinned())
