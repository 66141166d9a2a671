"""The methods by name, for a yard of counts or of stacks."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any

from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.search import Search
from yardplanner.engine.stack_search.by_bays import run_by_bays
from yardplanner.engine.stack_search.repair import repaired
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.errors import InputError
from yardplanner.model.objective import Weights
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method
from yardplanner.model.shift import Shift

# Each method's module and function. They load on first use, as a run needs only one.
_METHODS = {
    Method.IOOA_PLUS: ("iooa_plus", "run_iooa_plus"),
    Method.DISPATCH: ("dispatch", "run_dispatch"),
    Method.IOOA: ("published.iooa", "run_iooa"),
    Method.OOA: ("published.ooa", "run_ooa"),
    Method.GA: ("published.ga", "run_ga"),
    Method.RULE: ("published.rule", "run_rule"),
    Method.EXACT: ("exact_method", "run_exact"),
}
NO_PAST = Past()


def problem_for(
    shift: Shift,
    rules: Rules,
    weights: Weights,
    past: Past = NO_PAST,
    announced: Plan | None = None,
    change_min: float = 0.0,
) -> Problem:
    if not shift.layout.has_stacks:
        return Problem(shift, rules, weights, past, announced, change_min)
    if rules == Rules.PAPER:
        cause = "is a yard of stacks, and paper rules know no rows or tiers; use safe rules"
        raise InputError(f"shift {shift.name} {cause}")
    return StackProblem(shift, rules, weights, past, announced, change_min)


def run_method(method: Method, problem: Problem, search: Search) -> State:
    module, name = _METHODS[method]
    if isinstance(problem, StackProblem) and method is Method.IOOA_PLUS:
        module = "stack_search.method"
    function: Callable[[Any, Search], State]
    function = getattr(import_module(f"yardplanner.engine.{module}"), name)
    if isinstance(problem, StackProblem) and module.startswith("published"):
        return run_by_bays(function, problem, search)
    return function(problem, search)


def carried_over(problem: Problem, plan: Plan) -> State:
    """An earlier plan as a schedule for a shift that may have changed, with no search."""
    return (
        repaired(problem, plan) if isinstance(problem, StackProblem) else carry_over(problem, plan)
    )
