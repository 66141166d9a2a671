"""Fitting one move into a timed schedule, with every other move keeping its slot and its order."""

from yardplanner.engine.core.durations import end_of, key_time
from yardplanner.engine.core.jit import inner, kernel
from yardplanner.engine.core.score import move_cost, time_change_cost
from yardplanner.engine.core.state import EPSILON, NEVER, NONE, State
from yardplanner.engine.core.timing import headroom_of, retime, time_move

REACH = 16  # places in the block's list, either way


@kernel
def relocate(state: State, index: int, block: int, from_bay: float, to_bay: float) -> None:
    """Give a move another route, and a place by its old time in that block's list."""
    yard, move = state.yard, state.moves[index]
    key = key_time(yard, move, move.pick)
    old = state.blocks[move.block]
    _slide(state, move.block, move.position, old.length - 1)
    old.length -= 1
    position = 0
    for other in state.order[block, : state.blocks[block].length]:
        position += key_time(yard, state.moves[other], state.moves[other].pick) < key
    move.block, move.from_bay, move.to_bay = block, from_bay, to_bay
    state.order[block, state.blocks[block].length] = index
    _slide(state, block, state.blocks[block].length, position)
    state.blocks[block].length += 1
    retime(state)


@kernel
def reinsert(state: State, index: int) -> None:
    """Move a move that stays out of the zone to the cheapest place near its own."""
    move = state.moves[index]
    block, origin = move.block, move.position
    first = max(0, origin - REACH)
    last = min(state.blocks[block].length - 1, origin + REACH)
    has_far_link = move.far
    if move.follows != NONE and state.moves[move.follows].block == block:
        first = max(first, state.moves[move.follows].position + 1)
    follower = move.follower
    while follower != NONE:
        if state.moves[follower].block == block:
            last = min(last, state.moves[follower].position - 1)
        has_far_link |= state.moves[follower].far
        follower = state.moves[follower].next_follower

    others_end = 0.0
    for other in range(len(state.blocks)):
        if other != block:
            others_end = max(others_end, _last_end(state, other))
    best, best_cost = origin, _cost_from(state, block, first, others_end)
    at, listed = origin, state.order[block, : state.blocks[block].length]
    for position in range(first, last + 1):
        _slide(state, block, at, position)
        at = position
        passed = state.moves[state.order[block, max(0, position - 1)]]
        if position > first and passed.side != move.side:
            continue
        cost = _cost_from(state, block, first, others_end)
        if cost < best_cost - EPSILON and (
            not move.sea_change or headroom_of(state, block, listed) >= 0
        ):
            best, best_cost = position, cost
    _slide(state, block, at, best)
    if has_far_link and not retime(state):
        _slide(state, block, best, origin)
        retime(state)
    _cost_from(state, block, first, others_end)


@inner
def _slide(state: State, block: int, origin: int, position: int) -> None:
    order = state.order[block]
    moved, step = order[origin], 1 if position > origin else -1
    for place in range(origin, position, step):
        order[place] = order[place + step]
    order[position] = moved


@inner
def _last_end(state: State, block: int) -> float:
    length = state.blocks[block].length
    if length == 0:
        return -NEVER
    last = state.moves[state.order[block, length - 1]]
    return max(last.land_free, last.sea_free)


@inner
def _cost_from(state: State, block: int, first: int, others_end: float) -> float:
    """Time a list from a position on, and price that part. Sooner is better among equals."""
    cost = 0.0
    for position in range(first, state.blocks[block].length):
        time_move(state, block, position)
        move = state.moves[state.order[block, position]]
        cost += move_cost(state.yard, move) + 1e-7 * end_of(state.yard, move)
        cost += time_change_cost(state.yard, move, move.pick)
    return cost + state.yard.makespan_price * max(others_end, _last_end(state, block))
