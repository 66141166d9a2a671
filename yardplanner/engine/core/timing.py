"""The earliest times of a list of moves. Nothing here knows the kinds of job."""

from typing import NamedTuple

from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.state import (
    ANYWHERE,
    LANDSIDE,
    NONE,
    Ints,
    Record,
    Records,
    State,
    Yard,
)


class Crane(NamedTuple):
    free: float
    bay: float
    turn: float  # never before `free`, so that cranes with the same future compare equal


class Cranes(NamedTuple):
    land: Crane
    sea: Crane


@inlined
def cranes_of(record: Record) -> Cranes:
    """The cranes after a move, or at the start of a block."""
    return Cranes(
        Crane(record.land_free, record.land_bay, record.land_turn),
        Crane(record.sea_free, record.sea_bay, record.sea_turn),
    )


@inlined
def cranes_before(state: State, block: int, position: int) -> Cranes:
    if position == 0:
        return cranes_of(state.blocks[block])
    return cranes_of(state.moves[state.order[block, position - 1]])


@inlined
def record_times(move: Record, pick: float, cranes: Cranes) -> None:
    move.pick = pick
    move.land_free, move.land_bay, move.land_turn = cranes.land
    move.sea_free, move.sea_bay, move.sea_turn = cranes.sea


@inlined
def carry_time(yard: Yard, from_bay: float, to_bay: float) -> float:
    """From the start of a pick to the start of its drop."""
    return yard.handle + yard.setup + yard.per_bay * abs(to_bay - from_bay)


@inlined
def end_of(yard: Yard, move: Record) -> float:
    return move.pick + carry_time(yard, move.from_bay, move.to_bay) + yard.handle


@inlined
def key_time(yard: Yard, move: Record, pick: float) -> float:
    """When a move has the zone, else when it starts. Sorted by this, a list keeps its times."""
    return pick + carry_time(yard, move.from_bay, move.to_bay) if move.zone > 0 else pick


@inlined
def advance(
    yard: Yard, outages: Records, block: Record, cranes: Cranes, move: Record, to_bay: float
) -> tuple[float, Cranes]:
    """Do one more move as early as the rules allow: its pick, and the cranes after it.

    A relay's second leg needs no rule of its own: its first leg had an earlier turn in the zone.
    """
    own, other = (cranes.land, cranes.sea) if move.crane == LANDSIDE else (cranes.sea, cranes.land)
    carry = carry_time(yard, move.from_bay, to_bay)
    to_zone = carry if move.zone > 0 else 0.0
    # Each move waits for the last one's times, so the sums keep those to the last addition.
    pick = max(move.release, own.free + (yard.setup + yard.per_bay * abs(move.from_bay - own.bay)))
    if move.zone:
        pick = max(pick, own.turn - to_zone)
    if block.first_outage < block.end_outage:
        pick = _after_outages(
            yard, outages[block.first_outage : block.end_outage], own, move, pick, carry
        )
    free = pick + (carry + yard.handle + move.hold)
    own = Crane(free, to_bay, max(own.turn, free))
    if move.zone:
        other = Crane(other.free, other.bay, max(other.turn, pick + (to_zone + yard.turn)))
    return pick, Cranes(own, other) if move.crane == LANDSIDE else Cranes(other, own)


@inner
def _after_outages(
    yard: Yard, outages: Records, own: Crane, move: Record, pick: float, carry: float
) -> float:
    for outage in outages:
        pick = _clear_of(yard, outage, own, move, pick, carry)
    return pick


@inlined
def _clear_of(
    yard: Yard, outage: Record, own: Crane, move: Record, pick: float, carry: float
) -> float:
    """The pick, put off until after an outage unless the crane can be standing still before it."""
    step_back = yard.setup + yard.per_bay * yard.to_edge
    still = pick + carry + yard.handle + (step_back if move.zone > 0 else 0.0)
    if outage.crane != move.crane or outage.end <= own.free or still <= outage.start + 1e-9:
        return pick
    free, bay = own.free, own.bay
    if free == ANYWHERE:
        bay = move.from_bay
    elif bay == yard.transfer_point:
        free += step_back
        bay += -yard.to_edge if move.crane == LANDSIDE else yard.to_edge
    return max(pick, max(free, outage.end) + yard.setup + yard.per_bay * abs(move.from_bay - bay))


@inlined
def time_move(state: State, block: int, position: int) -> None:
    """Set the times of the move at a position, from those of the move before it."""
    move = state.moves[state.order[block, position]]
    before = cranes_before(state, block, position)
    pick, cranes = advance(
        state.yard, state.outages, state.blocks[block], before, move, move.to_bay
    )
    record_times(move, pick, cranes)
    move.position = position


@inlined
def release_if_free(state: State, move: Record) -> bool:
    """Whether the move that this one follows is timed. If so, sets `release` from it."""
    if move.follows == NONE:
        return True
    followed = state.moves[move.follows]
    if move.far and followed.done:
        move.release = max(move.ready, end_of(state.yard, followed))
    return bool(followed.done)


@kernel
def retime(state: State) -> bool:
    """Set all times from the lists. False if some moves wait for each other."""
    left = 0
    for index in range(state.yard.open_moves):
        state.moves[index].done = False
    for block in state.blocks:
        block.filled = 0
        left += block.length
    while left:
        left_before = left
        for index, block in enumerate(state.blocks):
            while block.filled < block.length:
                move = state.moves[state.order[index, block.filled]]
                if not release_if_free(state, move):
                    break
                time_move(state, index, block.filled)
                move.done = True
                block.filled += 1
                left -= 1
        if left == left_before:
            return False
    return True


@kernel
def headroom_of(state: State, block: int, listed: Ints) -> int:
    """The least room that a list leaves in a block's zone; negative if it or a bay runs over."""
    room = least = state.yard.zone_capacity - state.blocks[block].waiting
    bay_ran_over = False
    for sign in (1, -1):  # the second pass puts the bays' room back
        for index in listed:
            move = state.moves[index]
            if move.sea_change:
                bay = state.bays[block, int(move.to_bay if move.sea_change > 0 else move.from_bay)]
                bay.room -= sign * move.sea_change
                bay_ran_over |= sign > 0 and bay.room < 0
            if sign > 0:
                room -= move.zone
                least = min(least, room)
    return -1 if bay_ran_over else least


@kernel
def sort_by_time(state: State) -> None:
    """Bring each timed list into the order of its key times, which changes none of them."""
    yard, moves = state.yard, state.moves
    for index, block in enumerate(state.blocks):
        order = state.order[index]
        first_change = block.length
        for position in range(1, block.length):
            moved = order[position]
            key = key_time(yard, moves[moved], moves[moved].pick)
            place = position
            while (
                place
                and key_time(yard, moves[order[place - 1]], moves[order[place - 1]].pick) > key
            ):
                order[place] = order[place - 1]
                place -= 1
                first_change = min(first_change, place)
            order[place] = moved
        for position in range(first_change, block.length):
            time_move(state, index, position)
