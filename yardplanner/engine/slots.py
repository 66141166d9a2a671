"""Giving free moves their slots. Pins, closures and bay rules are one thing here: `may_take`."""

from yardplanner.engine.jit import inlined, inner, kernel
from yardplanner.engine.state import NEVER, NONE, Ints, Record, State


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
def is_at_home(state: State, home: int, block: int, bay: int) -> bool:
    """Whether a slot is in the same group of bays as the slot `home`."""
    home_block, home_bay = divmod(home, state.yard.landside_bays)
    return (
        block == home_block
        and state.bays[block, bay].group == state.bays[block, home_bay + 1].group
    )


@kernel
def assign(state: State, slots: Ints, homes: Ints) -> None:
    """Put each free move in its slot, or failing that in the next one that can take it.

    Where that leaves a container with no room, all keep to the groups of `homes`, a placement
    known to fit. Changes `slots` to those given.
    """
    for at_home in (False, True):
        for index in range(len(slots)):
            take_back(state, state.moves[index])
        # All that can have their wish get it before any other is found a place.
        for reach in (1, len(state.blocks) * state.yard.landside_bays):
            placed = 0
            for index in range(len(slots)):
                move = state.moves[index]
                home = homes[index] if at_home else NONE
                if move.block != NONE or _put_from(state, move, slots[index], reach, home):
                    placed += 1
                elif reach > 1:
                    break
            if placed == len(slots):
                for index in range(len(slots)):
                    slots[index] = slot_of(
                        state, state.moves[index].block, state.moves[index].to_bay
                    )
                return


@inner
def _put_from(state: State, move: Record, wish: int, reach: int, home: int) -> bool:
    bays = state.yard.landside_bays
    block, bay = divmod(wish, bays)
    only_block = move.pin if home == NONE else home // bays
    if only_block != NONE:
        block, reach = only_block, min(reach, bays)
    for _ in range(reach):
        bay += 1
        has_room = state.bays[block, bay].room > 0 and may_take(state, move, block, bay)
        if has_room and (home == NONE or is_at_home(state, home, block, bay)):
            put(state, move, block, bay)
            return True
        if bay == bays:
            bay = 0
            if only_block == NONE:
                block = (block + 1) % len(state.blocks)
    return False


@inner
def lowest_bay(state: State, move: Record, block: int, home: int) -> int:
    """The bay with the least closing stock that can take a move, in the group of any `home`."""
    lowest, level = NONE, NEVER
    for number in range(1, state.yard.landside_bays + 1):
        bay = state.bays[block, number]
        is_open = bay.room > 0 and may_take(state, move, block, number)
        is_open &= home == NONE or is_at_home(state, home, block, number)
        if is_open and bay.stock * bay.share < level:
            lowest, level = number, bay.stock * bay.share
    return lowest


@kernel
def fill_in(state: State, slots: Ints) -> None:
    """Put the free moves in their `slots`. One that has none, or cannot have it, takes the lowest
    bay of that block or else of the yard. Changes `slots` to match."""
    bays = state.yard.landside_bays
    for index in range(len(slots)):
        pin = state.moves[index].pin
        if slots[index] != NONE and (pin == NONE or pin == slots[index] // bays):
            _put_from(state, state.moves[index], slots[index], 1, NONE)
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
        if best_block != NONE:
            put(state, move, best_block, best_bay)
            slots[index] = slot_of(state, best_block, best_bay)
