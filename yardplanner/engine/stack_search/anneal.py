"""Simulated annealing on the choices and events of a few blocks that no other thread touches."""

import math

from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.rng import RngState, below, uniform
from yardplanner.engine.core.state import NEVER, NONE, Ints, Record, Records
from yardplanner.engine.stack_search.decode import decode
from yardplanner.engine.stack_search.events import (
    APART_MIN,
    insert,
    move_leg,
    remove,
    time_window,
    zone_holds,
)
from yardplanner.engine.stack_search.state import (
    BROKEN,
    DRAW,
    DRAW_TO_CLEAR,
    MOST_CHOICES,
    Stacking,
)

# Where each kind of try ends, among all tries.
OTHER_STACK, CLEAR_A_STACK, OTHER_TIME, OTHER_BLOCK = 0.45, 0.57, 0.75, 0.87


@kernel
def anneal_blocks(
    search: Stacking, blocks: Ints, tries: int, temperature: float, trial: Records, rng: RngState
) -> None:
    """`trial` is scratch for the steps of two sides."""
    for _ in range(tries):
        number = 2 * blocks[below(rng, len(blocks))] + below(rng, 2)
        side = search.sides[number]
        allowance, kind = -temperature * math.log(1.0 - uniform(rng)), uniform(rng)
        if not side.events:
            _other_reshuffle(search, number, allowance, trial, rng)
        elif kind < CLEAR_A_STACK:
            _other_choice(
                search, number, DRAW if kind < OTHER_STACK else DRAW_TO_CLEAR, allowance, trial, rng
            )
        elif kind < OTHER_TIME:
            _other_time(search, number, allowance, trial, rng)
        elif kind < OTHER_BLOCK:
            other = 2 * blocks[below(rng, len(blocks))] + (number & 1)
            _other_block(search, number, other, allowance, trial, rng)
        else:
            _other_reshuffle(search, number, allowance, trial, rng)


@kernel
def decode_all(search: Stacking, trial: Records, rng: RngState) -> None:
    for number in range(len(search.sides)):
        _is_taken(search, number, NONE, NEVER, trial, rng)


@kernel
def cost_with_leg_in(
    search: Stacking, index: int, target: int, trial: Records, rng: RngState
) -> float:
    """How much more the yard would cost with a leg pinned to a stack's row. Nothing is changed."""
    leg, stack = search.legs[index], search.stacks.stacks[target]
    own, pin_bay, pin_row = leg.crane, leg.pin_bay, leg.pin_row
    leg.pin_bay, leg.pin_row = int(stack.bay), stack.row
    move_leg(search, index, stack.crane, leg.minute)
    change = decode(search, own, trial[0], rng)[0] - search.sides[own].cost
    if stack.crane != own:
        change += decode(search, stack.crane, trial[0], rng)[0] - search.sides[stack.crane].cost
    move_leg(search, index, own, leg.minute)
    leg.pin_bay, leg.pin_row = pin_bay, pin_row
    return change


@inner
def _is_taken(
    search: Stacking, one: int, other: int, allowance: float, trial: Records, rng: RngState
) -> bool:
    """Decode one side or two as they now are, and keep the result if it costs little enough."""
    first, second = decode(search, one, trial[0], rng), (0.0, 0, NONE)
    change = first[0] - search.sides[one].cost
    if other != NONE:
        second = decode(search, other, trial[1], rng)
        change += second[0] - search.sides[other].cost
    if change > allowance:
        return False
    _keep(search, one, trial[0], first)
    if other != NONE:
        _keep(search, other, trial[1], second)
    return True


@inlined
def _keep(search: Stacking, number: int, steps: Records, decoded: tuple[float, int, int]) -> None:
    """What was mended or drawn in decoding becomes the choice."""
    side = search.sides[number]
    side.cost, side.steps, side.stuck_leg = decoded
    for place in range(side.steps):
        step = steps[place]
        search.steps[number, place] = step
        if step.to_stack != NONE and step.nth < MOST_CHOICES:
            choice = search.choices[step.container, step.nth]
            choice.stack, choice.mode = step.to_stack, step.mode


@inlined
def _a_drop(search: Stacking, number: int, rng: RngState) -> int:
    """One of a side's steps that has a choice, more often one with much to gain; or NONE."""
    best, most = NONE, -NEVER
    for _ in range((1 + below(rng, 8)) * (search.sides[number].steps > 0)):
        place = below(rng, search.sides[number].steps)
        step = search.steps[number, place]
        if step.to_stack != NONE and step.nth < MOST_CHOICES and step.regret > most:
            best, most = place, step.regret
    return best


@inlined
def _other_choice(
    search: Stacking, number: int, mode: int, allowance: float, trial: Records, rng: RngState
) -> None:
    place = _a_drop(search, number, rng)
    if place == NONE:
        return
    step = search.steps[number, place]
    choice = search.choices[step.container, step.nth]
    was, choice.mode = choice.mode, mode
    if not _is_taken(search, number, NONE, allowance, trial, rng) or choice.mode == mode:
        choice.mode = was


