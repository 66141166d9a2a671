"""Making a move, and all that follows from it."""

from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NONE, TRUCK_WAIT, Record
from yardplanner.engine.core.timing import Crane, Trip, after_stoppages, carry_time, travel
from yardplanner.engine.simulate.digging import best_stack, key_for, planned_reshuffle
from yardplanner.engine.simulate.gate import swap_for_a_nearer_bay
from yardplanner.engine.simulate.queues import crane_of, join_queue, leave_queue, rouse
from yardplanner.engine.simulate.state import LEG, OPEN, VEHICLES, Day, Digging
from yardplanner.engine.simulate.times import earliest_pick, end_after
from yardplanner.engine.stacks.state import CALLED, pop, push, set_key

SOON = 1e-9


@inlined
def start(day: Day, digging: Digging | None, number: int, index: int, now: float) -> float:
    """Make the task's next move if it is time to set off. Returns when to think again."""
    task, crane, target = day.tasks[index], day.cranes[number], NONE
    if digging is not None:
        if task.depth or task.kind != LEG:
            return _reshuffle(day, digging, number, index, now)
        if digging.tasks[index].drops:
            container, minute = digging.tasks[index].container, max(now, task.release)
            target, _ = best_stack(day, digging, number, container, index, task.from_bay, minute)
            if target == NONE:
                digging.tasks[index].stuck_at = crane.moves
                return now
            task.to_bay = digging.stacks.stacks[target].bay
    pick = earliest_pick(day, number, task, crane.free, crane.bay, now)
    sets_off = pick - travel(day.yard, crane.bay, task.from_bay)
    if sets_off > now + SOON:
        return sets_off
    if digging is not None:
        _move(day, digging, number, index, digging.tasks[index].container, target, pick)
    elif (
        day.policy.slots == OPEN
        and task.needs_block
        and task.pin == NONE
        and crane.count[VEHICLES] > 1
    ):
        swap_for_a_nearer_bay(day, index, pick)
    _book(day, digging, number, index, pick, now)
    return crane.free


@inlined
def _book(
    day: Day, digging: Digging | None, number: int, index: int, pick: float, now: float
) -> None:
    task, crane, totals = day.tasks[index], day.cranes[number], day.totals[0]
    block, end = day.blocks[number >> 1], end_after(day, task, pick)
    leave_queue(day, index)
    task.pick, task.done = pick, True
    occupy(day, crane, end, task.to_bay)
    crane.work -= day.move_min
    wait = pick - task.ideal
    totals.waits[task.part] += wait
    totals.lateness += max(0.0, end - task.due)
    if task.part == TRUCK_WAIT:
        crane.truck_wait += wait
        totals.longest_wait = max(totals.longest_wait, wait)

    if task.zone:
        other = day.cranes[number ^ 1]
        other.first_turn = max(other.first_turn, crane.last_turn + block.turn)
        crane.last_turn = end - day.yard.handle_min if task.zone > 0 else pick
        block.waiting += task.zone
    arriving = day.tasks[task.other_leg] if task.zone > 0 else task
    if task.zone > 0:
        arriving.release = crane.last_turn + block.turn
        arriving.ideal = task.ideal + arriving.release - pick
    if arriving.sea_change > 0:
        day.bays[task.block, int(arriving.to_bay)].room -= 1
        arriving.sea_change = 0
    if task.sea_change < 0:
        day.bays[task.block, int(task.from_bay)].room += 1
    if task.sea_change < 0 or (task.zone < 0 and block.waiting + 1 >= block.zone_capacity):
        rouse(day, number ^ 1, now)
    for successor in day.successors[task.first_successor : task.end_successor]:
        day.tasks[successor].release = max(day.tasks[successor].release, end)
        meet_condition(day, digging, successor, now)


@inlined
def occupy(day: Day, crane: Record, end: float, bay: float) -> None:
    crane.free, crane.bay, crane.moves = end, bay, crane.moves + 1
    day.totals[0].makespan = max(day.totals[0].makespan, end)


@inlined
def meet_condition(day: Day, digging: Digging | None, index: int, now: float) -> None:
    """One less thing keeps a task back. After the last, it joins its crane's queue."""
    task = day.tasks[index]
    task.unmet -= 1
    if task.unmet:
        return
    if digging is not None:
        is_there = _place_task(day, digging, index)
        if not is_there:
            return
    join_queue(day, index)
    number = crane_of(task)
    if task.is_vehicle:
        crane = day.cranes[number]
        pick = earliest_pick(day, number, task, crane.clear, crane.clear_bay, now)
        crane.clear, crane.clear_bay = end_after(day, task, pick), task.to_bay
    rouse(day, number, now)


