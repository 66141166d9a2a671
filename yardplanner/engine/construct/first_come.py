"""First come, first served: how the published methods turn slots into a schedule."""

from yardplanner.engine.core.cranes import LANDSIDE, SEASIDE
from yardplanner.engine.core.durations import key_time
from yardplanner.engine.core.jit import inlined, kernel
from yardplanner.engine.core.state import NONE, Ints, Record, State
from yardplanner.engine.core.timing import (
    Cranes,
    cranes_before,
    pick_if_next,
    record_times,
    release_if_free,
)


@kernel
def serve_in_order(state: State, sequence: Ints, queue: Ints) -> None:
    """Set the lists and the times. Each crane takes its moves in the order of `sequence`, and
    the zone goes to the crane that can be there first.

    `sequence` must be an order in which the jobs could be done one at a time. Then the first
    unfinished job can always go on, so nothing deadlocks. `queue` is scratch, one to a move.
    """
    for block in state.blocks:
        block.next_move[LANDSIDE] = block.next_move[SEASIDE] = NONE
        block.length = 0
        block.in_zone = block.waiting
    for place in range(len(sequence) - 1, -1, -1):
        move = state.moves[sequence[place]]
        move.done = False
        queue[sequence[place]] = state.blocks[move.block].next_move[move.side]
        state.blocks[move.block].next_move[move.side] = sequence[place]

    any_served = True
    while any_served:  # more than once only where a job is after one in another block
        any_served = False
        for index in range(len(state.blocks)):
            any_served |= _serve_block(state, index, queue)


@inlined
def _serve_block(state: State, index: int, queue: Ints) -> bool:
    """Go on with one block for as long as a crane can. Returns whether one could."""
    block = state.blocks[index]
    land, sea = block.next_move[LANDSIDE], block.next_move[SEASIDE]
    length, waiting = block.length, block.in_zone
    cranes = cranes_before(state, index, length)
    while True:
        # Moves that keep out of the zone are in no one's way, so each crane does those first.
        while _is_clear_of_zone(state, land):
            cranes = _serve(state, index, length, cranes, land)
            land, length = queue[land], length + 1
        while _is_clear_of_zone(state, sea):
            cranes = _serve(state, index, length, cranes, sea)
            sea, length = queue[sea], length + 1
        land_can, sea_can = (
            _can_start(state, block, land, waiting),
            _can_start(state, block, sea, waiting),
        )
        if land_can and sea_can:
            land_can = _turn(state, block, cranes, land) <= _turn(state, block, cranes, sea)
        elif not (land_can or sea_can):
            break
        served = land if land_can else sea
        cranes = _serve(state, index, length, cranes, served)
        length, waiting = length + 1, waiting + state.moves[served].zone
        land, sea = (queue[land], sea) if land_can else (land, queue[sea])
    any_served = length > block.length
    block.next_move[LANDSIDE], block.next_move[SEASIDE] = land, sea
    block.length, block.in_zone = length, waiting
    return any_served


@inlined
def _can_start(state: State, block: Record, index: int, waiting: int) -> bool:
    if index == NONE:
        return False
    move = state.moves[index]
    return waiting + move.zone <= block.zone_capacity and release_if_free(state, move)


@inlined
def _is_clear_of_zone(state: State, index: int) -> bool:
    return (
        index != NONE and not state.moves[index].zone and release_if_free(state, state.moves[index])
    )


@inlined
def _serve(state: State, block: int, position: int, cranes: Cranes, index: int) -> Cranes:
    move = state.moves[index]
    pick, cranes = pick_if_next(state, state.blocks[block], cranes, move)
    record_times(move, pick, cranes)
    move.position, move.done = position, True
    state.order[block, position] = index
    return cranes


@inlined
def _turn(state: State, block: Record, cranes: Cranes, index: int) -> float:
    move = state.moves[index]
    pick, _ = pick_if_next(state, block, cranes, move)
    return key_time(state.yard, move, pick)
