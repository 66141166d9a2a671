"""The form for a shift's name, times, layout and crane times."""

from dataclasses import asdict
from datetime import datetime
from functools import partial

from PySide6.QtCore import QDate, QDateTime, QEvent, QSignalBlocker, QTime, QTimeZone, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QCheckBox,
    QDateTimeEdit,
    QGridLayout,
    QLineEdit,
    QScrollArea,
    QSpinBox,
    QWidget,
)

from yardplanner.editing.data_sheet import DataSheet
from yardplanner.editing.draft.shift_draft import Draft, DraftIssue
from yardplanner.model.limits import MAX_BLOCKS
from yardplanner.ui.editor.data_sheet_dialog import DataSheetDialog
from yardplanner.ui.widgets import controls, plain_text
from yardplanner.ui.widgets.theme import themes

_OTHER_TABS = "Name them, and set those that differ, in the next two tabs"
_SECTIONS = {
    "name": "Shift",
    "landside_bays": "Yard",
    "step_tiers": "Safe stacks",
    "handle_min": "Crane times",
    "pattern": "Positions",
}


class _Line(QLineEdit):
    """It leaves undo and redo to the editor, whose steps cover every tab."""

    def event(self, event: QEvent) -> bool:
        keys = QKeySequence.StandardKey
        is_ours = isinstance(event, QKeyEvent) and any(map(event.matches, (keys.Undo, keys.Redo)))
        return False if is_ours else super().event(event)


class BasicsPage(QScrollArea):
    edited = Signal()

    def __init__(self, draft: Draft) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.draft, self.table = draft, draft.basics
        self._start = draft.start or datetime.now().replace(minute=0, second=0, microsecond=0)
        self.blocks = QSpinBox(minimum=1, maximum=MAX_BLOCKS, value=len(draft.stock))
        self.blocks.setKeyboardTracking(False)
        self.blocks.valueChanged.connect(self._resize)
        # In UTC, so that this computer's summer time cannot move the terminal's clock.
        self.start = QDateTimeEdit(calendarPopup=True, displayFormat="yyyy-MM-dd HH:mm")
        self.start.setTimeZone(QTimeZone.utc())
        self.start.setDateRange(QDate(1900, 1, 1), QDate(2999, 12, 31))
        self.start.dateTimeChanged.connect(self._move_start)
        self.has_start = QCheckBox("Show clock times. Jobs move with the start.")
        self.has_start.toggled.connect(self._take_start)

        self.setWidget(page := QWidget())
        self._grid = QGridLayout(page)
        self._grid.setColumnStretch(2, 1)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnMinimumWidth(1, 16 * self.fontMetrics().height())
        self.inputs: list[QLineEdit] = []
        self.remarks = []
        for column, field in enumerate(self.table.fields):
            if section := _SECTIONS.get(field.name):
                heading = controls.enlarged(plain_text.label(section), 1.1)
                self._grid.addWidget(heading, self._grid.rowCount(), 0)
            if field.name == "handle_min":
                from_sheet = controls.button("From a data sheet…", self._ask_for_data_sheet)
                self._grid.addWidget(from_sheet, self._grid.rowCount() - 1, 1)
            elif field.name == "horizon_min":
                self._add_row("Start", self.start, self.has_start)
            elif field.name == "landside_bays":
                self._add_row(
                    "Blocks", self.blocks, plain_text.label(_OTHER_TABS, role="muted", wrap=True)
                )
            self.inputs.append(line := _Line())
            line.textEdited.connect(partial(self._type_in, column))
            self.remarks.append(plain_text.label(field.meaning, role="muted", wrap=True))
            self._add_row(field.heading, line, self.remarks[-1])
        self._data_sheet = DataSheet()
        self._grid.setRowStretch(self._grid.rowCount(), 1)
        self.refresh()

    def refresh(self) -> None:
        self._start, has_start = self.draft.start or self._start, self.draft.start is not None
        day, hour = self._start.timetuple()[:3], self._start.timetuple()[3:5]
        with (
            QSignalBlocker(self.blocks),
            QSignalBlocker(self.start),
            QSignalBlocker(self.has_start),
        ):
            self.blocks.setValue(len(self.draft.stock))
            self.start.setDateTime(QDateTime(QDate(*day), QTime(*hour), QTimeZone.utc()))
            self.has_start.setChecked(has_start)
        self.start.setEnabled(has_start)
        for column, line in enumerate(self.inputs):
            line.setText(self.table.text(0, column))
        self._enable_fields()

    def mark(self, problems: list[DraftIssue]) -> None:
        said = {problem.column: problem.text for problem in reversed(problems)}
        for column, field in enumerate(self.table.fields):
            text = said.get(column, "").removeprefix(f"{field.heading}: ")
            self.remarks[column].setText(text or field.meaning)
            plain_text.set_role(self.remarks[column], "bad" if text else "muted")
            border = f"QLineEdit {{ border: 1px solid {themes.current.bad}; padding: 2px; }}"
            self.inputs[column].setStyleSheet(border if text else "")

    def go_to(self, problem: DraftIssue) -> None:
        field = self.start if problem.column is None else self.inputs[problem.column]
        field.setFocus()
        self.ensureWidgetVisible(field)

    def _add_row(self, name: str, field: QWidget, remark: QWidget) -> None:
        row, label = self._grid.rowCount(), plain_text.label(name)
        label.setBuddy(field)
        for column, widget in enumerate((label, field, remark)):
            self._grid.addWidget(widget, row, column)

    def _type_in(self, column: int, text: str) -> None:
        self.table.type_in(0, column, text)
        self._enable_fields()
        self.edited.emit()

    def _enable_fields(self) -> None:
        for column, line in enumerate(self.inputs):
            line.setEnabled(self.table.applies(column) or (0, column) in self.table.unread)

    def _ask_for_data_sheet(self) -> None:
        def take(dialog: DataSheetDialog) -> None:
            self._data_sheet = dialog.data_sheet
            for name, minutes in asdict(self._data_sheet.crane_times()).items():
                self.table.type_in(0, self.table.column_of(name), f"{minutes:f}")
            self.refresh()
            self.edited.emit()

        controls.ask(DataSheetDialog(self, self._data_sheet), take)

    def _resize(self, blocks: int) -> None:
        self.draft.stock.resize(blocks)
        self.edited.emit()

    def _move_start(self, moment: QDateTime) -> None:
        """The UTC offset and the seconds, which the field does not show, stay."""
        day, time = moment.date(), moment.time()
        self._start = self._start.replace(
            day.year(), day.month(), day.day(), time.hour(), time.minute()
        )
        self._take_start()

    def _take_start(self) -> None:
        self.start.setEnabled(self.has_start.isChecked())
        self.draft.start = self._start if self.has_start.isChecked() else None
        self.edited.emit()
