"""The end of a shift, where a crane's last jobs collide and its relays must all be done.

Relays cost nothing to put off, except that the shift ends later. To end sooner, the crane must
keep trucks or AGVs waiting. This finds that trade exactly for a crane's last tasks.

A worked example. A crane has two tasks left, of two minutes each: a relay's leg that is ready at
478, and a truck at 479. If the truck goes first, no one waits, and the crane is done at 483. If the
relay does, the truck waits a minute, and the crane is done at 482. So its `Ending` says that
finishing by 483 costs nothing extra, by 482 one minute, and that sooner is out of reach. The
bound then takes the cheapest makespan with every crane's extra added: here 483 + 0 or 482 + 1,
where the parts by themselves would claim only 482 + 0.
"""

import math
from typing import NamedTuple

import numpy as np

from yardplanner.engine.bounds.one_crane import MOST_LABELS, MOST_TASKS, solve_crane
from yardplanner.engine.bounds.tasks import Start, is_priced
from yardplanner.engine.bounds.waiting import LABELS, least_cost, lulls
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.state import EPSILON, NEVER, Floats, Records, Yard

LAST_FEW = 6


class Ending(NamedTuple):
    """What it costs a crane, beyond its least, to finish before each of some rising minutes."""

    finish: Floats
    extra: Floats  # one more than `finish`: the last is for finishing after them all

    def extra_by(self, minutes: Floats) -> Floats:
        return self.extra[np.searchsorted(self.finish, minutes + EPSILON, side="right")]


def earliest_finish(yard: Yard, start: Start, tasks: Records) -> float:
    """The makespan that this crane forces, whoever has to wait."""
    last = tasks[-LAST_FEW:].copy()
    last["weight"], last["due"] = 0, NEVER
    front = solve_crane(yard, start, last, LABELS, floor=0.0)
    # From any release on, the later tasks take their own time, and the crane must come back
    # empty about as far as they carry it one way.
    later = tasks[::-1]
    drift = travel(yard, 0, np.cumsum(later["to_bay"] - later["from_bay"])) - yard.setup_min
    work = (
        np.cumsum(later["duration"] + yard.setup_min)
        - yard.setup_min
        + np.maximum(drift - yard.crossing, 0)
    )
    by_work = (later["release"] + work + np.minimum.accumulate(later["tail"])).max()
    return float(max(by_work, front.finish[0] if front else 0.0))


def pressure(yard: Yard, tasks: Records) -> float:
    """About when the crane would finish, to choose which cranes are worth a long look."""
    return float(tasks["release"][-1] + tasks["duration"][-1] - min(0.0, lulls(yard, tasks)[-1]))


def ending(yard: Yard, start: Start, tasks: Records, floor: float, least: float) -> Ending:
    """The trade for ever more of the last tasks, until the labels run out. `least` is the bound
    on all the crane's costs, and `floor` that on the makespan."""
    best = Ending(np.empty(0), np.zeros(1))
    priced = is_priced(tasks)
    count = min(len(tasks), LAST_FEW)
    while True:
        cut = len(tasks) - count
        last = _from_a_lull(yard, tasks, cut)
        if len(last) > MOST_TASKS:
            return best
        earlier = tasks[priced][: priced.sum() - is_priced(last).sum()]
        spare = least - least_cost(yard, start, earlier)
        found = _trade(yard, start, last, floor, spare)
        if found is None:
            return best
        best = _higher(best, found)
        if cut == 0:
            return best
        count = min(len(tasks), math.ceil(1.35 * count))


def _from_a_lull(yard: Yard, tasks: Records, cut: int) -> Records:
    """The tasks from `cut` on, and the priced ones before it back to a lull among those."""
    priced = np.flatnonzero(is_priced(tasks))
    keep = np.arange(len(tasks)) >= cut
    before = int(np.searchsorted(priced, cut))
    if 0 < before < len(priced):
        nearest = max(0, before - LAST_FEW)
        keep[
            priced[nearest + int(np.argmax(lulls(yard, tasks[priced])[nearest : before + 1])) :]
        ] = True
    return tasks[keep]


def _trade(yard: Yard, start: Start, last: Records, floor: float, spare: float) -> Ending | None:
    """`spare` is the part of the crane's least cost that the earlier tasks do not account for."""
    still_to_pay = np.zeros(len(last) + 1)
    for first in reversed(range(len(last))):
        rest = solve_crane(yard, start, last[first:][is_priced(last[first:])], LABELS)
        if rest is None:
            return None
        still_to_pay[first] = rest.cost[-1]
    # First with no one waiting longer than they must, which shows how much there is to gain.
    ceiling = still_to_pay[0] + 1e-6
    for _ in range(2):
        front = solve_crane(
            yard, start, last, MOST_LABELS, floor=floor, ceilings=ceiling - still_to_pay
        )
        if front is None:
            return None
        found = Ending(front.finish, np.maximum(np.append(ceiling, front.cost) - spare, 0))
        gain = yard.makespan_price * (front.finish[-1] - floor) if len(front.finish) else 0.0
        if gain < 1e-6:
            break
        ceiling += gain
    return found


def _higher(one: Ending, other: Ending) -> Ending:
    finish = np.union1d(one.finish, other.finish)
    steps = np.append(-NEVER, finish)
    return Ending(finish, np.maximum(one.extra_by(steps), other.extra_by(steps)))
