"""The question that a study is to answer."""

import re
from typing import Any

from PySide6.QtWidgets import QLineEdit, QWidget

from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.run import Method, Settings
from yardplanner.model.shift import Shift
from yardplanner.planning.studies.variants import Question
from yardplanner.planning.studies.zone import require_room_for_zone
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.widgets.controls import number_box

_INTRO = (
    "The days ahead are planned for each variant, with the same work and the same effort. "
    "Your shift stays as it is."
)
_METHODS = {
    "A dispatcher (quick)": Method.DISPATCH,
    "The optimiser, for a second a shift": Method.IOOA_PLUS,
}


class StudyDialog(FormDialog):
    def __init__(self, parent: QWidget, shift: Shift) -> None:
        super().__init__(parent, "Study", "Study", _INTRO)
        self._layout = layout = shift.layout
        self.question = choice_box(list(Question))
        self.zone = QLineEdit(", ".join(map(str, _zones_to_try(shift))))
        self.zone.setToolTip("The transfer zone goes after so many storage bays.")
        self.block, self.crane = choice_box(layout.blocks), choice_box(list(Side), Side.SEASIDE)
        self.minutes = number_box(120, 1, MAX_MINUTES, "min", 0)
        self.method = choice_box(list(_METHODS))
        self.form.addRow("&Question", self.question)
        self.form.addRow("&Landside bays", self.zone)
        self.form.addRow("&Block", self.block)
        self.form.addRow("&Crane", self.crane)
        self.form.addRow("&Out for", self.minutes)
        self.form.addRow("&Planned by", self.method)
        self.question.currentIndexChanged.connect(self._offer_fields)
        self._offer_fields()

    @property
    def settings(self) -> Settings:
        return Settings(_METHODS[self.method.currentText()])

    @property
    def asked(self) -> dict[str, Any]:
        """As keywords for `study`."""
        if self.question.currentText() == Question.ZONE:
            return {"zone": self._zones()}
        if self.question.currentText() == Question.CRANES:
            return {"cranes": (1, 2)}
        outage = self.block.currentText(), self.crane.currentText(), self.minutes.value()
        return {"maintain": outage}

    def vet(self) -> None:
        for bays in self.asked.get("zone", ()):
            require_room_for_zone(self._layout, bays)

    def _zones(self) -> list[int]:
        words = re.findall(r"[^\s,;]+", self.zone.text())
        if not (words and all(re.fullmatch(r"[0-9]{1,4}", word) for word in words)):
            raise InputError("Type numbers of landside bays, such as 16, 24, 32.")
        return [int(word) for word in words]

    def _offer_fields(self) -> None:
        question = self.question.currentText()
        self.form.setRowVisible(self.zone, question == Question.ZONE)
        for field in (self.block, self.crane, self.minutes):
            self.form.setRowVisible(field, question == Question.MAINTENANCE)
        self.problem.hide()


def _zones_to_try(shift: Shift) -> list[int]:
    """The zone as it is, and two places on either side of that."""
    shapes = [shift.layout.shape(block) for block in shift.layout.blocks]
    storage = min(shape.landside_bays + shape.seaside_bays for shape in shapes)
    now, step = shapes[0].landside_bays, max(1, round(storage / 12))
    return [bays for n in range(-2, 3) if 0 < (bays := now + n * step) < storage]
