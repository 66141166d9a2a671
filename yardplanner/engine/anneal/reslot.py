"""Changes to the slots of inbound containers."""

from yardplanner.engine.anneal.scratch import Bench, set_step
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.rng import Dice, below, uniform
from yardplanner.engine.core.state import State
from yardplanner.engine.slots.assign import may_take


@inlined
def other_slot(state: State, bench: Bench, dice: Dice, index: int, block: int) -> int:
    move = state.moves[index]
    bays = state.yard.landside_bays
    bay = 1 + below(dice, bays)
    if move.announced // bays == block and uniform(dice) < 0.5:
        bay = 1 + move.announced % bays
    if state.bays[block, bay].room <= 0 or not may_take(state, move, block, bay):
        return 0
    gap = move.position
    if block != move.block:
        gap = _gap_at(state, block, move.release + state.yard.handle * (4 * uniform(dice) - 2))
    set_step(bench, 0, index, block, gap, float(bay))
    return 1


@inlined
def swap_slots(state: State, bench: Bench, one: int, two: int) -> int:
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
    elif abs(first.release - second.release) < 3 * state.yard.handle:
        gaps = second.position, first.position
    else:
        gaps = (
            _gap_at(state, second.block, first.release),
            _gap_at(state, first.block, second.release),
        )
    set_step(bench, 0, one, second.block, gaps[0], second.to_bay)
    set_step(bench, 1, two, first.block, gaps[1], first.to_bay)
    return 2


@inlined
def _gap_at(state: State, block: int, minute: float) -> int:
    """The gap in a list, which is about in order of time, where a truck at this minute belongs."""
    low, high = 0, state.blocks[block].length
    while low < high:
        middle = (low + high) >> 1
        if state.moves[state.order[block, middle]].land_free < minute + state.yard.handle:
            low = middle + 1
        else:
            high = middle
    return low