@inner
def _place_task(day: Day, digging: Digging, index: int) -> bool:
    """Give a task the block that its container is in, and its bays there. False if it is gone."""
    task, its, stacks = day.tasks[index], digging.tasks[index], digging.stacks
    container = stacks.containers[its.container]
    if its.picks:
        if container.stack == NONE or task.done:
            return False
        stack = stacks.stacks[container.stack]
        task.block, task.crane = stack.crane >> 1, stack.crane & 1
        if task.is_vehicle:
            set_key(stacks, its.container, CALLED)
    elif task.other_leg != NONE:
        task.block = day.tasks[task.other_leg].block
    block = day.blocks[task.block]
    other_end = block.transfer_point if task.zone else block.lane[task.crane]
    if its.picks:
        task.from_bay, task.to_bay = stacks.stacks[container.stack].bay, other_end
    else:
        target, _ = best_stack(
            day, digging, crane_of(task), its.container, index, other_end, task.release
        )
        task.from_bay = other_end
        task.to_bay = block.edge[task.crane] if target == NONE else stacks.stacks[target].bay
    return True


@inner
def _reshuffle(day: Day, digging: Digging, number: int, index: int, now: float) -> float:
    """Move the top container of the task's stack. Returns when to think again."""
    task, crane, stacks = day.tasks[index], day.cranes[number], digging.stacks
    source = stacks.stacks[stacks.containers[digging.tasks[index].container].stack]
    top, planned = source.top, planned_reshuffle(day, digging, source.top)
    target, _ = best_stack(day, digging, number, top, planned, source.bay, now)
    # Digging that can wait must not bury another job's container, or the two could take turns.
    buries = stacks.stacks[target].soonest < min(0.0, stacks.containers[top].key)
    has_gone_round = day.totals[0].moves + len(day.tasks) >= len(digging.made)
    if target == NONE or has_gone_round or (buries and task.kind != LEG):
        digging.tasks[index].stuck_at = crane.moves
        crane.digging_for = NONE if crane.digging_for == index else crane.digging_for
        return now

    to_bay, block = stacks.stacks[target].bay, day.blocks[number >> 1]
    approach = travel(day.yard, crane.bay, source.bay)
    own, trip = (
        Crane(crane.free, crane.bay, crane.free),
        Trip(number & 1, 0, True, source.bay, to_bay),
    )
    pick = after_stoppages(day.yard, day.stoppages, block, own, trip, now + approach)
    if pick - approach > now + SOON:
        return pick - approach
    _move(day, digging, number, planned, top, target, pick)
    occupy(
        day, crane, pick + carry_time(day.yard, source.bay, to_bay) + day.yard.handle_min, to_bay
    )
    day.totals[0].reshuffles += 1
    # One job's digging is seen through before another's, which could undo it.
    if task.kind == LEG and (
        stacks.stacks[target].soonest < 0 if task.is_vehicle else crane.digging_for == NONE
    ):
        crane.digging_for = index
    return crane.free


@inner
def _move(
    day: Day, digging: Digging, number: int, index: int, container: int, target: int, pick: float
) -> None:
    """Carry a container, for task `index` or for none, and write that down."""
    stacks, totals = digging.stacks, day.totals[0]
    record, made = stacks.containers[container], digging.made[totals.moves]
    is_leg = index != NONE and day.tasks[index].kind == LEG
    totals.moves += 1
    made.leg, made.container, made.crane = index if is_leg else NONE, container, number
    made.from_stack, made.from_tier, made.to_stack, made.pick = (
        record.stack,
        record.tier,
        target,
        pick,
    )
    if record.stack != NONE:
        pop(stacks, record.stack)
    if is_leg:
        if day.cranes[number].digging_for == index:
            day.cranes[number].digging_for = NONE
        onward = digging.tasks[index].next_pick
        record.key = record.order if onward == NONE else key_for(stacks, record, day.tasks[onward])
    if target != NONE:
        push(stacks, target, container)
        made.to_tier = record.tier
    # The plan's reshuffles that this move has overtaken are done with too.
    while index != NONE and not day.tasks[index].done:
        next_task = digging.next_task[container]
        its = digging.tasks[next_task]
        for stack in (its.from_stack, its.to_stack):
            if stack != NONE:
                digging.claims[stack] -= 1
        day.tasks[next_task].done, digging.next_task[container] = True, its.next_move
