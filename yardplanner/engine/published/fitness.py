"""The cost of candidates: one slot for each free move, counted from 0 (equations 44 and 45)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.construct.first_come import serve_in_order
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.score import imbalance, score
from yardplanner.engine.core.state import NEVER, Floats, Ints, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.engine.slots.assign import assign

ITERATIONS = 200
_ROUNDING = 1e-9
WORTH_A_THREAD = 10_000  # moves to time
MOVES_AT_A_TIME = 2_000_000  # between looks at the clock


class Contests(NamedTuple):
    """Runs of candidates, in each of which only the cheapest matters, and only if it is as cheap
    as a cost that is known."""

    edges: NDArray[np.int64]
    to_beat: Floats


class Fitness:
    """Scores candidates on all threads, and remembers the best that it has seen."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self.problem, self.search = problem, search
        blank = problem.blank
        self.genes = blank.yard.free_moves
        self.slots = len(blank.slots)
        self.best = problem.level_slots
        self.best_cost = NEVER
        bound = lower_bound(problem)
        least = bound.objective * problem.shift.horizon_min
        self._time_floor = least - blank.yard.imbalance_price * bound.imbalance
        self._states = [blank.copy() for _ in range(search.threads)]
        self._queues = np.empty((search.threads, len(blank.moves)), dtype=np.int32)
        self._batch = search.threads * max(1, MOVES_AT_A_TIME // max(1, len(blank.moves)))

    def drawn(self, count: int) -> Ints:
        """Candidates drawn uniformly (equation 34)."""
        return self.search.rng.integers(self.slots, size=(count, self.genes), dtype=np.int32)

    def __call__(self, candidates: Ints, contests: Contests | None = None) -> Floats:
        """Repairs the candidates in place. Those that time ran out for cost NEVER, and so may
        those that cannot win their contest."""
        costs = np.full(len(candidates), NEVER)
        edges, to_beat = contests or Contests(np.arange(len(candidates) + 1), costs.copy())
        at_a_time = max(1, self._batch * len(to_beat) // max(1, len(candidates)))
        for first in range(0, len(to_beat), at_a_time):
            if first and self.search.is_over:
                break
            end = first + at_a_time
            self._score(candidates, Contests(edges[first : end + 1], to_beat[first:end]), costs)
        if len(costs) and costs[best := costs.argmin()] < self.best_cost:
            self.best, self.best_cost = candidates[best].copy(), float(costs[best])
        return costs

    def report(self) -> None:
        self.search.report(self.best_cost / self.problem.shift.horizon_min)

    def _score(self, candidates: Ints, contests: Contests, costs: Floats) -> None:
        fallbacks, sequence = self.problem.level_slots, self.problem.sequence
        edges, to_beat = contests

        def work(thread: int, first: int, end: int) -> None:
            some = Contests(edges[first : end + 1], to_beat[first:end])
            scratch = self._states[thread], self._queues[thread]
            _score_winners(*scratch, fallbacks, sequence, candidates, some, self._time_floor, costs)

        if (edges[-1] - edges[0]) * len(sequence) < WORTH_A_THREAD:
            work(0, 0, len(to_beat))
        else:
            self.search.in_parallel(work, len(to_beat))


@kernel
def _score_winners(
    state: State,
    queue: Ints,
    fallbacks: Ints,
    sequence: Ints,
    candidates: Ints,
    contests: Contests,
    time_floor: float,
    costs: Floats,
) -> None:
    """The imbalance takes next to no time to work out, and bounds a candidate's cost from below.
    So many need no schedule at all. Of equals, the first wins."""
    for contest, to_beat in enumerate(contests.to_beat):
        hopeless = to_beat + _ROUNDING
        for index in range(contests.edges[contest], contests.edges[contest + 1]):
            assign(state, candidates[index], fallbacks)
            if time_floor + state.yard.imbalance_price * imbalance(state) < hopeless:
                serve_in_order(state, sequence, queue)
                costs[index] = score(state).cost
                hopeless = min(hopeless, costs[index] - _ROUNDING)
