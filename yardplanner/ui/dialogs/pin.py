"""Pinning one job or many to a slot or a block, with a note."""

from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from yardplanner.model.geometry import Side
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.words import listed
from yardplanner.present.arrays.lookup import slot_of
from yardplanner.ui.dialogs.form import FormDialog, choice_box

_ANY = "any: the plan chooses"


class PinDialog(FormDialog):
    """It opens on where the first job is now."""

    def __init__(self, parent: QWidget, shift: Shift, plan: Plan | None, jobs: list[Job]) -> None:
        names = listed([job.label for job in jobs], most=4)
        super().__init__(parent, "Pin", "Pin", f"Pin {names}. Planning again keeps a pin.")
        self._layout, first = shift.layout, jobs[0]
        slot = slot_of(first, plan)
        self._side = Side.SEASIDE if first.kind in (Kind.DISCHARGE, Kind.RELAY) else Side.LANDSIDE
        if slot and not shift.layout.has_one_crane(slot.block):
            self._side = shift.layout.shape(slot.block).side_of(slot.bay)
        self._may_choose_bay = all(map(shift.plans_place_of, jobs))
        self.block = choice_box(shift.layout.blocks, slot.block if slot else first.block)
        self.block.setEnabled(all(job.kind is not Kind.RELAY for job in jobs))
        self.bay, self.row = QComboBox(), QComboBox()
        self._offer_places()
        is_to_block = len(jobs) > 1 or (first.block and not first.target)
        if slot and not is_to_block:
            _choose(self.bay, slot.bay)
            _choose(self.row, plan.moves_by_job[first.id][-1].to_row if plan else first.to_row)
        self.note = QLineEdit(first.note, placeholderText="optional", maxLength=500)
        self.form.addRow("&Block", self.block)
        self.form.addRow("B&ay", self.bay)
        self.form.addRow("&Row", self.row)
        self.form.addRow("&Note", self.note)
        self.form.setRowVisible(self.row, shift.layout.has_stacks)
        (self.block if self.block.isEnabled() else self.bay).setFocus()
        self.block.currentIndexChanged.connect(self._offer_places)

    @property
    def pin(self) -> tuple[str, int | None, str, int | None]:
        bay, row = self.bay.currentData(), self.row.currentData()
        return self.block.currentText(), bay, self.note.text().strip(), row if bay else None

    def _offer_places(self) -> None:
        block, notation = self.block.currentText(), self._layout.notation
        shape = self._layout.shape(block)
        anywhere: dict[int | None, str] = {None: _ANY}
        bays = {bay: notation.bay(bay) for bay in shape.bays_of(shape.crane_for(self._side))}
        rows = {row: notation.row(block, row) for row in range(1, (shape.rows or 0) + 1)}
        for box, choices in (
            (self.bay, anywhere | bays if self._may_choose_bay else bays),
            (self.row, anywhere | rows),
        ):
            chosen = box.currentData()
            box.clear()
            for number, label in choices.items():
                box.addItem(label, number)
            _choose(box, chosen)


def _choose(box: QComboBox, number: int | None) -> None:
    box.setCurrentIndex(max(0, box.findData(number)))
