"""Playing one side's events: the moves that they come to, and what those cost.

Waits are estimates. Vehicles queue for the crane, and each move waits for the last one in its
rows; other work is taken to fit in between, at a price for the crane's time.
"""

from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.rng import RngState, uniform
from yardplanner.engine.core.state import FOR_GOOD_MIN, NEVER, NONE, Record, Records
from yardplanner.engine.core.timing import closed_for, travel
from yardplanner.engine.stack_search.state import (
    ALWAYS,
    BROKEN,
    CLEAR,
    DRAW,
    DRAW_TO_CLEAR,
    IF_CLEAN,
    MOST_CHOICES,
    Stacking,
)
from yardplanner.engine.stacks.state import EMPTY, fits, is_blocker, keeps_pins, pop, push

UNTOUCHED = -1e3  # the `settled` of a row that no move has used
RELAY_DELAY_PRICE = 0.002
OVERRUN_PRICE = 0.3  # for each minute that such work ends after the last job is ready
GREEDY_ROOM_PRICE = 0.15
MOST_CLEARED = 3
NOISE = 0.7
LONG_CLOSED_MIN = 15.0  # a chosen stack that is closed for longer is given up, if another will do


@inner
def decode(search: Stacking, number: int, steps: Records, rng: RngState) -> tuple[float, int, int]:
    """The cost, the number of `steps` written, and the leg that found no room or NONE."""
    stacks, block = search.stacks, search.blocks[number >> 1]
    events = search.events[number, : search.sides[number].events]
    free, bay = (block.sea_free, block.sea_bay) if number & 1 else (block.land_free, block.land_bay)
    cost, count, stuck = 0.0, 0, NONE
    for place, event in enumerate(events):
        leg, item = search.legs[event.leg], stacks.containers[event.item]
        is_drop = event.leg != NONE and not leg.picks
        # A reshuffle's item may have gone, or be another thread's since it changed block.
        found_in = item.stack
        if not is_drop and (found_in == NONE or stacks.stacks[found_in].crane != number):
            continue
        other_end = block.transfer_point if leg.zone else block.lane[number & 1]
        # Each round moves one container: one that is on top of the event's, or that itself.
        is_done = False
        while not is_done:
            top = event.item if is_drop else stacks.stacks[item.stack].top
            is_done = top == event.item
            is_leg = is_done and event.leg != NONE
            target = NONE
            if count + MOST_CLEARED + 1 >= len(steps):
                cost += BROKEN
            elif is_drop or not is_leg:
                from_bay = other_end if is_drop else stacks.stacks[item.stack].bay
                pins = (leg.pin_bay, leg.pin_row) if is_leg else (leg.pin_bay * 0, leg.pin_row * 0)
                target, count, more = _make_way(
                    search, number, steps, count, event, top, from_bay, pins, rng
                )
                cost += more
            if cost >= BROKEN / 2:
                break
            step, count = steps[count], count + 1
            cost += _carry(search, number, step, event.minute, top, target)
            if not is_leg:
                cost += _time_reshuffle(search, number, step)
                continue
            step.leg = event.leg
            wait, free, bay = _time_leg(search, number, step, leg, other_end, free, bay)
            cost += wait
            step.regret += wait
        if cost >= BROKEN / 2:
            cost, stuck = BROKEN * (len(events) - place), event.leg
            break
    _undo(search, steps, count)
    return cost, count, stuck


@inlined
def _make_way(
    search: Stacking,
    number: int,
    steps: Records,
    count: int,
    event: Record,
    index: int,
    from_bay: float,
    pins: tuple[int, int],
    rng: RngState,
) -> tuple[int, int, float]:
    """The stack for an item's next drop, the count of steps after any clearing, and its cost."""
    stacks, item = search.stacks, search.stacks.containers[index]
    target, mode = _choice_of(search, index)
    if mode == DRAW_TO_CLEAR:
        target, mode = _easiest_to_clear(search, number, index, pins, rng), CLEAR
    cost, cleared = 0.0, 0
    while mode == CLEAR and cleared < MOST_CLEARED and _is_in_the_way(search, number, target, item):
        stack = stacks.stacks[target]
        aside, its_mode = _choice_of(search, stack.top)
        if its_mode >= DRAW:
            aside, its_mode = NONE, IF_CLEAN
        aside = _checked(
            search,
            number,
            stack.top,
            aside,
            its_mode,
            event.minute,
            stack.bay,
            (0, 0),
            item.stack,
            rng,
        )
        if aside == NONE:
            break
        cost += _carry(search, number, steps[count], event.minute, stack.top, aside)
        cost += _time_reshuffle(search, number, steps[count])
        steps[count].mode = ALWAYS if steps[count].blocks and its_mode == ALWAYS else IF_CLEAN
        count, cleared = count + 1, cleared + 1
    chosen = _checked(search, number, index, target, mode, event.minute, from_bay, pins, NONE, rng)
    if chosen == NONE:
        return NONE, count, BROKEN
    is_meant = mode in (ALWAYS, DRAW) and item.key > stacks.stacks[chosen].soonest
    steps[count].mode = CLEAR if cleared else ALWAYS if is_meant else IF_CLEAN
    return chosen, count, cost


