"""The stack for one drop: its choice while that will do, and else the best at hand."""

from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.rng import RngState, uniform
from yardplanner.engine.core.state import FOR_GOOD_MIN, NEVER, NONE
from yardplanner.engine.stack_search.costs import (
    closure_wait,
    leaves_its_bay,
    risk,
    row_of,
    undated_cost,
)
from yardplanner.engine.stack_search.state import (
    ALWAYS,
    DRAW,
    IF_CLEAN,
    MOST_CHOICES,
    Drop,
    Stacking,
)
from yardplanner.engine.stacks.ahead import lane_cost
from yardplanner.engine.stacks.exposure import exposed_by_drop, may_shelter
from yardplanner.engine.stacks.placement import bay_takes, fits, keeps_pins

GREEDY_ROOM_PRICE = 0.15
MOST_CLEARED = 3
NOISE = 0.7
CLAIM_PRICE, OTHER_BAY_PRICE = 1.0, 5.0  # in a repair or a replan
LONG_CLOSED_MIN = 15.0  # a chosen stack that is closed for longer is given up, if another will do


@inlined
def drop_of(
    crane: int, item: int, minute: float, from_bay: float, pin_bay: int, pin_row: int
) -> Drop:
    """A call widens its integers, so that every drop has one type."""
    return Drop(crane, item, minute, from_bay, pin_bay, pin_row)


@inlined
def choice_of(search: Stacking, item: int) -> tuple[int, int]:
    """The stack and the mode for an item's next drop."""
    if search.drops[item] >= MOST_CHOICES:
        return NONE, IF_CLEAN
    choice = search.choices[item, search.drops[item]]
    return choice.stack, choice.mode


@inlined
def stack_for(
    search: Stacking, drop: Drop, chosen: int, mode: int, barred: int, rng: RngState
) -> int:
    """NONE if the side has no room."""
    if mode == DRAW:
        chosen, mode = _best_stack(search, drop, chosen, NOISE * uniform(rng), rng), ALWAYS
    if chosen != NONE and chosen != barred and _will_do(search, drop, chosen, mode):
        return chosen
    return _best_stack(search, drop, barred, 0.0, rng)


@inlined
def _will_do(search: Stacking, drop: Drop, chosen: int, mode: int) -> bool:
    stack, item = search.stacks.stacks[chosen], search.stacks.containers[drop.item]
    if chosen == item.stack or stack.crane != drop.crane or not fits(search.stacks, stack, item):
        return False
    if (
        closure_wait(search, drop.crane, stack.bay, drop.minute + search.move_min)
        >= LONG_CLOSED_MIN
    ):
        return False
    return keeps_pins(stack, drop.pin_bay, drop.pin_row) and (
        mode == ALWAYS or item.key <= stack.soonest
    )


@inner
def _best_stack(search: Stacking, drop: Drop, barred: int, noise: float, rng: RngState) -> int:
    stacks, prices = search.stacks, search.prices
    item, work_price = stacks.containers[drop.item], 2 * search.sides[drop.crane].work_price
    way = min(1.0, drop.minute / stacks.horizon_min)  # later moves may change what is exposed
    exposed_price = prices.exposed * (way + (1 - way) * prices.exposed_early)
    best, least = NONE, NEVER
    for target in range(stacks.first_stack[drop.crane], stacks.first_stack[drop.crane + 1]):
        stack = stacks.stacks[target]
        places = stack.limit - stack.height
        if item.key > stack.soonest:
            cost = prices.blocker + GREEDY_ROOM_PRICE * stack.soonest**2
            cost += (
                prices.ahead * stacks.containers[stacks.containers[stack.top].first_out].dig_price
            )
            if stack.soonest < 0:  # it will have to be dug out again: the later the better
                cost = 1.2 * prices.reshuffle + 0.1 - stack.soonest
        elif item.key < 0:
            cost = GREEDY_ROOM_PRICE * (stack.soonest - item.key) * (1 + 3 * (stack.soonest < 0))
        else:
            cost = GREEDY_ROOM_PRICE * (places * stack.soonest**2 - (places - 1) * item.key**2)
            cost += undated_cost(search, stack)
        cost += prices.ahead * lane_cost(search.yard, search.blocks, stack, item)
        if cost >= least and not (noise and may_shelter(stacks, target, stack.height + 1)):
            continue
        if target == item.stack or target == barred or not fits(stacks, stack, item):
            continue
        cost += exposed_price * exposed_by_drop(stacks, target, item)
        cost += work_price * travel(search.yard, drop.from_bay, stack.bay)
        cost += risk(search, drop.minute - search.settled[row_of(search, target)])
        if prices.change:
            cost += _upset(search, drop, target)
        if noise:
            cost += noise * uniform(rng)
        if cost < least and keeps_pins(stack, drop.pin_bay, drop.pin_row):
            cost += closure_wait(search, drop.crane, stack.bay, drop.minute + search.move_min)
            if cost < min(least, FOR_GOOD_MIN):
                best, least = target, cost
    return best


@inlined
def _upset(search: Stacking, drop: Drop, target: int) -> float:
    """Of a job's container that leaves its announced bay, or of taking a place that one needs."""
    stack, item = search.stacks.stacks[target], search.stacks.containers[drop.item]
    claims = search.claims[target] + search.claims[stack.mate] * (stack.height == 0)
    is_wanted = claims > 0 and (
        stack.height == 0 or stack.height + claims >= stack.limit or not item.carries
    )
    is_moved = item.stack == NONE and leaves_its_bay(search, drop.item, target)
    return CLAIM_PRICE * is_wanted + OTHER_BAY_PRICE * is_moved


@inner
def easiest_to_clear(search: Stacking, drop: Drop, rng: RngState) -> int:
    """Moving a container that is in another's way anyhow costs little."""
    stacks, item = search.stacks, search.stacks.containers[drop.item]
    best, least = NONE, NEVER
    for target in range(stacks.first_stack[drop.crane], stacks.first_stack[drop.crane + 1]):
        stack = stacks.stacks[target]
        cost, height, top = 1.5 * uniform(rng), stack.height, stack.top
        while top != NONE and (item.key > stacks.containers[top].soonest or height >= stack.limit):
            moved = stacks.containers[top]
            cost += 0.2 if moved.key > moved.soonest else 1.0
            height, top = height - 1, moved.below
        cost -= 0.2 * (stack.limit - height)
        is_open = bay_takes(stack, item) and keeps_pins(stack, drop.pin_bay, drop.pin_row)
        if (
            cost < least
            and is_open
            and 0 < stack.height - height <= MOST_CLEARED
            and target != item.stack
        ):
            best, least = target, cost
    return best
