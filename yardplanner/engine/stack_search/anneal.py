"""Simulated annealing on the choices and events of a few blocks that no other thread touches."""

import math

from yardplanner.engine.core.cranes import block_of, owner_of, twin_of
from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.rng import RngState, below, uniform
from yardplanner.engine.core.state import NEVER, NONE, RELAY_PATIENCE_MIN, Ints, Record
from yardplanner.engine.stack_search.costs import outage_wait
from yardplanner.engine.stack_search.decode import change_in_cost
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
    MOST_NOTED,
    Stacking,
    Trial,
)
from yardplanner.engine.stacks.ahead import cost_ahead
from yardplanner.engine.stacks.exposure import around
from yardplanner.engine.stacks.state import is_blocker

# Where each kind of try ends, among all tries.
OTHER_STACK, CLEAR_A_STACK, OTHER_TIME, OTHER_BLOCK = 0.45, 0.57, 0.75, 0.87

Trials = tuple[Trial, Trial]  # a change may touch two sides


@kernel
def anneal_blocks(
    search: Stacking, blocks: Ints, tries: int, temperature: float, trials: Trials
) -> None:
    rng = trials[0].rng
    for _ in range(tries):
        block = blocks[below(rng, len(blocks))]
        crane = owner_of(search.blocks[block], block, below(rng, 2))
        side = search.sides[crane]
        allowance, kind = -temperature * math.log(1.0 - uniform(rng)), uniform(rng)
        if not side.events:
            _other_reshuffle(search, crane, allowance, trials)
        elif kind < CLEAR_A_STACK:
            _other_choice(
                search, crane, DRAW if kind < OTHER_STACK else DRAW_TO_CLEAR, allowance, trials
            )
        elif kind < OTHER_TIME:
            _other_time(search, crane, allowance, trials)
        elif kind < OTHER_BLOCK:
            _other_block(search, crane, blocks[below(rng, len(blocks))], allowance, trials)
        else:
            _other_reshuffle(search, crane, allowance, trials)


@kernel
def decode_all(search: Stacking, trials: Trials) -> None:
    for crane in range(len(search.sides)):
        _is_taken(search, crane, NONE, NEVER, trials)


@inner
def _is_taken(search: Stacking, one: int, other: int, allowance: float, trials: Trials) -> bool:
    """Decode one side or two as they now are, and keep the result if it costs little enough."""
    change = change_in_cost(search, one, trials[0])
    if other != NONE:
        change += change_in_cost(search, other, trials[1])
    if change > allowance:
        return False
    _keep(search, trials[0])
    if other != NONE:
        _keep(search, trials[1])
    return True


@inlined
def _keep(search: Stacking, trial: Trial) -> None:
    """What was repaired or drawn in decoding becomes the choice."""
    totals = trial.totals[0]
    side = search.sides[totals.crane]
    side.cost, side.steps, side.stuck_leg = totals.cost, totals.steps, totals.stuck_leg
    for noted in range(MOST_NOTED):
        side.exposed[noted] = totals.exposed[noted]
    for place in range(side.steps):
        step = trial.steps[place]
        for noted in range(MOST_NOTED):
            if totals.exposed[noted] != NONE and step.to_stack != NONE:
                is_near = step.to_stack in around(search.stacks, totals.exposed_in[noted])
                step.regret += search.prices.exposed * is_near
        search.steps[totals.crane, place] = step
        if step.to_stack != NONE and step.nth < MOST_CHOICES:
            choice = search.choices[step.container, step.nth]
            choice.stack, choice.mode = step.chosen, step.mode


@inlined
def _a_drop(search: Stacking, crane: int, rng: RngState) -> int:
    """One of a side's steps that has a choice, more often one with much to gain; or NONE."""
    best, most = NONE, -NEVER
    for _ in range((1 + below(rng, 8)) * (search.sides[crane].steps > 0)):
        place = below(rng, search.sides[crane].steps)
        step = search.steps[crane, place]
        if step.to_stack != NONE and step.nth < MOST_CHOICES and step.regret > most:
            best, most = place, step.regret
    return best


@inlined
def _other_choice(
    search: Stacking, crane: int, mode: int, allowance: float, trials: Trials
) -> None:
    place = _a_drop(search, crane, trials[0].rng)
    if place == NONE:
        return
    step = search.steps[crane, place]
    choice = search.choices[step.container, step.nth]
    was, choice.mode = choice.mode, mode
    if not _is_taken(search, crane, NONE, allowance, trials) or choice.mode == mode:
        choice.mode = was


