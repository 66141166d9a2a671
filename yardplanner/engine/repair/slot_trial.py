"""What a schedule would cost with one job in another slot, without building a plan."""

import numpy as np

from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import State
from yardplanner.engine.core.timing import retime
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import is_kept_waiting
from yardplanner.engine.repair.reinsert import reinsert, relocate
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import Slot


class SlotTrial:
    """For a job that no other follows or makes room for."""

    def __init__(self, problem: Problem, state: State, job: Job) -> None:
        self._state, self._block_index = state, problem.shift.layout.block_index
        self._cost = _objective_min(state)
        is_last = (state.moves.job == problem.shift.jobs.index(job)) & (state.moves.zone <= 0)
        self._index = int(np.flatnonzero(is_last)[0])
        move = state.moves[self._index]
        self._block, self._route = int(move.block), (float(move.from_bay), float(move.to_bay))
        self._is_source = job.to_bay is None and job.source is not None
        self._crosses_zone = bool(move.zone)
        counts = problem.rules is Rules.SAFE or job.kind is Kind.INBOUND
        self._stock_change = (-1 if self._is_source else 1) if counts else 0

    def cost(self, slot: Slot) -> float:
        """The change, in minutes, that `carry_over` would make."""
        state, block = self._state.copy(), self._block_index[slot.block]
        from_bay, to_bay = self._route
        stock = state.bays.view(np.ndarray)["stock"]
        stock[self._block, int(from_bay if self._is_source else to_bay)] -= self._stock_change
        stock[block, slot.bay] += self._stock_change
        other_end = to_bay if self._is_source else from_bay
        if not self._crosses_zone:
            other_end = float(state.blocks[block].lane[state.moves[self._index].side])
        route = (float(slot.bay), other_end) if self._is_source else (other_end, float(slot.bay))
        if is_kept_waiting(move := state.moves[self._index]):
            move.pick, move.not_before = move.ready, 0.0
        relocate(state, self._index, block, *route)
        if not self._crosses_zone:
            reinsert(state, self._index)
            retime(state)
        return _objective_min(state) - self._cost


def _objective_min(state: State) -> float:
    scored = score(state)
    return scored.cost - scored.changes
