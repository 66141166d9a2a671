"""The methods by name, and their kernels made ready before the clock starts."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import import_module
from itertools import count

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.core.jit import watching_compiler
from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.repair.slot_trial import SlotTrial
from yardplanner.engine.search import Search
from yardplanner.engine.stacks.problem import StackProblem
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
    Method.IOOA: ("published.iooa", "run_iooa"),
    Method.OOA: ("published.ooa", "run_ooa"),
    Method.GA: ("published.ga", "run_ga"),
    Method.DISPATCH: ("dispatch", "run_dispatch"),
    Method.RULE: ("published.rule", "run_rule"),
    Method.EXACT: ("exact.method", "run_exact"),
}
_FUNCTIONS_TO_COMPILE = 70  # roughly; it only paces the progress bar

NO_PAST = Past()

_JOBS = (
    Job("in", Kind.INBOUND, 0),
    Job("across", Kind.RELAY, 0, "A", 1, 4),
    Job("out", Kind.OUTBOUND, 0, "A", 4),
)
_REHEARSAL = Shift("", Layout(("A",), 2, 1, 1), {"A": (1, 1, 0, 1)}, _JOBS)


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
        raise InputError(
            f"shift {shift.name} is a yard of stacks, and paper rules know no rows or tiers; use safe rules"
        )
    return StackProblem(shift, rules, weights, past, announced, change_min)


def method_function(method: Method) -> Callable[[Problem, Search], State]:
    module, name = _METHODS[method]
    function: Callable[[Problem, Search], State]
    function = getattr(import_module(f"yardplanner.engine.{module}"), name)
    return function


def make_ready(method: Method, progress: Callable[[Progress], None], *, edits: bool) -> None:
    """Compile a method's kernels, or load them from disk, by planning three jobs with it. With
    `edits`, also those that build on an earlier plan.

    An exception from `progress` abandons the compiling.
    """
    compiled = count(1)

    def on_compile() -> None:
        progress(Progress(Phase.COMPILING, min(0.99, next(compiled) / _FUNCTIONS_TO_COMPILE)))

    with watching_compiler(on_compile):
        _plan_with(method)
        if edits:
            _edit()


@cache
def _plan_with(method: Method) -> None:
    problem = Problem(_REHEARSAL, Rules.SAFE, Weights())
    lower_bound(problem)
    with Search(Settings(iterations=1, population=MIN_POPULATION), threads=1) as search:
        problem.plan(method_function(method)(problem, search))


@cache
def _edit() -> None:
    problem = Problem(_REHEARSAL, Rules.SAFE, Weights())
    plan = problem.plan(problem.served(problem.level_slots))
    SlotTrial(problem, carry_over(problem, replace(plan, moves=())), _JOBS[0]).cost(Slot("A", 2))
