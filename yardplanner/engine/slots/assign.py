"""Giving free moves their slots. Pins, closures and bay rules are one thing here: `may_take`."""

from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.state import NEVER, NONE, Ints, Record, State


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


@inlined
def slot_of(state: State, block: int, bay: float) -> int:
    return block * state.yard.landside_bays + int(bay) - 1


@inlined
def _is_at_home(state: State, home: int, block: int, bay: int) -> bool:
    """Whether a slot is in the same group of bays as the slot `home`."""
    home_block, home_bay = divmod(home, state.yard.landside_bays)
    home_group = state.bays[home_block, home_bay + 1].group
    return block == home_block and state.bays[block, bay].group == home_group


@kernel
def assign(state: State, slots: Ints, homes: Ints) -> None:
    """Put each free move in its slot, or failing that in the next one that can take it.

    Where that leaves a container with no room, all keep to the groups of `homes`, a placement
    known to fit. Changes `slots` to those given.
    """
    moves, bays = state.moves[: len(slots)], state.yard.landside_bays
    for at_home in (False, True):
        for move in moves:
            take_back(state, move)
        for block in state.blocks:
            block.filled = 0
        # All that can have their wish get it before any other is found a place.
        for index, move in enumerate(moves):
            home = homes[index] if at_home else NONE
            put_if_open(state, move, slots[index] // bays, slots[index] % bays + 1, home)
        all_fit = True
        for index, move in enumerate(moves):
            if all_fit and move.block == NONE:
                all_fit = _put_further(state, move, slots[index], homes[index] if at_home else NONE)
        if all_fit:
            break
    for index, move in enumerate(moves):
        slots[index] = slot_of(state, move.block, move.to_bay)


@inlined
def _is_open(state: State, move: Record, block: int, bay: int, home: int) -> bool:
    if state.bays[block, bay].room <= 0 or not may_take(state, move, block, bay):
        return False
    return home == NONE or _is_at_home(state, home, block, bay)


@inlined
def put_if_open(state: State, move: Record, block: int, bay: int, home: int) -> bool:
    is_open = _is_open(state, move, block, bay, home)
    if is_open:
        put(state, move, block, bay)
    return is_open


@inner
def _put_further(state: State, move: Record, wish: int, home: int) -> bool:
    """Try the bays from the wished one on, round its block, and then round the next blocks.

    A block's `filled` gathers the classes that it has no room for, to pass it quickly."""
    bays, blocks = state.yard.landside_bays, len(state.blocks)
    only_block = move.pin if home == NONE else home // bays
    for tried in range(blocks if only_block == NONE else 1):
        block = (wish // bays + tried) % blocks if only_block == NONE else only_block
        if home == NONE and state.blocks[block].filled & move.container_class:
            continue
        for step in range(bays):
            if put_if_open(state, move, block, (wish + step) % bays + 1, home):
                return True
        state.blocks[block].filled |= move.container_class
    return False


@inner
def lowest_bay(state: State, move: Record, block: int, home: int) -> int:
    """The bay with the least closing stock that can take a move, in the group of any `home`."""
    lowest, level = NONE, NEVER
    for number in range(1, state.yard.landside_bays + 1):
        bay = state.bays[block, number]
        if bay.stock * bay.share < level and _is_open(state, move, block, number, home):
            lowest, level = number, bay.stock * bay.share
    return lowest


@kernel
def fill_in(state: State, slots: Ints) -> bool:
    """Put the free moves in their `slots`. One that has none, or cannot have it, takes the lowest
    bay of that block or else of the yard. Changes `slots` to match. Returns whether all fit."""
    bays, all_fit = state.yard.landside_bays, True
    for index in range(len(slots)):
        if slots[index] != NONE:
            put_if_open(
                state, state.moves[index], slots[index] // bays, slots[index] % bays + 1, NONE
            )
    for index in range(len(slots)):
        move = state.moves[index]
        if move.block != NONE:
            continue
        best_block, best_bay, best_level = NONE, NONE, NEVER
        for block in range(len(state.blocks)):
            bay = lowest_bay(state, move, block, NONE)
            if bay != NONE:
                level = state.bays[block, bay].stock * state.bays[block, bay].share
                level = -NEVER if block == slots[index] // bays else level
                if level < best_level:
                    best_block, best_bay, best_level = block, bay, level
        slots[index] = 0
        all_fit &= best_block != NONE
        if best_block != NONE:
            put(state, move, best_block, best_bay)
            slots[index] = slot_of(state, best_block, best_bay)
    return all_fit
