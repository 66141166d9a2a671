"""Every edit of a run, and when it was made."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog, QWidget

from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import column, dialog_buttons, table

if TYPE_CHECKING:
    from yardplanner.store.working_copy import WorkingCopy


class HistoryDialog(QDialog):
    def __init__(self, parent: QWidget, copy: WorkingCopy) -> None:
        super().__init__(parent)
        self.setWindowTitle("History of this run")
        rows = (
            (f"{step.made_at.astimezone():%d %b %H:%M:%S}", step.action.value, step.description)
            for step in reversed(copy.history)
        )
        self.steps = table(["When", "Step", "What"], rows)
        intro = "The latest step is first." if copy.history else "This run has not been edited."
        self.setLayout(
            column(
                plain_text.label(f"{intro} The optimiser's own plan is kept.", role="muted"),
                self.steps,
                dialog_buttons(self, None),
            )
        )
        self.resize(620, 380)
