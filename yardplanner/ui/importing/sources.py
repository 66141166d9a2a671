"""What to import: files and folders that are chosen or dropped, and text that is pasted."""

from collections.abc import Iterable
from itertools import count
from pathlib import Path

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtWidgets import (
    QApplication,
    QListWidget,
    QListWidgetItem,
    QWidget,
)

from yardplanner.files.importing.read.sheets import SUFFIXES, Pasted
from yardplanner.files.importing.templates import write_templates
from yardplanner.ui.dialogs.files import ask_for_folder, ask_to_open, save_table
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, column, row

_FILTER = f"Tables ({' '.join(f'*{suffix}' for suffix in SUFFIXES)})"


def can_import(mime: QMimeData) -> bool:
    """Whether a drop or the clipboard holds tables. A shift or plan file is not one."""
    if paths := _paths(mime):
        return all(path.suffix.lower() != ".json" for path in paths)
    return any(mark in mime.text().strip() for mark in "\t\n")


def save_templates(parent: QWidget) -> None:
    save_table(parent, "Save blank tables", "lists", write_templates)


class SourceList(QWidget):
    changed = Signal()
    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.sources: list[Path | Pasted] = []
        self.list = QListWidget()
        self.list.setAccessibleName("Tables to import")
        self.list.setMinimumHeight(40)
        self.files = button("&Files…", self._choose_files, has_key=True)
        self.folder = button("F&older…", self._choose_folder, has_key=True)
        self.paste = button("&Paste", self.add_clipboard, has_key=True)
        self.remove = button("Re&move", self._remove, has_key=True)
        self.remove.setEnabled(False)
        buttons = row(self.files, self.folder, self.paste, self.remove)
        self.setLayout(column(buttons, self.list, margins=0))
        self.list.currentRowChanged.connect(self.chosen)
        self.list.clicked.connect(self.chosen)

    @property
    def current(self) -> str:
        """As a table names its source."""
        row = self.list.currentRow()
        source = self.sources[row] if 0 <= row < len(self.sources) else ""
        return source.name if isinstance(source, Pasted) else str(source)

    def add(self, sources: Iterable[Path | Pasted]) -> None:
        """A file that is added again is read again."""
        for source in sources:
            if source not in self.sources:
                self.sources.append(source)
                item = QListWidgetItem(source.name or str(source), self.list)
                item.setToolTip(plain_text.tooltip(str(source) if isinstance(source, Path) else ""))
                self.list.setCurrentItem(item)
        self.remove.setEnabled(bool(self.sources))
        self.changed.emit()

    def add_text(self, text: str) -> None:
        names = {source.name for source in self.sources}
        name = next(name for n in count(1) if (name := f"Pasted {n}") not in names)
        self.add([Pasted(name, text)])

    def add_mime(self, mime: QMimeData) -> None:
        if paths := _paths(mime):
            self.add(paths)
        else:
            self.add_text(mime.text())

    def add_clipboard(self) -> None:
        mime = QApplication.clipboard().mimeData()
        if mime and can_import(mime):
            self.add_mime(mime)
        else:
            plain_text.tell(self, "Paste", "Copy rows in a spreadsheet first, with their headers.")

    def _choose_files(self) -> None:
        ask_to_open(self, "Add tables", _FILTER, self.add)

    def _choose_folder(self) -> None:
        ask_for_folder(self, "Add a folder", self.add)

    def _remove(self) -> None:
        row = max(0, self.list.currentRow())
        del self.sources[row]
        self.list.takeItem(row)
        self.add([])


def _paths(mime: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in mime.urls() if url.isLocalFile()]
