"""The form for a shift's name, times, layout and crane times."""

from datetime import datetime
from functools import partial

from PySide6.QtCore import QDate, QDateTime, QSignalBlocker, QTime, QTimeZone, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QDateTimeEdit,
    QGridLayout,
    QLineEdit,
    QScrollArea,
    QSpinBox,
    QWidget,
)

from yardplanner.editing.draft.shift_draft import Draft, DraftIssue
from yardplanner.model.limits import MAX_BLOCKS
from yardplanner.ui.widgets import controls, plain_text
from yardplanner.ui.widgets.theme import themes

_SECTIONS = {"name": "Shift", "landside_bays": "Yard", "handle_min": "Crane times"}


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
        day, hour = self._start.timetuple()[:3], self._start.timetuple()[3:5]
        self.start.setDateTime(QDateTime(QDate(*day), QTime(*hour), QTimeZone.utc()))
        self.start.setEnabled(draft.start is not None)
        self.start.dateTimeChanged.connect(self._move_start)
        self.has_start = QCheckBox("Show clock times. Jobs move with the start.")
        self.has_start.setChecked(draft.start is not None)
        self.has_start.toggled.connect(self._take_start)

        self.setWidget(page := QWidget())
        self._grid = QGridLayout(page)
        self._grid.setColumnStretch(2, 1)
        self._grid.setColumnMinimumWidth(1, 13 * self.fontMetrics().height())
        self.inputs: list[QLineEdit] = []
        self.remarks = []
        for column, field in enumerate(self.table.fields):
            if section := _SECTIONS.get(field.name):
                heading = controls.enlarged(plain_text.label(section), 1.1)
                self._grid.addWidget(heading, self._grid.rowCount(), 0)
            if field.name == "horizon_min":
                self._add_row("Start", self.start, self.has_start)
            elif field.name == "landside_bays":
                self._add_row(
                    "Blocks", self.blocks, plain_text.label("Name them under Stock", role="muted")
                )
            self.inputs.append(line := QLineEdit(self.table.text(0, column)))
            line.textEdited.connect(partial(self._type_in, column))
            self.remarks.append(plain_text.label(field.meaning, role="muted", wrap=True))
            self._add_row(field.heading, line, self.remarks[-1])
        self._grid.setRowStretch(self._grid.rowCount(), 1)

    def refresh(self) -> None:
        with QSignalBlocker(self.blocks):
            self.blocks.setValue(len(self.draft.stock))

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
        self.edited.emit()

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