@inlined
def _other_time(
    search: Stacking, number: int, allowance: float, trial: Records, rng: RngState
) -> None:
    """Mostly for a relay, which can wait until a stack is ready for it."""
    side = search.sides[number]
    is_broken = side.cost >= BROKEN
    index = search.events[number, below(rng, side.events)].leg
    if is_broken and uniform(rng) < 0.5:
        index = side.stuck_leg
    if index == NONE:
        return
    leg = search.legs[index]
    first = last = index
    if leg.other_leg != NONE and uniform(rng) < 0.6:
        first, last = (index, leg.other_leg) if leg.zone > 0 else (leg.other_leg, index)
    earliest, latest = time_window(search, first, last)
    reach = (4.0 if not (leg.zone or is_broken) else search.stacks.horizon_min) * uniform(rng) ** 2
    minute = min(max(leg.minute + reach * (2 * uniform(rng) - 1), earliest + uniform(rng)), latest)
    if minute < earliest:
        return
    one, two = search.legs[first], search.legs[last]
    was, other = (one.minute, two.minute), two.crane if first != last else NONE
    move_leg(search, last, two.crane, minute + APART_MIN)
    move_leg(search, first, one.crane, minute)
    is_possible = not leg.zone or zone_holds(search, number >> 1)
    if not (is_possible and _is_taken(search, one.crane, other, allowance, trial, rng)):
        move_leg(search, last, two.crane, was[1])
        move_leg(search, first, one.crane, was[0])


@inlined
def _other_block(
    search: Stacking, number: int, other: int, allowance: float, trial: Records, rng: RngState
) -> None:
    place, side = _a_drop(search, number, rng), search.sides[number]
    index = (
        side.stuck_leg if side.cost >= BROKEN or place == NONE else search.steps[number, place].leg
    )
    if index == NONE or other == number or search.sides[other].events == search.events.shape[1]:
        return
    leg = search.legs[index]
    if not leg.may_change_block:
        return
    move_leg(search, index, other, leg.minute)
    crowding = _change_side(search, leg, number, other)
    if not _is_taken(search, number, other, allowance - crowding, trial, rng):
        move_leg(search, index, number, leg.minute)
        _change_side(search, leg, other, number)


@inlined
def _change_side(search: Stacking, leg: Record, old: int, new: int) -> float:
    """Count a container for another side. Returns what that costs in crowding."""
    left, taken = search.sides[old], search.sides[new]
    left.spare += leg.places
    cost = (
        search.prices.scarcity * leg.places * (1 / max(1.0, taken.spare) - 1 / max(1.0, left.spare))
    )
    taken.spare -= leg.places
    if leg.vessel != NONE:
        shares, one = search.shares[leg.vessel], search.share_of_one[leg.vessel]
        shares[old >> 1] -= one
        cost += search.prices.crowding * (shares[new >> 1] - shares[old >> 1])
        shares[new >> 1] += one
    return cost


@inlined
def _other_reshuffle(
    search: Stacking, number: int, allowance: float, trial: Records, rng: RngState
) -> None:
    """Drop a reshuffle that no job forces, add one, or make a forced one sooner."""
    side, stacks = search.sides[number], search.stacks
    event = search.events[number, below(rng, side.events)]
    minute, item = event.minute, event.item
    if not side.events or uniform(rng) < 0.2:
        minute = search.start_min + (search.finish_min - search.start_min) * uniform(rng)
    elif event.leg == NONE:
        remove(search, number, minute, NONE, item)
        if not _is_taken(search, number, NONE, allowance + 1e-9, trial, rng):
            insert(search, number, minute, NONE, item)
        return
    if side.events == search.events.shape[1]:
        return
    minute -= APART_MIN * (1 + uniform(rng))
    if side.steps and uniform(rng) < 0.5:
        step = search.steps[number, below(rng, side.steps)]
        item = step.container if step.leg == NONE else NONE
        minute = min(minute, step.pick - APART_MIN - stacks.horizon_min * uniform(rng) ** 3)
    else:
        first, item = stacks.first_stack[number], NONE
        for _ in range(4):
            top = stacks.stacks[first + below(rng, stacks.first_stack[number + 1] - first)].top
            while top != NONE and (item == NONE or uniform(rng) < 0.5):
                is_in_the_way = stacks.containers[top].key > stacks.containers[top].soonest
                item = top if is_in_the_way or side.cost >= BROKEN else item
                top = stacks.containers[top].below
    if item == NONE:
        return
    insert(search, number, minute, NONE, item)
    # One that gains nothing would only fill the list, unless it may be a step towards room.
    allowance = allowance if side.cost >= BROKEN else -1e-6
    if not _is_taken(search, number, NONE, allowance, trial, rng):
        remove(search, number, minute, NONE, item)
