"""What a free crane does next: vehicles in their best order, and other work where it fits."""

from yardplanner.engine.core.durations import end_after, travel
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NEVER, NONE, Record
from yardplanner.engine.simulate.digging import held_until, is_needless, look_at
from yardplanner.engine.simulate.queues import leave_queue
from yardplanner.engine.simulate.state import LEG, OTHER_WORK, PREPARE, VEHICLES, Day, Digging
from yardplanner.engine.simulate.times import earliest_pick, lateness_cost, stops_quay_from

MOST_IN_LINE = 24  # vehicles that a crane chooses among
MOST_ORDERED = 5  # those whose whole order it works out
MOST_OTHERS = 16  # other tasks that it chooses among
URGENT_WORTH = 2.0  # minutes of waiting that a task is worth, once something presses it
RESHUFFLE_SHARE = 0.75  # of the time of a typical move, from its pick on
AGE_WORTH = 0.002  # of a minute's travel, for each minute that a task has waited


@inlined
def choose(day: Day, digging: Digging | None, number: int, now: float) -> tuple[int, float]:
    """The task, or NONE; and the minute by which to think again in any case."""
    crane = day.cranes[number]
    is_bound = crane.digging_for != NONE and day.tasks[crane.digging_for].is_vehicle
    if digging is not None:  # noqa: SIM102 - numba drops this branch only if it stands alone
        if is_bound:
            look_at(day, digging, crane.digging_for)
            return crane.digging_for, NEVER
    count = _line_up(day, digging, number)
    chosen, least_wait = NONE, 0.0
    if count:
        if count > 1:
            _put_in_order(day, number, count, now)
        chosen, count = day.line[0], min(count, MOST_ORDERED)
        least_wait, _ = _serve_line(day, number, count, crane.free, crane.bay, now)

    best_rank, again, looked = NEVER, NEVER, 0
    index = crane.head[OTHER_WORK]
    while index != NONE and (looked < MOST_OTHERS or day.yard.has_stacks):
        task, this, index = day.tasks[index], index, day.tasks[index].next
        if digging is not None:
            if task.kind == PREPARE:
                if chosen == NONE and _may_prepare(day, digging, number, this, now):
                    chosen = this
                continue
            if looked >= MOST_OTHERS and now < task.urgent_from:
                continue
            if is_needless(day, digging, this):
                leave_queue(day, this)
                continue
            look_at(day, digging, this)
            until = held_until(day, digging, this)
            is_dug_for = crane.digging_for == NONE or crane.digging_for == this
            if not is_dug_for and (task.depth > 0 or task.kind != LEG):
                continue
            if until > now and crane.digging_for != this:
                again = min(again, until)
                continue
        if not _has_room(day, task):
            continue
        looked += 1
        is_dig = task.depth > 0 or task.kind != LEG
        if is_dig:
            pick = now + travel(day.yard, crane.bay, task.from_bay)
            end, bay = pick + RESHUFFLE_SHARE * day.move_min, task.from_bay
        else:
            pick = earliest_pick(day, number, task, crane.free, crane.bay, now)
            end, bay = end_after(day.yard, pick, task.from_bay, task.to_bay), task.to_bay
        pressing = task.weight + _urgency(day, task, now)
        rank = pick - now - pressing - AGE_WORTH * (now - task.release)
        rank += day.policy.plan_order * (task.planned - now)
        if rank >= best_rank:
            continue
        if count:
            wait, _ = _serve_line(day, number, count, end, bay, now)
            if wait - least_wait > day.policy.relay_worth + pressing + 1e-9:
                continue
        chosen, best_rank = this, rank
    return chosen, again


@inlined
def _urgency(day: Day, task: Record, now: float) -> float:
    """A plan counts on its relays, so among stacks an overdue one wins over vehicles in the end.
    With no plan that costs more than it saves."""
    if now < task.urgent_from:
        return 0.0
    growth = day.policy.urgency_growth * (day.yard.has_stacks and task.kind == LEG)
    return URGENT_WORTH * (1 + (growth * (now - task.urgent_from)) ** 2)


