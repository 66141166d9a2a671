"""What was checked, and what was not."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from yardplanner.present.safety.check_scope import CheckScope
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import column, dialog_buttons, enlarged, scrolling

_INTRO = "A checker, which shares no code with the search, has gone through every move."


class CheckScopeDialog(QDialog):
    def __init__(self, parent: QWidget, scope: CheckScope) -> None:
        super().__init__(parent)
        self.setWindowTitle("What was checked")
        grid = QGridLayout()
        grid.setColumnStretch(1, 1)
        grid.addWidget(plain_text.label(_INTRO, role="muted", wrap=True), 0, 0, 1, 2)
        parts = ("Checked", "✓", "good"), ("Not checked", "–", "warning")
        for (title, mark, role), sentences in zip(parts, scope, strict=True):
            grid.addWidget(enlarged(plain_text.label(title), 1.15), grid.rowCount(), 0, 1, 2)
            for sentence in sentences:
                row = grid.rowCount()
                grid.addWidget(plain_text.label(mark, role=role), row, 0, Qt.AlignmentFlag.AlignTop)
                grid.addWidget(plain_text.label(sentence, wrap=True), row, 1)
        grid.setRowStretch(grid.rowCount(), 1)
        self.setLayout(column(scrolling(grid), dialog_buttons(self, None)))
        self.resize(720, 640)
