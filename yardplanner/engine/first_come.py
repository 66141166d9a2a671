"""First come, first served: how the published methods turn slots into a schedule."""

from yardplanner.engine.jit import inlined, kernel
from yardplanner.engine.state import LANDSIDE, NEVER, NONE, SEASIDE, Ints, State
from yardplanner.engine.timing import (
    advance,
    cranes_before,
    key_time,
    release_if_free,
    time_move,
)


@kernel
def serve_in_order(state: State, sequence: Ints, queue: Ints) -> None:
    """Set the lists and the times. Each crane takes its moves in the order of `sequence`, and
    the zone goes to the crane that can be there first.

    `sequence` must be an order in which the jobs could be done one at a time. Then the first
    unfinished job can always go on, so nothing deadlocks. `queue` is scratch, one to a move.
    """
    for block in state.blocks:
        block.cursor[LANDSIDE] = block.cursor[SEASIDE] = NONE
        block.length = 0
        block.filled = block.waiting
    for place in range(len(sequence) - 1, -1, -1):
        move = state.moves[sequence[place]]
        move.done = False
        queue[sequence[place]] = state.blocks[move.block].cursor[move.crane]
        state.blocks[move.block].cursor[move.crane] = sequence[place]

    any_served = True
    while any_served:  # more than once only where a job is after one in another block
        any_served = False
        for index, block in enumerate(state.blocks):
            while True:
                served = _next_served(state, index)
                if served == NONE:
                    break
                move = state.moves[served]
                state.order[index, block.length] = served
                time_move(state, index, block.length)
                move.done = any_served = True
                block.cursor[move.crane] = queue[served]
                block.length += 1
                block.filled += move.zone


@inlined
def _next_served(state: State, index: int) -> int:
    block = state.blocks[index]
    first, first_turn = NONE, NEVER
    for crane in (LANDSIDE, SEASIDE):
        head = block.cursor[crane]
        if head == NONE:
            continue
        move = state.moves[head]
        if not release_if_free(state, move) or block.filled + move.zone > state.yard.zone_capacity:
            continue
        if not move.zone:
            return head
        cranes = cranes_before(state, index, block.length)
        pick, _ = advance(state.yard, state.outages, block, cranes, move, move.to_bay)
        turn = key_time(state.yard, move, pick)
        if turn < first_turn:
            first, first_turn = head, turn
    return first
