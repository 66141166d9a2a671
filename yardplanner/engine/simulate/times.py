"""When a crane could do a task. Cranes book the zone as they go, so the later may go first."""

from yardplanner.engine.core.cranes import block_of, side_of, twin_of
from yardplanner.engine.core.durations import end_after, key_time, travel
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import NEVER, NONE, Record
from yardplanner.engine.core.timing import Crane, Trip, after_stoppages
from yardplanner.engine.simulate.state import Day

SOON = 1e-9


@inlined
def earliest_pick(
    day: Day, number: int, task: Record, free: float, bay: float, now: float
) -> float:
    """By a crane that is free at `bay` from `free`, and decides at `now`."""
    yard, block = day.yard, day.blocks[block_of(number)]
    pick = max(task.release, max(free, now) + travel(yard, bay, task.from_bay))
    has_stoppages = block.first_stoppage < block.end_stoppage
    while True:
        if task.zone:
            pick = _with_the_zone(day, number, task, pick)
        if not has_stoppages:
            return pick
        trip = Trip(side_of(number), task.zone + 0, task.minds_closures, task.from_bay, task.to_bay)
        later = after_stoppages(yard, day.stoppages, block, Crane(free, bay, free), trip, pick)
        if later == pick:
            return pick
        pick = later


@inlined
def _with_the_zone(day: Day, number: int, task: Record, pick: float) -> float:
    block, others = day.blocks[block_of(number)], day.cranes[twin_of(number)].last_turn
    lead = key_time(day.yard, task, 0.0)
    pick = max(pick, day.cranes[number].first_turn - lead)
    # The other's turn may be a pick that is counted as made, though it is yet to come.
    has_room = task.zone < 0 or block.waiting + 1 < block.zone_capacity
    if has_room and pick + lead + block.turn <= others:
        return pick
    return max(pick, others + block.turn - lead)


@inlined
def occupy(day: Day, crane: Record, pick: float, from_bay: float, to_bay: float) -> None:
    crane.free, crane.bay = end_after(day.yard, pick, from_bay, to_bay), to_bay
    crane.moves += 1
    day.totals[0].makespan = max(day.totals[0].makespan, crane.free)


@inlined
def stops_quay_from(day: Day, task: Record) -> float:
    """The pick from which a task adds to the delay that its queue has already."""
    if task.queue == NONE or not day.yard.quay_price:
        return NEVER
    return task.ideal + max(day.yard.quay_buffer_min, day.queues[task.queue].longest_wait)


@inlined
def lateness_cost(day: Day, task: Record, pick: float, end: float) -> float:
    """Of missing a deadline, and of stopping a quay crane."""
    stopped = max(0.0, pick - stops_quay_from(day, task))
    return day.yard.late_price * max(0.0, end - task.due) + day.yard.quay_price * stopped