@inlined
def _may_prepare(day: Day, digging: Digging, number: int, index: int, now: float) -> bool:
    """A crane with nothing else to do moves a blocker off what the next shift will fetch."""
    its, stacks, crane = digging.tasks[index], digging.stacks, day.cranes[number]
    container = stacks.containers[its.container]
    if now > day.tasks[index].due or its.stuck_at == crane.moves or crane.digging_for != NONE:
        return False
    top = stacks.containers[stacks.stacks[container.stack].top]
    if top.key <= container.key:
        return False
    look_at(day, digging, index)
    return True


@inlined
def _has_room(day: Day, task: Record) -> bool:
    """A relay sets out only with room at its end, so the zone can always be emptied."""
    if task.zone > 0 and not task.depth:
        block = day.blocks[task.block]
        if block.waiting >= block.zone_capacity:
            return False
        task = day.tasks[task.other_leg]
    return task.sea_change <= 0 or _may_fill(day, task)


@inner
def _may_fill(day: Day, task: Record) -> bool:
    """A bay's last places are kept for those that go first in an order that is known to work."""
    room, earlier = day.bays[task.block, int(task.to_bay)].room, task.earlier_fill
    while earlier != NONE and room > 0:
        room -= day.tasks[earlier].sea_change > 0 and day.tasks[earlier].arrival < NEVER
        earlier = day.tasks[earlier].earlier_fill
    return room > 0


@inlined
def _line_up(day: Day, digging: Digging | None, number: int) -> int:
    count, index = 0, day.cranes[number].head[VEHICLES]
    while index != NONE and count < MOST_IN_LINE:
        can_go = _has_room(day, day.tasks[index])
        if digging is not None:
            look_at(day, digging, index)
            can_go = digging.tasks[index].stuck_at != day.cranes[number].moves
        if can_go:
            day.line[count] = index
            count += 1
        index = day.tasks[index].next
    return count


@inlined
def _serve_line(
    day: Day, number: int, count: int, free: float, bay: float, now: float
) -> tuple[float, float]:
    """What the first vehicles of the line cost, but for a constant, and when they are done."""
    cost = 0.0
    for index in day.line[:count]:
        task = day.tasks[index]
        if task.depth:
            free = max(free, now) + task.depth * day.move_min
        pick = earliest_pick(day, number, task, free, bay, now)
        free, bay = end_after(day.yard, pick, task.from_bay, task.to_bay), task.to_bay
        cost += (task.weight + 1e-3) * (pick - now) + lateness_cost(day, task, pick, free)
    return cost, free


@inner
def _put_in_order(day: Day, number: int, count: int, now: float) -> None:
    crane, line = day.cranes[number], day.line
    ordered = min(count, MOST_ORDERED)
    # Of a long line, those that would be done soonest, or would stop a quay crane, come forward.
    for place in range(ordered if count > ordered else 0):
        best, soonest = place, NEVER
        for other in range(place, count):
            line[place], line[other] = line[other], line[place]
            _, end = _serve_line(day, number, place + 1, crane.free, crane.bay, now)
            if end >= day.tasks[line[place]].urgent_from:
                end -= URGENT_WORTH
            end -= max(0.0, end + URGENT_WORTH - stops_quay_from(day, day.tasks[line[place]]))
            line[place], line[other] = line[other], line[place]
            if end < soonest:
                best, soonest = other, end
        line[place], line[best] = line[best], line[place]

    behind = count - ordered + 0.05  # and the crane's time is worth a little in itself
    cost, end = _serve_line(day, number, ordered, crane.free, crane.bay, now)
    least, has_gained = cost + behind * end, True
    while has_gained:
        has_gained = False
        for one in range(ordered - 1):
            for other in range(one + 1, ordered):
                line[one], line[other] = line[other], line[one]
                cost, end = _serve_line(day, number, ordered, crane.free, crane.bay, now)
                if cost + behind * end < least - 1e-9:
                    least, has_gained = cost + behind * end, ordered > 2
                else:
                    line[one], line[other] = line[other], line[one]
