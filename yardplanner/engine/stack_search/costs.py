"""What a move costs the search.

Waits are estimates. Vehicles queue for the crane, and each move waits for the last one in its
rows. Other work has a price for the crane's time, and is taken to fit in between, unless it is
digging by a crane that has not been idle.
"""

from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import NONE, Record
from yardplanner.engine.core.timing import closed_for, travel
from yardplanner.engine.stack_search.state import (
    MOST_CHOICES,
    Stacking,
)
from yardplanner.engine.stacks.state import EMPTY, is_blocker, pop, push

RELAY_DELAY_PRICE = 0.002
OVERRUN_PRICE = 0.3  # for each minute that such work ends after the last job is ready
RECENT_IDLE_MIN = 10.0  # the most idle time that a crane can save up for digging


@inlined
def carry(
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
        cost += _room_worth(search, source)
        pop(stacks, item.stack)
        cost -= _room_worth(search, source) + _blocker_cost(search, item, doubt_on(search, source))
    if target != NONE:
        stack = stacks.stacks[target]
        step.blocks, before = item.key > stack.soonest, _room_worth(search, stack)
        doubt = doubt_on(search, stack)
        push(stacks, target, index)
        lost = before - _room_worth(search, stack)
        step.to_tier, step.regret = item.tier, step.blocks + lost + doubt
        cost += lost + _blocker_cost(search, item, doubt)
        if prices.change and (
            step.nth == MOST_CHOICES or search.choices[index, step.nth].announced != target
        ):
            cost += prices.change
        search.drops[index] += 1
    return cost


@inlined
def doubt_on(search: Stacking, stack: Record) -> float:
    """Above n containers that may leave at any time, one is in the way n times in n + 1."""
    return search.prices.doubt * search.prices.blocker * stack.undated / (stack.undated + 1)


@inlined
def _blocker_cost(search: Stacking, item: Record, doubt: float) -> float:
    prices = search.prices
    if not is_blocker(item):
        return doubt
    return prices.blocker + prices.tidiness * (item.least_order <= prices.tidy_order)


@inlined
def _room_worth(search: Stacking, stack: Record) -> float:
    """A free place is worth more, the more containers it could take without blocking."""
    least = search.stacks.containers[stack.top].least_order if stack.height else EMPTY
    return search.prices.room * max(0, stack.limit - stack.height) * least * least


@inlined
def risk(search: Stacking, slack: float) -> float:
    return search.prices.risk * max(0.0, min(1.0, 1.0 - slack / search.prices.margin_min))


@inlined
def row_of(search: Stacking, stack: int) -> int:
    return min(stack, search.stacks.stacks[stack].mate)


@inlined
def time_reshuffle(search: Stacking, number: int, step: Record) -> float:
    stacks, settled, block = search.stacks.stacks, search.settled, search.blocks[number >> 1]
    source, target = row_of(search, step.from_stack), row_of(search, step.to_stack)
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
def after_digging(
    search: Stacking, leg: Record, reshuffles: int, free: float, idle: float
) -> tuple[float, float]:
    """When a crane is free for a vehicle, and the idle time that it then has left to dig in."""
    idle = min(RECENT_IDLE_MIN, idle + max(0.0, leg.ready - free)) - reshuffles * search.move_min
    if idle < 0:
        return max(free, leg.ready) - idle, 0.0
    return free, idle


@inlined
def time_leg(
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
    row = row_of(search, step.from_stack if leg.picks else step.to_stack)
    at_stack = search.stacks.stacks[row].bay
    from_bay, to_bay = (at_stack, other_end) if leg.picks else (other_end, at_stack)
    carry = travel(yard, from_bay, to_bay)
    has_link = leg.first_link < leg.middle_link
    ready = max(leg.ready, leg.minute) if has_link else leg.ready
    pick = max(ready, search.settled[row])
    cost = search.sides[number].work_price * (search.move_min + 2 * carry)
    if not leg.zone:
        cost += risk(search, ready - search.settled[row])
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
