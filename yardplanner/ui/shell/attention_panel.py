"""A short list of what needs attention. Each entry jumps to its place and time."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from yardplanner.model.clock import clock
from yardplanner.model.words import listed
from yardplanner.ui.state.outlook import Outlook
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.widgets import plain_text


class AttentionPanel(QWidget):
    jumped = Signal()

    def __init__(self, outlook: Outlook) -> None:
        super().__init__()
        self._outlook, self._view_model = outlook, outlook.view_model
        self.heading = plain_text.label(" Needs attention", role="heading")
        self.all_well = plain_text.label(role="muted", wrap=True)
        self.all_well.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.all_well.setMargin(4)
        self.entries = QListWidget()
        self.entries.setAccessibleName("Needs attention")
        self.entries.setProperty("role", "entries")
        self.entries.setWordWrap(True)
        self.entries.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.heading)
        column.addWidget(self.all_well, 1)
        column.addWidget(self.entries, 1)
        self.entries.itemClicked.connect(self._jump)
        self.entries.itemActivated.connect(self._jump)
        outlook.concerns_changed.connect(self._fill)
        self._fill()

    def take_focus(self) -> None:
        self.entries.setFocus()
        self.entries.setCurrentRow(max(0, self.entries.currentRow()))

    def _fill(self) -> None:
        run, found = self._view_model.run, self._outlook.concerns
        self.entries.clear()
        for concern in found or ():
            when = clock(run.shift.start if run else None, concern.minute)
            item = QListWidgetItem(f"{concern.what}\n{when} in {concern.block}", self.entries)
            item.setToolTip(plain_text.tooltip(listed(concern.jobs)))
        self.entries.setVisible(bool(found))
        self.all_well.setVisible(not found)
        limit = f"{self._outlook.wait_limit_min:g} min"
        self.all_well.setText(
            f"Nothing. From here on no vehicle waits over {limit}, and no job is late."
            if found == []
            else "Long waits and late jobs are listed here once there is a plan." * (run is None)
        )

    def _jump(self, item: QListWidgetItem) -> None:
        concern = (self._outlook.concerns or [])[self.entries.row(item)]
        self._view_model.select(Selection(concern.jobs, None if concern.jobs else concern.block))
        self._view_model.set_minute(concern.minute)
        self.jumped.emit()
