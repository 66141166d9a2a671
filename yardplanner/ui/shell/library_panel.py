"""The list of shifts, and under each its runs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from yardplanner.model.run import Method
from yardplanner.model.words import counted
from yardplanner.present.summary.figures import TRUCK_WAIT
from yardplanner.ui.state.library import Library, run_title
from yardplanner.ui.widgets import plain_text

if TYPE_CHECKING:
    from yardplanner.store.listing import RunEntry, ShiftEntry

_IDS = Qt.ItemDataRole.UserRole


class LibraryPanel(QTreeWidget):
    """The highlighted row is always what the view model shows, so commands act on what is seen."""

    menu_wanted = Signal(QPoint)

    def __init__(self, library: Library) -> None:
        super().__init__()
        self._library = library
        self.setAccessibleName("Shifts and runs")
        self.setHeaderHidden(True)
        self.setIndentation(10)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._ask_for_menu)
        self.currentItemChanged.connect(self._open)
        self.itemExpanded.connect(self._add_runs)
        library.listed.connect(self._fill)
        library.view_model.planning_changed.connect(self._lock)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().strip() and event.text().isprintable():
            event.ignore()  # a stray letter must not open another shift
        else:
            super().keyPressEvent(event)

    def _lock(self, is_planning: bool) -> None:
        if is_planning:
            self.clearFocus()  # or Qt would pass it on to a text field, which takes every key
        self.setDisabled(is_planning)

    def _fill(self) -> None:
        shift_id, run_id = self._library.open_ids
        unfolded = {item.data(0, _IDS)[0] for item in self._shift_items() if item.isExpanded()}
        scrolled = self.verticalScrollBar().value()
        with QSignalBlocker(self):
            self.clear()
            current = None
            for shift in self._library.shifts:
                self.addTopLevelItem(item := _shift_item(shift))
                if shift.id == shift_id or shift.id in unfolded:
                    self._add_runs(item)
                    item.setExpanded(True)
                for one in (item, *(item.child(row) for row in range(item.childCount()))):
                    if one and tuple(one.data(0, _IDS)) == (shift_id, run_id):
                        current = one
            self.verticalScrollBar().setValue(scrolled)
            if current:
                self.setCurrentItem(current)

    def _shift_items(self) -> list[QTreeWidgetItem]:
        return [item for row in range(self.topLevelItemCount()) if (item := self.topLevelItem(row))]

    def _add_runs(self, item: QTreeWidgetItem) -> None:
        if not item.childCount():
            runs = self._library.runs_of(item.data(0, _IDS)[0])
            item.addChildren([_run_item(run, is_outdated=self._is_outdated(run)) for run in runs])

    def _is_outdated(self, run: RunEntry) -> bool:
        if run.id == self._library.open_ids[1]:
            return self._library.view_model.is_outdated
        return run.shift_changed

    def _open(self, item: QTreeWidgetItem | None) -> None:
        if item and tuple(item.data(0, _IDS)) != self._library.open_ids:
            self._library.open(*item.data(0, _IDS))

    def _ask_for_menu(self, at: QPoint) -> None:
        self.menu_wanted.emit(self.viewport().mapToGlobal(at))


def _shift_item(shift: ShiftEntry) -> QTreeWidgetItem:
    item = QTreeWidgetItem([shift.name])
    item.setData(0, _IDS, (shift.id, None))
    lines = [shift.name, f"{counted(shift.jobs, 'job')}, {counted(shift.runs, 'run')}"]
    if shift.start:
        lines.append(f"Starts {shift.start:%a %d %b %Y, %H:%M}")
    item.setToolTip(0, plain_text.tooltip("\n".join(lines)))
    if shift.runs:
        item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
    return item


def _run_item(run: RunEntry, *, is_outdated: bool) -> QTreeWidgetItem:
    marks = (
        ("in force", run.is_in_force),
        (counted(run.edits, "edit"), run.edits),
        (f"by {run.method}", run.method not in ("", Method.IOOA_PLUS)),
        ("stopped early", run.stopped),
        ("shift changed", is_outdated),
    )
    made = run.created_at.astimezone()
    remarks = ", ".join(words for words, holds in marks if holds) or f"{made:%d %b %H:%M}"
    item = QTreeWidgetItem([f"{'● ' * run.is_in_force}{run_title(run)}\n{remarks}"])
    item.setData(0, _IDS, (run.shift_id, run.id))
    lines = (
        run_title(run),
        f"Planned {made:%d %b %Y, %H:%M} by {run.method} under {run.rules} rules",
        f"Trucks wait {TRUCK_WAIT.amount(run.figures.truck_wait_min)} in all",
    )
    item.setToolTip(0, plain_text.tooltip("\n".join(lines)))
    return item
