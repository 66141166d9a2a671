"""File dialogs that do not block, and whose errors end in a message."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from yardplanner.model.errors import YardplannerError
from yardplanner.ui import plain

TABLE_FILTER = "Excel workbook (*.xlsx);;CSV (*.csv)"


def choose(
    parent: QWidget,
    title: str,
    filters: str,
    then: Callable[[Path], object],
    *,
    mode: QFileDialog.FileMode = QFileDialog.FileMode.ExistingFile,
    save_as: str = "",
) -> None:
    """`then` gets each file that was chosen. `save_as` is the name to suggest for a new one."""
    dialog = QFileDialog(parent, title, "", filters)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setFileMode(QFileDialog.FileMode.AnyFile if save_as else mode)
    if save_as:
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(Path(save_as).suffix)
        dialog.filterSelected.connect(
            lambda name: dialog.setDefaultSuffix(name.split("*")[-1][:-1])
        )
        dialog.selectFile(save_as)

    def use(names: list[str]) -> None:
        try:
            for name in names:
                then(Path(name))
        except YardplannerError as error:
            plain.tell(parent, title, str(error))

    dialog.filesSelected.connect(use)
    dialog.open()
