"""The methods by name, and their kernels made ready before the clock starts."""

import threading
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.carry_over import carry_over
from yardplanner.engine.jit import watching_compiler
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.engine.state import State
from yardplanner.engine.trial import Trial
from yardplanner.model.rules import Rules, Weights
from yardplanner.model.run import MIN_POPULATION, Method, Phase, Progress, Settings
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Layout, Slot

# Each method's module and function. They load on first use, since HiGHS is slow to import.
_METHODS = {
    Method.IOOA_PLUS: ("iooa_plus", "run_iooa_plus"),
    Method.IOOA: ("published.iooa", "run_iooa"),
    Method.OOA: ("published.ooa", "run_ooa"),
    Method.GA: ("published.ga", "run_ga"),
    Method.RULE: ("rule", "run_rule"),
    Method.EXACT: ("exact.method", "run_exact"),
}
_FUNCTIONS_TO_COMPILE = 75  # roughly; it only paces the progress bar

_ready: set[Method] = set()
_compiling = threading.Lock()


def method_function(method: Method) -> Callable[[Problem, Search], State]:
    module, name = _METHODS[method]
    function: Callable[[Problem, Search], State]
    function = getattr(import_module(f"yardplanner.engine.{module}"), name)
    return function


def make_ready(method: Method, progress: Callable[[Progress], None] | None = None) -> None:
    """Compile a method's kernels, or load them from disk, by planning three jobs with it.

    An exception from `progress` abandons the compiling.
    """
    compiled = 0

    def on_compile() -> None:
        nonlocal compiled
        compiled += 1
        if progress:
            progress(Progress(Phase.COMPILING, min(0.99, compiled / _FUNCTIONS_TO_COMPILE)))

    with _compiling, watching_compiler(on_compile):
        if method in _ready:
            return
        jobs = (
            Job("in", Kind.INBOUND, 0),
            Job("across", Kind.RELAY, 0, "A", 1, 4),
            Job("out", Kind.OUTBOUND, 0, "A", 4),
        )
        shift = Shift("", Layout(("A",), 2, 1, 1), {"A": (1, 1, 0, 1)}, jobs)
        problem = Problem(shift, Rules.SAFE, Weights())
        lower_bound(problem)
        with Search(Settings(iterations=1, population=MIN_POPULATION), threads=1) as search:
            plan = problem.plan(method_function(method)(problem, search))
        if method in (Method.IOOA_PLUS, Method.EXACT):
            carried = carry_over(problem, replace(plan, moves=()))
            Trial(problem, carried, jobs[0]).cost(Slot("A", 2))
        _ready.add(method)
