"""What a timed schedule costs, from scratch."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.core.durations import end_of
from yardplanner.engine.core.jit import inlined, kernel
from yardplanner.engine.core.queues import quay_delay
from yardplanner.engine.core.state import (
    NEVER,
    NO_WAIT,
    NONE,
    OUTBOUND_DELAY,
    RELAY_DELAY,
    SAME_TIME_MIN,
    TRUCK_WAIT,
    WAIT_PARTS,
    Record,
    Records,
    State,
    Yard,
)
from yardplanner.model.objective import Figures

TWICE_AS_DEAR_MIN = 60.0  # a move that a replan shifts by so much counts as two changes


class Score(NamedTuple):
    cost: float  # the objective in minutes, and the price of changing announced slots and times
    waits: float  # of all jobs, unweighted, to settle ties
    changes: float  # that price

    def beats(self, other: "Score") -> bool:
        tolerance = 1e-8 * max(1.0, other.cost / 1000)
        if abs(self.cost - other.cost) > tolerance:
            return self.cost < other.cost
        return self.waits < other.waits - 1e-6


@inlined
def slot_of(state: State, block: int, bay: float) -> int:
    return state.blocks[block].first_slot + int(bay) - 1


@inlined
def time_change_cost(yard: Yard, move: Record, pick: float) -> float:
    off = abs(pick - move.announced_pick)
    if move.announced_pick == NEVER or off <= SAME_TIME_MIN:
        return 0.0
    return yard.change_price * (1 + off / TWICE_AS_DEAR_MIN)


@inlined
def stock_range(state: State, block: int, group: int) -> float:
    """The highest less the lowest closing stock in a group of bays, in places."""
    lowest, highest = 2**30, -(2**30)
    for number in range(group, state.blocks[block].landside_bays + 1):
        bay = state.bays[block, number]
        if bay.group == group:
            lowest, highest = min(lowest, bay.stock), max(highest, bay.stock)
    return float((highest - lowest) * state.bays[block, group].share)


@kernel
def imbalance(state: State) -> float:
    total = 0.0
    for block in range(len(state.blocks)):
        for bay in range(1, state.blocks[block].landside_bays + 1):
            if state.bays[block, bay].group == bay:
                total += stock_range(state, block, bay)
    return total


@inlined
def move_cost(yard: Yard, move: Record) -> float:
    late = max(0.0, end_of(yard, move) - move.due)
    return move.weight * (move.pick - move.ideal) + yard.late_price * late


@kernel
def score(state: State) -> Score:
    yard = state.yard
    cost = waits = makespan = 0.0
    changes = yard.preference_cost
    for move in state.moves:
        cost += move_cost(yard, move)
        makespan = max(makespan, end_of(yard, move))
        if move.part != NO_WAIT:
            waits += move.pick - move.ideal
        if move.announced_slot != NONE and move.announced_slot != slot_of(
            state, move.block, move.to_bay
        ):
            changes += yard.change_price
        changes += time_change_cost(yard, move, move.pick)
    cost += yard.makespan_price * makespan + yard.imbalance_price * imbalance(state)
    if len(state.queues):
        cost += yard.quay_price * quay_delay(state)
    return Score(cost + yard.stacking_cost + changes, waits, changes)


def time_figures(yard: Yard, moves: Records) -> Figures:
    """The parts of the objective that follow from the times of some moves."""
    ends = end_of(yard, moves)
    waits = np.bincount(moves.part, moves.pick - moves.ideal, minlength=WAIT_PARTS).tolist()
    return Figures(
        makespan_min=float(ends.max(initial=0.0)),
        truck_wait_min=waits[TRUCK_WAIT],
        outbound_delay_min=waits[OUTBOUND_DELAY],
        relay_delay_min=waits[RELAY_DELAY],
        lateness_min=float(np.maximum(ends - moves.due, 0).sum()),
    )
