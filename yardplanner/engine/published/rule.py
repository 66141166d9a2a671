"""`rule`: each truck goes to the block whose landside crane is free first, into its lowest bay."""

import numpy as np

from yardplanner.engine.core.cranes import LANDSIDE
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NEVER, NONE, Ints, State
from yardplanner.engine.core.timing import cranes_before, time_move
from yardplanner.engine.problem import Problem, slots_of
from yardplanner.engine.search import Search
from yardplanner.engine.slots.assign import (
    CLOSED_LEVEL,
    is_closed_then,
    lowest_bay,
    put,
    put_if_open,
)


def run_rule(problem: Problem, _: Search) -> State:
    return problem.served(rule_slots(problem))


def rule_slots(problem: Problem) -> Ints:
    # Where classes compete for bays, the rule can strand a container. Then it keeps each to the
    # group of bays that it has in a placement known to fit.
    state = problem.blank.copy()
    if not _follow_rule(state, problem.sequence, np.full_like(problem.level_slots, NONE)):
        state = problem.blank.copy()
        _follow_rule(state, problem.sequence, problem.level_slots)
    return slots_of(state)


@kernel
def _follow_rule(state: State, sequence: Ints, fallbacks: Ints) -> bool:
    """Play the landside cranes' work, and give each truck its slot as it comes, or the one that
    it has been told."""
    for index in sequence:
        move = state.moves[index]
        if move.block == NONE and move.announced_slot != NONE and state.yard.change_price:
            slot = state.slots[move.announced_slot]
            if not is_closed_then(state, move, slot.block, slot.bay):
                put_if_open(state, move, slot.block, slot.bay, fallbacks[index])
        if move.block == NONE:
            best_block, best_bay, first_free = NONE, NONE, NEVER
            for block in range(len(state.blocks)):
                free = cranes_before(state, block, state.blocks[block].length).land.free
                if free >= first_free:
                    continue
                bay, level = lowest_bay(state, move, block, fallbacks[index])
                free += NEVER / 2 if level > CLOSED_LEVEL / 2 else 0.0
                if bay != NONE and free < first_free:
                    best_block, best_bay, first_free = block, bay, free
            if best_block == NONE:
                return False
            put(state, move, best_block, best_bay)
        if move.side == LANDSIDE:
            position = state.blocks[move.block].length
            state.order[move.block, position] = index
            time_move(state, move.block, position)
            state.blocks[move.block].length += 1
    return True
