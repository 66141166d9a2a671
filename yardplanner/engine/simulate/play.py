"""The loop of events."""

from yardplanner.engine.core.durations import end_after
from yardplanner.engine.core.jit import inlined, kernel
from yardplanner.engine.core.state import NEVER, NONE, Ints
from yardplanner.engine.simulate.book import meet_condition, start
from yardplanner.engine.simulate.choose import choose
from yardplanner.engine.simulate.cover import change_hands, next_change
from yardplanner.engine.simulate.gate import give_block, give_slot
from yardplanner.engine.simulate.queues import set_alarm, wake_up
from yardplanner.engine.simulate.state import LEG, VEHICLES, Day, Digging
from yardplanner.engine.simulate.times import earliest_pick


@kernel
def play(day: Day, digging: Digging | None, by_time: Ints) -> int:
    """Play the tasks in `by_time`. Returns one that could not be done, or NONE if all were."""
    announced = 0
    if digging is not None:
        for number in range(len(day.cranes)):
            wake_up(day, number, next_change(day, digging, number))
    while True:
        number = day.alarms[1]
        now = day.cranes[number].wake
        if announced < len(by_time):
            index = by_time[announced]
            notice = day.tasks[index].arrival - day.policy.notice_min
            if notice <= now:
                announced += 1
                if not _announce(day, digging, index, max(notice, day.start_min)):
                    return index
                continue
        if now >= NEVER:
            break
        if digging is not None:
            while next_change(day, digging, number) <= now:
                change_hands(day, digging, number, now)
        chosen, again = choose(day, digging, number, now)
        if chosen != NONE:
            moves = day.cranes[number].moves
            wake = start(day, digging, number, chosen, now)
            again = min(again, wake) if day.cranes[number].moves == moves else wake
            _look_ahead(day, number, now)
        if digging is not None:
            again = min(again, next_change(day, digging, number))
        set_alarm(day, number, again)
    for index, task in enumerate(day.tasks):
        if task.kind == LEG and task.arrival < NEVER and not task.done:
            return index
    return NONE


@inlined
def _announce(day: Day, digging: Digging | None, index: int, now: float) -> bool:
    task = day.tasks[index]
    task.is_announced = True
    if task.kind == LEG:
        task.release = max(task.release, task.arrival)
        task.ideal += task.arrival
    if task.needs_block:
        if digging is not None:
            give_block(day, digging, index)
        elif not give_slot(day, index):
            return False
    meet_condition(day, digging, index, now)
    return True


@inlined
def _look_ahead(day: Day, number: int, now: float) -> None:
    """Tell the gate when this crane will have served the vehicles that it knows of."""
    crane = day.cranes[number]
    free, bay, index = crane.free, crane.bay, crane.head[VEHICLES]
    for _ in range(min(crane.count[VEHICLES], 8)):
        task = day.tasks[index]
        pick = earliest_pick(day, number, task, free + task.depth * day.move_min, bay, now)
        free, bay, index = (
            end_after(day.yard, pick, task.from_bay, task.to_bay),
            task.to_bay,
            task.next,
        )
    crane.clear = free + max(0, crane.count[VEHICLES] - 8) * day.move_min
    crane.clear_bay = bay
