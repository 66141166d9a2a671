"""Crane times from a data sheet's speeds and accelerations."""

from PySide6.QtWidgets import QDoubleSpinBox, QWidget

from yardplanner.editing.data_sheet import DataSheet, Drive
from yardplanner.ui.dialogs.form import FormDialog
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import number_box, row

_INTRO = "Type over these examples. Only the three times that they give are kept."


class DataSheetDialog(FormDialog):
    def __init__(self, parent: QWidget, sheet: DataSheet) -> None:
        super().__init__(parent, "Crane times from a data sheet", "Use these times", _INTRO)
        self.gantry = self._add_drive("Gantry", sheet.gantry)
        self.bay_pitch = self._add("From bay to bay", sheet.bay_pitch_m, "m")
        self.trolley = self._add_drive("Trolley", sheet.trolley)
        self.trolley_travel = self._add("Its usual travel", sheet.trolley_travel_m, "m")
        self.hoist = self._add_drive("Hoist", sheet.hoist)
        self.lift = self._add("Its usual lift", sheet.lift_m, "m")
        self.locking = self._add("Landing and locking", sheet.locking_s, "s")
        self.times = plain_text.label(wrap=True)
        self.form.addRow(self.times)
        for box in self.findChildren(QDoubleSpinBox):
            box.valueChanged.connect(self._show_times)
        self._show_times()

    @property
    def data_sheet(self) -> DataSheet:
        def drive(boxes: list[QDoubleSpinBox]) -> Drive:
            return Drive(*(box.value() for box in boxes))

        return DataSheet(
            drive(self.gantry),
            self.bay_pitch.value(),
            drive(self.trolley),
            self.trolley_travel.value(),
            drive(self.hoist),
            self.lift.value(),
            self.locking.value(),
        )

    def _add(self, name: str, value: float, unit: str) -> QDoubleSpinBox:
        self.form.addRow(name, box := number_box(value, 0, 1000, unit, 1))
        return box

    def _add_drive(self, name: str, drive: Drive) -> list[QDoubleSpinBox]:
        speed = number_box(drive.speed_m_per_min, 1, 2000, "m/min", 0)
        speed.setAccessibleName(f"{name} speed")
        acceleration = number_box(drive.acceleration_m_per_s2, 0.01, 20, "m/s²", 2)
        acceleration.setAccessibleName(f"{name} acceleration")
        acceleration.setSingleStep(0.05)
        self.form.addRow(name, row(speed, acceleration))
        return [speed, acceleration]

    def _show_times(self) -> None:
        times = self.data_sheet.crane_times()
        self.times.setText(
            f"A pick or a drop takes {times.handle_min:.2f} min. A travel takes "
            f"{times.setup_min:.2f} min, and {times.travel_min_per_bay:.3f} min for each bay."
        )
