"""Whole anneals, within a search's limits, and the best schedule that any of them has met."""

import math
from collections.abc import Callable
from itertools import count

from yardplanner.engine.anneal.cooling import TIES_FROM
from yardplanner.engine.anneal.rounds import Rounds, pairs_in
from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import TRUCK_WAIT, State
from yardplanner.engine.core.timing import retime
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.model.plan import PROOF_TOLERANCE

TIE_ROUNDS = 60
LAST_ANNEAL = 6  # one that has at most so many times its length to spare takes it all
MOST_KEPT = 6
LONGEST_ROUND_S = 0.25
FEWEST_ROUNDS = 60
LEAST_SHARE = 0.1


class Annealer:
    """One round is one of the search's iterations."""

    def __init__(
        self, problem: Problem, search: Search, first: State, buffer_min: float = 0.0
    ) -> None:
        self.problem, self.search = problem, search
        self.rounds = Rounds(search, first)
        self._buffer_min = buffer_min
        self._best = self._with_buffer(first, self._buffer_min)
        self._best_score = score(self._best)
        self._objective = problem.objective(score(first))
        self.cooled: list[State] = []  # the best of the schedules that anneals have ended with
        self._round_s = 0.0
        self._share = 1.0 if search.iterations else LEAST_SHARE  # of a full round's tries
        search.report(self._objective)

    @property
    def best(self) -> State:
        """A copy of the best schedule, timed as it will be driven."""
        return self._with_buffer(self._best, 0.0)

    @property
    def is_proven(self) -> bool:
        bound = self.search.lower_bound
        reached = self._best_score.cost / self.problem.shift.horizon_min
        return reached - bound <= PROOF_TOLERANCE * max(1.0, bound) / 2

    @property
    def rounds_left(self) -> float:
        return self._rounds_until(1.0)

    def _rounds_until(self, fraction: float) -> float:
        search = self.search
        by_count = fraction * (search.iterations or math.inf) - search.iteration
        seconds = search.seconds_left - (1 - fraction) * (search.seconds or 0.0)
        return min(by_count, seconds / max(1e-6, self._round_s))

    def report(self) -> None:
        self.search.report(self._objective)

    @property
    def full_rounds_left(self) -> float:
        return self.rounds_left * self._share

    def offer(self, state: State) -> State:
        """Keep a schedule if it is the best so far. Returns a copy to work on."""
        state = self._with_buffer(state, self._buffer_min)
        self._consider(state)
        return state

    def on_spare_cores(self, work: Callable[["Annealer"], object]) -> None:
        """Do some annealing. Idle cores do the same by other chances, and the best is kept."""
        first = self.best

        def head(search: Search) -> Annealer:
            is_own = search is self.search
            annealer = self if is_own else Annealer(self.problem, search, first, self._buffer_min)
            work(annealer)
            return annealer

        for other in self.search.on_spare_cores(head, pairs_in(first))[1:]:
            self._consider(other._best)
            self._keep(*other.cooled)

    def anneal(
        self,
        start: State,
        rounds: float,
        *,
        warmth: float = 1.0,
        stiff: bool = True,
        until: float = 1.0,
    ) -> State:
        """Cool a copy of `start` in so many rounds, or by the time that the search has used the
        share `until` of its limit. It takes all that time if a longer anneal could not follow."""
        if start.yard.has_stacks:  # which moves there are differs from one start to the next
            self.rounds = Rounds(self.search, start)
        state, progress = self.offer(start), 0.0
        for done in count():
            if progress >= 1 or self.search.is_over or self.is_proven or not state.yard.open_moves:
                break
            left = self._rounds_until(until)
            if done + left > LAST_ANNEAL * rounds:
                left = rounds - done
            progress += (1 - progress) / max(1.0, left)
            state = self._round(state, progress, warmth, stiff)
        self._keep(state)
        return state

    def settle_ties(self) -> None:
        """Among the schedules that cost as little as the best, look for one that works sooner."""
        state, rounds = self._best.copy(), min(TIE_ROUNDS, self.rounds_left)
        for done in range(1, math.ceil(rounds) + 1):
            if self.search.is_over or self._best_score.waits < 1e-6:
                break
            state = self._round(state, TIES_FROM + (1 - TIES_FROM) * min(1.0, done / rounds))

    def _round(
        self, state: State, progress: float, warmth: float = 1.0, stiff: bool = True
    ) -> State:
        search, began = self.search, self.search.elapsed
        share = self._share * min(1.0, self.rounds_left)
        state = self.rounds.run(state, progress, warmth=warmth, stiff=stiff, share=share)
        search.iteration += 1
        self._consider(state)
        self._keep_pace(search.elapsed - began)
        return state

    def _keep_pace(self, took_s: float) -> None:
        """Where the clock sets the limit, cut rounds down so that it is looked at often."""
        search = self.search
        # A running mean, since one round can be held up by the machine.
        self._round_s += (took_s - self._round_s) * (0.3 if self._round_s else 1.0)
        if search.seconds and not search.iterations:
            target_s = min(LONGEST_ROUND_S, search.seconds / FEWEST_ROUNDS)
            self._share = min(1.0, max(LEAST_SHARE, self._share * min(3.0, target_s / took_s)))

    def _consider(self, state: State) -> None:
        scored = score(state)
        if scored.beats(self._best_score) and self.problem.keeps_turns(state):
            self._best, self._best_score = state.copy(), scored
            self._objective = self.problem.objective(
                score(self.best) if self._buffer_min else scored
            )
        self.search.report(self._objective)

    def _keep(self, *cooled: State) -> None:
        self.cooled = sorted([*self.cooled, *cooled], key=score)[:MOST_KEPT]

    def _with_buffer(self, state: State, minutes: float) -> State:
        state = state.copy()
        if self._buffer_min:
            state.moves.hold = minutes * (state.moves.part == TRUCK_WAIT)
            retime(state)
        return state
