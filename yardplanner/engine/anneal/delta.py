"""The cost of a change, by re-timing only until the schedule falls back in step."""

from yardplanner.engine.anneal.prices import quay_cost
from yardplanner.engine.anneal.scratch import Scratch
from yardplanner.engine.core.durations import end_after
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.score import time_change_cost
from yardplanner.engine.core.state import NEVER, NONE, Record, Records, State, Yard
from yardplanner.engine.core.timing import (
    Cranes,
    advance,
    cranes_before,
    cranes_of,
    pick_if_next,
    record_times,
)


@inlined
def list_edits(state: State, scratch: Scratch, count: int) -> None:
    """Sorted by block and place. At one place insertions come first, in the order of the steps."""
    for number, step in enumerate(scratch.steps[:count]):
        move = state.moves[step.move]
        _sort_in(scratch.edits, 2 * number, step.block, step.gap, number, 0)
        _sort_in(scratch.edits, 2 * number + 1, move.block, move.position, number, 1)
    scratch.edits[2 * count].block = NONE


@inlined
def _sort_in(edits: Records, end: int, block: int, place: int, step: int, is_removal: int) -> None:
    while end and _goes_behind(edits[end - 1], block, place, is_removal):
        edits[end] = edits[end - 1]
        end -= 1
    edit = edits[end]
    edit.block, edit.place, edit.step, edit.is_removal = block, place, step, is_removal


@inlined
def _goes_behind(edit: Record, block: int, place: int, is_removal: int) -> bool:
    if edit.block != block:
        return edit.block > block
    return edit.place > place if edit.place != place else edit.is_removal > is_removal


@inlined
def search_cost(yard: Yard, move: Record, pick: float, to_bay: float) -> float:
    """What a move costs the search, but for a constant."""
    cost = move.price * (pick - move.ready)
    if move.deadline < NEVER:
        end = end_after(yard, pick, move.from_bay, to_bay)
        cost += move.deadline_price * max(0.0, end - move.deadline)
    if move.stops_quay < NEVER:
        cost += quay_cost(yard, move, pick)
    if yard.change_price:
        cost += time_change_cost(yard, move, pick)
    return cost


@inlined
def retimed_cost(
    state: State, scratch: Scratch, allowance: float, patience: float, commit: bool
) -> float:
    """The change in the moves' costs, or NEVER once it is clear that it exceeds `allowance`.

    It gives up when it is `patience` over, or at all over with both cranes behind and no edit
    left. Sets the blocks' `new_end`. With `commit` it stores the new times, not the new lists.
    """
    yard, moves, edits = state.yard, state.moves, scratch.edits
    change, next_edit = 0.0, 0
    while edits[next_edit].block != NONE:
        index, position = edits[next_edit].block, int(edits[next_edit].place)
        block, order = state.blocks[index], state.order[index]
        cranes = cranes_before(state, index, position)
        while True:
            edit = edits[next_edit]
            if edit.place == position and edit.block == index:
                step = scratch.steps[edit.step]
                move = moves[step.move]
                next_edit += 1
                if edit.is_removal:
                    position += 1
                    continue
                pick, cranes = advance(state, block, cranes, move, step.bay, step.not_before)
                change += search_cost(yard, move, pick, step.bay)
            elif position == block.length:
                for member in scratch.blocks:
                    if member.block == index:
                        member.new_end = max(cranes.land.free, cranes.sea.free)
                break
            else:
                move = moves[order[position]]
                pick, cranes = pick_if_next(state, block, cranes, move)
                if pick == move.pick and cranes == cranes_of(move):
                    break
                change += search_cost(yard, move, pick, move.to_bay)
                position += 1
            change -= search_cost(yard, move, move.pick, move.to_bay)
            if commit:
                record_times(move, pick, cranes)
            elif change > allowance and (
                change > allowance + patience
                or (edit.block == NONE and _is_behind(cranes, cranes_of(move)))
            ):
                return NEVER
    return change


@inlined
def _is_behind(new: Cranes, old: Cranes) -> bool:
    return (
        new.land.free >= old.land.free
        and new.sea.free >= old.sea.free
        and new.land.turn >= old.land.turn
        and new.sea.turn >= old.sea.turn
        and new.land.bay == old.land.bay
        and new.sea.bay == old.sea.bay
    )