@inlined
def _other_time(search: Stacking, crane: int, allowance: float, trials: Trials) -> None:
    """Mostly for a relay, which can wait until a stack is ready for it."""
    side, rng = search.sides[crane], trials[0].rng
    is_broken = side.cost >= BROKEN
    index = search.events[crane, below(rng, side.events)].leg
    if is_broken and uniform(rng) < 0.5:
        index = side.stuck_leg
    if index == NONE:
        return
    leg = search.legs[index]
    first = last = index
    if leg.other_leg != NONE and uniform(rng) < 0.6:
        first, last = (index, leg.other_leg) if leg.zone > 0 else (leg.other_leg, index)
    earliest, latest = time_window(search, first, last)
    reach = 1.5 * RELAY_PATIENCE_MIN * uniform(rng) if leg.zone else 4.0 * uniform(rng) ** 2
    if is_broken:
        reach = search.stacks.horizon_min * uniform(rng) ** 2
    minute = min(max(leg.minute + reach * (2 * uniform(rng) - 1), earliest + uniform(rng)), latest)
    if minute < earliest or (leg.zone and _is_either_crane_out(search, crane, minute)):
        return
    one, two = search.legs[first], search.legs[last]
    other = search.legs[leg.other_leg].crane if leg.other_leg != NONE else NONE
    last_was = move_leg(search, last, two.crane, minute + APART_MIN, NONE)
    first_was = move_leg(search, first, one.crane, minute, NONE)
    is_possible = not leg.zone or zone_holds(search, block_of(crane))
    if not (is_possible and _is_taken(search, leg.crane, other, allowance, trials)):
        move_leg(search, first, *first_was)
        move_leg(search, last, *last_was)


@inlined
def _is_either_crane_out(search: Stacking, crane: int, minute: float) -> bool:
    return outage_wait(search, crane, minute) + outage_wait(search, twin_of(crane), minute) > 0


@inlined
def _other_block(
    search: Stacking, crane: int, block: int, allowance: float, trials: Trials
) -> None:
    place, side = _a_drop(search, crane, trials[0].rng), search.sides[crane]
    index = (
        side.stuck_leg if side.cost >= BROKEN or place == NONE else search.steps[crane, place].leg
    )
    leg = search.legs[index]
    other = owner_of(search.blocks[block], block, leg.side)
    if index == NONE or other == crane or search.sides[other].events == search.events.shape[1]:
        return
    if not leg.may_change_block:
        return
    was = move_leg(search, index, other, leg.minute, NONE)
    crowding = _change_side(search, leg, crane, other)
    if not _is_taken(search, crane, other, allowance - crowding, trials):
        move_leg(search, index, *was)
        _change_side(search, leg, other, crane)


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
        shares[block_of(old)] -= one
        cost += search.prices.crowding * (shares[block_of(new)] - shares[block_of(old)])
        shares[block_of(new)] += one
    return cost


@inlined
def _other_reshuffle(search: Stacking, crane: int, allowance: float, trials: Trials) -> None:
    """Drop a reshuffle that no job forces, add one, or make a forced one sooner."""
    side, rng = search.sides[crane], trials[0].rng
    event = search.events[crane, below(rng, side.events)]
    minute, item = event.minute, event.item
    if not side.events or uniform(rng) < 0.2:
        minute = search.start_min + (search.finish_min - search.start_min) * uniform(rng)
    elif event.leg == NONE:
        place = remove(search, crane, minute, NONE, item)
        if not _is_taken(search, crane, NONE, allowance + 1e-9, trials):
            insert(search, crane, minute, NONE, item, place)
        return
    if side.events == search.events.shape[1]:
        return
    minute, item = _worth_moving(search, crane, minute - APART_MIN * (1 + uniform(rng)), rng)
    if item == NONE:
        return
    insert(search, crane, minute, NONE, item, NONE)
    # One that gains nothing would only fill the list, unless it may be a step towards room.
    allowance = allowance if side.cost >= BROKEN else -1e-6
    if not _is_taken(search, crane, NONE, allowance, trials):
        remove(search, crane, minute, NONE, item)


@inlined
def _worth_moving(search: Stacking, crane: int, minute: float, rng: RngState) -> tuple[float, int]:
    """An item, or NONE, that it may pay to reshuffle; and when, at about this minute if it can."""
    side, stacks = search.sides[crane], search.stacks
    exposed = side.exposed[below(rng, MOST_NOTED)]
    if exposed != NONE and search.prices.exposed and uniform(rng) < 0.5:
        return search.finish_min - (search.finish_min - minute) * uniform(rng), int(exposed)
    if side.steps and uniform(rng) < 0.5:
        step = search.steps[crane, below(rng, side.steps)]
        sooner = step.pick - APART_MIN - stacks.horizon_min * uniform(rng) ** 3
        return min(minute, sooner), step.container if step.leg == NONE else NONE
    first, item = stacks.first_stack[crane], NONE
    for _ in range(4):
        top = stacks.stacks[first + below(rng, stacks.first_stack[crane + 1] - first)].top
        if top != NONE and uniform(rng) < _gain_ahead(search, stacks.containers[top]):
            return minute, top
        while top != NONE and (item == NONE or uniform(rng) < 0.5):
            is_in_the_way = stacks.containers[top].key > stacks.containers[top].soonest
            item = top if is_in_the_way or side.cost >= BROKEN else item
            top = stacks.containers[top].below
    return minute, item


@inlined
def _gain_ahead(search: Stacking, item: Record) -> float:
    """At most what later shifts gain if an item is moved, beyond what the move costs."""
    saved = search.prices.ahead * cost_ahead(search.yard, search.blocks, search.stacks, item)
    return saved + search.prices.blocker * is_blocker(item) - search.prices.reshuffle
