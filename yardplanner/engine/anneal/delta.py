"""The cost of a change, by re-timing only until the schedule falls back in step."""

import numpy as np

from yardplanner.engine.anneal.scratch import Bench
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import NEVER, Record, State, Yard
from yardplanner.engine.core.timing import (
    Cranes,
    advance,
    carry_time,
    cranes_before,
    cranes_of,
    record_times,
)

# An edit is one integer that sorts as a walk meets it: block, place, put in before take out, step.
_PLACE, _BLOCK = 8, 40
_TAKE_OUT = 16


@inlined
def list_edits(state: State, bench: Bench, count: int) -> None:
    edits = bench.edits
    for filled in range(2 * count):
        number = filled >> 1
        step = bench.steps[number]
        if filled & 1:
            move = state.moves[step.move]
            edit = np.int64(move.block) << _BLOCK | np.int64(move.position) << _PLACE | _TAKE_OUT
        else:
            edit = step.block << _BLOCK | step.gap << _PLACE
        edit |= number
        place = filled
        while place and edits[place - 1] > edit:
            edits[place] = edits[place - 1]
            place -= 1
        edits[place] = edit
    edits[2 * count] = -1


@inlined
def block_of(edit: int) -> int:
    return edit >> _BLOCK


@inlined
def place_of(edit: int) -> int:
    return edit >> _PLACE & (1 << _BLOCK - _PLACE) - 1


@inlined
def step_of(edit: int) -> int:
    return edit & _TAKE_OUT - 1


@inlined
def takes_out(edit: int) -> bool:
    return edit & _TAKE_OUT != 0


@inlined
def search_cost(yard: Yard, move: Record, pick: float, to_bay: float) -> float:
    """What a move costs the search, but for a constant."""
    cost = move.price * (pick - move.ready)
    if move.hinge < NEVER:
        end = pick + carry_time(yard, move.from_bay, to_bay) + yard.handle
        cost += move.hinge_price * max(0.0, end - move.hinge)
    return cost


@inlined
def walk(state: State, bench: Bench, allowance: float, patience: float, commit: bool) -> float:
    """The change in the moves' costs, or NEVER once it is clear that it exceeds `allowance`.

    It gives up when it is `patience` over, or at all over with both cranes behind and no edit
    left. Sets the crew's `new_end`. With `commit` it stores the new times, not the new lists.
    """
    yard, moves, edits = state.yard, state.moves, bench.edits
    change, next_edit = 0.0, 0
    while edits[next_edit] >= 0:
        index, position = block_of(edits[next_edit]), place_of(edits[next_edit])
        block, order = state.blocks[index], state.order[index]
        cranes = cranes_before(state, index, position)
        while True:
            edit = edits[next_edit]
            if edit >> _PLACE == index << _BLOCK - _PLACE | position:
                step = bench.steps[step_of(edit)]
                move = moves[step.move]
                next_edit += 1
                if takes_out(edit):
                    position += 1
                    continue
                pick, cranes = advance(yard, state.outages, block, cranes, move, step.bay)
                change += search_cost(yard, move, pick, step.bay)
            elif position == block.length:
                for member in bench.crew:
                    if member.block == index:
                        member.new_end = max(cranes.land.free, cranes.sea.free)
                break
            else:
                move = moves[order[position]]
                pick, cranes = advance(yard, state.outages, block, cranes, move, move.to_bay)
                if pick == move.pick and cranes == cranes_of(move):
                    break
                change += search_cost(yard, move, pick, move.to_bay)
                position += 1
            change -= search_cost(yard, move, move.pick, move.to_bay)
            if commit:
                record_times(move, pick, cranes)
            elif change > allowance and (
                change > allowance + patience or (edit < 0 and _is_behind(cranes, cranes_of(move)))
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