@inlined
def _choice_of(search: Stacking, index: int) -> tuple[int, int]:
    if search.drops[index] >= MOST_CHOICES:
        return NONE, IF_CLEAN
    choice = search.choices[index, search.drops[index]]
    return choice.stack + 0, choice.mode + 0


@inlined
def _is_in_the_way(search: Stacking, number: int, target: int, item: Record) -> bool:
    stack = search.stacks.stacks[target]
    if target == NONE or target == item.stack or stack.crane != number or not stack.height:
        return False
    return item.key > stack.soonest or not fits(search.stacks, stack, item)


@inlined
def _checked(
    search: Stacking,
    number: int,
    index: int,
    target: int,
    mode: int,
    minute: float,
    from_bay: float,
    pins: tuple[int, int],
    barred: int,
    rng: RngState,
) -> int:
    """The chosen stack if it will do, and else the best at hand."""
    stacks, item = search.stacks, search.stacks.containers[index]
    if target != NONE and mode != DRAW and target != item.stack and target != barred:
        stack = stacks.stacks[target]
        is_possible = (
            stack.crane == number
            and fits(stacks, stack, item)
            and keeps_pins(stack, pins[0], pins[1])
        )
        block = search.blocks[number >> 1]
        if is_possible and block.first_stoppage < block.end_stoppage:
            is_possible = closed_for(search.stoppages, block, stack.bay, minute) < LONG_CLOSED_MIN
        if is_possible and (mode == ALWAYS or item.key <= stack.soonest):
            return target
    if mode == DRAW:
        return _best_stack(
            search, number, index, minute, from_bay, pins, target, NOISE * uniform(rng), rng
        )
    return _best_stack(search, number, index, minute, from_bay, pins, barred, 0.0, rng)


@inner
def _best_stack(
    search: Stacking,
    number: int,
    index: int,
    minute: float,
    from_bay: float,
    pins: tuple[int, int],
    barred: int,
    noise: float,
    rng: RngState,
) -> int:
    stacks, prices, block = search.stacks, search.prices, search.blocks[number >> 1]
    item, work_price = stacks.containers[index], 2 * search.sides[number].work_price
    best, least = NONE, NEVER
    for target in range(stacks.first_stack[number], stacks.first_stack[number + 1]):
        stack = stacks.stacks[target]
        places = stack.limit - stack.height
        if item.key > stack.soonest:
            cost = prices.blocker + GREEDY_ROOM_PRICE * stack.soonest**2
            if stack.soonest < 0:  # it will have to be dug out again: the later the better
                cost = 1.2 * prices.reshuffle + 0.1 - stack.soonest
        elif item.key < 0:
            cost = GREEDY_ROOM_PRICE * (stack.soonest - item.key) * (1 + 3 * (stack.soonest < 0))
        else:
            cost = GREEDY_ROOM_PRICE * (places * stack.soonest**2 - (places - 1) * item.key**2)
        if (
            cost >= least
            or target == item.stack
            or target == barred
            or not fits(stacks, stack, item)
        ):
            continue
        cost += work_price * travel(search.yard, from_bay, stack.bay)
        cost += _risk(search, minute - search.settled[min(target, stack.mate)])
        if noise:
            cost += noise * uniform(rng)
        if cost < least and keeps_pins(stack, pins[0], pins[1]):
            if block.first_stoppage < block.end_stoppage:
                cost += closed_for(search.stoppages, block, stack.bay, minute + search.move_min)
            if cost < min(least, FOR_GOOD_MIN):
                best, least = target, cost
    return best


@inner
def _easiest_to_clear(
    search: Stacking, number: int, index: int, pins: tuple[int, int], rng: RngState
) -> int:
    """Moving a container that is in another's way anyhow costs little."""
    stacks, item = search.stacks, search.stacks.containers[index]
    best, least = NONE, NEVER
    for target in range(stacks.first_stack[number], stacks.first_stack[number + 1]):
        stack = stacks.stacks[target]
        cost, height, top = 1.5 * uniform(rng), stack.height + 0, stack.top
        while top != NONE and (item.key > stacks.containers[top].soonest or height >= stack.limit):
            moved = stacks.containers[top]
            cost += 0.2 if moved.key > moved.soonest else 1.0
            height, top = height - 1, moved.below
        cost -= 0.2 * (stack.limit - height)
        is_open = stack.takes & item.class_bit and keeps_pins(stack, pins[0], pins[1])
        if (
            cost < least
            and is_open
            and 0 < stack.height - height <= MOST_CLEARED
            and target != item.stack
        ):
            best, least = target, cost
    return best


