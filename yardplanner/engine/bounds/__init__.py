"""Lower bounds: each drops some rules, and solves what is left exactly."""

from yardplanner.engine.bounds.imbalance import least_imbalance
from yardplanner.engine.encode import duration
from yardplanner.engine.problem import Problem
from yardplanner.model.plan import Bound


def lower_bound(problem: Problem, *, quick: bool = False) -> Bound:
    state = problem.blank
    yard, moves = state.yard, state.moves[: state.yard.open_moves]
    makespan = float((moves.ready + duration(yard, moves)).max(initial=0))
    imbalance = least_imbalance(state)
    cost = yard.makespan_price * makespan + yard.imbalance_price * imbalance
    return Bound(cost / problem.shift.horizon_min, makespan, imbalance=imbalance)
