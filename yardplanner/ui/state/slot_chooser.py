"""Choosing another place for one container: what each would cost, for the views to show."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPointF, Signal

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.containers import Stack
from yardplanner.model.cover import side_worked
from yardplanner.model.plan import Move
from yardplanner.model.playback.playback import Playback
from yardplanner.model.run import Run
from yardplanner.model.shift import Job
from yardplanner.planning.changes.requests import reach_in_words
from yardplanner.present.arrays.lookup import Place, can_be_moved, place_of
from yardplanner.present.inspector import choices
from yardplanner.present.inspector.picked_up import Overridable, last_move_of, move_to_override
from yardplanner.ui.state.selected import selection_of
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.task import Task

if TYPE_CHECKING:
    from yardplanner.planning.replanning.override import SlotCost


class SlotChooser(QObject):
    changed = Signal()
    # A drag that began in one view has left it. The point is on the screen.
    carried_to = Signal(QPointF)
    dropped_at = Signal(QPointF)

    def __init__(self, view_model: ViewModel, parent: QObject) -> None:
        super().__init__(parent)
        self.view_model = view_model
        self.held: Overridable | None = None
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
        return shift.layout.place_noun if shift else "bay"

    @property
    def container(self) -> str:
        held = self.held
        return held.label if isinstance(held, Job) else (held and held.container) or ""

    @property
    def present_place(self) -> Place | None:
        held, playback = self.held, self.view_model.playback
        if not (held and playback):
            return None
        place: Place | None
        if isinstance(held, Move):
            place = held.to_stack or held.from_stack
        else:
            place = place_of(playback.shift, held, playback.plan_if_any)
        return place._replace(half=None) if isinstance(place, Stack) else place

    def move_for(self, container: str) -> Overridable | None:
        """What picking up a container at the time cursor would change, in a yard of stacks."""
        view_model, playback = self.view_model, self.view_model.playback
        if playback is None:
            return None
        return move_to_override(playback, container, view_model.minute, view_model.present_min)

    def pick_up(self, container: str) -> None:
        if held := self.move_for(container):
            self.begin(held)
        else:
            self.view_model.refused.emit(f"{container} is leaving the yard by then, or has left.")

    def begin(self, held: Overridable) -> None:
        open_shift, playback = self.view_model.editable, self.view_model.playback
        if not (open_shift and playback) or self.held is held:
            return
        if isinstance(held, Job) and not can_be_moved(playback.shift, held):
            return
        self.cancel()
        if isinstance(held, Job):
            self.view_model.select_jobs([held.id])
        else:
            self.view_model.select(selection_of(playback.shift, held.container or ""))
        self.held = held
        if playback.plan_if_any:
            self._task = Task(lambda _: _costs(open_shift, playback, held), self)
            self._task.succeeded.connect(self._take_costs)
            self._task.failed.connect(self._give_up)
            self._task.start()
        self.changed.emit()

    def choose(self, place: Place) -> None:
        held, name, present = self.held, self.container, self.present_place
        refusal = self.refusal(place)
        self.cancel()
        if held is None or place == present:
            return
        if refusal:
            self.view_model.refused.emit(f"{name} cannot go there: {refusal}.")
        elif isinstance(held, Job):
            row = place.row if isinstance(place, Stack) else None
            self.view_model.pin([held.id], place.block, place.bay, held.note, row)
        elif isinstance(place, Stack):
            self._reshuffle(held, place)
        else:  # rows were too thin to point at, and the costs had not yet come to choose one
            there = self.name_of(place)
            self.view_model.refused.emit(f"Zoom in, and choose a row of {there} for {name}.")

    def cancel(self) -> None:
        if self._task:
            self._task.cancel()
        if self.held:
            self.held, self.costs, self.best, self._task = None, {}, [], None
            self.changed.emit()

    def refusal(self, place: Place) -> str:
        """Why a place cannot take it, as far as is known yet."""
        held, run = self.held, self.view_model.run
        if cost := self.costs.get(place):
            return cost.refusal
        if not (held and run and run.shift.layout.has_stacks):
            return ""
        move, shape = last_move_of(run.plan, held), run.shift.layout.shape(place.block)
        side = side_worked(run.shift, move)
        is_its_side = shape.side_of(place.bay) is shape.crane_for(side)
        if isinstance(held, Move):
            return (
                "" if is_its_side and place.block == move.block else reach_in_words(run.shift, move)
            )
        if not is_its_side:
            return f"its {held.kind} job ends on the {side}"
        return f"its jobs keep it in {move.block}" if self.costs else ""

    def name_of(self, place: Place) -> str:
        return self.view_model.notation.name(place)

    def in_words(self, place: Place) -> str:
        cost, name = self.costs.get(place), self.name_of(place)
        if place == self.present_place:
            return f"{name}: its {self.noun} now"
        if refusal := self.refusal(place):
            return refusal[0].upper() + refusal[1:] if cost is None else refusal
        if cost is None:
            return f"{name} is out of this job's reach" if self.costs else name
        return f"{name} {choices.cost_in_words(cost.cost_min or 0.0)}"

    def contents_in_words(self, place: Place) -> str:
        """Of a place that is open to the container; else nothing."""
        cost, playback = self.costs.get(place), self.view_model.playback
        if self.held and playback and cost and cost.cost_min is not None:
            is_there = place == self.present_place and isinstance(self.held, Move)
            move = last_move_of(playback.plan, self.held)
            return "" if is_there else choices.contents_in_words(playback, move, place)
        return ""

    def _reshuffle(self, reshuffle: Move, row: Stack) -> None:
        def retime(run: Run) -> Run:
            from yardplanner.planning.replanning.override import override_reshuffle

            return override_reshuffle(run, reshuffle, row)

        what = f"Reshuffle {reshuffle.container} to {self.name_of(row)}"
        self.view_model.edit(what, lambda shift: shift, retime)

    def _take_costs(self, costs: "dict[Place, SlotCost]") -> None:
        self.costs, self._task, present = costs, None, self.present_place
        others = ((place, cost.cost_min) for place, cost in costs.items() if place != present)
        self.best = choices.best_few({place: cost for place, cost in others if cost is not None})
        self.changed.emit()

    def _give_up(self, problem: str) -> None:
        self.cancel()
        self.view_model.refused.emit(problem)


def _costs(open_shift: OpenShift, playback: Playback, held: Overridable) -> "dict[Place, SlotCost]":
    from yardplanner.planning.replanning.override import slot_costs, slot_costs_of_reshuffle

    run, move = open_shift.locked_run(), last_move_of(playback.plan, held)
    found = (
        slot_costs(run, held.id) if isinstance(held, Job) else slot_costs_of_reshuffle(run, held)
    )
    costs: dict[Place, SlotCost] = {cost.slot: cost for cost in found}
    minutes = {place: cost.cost_min for place, cost in costs.items()}
    return {place: costs[place] for place in choices.in_order_of_merit(playback, move, minutes)}
