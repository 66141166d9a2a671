"""The one way to a new plan, for the window, the commands and scripts alike."""

import threading
from collections.abc import Callable
from dataclasses import replace

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.compiling import make_ready
from yardplanner.engine.core.state import State
from yardplanner.engine.exact.size import require_buildable
from yardplanner.engine.methods import carried_over, problem_for, run_method
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.model.checker import checked
from yardplanner.model.objective import Bound
from yardplanner.model.past import Past
from yardplanner.model.plan import PROOF_TOLERANCE, Plan
from yardplanner.model.run import Method, Phase, Progress, Run, Sample, Settings
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_plannable
from yardplanner.planning.changes import requests
from yardplanner.planning.covering import with_cover_settled
from yardplanner.planning.warnings import plan_warnings

Listener = Callable[[Progress], None]

# Kept back from a time limit, for each job, to build and check the plan.
FINISHING_S = 2.5e-5
ROUNDING_MIN = 1e-8  # of any one time in a plan


class BoundError(RuntimeError):
    """A fault of the program, not of its input."""


def solve(
    shift: Shift,
    settings: Settings | None = None,
    *,
    start: Plan | None = None,
    progress: Listener | None = None,
    stop: threading.Event | None = None,
    threads: int | None = None,
) -> Run:
    """Plan a shift, and return the checked plan with its lower bound and convergence.

    `iooa-plus` and `exact` build on `start`, an earlier plan of this or a similar shift.
    `progress` is called on the caller's thread, and an exception from it abandons the search.
    Setting `stop` ends the search with the best plan so far. With a limit on iterations and
    none on time, a seed gives the same plan on any number of threads.

    Raises InputError for a malformed shift, and NoPlanError for one that has no plan.
    """
    settings = settings or Settings()
    past = Past((shift.opened_min,) if shift.opened_min else ())
    problem = problem_for(shift, settings.rules, settings.weights_for(shift), past)
    return search_problem(
        problem, settings, lambda: require_plannable(shift), start, progress, stop, threads
    )


def prepare(
    method: Method = Method.IOOA_PLUS, progress: Listener | None = None, *, has_stacks: bool = False
) -> None:
    """Compile or load the kernels of a method, and of overrides, ahead of their first use."""
    make_ready(method, progress or (lambda _: None), has_stacks=has_stacks, edits=True)


def search_problem(
    problem: Problem,
    settings: Settings,
    vet: Callable[[], None],
    start: Plan | None,
    progress: Listener | None,
    stop: threading.Event | None,
    threads: int | None,
) -> Run:
    """`vet` raises if there is nothing to search. It runs on the clock, but before compiling."""
    tell = progress or (lambda _: None)
    with Search(settings, threads=threads, progress=tell, stop=stop) as search:
        vet()
        if settings.method is Method.EXACT:
            require_buildable(problem.shift)
        with search.off_the_clock():
            make_ready(
                settings.method,
                tell,
                has_stacks=problem.shift.layout.has_stacks,
                edits=start is not None,
            )
        tell(Progress(Phase.PREPARING, 0.0))
        search.reserve_s = FINISHING_S * len(problem.shift.jobs)
        bound = lower_bound(problem)
        search.lower_bound = bound.objective
        draft = start if settings.method in (Method.IOOA_PLUS, Method.EXACT) else None
        if settings.method is not Method.DISPATCH:
            problem, draft = with_cover_settled(problem, draft)
        if draft is not None:
            search.start = carried_over(problem, draft)
        state = run_method(settings.method, problem, search)
        stopped = search.is_stopped

    tell(Progress(Phase.CHECKING, 0.0))
    plan = finish(problem, state, replace(bound, objective=search.lower_bound))
    plan = replace(
        plan, method=settings.method.value, seed=settings.seed, seconds=round(search.elapsed, 3)
    )
    if start is not None:
        plan = requests.taken_over(plan, start, problem.shift.layout.notation)
    last = Sample(search.elapsed, search.iteration, plan.figures.objective)
    tell(Progress(Phase.CHECKING, 1.0, last, plan.bound.objective))
    return Run(problem.shift, settings, plan, (*search.convergence, last), stopped)


def finish(problem: Problem, state: State, bound: Bound) -> Plan:
    """A schedule as a plan that has passed the checker, with the figures that it claims."""
    plan = checked(problem.shift, problem.plan(state))
    return with_bound(problem.shift, plan, bound)


def with_bound(shift: Shift, plan: Plan, bound: Bound) -> Plan:
    """A checked plan with its bound and its warnings.

    Each of the plan's times is rounded, which can leave its objective a hair
    under a tight bound. Any more is a fault of the bound's, and must never pass for a proof.
    """
    objective, weights = plan.figures.objective, plan.weights
    steepest = weights.lateness + max(
        weights.truck_wait, weights.outbound_delay, weights.relay_delay
    )
    per_minute = (weights.makespan + steepest * len(shift.jobs)) / shift.horizon_min
    if bound.objective - objective > ROUNDING_MIN * per_minute + PROOF_TOLERANCE * objective:
        raise BoundError(f"the lower bound {bound.objective} is above a plan's Z of {objective}")
    bound = replace(bound, objective=min(bound.objective, objective))
    return replace(plan, bound=bound, warnings=plan_warnings(shift, plan))
