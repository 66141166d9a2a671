"""Choosing another place for one job: what each would cost, for the yard and the inspector."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.containers import Stack
from yardplanner.model.playback import Playback
from yardplanner.model.shift import Job
from yardplanner.present import choices
from yardplanner.present.lookup import Place, can_be_moved, place_of
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import Task

if TYPE_CHECKING:
    from yardplanner.planning.override import SlotCost


class SlotChooser(QObject):
    changed = Signal()

    def __init__(self, view_model: ViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model = view_model
        self.job: Job | None = None
        self.costs: dict[Place, SlotCost] = {}  # the best first; empty until worked out
        self.best: list[Place] = []
        self._task: Task | None = None
        for ending in (
            view_model.changed,
            view_model.selection_changed,
            view_model.planning_changed,
        ):
            ending.connect(self.cancel)

    @property
    def noun(self) -> str:
        """What is being chosen."""
        shift = self.view_model.shift
        return "stack" if shift and shift.layout.has_stacks else "bay"

    @property
    def present_place(self) -> Place | None:
        playback = self.view_model.playback
        if not (self.job and playback):
            return None
        place = place_of(playback.shift, self.job, playback.plan_if_any)
        return place._replace(half=None) if isinstance(place, Stack) else place

    def begin(self, job: Job) -> None:
        open_shift, playback = self.view_model.editable, self.view_model.playback
        if not (open_shift and playback and can_be_moved(playback.shift, job)) or self.job is job:
            return
        self.cancel()
        self.view_model.select_jobs([job.id])
        self.job = job
        if playback.plan_if_any:
            self._task = Task(lambda _: _costs(open_shift, playback, job), self)
            self._task.succeeded.connect(self._take_costs)
            self._task.failed.connect(self._give_up)
            self._task.start()
        self.changed.emit()

    def choose(self, place: Place) -> None:
        job, present, cost = self.job, self.present_place, self.costs.get(place)
        self.cancel()
        if job is None or place == present:
            return
        if cost and cost.refusal:
            self.view_model.refused.emit(f"{job.label} cannot go there: {cost.refusal}.")
        else:
            row = place.row if isinstance(place, Stack) else None
            self.view_model.pin([job.id], place.block, place.bay, job.note, row)

    def cancel(self) -> None:
        if self._task:
            self._task.cancel()
        if self.job:
            self.job, self.costs, self.best, self._task = None, {}, [], None
            self.changed.emit()

    def in_words(self, place: Place) -> str:
        cost = self.costs.get(place)
        if place == self.present_place:
            return f"{place}: its {self.noun} now"
        if cost is None:
            return f"{place} is out of this job's reach" if self.costs else str(place)
        if cost.cost_min is None:
            return cost.refusal
        return f"{place} {choices.cost_in_words(cost.cost_min)}"

    def contents_in_words(self, place: Place) -> str:
        """Of a place that is open to the job; else nothing."""
        cost, playback = self.costs.get(place), self.view_model.playback
        if self.job and playback and cost and cost.cost_min is not None:
            return choices.contents_in_words(playback, self.job, place)
        return ""

    def _take_costs(self, costs: "dict[Place, SlotCost]") -> None:
        self.costs, self._task, present = costs, None, self.present_place
        others = ((place, cost.cost_min) for place, cost in costs.items() if place != present)
        self.best = choices.best_few({place: cost for place, cost in others if cost is not None})
        self.changed.emit()

    def _give_up(self, problem: str) -> None:
        self.cancel()
        self.view_model.refused.emit(problem)


def _costs(open_shift: OpenShift, playback: Playback, job: Job) -> "dict[Place, SlotCost]":
    from yardplanner.planning.override import slot_costs

    costs: dict[Place, SlotCost] = {c.slot: c for c in slot_costs(open_shift.locked_run(), job.id)}
    minutes = {place: cost.cost_min for place, cost in costs.items()}
    return {place: costs[place] for place in choices.in_order_of_merit(playback, job, minutes)}
