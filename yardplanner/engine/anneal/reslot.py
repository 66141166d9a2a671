"""Changes to the slots of inbound containers."""

from yardplanner.engine.anneal.scratch import Scratch, set_step
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.rng import RngState, below, uniform
from yardplanner.engine.core.state import NONE, State
from yardplanner.engine.slots.assign import may_take


@inlined
def other_slot(state: State, scratch: Scratch, rng: RngState, index: int, block: int) -> int:
    move = state.moves[index]
    bay = 1 + below(rng, state.blocks[block].landside_bays)
    if move.announced_slot != NONE:
        announced = state.slots[move.announced_slot]
        if announced.block == block and uniform(rng) < 0.5:
            bay = announced.bay
    if state.bays[block, bay].room <= 0 or not may_take(state, move, block, bay):
        return 0
    gap = move.position
    if block != move.block:
        gap = _gap_at(state, block, move.release + state.yard.handle_min * (4 * uniform(rng) - 2))
    set_step(state, scratch, 0, index, block, gap, float(bay))
    return 1


@inlined
def swap_slots(state: State, scratch: Scratch, one: int, two: int) -> int:
    """Two containers take each other's slots, which leaves the stock as it was."""
    first, second = state.moves[one], state.moves[two]
    if not (
        may_take(state, first, second.block, int(second.to_bay))
        and may_take(state, second, first.block, int(first.to_bay))
    ):
        return 0
    if first.block == second.block:
        if first.to_bay == second.to_bay:
            return 0
        gaps = first.position, second.position
    elif abs(first.release - second.release) < 3 * state.yard.handle_min:
        gaps = second.position, first.position
    else:
        gaps = (
            _gap_at(state, second.block, first.release),
            _gap_at(state, first.block, second.release),
        )
    set_step(state, scratch, 0, one, second.block, gaps[0], second.to_bay)
    set_step(state, scratch, 1, two, first.block, gaps[1], first.to_bay)
    return 2


@inlined
def _gap_at(state: State, block: int, minute: float) -> int:
    """The gap in a list, which is about in order of time, where a truck at this minute belongs."""
    low, high = 0, state.blocks[block].length
    while low < high:
        middle = (low + high) >> 1
        if state.moves[state.order[block, middle]].land_free < minute + state.yard.handle_min:
            low = middle + 1
        else:
            high = middle
    return low
