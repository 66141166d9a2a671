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
from yardplanner.model.vessels import Queue
from yardplanner.planning.quay.loads import Loads, in_service_from

_DIG_COST = 3.0
_CHANGE_COST = 0.15  # of a changed turn, which the vessel's planner has to pass on
_LATE_CHANGE_COST = 0.6  # in a shift that is under way
_DELAY_COST = 5.0  # of a minute of a queue's delay
_RUSH_COST = 1.0  # of two loads that are called from one block at the same moment
_RUSH_MIN = 4.0  # loads so far apart are not in each other's way
_TRIES_PER_LOAD, _MOST_TRIES = 100, 500_000
_ROUNDING = 1e-6
_FIRST_HEAT = 0.5
_TRIES_AT_A_TIME = 2000


class LoadingOrder:
    def __init__(self, loads: Loads) -> None:
        self._shift, self._loads = loads.shift, loads.all
        self.turn_of = list(range(len(loads.all)))  # by load: the load whose turn it has
        # When each load is called; then come the other containers of their stacks.
        self._minutes = [load.job.ready_min for load in loads.all]
        self._calls: dict[str | None, list[float]] = defaultdict(list)  # by block, in order
        for load in loads.all:
            insort(self._calls[load.block], load.job.ready_min)
        self._queues = [load.job.queue for load in loads.all]  # by turn
        self._waits = [0] * len(loads.all)  # for a container or a crane that is not there yet
        self._cubed_waits: dict[Queue | None, int] = defaultdict(int)
        for number in self.turn_of:
            self._note_wait(number)
        self._change_cost = _LATE_CHANGE_COST if loads.at_min else _CHANGE_COST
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
        gain = 0.0
        for tried in range(tries):
            if progress and tried % _TRIES_AT_A_TIME == 0:
                progress(tried / tries)
            one, some = rng.choice(choices)
            heat = _FIRST_HEAT * max(0.0, 1 - 1.25 * tried / tries)  # the last fifth only descends
            gain += self._try(one, rng.choice(some), heat * rng.expovariate(1))
        for one, _ in choices:  # an exchange that has come to gain nothing is taken back
            gain += self._try(one, self.turn_of[one], 0.0)
        if gain < _ROUNDING:
            self._go_back()

    def _go_back(self) -> None:
        for one in range(len(self.turn_of)):
            while self.turn_of[one] != one:
                self._exchange(one, self.turn_of[one])

    def _try(self, one: int, other: int, allowance: float) -> float:
        """Exchange two unless that costs more than the allowance, and return the gain."""
        if one == other or not (self._may_take(one, other) and self._may_take(other, one)):
            return 0.0
        before = self._cost(one, other)
        self._exchange(one, other)
        if (gain := before - self._cost(one, other)) + allowance > _ROUNDING:
            return gain
        self._exchange(one, other)
        return 0.0

    def _may_take(self, one: int, other: int) -> bool:
        return self.turn_of[other] == one or self._minutes[other] > self._loads[one].after_min

    def _exchange(self, one: int, other: int) -> None:
        minutes, turns = self._minutes, self.turn_of
        for load, partner in ((one, other), (other, one)):
            calls = self._calls[self._loads[load].block]
            del calls[bisect_left(calls, minutes[load])]
            insort(calls, minutes[partner])
            self._cubed_waits[self._queue_of(load)] -= self._waits[load] ** 3
        minutes[one], minutes[other] = minutes[other], minutes[one]
        turns[one], turns[other] = turns[other], turns[one]
        self._note_wait(one)
        self._note_wait(other)

    def _cost(self, one: int, other: int) -> float:
        """The part that exchanging these two can change."""
        stacks = {self._loads[one].stack, self._loads[other].stack}
        queues = {self._queue_of(one), self._queue_of(other)}
        return (
            _DIG_COST * sum(map(self._digging, stacks))
            + _DELAY_COST * sum(map(self._delay, queues))
            + self._own(one)
            + self._own(other)
        )

    def _digging(self, stack: Stack | None) -> int:
        count, first_below = 0, math.inf
        for number in self._stacks[stack]:
            if self._minutes[number] > first_below:
                count += 1
            else:
                first_below = self._minutes[number]
        return count

    def _own(self, number: int) -> float:
        block, minute = self._loads[number].block, self._minutes[number]
        cost = self._change_cost * (self.turn_of[number] != number) + self._waits[number]
        if block is None:
            return cost
        calls = self._calls[block]
        first, last = bisect_left(calls, minute - _RUSH_MIN), bisect_left(calls, minute + _RUSH_MIN)
        near = calls[first:last]
        return cost + _RUSH_COST * sum([1 - abs(call - minute) / _RUSH_MIN for call in near])

    def _note_wait(self, number: int) -> None:
        load, minute = self._loads[number], self._minutes[number]
        pick_min = max(minute, load.at_hand_min)
        if load.block:
            pick_min = in_service_from(self._shift, load.block, Side.SEASIDE, pick_min)
        self._waits[number] = round(pick_min - minute)  # whole, so that the sums stay exact
        self._cubed_waits[self._queue_of(number)] += self._waits[number] ** 3

    def _queue_of(self, number: int) -> Queue | None:
        return self._queues[self.turn_of[number]]

    def _delay(self, queue: Queue | None) -> float:
        """Near its longest wait. Unlike that, it falls with each wait that leaves the queue."""
        return math.cbrt(self._cubed_waits[queue]) if queue else 0.0
