"""Making moves among stacks: finding a task's container, digging it out, and carrying it."""

from yardplanner.engine.core.cranes import block_of, handover_point, owner_of, side_of
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NEVER, NONE, Record
from yardplanner.engine.core.timing import Crane, Trip, after_stoppages
from yardplanner.engine.simulate.cover import is_back_in_time
from yardplanner.engine.simulate.digging import best_stack, key_for, planned_reshuffle
from yardplanner.engine.simulate.queues import leave_queue
from yardplanner.engine.simulate.state import LEG, PREPARE, Day, Digging
from yardplanner.engine.simulate.times import SOON, occupy
from yardplanner.engine.stacks.state import CALLED, pop, push, set_key


@inner
def locate(day: Day, digging: Digging, index: int) -> bool:
    """Give a task the block that its container is in, and its bays there. False if it is gone."""
    task, its, stacks = day.tasks[index], digging.tasks[index], digging.stacks
    if its.picks:
        source = stacks.containers[its.container].stack
        if source == NONE or task.done:
            return False
        stack = stacks.stacks[source]
        task.block, task.from_bay = block_of(stack.crane), stack.bay
        if not task.is_vehicle:
            task.side = side_of(stack.crane)
        task.to_bay = handover_point(day.blocks[task.block], task.side, task.zone)
        if task.is_vehicle:
            set_key(stacks, its.container, CALLED)
        return True
    if task.other_leg != NONE:
        task.block = day.tasks[task.other_leg].block
    block = day.blocks[task.block]
    task.from_bay, number = handover_point(block, task.side, task.zone), _owner(day, task)
    target, _ = best_stack(day, digging, number, its.container, index, task.from_bay, task.release)
    task.to_bay = block.edge[task.side] if target == NONE else stacks.stacks[target].bay
    return True


@inlined
def choose_target(day: Day, digging: Digging, number: int, index: int, now: float) -> int:
    """The stack for a task that drops. With NONE, it is put aside."""
    task, its = day.tasks[index], digging.tasks[index]
    minute, owner = max(now, task.release), _owner(day, task)
    target, _ = best_stack(day, digging, owner, its.container, index, task.from_bay, minute)
    if target == NONE:
        put_aside(day, digging, number, index)
    else:
        task.to_bay = digging.stacks.stacks[target].bay
    return target


@inlined
def _owner(day: Day, task: Record) -> int:
    return int(owner_of(day.blocks[task.block], task.block, task.side))


@inlined
def put_aside(day: Day, digging: Digging, number: int, index: int) -> None:
    """A task that cannot be done now is left until its crane has moved."""
    crane = day.cranes[number]
    digging.tasks[index].stuck_at = crane.moves
    if crane.digging_for == index:
        crane.digging_for = NONE


@inner
def _pick_between_stacks(
    day: Day,
    digging: Digging,
    number: int,
    from_bay: float,
    to_bay: float,
    ready: float,
    now: float,
) -> float:
    """NEVER if the crane would not be back on its own side in time."""
    crane, trip = day.cranes[number], Trip(side_of(number), 0, True, from_bay, to_bay)
    own, block = Crane(crane.free, crane.bay, crane.free), day.blocks[block_of(number)]
    pick = max(ready, now + travel(day.yard, crane.bay, from_bay))
    pick = after_stoppages(day.yard, day.stoppages, block, own, trip, pick)
    return pick if is_back_in_time(day, digging, number, pick, from_bay, to_bay) else NEVER


@inner
def relay_in_one_move(day: Day, digging: Digging, number: int, index: int, now: float) -> float:
    """For a relay's first leg, by a crane that works alone. Returns when to think again, or NEVER
    if it finds no stack or no time. The second leg is written down as a move with no ends."""
    first, crane, stacks = day.tasks[index], day.cranes[number], digging.stacks
    second, carried = day.tasks[first.other_leg], digging.tasks[index].container
    owner = owner_of(day.blocks[first.block], first.block, 1 - first.side)
    target, _ = best_stack(day, digging, owner, carried, first.other_leg, first.from_bay, now)
    if target == NONE:
        return NEVER
    from_bay, to_bay = first.from_bay, stacks.stacks[target].bay
    pick = _pick_between_stacks(day, digging, number, from_bay, to_bay, first.release, now)
    sets_off = pick - travel(day.yard, crane.bay, from_bay)
    if sets_off > now + SOON:
        return sets_off if pick < NEVER else NEVER
    leave_queue(day, index)
    carry(day, digging, number, index, carried, target, pick)
    _finish_tasks_up_to(day, digging, carried, first.other_leg)
    made = digging.made[day.totals[0].moves]
    made.leg, made.container, made.crane, made.pick = first.other_leg, carried, number, pick
    made.from_stack = made.to_stack = NONE
    day.totals[0].moves += 1
    second.pick, second.ideal = pick, first.ideal
    occupy(day, crane, pick, from_bay, to_bay)
    return crane.free


