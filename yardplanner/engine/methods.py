"""The methods by name, and their kernels made ready before the clock starts."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from itertools import count
from typing import Any

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.core.jit import watching_compiler
from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.repair.slot_trial import SlotTrial
from yardplanner.engine.search import Search
from yardplanner.engine.stack_search.by_bays import run_by_bays
from yardplanner.engine.stack_search.method import mended
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules, Weights
from yardplanner.model.run import MIN_POPULATION, Method, Phase, Progress, Settings
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Layout, Slot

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
_FUNCTIONS_TO_COMPILE = {
    False: 90,
    True: 150,
}  # without stacks and with; it only paces the progress bar

NO_PAST = Past()

_JOBS = (
    Job("in", Kind.INBOUND, 0),
    Job("across", Kind.RELAY, 0, "A", 1, 4),
    Job("out", Kind.OUTBOUND, 0, "A", 4),
)
_REHEARSALS = {
    False: Shift("", Layout(("A",), 2, 1, 1), {"A": (1, 1, 0, 1)}, _JOBS),
    True: Shift(
        "",
        Layout(("A",), 2, 1, 1, rows=2, tiers=2),
        jobs=tuple(Job(job.id, job.kind, 0) for job in _JOBS),
        containers=(
            Container("across", "A", 1, 1, 1),
            Container("on top", "A", 1, 1, 2),
            Container("out", "A", 4, 1, 1),
        ),
    ),
}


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
        function = partial(run_by_bays, function)
    return function(problem, search)


def carried_over(problem: Problem, plan: Plan) -> State:
    """An earlier plan as a schedule for a shift that may have changed, with no search."""
    return mended(problem, plan) if isinstance(problem, StackProblem) else carry_over(problem, plan)


def make_ready(
    method: Method, progress: Callable[[Progress], None], *, has_stacks: bool, edits: bool
) -> None:
    """Compile a method's kernels, or load them from disk, by planning three jobs with it. With
    `edits`, also those that build on an earlier plan.

    An exception from `progress` abandons the compiling.
    """
    compiled = count(1)

    def on_compile() -> None:
        fraction = next(compiled) / _FUNCTIONS_TO_COMPILE[has_stacks]
        progress(Progress(Phase.COMPILING, min(0.99, fraction)))

    with watching_compiler(on_compile):
        _plan_with(method, has_stacks)
        if edits:
            _edit(has_stacks)


@cache
def _plan_with(method: Method, has_stacks: bool) -> None:
    problem = problem_for(_REHEARSALS[has_stacks], Rules.SAFE, Weights())
    lower_bound(problem)
    settings = Settings(iterations=10 if has_stacks else 1, population=MIN_POPULATION)
    with Search(settings, threads=1) as search:
        search.lower_bound = -1.0  # so that no plan is proven, and the whole method runs
        problem.plan(run_method(method, problem, search))


@cache
def _edit(has_stacks: bool) -> None:
    problem = problem_for(_REHEARSALS[has_stacks], Rules.SAFE, Weights())
    if isinstance(problem, StackProblem):
        problem.plan(mended(problem, None))
        return
    plan = problem.plan(problem.served(problem.level_slots))
    SlotTrial(problem, carry_over(problem, replace(plan, moves=())), _JOBS[0]).cost(Slot("A", 2))
