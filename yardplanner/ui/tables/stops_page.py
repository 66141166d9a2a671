"""Each time that a quay crane stands still, with the container that it waits for, and why."""

from functools import cache

from PySide6.QtCore import QModelIndex

from yardplanner.model.run import Run
from yardplanner.model.words import duration
from yardplanner.planning.quay.calls import UNNAMED, Stop, calls_of
from yardplanner.present.quay.calls import cause_of, move_noun, when
from yardplanner.ui.state.lazy_tab import NO_PLAN, LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.grid import Grid
from yardplanner.ui.tables.text_rows import TextRows
from yardplanner.ui.widgets.controls import column

_COLUMNS = {
    "Stands": "For how long. All its later moves are that much later. The longest stop is first.",
    "From": "When the quay crane should have had this container",
    "Vessel": "",
    "Quay crane": "",
    "Container": "Click a stop to select its job. Double-click to go there.",
    "Move": "",
    "Block": "",
    "Main cause": "What most of its AGV's wait is put down to",
}


class StopsPage(LazyTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self._stops: list[Stop] = []
        self._rows = TextRows(*_COLUMNS, meanings=list(_COLUMNS.values()))
        self.grid = Grid(self._rows, "Stops of quay cranes").as_list()
        self.grid.setSelectionMode(Grid.SelectionMode.SingleSelection)
        self.grid.clicked.connect(lambda index: view_model.select_jobs([self._job(index)]))
        self.grid.activated.connect(lambda index: view_model.jump_to_job(self._job(index)))
        self.setLayout(column(self.grid, margins=0))

    def refresh(self) -> None:
        run = self.view_model.run
        self.work_out(lambda: _longest_first(run), lambda stops: self._show(run, stops))

    def _show(self, run: Run | None, stops: list[Stop]) -> None:
        self._stops = stops
        self.grid.message = "No quay crane stands still." if run else NO_PLAN
        self._rows.show(len(stops), cache(lambda row: _row(run, stops[row]) if run else []))
        self.grid.fit_columns(self._rows.samples())

    def _job(self, index: QModelIndex) -> str:
        return self._stops[index.row()].job.id


def _longest_first(run: Run | None) -> list[Stop]:
    calls = calls_of(run.shift, run.plan) if run else []
    return sorted((stop for call in calls for stop in call.stops), key=lambda stop: -stop.minutes)


def _row(run: Run, stop: Stop) -> list[str]:
    job = stop.job
    return [
        duration(stop.minutes),
        when(run.shift, stop.from_min),
        job.worked_vessel or UNNAMED,
        job.quay_crane or "",
        job.label,
        move_noun(job),
        run.plan.moves_by_job[job.id][0].block,
        cause_of(run.shift, run.plan, stop),
    ]
