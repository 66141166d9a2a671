"""Giving free moves their slots. Pins, closures and bay rules are one thing here: `may_take`.

Where classes of container compete for bays, a greedy choice can leave one with no room. So each
move has a `fallback`: its slot in a placement that is known to fit. Keeping every move to the
group of bays of its fallback always works.
"""

from __future__ import annotations

from yardplanner.engine.core.durations import carry_time
from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.score import slot_of
from yardplanner.engine.core.state import NEVER, NONE, Ints, Record, State
from yardplanner.engine.core.timing import closed_for

CLOSED_LEVEL = 1e6  # a bay that is closed when a container would come counts as this much fuller


@inlined
def may_take(state: State, move: Record, block: int, bay: int) -> bool:
    """Whether a slot is open to a free move, if it has room."""
    is_its_block = move.pin == NONE or move.pin == block
    return is_its_block and state.bays[block, bay].takes & move.container_class != 0


@inlined
def put(state: State, move: Record, block: int, bay: int) -> None:
    move.block, move.to_bay = block, bay
    state.bays[block, bay].room -= 1
    state.bays[block, bay].stock += 1


@inlined
def take_back(state: State, move: Record) -> None:
    if move.block != NONE:
        bay = state.bays[move.block, int(move.to_bay)]
        bay.room += 1
        bay.stock -= 1
        move.block = NONE


@kernel
def assign(state: State, slots: Ints, fallbacks: Ints) -> None:
    """Put each free move in its slot, or failing that in the next one that can take it.

    Where that leaves a container with no room, all keep to the groups of their fallbacks.
    Changes `slots` to those given.
    """
    moves = state.moves[: len(slots)]
    for falls_back in (False, True):
        for move in moves:
            take_back(state, move)
        for block in state.blocks:
            block.full_for = 0
        # All that can have the slot they ask for get it before any other is found a place.
        for index, move in enumerate(moves):
            slot, fallback = state.slots[slots[index]], fallbacks[index] if falls_back else NONE
            put_if_open(state, move, slot.block, slot.bay, fallback)
        all_fit = True
        for index, move in enumerate(moves):
            if all_fit and move.block == NONE:
                fallback = fallbacks[index] if falls_back else NONE
                all_fit = _put_further(state, move, slots[index], fallback)
        if all_fit:
            break
    for index, move in enumerate(moves):
        slots[index] = slot_of(state, move.block, move.to_bay)


@inlined
def _is_open(state: State, move: Record, block: int, bay: int, fallback: int) -> bool:
    if state.bays[block, bay].room <= 0 or not may_take(state, move, block, bay):
        return False
    if fallback == NONE:
        return True
    slot = state.slots[fallback]
    return block == slot.block and state.bays[block, bay].group == state.bays[block, slot.bay].group


@inlined
def put_if_open(state: State, move: Record, block: int, bay: int, fallback: int) -> bool:
    is_open = _is_open(state, move, block, bay, fallback)
    if is_open:
        put(state, move, block, bay)
    return is_open


@inner
def _put_further(state: State, move: Record, wanted: int, fallback: int) -> bool:
    """Try the bays from the wanted one on, round its block, and then round the next blocks."""
    slot, blocks = state.slots[wanted], len(state.blocks)
    only_block = move.pin if fallback == NONE else state.slots[fallback].block
    for tried in range(blocks if only_block == NONE else 1):
        index = (slot.block + tried) % blocks if only_block == NONE else only_block
        block = state.blocks[index]
        if fallback == NONE and block.full_for & move.container_class:
            continue
        for step in range(block.landside_bays):
            bay = (slot.bay - 1 + step) % block.landside_bays + 1
            if put_if_open(state, move, index, bay, fallback):
                return True
        block.full_for |= move.container_class
    return False


@inlined
def is_closed_then(state: State, move: Record, block: int, bay: int) -> bool:
    pick = move.pick if move.pick < NEVER else move.ready
    drop = pick + carry_time(state.yard, move.from_bay, float(bay))
    return (
        len(state.stoppages) > 0
        and closed_for(state.stoppages, state.blocks[block], float(bay), drop) > 0
    )


@inner
def lowest_bay(state: State, move: Record, block: int, fallback: int) -> tuple[int, float]:
    """The bay with the least closing stock that can take a move, and its level."""
    lowest, least = NONE, NEVER
    for number in range(1, state.blocks[block].landside_bays + 1):
        bay = state.bays[block, number]
        level = float(bay.stock * bay.share)
        if level < least and _is_open(state, move, block, number, fallback):
            level += CLOSED_LEVEL * is_closed_then(state, move, block, number)
            if level < least:
                lowest, least = number, level
    return lowest, least


@kernel
def fill_in(state: State, slots: Ints) -> bool:
    """Put the free moves in their `slots`. One that has none, or cannot have it, takes the lowest
    bay of that block or else of the yard. Changes `slots` to match. Returns whether all fit."""
    for index, move in enumerate(state.moves[: len(slots)]):
        if slots[index] != NONE:
            slot = state.slots[slots[index]]
            if not is_closed_then(state, move, slot.block, slot.bay):
                put_if_open(state, move, slot.block, slot.bay, NONE)
    all_fit = True
    for index, move in enumerate(state.moves[: len(slots)]):
        if move.block != NONE:
            continue
        its_block = NONE if slots[index] == NONE else state.slots[slots[index]].block
        best_block, best_bay, best_level = NONE, NONE, NEVER
        for block in range(len(state.blocks)):
            bay, level = lowest_bay(state, move, block, NONE)
            if block == its_block and level < CLOSED_LEVEL / 2:
                level = -NEVER
            if level < best_level:
                best_block, best_bay, best_level = block, bay, level
        slots[index] = 0
        all_fit &= best_block != NONE
        if best_block != NONE:
            put(state, move, best_block, best_bay)
            slots[index] = slot_of(state, best_block, best_bay)
    return all_fit
