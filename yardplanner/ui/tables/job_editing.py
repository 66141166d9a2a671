"""Typing or picking a slot, and writing a note, in a cell of the job table."""

from dataclasses import replace

from PySide6.QtCore import QAbstractItemModel, QObject, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from yardplanner.editing.typed_place import read_place
from yardplanner.model.containers import ACROSS
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Job, Shift
from yardplanner.present.arrays.lookup import slot_of
from yardplanner.present.tables import job_columns
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.grid import Index
from yardplanner.ui.tables.jobs_model import JobsModel

_MOST_OFFERED = 2000


class SlotBox(QComboBox):
    """Takes a typed slot at once, and lists the bays, cheapest first, when their costs come."""

    def __init__(self, chooser: SlotChooser, parent: QWidget) -> None:
        super().__init__(parent, editable=True)
        self._chooser = chooser
        self._bays = QStandardItemModel(self)
        self.slot_of_text: dict[str, str] = {}
        self.setModel(self._bays)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setCompleter(None)  # type: ignore[arg-type]
        self.setMaxVisibleItems(14)
        self.setToolTip("Type a place or a block, or pick one. Leave it empty to release the pin.")
        chooser.changed.connect(self._list_bays)

    def _list_bays(self) -> None:
        chooser, typed, line = self._chooser, self.currentText(), self.lineEdit()
        if not chooser.costs or line is None:
            return
        was_untouched = line.hasSelectedText()
        with QSignalBlocker(self):
            for slot, cost in list(chooser.costs.items())[:_MOST_OFFERED]:
                item = QStandardItem(chooser.in_words(slot))
                item.setEnabled(cost.cost_min is not None)
                self.slot_of_text[item.text()] = chooser.name_of(slot)
                self._bays.appendRow(item)
            self.setCurrentIndex(-1)
            self.setEditText(typed)
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        if was_untouched:
            line.selectAll()


class JobEditing(QStyledItemDelegate):
    _entered = Signal(object, bool, str)

    def __init__(self, view_model: ViewModel, model: JobsModel, parent: QObject) -> None:
        super().__init__(parent)
        self._view_model, self._model = view_model, model
        self.chooser = SlotChooser(view_model, self)
        self.closeEditor.connect(self.chooser.cancel)
        # An edit redraws the table, so it waits until the cell's editor has closed.
        self._entered.connect(self._apply, Qt.ConnectionType.QueuedConnection)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        job = self._model.job_at(index.row())
        editor: QWidget
        if self._model.columns[index.column()] is job_columns.SLOT:
            editor = box = SlotBox(self.chooser, parent)
            box.activated.connect(self._commit_pick)
            self.chooser.begin(job)
        else:
            editor = QLineEdit(parent)
        editor.setProperty("job", job.id)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        line = editor.lineEdit() if isinstance(editor, SlotBox) else editor
        if isinstance(line, QLineEdit):
            line.setText(index.data())
            line.selectAll()

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        editor.setGeometry(option.rect.adjusted(0, -1, 24 * isinstance(editor, SlotBox), 1))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        job = self._model.job_at(index.row())
        if isinstance(editor, SlotBox):
            text = editor.slot_of_text.get(editor.currentText(), editor.currentText())
        else:
            text = editor.property("text")
        if text != index.data() and job.id == editor.property("job"):
            self._entered.emit(job, isinstance(editor, SlotBox), text.strip())

    def _commit_pick(self) -> None:
        if isinstance(box := self.sender(), SlotBox):
            self.commitData.emit(box)
            self.closeEditor.emit(box)

    def _apply(self, job: Job, is_slot: bool, text: str) -> None:
        view_model, shift = self._view_model, self._view_model.shift
        if shift is None:
            return
        if not is_slot:
            view_model.edit(f"Note on {job.id}", lambda shift: _with_note(shift, job.id, text))
        elif not text:
            view_model.release([job.id])
        else:
            now = slot_of(job, view_model.run.plan if view_model.run else None)
            try:
                place = read_place(text, shift.layout, now.block if now else job.block)
                if place.half == ACROSS:
                    raise InputError(f"{text} is between two bays, where no plan puts a container")
            except InputError as error:
                view_model.refused.emit(f"{error}.")
            else:
                row = place.row if shift.layout.has_stacks else None
                view_model.pin([job.id], place.block, place.bay, job.note, row)


def _with_note(shift: Shift, job_id: str, note: str) -> Shift:
    jobs = (replace(job, note=note) if job.id == job_id else job for job in shift.jobs)
    return replace(shift, jobs=tuple(jobs))
