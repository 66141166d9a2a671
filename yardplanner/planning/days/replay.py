"""Working a plan on a day: the same shift, with the times at which vehicles really came."""

from dataclasses import replace
from time import perf_counter

import numpy as np

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.core.state import NEVER
from yardplanner.engine.hindsight import worked_with_hindsight
from yardplanner.engine.methods import problem_for
from yardplanner.engine.simulate.draws import stands_alone
from yardplanner.engine.simulate.policies import NOTICE_MIN, with_plan
from yardplanner.engine.simulate.simulator import StuckError
from yardplanner.model.checker import checked
from yardplanner.model.errors import InputError
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.room.shortages import shortages
from yardplanner.model.rules import Slots
from yardplanner.model.run import Run
from yardplanner.model.shift import TRUCK_KINDS, Job, Shift
from yardplanner.model.validation import faults, require_plannable
from yardplanner.planning.days.matching import day_differences, require_same_jobs
from yardplanner.planning.plan_from_file import settings_of
from yardplanner.planning.replanning.continuation import require_continuable
from yardplanner.planning.replanning.past_at import past_at, undone_moves
from yardplanner.planning.solve import with_bound

MAX_NOTICE_MIN = 600


def replay(
    shift: Shift,
    plan: Plan,
    day: Shift,
    *,
    slots: Slots | str = Slots.OPEN,
    notice_min: float = NOTICE_MIN,
) -> Run:
    """What the cranes would have done with `plan`, knowing each time of `day` only from its notice.

    A job that the day lacks did not show up, and one that only the day has came unannounced. The
    run is for `day`, and its bound is what planning with hindsight could not beat. What had
    happened at the plan's last replan stays.
    """
    began, slots = perf_counter(), Slots.named(slots)
    if problems := [*notice_problems(notice_min), *day_differences(shift, day)]:
        raise InputError(problems)
    require_same_jobs(shift, plan)
    plan = checked(shift, plan)
    require_plannable(day)

    expected = _as_expected(shift, day)
    past = _past_on(day, plan)
    problem = problem_for(expected, plan.rules, plan.weights, past)
    on_the_day = problem_for(day, plan.rules, plan.weights, past)
    real = [job.called_min if (job := day.job_by_id.get(e.id)) else NEVER for e in expected.jobs]
    is_listed = np.array([job.id in shift.job_by_id for job in expected.jobs], dtype=bool)
    try:
        simulator = with_plan(problem, plan, slots, notice_min, is_listed)
        state, outcome = simulator.schedule(np.array(real, dtype=float))
        worked = replace(problem.plan(state), figures=outcome.figures)
    except StuckError:
        worked = worked_with_hindsight(on_the_day, plan, slots, notice_min)
    worked = with_bound(day, checked(day, worked), lower_bound(on_the_day))
    worked = replace(
        worked, method=plan.method, seed=plan.seed, seconds=round(perf_counter() - began, 3)
    )
    return Run(day, settings_of(worked), worked)


def notice_problems(notice_min: float) -> list[str]:
    if 0 <= notice_min <= MAX_NOTICE_MIN:
        return []
    return [f"the notice is {notice_min} minutes; use 0 to {MAX_NOTICE_MIN}"]


def _past_on(day: Shift, plan: Plan) -> Past:
    """What had happened at the plan's last replan, but for moves that the day rules out."""
    if not plan.replanned_at:
        return Past()
    undone = undone_moves(day, plan, plan.settled_min)
    past = past_at(day, plan, plan.settled_min, undone, commits=False)
    require_continuable(day, past, plan.rules)
    return past


def _as_expected(shift: Shift, day: Shift) -> Shift:
    """The day's work as the control room saw it coming: at the listed times, and with the trucks
    that never came."""

    def as_listed(job: Job) -> Job:
        was = shift.job_by_id.get(job.id, job)
        return replace(
            job, ready_min=was.ready_min, window_min=was.window_min, expected_min=was.expected_min
        )

    expected = replace(day, jobs=tuple(map(as_listed, day.jobs)))
    # Among stacks, times give a container's jobs their order, and the day's order must hold.
    reordered = {
        name
        for name, jobs in day.itineraries.items()
        if [job.id for job in jobs] != [job.id for job in expected.itineraries[name]]
    }
    jobs = (job if job.label in reordered else as_listed(job) for job in day.jobs)
    expected = replace(day, jobs=tuple(jobs))

    no_shows = [
        replace(job, after=None)
        for job, is_alone in zip(shift.jobs, stands_alone(shift), strict=True)
        if is_alone and job.kind in TRUCK_KINDS and job.id not in day.job_by_id
    ]
    hoped = replace(expected, jobs=(*expected.jobs, *no_shows))
    return expected if not no_shows or faults(hoped) or shortages(hoped) else hoped
