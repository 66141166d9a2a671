"""Choosing another slot for one job: what each bay would cost, for the yard and the inspector."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from yardplanner.model.run import Run
from yardplanner.model.shift import Job
from yardplanner.model.yard import Slot
from yardplanner.present.lookup import slot_of
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import Task

if TYPE_CHECKING:
    from yardplanner.planning.override import SlotCost

BEST_FEW = 5


class SlotChooser(QObject):
    changed = Signal()

    def __init__(self, view_model: ViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model = view_model
        self.job: Job | None = None
        self.costs: dict[Slot, SlotCost] = {}  # cheapest first; empty until worked out
        self._task: Task | None = None
        for ending in (
            view_model.changed,
            view_model.selection_changed,
            view_model.planning_changed,
        ):
            ending.connect(self.cancel)

    @property
    def present_slot(self) -> Slot | None:
        return (
            slot_of(self.job, self.view_model.run.plan if self.view_model.run else None)
            if self.job
            else None
        )

    @property
    def best(self) -> list[Slot]:
        present = self.present_slot
        open_to_it = (slot for slot, cost in self.costs.items() if cost.cost_min is not None)
        return [slot for slot in open_to_it if slot != present][:BEST_FEW]

    def begin(self, job: Job) -> None:
        if self.view_model.is_planning or (self.job is job):
            return
        self.cancel()
        self.view_model.select_jobs([job.id])
        self.job = job
        if run := self.view_model.run:
            self._task = Task(lambda _: _slot_costs(run, job), self)
            self._task.succeeded.connect(self._take_costs)
            self._task.failed.connect(self._give_up)
            self._task.start()
        self.changed.emit()

    def choose(self, slot: Slot) -> None:
        job, present, cost = self.job, self.present_slot, self.costs.get(slot)
        self.cancel()
        if job is None or slot == present:
            return
        if cost and cost.refusal:
            self.view_model.refused.emit(f"{job.label} cannot go there: {cost.refusal}.")
        else:
            self.view_model.pin([job.id], *slot, job.note)

    def cancel(self) -> None:
        if self._task:
            self._task.cancel()
        if self.job:
            self.job, self.costs, self._task = None, {}, None
            self.changed.emit()

    def in_words(self, slot: Slot) -> str:
        cost = self.costs.get(slot)
        if slot == self.present_slot:
            return f"{slot}: its slot now"
        if cost is None:
            return f"{slot} is not for this job" if self.costs else str(slot)
        if cost.cost_min is None:
            return cost.refusal
        minutes = round(cost.cost_min, 1)
        if not minutes:
            return f"{slot} costs nothing"
        return f"{slot} {'costs' if minutes > 0 else 'saves'} {abs(minutes):,} min"

    def _take_costs(self, costs: "list[SlotCost]") -> None:
        self.costs, self._task = {cost.slot: cost for cost in costs}, None
        self.changed.emit()

    def _give_up(self, problem: str) -> None:
        self.cancel()
        self.view_model.refused.emit(problem)


def _slot_costs(run: Run, job: Job) -> "list[SlotCost]":
    from yardplanner.planning.override import slot_costs

    return slot_costs(run, job.id)
