"""Playing a schedule again with the trucks early or late, and every slot as it was."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.encode import duration
from yardplanner.engine.jit import inlined, kernel
from yardplanner.engine.state import (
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
        self._turns = np.empty(len(self._moves))
        self._queues = np.empty((3, planned.order.shape[1]), dtype=np.int32)
        self.trucks = len(self._to_come)

    def as_planned(self) -> Outcome:
        return self._outcome(self.planned, self._moves["ideal"])

    def with_trucks_off(self, minutes: Floats) -> Outcome:
        """A truck that was at the gate when the plan was made stays as it is."""
        arrivals = self._moves["ideal"].copy()
        due = arrivals[self._to_come]
        drawn = np.maximum(due + minutes, self._settled_min)
        arrivals[self._to_come] = np.where(due < self._settled_min, due, drawn)
        _replay(self.planned, self.state, arrivals, self._turns, self._queues)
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


# Each block has three queues: vehicles at its landside lane, those at its seaside lane, and the
# rest, which are the relays and whatever is tied to another job or to the room in a bay.
_REST = 2


@kernel
def _replay(planned: State, state: State, arrivals: Floats, turns: Floats, queues: Ints) -> None:
    """Set the lists and times of `state`, a copy of `planned`, for trucks that come at `arrivals`.

    Each queue keeps its order, but a crane serves a vehicle that is due before it starts on
    other work, and never waits for one that has not come. `turns` and `queues` are scratch.
    """
    for index in range(state.yard.open_moves):
        move, plan = state.moves[index], planned.moves[index]
        turns[index] = plan.pick
        if move.part == TRUCK_WAIT:
            # More than the truck may hold it back: the replan, or a job that it follows.
            held = plan.ready if plan.ready > plan.ideal else 0.0
            move.ready = move.release = max(arrivals[index], held)
            # A truck that is on time keeps its place in the plan, even behind later ones.
            off_time = abs(arrivals[index] - plan.ideal)
            turns[index] = arrivals[index] + max(0.0, plan.pick - plan.ideal - off_time)

    for index, block in enumerate(state.blocks):
        trucks = agvs = rest = 0
        for listed in planned.order[index, : block.length]:
            move = state.moves[listed]
            if _is_tied(move):
                queues[_REST, rest] = listed
                rest += 1
            elif move.crane:
                queues[1, agvs] = listed
                agvs += 1
            else:
                place = trucks
                while place and turns[queues[0, place - 1]] > turns[listed]:
                    queues[0, place] = queues[0, place - 1]
                    place -= 1
                queues[0, place] = listed
                trucks += 1
        queues[0, trucks] = queues[1, agvs] = queues[_REST, rest] = NONE
        trucks = agvs = rest = 0
        for position in range(block.length):
            truck, agv, other = queues[0, trucks], queues[1, agvs], queues[_REST, rest]
            if other == NONE:
                served = agv if truck == NONE else truck
            else:
                vehicle = agv if state.moves[other].crane else truck
                goes_first = vehicle != NONE and _goes_first(state, position, vehicle, other, turns)
                served = vehicle if goes_first else other
            trucks, agvs, rest = (
                trucks + (served == truck),
                agvs + (served == agv),
                rest + (served == other),
            )
            state.order[index, position] = served
            time_move(state, index, position)
    retime(state)


@inlined
def _is_tied(move: Record) -> bool:
    return move.zone != 0 or move.sea_change != 0 or move.follows != NONE or move.follower != NONE


@inlined
def _goes_first(state: State, position: int, vehicle: int, other: int, turns: Floats) -> bool:
    """Whether a vehicle is due by the time that its crane could start other work, or was to."""
    move = state.moves[other]
    cranes = cranes_before(state, move.block, position)
    pick, _ = advance(
        state.yard, state.outages, state.blocks[move.block], cranes, move, move.to_bay
    )
    return turns[vehicle] <= max(pick, turns[other])
