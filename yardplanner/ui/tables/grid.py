"""A table view of short rows, which stays quick with very many of them."""

from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from yardplanner.ui.widgets.theme import themes

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()

# Plain numbers: a model is asked for seven roles a cell, and Qt's enums are slow to look up.
TEXT = Qt.ItemDataRole.DisplayRole.value
EDIT = Qt.ItemDataRole.EditRole.value
TIP = Qt.ItemDataRole.ToolTipRole.value
INK = Qt.ItemDataRole.ForegroundRole.value
FILL = Qt.ItemDataRole.BackgroundRole.value
ICON = Qt.ItemDataRole.DecorationRole.value
ALIGN = Qt.ItemDataRole.TextAlignmentRole.value
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
EDITABLE = FIXED | Qt.ItemFlag.ItemIsEditable


class Grid(QTableView):
    def __init__(self, model: QAbstractTableModel, name: str) -> None:
        super().__init__()
        self.message = ""  # shown while there are no rows
        model.setParent(self)
        self.setModel(model)
        self.setAccessibleName(name)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setDefaultAlignment(
            Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        )
        # A header that knows the selection asks about every row to see if its column is in it.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(model, self))
        rows = self.verticalHeader()
        rows.hide()
        rows.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 5)
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def as_list(self) -> "Grid":
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.horizontalHeader().setStretchLastSection(True)
        return self

    def fit_columns(self, samples: Iterable[Sequence[str]]) -> None:
        """Make each column as wide as the widest of a few texts, within reason."""
        metrics = self.fontMetrics()
        for column, texts in enumerate(samples):
            widest = max(map(metrics.horizontalAdvance, texts))
            self.setColumnWidth(column, min(widest, 16 * metrics.height()) + 14)

    def selected_rows(self) -> list[int]:
        parts = self.selectionModel().selection()
        spans = [(parts.at(n).top(), parts.at(n).bottom() + 1) for n in range(parts.count())]
        return sorted({row for span in spans for row in range(*span)})

    def select_rows(self, rows: Sequence[int]) -> None:
        """Select these, which are in order, and bring the first into view."""
        model, selection = self.model(), QItemSelection()
        runs = np.split(np.array(rows), np.flatnonzero(np.diff(rows) > 1) + 1) if rows else []
        for run in runs:
            last = model.index(int(run[-1]), model.columnCount() - 1)
            selection.select(model.index(int(run[0]), 0), last)
        flag = QItemSelectionModel.SelectionFlag
        self.selectionModel().select(selection, flag.ClearAndSelect)
        if rows:
            first = model.index(rows[0], max(0, self.columnAt(0)))
            self.selectionModel().setCurrentIndex(first, flag.NoUpdate)
            self.scrollTo(first)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.model().rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(themes.current.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(9, 0, -9, 0), flags, self.message)
