"""Changes to the order of a block's list."""

from yardplanner.engine.anneal.scratch import MOST_STEPS, Scratch, set_step
from yardplanner.engine.core.durations import key_time, travel
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.rng import RngState, below, uniform
from yardplanner.engine.core.state import NEVER, NONE, Record, State
from yardplanner.engine.core.timing import cranes_before

BOTH_LEGS = 0.2  # how often two relays exchange both legs where one would do


@inlined
def shift(
    state: State, scratch: Scratch, rng: RngState, block: int, position: int, target: int
) -> int:
    """One move goes to another place in its list, and takes linked moves along if it must."""
    index = state.order[block, position]
    move = state.moves[index]
    direction = 1 if target > position else -1
    passed = state.moves[state.order[block, target]]
    if passed.side != move.side and passed.zone and move.zone and abs(target - position) < 4:
        gap = target + (direction > 0)  # another turn in the zone
    else:
        target = _same_crane(state, block, target, direction, move.side)
        if target == NONE:
            return 0
        gap = _in_time(state, move, block, target + (direction > 0))
    set_step(state, scratch, 0, index, block, gap, move.to_bay)
    return _drag_linked(state, scratch, rng, 1)


@inlined
def exchange(
    state: State, scratch: Scratch, rng: RngState, block: int, position: int, target: int
) -> int:
    """Two moves of one crane change places. Two relays may do so with both their legs."""
    one = state.order[block, position]
    move = state.moves[one]
    target = _same_crane(state, block, target, 1 if target > position else -1, move.side)
    if target == NONE:
        return 0
    two = state.order[block, target]
    other = state.moves[two]
    if move.zone != other.zone:
        target = _in_time(state, move, block, target)
        position = _in_time(state, other, block, position)
    set_step(state, scratch, 0, one, block, target, move.to_bay)
    set_step(state, scratch, 1, two, block, position, other.to_bay)
    count = 2
    one, two = move.other_leg, other.other_leg
    if move.zone == other.zone and one != NONE and two != NONE:
        first, second = state.moves[one], state.moves[two]
        crosses = (first.position - target) * move.zone < 0
        crosses |= (second.position - position) * move.zone < 0
        if crosses or uniform(rng) < BOTH_LEGS:
            set_step(state, scratch, 2, one, block, second.position, first.to_bay)
            set_step(state, scratch, 3, two, block, first.position, second.to_bay)
            count = 4
    return _drag_linked(state, scratch, rng, count)


@inlined
def other_time(state: State, scratch: Scratch, block: int, position: int) -> int:
    """A move stays in its place, and gives up waiting for its announced time, or takes it up."""
    index = state.order[block, position]
    move = state.moves[index]
    set_step(state, scratch, 0, index, block, position, move.to_bay)
    scratch.steps[0].not_before = 0.0 if move.not_before else move.announced_pick
    return int(move.announced_pick < NEVER)


@inner
def _drag_linked(state: State, scratch: Scratch, rng: RngState, count: int) -> int:
    """Where a step takes a move past one that it is linked to, add a step that takes that along."""
    number = 0
    while number < count < MOST_STEPS:
        step = scratch.steps[number]
        move = state.moves[step.move]
        number += 1
        is_later = step.gap > move.position
        count = _drag(state, scratch, rng, count, step, move.follower if is_later else move.follows)
        if state.yard.has_stacks:
            its = state.stacking[step.move]
            for neighbour in its.after if is_later else its.before:
                count = _drag(state, scratch, rng, count, step, neighbour)
    return count


@inlined
def _drag(
    state: State, scratch: Scratch, rng: RngState, count: int, step: Record, index: int
) -> int:
    for other in scratch.steps[:count]:
        index = NONE if other.move == index else index
    if index == NONE or count == MOST_STEPS:
        return count
    linked, is_later = state.moves[index], step.gap > state.moves[step.move].position
    if linked.block != step.block or (step.gap > linked.position) != is_later:
        return count
    gap = step.gap + (below(rng, 7) if is_later else -1 - below(rng, 6))
    gap = min(max(gap, 0), state.blocks[step.block].length)
    set_step(state, scratch, count, index, step.block, gap, linked.to_bay)
    return count + 1


@inlined
def _same_crane(state: State, block: int, position: int, direction: int, side: int) -> int:
    """The nearest position from this one on, in a direction, with a move of this crane."""
    while 0 <= position < state.blocks[block].length:
        if state.moves[state.order[block, position]].side == side:
            return position
        position += direction
    return NONE


@inner
def _in_time(state: State, move: Record, block: int, gap: int) -> int:
    """Of the gaps that give a move the same place in its crane's order, the one that gives the
    zone to the crane that is there first."""
    if not move.zone:
        return gap
    yard, order = state.yard, state.order[block]
    while gap and state.moves[order[gap - 1]].side != move.side:
        gap -= 1
    cranes = cranes_before(state, block, gap)
    own = cranes.sea if move.side else cranes.land
    pick = max(move.release, own.free + travel(yard, own.bay, move.from_bay))
    turn = key_time(yard, move, pick)
    for position in range(gap, state.blocks[block].length):
        other = state.moves[order[position]]
        is_first = key_time(yard, other, other.pick) < turn or order[position] == move.follows
        if other.side == move.side or (other.zone and not is_first):
            break
        if other.zone:
            gap = position + 1
    return gap
