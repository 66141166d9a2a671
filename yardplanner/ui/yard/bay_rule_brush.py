"""Painting bay rules: choose what bays take, then drag over them."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.cargo import LENGTHS_FT, ORDINARY_TYPES, ContainerType
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import counted
from yardplanner.model.yard import BayUse, Slot
from yardplanner.planning.changes import bay_rules
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, row

_REFUSED = "These bay rules do not fit the shift. A bay holds twice as many at 20 ft as at 40 ft."


class BrushBar(QFrame):
    done = Signal()

    def __init__(self, view_model: ViewModel) -> None:
        super().__init__()
        self.hide()
        self._view_model = view_model
        self.setProperty("role", "notice")
        self.length = QComboBox()
        self.length.setAccessibleName("Length")
        self.length.addItems([f"{length} ft" for length in LENGTHS_FT] + ["any length"])
        self.length.setCurrentIndex(LENGTHS_FT.index(40))
        self.types = {kind: QCheckBox(kind) for kind in ContainerType}
        for kind in ORDINARY_TYPES:
            self.types[kind].setChecked(True)
        self.every_block = QCheckBox("in every block")
        layout = row(
            plain_text.label("Drag over bays for"),
            self.length,
            *self.types.values(),
            None,
            self.every_block,
            button("Clear all", self._clear),
            button("Done", self.done.emit),
            margins=(10, 2, 4, 2),
        )
        self.setLayout(layout)

    def showEvent(self, event: QShowEvent) -> None:
        """Stacks with no rules take every length, and marking their plugs should not end that."""
        shift = self._view_model.latest_shift
        if (
            shift
            and shift.layout.has_stacks
            and not (shift.layout.bay_rules or event.spontaneous())
        ):
            self.length.setCurrentIndex(len(LENGTHS_FT))

    @property
    def use(self) -> BayUse:
        types = frozenset(kind for kind, box in self.types.items() if box.isChecked())
        return BayUse((*LENGTHS_FT, None)[self.length.currentIndex()], types)

    def paint(self, slots: list[Slot]) -> None:
        shift = self._view_model.latest_shift
        if shift and slots:
            if self.every_block.isChecked():
                bays = {slot.bay for slot in slots}
                slots = [
                    Slot(block, bay)
                    for block in shift.layout.blocks
                    for bay in bays
                    if shift.layout.shape(block).is_storage(bay)
                ]
            what = f"Set {counted(len(slots), 'bay')} aside for {self.use}"
            self._apply(what, bay_rules.paint(shift, slots, self.use))

    def _clear(self) -> None:
        if shift := self._view_model.latest_shift:
            self._apply("Clear the bay rules", bay_rules.clear_bay_rules(shift))

    def _apply(self, what: str, shift: Shift) -> None:
        """The run is put away, since half-painted rules seldom leave a plan."""

        def painted(open_shift: OpenShift) -> OpenShift:
            try:
                require_well_formed(shift)
            except InputError as error:
                raise InputError(f"{_REFUSED}\n\n{error}") from error
            return replace(open_shift.without_run(), shift=shift)

        self._view_model.attempt(what, painted)
