"""The exact model in OR-Tools CP-SAT, as an analyst would otherwise solve it.

It gets the plan of `dispatch` as a hint and the least imbalance as a cut, and its conditions stay
conditions, with no Ω. Its own bound counts where that is the higher. Only the solver's time is
counted, not that of the hint or of building the model.
"""

import math
from dataclasses import replace

import numpy as np
from ortools.sat.python import cp_model

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.core.score import score
from yardplanner.engine.exact.branching import schedule_of
from yardplanner.engine.exact.constraints import build
from yardplanner.engine.exact.linear import LinearModel
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.search import available_threads
from yardplanner.model.objective import Weights
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method, Settings
from yardplanner.model.shift import Shift
from yardplanner.planning.solve import finish, solve

TICKS = 1000  # to a minute, in which all times of the `paper` family are whole


def solve_with_cp_sat(shift: Shift, rules: Rules, seconds: float) -> Plan:
    problem = Problem(shift, rules, Weights.default(rules))
    best = carry_over(problem, solve(shift, Settings(Method.DISPATCH, rules)).plan)
    bound = lower_bound(problem)
    decisions = build(problem, best)
    model, variables, scales = _translated(decisions.model)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = available_threads()
    if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        values = np.array([solver.value(variable) for variable in variables]) / scales
        best = min(best, schedule_of(problem, decisions, values), key=score)
        least = solver.best_objective_bound + decisions.model.objective.constant
        bound = replace(bound, objective=max(bound.objective, least / shift.horizon_min))
    return replace(finish(problem, best, bound), seconds=solver.wall_time)


def _translated(linear: LinearModel) -> tuple[cp_model.CpModel, list[cp_model.IntVar], list[int]]:
    model, variables = cp_model.CpModel(), []
    scales = [1 if column.is_whole else TICKS for column in linear.columns]
    for column, scale in zip(linear.columns, scales, strict=True):
        least, most = math.ceil(column.least * scale - 1e-6), math.floor(column.most * scale + 1e-6)
        is_binary = column.is_whole and (least, most) == (0, 1)
        variables.append(
            model.new_bool_var("") if is_binary else model.new_int_var(least, most, "")
        )
        model.add_hint(variables[-1], round(column.hint * scale))
    for row in linear.rows:
        terms = row.excess.terms.items()
        excess = sum(round(value * TICKS / scales[c]) * variables[c] for c, value in terms)
        least = round(-row.excess.constant * TICKS)
        constraint = model.add(excess == least if row.is_equation else excess >= least)
        conditions = (item for condition in row.when for item in condition.terms.items())
        constraint.only_enforce_if(
            [variables[c] if v > 0 else ~variables[c] for c, v in conditions]
        )
    model.minimize(sum(v / scales[c] * variables[c] for c, v in linear.objective.terms.items()))
    return model, variables, scales
