"""Making a task's move, and all that follows from it."""

from yardplanner.engine.core.cranes import side_of, twin_of
from yardplanner.engine.core.durations import end_after, key_time, travel
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import NEVER, NONE, TRUCK_WAIT, Record
from yardplanner.engine.simulate.cover import is_back_in_time, works_alone
from yardplanner.engine.simulate.gate import swap_for_a_nearer_bay
from yardplanner.engine.simulate.queues import join_queue, leave_queue, wake_up, worker_of
from yardplanner.engine.simulate.stack_moves import (
    carry,
    choose_target,
    locate,
    put_aside,
    relay_in_one_move,
    reshuffle_for,
)
from yardplanner.engine.simulate.state import LEG, OPEN, VEHICLES, Day, Digging
from yardplanner.engine.simulate.times import SOON, earliest_pick, occupy


@inlined
def start(day: Day, digging: Digging | None, number: int, index: int, now: float) -> float:
    """Make the task's next move if it is time to set off. Returns when to think again."""
    task, crane, again = day.tasks[index], day.cranes[number], NEVER
    last_leg = task
    if digging is not None:
        if task.depth or task.kind != LEG:
            return reshuffle_for(day, digging, number, index, now)
        if task.zone > 0 and works_alone(day, number):
            again = relay_in_one_move(day, digging, number, index, now)
            if again < NEVER:
                last_leg = day.tasks[task.other_leg]
            elif not _may_hand_over(day, number, task):
                put_aside(day, digging, number, index)
                return now
    if again == NEVER:
        again = _make_leg(day, digging, number, index, now)
    if not task.done:
        return again
    crane.work -= day.move_min
    _count_wait(day, last_leg, crane)
    for successor in day.successors[last_leg.first_successor : last_leg.end_successor]:
        day.tasks[successor].release = max(day.tasks[successor].release, crane.free)
        meet_condition(day, digging, successor, now)
    return crane.free


@inlined
def _may_hand_over(day: Day, number: int, task: Record) -> bool:
    """Whether a crane that works alone may leave a container in the zone for its twin."""
    return bool(day.blocks[task.block].cranes == 2 and task.side == side_of(number))


@inlined
def _make_leg(day: Day, digging: Digging | None, number: int, index: int, now: float) -> float:
    task, crane, target = day.tasks[index], day.cranes[number], NONE
    if digging is not None:  # noqa: SIM102 - numba drops this branch only if it stands alone
        if digging.tasks[index].drops:
            target = choose_target(day, digging, number, index, now)
            if target == NONE:
                return now
    pick = earliest_pick(day, number, task, crane.free, crane.bay, now)
    sets_off = pick - travel(day.yard, crane.bay, task.from_bay)
    if digging is not None:  # noqa: SIM102
        if not is_back_in_time(day, digging, number, pick, task.from_bay, task.to_bay):
            put_aside(day, digging, number, index)
            return now
    if sets_off > now + SOON:
        return sets_off
    if digging is not None:
        carry(day, digging, number, index, digging.tasks[index].container, target, pick)
    elif _may_swap_bay(day, task, crane):
        swap_for_a_nearer_bay(day, index, pick)

    leave_queue(day, index)
    task.pick, task.done = pick, True
    occupy(day, crane, pick, task.from_bay, task.to_bay)
    if task.zone:
        _take_turn_in_zone(day, number, task, now)
    _count_room(day, number, task, now)
    return crane.free


@inlined
def _may_swap_bay(day: Day, task: Record, crane: Record) -> bool:
    is_from_pool = day.policy.slots == OPEN and task.needs_block and task.pin == NONE
    return is_from_pool and crane.count[VEHICLES] > 1


@inlined
def _count_wait(day: Day, task: Record, crane: Record) -> None:
    totals, wait = day.totals[0], task.pick - task.ideal
    totals.waits[task.part] += wait
    totals.lateness += max(0.0, crane.free - task.due)
    if task.queue != NONE:
        queue = day.queues[task.queue]
        queue.longest_wait = max(queue.longest_wait, wait)
    if task.part == TRUCK_WAIT:
        crane.truck_wait += wait
        totals.longest_wait = max(totals.longest_wait, wait)


@inlined
def _take_turn_in_zone(day: Day, number: int, task: Record, now: float) -> None:
    block, crane, twin = day.blocks[task.block], day.cranes[number], day.cranes[twin_of(number)]
    twin.first_turn = max(twin.first_turn, crane.last_turn + block.turn)
    crane.last_turn = key_time(day.yard, task, task.pick)
    block.waiting += task.zone
    if task.zone > 0:
        second_leg = day.tasks[task.other_leg]
        second_leg.release = crane.last_turn + block.turn
        if day.yard.has_stacks:  # so that a busy crane does not leave it there for hours
            lies_long = second_leg.release + day.policy.zone_patience_min
            second_leg.urgent_from = min(second_leg.urgent_from, lies_long)
        second_leg.ideal = task.ideal + second_leg.release - task.pick
    elif block.waiting + 1 >= block.zone_capacity:  # the twin may be waiting for this room
        wake_up(day, twin_of(number), now)


@inlined
def _count_room(day: Day, number: int, task: Record, now: float) -> None:
    """In the seaside bays that could run over. A relay takes its room as it sets out."""
    arriving = day.tasks[task.other_leg] if task.zone > 0 else task
    if arriving.sea_change > 0:
        day.bays[task.block, int(arriving.to_bay)].room -= 1
        arriving.sea_change = 0
    if task.sea_change < 0:
        day.bays[task.block, int(task.from_bay)].room += 1
        wake_up(day, twin_of(number), now)


@inlined
def meet_condition(day: Day, digging: Digging | None, index: int, now: float) -> None:
    """One less thing keeps a task back. After the last, it joins its crane's queue."""
    task = day.tasks[index]
    task.unmet -= 1
    if task.unmet:
        return
    if digging is not None:
        is_there = locate(day, digging, index)
        if not is_there:
            return
    join_queue(day, index)
    number = worker_of(day, task)
    if task.is_vehicle:
        crane = day.cranes[number]
        pick = earliest_pick(day, number, task, crane.clear, crane.clear_bay, now)
        crane.clear = end_after(day.yard, pick, task.from_bay, task.to_bay)
        crane.clear_bay = task.to_bay
    wake_up(day, number, now)
