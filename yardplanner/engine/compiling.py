"""A method's kernels, made ready before the clock starts by planning three jobs with it."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache
from itertools import count
from pathlib import Path

import numpy as np

from yardplanner.engine.anneal.rounds import Rounds
from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.core.jit import watching_compiler
from yardplanner.engine.core.rng import rng_states
from yardplanner.engine.core.score import score
from yardplanner.engine.core.timing import retime
from yardplanner.engine.iooa_plus import hunted_heads
from yardplanner.engine.methods import problem_for, run_method
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.repair.slot_trial import SlotTrial
from yardplanner.engine.search import Search, available_threads
from yardplanner.engine.simulate.policies import without_plan
from yardplanner.engine.stack_search.repair import as_candidate, repaired
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.containers import Container
from yardplanner.model.objective import Weights
from yardplanner.model.rules import Rules
from yardplanner.model.run import MIN_POPULATION, Method, Phase, Progress, Settings
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.support.collector import collector_paused
from yardplanner.model.yard import Layout, Slot

_FUNCTIONS_TO_COMPILE = {False: 58, True: 68}  # without stacks and with; they only pace the bar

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


def make_ready(
    method: Method, progress: Callable[[Progress], None], *, has_stacks: bool, edits: bool
) -> None:
    """Compile a method's kernels, or load them from disk. With `edits`, also those that build on
    an earlier plan.

    An exception from `progress` abandons the compiling.
    """
    compiled, fraction = count(1), 0.0

    def report() -> None:
        progress(Progress(Phase.COMPILING, fraction))

    def on_compile() -> None:
        nonlocal fraction
        fraction = min(0.99, next(compiled) / _FUNCTIONS_TO_COMPILE[has_stacks])
        report()

    with watching_compiler(on_compile), collector_paused():
        if method is Method.IOOA_PLUS:
            with _compiled_meanwhile((simulate, anneal), has_stacks, report):
                _search_for_slots(has_stacks)
        _plan_with(method, has_stacks)
        if edits:
            _edit(has_stacks)


@contextmanager
def _compiled_meanwhile(
    parts: Iterable[Callable[[bool], None]], has_stacks: bool, report: Callable[[], None]
) -> Iterator[None]:
    """numba compiles on one core. So once it has to, a process for each part puts its kernels into
    the cache on disk. If one fails, this process compiles them later."""
    helpers: list[subprocess.Popen[bytes]] = []
    # A bundle's executable, or that of a program that embeds Python, cannot be asked for this.
    may_help = available_threads() > 1 and Path(sys.executable).name.lower().startswith("python")
    waiting = list(parts) if may_help else []

    def start() -> None:
        while waiting:
            code = f"import gc, sys; gc.disable(); sys.path[:] = {sys.path!a}"
            code += f"; import {__name__} as module; module.{waiting.pop().__name__}({has_stacks})"
            with suppress(OSError):
                quiet = subprocess.DEVNULL
                helpers.append(
                    subprocess.Popen(
                        [sys.executable, "-c", code], stdin=quiet, stdout=quiet, stderr=quiet
                    )
                )

    try:
        with watching_compiler(start):
            yield
        for helper in helpers:
            while helper.poll() is None:
                report()
                with suppress(subprocess.TimeoutExpired):
                    helper.wait(0.2)
    finally:
        for helper in helpers:
            helper.kill()
            helper.wait()


def simulate(has_stacks: bool) -> None:
    without_plan(_problem(has_stacks)).schedule()


def anneal(has_stacks: bool) -> None:
    problem = _problem(has_stacks)
    state = problem.blank
    if has_stacks:  # the search for stacks is the longest part, so this one takes some off it
        retime(state)
        score(state)
        lower_bound(problem)
    Rounds(_search(1), state).run(state, 0.0)


def _problem(has_stacks: bool) -> Problem:
    return problem_for(_REHEARSALS[has_stacks], Rules.SAFE, Weights())


def _search(iterations: int) -> Search:
    search = Search(Settings(iterations=iterations, population=MIN_POPULATION), threads=1)
    search.lower_bound = -1.0  # so that no plan is proven, and the whole method runs
    return search


@cache
def _search_for_slots(has_stacks: bool) -> None:
    """All that `iooa-plus` needs besides the simulator and the annealer."""
    problem = _problem(has_stacks)
    if isinstance(problem, StackProblem):
        candidate = as_candidate(problem, problem.plan(repaired(problem, None)))
        rng = rng_states(np.random.default_rng(0), 1)[0]
        candidate.anneal(np.zeros(1, np.int32), 1, 1.0, rng)
    else:
        head = problem.served(problem.level_slots)
        hunted_heads(problem, _search(1), [carry_over(problem, problem.plan(head))])


@cache
def _plan_with(method: Method, has_stacks: bool) -> None:
    problem = _problem(has_stacks)
    lower_bound(problem)
    with _search(10 if has_stacks else 1) as search:
        problem.plan(run_method(method, problem, search))


@cache
def _edit(has_stacks: bool) -> None:
    problem = _problem(has_stacks)
    if isinstance(problem, StackProblem):
        plan = problem.plan(repaired(problem, None))
        candidate = as_candidate(problem, plan)
        leg = int(problem.stack_legs.drops.argmax())
        candidate.costs_in(
            leg, [int(candidate.search.stacks.first_stack[candidate.search.legs.crane[leg]])]
        )
        dug = plan.moves_by_container["on top"][0]
        candidate.costs_with_reshuffle_to("on top", dug.pick_min, [0])
        return
    plan = problem.plan(problem.served(problem.level_slots))
    SlotTrial(problem, carry_over(problem, replace(plan, moves=())), _JOBS[0]).cost(Slot("A", 2))
