"""What a move costs the search.

Waits are estimates. Vehicles queue for the crane, and each move waits for the last one in its
rows. Other work has a price for the crane's time, and is taken to fit in between, unless it is
digging by a crane that has not been idle.
"""

from yardplanner.engine.core.cranes import block_of, side_of
from yardplanner.engine.core.durations import end_after, travel
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import (
    IN_ZONE_PRICE,
    NONE,
    RELAY_PATIENCE_MIN,
    STARVING_PRICE,
    ZONE_PATIENCE_MIN,
    Record,
)
from yardplanner.engine.core.timing import closed_for
from yardplanner.engine.stack_search.state import (
    MOST_CHOICES,
    MOST_NOTED,
    Drop,
    Stacking,
    Target,
    Trial,
)
from yardplanner.engine.stacks.ahead import cost_ahead
from yardplanner.engine.stacks.exposure import exposed_in
from yardplanner.engine.stacks.state import EMPTY, is_blocker, pop, push

LATE_HANDOVER_PRICE = 0.02  # for each minute that a relay's first leg is after its event
OVERRUN_PRICE = 0.3  # for each minute that such work ends after the last job is ready
RECENT_IDLE_MIN = 10.0  # the most idle time that a crane can save up for digging


@inlined
def carry(search: Stacking, trial: Trial, drop: Drop, to: Target) -> Record:
    """Move an item, and count the change in the cost of the stacks. Returns the new step."""
    totals, item = trial.totals[0], search.stacks.containers[drop.item]
    step = trial.steps[totals.steps]
    totals.steps += 1
    step.leg, step.container, step.crane, step.pick = NONE, drop.item, drop.crane, drop.minute
    step.from_stack, step.from_tier, step.to_stack = item.stack, item.tier, to.stack
    step.nth, step.chosen, step.mode = (
        min(search.drops[drop.item], MOST_CHOICES),
        to.chosen,
        to.mode,
    )
    step.regret = 0.0
    if step.from_stack != NONE:
        totals.cost += _pick_up(search, step)
    if step.to_stack != NONE:
        totals.cost += _set_down(search, step)
    return step


@inlined
def _pick_up(search: Stacking, step: Record) -> float:
    item, stack = search.stacks.containers[step.container], search.stacks.stacks[step.from_stack]
    room, standing = _room_worth(search, stack), _standing_cost(search, item)
    pop(search.stacks, step.from_stack)
    gained = _room_worth(search, stack) - room
    return -gained - standing - (0.0 if is_blocker(item) else undated_cost(search, stack))


@inlined
def _set_down(search: Stacking, step: Record) -> float:
    item, stack = search.stacks.containers[step.container], search.stacks.stacks[step.to_stack]
    blocks, room = item.key > stack.soonest, _room_worth(search, stack)
    undated = undated_cost(search, stack)
    push(search.stacks, step.to_stack, step.container)
    search.drops[step.container] += 1
    lost = room - _room_worth(search, stack)
    cost = lost + _standing_cost(search, item) + (0.0 if is_blocker(item) else undated)
    ahead = cost_ahead(search.yard, search.blocks, search.stacks, item)
    step.to_tier, step.regret = item.tier, blocks + lost + undated + ahead
    return cost + (_change_cost(search, step) if search.prices.change else 0.0)


@inlined
def _change_cost(search: Stacking, step: Record) -> float:
    """Announced tidying earns the price of a change, so that leaving it out costs that."""
    choice = search.choices[step.container, min(step.nth, MOST_CHOICES - 1)]
    if step.nth == MOST_CHOICES or choice.announced != step.to_stack:
        return search.prices.change
    return -search.prices.change * choice.is_tidying


@inlined
def leaves_its_bay(search: Stacking, item: int, target: int) -> bool:
    """Whether an item's first drop would be in another bay of its block than was announced."""
    announced, stack = search.choices[item, 0].announced, search.stacks.stacks[target]
    was = search.stacks.stacks[announced]
    return announced != NONE and was.crane == stack.crane and was.bay != stack.bay


@inlined
def undated_cost(search: Stacking, stack: Record) -> float:
    """Above n containers that may leave at any time, one is in the way n times in n + 1."""
    return search.prices.undated * search.prices.blocker * stack.undated / (stack.undated + 1)


@inlined
def _standing_cost(search: Stacking, item: Record) -> float:
    """What an item would cost if it ended the shift where it is."""
    ahead = cost_ahead(search.yard, search.blocks, search.stacks, item)
    return search.prices.blocker * is_blocker(item) + search.prices.ahead * ahead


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
def time_reshuffle(search: Stacking, totals: Record, step: Record) -> None:
    stacks, settled, prices = search.stacks.stacks, search.settled, search.prices
    source, target = row_of(search, step.from_stack), row_of(search, step.to_stack)
    start = max(settled[source], settled[target], search.start_min)
    drop = max(start, step.pick - prices.margin_min)
    start += outage_wait(search, step.crane, start)
    start += closure_wait(search, step.crane, stacks[target].bay, drop)
    settled[source] = settled[target] = end = start + prices.gap * search.move_min
    work = search.move_min + travel(search.yard, stacks[source].bay, stacks[target].bay)
    overrun = OVERRUN_PRICE * max(0.0, end - search.finish_min)
    totals.cost += prices.reshuffle + search.sides[step.crane].work_price * work + overrun
    totals.dug += 1


