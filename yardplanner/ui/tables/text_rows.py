"""A table model for rows of text that are only to read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from yardplanner.ui.tables import grid
from yardplanner.ui.tables.grid import NO_PARENT, Index
from yardplanner.ui.widgets import plain_text

ByCell = Mapping[tuple[int, int], str]  # by row and column


class TextRows(QAbstractTableModel):
    """A row is made as it comes into view."""

    def __init__(self, *header: str, meanings: Sequence[str] = ()) -> None:
        super().__init__()
        self._header, self._meanings, self._count = header, meanings, 0
        self._row: Callable[[int], Sequence[str]] = lambda _: ()
        self._inks: ByCell = {}
        self._tips: ByCell = {}

    def show(
        self,
        count: int,
        row: Callable[[int], Sequence[str]],
        inks: ByCell | None = None,
        tips: ByCell | None = None,
    ) -> None:
        """With as many rows as before, the view keeps its place and its selection."""
        is_reshaped = count != self._count
        if is_reshaped:
            self.beginResetModel()
        self._count, self._row, self._inks, self._tips = count, row, inks or {}, tips or {}
        if is_reshaped:
            self.endResetModel()
        elif count:
            self.dataChanged.emit(self.index(0, 0), self.index(count - 1, len(self._header) - 1))

    def samples(self) -> Iterable[Sequence[str]]:
        """By column, the texts that its width is judged by."""
        spread = range(0, self._count, max(1, self._count // 20))
        return zip(self._header, *map(self._row, spread), strict=True)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return self._count

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(self._header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = grid.TEXT) -> Any:
        texts = {grid.TEXT: self._header, grid.TIP: self._meanings}.get(role)
        return texts[section] if texts and orientation is Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = grid.TEXT) -> Any:
        cell = index.row(), index.column()
        if role in (grid.TEXT, grid.TIP):
            text = self._row(index.row())[index.column()]
            return text if role == grid.TEXT else plain_text.tooltip(self._tips.get(cell, text))
        return QColor(self._inks[cell]) if role == grid.INK and cell in self._inks else None