@inner
def reshuffle_for(day: Day, digging: Digging, number: int, index: int, now: float) -> float:
    """Move the top container of the task's stack. Returns when to think again."""
    task, crane, stacks = day.tasks[index], day.cranes[number], digging.stacks
    source = stacks.stacks[stacks.containers[digging.tasks[index].container].stack]
    top, planned = source.top, planned_reshuffle(day, digging, source.top)
    target, _ = best_stack(day, digging, source.crane, top, planned, source.bay, now)
    to_bay, pick = stacks.stacks[target].bay, NEVER
    if target != NONE and not _goes_in_circles(day, digging, task, top, target):
        pick = _pick_between_stacks(day, digging, number, source.bay, to_bay, now, now)
    if pick == NEVER:
        put_aside(day, digging, number, index)
        return now
    sets_off = pick - travel(day.yard, crane.bay, source.bay)
    if sets_off > now + SOON:
        return sets_off
    carry(day, digging, number, planned, top, target, pick)
    occupy(day, crane, pick, source.bay, to_bay)
    day.totals[0].reshuffles += 1

    # One job's digging is seen through before another's, which could undo it.
    has_buried_a_job = stacks.stacks[target].soonest < 0
    if task.kind == LEG and (has_buried_a_job if task.is_vehicle else crane.digging_for == NONE):
        crane.digging_for = index
    return crane.free


@inlined
def _goes_in_circles(day: Day, digging: Digging, task: Record, top: int, target: int) -> bool:
    """Digging that can wait must not bury another job's container, or the two could take turns."""
    stacks = digging.stacks
    buries_a_job = stacks.stacks[target].soonest < min(0.0, stacks.containers[top].key)
    has_dug_too_much = day.totals[0].moves + len(day.tasks) >= len(digging.made)
    if task.kind == PREPARE and stacks.stacks[target].soonest < stacks.containers[top].key:
        return True  # it would only block another
    return has_dug_too_much or (buries_a_job and task.kind != LEG)


@inner
def carry(
    day: Day, digging: Digging, number: int, index: int, carried: int, target: int, pick: float
) -> None:
    """Carry a container, for task `index` or for none, and write that down."""
    stacks, totals = digging.stacks, day.totals[0]
    container, made = stacks.containers[carried], digging.made[totals.moves]
    is_leg = index != NONE and day.tasks[index].kind == LEG
    totals.moves += 1
    made.leg, made.container, made.crane = index if is_leg else NONE, carried, number
    made.from_stack, made.from_tier = container.stack, container.tier
    made.to_stack, made.pick = target, pick
    if container.stack != NONE:
        pop(stacks, container.stack)
    if is_leg:
        if day.cranes[number].digging_for == index:
            day.cranes[number].digging_for = NONE
        onward = digging.tasks[index].next_pick
        container.key = container.order
        if onward != NONE:
            container.key = key_for(stacks, container, day.tasks[onward])
    if target != NONE:
        push(stacks, target, carried)
        made.to_tier = container.tier
    if index != NONE:
        _finish_tasks_up_to(day, digging, carried, index)


@inlined
def _finish_tasks_up_to(day: Day, digging: Digging, container: int, index: int) -> None:
    """A container's planned reshuffles that task `index` has overtaken are done with too."""
    while not day.tasks[index].done:
        finished = digging.next_task[container]
        its = digging.tasks[finished]
        for stack in (its.from_stack, its.to_stack):
            if stack != NONE:
                digging.claims[stack] -= 1
        day.tasks[finished].done, digging.next_task[container] = True, its.next_move
