"""Whether a proposed change keeps the rules, what it does to the stock, and making it."""

from yardplanner.engine.anneal.delta import block_of, place_of, step_of, takes_out, walk
from yardplanner.engine.anneal.scratch import Bench
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.score import stock_range
from yardplanner.engine.core.state import NEVER, NONE, State
from yardplanner.engine.core.timing import headroom_of
from yardplanner.engine.slots.assign import put, slot_of, take_back


@inlined
def keeps_order(state: State, bench: Bench, count: int) -> bool:
    """Whether each moved move stays behind the one it follows, and ahead of its followers."""
    for number in range(count):
        step = bench.steps[number]
        move = state.moves[step.move]
        rank = 8 * step.gap + number
        if move.follows != NONE and _rank(state, bench, count, move.follows, step.block, -1) > rank:
            return False
        follower = move.follower
        while follower != NONE:
            if _rank(state, bench, count, follower, step.block, 2**62) < rank:
                return False
            follower = state.moves[follower].next_follower
    return True


@inlined
def _rank(state: State, bench: Bench, count: int, index: int, block: int, elsewhere: int) -> int:
    """Where a move will be in a block's list, on a scale that fits all steps into one gap."""
    for number in range(count):
        step = bench.steps[number]
        if step.move == index:
            return 8 * step.gap + number if step.block == block else elsewhere
    move = state.moves[index]
    return 8 * move.position + 7 if move.block == block else elsewhere


@inlined
def slot_cost(state: State, bench: Bench, count: int) -> float:
    """The change in the imbalance, and in the price of slots other than those announced."""
    yard, cost = state.yard, 0.0
    for number in range(count):
        step = bench.steps[number]
        move = state.moves[step.move]
        if move.announced != NONE:
            was_kept = move.announced == slot_of(state, move.block, move.to_bay)
            is_kept = move.announced == slot_of(state, step.block, step.bay)
            cost += yard.change_price * (int(was_kept) - int(is_kept))
    step = bench.steps[0]
    move = state.moves[step.move]
    if count > 1 or (step.block == move.block and step.bay == move.to_bay):
        return cost  # more steps only ever exchange slots
    old, new = state.bays[move.block, int(move.to_bay)], state.bays[step.block, int(step.bay)]
    is_one_group = step.block == move.block and old.group == new.group
    for sign in (-1, 1):  # the ranges before, and after
        ranges = stock_range(state, move.block, old.group)
        if not is_one_group:
            ranges += stock_range(state, step.block, new.group)
        cost += sign * yard.imbalance_price * ranges
        old.stock += sign
        new.stock -= sign
    return cost


@inlined
def has_room(state: State, bench: Bench, count: int, crew: int) -> bool:
    """Whether the zone and the seaside bays hold. A look along the whole list is seldom needed:
    one step takes at most one place of the zone's known headroom."""
    block, turns, is_tight = bench.steps[0].block, 0, False
    for step in bench.steps[:count]:
        turns += state.moves[step.move].zone != 0
        is_tight |= state.moves[step.move].sea_change != 0
    for member in bench.crew[:crew]:
        if member.block == block:
            headroom = member.headroom - turns
            if is_tight or headroom < 0:
                length = state.blocks[block].length
                _spliced(state, bench, 0, 0, length)
                headroom = headroom_of(state, block, bench.line[:length])
            if headroom < 0:
                return False
            member.headroom = headroom
    return True


@inner
def commit(state: State, bench: Bench, count: int) -> None:
    walk(state, bench, NEVER, NEVER, True)
    first = 0
    while first < 2 * count:
        index, last, growth = block_of(bench.edits[first]), first, 0
        while block_of(bench.edits[last]) == index:
            growth += -1 if takes_out(bench.edits[last]) else 1
            last += 1
        block, final = state.blocks[index], bench.edits[last - 1]
        start = place_of(bench.edits[first])
        end = block.length if growth else place_of(final) + takes_out(final)
        for offset in range(_spliced(state, bench, first, start, end)):
            state.order[index, start + offset] = bench.line[offset]
            state.moves[bench.line[offset]].position = start + offset
        block.length += growth
        first = last
    for step in bench.steps[:count]:
        if step.move < state.yard.free_moves:
            move = state.moves[step.move]
            take_back(state, move)
            put(state, move, step.block, int(step.bay))


@inlined
def _spliced(state: State, bench: Bench, edit: int, start: int, end: int) -> int:
    """Write a stretch of a list, as the edits from this one on leave it, into the bench's line."""
    block, filled, position = block_of(bench.edits[edit]), 0, start
    while True:
        is_here = block_of(bench.edits[edit]) == block
        for kept in range(position, place_of(bench.edits[edit]) if is_here else end):
            bench.line[filled] = state.order[block, kept]
            filled += 1
        if not is_here:
            return filled
        position = place_of(bench.edits[edit])
        if takes_out(bench.edits[edit]):
            position += 1
        else:
            bench.line[filled] = bench.steps[step_of(bench.edits[edit])].move
            filled += 1
        edit += 1
