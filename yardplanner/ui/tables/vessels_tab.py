"""The vessels: what is ready for each at the time cursor, and how long its AGVs wait."""

import math

from PySide6.QtCore import QModelIndex, QTimer
from PySide6.QtWidgets import QVBoxLayout

from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import duration, listed
from yardplanner.planning.waits.explain import NOTICED_MIN
from yardplanner.present.inspector.container_details import leaving_in_words
from yardplanner.present.tables.vessels import Vessel, Vessels, VesselStock
from yardplanner.ui.state.lazy_tab import NO_SHIFT, LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.grid import Grid
from yardplanner.ui.tables.text_rows import TextRows
from yardplanner.ui.widgets.theme import themes

_RECOUNT_MS = 250
_COLUMNS = {
    "Vessel": "Click a vessel to select its jobs. Double-click to go to its longest wait.",
    "From": "Its first job in this shift, or else when its first container leaves",
    "Loaded": "Its loads in this shift that have ended by the time cursor",
    "Discharged": "Its discharges in this shift that have ended by the time cursor",
    "Ready, seaside": "Its containers on the seaside, under nothing that leaves later",
    "Buried": "Its containers on the seaside, under one that leaves later",
    "Landside": "Its containers that still need a relay",
    "Mean AGV delay": "How long one of its AGVs waits for a crane, on average",
    "Worst": "The longest that one of its AGVs waits",
    "In all": "The waits of its AGVs, added up",
}
_READY, _BURIED, _LANDSIDE = map(list(_COLUMNS).index, ("Ready, seaside", "Buried", "Landside"))


class VesselsTab(LazyTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self._vessels: Vessels | None = None
        self._counted_min = 0.0
        self._rows = TextRows(*_COLUMNS, meanings=list(_COLUMNS.values()))
        self.grid = Grid(self._rows, "Vessels").as_list()
        self.grid.setSelectionMode(Grid.SelectionMode.SingleSelection)
        self.grid.clicked.connect(self._select)
        self.grid.activated.connect(self._jump)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.grid)
        # Counting a large yard for every frame would slow the playback.
        self._pace = QTimer(self, singleShot=True, interval=_RECOUNT_MS)
        self._pace.timeout.connect(self._count)
        themes.changed.connect(self.fall_behind)

    def refresh(self) -> None:
        playback = self.view_model.playback
        self.work_out(lambda: Vessels(playback) if playback else None, self._show)

    def _show(self, vessels: Vessels | None) -> None:
        self._vessels, playback = vessels, self.view_model.playback
        self.grid.message = "No job or container names a vessel." if playback else NO_SHIFT
        self._count()
        self.grid.fit_columns([*texts, "00 of 000"] for texts in self._rows.samples())
        for column in (_READY, _BURIED, _LANDSIDE):
            self.grid.setColumnHidden(column, not (playback and playback.stacks))

    def show_minute(self) -> None:
        if self.view_model.minute != self._counted_min and not self._pace.isActive():
            self._pace.start()

    def _count(self) -> None:
        vessels, shift, minute = self._vessels, self.view_model.shift, self.view_model.minute
        rows, inks, tips, self._counted_min = [], {}, {}, minute
        if vessels and shift:
            stocks = vessels.stock(minute) or [VesselStock(0, [], 0)] * len(vessels.all)
            for row, (vessel, stock) in enumerate(zip(vessels.all, stocks, strict=True)):
                work = (vessels.done(vessel, k, minute) for k in (Kind.OUTBOUND, Kind.DISCHARGE))
                done = [f"{ended:,} of {jobs:,}" if jobs else "" for ended, jobs in work]
                counts = [f"{n:,}" for n in (stock.ready, len(stock.buried), stock.landside)]
                rows.append([vessel.name, _start(shift, vessel), *done, *counts, *_waits(vessel)])
                tips[row, _BURIED] = listed(stock.buried, most=12)
                if stock.buried and vessel.jobs:
                    inks[row, _BURIED] = themes.current.warning
        self._rows.show(len(rows), rows.__getitem__, inks, tips)

    def _select(self, index: QModelIndex) -> None:
        if self._vessels:
            self.view_model.select_jobs(job.id for job in self._vessels.all[index.row()].jobs)

    def _jump(self, index: QModelIndex) -> None:
        if self._vessels and (vessel := self._vessels.all[index.row()]).waits:
            self.view_model.jump_to_job(vessel.jobs[vessel.waits.index(max(vessel.waits))].id)


def _start(shift: Shift, vessel: Vessel) -> str:
    if math.isinf(vessel.first_min):
        return ""
    return leaving_in_words(shift, vessel.first_min).removeprefix("at ")


def _waits(vessel: Vessel) -> list[str]:
    if not (waits := vessel.waits):
        return ["", "", ""]
    figures = sum(waits) / len(waits), max(waits), sum(waits)
    return [duration(wait) if max(waits) >= NOTICED_MIN else "none" for wait in figures]
