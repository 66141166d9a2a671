"""A day among stacks: what a task must dig through, and where each container is put."""

from yardplanner.engine.core.cranes import block_of
from yardplanner.engine.core.durations import carry_time, travel
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NEVER, NONE, Record
from yardplanner.engine.core.timing import closed_for
from yardplanner.engine.simulate.queues import worker_of
from yardplanner.engine.simulate.state import (
    LEG,
    RESHUFFLE,
    UNCOVER,
    UNCOVER_AHEAD_MIN,
    Day,
    Digging,
)
from yardplanner.engine.stacks.exposure import exposed_by_drop, may_shelter
from yardplanner.engine.stacks.placement import fits, keeps_pins
from yardplanner.engine.stacks.state import CALLED, EMPTY, Stacks, depth_of, job_key

BURYING_PRICE = 50.0  # of covering a container that has been called
ADVICE_WORTH = 0.1
OTHER_BAY_PRICE = 20.0


@inlined
def look_at(day: Day, digging: Digging, index: int) -> None:
    """Bring a task's `from_bay` and `depth` up to date."""
    its = digging.tasks[index]
    if its.picks:
        task, stacks = day.tasks[index], digging.stacks
        task.from_bay = stacks.stacks[stacks.containers[its.container].stack].bay
        task.depth = depth_of(stacks, its.container)


@inlined
def key_for(stacks: Stacks, container: Record, task: Record) -> float:
    """A container's key while this task is its next, as far as that is known."""
    return job_key(stacks, task.planned) if task.listed < NEVER else container.order


@inlined
def is_needless(day: Day, digging: Digging, index: int) -> bool:
    task, container = day.tasks[index], digging.tasks[index].container
    if task.kind == UNCOVER:
        job = day.tasks[digging.tasks[index].next_pick]
        return job.done or depth_of(digging.stacks, container) == 0
    return task.done


@inlined
def held_until(day: Day, digging: Digging, index: int) -> float:
    """Until when a task that no vehicle waits for is better left; NEVER means until news."""
    task, its, stacks = day.tasks[index], digging.tasks[index], digging.stacks
    if its.stuck_at == day.cranes[worker_of(day, task)].moves:
        return NEVER
    until = 0.0
    if task.depth:
        container = stacks.containers[its.container]
        top = stacks.containers[stacks.stacks[container.stack].top]
        # The top one may leave by itself in time. A relay can wait a while for that.
        job = day.tasks[its.next_pick] if task.kind == UNCOVER else task
        by = job.planned + (0.0 if job.is_vehicle else UNCOVER_AHEAD_MIN)
        if top.key < job_key(stacks, by) and task.kind != RESHUFFLE:
            until = by
    if task.kind == RESHUFFLE and digging.next_task[its.container] != index:
        return NEVER
    if task.kind != UNCOVER and not _has_its_turn(day, digging, index):
        until = max(
            until,
            min(task.planned + day.policy.patience_min, max(task.planned, day.finish_min - 10)),
        )
    return min(until, task.urgent_from) if task.kind == LEG else until


@inlined
def _has_its_turn(day: Day, digging: Digging, index: int) -> bool:
    has_its_turn = True
    for before in digging.tasks[index].before:
        has_its_turn &= before == NONE or day.tasks[before].done
    return has_its_turn


@inlined
def planned_reshuffle(day: Day, digging: Digging, container: int) -> int:
    """The plan's next task for a container if that is to reshuffle it, else NONE."""
    index = digging.next_task[container]
    return index if index != NONE and day.tasks[index].kind == RESHUFFLE else NONE


@inlined
def _half_for(
    day: Day, digging: Digging, block: Record, index: int, task: int, from_bay: float
) -> tuple[float, float]:
    """The bays to prefer. A block of one crane needs no relay, but one that it has goes from one
    half of it to the other."""
    is_leg = task != NONE and day.tasks[task].kind == LEG
    onward = digging.tasks[task].next_pick if is_leg else digging.next_task[index]
    is_relay = is_leg and day.tasks[task].zone < 0
    if block.cranes == 2 or not (is_relay or (onward != NONE and day.tasks[onward].zone > 0)):
        return 0.0, NEVER
    is_seaward = (from_bay > block.transfer_point) != is_relay
    return (block.edge[1], NEVER) if is_seaward else (0.0, block.edge[0])


@inner
def best_stack(
    day: Day, digging: Digging, number: int, index: int, task: int, from_bay: float, now: float
) -> tuple[int, float]:
    """The best stack of crane `number` for container `index`, and what it costs; NONE if none.

    It is the stack that the plan has for `task`, if that is still as good as planned. Otherwise
    it is the tightest and nearest one where the container blocks nothing, or failing that the one
    whose first container leaves last. It minds what the drop exposes to the wind, or shelters.
    """
    stacks, policy, block = digging.stacks, day.policy, day.blocks[block_of(number)]
    container = stacks.containers[index]
    pin_bay = pin_row = advised_bay = 0
    advised = NONE
    if task != NONE:
        its = digging.tasks[task]
        pin_bay, pin_row = its.pin_bay, its.pin_row
        advised_bay, advised = its.advised_bay, its.to_stack
    first_bay, last_bay = _half_for(day, digging, block, index, task, from_bay)
    if advised_bay:
        first_bay = last_bay = advised_bay
    best, least, open_stacks = NONE, NEVER, 0
    for target in range(stacks.first_stack[number], stacks.first_stack[number + 1]):
        stack = stacks.stacks[target]
        if target == container.stack or not fits(stacks, stack, container):
            continue
        open_stacks += 1
        if not keeps_pins(stack, pin_bay, pin_row):
            continue
        blocks = container.key > stack.soonest
        if stack.soonest == CALLED:
            cost = BURYING_PRICE
        elif blocks:
            price = policy.reshuffle_price if stack.soonest < 0 else policy.blocker_price
            cost = price * (policy.blocking_price + (stack.soonest < 0)) + policy.fit_price * (
                EMPTY - stack.soonest
            )
        else:
            cost = policy.fit_price * (stack.soonest - container.key)
        cost += policy.travel_price * travel(day.yard, from_bay, stack.bay)
        cost += policy.height_price * stack.height
        if policy.exposed_price and (cost < least or may_shelter(stacks, target, stack.height + 1)):
            cost += policy.exposed_price * exposed_by_drop(stacks, target, container)
        is_as_planned = target == advised and stack.top == digging.tasks[task].onto
        if is_as_planned and stack.soonest != CALLED and _has_its_turn(day, digging, task):
            cost = (policy.blocking_price if blocks else 0.0) - ADVICE_WORTH
        elif digging.claims[target] > (target == advised):
            cost += policy.claim_price
        if not first_bay <= stack.bay <= last_bay:
            cost += OTHER_BAY_PRICE
        if cost < least and block.first_stoppage < block.end_stoppage:
            drop = now + carry_time(day.yard, from_bay, stack.bay)
            cost += closed_for(day.stoppages, block, stack.bay, drop)
        if cost < least:
            best, least = target, cost
    return best, least + policy.scarcity_price / max(1, open_stacks)
