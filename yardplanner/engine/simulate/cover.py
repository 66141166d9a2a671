"""One crane at work in a whole block.

Each side's tasks go to the queues of its `worker`. That is the side's own crane, or its twin from
when the crane has been cleared away; in a block of one crane it is that crane all shift.
"""

import numpy as np

from yardplanner.engine.core.cranes import (
    SIDES,
    block_of,
    crane_of,
    is_past,
    owner_of,
    side_of,
    twin_of,
)
from yardplanner.engine.core.durations import end_after, travel
from yardplanner.engine.core.jit import inlined, inner
from yardplanner.engine.core.state import NEVER, NONE, Floats, Records
from yardplanner.engine.core.timing import Crane, at_its_lane
from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.queues import join_queue, wake_up
from yardplanner.engine.simulate.state import OTHER_WORK, VEHICLES, Day, Digging
from yardplanner.model.cover import covers


def set_workers(problem: Problem, cranes: Records) -> Floats:
    """Returns the minutes at which a side changes hands: for each crane a list that NEVER ends."""
    blocks, numbers = problem.blank.blocks, np.arange(len(cranes))
    cranes.worker = owner_of(blocks[block_of(numbers)], block_of(numbers), side_of(numbers))
    changes = [NEVER]
    cleared = {(o.block, o.crane) for o in problem.shift.outages if o.cleared}
    for block, side in () if problem.past.settles_cover else sorted(cleared):
        number = crane_of(problem.shift.layout.block_index[block], SIDES.index(side))
        cranes.next_change[number] = len(changes)
        own = Crane(float(cranes.free[number]), float(cranes.bay[number]), 0.0)
        since = problem.past.until_min
        for cover in covers(problem.shift, block):
            if cover.crane is not side:
                record = blocks[block_of(number)]
                there = at_its_lane(
                    problem.blank.yard, record, own, side_of(number), cover.from_min
                )
                if max(since, there) < cover.to_min:
                    changes += max(since, there), cover.to_min
                    since = cover.to_min
        changes.append(NEVER)
    return np.array(changes, dtype=float)


@inlined
def next_change(day: Day, digging: Digging, number: int) -> float:
    return float(digging.changes[day.cranes[number].next_change])


@inner
def change_hands(day: Day, digging: Digging, number: int, now: float) -> None:
    """A crane's side goes to its twin, or comes back."""
    crane, twin = day.cranes[number], day.cranes[twin_of(number)]
    block, holder = day.blocks[block_of(number)], day.cranes[crane.worker]
    crane.next_change += 1
    if crane.worker == number:
        crane.worker = twin_of(number)
        crane.free = crane.clear = next_change(day, digging, number)
        crane.bay = crane.clear_bay = block.lane[side_of(number)]
    else:
        crane.worker, edge = number, block.edge[side_of(twin_of(number))]
        if is_past(side_of(twin_of(number)), twin.bay, block.transfer_point):
            twin.free, twin.bay = twin.free + travel(day.yard, twin.bay, edge), edge
    holder.digging_for = NONE
    for queue in (VEHICLES, OTHER_WORK):
        index, holder.head[queue], holder.count[queue] = holder.head[queue], NONE, 0
        while index != NONE:
            following, digging.tasks[index].stuck_at = day.tasks[index].next, NONE
            join_queue(day, index)
            index = following
    wake_up(day, twin_of(number), now)


@inlined
def works_alone(day: Day, number: int) -> bool:
    return bool(day.cranes[twin_of(number)].worker == number)


@inlined
def is_back_in_time(
    day: Day, digging: Digging, number: int, pick: float, from_bay: float, to_bay: float
) -> bool:
    """Whether a crane can make a move, and be on its own side when its twin sets off again."""
    block, side = day.blocks[block_of(number)], side_of(number)
    middle, edge = block.transfer_point, block.edge[side]
    if block.cranes == 1 or not (is_past(side, from_bay, middle) or is_past(side, to_bay, middle)):
        return True
    back = end_after(day.yard, pick, from_bay, to_bay)
    if is_past(side, to_bay, edge):
        back += travel(day.yard, to_bay, edge)
    return bool(back <= next_change(day, digging, twin_of(number)))
