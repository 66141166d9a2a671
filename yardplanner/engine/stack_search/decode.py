"""Playing one side's events: the moves that they come to, and what those cost."""

from yardplanner.engine.core.cranes import block_of, handover_point, side_of, start_of
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NONE, Record
from yardplanner.engine.stack_search.choosing import (
    MOST_CLEARED,
    choice_of,
    drop_of,
    easiest_to_clear,
    stack_for,
)
from yardplanner.engine.stack_search.costs import (
    RECENT_IDLE_MIN,
    carry,
    count_exposed,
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
    UNTOUCHED,
    Drop,
    Stacking,
    Target,
    Trial,
)
from yardplanner.engine.stacks.placement import fits
from yardplanner.engine.stacks.state import pop, push


@inner
def decode(search: Stacking, crane: int, trial: Trial) -> None:
    """Write the steps and their cost into `trial`. The stacks end as they began."""
    totals, events = trial.totals[0], search.events[crane, : search.sides[crane].events]
    totals.crane, totals.cost, totals.steps, totals.stuck_leg = crane, 0.0, 0, NONE
    totals.free, totals.bay = start_of(search.blocks[block_of(crane)], side_of(crane))
    totals.idle, totals.dug = RECENT_IDLE_MIN, 0
    totals.exposed[:] = NONE
    for place, event in enumerate(events):
        is_done = _play(search, trial, event)
        if not is_done or totals.cost >= BROKEN / 2 or totals.steps == len(trial.steps):
            totals.cost, totals.stuck_leg = BROKEN * (len(events) - place), event.leg
            break
    if totals.cost < BROKEN:
        count_exposed(search, totals)
    _undo(search, trial)


@inlined
def change_in_cost(search: Stacking, crane: int, trial: Trial) -> float:
    decode(search, crane, trial)
    return trial.totals[0].cost - search.sides[crane].cost


@inlined
def _play(search: Stacking, trial: Trial, event: Record) -> bool:
    """False if the side has no room for it."""
    crane, leg = trial.totals[0].crane, search.legs[event.leg]
    if (event.leg == NONE or leg.picks) and not _dig(search, trial, event):
        return False
    if event.leg == NONE:
        return True
    handover = handover_point(search.blocks[block_of(crane)], leg.side, leg.zone)
    drop = drop_of(crane, event.item, event.minute, handover, leg.pin_bay, leg.pin_row)
    to = Target(NONE, NONE, IF_CLEAN)
    if not leg.picks:
        to = _make_way(search, trial, drop)
        if to.stack == NONE:
            return False
    step = carry(search, trial, drop, to)
    step.leg = event.leg
    time_leg(search, trial.totals[0], step, handover)
    return True


@inlined
def _dig(search: Stacking, trial: Trial, event: Record) -> bool:
    """Reshuffle all that is on top of an event's item, and that too if no job takes it."""
    crane, source = trial.totals[0].crane, search.stacks.containers[event.item].stack
    stack = search.stacks.stacks[source]
    # A reshuffle's item may have gone, or be another thread's since it changed block.
    is_done = source == NONE or stack.crane != crane
    while not (is_done or (stack.top == event.item and event.leg != NONE)):
        drop = drop_of(crane, stack.top, event.minute, stack.bay, 0, 0)
        to = _make_way(search, trial, drop)
        if to.stack == NONE:
            return False
        time_reshuffle(search, trial.totals[0], carry(search, trial, drop, to))
        is_done = drop.item == event.item
    return True


@inlined
def _make_way(search: Stacking, trial: Trial, drop: Drop) -> Target:
    """The stack for a drop, cleared if that is its choice."""
    if trial.totals[0].steps + MOST_CLEARED + 2 >= len(trial.steps):
        return Target(NONE, NONE, IF_CLEAN)
    chosen, mode = choice_of(search, drop.item)
    if mode == DRAW_TO_CLEAR:
        chosen, mode = easiest_to_clear(search, drop, trial.rng), CLEAR
    has_cleared = mode == CLEAR and _clear(search, trial, drop, chosen)
    target = stack_for(search, drop, chosen, mode, NONE, trial.rng)
    if has_cleared:
        return Target(target, chosen, CLEAR)
    return _as_target(search, drop, target, mode in (ALWAYS, DRAW))


@inlined
def _clear(search: Stacking, trial: Trial, drop: Drop, chosen: int) -> bool:
    """Move away what keeps a stack from taking an item cleanly. Returns whether anything was."""
    stack, source = search.stacks.stacks[chosen], search.stacks.containers[drop.item].stack
    cleared = 0
    while cleared < MOST_CLEARED and _is_in_the_way(search, drop, chosen):
        aside = drop_of(drop.crane, stack.top, drop.minute, stack.bay, 0, 0)
        its_stack, its_mode = choice_of(search, aside.item)
        its_mode = ALWAYS if its_mode == ALWAYS else IF_CLEAN
        target = stack_for(search, aside, its_stack, its_mode, source, trial.rng)
        if target == NONE:
            break
        to = _as_target(search, aside, target, its_mode == ALWAYS)
        time_reshuffle(search, trial.totals[0], carry(search, trial, aside, to))
        cleared += 1
    return cleared > 0


@inlined
def _as_target(search: Stacking, drop: Drop, target: int, is_meant: bool) -> Target:
    """A choice goes on blocking another container only if it was made in spite of that."""
    blocks = search.stacks.containers[drop.item].key > search.stacks.stacks[target].soonest
    return Target(target, target, ALWAYS if is_meant and blocks else IF_CLEAN)


@inlined
def _is_in_the_way(search: Stacking, drop: Drop, chosen: int) -> bool:
    """Whether the top container of a stack keeps it from taking an item cleanly."""
    stack, item = search.stacks.stacks[chosen], search.stacks.containers[drop.item]
    if chosen == NONE or chosen == item.stack or stack.crane != drop.crane or not stack.height:
        return False
    return item.key > stack.soonest or not fits(search.stacks, stack, item)


@inlined
def _undo(search: Stacking, trial: Trial) -> None:
    for place in range(trial.totals[0].steps - 1, -1, -1):
        step = trial.steps[place]
        search.drops[step.container] = 0
        if step.to_stack != NONE:
            pop(search.stacks, step.to_stack)
            search.settled[row_of(search, step.to_stack)] = UNTOUCHED
        if step.from_stack != NONE:
            push(search.stacks, step.from_stack, step.container)
            search.settled[row_of(search, step.from_stack)] = UNTOUCHED