@inlined
def outage_wait(search: Stacking, crane: int, pick: float) -> float:
    block, start = search.blocks[block_of(crane)], pick
    for outage in search.stoppages[block.first_stoppage : block.end_stoppage]:
        if (
            outage.side == side_of(crane)
            and outage.start - search.move_min / 2 < start < outage.end
        ):
            start = outage.end
    return start - pick


@inlined
def closure_wait(search: Stacking, crane: int, bay: float, drop: float) -> float:
    block = search.blocks[block_of(crane)]
    if block.first_stoppage == block.end_stoppage:
        return 0.0
    return closed_for(search.stoppages, block, bay, drop)


@inlined
def _catch_up_on_digging(search: Stacking, totals: Record, leg: Record) -> None:
    """Digging that the crane's idle time has not covered holds up the next vehicle."""
    idle = min(RECENT_IDLE_MIN, totals.idle + max(0.0, leg.ready - totals.free))
    idle -= totals.dug * search.move_min
    if idle < 0:
        totals.free = max(totals.free, leg.ready) - idle
    totals.idle, totals.dug = max(0.0, idle), 0


@inlined
def time_leg(search: Stacking, totals: Record, step: Record, handover: float) -> None:
    yard, leg = search.yard, search.legs[step.leg]
    row = row_of(search, step.from_stack if leg.picks else step.to_stack)
    at_stack = search.stacks.stacks[row].bay
    from_bay, to_bay = (at_stack, handover) if leg.picks else (handover, at_stack)
    has_link = leg.first_link < leg.middle_link
    ready = max(leg.ready, leg.minute) if has_link else leg.ready
    pick = max(ready, search.settled[row])
    work = search.move_min + 2 * travel(yard, from_bay, to_bay)
    cost = search.sides[step.crane].work_price * work
    if not leg.zone:
        _catch_up_on_digging(search, totals, leg)
        cost += risk(search, ready - search.settled[row])
        pick = max(pick, totals.free + travel(yard, totals.bay, from_bay))
    pick += outage_wait(search, step.crane, pick)
    if not leg.picks:
        pick += closure_wait(search, step.crane, to_bay, pick + search.move_min)
    end = end_after(yard, pick, from_bay, to_bay)
    if leg.zone:
        cost += _relay_delay_cost(search, leg, max(pick, leg.minute))
        cost += OVERRUN_PRICE * max(0.0, end - search.finish_min)
        # The other side counts on having it by its event.
        cost += LATE_HANDOVER_PRICE * max(0.0, pick - leg.minute) * leg.picks
        search.settled[row] = end + (search.prices.gap - 1) * search.move_min
    else:
        search.settled[row], totals.free, totals.bay = end, end, to_bay
    cost += leg.weight * (pick - leg.ready) + yard.late_price * max(0.0, end - leg.due)
    if leg.is_queued:
        stopped = max(0.0, pick - leg.ready - yard.quay_buffer_min)
        cost += search.prices.quay * yard.quay_price * stopped
    if search.prices.other_slot and not (leg.picks or leg.pin_bay):
        cost += search.prices.other_slot * leaves_its_bay(search, step.container, step.to_stack)
    step.regret += cost
    totals.cost += cost


@inlined
def _relay_delay_cost(search: Stacking, leg: Record, pick: float) -> float:
    cost = search.prices.relay_delay * (pick - leg.ready)
    cost += STARVING_PRICE * max(0.0, pick - leg.ready - RELAY_PATIENCE_MIN)
    if leg.zone < 0:
        since = leg.ready if leg.other_leg == NONE else search.legs[leg.other_leg].minute
        cost += IN_ZONE_PRICE * max(0.0, leg.minute - since - ZONE_PATIENCE_MIN)
    return cost


@inlined
def count_exposed(search: Stacking, totals: Record) -> None:
    """As a side ends the shift. A few such stacks are noted, for the annealer to try."""
    stacks, noted = search.stacks, 0
    for number in range(stacks.first_stack[totals.crane], stacks.first_stack[totals.crane + 1]):
        count = exposed_in(stacks, number)
        if count:
            totals.cost += search.prices.exposed * count
            place, noted = noted % MOST_NOTED, noted + 1
            totals.exposed[place], totals.exposed_in[place] = stacks.stacks[number].top, number
