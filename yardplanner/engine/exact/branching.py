"""Branch and bound on the exact model, from a schedule to a better one and a bound."""

import numpy as np

from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import Floats, State
from yardplanner.engine.exact.constraints import build
from yardplanner.engine.exact.decisions import Decisions
from yardplanner.engine.exact.highs import minimise
from yardplanner.engine.exact.linear import Sum
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import arrange
from yardplanner.engine.search import Search
from yardplanner.engine.slots.assign import assign

# HiGHS lets a binary be a millionth off, and Ω magnifies that.
SOLVER_TOLERANCE_MIN = 1e-4


def branch_and_bound(problem: Problem, search: Search, start: State, seconds: float) -> State:
    """The best schedule found. Raises the search's lower bound to what HiGHS has proven."""
    horizon, start_cost = problem.shift.horizon_min, score(start).cost
    # The price of changes is no part of the objective that a plan's bound speaks of.
    bounds_objective = not (problem.announced is not None and problem.change_min)
    known_bound = search.lower_bound * horizon
    if start_cost <= known_bound + 1e-6 or search.is_over:
        return start
    deadline = search.elapsed + seconds

    def checkpoint() -> None:
        if search.is_stopped or search.elapsed > deadline:
            raise TimeoutError

    def watch(best: float, bound: float) -> bool:
        if bounds_objective:
            search.lower_bound = max(known_bound, min(bound, best)) / horizon
            search.report(min(best, start_cost) / horizon)
        return search.is_stopped or search.elapsed > deadline or best <= known_bound + 1e-6

    try:
        decisions = build(problem, start, checkpoint)
        outcome = minimise(decisions.model, deadline - search.elapsed, search.settings.seed, watch)
    except TimeoutError:
        return start
    best = start
    if outcome.values is not None:
        found = schedule_of(problem, decisions, outcome.values)
        best = found if score(found).beats(score(start)) else start
    if bounds_objective:
        cost = score(best).cost
        is_proven = outcome.is_proven and cost - outcome.bound < SOLVER_TOLERANCE_MIN
        search.lower_bound = max(known_bound, cost if is_proven else outcome.bound) / horizon
    return best


def schedule_of(problem: Problem, decisions: Decisions, values: Floats) -> State:
    """The solver's slots and order, timed afresh so that none of its rounding gets into a plan."""

    def value(expression: Sum) -> float:
        return expression.constant + sum(v * values[c] for c, v in expression.terms.items())

    state = problem.blank.copy()
    chosen = [slot for move in decisions.moves for slot, x in move.slots.items() if value(x) > 0.5]
    first_slot = state.blocks.first_slot
    slots = np.array([first_slot[block] + bay - 1 for block, bay in chosen], dtype=np.int32)
    assign(state, slots, problem.level_slots)
    arrange(problem, state, slots, np.array([value(move.turn) for move in decisions.moves]))
    return state
