"""Each vessel's whole call: its moves and containers at the time cursor, and when it finishes."""

import math
from collections.abc import Iterator

from PySide6.QtCore import QModelIndex, QTimer
from PySide6.QtWidgets import QVBoxLayout

from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import listed
from yardplanner.present.quay.calls import against_etd, call_title, delay_in_words, when
from yardplanner.present.tables.vessels import Vessel, Vessels, VesselStock
from yardplanner.ui.state.lazy_tab import NO_SHIFT, LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.grid import Grid
from yardplanner.ui.tables.text_rows import TextRows
from yardplanner.ui.widgets.theme import themes

_RECOUNT_MS = 250
_COLUMNS = {
    "Vessel": "Click a vessel to select its jobs. Double-click to go to its longest wait.",
    "From": "Its first listed move, or else when its first container leaves",
    "Finish": "Its last move, with the delay. No move after this shift is taken to add to that.",
    "ETD": "When it is to sail",
    "Margin": "From its finish to its ETD",
    "Delay": "What the yard adds to its finish",
    "Loaded": "By the time cursor, of the whole call",
    "Discharged": "By the time cursor, of the whole call",
    "Left": "Its moves after the time cursor, in later shifts too",
    "Ready": "Its containers on the seaside, under nothing that leaves later",
    "Buried": "Its containers on the seaside, under one that leaves later",
    "Landside": "Its containers that still need a relay",
    "Worst wait": "The longest that one of its AGVs waits for a crane",
}
_ETD, _MARGIN, _LOADED, _DISCHARGED, _READY, _BURIED, _LANDSIDE = map(
    list(_COLUMNS).index, ("ETD", "Margin", "Loaded", "Discharged", "Ready", "Buried", "Landside")
)


class CallsPage(LazyTab):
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
        samples = [*map(list, self._rows.samples())]
        for column in (_LOADED, _DISCHARGED):  # with room for when all are done
            wholes = (text.split()[-1] for text in samples[column][1:] if text)
            samples[column] += [f"{whole} of {whole}" for whole in wholes]
        self.grid.fit_columns(samples)
        for column in (_READY, _BURIED, _LANDSIDE):
            self.grid.setColumnHidden(column, not (playback and playback.stacks))
        has_etds = vessels is not None and any(v.stated.etd_min is not None for v in vessels.all)
        for column in (_ETD, _MARGIN):
            self.grid.setColumnHidden(column, not has_etds)

    def show_minute(self) -> None:
        if self.view_model.minute != self._counted_min and not self._pace.isActive():
            self._pace.start()

    def _count(self) -> None:
        vessels, shift, minute = self._vessels, self.view_model.shift, self.view_model.minute
        rows, inks, tips, self._counted_min = [], {}, {}, minute
        if vessels and shift:
            stocks = vessels.stock(minute) or [VesselStock(0, [], 0)] * len(vessels.all)
            for row, (vessel, stock) in enumerate(zip(vessels.all, stocks, strict=True)):
                counts = [f"{n:,}" for n in (stock.ready, len(stock.buried), stock.landside)]
                worst = delay_in_words(max(vessel.waits)) if vessel.waits else ""
                rows.append([*_times(shift, vessel), *_moves(vessel, minute), *counts, worst])
                if vessel.call and vessel.call.misses_etd:
                    inks[row, _MARGIN] = themes.current.bad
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


def _times(shift: Shift, vessel: Vessel) -> Iterator[str]:
    call = vessel.call
    yield call_title(vessel.stated)
    yield "" if math.isinf(vessel.first_min) else when(shift, vessel.first_min)
    yield when(shift, call.finish_min) if call else ""
    yield when(shift, vessel.stated.etd_min)
    yield against_etd(call) if call else ""
    yield delay_in_words(call.delay_min) if call and vessel.waits else ""


def _moves(vessel: Vessel, minute: float) -> list[str]:
    if (call := vessel.call) is None:
        return ["", "", ""]
    moves = [call.moves(kind, minute) for kind in (Kind.OUTBOUND, Kind.DISCHARGE)]
    left = sum(whole - done for done, whole in moves)
    return [*(f"{done:,} of {whole:,}" if whole else "" for done, whole in moves), f"{left:,}"]
