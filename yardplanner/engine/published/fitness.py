"""The cost of candidates: one slot for each free move, counted from 0 (equations 44 and 45)."""

import numpy as np

from yardplanner.engine.construct.first_come import serve_in_order
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import NEVER, Floats, Ints, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.engine.slots.assign import assign

ITERATIONS = 200
WORTH_A_THREAD = 10_000  # moves to time
MOVES_AT_A_TIME = 2_000_000  # between looks at the clock


class Fitness:
    """Scores candidates on all threads, and remembers the best that it has seen."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self.problem, self.search = problem, search
        blank = problem.blank
        self.genes = blank.yard.free_moves
        self.slots = len(blank.slots)
        self.best = problem.level_slots
        self.best_cost = NEVER
        self._states = [blank.copy() for _ in range(search.threads)]
        self._queues = np.empty((search.threads, len(blank.moves)), dtype=np.int32)
        self._batch = search.threads * max(1, MOVES_AT_A_TIME // max(1, len(blank.moves)))

    def drawn(self, count: int) -> Ints:
        """Candidates drawn uniformly (equation 34)."""
        return self.search.rng.integers(self.slots, size=(count, self.genes), dtype=np.int32)

    def __call__(self, candidates: Ints) -> Floats:
        """Repairs the candidates in place. Those that time ran out for cost NEVER."""
        costs = np.full(len(candidates), NEVER)
        for first in range(0, len(candidates), self._batch):
            if first and self.search.is_over:
                break
            self._score(candidates[first : first + self._batch], costs[first : first + self._batch])
        if len(costs) and costs[best := costs.argmin()] < self.best_cost:
            self.best, self.best_cost = candidates[best].copy(), float(costs[best])
        return costs

    def report(self) -> None:
        self.search.report(self.best_cost / self.problem.shift.horizon_min)

    def _score(self, candidates: Ints, costs: Floats) -> None:
        fallbacks, sequence = self.problem.level_slots, self.problem.sequence

        def work(thread: int, first: int, end: int) -> None:
            state, queue = self._states[thread], self._queues[thread]
            _score_all(state, fallbacks, sequence, queue, candidates[first:end], costs[first:end])

        if len(candidates) * len(sequence) < WORTH_A_THREAD:
            work(0, 0, len(candidates))
        else:
            self.search.in_parallel(work, len(candidates))


@kernel
def _score_all(
    state: State, fallbacks: Ints, sequence: Ints, queue: Ints, candidates: Ints, costs: Floats
) -> None:
    for index in range(len(candidates)):
        assign(state, candidates[index], fallbacks)
        serve_in_order(state, sequence, queue)
        costs[index] = score(state).cost
