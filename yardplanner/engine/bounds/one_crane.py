"""One crane by itself, solved exactly: a label for each good way to have done a set of its tasks.

Leaving tasks out never makes the rest harder, since travel obeys the triangle inequality. So
the optimum of any subset bounds the whole, and those of disjoint subsets add up.
"""

import threading
from typing import NamedTuple

import numpy as np

from yardplanner.engine.bounds.tasks import Start
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.jit import inlined, kernel
from yardplanner.engine.core.state import (
    EPSILON,
    NEVER,
    NONE,
    Floats,
    Ints,
    Record,
    Records,
    Yard,
    records,
)

MOST_TASKS = 62  # the bits of a label's set
MOST_LABELS = 30_000
_BUCKETS = 8191

_LABEL = np.dtype(
    [
        ("done", "i8"),
        ("free", "f8"),
        ("bay", "f8"),
        ("cost", "f8"),
        ("finish", "f8"),  # a bound on the makespan
        ("next", "i4"),  # in its bucket
        ("alive", "?"),
    ],
    align=True,
)


class Front(NamedTuple):
    """The least cost of finishing by each minute: `finish` rises, and `cost` falls."""

    finish: Floats
    cost: Floats


class _Scratch(threading.local):
    def __init__(self) -> None:
        self.labels = records(MOST_LABELS, _LABEL)
        self.buckets = np.empty(_BUCKETS, dtype=np.int32)


_scratch = _Scratch()
_NO_CEILINGS = np.full(MOST_TASKS + 1, NEVER)


def solve_crane(
    yard: Yard,
    start: Start,
    tasks: Records,
    most_labels: int,
    *,
    floor: float = NEVER,
    ceilings: Floats = _NO_CEILINGS,
) -> Front | None:
    """The best ways to do `tasks`, sorted by release; None if that takes too many labels.

    Finishing before `floor` gains nothing, so by default only the cost counts. A label that has
    done none of the tasks from number k on is dropped if it costs over `ceilings[k]`.
    """
    labels = _scratch.labels[:most_labels]
    first, end = _sweep(
        yard, start, tasks.view(np.recarray), floor, ceilings, labels, _scratch.buckets
    )
    if first == NONE:
        return None
    finish, cost = (labels.view(np.ndarray)[name][first:end] for name in ("finish", "cost"))
    order = np.lexsort((cost, finish))
    best = order[np.diff(np.minimum.accumulate(cost[order]), prepend=np.inf) < 0]
    return Front(finish[best], cost[best])


@kernel
def _sweep(
    yard: Yard,
    start: Start,
    tasks: Records,
    floor: float,
    ceilings: Floats,
    labels: Records,
    buckets: Ints,
) -> tuple[int, int]:
    """Grow the labels a task at a time. Returns the range of those that have done all."""
    label = labels[0]
    label.done, label.free, label.bay, label.cost, label.finish = 0, start.free, start.bay, 0, floor
    label.alive = True
    buckets[:] = NONE
    first, end = 0, 1
    for _ in range(len(tasks)):
        parents, first = range(first, end), end
        for parent in parents:
            label = labels[parent]
            if not label.alive:
                continue
            latest_release = NEVER
            for number, task in enumerate(tasks):
                if task.release >= latest_release:
                    break
                if label.done >> number & 1:
                    continue
                pick = _pick(yard, label, task)
                # A task released a whole crossing of the block after this one ends cannot be next.
                latest_release = min(
                    latest_release, pick + task.duration + yard.setup_min + yard.crossing
                )
                if not _may_be_next(yard, tasks, label, number):
                    continue
                if end == len(labels):
                    return NONE, NONE
                new = labels[end]
                new.done, new.free, new.bay = (
                    label.done | 1 << number,
                    pick + task.duration,
                    task.to_bay,
                )
                new.cost = label.cost + task.weight * (pick - task.ideal)
                new.cost += yard.late_price * max(0.0, new.free - task.due)
                new.finish = max(label.finish, new.free + task.tail)
                untouched = number + 1
                while new.done >> untouched:
                    untouched += 1
                if new.cost <= ceilings[untouched] and _is_new(labels, buckets, first, end):
                    end += 1
    return first, end


@inlined
def _pick(yard: Yard, label: Record, task: Record) -> float:
    return max(task.release, label.free + travel(yard, label.bay, task.from_bay))


@inlined
def _may_be_next(yard: Yard, tasks: Records, label: Record, number: int) -> bool:
    """Not if another task fits wholly before it."""
    task = tasks[number]
    pick = _pick(yard, label, task)
    for index, other in enumerate(tasks):
        if other.release > pick:
            break
        if index == number or label.done >> index & 1:
            continue
        its_pick = _pick(yard, label, other)
        if its_pick + other.duration + travel(yard, other.to_bay, task.from_bay) <= task.release:
            return False
    return True


@inlined
def _is_new(labels: Records, buckets: Ints, first: int, end: int) -> bool:
    """File the label at `end`, unless one since `first` is as good. Retires those it outdoes."""
    new = labels[end]
    bucket = (new.done + int(2 * new.bay) * 1009) % _BUCKETS
    index = buckets[bucket]
    while index >= first:
        old = labels[index]
        if old.alive and old.done == new.done and old.bay == new.bay:
            if max(old.free - new.free, old.cost - new.cost, old.finish - new.finish) <= EPSILON:
                return False
            old.alive = old.free < new.free or old.cost < new.cost or old.finish < new.finish
        index = old.next
    new.next, new.alive, buckets[bucket] = buckets[bucket], True, end
    return True
