"""The least that a crane's tasks must wait for each other, and trucks for any crane."""

import heapq

import numpy as np

from yardplanner.engine.bounds.one_crane import MOST_TASKS, solve_crane
from yardplanner.engine.bounds.tasks import Start, is_priced
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NEVER, Floats, Records, Yard

LABELS = 10_000  # for one group of tasks; a group that needs more is cut in two


def alone(yard: Yard, tasks: Records) -> float:
    """What the tasks cost if none is in another's way."""
    late = np.maximum(tasks["release"] + tasks["duration"] - tasks["due"], 0)
    return float(
        tasks["weight"] @ (tasks["release"] - tasks["ideal"]) + yard.late_price * late.sum()
    )


def least_cost(yard: Yard, start: Start, tasks: Records) -> float:
    """Exact but for the cuts between groups, which fall where the crane is longest idle."""
    tasks = tasks[is_priced(tasks)]
    if not len(tasks):
        return 0.0
    lull = lulls(yard, tasks)
    total, first, size = 0.0, 0, MOST_TASKS
    while first < len(tasks):
        end = len(tasks)
        if first + size < end:
            nearest = first + (size + 1) // 2
            end = nearest + int(np.argmax(lull[nearest : first + size + 1]))
        front = solve_crane(yard, start, tasks[first:end], LABELS)
        if front is None:
            size = max(1, (end - first) * 2 // 3)
        else:
            total, first, size = total + front.cost[-1], end, min(MOST_TASKS, size + 1)
    return max(float(total), interruptible(yard, tasks))


def interruptible(yard: Yard, tasks: Records) -> float:
    """The least cost if a task could be put aside half done. Then the one with least left to do
    goes first. This sees a long queue that groups of tasks, each by itself, do not."""
    approach = travel(yard, np.unique(tasks["to_bay"])[:, None], tasks["from_bay"]).min(axis=0)
    sets_off, work = tasks["release"] - approach, tasks["duration"] + approach
    left: list[float] = []
    now = ends = 0.0
    for minute, more in sorted([*zip(sets_off.tolist(), work.tolist(), strict=True), (NEVER, 0.0)]):
        while left and now + left[0] <= minute:
            now += heapq.heappop(left)
            ends += now
        if left:
            left[0] -= minute - now
        now = minute
        heapq.heappush(left, more)
    waits = ends - (sets_off + work).sum()
    return alone(yard, tasks) + float(tasks["weight"].min() * waits)


def lulls(yard: Yard, tasks: Records) -> Floats:
    """How long before each task's release the crane is done with the earlier ones, in turn."""
    came_from = np.append(tasks["from_bay"][:1], tasks["to_bay"][:-1])
    work = tasks["duration"] + travel(yard, came_from, tasks["from_bay"])
    done = np.cumsum(work)
    ends = done + np.maximum.accumulate(tasks["release"] + tasks["duration"] - done)
    return np.append(NEVER, tasks["release"][1:] - ends[:-1])


def queueing(yard: Yard, tasks: Records, cycle: float, cranes: int) -> tuple[float, float]:
    """The least cost and makespan if each task takes any of some cranes for only `cycle` minutes.

    Then the tasks are all alike, and first come, first served is best.
    """
    picks = np.sort(tasks["release"])
    _take_turns(picks, cycle, cranes)
    waits = picks.sum() - tasks["release"].sum()
    cost = alone(yard, tasks) + tasks["weight"].min() * waits
    return float(cost), float(picks[-1] + tasks["duration"].min())


@kernel
def _take_turns(picks: Floats, cycle: float, cranes: int) -> None:
    for index in range(cranes, len(picks)):
        picks[index] = max(picks[index], picks[index - cranes] + cycle)
