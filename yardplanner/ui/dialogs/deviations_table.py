"""The jobs of a shift in order of time, with what the planner has noted about each."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from yardplanner.model.clock import clock
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Shift
from yardplanner.planning.changes.deviations import Deviations
from yardplanner.present.summary.comparison import placing
from yardplanner.ui.widgets.theme import themes

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_HEADER = ("Container", "Job", "Truck", "Slot", "Ready", "Planned pick", "Status")


class DeviationsTable(QAbstractTableModel):
    def __init__(self, parent: QObject, shift: Shift, plan: Plan, deviations: Deviations) -> None:
        super().__init__(parent)
        self._shift, self._plan, self._deviations = shift, plan, deviations
        self.at_min = 0.0
        self.jobs: list[Job] = []

    def list_jobs(self, wanted: str, *, only_changed: bool) -> None:
        wanted = wanted.strip().casefold()
        jobs = (
            job
            for job in (*self._shift.jobs, *self._deviations.added)
            if wanted in f"{job.id} {job.label} {job.truck or ''} {self._slot_of(job)}".casefold()
            and (not only_changed or self._deviations.about(job.id))
        )
        self.beginResetModel()
        self.jobs = sorted(jobs, key=lambda job: job.called_min)
        self.endResetModel()

    def _slot_of(self, job: Job) -> str:
        layout, moves = self._shift.layout, self._plan.moves_by_job.get(job.id)
        return layout.notation.name(placing(layout, moves).slot) if moves else ""

    def restate(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.jobs) - 1, len(_HEADER) - 1))

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.jobs)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_HEADER)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        is_title = orientation is Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return _HEADER[section] if is_title else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ForegroundRole):
            return None
        job, start, theme = self.jobs[index.row()], self._shift.start, themes.current
        moves, noted = self._plan.moves_by_job.get(job.id), self._deviations.about(job.id)
        came = "" if job.arrived_min is None else f"came {clock(start, job.arrived_min)}"
        has_begun = bool(moves and job.called_min - 1e-3 <= moves[0].pick_min < self.at_min)
        if role == Qt.ItemDataRole.ForegroundRole:
            return QColor(theme.warning if noted else theme.muted if has_begun else theme.text)
        return (
            job.label,
            job.kind.value,
            job.truck or "",
            self._slot_of(job),
            clock(start, job.called_min, seconds=True),
            clock(start, moves[0].pick_min, seconds=True) if moves else "",
            noted or came or ("begun" if has_begun else "to come"),
        )[index.column()]
