"""Giving loads and discharges other times, in a shift and past its horizon."""

from collections.abc import Iterable
from dataclasses import replace
from operator import attrgetter

from yardplanner.model.later import joined
from yardplanner.model.shift import Job, Kind, Shift


def retimed(shift: Shift, changed: Iterable[Job]) -> Shift:
    """With these in place of the jobs with their ids. A load's container leaves at its new time."""
    whole, new = joined(shift), {job.id: job for job in changed}
    if not new:
        return shift
    jobs, containers = whole.job_by_id | new, dict(whole.container_by_name)
    for load in (job for job in new.values() if job.kind is Kind.OUTBOUND):
        cargo = whole.cargo_of(whole.job_by_id[load.id])
        if isinstance(cargo, Job):
            jobs[cargo.id] = replace(jobs[cargo.id], leaves_min=load.ready_min)
        else:
            containers[cargo.label] = replace(cargo, leaves_min=load.ready_min)
    return replace(
        shift,
        containers=tuple(containers[one.label] for one in shift.containers),
        jobs=tuple(jobs[job.id] for job in shift.jobs),
        later=tuple(sorted((jobs[job.id] for job in shift.later), key=attrgetter("ready_min"))),
    )
