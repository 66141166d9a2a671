"""A schedule's lists again, with trucks and AGVs going before other work."""

import numpy as np

from yardplanner.engine.core.jit import inlined, kernel
from yardplanner.engine.core.state import NONE, Floats, Ints, Record, State
from yardplanner.engine.core.timing import cranes_before, pick_if_next, retime, time_move

# Each block has three queues: vehicles at its landside lane, those at its seaside lane, and the
# rest, which are the relays and whatever is tied to another job or to the room in a bay.
_REST = 2


def put_vehicles_first(planned: State, state: State, turns: Floats) -> None:
    """Set the lists and times of `state`, a copy of `planned`, by when each move has its turn.

    Trucks go in the order of their turns, and the other queues keep their planned order. A crane
    serves a vehicle first if its turn comes before the other work's, or before that could start.
    """
    _merge_queues(planned, state, turns, np.empty((3, planned.order.shape[1]), dtype=np.int32))
    retime(state)


@kernel
def _merge_queues(planned: State, state: State, turns: Floats, queues: Ints) -> None:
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


@inlined
def _is_tied(move: Record) -> bool:
    return move.zone != 0 or move.sea_change != 0 or move.follows != NONE or move.follower != NONE


@inlined
def _goes_first(state: State, position: int, vehicle: int, other: int, turns: Floats) -> bool:
    """Whether a vehicle is due by the time that its crane could start other work, or was to."""
    move = state.moves[other]
    cranes = cranes_before(state, move.block, position)
    pick, _ = pick_if_next(state, state.blocks[move.block], cranes, move)
    return turns[vehicle] <= max(pick, turns[other])
