"""Playing one side's events: the moves that they come to, and what those cost."""

from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.rng import RngState
from yardplanner.engine.core.state import NONE, Record, Records
from yardplanner.engine.stack_search.choosing import (
    MOST_CLEARED,
    Drop,
    choice_of,
    drop_of,
    easiest_to_clear,
    stack_for,
)
from yardplanner.engine.stack_search.costs import (
    RECENT_IDLE_MIN,
    after_digging,
    carry,
    row_of,
    time_leg,
    time_reshuffle,
)
from yardplanner.engine.stack_search.state import (
    ALWAYS,
    BROKEN,
    CLEAR,
    DRAW,
    DRAW_TO_CLEAR,
    IF_CLEAN,
    Stacking,
)
from yardplanner.engine.stacks.state import fits, pop, push

UNTOUCHED = -1e3  # the `settled` of a row that no move has used


@inner
def decode(search: Stacking, number: int, steps: Records, rng: RngState) -> tuple[float, int, int]:
    """The cost, the number of `steps` written, and the leg that found no room or NONE."""
    block = search.blocks[number >> 1]
    events = search.events[number, : search.sides[number].events]
    free, bay = (block.sea_free, block.sea_bay) if number & 1 else (block.land_free, block.land_bay)
    cost, count, stuck = 0.0, 0, NONE
    idle, counted = RECENT_IDLE_MIN, 0  # all steps but the reshuffles since the last vehicle
    for place, event in enumerate(events):
        leg, more = search.legs[event.leg], 0.0
        if event.leg == NONE or leg.picks:
            count, more = _dig(search, number, steps, count, event, rng)
            cost += more
        if event.leg != NONE and cost < BROKEN / 2:
            other_end = block.transfer_point if leg.zone else block.lane[number & 1]
            target = NONE
            if not leg.picks:
                drop = drop_of(
                    number, event.item, event.minute, other_end, leg.pin_bay, leg.pin_row
                )
                target, count, more = _make_way(search, drop, steps, count, rng)
                cost += more
            if cost < BROKEN / 2:
                step, count = steps[count], count + 1
                cost += carry(search, number, step, event.minute, event.item, target)
                counted += 1
                if not leg.zone:
                    free, idle = after_digging(search, leg, count - counted, free, idle)
                    counted = count
                more, free, bay = time_leg(search, number, step, leg, other_end, free, bay)
                step.leg, step.regret, cost = event.leg, step.regret + more, cost + more
        if cost >= BROKEN / 2 or count == len(steps):
            cost, stuck = BROKEN * (len(events) - place), event.leg
            break
    _undo(search, steps, count)
    return cost, count, stuck


@inlined
def _dig(
    search: Stacking, number: int, steps: Records, count: int, event: Record, rng: RngState
) -> tuple[int, float]:
    """Reshuffle all that is on top of an event's item, and that too if no job takes it.

    Returns the count of steps after that, and the cost.
    """
    source, cost = search.stacks.containers[event.item].stack, 0.0
    stack = search.stacks.stacks[source]
    # A reshuffle's item may have gone, or be another thread's since it changed block.
    is_done = source == NONE or stack.crane != number
    while not (is_done or (stack.top == event.item and event.leg != NONE)):
        drop = drop_of(number, stack.top, event.minute, stack.bay, 0, 0)
        target, count, more = _make_way(search, drop, steps, count, rng)
        if target == NONE:
            return count, BROKEN
        cost += more + _reshuffle(search, drop, steps[count], target)
        count, is_done = count + 1, drop.item == event.item
    return count, cost


@inlined
def _make_way(
    search: Stacking, drop: Drop, steps: Records, count: int, rng: RngState
) -> tuple[int, int, float]:
    """The stack for a drop, the count of steps after any clearing of it, and what that costs."""
    if count + MOST_CLEARED + 2 >= len(steps):
        return NONE, count, BROKEN
    stacks, item = search.stacks, search.stacks.containers[drop.item]
    chosen, mode = choice_of(search, drop.item)
    if mode == DRAW_TO_CLEAR:
        chosen, mode = easiest_to_clear(search, drop, rng), CLEAR
    cost, cleared = 0.0, 0
    while mode == CLEAR and cleared < MOST_CLEARED and _is_in_the_way(search, drop, chosen):
        aside = drop_of(
            drop.crane, stacks.stacks[chosen].top, drop.minute, stacks.stacks[chosen].bay, 0, 0
        )
        its_stack, its_mode = choice_of(search, aside.item)
        its_mode = ALWAYS if its_mode == ALWAYS else IF_CLEAN
        target = stack_for(search, aside, its_stack, its_mode, item.stack, rng)
        if target == NONE:
            break
        cost += _reshuffle(search, aside, steps[count], target)
        steps[count].mode = its_mode if steps[count].blocks else IF_CLEAN
        count, cleared = count + 1, cleared + 1
    target = stack_for(search, drop, chosen, mode, NONE, rng)
    if target == NONE:
        return NONE, count, BROKEN
    is_meant = mode in (ALWAYS, DRAW) and item.key > stacks.stacks[target].soonest
    steps[count].mode = CLEAR if cleared else ALWAYS if is_meant else IF_CLEAN
    return target, count, cost


@inlined
def _reshuffle(search: Stacking, drop: Drop, step: Record, target: int) -> float:
    cost = carry(search, drop.crane, step, drop.minute, drop.item, target)
    return cost + time_reshuffle(search, drop.crane, step)


@inlined
def _is_in_the_way(search: Stacking, drop: Drop, chosen: int) -> bool:
    """Whether the top container of a stack keeps it from taking an item cleanly."""
    stack, item = search.stacks.stacks[chosen], search.stacks.containers[drop.item]
    if chosen == NONE or chosen == item.stack or stack.crane != drop.crane or not stack.height:
        return False
    return item.key > stack.soonest or not fits(search.stacks, stack, item)


@inlined
def _undo(search: Stacking, steps: Records, count: int) -> None:
    stacks = search.stacks
    for place in range(count - 1, -1, -1):
        step = steps[place]
        search.drops[step.container] = 0
        if step.to_stack != NONE:
            pop(stacks, step.to_stack)
            search.settled[row_of(search, step.to_stack)] = UNTOUCHED
        if step.from_stack != NONE:
            push(stacks, step.from_stack, step.container)
            search.settled[row_of(search, step.from_stack)] = UNTOUCHED
