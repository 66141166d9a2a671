"""Which load takes which turn: a local search that exchanges two loads that are alike.

A *turn* is the place in the vessel's list that a load came with. The cost is in minutes, and
stands in for a plan: containers to dig out, loads of one block that are called close together,
and loads that are called before their container or their crane can be there.
"""

import math
import random
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Hashable

from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.planning.quay.loads import Loads, in_service_from

_DIG_COST = 3.0
_CHANGE_COST = 0.15  # of a changed turn, which the vessel's planner has to pass on
_RUSH_COST = 1.0  # of two loads that are called from one block at the same moment
_RUSH_MIN = 4.0  # loads so far apart are not in each other's way
_TRIES_PER_LOAD, _MOST_TRIES = 100, 500_000
_FIRST_HEAT = 0.5
_TRIES_AT_A_TIME = 2000


class LoadingOrder:
    def __init__(self, loads: Loads) -> None:
        self._shift, self._loads = loads.shift, loads.all
        self.turn_of = list(range(len(loads.all)))  # by load: the load whose turn it has
        self._listed = [load.job.ready_min for load in loads.all]
        # When each load is called; then come the other containers of their stacks.
        self._minutes = list(self._listed)
        self._calls: dict[str | None, list[float]] = defaultdict(list)  # by block, in order
        for load in loads.all:
            insort(self._calls[load.block], load.job.ready_min)
        numbers = {load.job.id: number for number, load in enumerate(loads.all)}
        self._stacks: dict[Stack | None, list[int]] = {None: []}  # from the ground up
        for stack in dict.fromkeys(load.stack for load in loads.all if load.stack):
            self._stacks[stack] = []
            for container in loads.stacks[stack]:
                job = loads.next_job(container.label)
                if job is None or job.id not in numbers:
                    self._stacks[stack].append(len(self._minutes))
                    self._minutes.append(job.ready_min if job else math.inf)
                else:
                    self._stacks[stack].append(numbers[job.id])

    @property
    def in_the_way(self) -> int:
        """How many containers stand on a load that is called before them."""
        return sum(map(self._digging, self._stacks))

    def improve(self, progress: Callable[[float], None] | None = None) -> None:
        """Anneal. The same shift always gives the same order."""
        alike: dict[Hashable, list[int]] = defaultdict(list)
        for number, load in enumerate(self._loads):
            if load.likeness is not None:
                alike[load.likeness].append(number)
        choices = [(one, some) for some in alike.values() if len(some) > 1 for one in some]
        tries, rng = min(_TRIES_PER_LOAD * len(choices), _MOST_TRIES), random.Random(1)
        for tried in range(tries):
            if progress and tried % _TRIES_AT_A_TIME == 0:
                progress(tried / tries)
            one, some = rng.choice(choices)
            heat = _FIRST_HEAT * max(0.0, 1 - 1.25 * tried / tries)  # the last fifth only descends
            self._try(one, rng.choice(some), heat * rng.expovariate(1))
        for one, _ in choices:  # an exchange that has come to gain nothing is taken back
            self._try(one, self.turn_of[one], 0.0)

    def _try(self, one: int, other: int, allowance: float) -> None:
        if one == other or not (self._may_take(one, other) and self._may_take(other, one)):
            return
        before = self._cost(one, other)
        self._exchange(one, other)
        if self._cost(one, other) >= before + allowance - 1e-9:
            self._exchange(one, other)

    def _may_take(self, one: int, other: int) -> bool:
        return self.turn_of[other] == one or self._minutes[other] > self._loads[one].after_min

    def _exchange(self, one: int, other: int) -> None:
        minutes, turns = self._minutes, self.turn_of
        for load, partner in ((one, other), (other, one)):
            calls = self._calls[self._loads[load].block]
            del calls[bisect_left(calls, minutes[load])]
            insort(calls, minutes[partner])
        minutes[one], minutes[other] = minutes[other], minutes[one]
        turns[one], turns[other] = turns[other], turns[one]

    def _cost(self, one: int, other: int) -> float:
        """The part that exchanging these two can change."""
        stacks = {self._loads[one].stack, self._loads[other].stack}
        return _DIG_COST * sum(map(self._digging, stacks)) + self._own(one) + self._own(other)

    def _digging(self, stack: Stack | None) -> int:
        count, first_below = 0, math.inf
        for number in self._stacks[stack]:
            if self._minutes[number] > first_below:
                count += 1
            else:
                first_below = self._minutes[number]
        return count

    def _own(self, number: int) -> float:
        load, minute = self._loads[number], self._minutes[number]
        cost = _CHANGE_COST * (self.turn_of[number] != number)
        pick_min = max(minute, load.at_hand_min)
        if load.block is None:
            return cost + pick_min - minute
        cost += in_service_from(self._shift, load.block, Side.SEASIDE, pick_min) - minute
        calls = self._calls[load.block]
        near = calls[
            bisect_left(calls, minute - _RUSH_MIN) : bisect_left(calls, minute + _RUSH_MIN)
        ]
        return cost + _RUSH_COST * sum([1 - abs(call - minute) / _RUSH_MIN for call in near])
