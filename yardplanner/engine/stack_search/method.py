"""The search: choose the stacks, order the cranes' moves, and then do both at more length."""

import math
from collections.abc import Iterator
from contextlib import suppress
from queue import SimpleQueue

import numpy as np

from yardplanner.engine.anneal.annealer import Annealer
from yardplanner.engine.core.rng import rng_states
from yardplanner.engine.core.score import score, time_figures
from yardplanner.engine.core.state import NONE, State
from yardplanner.engine.search import Search
from yardplanner.engine.stack_search.candidate import Candidate
from yardplanner.engine.stack_search.encode import Keep, prepares
from yardplanner.engine.stack_search.repair import dispatched, repaired, with_vehicles_first
from yardplanner.engine.stack_search.state import Prices
from yardplanner.engine.stack_search.timing import (
    better_by_block,
    in_order_of,
    in_order_of_time,
    time_costs,
    timed,
    with_turns_in_the_zone,
)
from yardplanner.engine.stacks.ahead import all_costs_ahead, set_prices_ahead
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.errors import NoPlanError
from yardplanner.model.run import Settings

HOTTEST, COLDEST = 0.12, 0.01  # in minutes
TRIES = 2.0  # for each event in a round
EVENTS_AT_ONCE = 200_000  # tries times events, between two looks at the clock
STACKING_SHARE = 0.7  # of the effort; the rest goes to the order of the moves
FIRST_SHARE = 0.1  # of the effort, for a first plan to show
MORE_WAITING, MORE_WAITING_MIN = 1.1, 100.0  # a factor, and minutes besides
RESHUFFLE_LEAD_MIN = 20.0  # a reshuffle is first timed so long before the job that needs it


def run_iooa_plus(problem: StackProblem, search: Search) -> State:
    search.limit_by_default(seconds=default_seconds(problem.blank.yard.open_moves))
    prices = prices_for(problem, search.settings)
    kept = [_with_preferences(problem, state, prices) for state in _old_plans(problem, search)]
    try:
        day = dispatched(problem, search)
        day = in_order_of_time(problem, day) or repaired(problem, problem.plan(day))
        starts = [*kept, _with_preferences(problem, day, prices)]
    except NoPlanError:
        if not (starts := kept):
            raise
    annealer = Annealer(problem, search, starts[0])
    for state in starts[1:]:
        annealer.offer(state)
    if not (starts[0].yard.open_moves or prepares(problem, prices)):
        return annealer.best

    is_replan = bool(problem.change_min and problem.announced and kept)
    first = min(kept if is_replan else starts, key=score)
    keep = Keep.STACKS if any(first is state for state in kept) else Keep.BLOCKS
    made = with_turns_in_the_zone(problem, problem.moves_made(first))
    annealer.on_spare_cores(
        lambda each: _improve(Candidate(problem, made, prices, keep), each, is_replan)
    )
    return annealer.best


def _old_plans(problem: StackProblem, search: Search) -> Iterator[State]:
    """Any plan to build on: as it was, and with its arrivals sent away from dead cranes."""
    if search.start is not None:
        yield search.start
        if any(not outage.is_carried_over for outage in problem.shift.outages):
            with suppress(NoPlanError):
                yield repaired(problem, problem.plan(search.start), diverts=True)


def _improve(candidate: Candidate, annealer: Annealer, is_replan: bool) -> None:
    problem, prices, search = candidate.problem, candidate.search.prices, annealer.search
    for share in (FIRST_SHARE, 1.0):
        if search.is_over or annealer.is_proven:
            break
        end = search.fraction + share * (1 - search.fraction)
        stacking_end = search.fraction + STACKING_SHARE * (end - search.fraction)
        _cool(candidate, search, annealer, stacking_end)
        found = _first_order(candidate, is_replan)
        state = annealer.best if found is None else _with_preferences(problem, found, prices)
        annealer.anneal(state, math.inf, until=end)


def _first_order(candidate: Candidate, is_replan: bool) -> State | None:
    """The nominal order has long queues, so the annealer starts from the simulator's."""
    problem = candidate.problem
    lead_min = 0.0 if is_replan else RESHUFFLE_LEAD_MIN
    nominal = timed(problem, candidate.moves(), lead_min) if candidate.stuck_leg is None else None
    if nominal is None:
        return None
    worked = with_vehicles_first(problem, nominal)
    if is_replan:
        return better_by_block(problem, nominal, worked)
    # The chosen stacks are worth some more waiting, but in a rush they may not be had at all.
    kept = [state for state in (nominal, in_order_of(problem, nominal, worked)) if state]
    best = min(kept, key=lambda state: time_costs(state).sum())
    allowed = MORE_WAITING * time_costs(worked).sum() + MORE_WAITING_MIN
    return best if time_costs(best).sum() <= allowed else worked


def default_seconds(moves: int) -> float:
    """10 s for eight busy blocks, and a minute for sixty."""
    return max(0.5, min(moves / 190, 4 + moves / 285, 300.0))


def prices_for(problem: StackProblem, settings: Settings) -> Prices:
    change = problem.change_min if problem.announced else 0.0
    return Prices.of(problem.weights)._replace(tidy_hours=settings.tidy_hours, change=change)


def _with_preferences(problem: StackProblem, state: State, prices: Prices) -> State:
    """So that of two schedules, the one is kept that is better for the later shifts too."""
    if not prepares(problem, prices):
        return state
    closing = problem.closing(problem.moves_made(state))
    set_prices_ahead(problem, closing.containers, prices.tidy_hours)
    cost = prices.ahead * all_costs_ahead(state.yard, state.blocks, closing)
    # Until the shift's end the cranes are there anyhow, so finishing sooner is no gain.
    spare_min = problem.shift.horizon_min - time_figures(state.yard, state.moves).makespan_min
    cost += problem.weights.makespan * max(0.0, spare_min) + state.yard.preference_cost
    return state._replace(yard=state.yard._replace(preference_cost=cost))


def _cool(candidate: Candidate, search: Search, annealer: Annealer, until: float) -> None:
    """Anneal pairs of blocks on all threads, until the search has used this share of its limit."""
    begin, prices = search.fraction, candidate.search.prices
    scale = max(prices.reshuffle, prices.blocker, 0.1)
    while search.fraction < until and not search.is_over:
        way = (search.fraction - begin) / (until - begin)
        _round(candidate, search, scale * HOTTEST * (COLDEST / HOTTEST) ** way, until)
        search.iteration += 1
        annealer.report()


def _round(candidate: Candidate, search: Search, temperature: float, until: float) -> None:
    events = candidate.search.sides.events.reshape(-1, 2).sum(axis=1)
    blocks = search.rng.permutation(len(events)).astype(np.int32)
    pairs = np.array_split(blocks, max(1, len(blocks) // 2))
    states = rng_states(search.rng, len(pairs))
    waiting: SimpleQueue[int] = SimpleQueue()
    for number in [*range(len(pairs)), *[NONE] * search.threads]:
        waiting.put(number)

    def work(*_: int) -> None:
        for number in iter(waiting.get, NONE):
            its_events = int(events[pairs[number]].sum())
            left, at_once = (
                max(200, int(TRIES * its_events)),
                1 + EVENTS_AT_ONCE // (1 + its_events),
            )
            while left > 0 and search.fraction < until and not search.is_stopped:
                candidate.anneal(pairs[number], min(left, at_once), temperature, states[number])
                left -= at_once

    search.in_parallel(work, len(pairs))
