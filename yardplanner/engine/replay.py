"""Playing a schedule again with the trucks early or late, and every slot as it was."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.encode import duration
from yardplanner.engine.jit import inlined, kernel
from yardplanner.engine.state import (
    LANDSIDE,
    NONE,
    OUTBOUND_DELAY,
    TRUCK_WAIT,
    Floats,
    Ints,
    Record,
    State,
)
from yardplanner.engine.timing import advance, cranes_before, retime, time_move


class Outcome(NamedTuple):
    truck_wait_by_block: Floats
    longest_wait: float
    outbound_delay: float
    makespan: float


class Replayer:
    def __init__(self, planned: State, settled_min: float) -> None:
        self.planned, self.state = planned, planned.copy()
        self._settled_min = settled_min
        self._moves = planned.moves.view(np.ndarray)
        self._trucks = np.flatnonzero(self._moves["part"] == TRUCK_WAIT)
        self._agvs = np.flatnonzero(self._moves["part"] == OUTBOUND_DELAY)
        self._to_come = self._trucks[self._trucks < planned.yard.open_moves]
        self._durations = duration(planned.yard, planned.moves)
        self._scratch = np.empty(len(self._moves)), np.empty(len(self._moves), dtype=np.int32)
        self.trucks = len(self._to_come)

    def as_planned(self) -> Outcome:
        return self._outcome(self.planned, self._moves["ideal"])

    def with_trucks_off(self, minutes: Floats) -> Outcome:
        """A truck that was at the gate when the plan was made stays as it is."""
        arrivals = self._moves["ideal"].copy()
        due = arrivals[self._to_come]
        has_come = due < self._settled_min
        arrivals[self._to_come] = np.where(
            has_come, due, np.maximum(due + minutes, self._settled_min)
        )
        _replay(self.planned, self.state, arrivals, *self._scratch)
        return self._outcome(self.state, arrivals)

    def _outcome(self, state: State, arrivals: Floats) -> Outcome:
        picks = state.moves.view(np.ndarray)["pick"]
        waits = picks - arrivals
        blocks = self._moves["block"][self._trucks]
        return Outcome(
            np.bincount(blocks, waits[self._trucks], minlength=len(state.blocks)).astype(float),
            waits[self._trucks].max(initial=0.0),
            waits[self._agvs].sum(),
            (picks + self._durations).max(initial=0.0),
        )


@inlined
def _is_walk_in(move: Record) -> bool:
    """A truck that can be served whenever it comes, since no other job hangs on it."""
    return move.part == TRUCK_WAIT and move.follows == NONE and move.follower == NONE


@kernel
def _replay(planned: State, state: State, arrivals: Floats, turns: Floats, queue: Ints) -> None:
    """Set the lists and times of `state`, a copy of `planned`, for trucks that come at `arrivals`.

    A landside crane serves a truck that has come before its next relay, and never waits for one
    that has not. All other work keeps its order. `turns` and `queue` are scratch.
    """
    for index in range(state.yard.open_moves):
        move, plan = state.moves[index], planned.moves[index]
        if move.part == TRUCK_WAIT:
            # More than the truck may hold it back: the replan, or a job that it follows.
            held = plan.ready if plan.ready > plan.ideal else 0.0
            move.ready = move.release = max(arrivals[index], held)
            # A truck that is on time keeps its place in the plan, even behind later ones.
            off_time = abs(arrivals[index] - plan.ideal)
            turns[index] = arrivals[index] + max(0.0, plan.pick - plan.ideal - off_time)

    for index, block in enumerate(state.blocks):
        listed = planned.order[index, : block.length]
        trucks = 0
        for truck in listed:
            if _is_walk_in(state.moves[truck]):
                place = trucks
                while place and turns[queue[place - 1]] > turns[truck]:
                    queue[place] = queue[place - 1]
                    place -= 1
                queue[place] = truck
                trucks += 1
        served = other = 0
        for position in range(block.length):
            while other < block.length and _is_walk_in(state.moves[listed[other]]):
                other += 1
            truck_goes = served < trucks
            if truck_goes and other < block.length:
                move = state.moves[listed[other]]
                cranes = cranes_before(state, index, position)
                pick, _ = advance(state.yard, state.outages, block, cranes, move, move.to_bay)
                due = max(pick, planned.moves[listed[other]].pick)
                truck_goes = move.crane == LANDSIDE and turns[queue[served]] <= due
            state.order[index, position] = queue[served] if truck_goes else listed[other]
            served, other = served + truck_goes, other + (not truck_goes)
            time_move(state, index, position)
    retime(state)
