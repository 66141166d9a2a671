"""The earliest times of a list of moves. Nothing here knows the kinds of job."""

from typing import NamedTuple

from yardplanner.engine.core.cranes import LANDSIDE, is_past
from yardplanner.engine.core.durations import carry_time, end_after, end_of, key_time, travel
from yardplanner.engine.core.jit import inlined, inner, kernel, shared
from yardplanner.engine.core.state import (
    ANYWHERE,
    NEVER,
    NONE,
    WHOLE_BLOCK,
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


class Trip(NamedTuple):
    """What outages and closures need to know of a move."""

    side: int
    zone: int
    minds_closures: bool
    from_bay: float
    to_bay: float


@inlined
def trip_of(move: Record, to_bay: float) -> Trip:
    # Adding 0 widens the integers, so that every trip has one type.
    return Trip(move.side + 0, move.zone + 0, move.minds_closures, move.from_bay, to_bay)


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
def advance(
    state: State, block: Record, cranes: Cranes, move: Record, to_bay: float, not_before: float
) -> tuple[float, Cranes]:
    """Do one more move as early as the rules allow: its pick, and the cranes after it.

    A relay's second leg needs no rule of its own: its first leg had an earlier turn in the zone.
    """
    yard = state.yard
    own, other = (cranes.land, cranes.sea) if move.side == LANDSIDE else (cranes.sea, cranes.land)
    carry = carry_time(yard, move.from_bay, to_bay)
    to_zone = carry if move.zone > 0 else 0.0
    # Each move waits for the last one's times, so the sums keep those to the last addition.
    pick = max(max(move.release, not_before), own.free + travel(yard, own.bay, move.from_bay))
    if move.zone:
        pick = max(pick, own.turn - to_zone)
    if block.first_stoppage < block.end_stoppage:
        pick = after_stoppages(yard, state.stoppages, block, own, trip_of(move, to_bay), pick)
    free = pick + (carry + yard.handle_min + move.hold)
    own = Crane(free, to_bay, max(own.turn, free))
    if move.zone:
        other = Crane(other.free, other.bay, max(other.turn, pick + (to_zone + block.turn)))
    return pick, Cranes(own, other) if move.side == LANDSIDE else Cranes(other, own)


@inlined
def pick_if_next(state: State, block: Record, cranes: Cranes, move: Record) -> tuple[float, Cranes]:
    """`advance`, for a move as it stands."""
    return advance(state, block, cranes, move, move.to_bay, move.not_before)


@inner
def after_stoppages(
    yard: Yard, stoppages: Records, block: Record, own: Crane, trip: Trip, pick: float
) -> float:
    """The pick, put off past the outages of its crane and the closures of its target."""
    carry, before = carry_time(yard, trip.from_bay, trip.to_bay), pick - 1
    while pick > before:  # waiting for one can run into another
        before, lane = pick, block.lane[trip.side]
        for stoppage in stoppages[block.first_stoppage : block.end_stoppage]:
            if stoppage.side == trip.side and _holds_up(yard, stoppage, block, own, trip, pick):
                if stoppage.is_cleared:
                    there = at_its_lane(yard, block, own, trip.side, stoppage.start)
                    own, before = Crane(max(there, stoppage.end), lane, own.turn), -NEVER
                pick = max(pick, _after_outage(yard, stoppage, block, own, trip))
            elif trip.minds_closures and _shuts(stoppage, trip.to_bay, pick + carry):
                pick = stoppage.end - carry
    return pick


@inlined
def _holds_up(
    yard: Yard, outage: Record, block: Record, own: Crane, trip: Trip, pick: float
) -> bool:
    """A move is made before an outage only if the crane can then be standing still in time."""
    end = end_after(yard, pick, trip.from_bay, trip.to_bay)
    still, _ = _standing(yard, block, trip.side, end, trip.to_bay)
    return bool(outage.end > own.free and still > outage.start + 1e-9)


@inlined
def _after_outage(yard: Yard, outage: Record, block: Record, own: Crane, trip: Trip) -> float:
    free, bay = _standing(yard, block, trip.side, own.free, own.bay)
    if own.free == ANYWHERE:
        bay = trip.from_bay
    return float(max(free, outage.end) + travel(yard, bay, trip.from_bay))


@shared
def _standing(yard: Yard, block: Record, side: int, free: float, bay: float) -> tuple[float, float]:
    """From when and where a crane can stand still, out of the way of any twin."""
    edge = block.edge[side]
    if block.cranes == 2 and is_past(side, bay, edge):
        return free + travel(yard, bay, edge), edge
    return free, bay


@shared
def at_its_lane(yard: Yard, block: Record, own: Crane, side: int, cleared_from: float) -> float:
    """By when a crane that is cleared away is there, from wherever on its side it stands."""
    still, _ = _standing(yard, block, side, own.free, own.bay)
    return max(still, cleared_from) + travel(yard, block.edge[side], block.lane[side])


@inlined
def _shuts(stoppage: Record, bay: float, drop: float) -> bool:
    # With a margin, so that rounding a plan's times cannot take a drop into the period.
    is_then = stoppage.start - 1e-6 <= drop < stoppage.end - 1e-9
    return stoppage.side == NONE and is_then and stoppage.bay in (WHOLE_BLOCK, int(bay))


@inner
def closed_for(stoppages: Records, block: Record, bay: float, drop: float) -> float:
    """How long a drop that could start at this minute would have to wait for a closure to end."""
    reopens = drop
    for stoppage in stoppages[block.first_stoppage : block.end_stoppage]:
        if _shuts(stoppage, bay, reopens):
            reopens = stoppage.end
    return reopens - drop


@inlined
def time_move(state: State, block: int, position: int) -> None:
    """Set the times of the move at a position, from those of the move before it."""
    move = state.moves[state.order[block, position]]
    before = cranes_before(state, block, position)
    pick, cranes = pick_if_next(state, state.blocks[block], before, move)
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
        block.timed = 0
        left += block.length
    while left:
        left_before = left
        for index, block in enumerate(state.blocks):
            while block.timed < block.length:
                move = state.moves[state.order[index, block.timed]]
                if not release_if_free(state, move):
                    break
                time_move(state, index, block.timed)
                move.done = True
                block.timed += 1
                left -= 1
        if left == left_before:
            return False
    return True


@kernel
def headroom_of(state: State, block: int, listed: Ints) -> int:
    """The least room that a list leaves in a block's zone; negative if it or a bay runs over."""
    room = least = state.blocks[block].zone_capacity - state.blocks[block].waiting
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
