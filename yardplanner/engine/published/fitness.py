"""The cost of candidates: one slot for each free move, counted from 0 (equations 44 and 45)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.construct.first_come import serve_in_order
from yardplanner.engine.core.jit import inlined, kernel
from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.published.cost_floor import Relaxation, cost_floor, relaxations
from yardplanner.engine.search import Search
from yardplanner.engine.slots.assign import assign

ITERATIONS = 200
_ROUNDING = 1e-6  # by which a floor may be above the cost
WORTH_A_THREAD = 10_000  # moves to time
MOVES_AT_A_TIME = 2_000_000  # between looks at the clock


class Contests(NamedTuple):
    """Runs of candidates, in each of which only the cheapest matters, and only if it is as cheap
    as a cost that is known."""

    edges: NDArray[np.int64]
    to_beat: Floats


class _Decoder(NamedTuple):
    """What one thread needs to turn candidates into schedules."""

    state: State
    fallbacks: Ints
    sequence: Ints
    queue: Ints
    relaxation: Relaxation


class Fitness:
    """Scores candidates on all threads, and remembers the best that it has seen."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self.problem, self.search = problem, search
        blank = problem.blank
        self.genes = blank.yard.free_moves
        self.slots = len(blank.slots)
        self.best = problem.level_slots
        self.best_cost = NEVER
        self._decoders = [
            _Decoder(
                blank.copy(),
                self.best,
                problem.sequence,
                np.empty(len(blank.moves), np.int32),
                each,
            )
            for each in relaxations(problem, search.threads)
        ]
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
        edges, to_beat = contests
        floors = np.empty_like(costs)

        def work(thread: int, first: int, end: int) -> None:
            some = Contests(edges[first : end + 1], to_beat[first:end])
            _score_winners(self._decoders[thread], candidates, some, floors, costs)

        if (edges[-1] - edges[0]) * len(self.problem.sequence) < WORTH_A_THREAD:
            work(0, 0, len(to_beat))
        else:
            self.search.in_parallel(work, len(to_beat))


@kernel
def _score_winners(
    decoder: _Decoder, candidates: Ints, contests: Contests, floors: Floats, costs: Floats
) -> None:
    """Candidates are scheduled from the lowest floor up, so most need no schedule at all."""
    state = decoder.state
    for contest, to_beat in enumerate(contests.to_beat):
        rivals = range(contests.edges[contest], contests.edges[contest + 1])
        assigned, is_alone = NONE, len(rivals) == 1 and to_beat == NEVER
        for assigned in rivals:
            assign(state, candidates[assigned], decoder.fallbacks)
            floors[assigned] = 0.0 if is_alone else cost_floor(state, decoder.relaxation)
        while True:
            index, floor = NONE, to_beat + _ROUNDING
            for rival in rivals:
                if floors[rival] < floor:
                    index, floor = rival, floors[rival]
            if index == NONE:
                break
            if index != assigned:
                assign(state, candidates[index], decoder.fallbacks)
            serve_in_order(state, decoder.sequence, decoder.queue)
            assigned, cost = index, score(state).cost
            to_beat = min(to_beat, cost)
            for rival in rivals:
                if floors[rival] == floor and _are_equal(candidates[rival], candidates[index]):
                    floors[rival], costs[rival] = np.inf, cost


@inlined
def _are_equal(one: Ints, other: Ints) -> bool:
    differences = 0
    for gene in range(len(one)):
        differences += one[gene] != other[gene]
    return differences == 0