@inlined
def _carry(
    search: Stacking, number: int, step: Record, minute: float, index: int, target: int
) -> float:
    """Move an item, and write the step. Returns the change in the cost of the stacks."""
    stacks, item, prices = search.stacks, search.stacks.containers[index], search.prices
    step.leg, step.container, step.crane, step.pick = NONE, index, number, minute
    step.from_stack, step.from_tier, step.to_stack = item.stack, item.tier, target
    step.nth, step.blocks, step.regret = min(search.drops[index], MOST_CHOICES), False, 0.0
    cost = 0.0
    if item.stack != NONE:
        source = stacks.stacks[item.stack]
        cost -= _blocker_cost(search, item) - _room_worth(search, source)
        pop(stacks, item.stack)
        cost -= _room_worth(search, source)
    if target != NONE:
        stack = stacks.stacks[target]
        step.blocks, before = item.key > stack.soonest, _room_worth(search, stack)
        push(stacks, target, index)
        lost = before - _room_worth(search, stack)
        step.to_tier, step.regret = item.tier, step.blocks + lost
        cost += lost + _blocker_cost(search, item)
        if prices.change and (
            step.nth == MOST_CHOICES or search.choices[index, step.nth].announced != target
        ):
            cost += prices.change
        search.drops[index] += 1
    return cost


@inlined
def _blocker_cost(search: Stacking, item: Record) -> float:
    prices = search.prices
    if not is_blocker(item):
        return 0.0
    return prices.blocker + prices.tidiness * (item.least_order <= prices.tidy_order)


@inlined
def _room_worth(search: Stacking, stack: Record) -> float:
    """A free place is worth more, the more containers it could take without blocking."""
    least = search.stacks.containers[stack.top].least_order if stack.height else EMPTY
    return search.prices.room * max(0, stack.limit - stack.height) * least * least


@inlined
def _risk(search: Stacking, slack: float) -> float:
    return search.prices.risk * max(0.0, min(1.0, 1.0 - slack / search.prices.margin_min))


@inlined
def _row_of(search: Stacking, stack: int) -> int:
    return min(stack, search.stacks.stacks[stack].mate)


@inlined
def _time_reshuffle(search: Stacking, number: int, step: Record) -> float:
    stacks, settled, block = search.stacks.stacks, search.settled, search.blocks[number >> 1]
    source, target = _row_of(search, step.from_stack), _row_of(search, step.to_stack)
    start = max(settled[source], settled[target], search.start_min)
    if block.first_stoppage < block.end_stoppage:
        start += closed_for(
            search.stoppages,
            block,
            stacks[target].bay,
            max(start, step.pick - search.prices.margin_min),
        )
    settled[source] = settled[target] = end = start + search.prices.gap * search.move_min
    work = search.move_min + travel(search.yard, stacks[source].bay, stacks[target].bay)
    overrun = OVERRUN_PRICE * max(0.0, end - search.finish_min)
    return search.prices.reshuffle + search.sides[number].work_price * work + overrun


@inlined
def _time_leg(
    search: Stacking,
    number: int,
    step: Record,
    leg: Record,
    other_end: float,
    free: float,
    bay: float,
) -> tuple[float, float, float]:
    """What its time costs, and when and where the crane is free of vehicles after it."""
    yard, block = search.yard, search.blocks[number >> 1]
    row = _row_of(search, step.from_stack if leg.picks else step.to_stack)
    at_stack = search.stacks.stacks[row].bay
    from_bay, to_bay = (at_stack, other_end) if leg.picks else (other_end, at_stack)
    carry = travel(yard, from_bay, to_bay)
    has_link = leg.first_link < leg.middle_link
    ready = max(leg.ready, leg.minute) if has_link else leg.ready
    pick = max(ready, search.settled[row])
    cost = search.sides[number].work_price * (search.move_min + 2 * carry)
    if not leg.zone:
        cost += _risk(search, ready - search.settled[row])
        pick = max(pick, free + travel(yard, bay, from_bay))
    if not leg.picks and block.first_stoppage < block.end_stoppage:
        pick += closed_for(search.stoppages, block, to_bay, pick + search.move_min)
    end = pick + 2 * yard.handle_min + carry
    if leg.zone:
        cost += RELAY_DELAY_PRICE * (max(pick, leg.minute) - leg.ready)
        cost += OVERRUN_PRICE * max(0.0, end - search.finish_min)
        # The other side counts on having it by its event.
        cost += 10 * RELAY_DELAY_PRICE * max(0.0, pick - leg.minute) * leg.picks
        search.settled[row] = end + (search.prices.gap - 1) * search.move_min
    else:
        search.settled[row], free, bay = end, end, to_bay
    cost += leg.weight * (pick - leg.ready) + yard.late_price * max(0.0, end - leg.due)
    return cost, free, bay


@inlined
def _undo(search: Stacking, steps: Records, count: int) -> None:
    stacks = search.stacks
    for place in range(count - 1, -1, -1):
        step = steps[place]
        search.drops[step.container] = 0
        if step.to_stack != NONE:
            pop(stacks, step.to_stack)
            search.settled[_row_of(search, step.to_stack)] = UNTOUCHED
        if step.from_stack != NONE:
            push(stacks, step.from_stack, step.container)
            search.settled[_row_of(search, step.from_stack)] = UNTOUCHED
