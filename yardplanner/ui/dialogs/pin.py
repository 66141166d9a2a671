"""Pinning one job or many to a slot or a block, with a note."""

from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import Slot
from yardplanner.ui.dialogs.form import FormDialog, choice_box

_ANY_BAY = "any: the plan chooses"


class PinDialog(FormDialog):
    """`slot` is where the first job is now."""

    def __init__(self, parent: QWidget, shift: Shift, jobs: list[Job], slot: Slot | None) -> None:
        names = listed([job.label for job in jobs], most=4)
        super().__init__(parent, "Pin", "Pin", f"Pin {names}. Planning again keeps a pin.")
        layout, first = shift.layout, jobs[0]
        self.block = choice_box(layout.blocks, slot.block if slot else first.block)
        self.block.setEnabled(all(job.kind is not Kind.RELAY for job in jobs))
        side = layout.side_of(slot.bay) if slot else Side.LANDSIDE
        are_inbound = all(job.kind is Kind.INBOUND for job in jobs)
        bays = [_ANY_BAY] * are_inbound + [str(bay) for bay in layout.bays_of(side)]
        is_to_block = len(jobs) > 1 or (first.block and not first.bay and are_inbound)
        self.bay: QComboBox = choice_box(bays, None if is_to_block or not slot else str(slot.bay))
        self.note = QLineEdit(first.note, placeholderText="optional", maxLength=500)
        self.form.addRow("&Block", self.block)
        self.form.addRow("B&ay", self.bay)
        self.form.addRow("&Note", self.note)

    @property
    def pin(self) -> tuple[str, int | None, str]:
        bay = self.bay.currentText()
        note = self.note.text().strip()
        return self.block.currentText(), None if bay == _ANY_BAY else int(bay), note
