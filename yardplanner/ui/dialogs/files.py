"""Choosing a file to open or to write."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QToolButton, QWidget

from yardplanner.ui.widgets.controls import ask
from yardplanner.ui.widgets.task import run_with_progress

_ARROWS = {
    "backButton": Qt.ArrowType.LeftArrow,
    "forwardButton": Qt.ArrowType.RightArrow,
    "toParentButton": Qt.ArrowType.UpArrow,
}


def ask_to_open(
    parent: QWidget, title: str, kinds: str, then: Callable[[list[Path]], object]
) -> None:
    dialog = _dialog(parent, title, f"{kinds};;All files (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    ask(dialog, lambda done: then([Path(name) for name in done.selectedFiles()]))


def ask_for_folder(parent: QWidget, title: str, then: Callable[[list[Path]], object]) -> None:
    dialog = _dialog(parent, title)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    ask(dialog, lambda done: then([Path(done.selectedFiles()[0])]))


def ask_to_save(
    parent: QWidget, title: str, name: str, kinds: Mapping[str, str], then: Callable[[Path], object]
) -> None:
    """`kinds` names each suffix on offer."""
    suffixes = {f"{words} (*.{suffix})": suffix for suffix, words in kinds.items()}
    dialog = _dialog(parent, title, ";;".join(suffixes))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    dialog.selectFile(re.sub(r"[^\w() -]+", "-", name))
    ask(dialog, lambda done: then(Path(done.selectedFiles()[0])))


def save_table(
    parent: QWidget,
    title: str,
    name: str,
    write: Callable[[Path], object],
    tell: Callable[[str], object] = lambda _: None,
) -> None:
    """Ask where, and write it on another thread."""

    def save(path: Path) -> None:
        run_with_progress(parent, title, lambda _: write(path), lambda _: tell(f"Saved {path}"))

    ask_to_save(parent, title, name, {"xlsx": "Workbook", "csv": "CSV"}, save)


def _dialog(parent: QWidget, title: str, kinds: str = "") -> QFileDialog:
    dialog = QFileDialog(parent, title, filter=kinds)
    # Where the desktop has no dialog, Qt's own has black arrows, which a dark theme hides.
    for name, arrow in _ARROWS.items():
        if button := dialog.findChild(QToolButton, name):
            button.setArrowType(arrow)
    return dialog
