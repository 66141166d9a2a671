"""The job list as Qt's table model. A cell is worked out only when it comes into view."""

from functools import cache
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor, QImage

from yardplanner.model.shift import Job
from yardplanner.present.arrays.lookup import can_be_moved
from yardplanner.present.arrays.timetable import Ints
from yardplanner.present.tables import job_columns as columns
from yardplanner.present.tables.job_list import JobColumn, JobList
from yardplanner.ui.tables import grid
from yardplanner.ui.tables.grid import NO_PARENT, Index
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.theme import themes


class JobsModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.jobs: JobList | None = None
        self.columns: list[JobColumn] = []
        self.rows: Ints = np.zeros(0, dtype=np.int64)

    def show(self, jobs: JobList | None, shown: list[JobColumn], rows: Ints) -> None:
        """The view keeps its place if the table keeps its shape, as it does after an override."""
        is_reshaped = shown != self.columns or len(rows) != len(self.rows)
        if is_reshaped:
            self.beginResetModel()
        self.jobs, self.columns, self.rows = jobs, shown, rows
        if is_reshaped:
            self.endResetModel()
        elif len(rows):
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(shown) - 1))

    def job_at(self, row: int) -> Job:
        assert self.jobs is not None
        return self.jobs.jobs[self.rows[row]]

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        column = self.columns[index.column()] if index.isValid() else None
        if column is columns.SLOT and self.jobs:
            is_editable = can_be_moved(self.jobs.shift, self.job_at(index.row()))
        else:
            is_editable = column is columns.NOTE
        return grid.EDITABLE if is_editable else grid.FIXED

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = grid.TEXT) -> Any:
        if orientation is not Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        column = self.columns[section]
        align = grid.RIGHT if column.is_number else None
        return {grid.TEXT: column.name, grid.TIP: column.meaning, grid.ALIGN: align}.get(role)

    def data(self, index: Index, role: int = grid.TEXT) -> Any:
        if role not in _ANSWERED or self.jobs is None:
            return None
        jobs, column, number = self.jobs, self.columns[index.column()], self.rows.item(index.row())
        if role in (grid.TEXT, grid.EDIT):
            return str(column.text(jobs, number))
        if role == grid.ALIGN:
            return grid.RIGHT if column.is_number else None
        if role == grid.ICON:
            is_kind = column is columns.KIND
            return _swatch(themes.current.kinds[jobs.jobs[number].kind]) if is_kind else None
        if role == grid.INK:
            stands_out = (column is columns.JOB or column is columns.LATE) and jobs.is_late(number)
            return QColor(themes.current.bad) if stands_out else None
        if column is columns.WAIT or column is columns.WAITS_FOR:
            return plain_text.tooltip(str(jobs.explanation(number)))
        return plain_text.tooltip(column.text(jobs, number))


_ANSWERED = frozenset({grid.TEXT, grid.EDIT, grid.ALIGN, grid.ICON, grid.INK, grid.TIP})


@cache
def _swatch(colour: str) -> QImage:
    swatch = QImage(9, 9, QImage.Format.Format_RGB32)
    swatch.fill(QColor(colour))
    return swatch
