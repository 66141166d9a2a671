"""The settings of an import: which shift, which yard, and how the terminal writes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from zoneinfo import available_timezones

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QCompleter,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from yardplanner.editing.user_input import minute_text, read_minute
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.parse.moments import DateOrder
from yardplanner.files.importing.parse.profile import Holds, Profile
from yardplanner.files.importing.parse.start import read_start
from yardplanner.files.importing.parse.vocabulary import WeightUnit
from yardplanner.files.importing.read.sheets import Source
from yardplanner.files.shift_json import read_shift
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.notation import BayNumbers
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.planning.lists.from_lists import Merge, Purpose, RelayChoice
from yardplanner.ui.dialogs.files import ask_to_open
from yardplanner.ui.importing.grid import Choice
from yardplanner.ui.importing.preview import ImportSettings, Preview

Yards = Mapping[str, Callable[[], Shift]]

ANSWERS: dict[str, dict[object, str]] = {
    "date_order": {
        DateOrder.DAY_FIRST: "Day first",
        DateOrder.MONTH_FIRST: "Month first",
        DateOrder.YEAR_FIRST: "Year first",
    },
    "bay_numbers": {
        BayNumbers.PLAIN: "Plain: each number is a bay",
        BayNumbers.ODD_EVEN: "Odd-even: 01–03 are one bay",
        BayNumbers.PAIRS: "Pairs: 01–02 are one bay",
    },
}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "gbk": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_AUTOMATIC: dict[object, str] = {None: "Automatic"}
_FROM_A_FILE = object()


class ImportForm(QWidget):
    changed = Signal()

    def __init__(
        self, yards: Yards, current: Shift | None, plan: Plan | None, minute: float
    ) -> None:
        super().__init__()
        self._current, self._plan = current, plan
        self._mapping = Profile()  # of columns, words and tables
        self.purpose = Choice({purpose: purpose.value for purpose in Purpose})
        self.name, self.start, self.position = QLineEdit(), QLineEdit(), QLineEdit()
        self.position.setPlaceholderText("{block}-{bay}-{row}-{tier}")
        self.position.setToolTip("Where parts touch, give widths: {block:2}{bay:2}{row:2}{tier:1}")
        self.hours = QDoubleSpinBox(
            minimum=0.25, maximum=MAX_MINUTES // 60, value=8, suffix=" hours"
        )
        minute = max(minute, plan.settled_min if plan else 0)
        self.now = QLineEdit(minute_text(minute, current) if current else "")
        self.now.setToolTip("What the plan began before this time has happened.")
        self.yard = Choice({None: "Standard, with the tables' blocks"})
        self.yard.offer(
            {_FROM_A_FILE: "From a shift file…"} | {partial(f): n for n, f in yards.items()}
        )
        self.date_order = Choice(_AUTOMATIC | ANSWERS["date_order"])
        self.bay_numbers = Choice(_AUTOMATIC | ANSWERS["bay_numbers"])
        self.encoding = Choice({**_AUTOMATIC, **_ENCODINGS})
        self.weight_unit = Choice({**_AUTOMATIC, **{unit: unit.value for unit in WeightUnit}})
        self.time_zone = QLineEdit()
        self.time_zone.setToolTip("Clock times follow it where the clocks change during the shift.")
        zones = QCompleter(sorted(available_timezones()), self.time_zone)
        zones.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        zones.setFilterMode(Qt.MatchFlag.MatchContains)
        self.time_zone.setCompleter(zones)
        self.stacks = QCheckBox("Keep rows and tiers")
        self.stacks.setChecked(True)
        self.settle_stacks = QCheckBox("Settle stacks that have gaps")
        self.skip_hidden_rows = QCheckBox("Leave out hidden rows")
        self.seed = QSpinBox(minimum=0, maximum=2**31 - 1, value=1)
        self.keep_outside = QCheckBox("Keep jobs outside the shift")
        self.take_stock = QCheckBox("Replace the opening stock")
        self._lay_out()
        self.yard.chosen.connect(self._choose_yard)
        self.show_preview(Preview())

    @property
    def profile(self) -> Profile:
        """Raises InputError for a position pattern or a time zone that makes no sense."""
        return replace(
            self._mapping,
            position=self.position.text().strip() or None,
            bay_numbers=self.bay_numbers.value,
            date_order=self.date_order.value,
            encoding=self.encoding.value,
            time_zone=self.time_zone.text().strip() or None,
            stacks=self.stacks.isChecked() and not self.stacks.isHidden(),
            weight_unit=self.weight_unit.value,
            skip_hidden_rows=self.skip_hidden_rows.isChecked(),
        )

    def use_profile(self, profile: Profile) -> None:
        self._mapping = profile
        self.position.setText(profile.position or "")
        self.bay_numbers.show_value(profile.bay_numbers)
        self.date_order.show_value(profile.date_order)
        self.encoding.show_value(profile.encoding)
        self.time_zone.setText(profile.time_zone or "")
        self.stacks.setChecked(profile.stacks)
        self.weight_unit.show_value(profile.weight_unit)
        self.skip_hidden_rows.setChecked(profile.skip_hidden_rows)
        self.changed.emit()

    def amend(self, changes: Profile) -> None:
        self._mapping = self._mapping.amended(changes)
        self.changed.emit()

    def answer(self, setting: str, value: object) -> None:
        field = getattr(self, setting)
        field.setChecked(bool(value)) if isinstance(field, QCheckBox) else field.show_value(value)
        self.changed.emit()

    def settings(self, sources: Sequence[Source], relays: RelayChoice) -> ImportSettings:
        """Raises InputError for a setting that cannot be read."""
        profile = replace(self.profile, stacks=self.stacks.isChecked())
        start, current, merge = self.start.text().strip(), self._current, None
        request = Request(
            start=read_start(start, profile.date_order) if start and self._asks_start else None,
            horizon_min=round(self.hours.value() * 60),
            profile=profile,
            seed=self.seed.value(),
            keep_outside=self.keep_outside.isChecked(),
            settle_stacks=self.settle_stacks.isChecked(),
        )
        if current and self.purpose.value is not Purpose.NEW:
            now = read_minute(self.now.text(), current) if self._asks_now else 0.0
            merge = Merge(self.purpose.value, current, self._plan, now, self.take_stock.isChecked())
        return ImportSettings(tuple(sources), request, self.yard.value, merge, relays)

    def show_preview(self, preview: Preview) -> None:
        """Only the settings that bear on these tables are shown."""
        shift, is_new = preview.shift, self.purpose.value is Purpose.NEW
        is_export = bool(preview.opened.sheets) and not preview.tables
        raised = {finding.setting for finding in preview.summed_up}
        self.name.setPlaceholderText(shift.name if shift else "")
        inferred = f"{shift.start:%Y-%m-%d %H:%M}, from the jobs" if shift and shift.start else ""
        self.start.setPlaceholderText(inferred or "YYYY-MM-DD hh:mm")
        self.time_zone.setPlaceholderText((shift and shift.time_zone) or "None")
        shown: dict[QWidget, bool] = {
            self.purpose: self._current is not None,
            self.start: self._asks_start,
            self.time_zone: self._asks_start,
            self.now: self._asks_now,
            self.seed: is_export,
            self.stacks: preview.can_choose_stacks,
            self.settle_stacks: self.settle_stacks.isChecked(),
            self.skip_hidden_rows: any(sheet.hidden_rows for sheet in preview.opened.sheets),
            self.weight_unit: "weight_unit" in raised or self.weight_unit.value is not None,
            self.take_stock: not is_new and any(t.holds is Holds.STOCK for t in preview.tables),
        }
        shown |= dict.fromkeys((self.name, self.hours, self.yard), is_new)
        shown |= dict.fromkeys((self.position, self.bay_numbers, self.keep_outside), not is_export)
        for widget, is_shown in shown.items():
            self._rows.setRowVisible(widget, is_shown)

    @property
    def _asks_start(self) -> bool:
        return self.purpose.value is Purpose.NEW or not (self._current and self._current.start)

    @property
    def _asks_now(self) -> bool:
        return self.purpose.value is not Purpose.NEW and self._plan is not None

    def _lay_out(self) -> None:
        self._rows = rows = QFormLayout(self)
        rows.setContentsMargins(0, 0, 0, 0)
        for title, widget, signal in (
            ("Import &as", self.purpose, self.purpose.chosen),
            ("Time no&w", self.now, self.now.textEdited),
            ("&Name", self.name, None),
            ("&Start", self.start, self.start.textEdited),
            ("Time &zone", self.time_zone, self.time_zone.textChanged),
            ("&Length", self.hours, self.hours.valueChanged),
            ("&Yard", self.yard, None),
            ("&Dates", self.date_order, self.date_order.chosen),
            ("Posi&tions", self.position, self.position.textEdited),
            ("&Bays", self.bay_numbers, self.bay_numbers.chosen),
            ("&Encoding", self.encoding, self.encoding.chosen),
            ("We&ights", self.weight_unit, self.weight_unit.chosen),
            ("Seed", self.seed, self.seed.valueChanged),
            ("", self.stacks, self.stacks.toggled),
            ("", self.settle_stacks, self.settle_stacks.toggled),
            ("", self.skip_hidden_rows, self.skip_hidden_rows.toggled),
            ("", self.keep_outside, self.keep_outside.toggled),
            ("", self.take_stock, self.take_stock.toggled),
        ):
            rows.addRow(title, widget)
            if signal:
                signal.connect(self.changed)

    def _choose_yard(self, value: object) -> None:
        self.stacks.setChecked(value is None)  # a yard says for itself whether it has stacks
        if value is _FROM_A_FILE:
            self.yard.show_value(None)
            ask_to_open(self, "Take the yard of a shift", "Shifts (*.json)", self._use_yard_of)
        self.changed.emit()

    def _use_yard_of(self, paths: list[Path]) -> None:
        load = partial(read_shift, paths[0])
        self.yard.offer({load: paths[0].name})
        self.answer("yard", load)
