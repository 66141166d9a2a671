"""What a planner should know about a plan that has passed the checker."""

from yardplanner.model.cargo import ContainerType
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Shift
from yardplanner.model.words import counted, listed
from yardplanner.planning.changes.bay_rules import bay_warnings


def late_jobs(shift: Shift, plan: Plan) -> dict[str, float]:
    """The minutes by which each late job misses its deadline."""
    late = {}
    for job in shift.jobs:
        if job.due_min is not None:
            end = shift.crane.end_min(plan.moves_by_job[job.id][-1].drop_min)
            if end - job.due_min > 1e-4:
                late[job.id] = end - job.due_min
    return late


def plan_warnings(shift: Shift, plan: Plan) -> tuple[str, ...]:
    warnings = []
    if plan.rules is Rules.PAPER:
        warnings.append(
            "Paper rules let the cranes meet in the transfer zone. Do not drive this plan."
        )
    if shift.layout.has_stacks:
        warnings += bay_warnings(shift)
    elif not shift.layout.bay_rules and any(map(_is_special, shift.jobs)):
        warnings.append(
            "Container lengths and types were not considered, because the yard has no bay rules."
        )
    if late := late_jobs(shift, plan):
        warnings.append(f"{counted(len(late), 'job ends', 'jobs end')} late: {listed(list(late))}.")
    into_closed = [
        job.id
        for job in (shift.jobs if shift.closed else ())
        if not shift.plans_place_of(job) and job.target and shift.is_closed(*job.target)
    ]
    if into_closed:
        warnings.append(
            f"{counted(len(into_closed), 'job has', 'jobs have')} a given target in a closed bay, "
            f"which keeps out only inbound containers: {listed(into_closed)}."
        )
    return tuple(warnings)


def _is_special(job: Job) -> bool:
    return job.length_ft != 40 or job.type is not ContainerType.DRY
