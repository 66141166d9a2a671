"""Whether a proposed change keeps the rules, what it does to the stock, and making it."""

from yardplanner.engine.anneal.delta import retimed_cost
from yardplanner.engine.anneal.scratch import Scratch
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.score import slot_of, stock_range
from yardplanner.engine.core.state import NEIGHBOURS, NEVER, NONE, State
from yardplanner.engine.core.timing import headroom_of
from yardplanner.engine.slots.assign import put, take_back


@inlined
def keeps_order(state: State, scratch: Scratch, count: int) -> bool:
    """Whether each moved move stays behind those that it follows, and ahead of its followers."""
    for number in range(count):
        index = scratch.steps[number].move
        move = state.moves[index]
        if _side_of_step(state, scratch, count, number, move.follows) > 0:
            return False
        follower = move.follower
        while follower != NONE:
            if _side_of_step(state, scratch, count, number, follower) < 0:
                return False
            follower = state.moves[follower].next_follower
        if state.yard.has_stacks:
            its = state.stacking[index]
            for place in range(NEIGHBOURS):
                if _side_of_step(state, scratch, count, number, its.before[place]) > 0:
                    return False
                if _side_of_step(state, scratch, count, number, its.after[place]) < 0:
                    return False
    return True


@inlined
def _side_of_step(state: State, scratch: Scratch, count: int, number: int, index: int) -> int:
    """Where the change leaves a move: ahead of a step's (−1), behind it (+1), or elsewhere (0)."""
    if index == NONE:
        return 0
    step, move = scratch.steps[number], state.moves[index]
    block, is_ahead = move.block, move.position < step.gap
    for its_number in range(count):
        other = scratch.steps[its_number]
        if other.move == index:
            block, is_ahead = other.block, (other.gap, its_number) < (step.gap, number)
    return 0 if block != step.block else -1 if is_ahead else 1


@inlined
def slot_cost(state: State, scratch: Scratch, count: int) -> float:
    """The change in the imbalance, and in the price of slots other than those announced."""
    yard, cost = state.yard, 0.0
    for number in range(count):
        step = scratch.steps[number]
        move = state.moves[step.move]
        if move.announced_slot != NONE:
            was_kept = move.announced_slot == slot_of(state, move.block, move.to_bay)
            is_kept = move.announced_slot == slot_of(state, step.block, step.bay)
            cost += yard.change_price * (int(was_kept) - int(is_kept))
    step = scratch.steps[0]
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
def has_room(state: State, scratch: Scratch, count: int, held: int) -> bool:
    """Whether the zone and the seaside bays hold. A look along the whole list is seldom needed:
    one step takes at most one place of the zone's known headroom."""
    block, turns, is_tight = scratch.steps[0].block, 0, False
    for step in scratch.steps[:count]:
        turns += state.moves[step.move].zone != 0
        is_tight |= state.moves[step.move].sea_change != 0
    for member in scratch.blocks[:held]:
        if member.block == block:
            headroom = member.headroom - turns
            if is_tight or headroom < 0:
                length = state.blocks[block].length
                _spliced(state, scratch, 0, 0, length)
                headroom = headroom_of(state, block, scratch.line[:length])
            if headroom < 0:
                return False
            member.headroom = headroom
    return True


@inner
def commit(state: State, scratch: Scratch, count: int) -> None:
    retimed_cost(state, scratch, NEVER, NEVER, True)
    edits, first = scratch.edits, 0
    while first < 2 * count:
        index, last, growth = edits[first].block, first, 0
        while edits[last].block == index:
            growth += -1 if edits[last].is_removal else 1
            last += 1
        block, start, final = state.blocks[index], edits[first].place, edits[last - 1]
        end = block.length if growth else final.place + final.is_removal
        for offset in range(_spliced(state, scratch, first, start, end)):
            state.order[index, start + offset] = scratch.line[offset]
            state.moves[scratch.line[offset]].position = start + offset
        block.length += growth
        first = last
    for step in scratch.steps[:count]:
        move = state.moves[step.move]
        move.not_before = step.not_before
        if step.move < state.yard.free_moves:
            take_back(state, move)
            put(state, move, step.block, int(step.bay))


@inlined
def _spliced(state: State, scratch: Scratch, first_edit: int, start: int, end: int) -> int:
    """Write a stretch of a list, as its edits leave it, into `line`. Returns its length."""
    block, length, position = scratch.edits[first_edit].block, 0, start
    for edit in scratch.edits[first_edit:]:
        for kept in range(position, edit.place if edit.block == block else end):
            scratch.line[length] = state.order[block, kept]
            length += 1
        if edit.block != block:
            break
        position = edit.place + edit.is_removal
        if not edit.is_removal:
            scratch.line[length] = scratch.steps[edit.step].move
            length += 1
    return length
