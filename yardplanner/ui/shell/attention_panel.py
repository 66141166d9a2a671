"""A short list of what needs attention. Each entry jumps to its place and time."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from yardplanner.model.clock import clock
from yardplanner.model.words import listed
from yardplanner.present.safety.hazards import Hazard
from yardplanner.ui.dialogs.listings import ListingsDialog
from yardplanner.ui.state.appraisal import Appraisal
from yardplanner.ui.state.selected import Selection, selection_of
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask, button, column


class AttentionPanel(QWidget):
    jumped = Signal()
    put_right_wanted = Signal()

    def __init__(self, appraisal: Appraisal) -> None:
        super().__init__()
        self._appraisal, self._view_model = appraisal, appraisal.view_model
        self.heading = plain_text.label(" Needs attention", role="heading")
        self.all_well = plain_text.label(role="muted", wrap=True)
        self.all_well.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.all_well.setMargin(4)
        self.entries = QListWidget()
        self.entries.setAccessibleName("Needs attention")
        self.entries.setProperty("role", "entries")
        self.entries.setWordWrap(True)
        self.entries.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.put_right = button("Put the stacks right", self.put_right_wanted.emit)
        self.setLayout(
            column(self.heading, (self.all_well, 1), (self.entries, 1), self.put_right, margins=0)
        )
        self.entries.itemClicked.connect(self._jump)
        self.entries.itemActivated.connect(self._jump)
        appraisal.concerns_changed.connect(self._fill)
        self._fill()

    def take_focus(self) -> None:
        self.entries.setFocus()
        self.entries.setCurrentRow(max(0, self.entries.currentRow()))

    def _fill(self) -> None:
        run, found = self._view_model.run, self._appraisal.concerns
        self.entries.clear()
        for concern in found or ():
            if isinstance(concern, Hazard):
                text, details = f"⚠ {concern.what}\n{concern.where}", concern.details
            else:
                when = clock(run.shift.start if run else None, concern.minute)
                where = f"{when} in {concern.block}" if concern.block else "In a later shift"
                text, details = f"{concern.what}\n{where}", listed(concern.jobs)
            item = QListWidgetItem(text, self.entries)
            item.setToolTip(plain_text.tooltip(details))
            font = item.font()
            font.setBold(concern.breaches > 0 if isinstance(concern, Hazard) else concern.is_grave)
            item.setFont(font)
        self.put_right.setVisible(self._appraisal.breaches > 0)
        self.put_right.setEnabled(run is not None and not self._view_model.is_outdated)
        self.put_right.setToolTip(
            "Idle cranes move what stands against a rule"
            if self.put_right.isEnabled()
            else "Plan the shift first"
        )
        self.entries.setVisible(bool(found))
        self.all_well.setVisible(not found)
        limit = f"{self._appraisal.wait_limit_min:g} min"
        self.all_well.setText(
            f"Nothing. From here on no vehicle waits over {limit}, and no job is late."
            if found == [] and run
            else "Long waits and late jobs are listed here once there is a plan." * (run is None)
        )

    def _jump(self, item: QListWidgetItem) -> None:
        concern = (self._appraisal.concerns or [])[self.entries.row(item)]
        if isinstance(concern, Hazard):
            self._show_hazard(concern)
            return
        if concern.block is None:
            return
        self._view_model.select(Selection(concern.jobs, None if concern.jobs else concern.block))
        self._view_model.set_minute(concern.minute)
        self.jumped.emit()

    def _show_hazard(self, hazard: Hazard) -> None:
        view_model = self._view_model
        if hazard.listing:
            ask(ListingsDialog(self, "Needs attention", [hazard.listing]))
        elif hazard.container and view_model.shift:
            view_model.select(selection_of(view_model.shift, hazard.container))
            view_model.set_minute(view_model.present_min)
            self.jumped.emit()
        else:
            plain_text.tell(self, "Needs attention", hazard.details)
