"""The cranes' queues of tasks, and the alarms that say which crane wakes next."""

from yardplanner.engine.core.cranes import crane_of
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import NONE, Record
from yardplanner.engine.simulate.state import OTHER_WORK, PREPARE, VEHICLES, Day


@inlined
def worker_of(day: Day, task: Record) -> int:
    """The crane that has a task in its queues."""
    return int(day.cranes[crane_of(task.block, task.side)].worker)


@inlined
def set_alarm(day: Day, number: int, minute: float) -> None:
    cranes, alarms = day.cranes, day.alarms
    cranes[number].wake = minute
    node = (len(cranes) + number) >> 1
    while node:
        left, right = alarms[2 * node], alarms[2 * node + 1]
        alarms[node] = left if cranes[left].wake <= cranes[right].wake else right
        node >>= 1


@inlined
def wake_up(day: Day, number: int, now: float) -> None:
    """Have a crane think again, as soon as it is free."""
    crane = day.cranes[number]
    if max(now, crane.free) < crane.wake:
        set_alarm(day, number, max(now, crane.free))


@inlined
def join_queue(day: Day, index: int) -> None:
    task = day.tasks[index]
    crane, queue = day.cranes[worker_of(day, task)], VEHICLES if task.is_vehicle else OTHER_WORK
    if crane.head[queue] == NONE:
        crane.head[queue] = index
    else:
        day.tasks[crane.tail[queue]].next = index
    task.next, crane.tail[queue] = NONE, index
    crane.count[queue] += task.kind != PREPARE


@inlined
def leave_queue(day: Day, index: int) -> None:
    """The task keeps its `next`, so that a walk along the queue can go on."""
    task = day.tasks[index]
    crane, queue = day.cranes[worker_of(day, task)], VEHICLES if task.is_vehicle else OTHER_WORK
    before, at = NONE, crane.head[queue]
    while at != index:
        before, at = at, day.tasks[at].next
    if before == NONE:
        crane.head[queue] = task.next
    else:
        day.tasks[before].next = task.next
    if task.next == NONE:
        crane.tail[queue] = before
    crane.count[queue] -= task.kind != PREPARE
