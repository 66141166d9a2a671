"""The faults of the jobs that a shift keeps for later."""

from collections.abc import Iterator
from dataclasses import replace

from yardplanner.model.later import joined
from yardplanner.model.shift import DEPARTURES, Shift
from yardplanner.model.validation.fault import ONLY_IN_STACKS, Fault
from yardplanner.model.validation.jobs import job_faults, link_faults


def later_faults(shift: Shift, edit_of: Shift | None = None) -> list[Fault]:
    """Of a shift that is sound otherwise. They name their job in words, as no table has it."""
    if not shift.later:
        return []
    if not shift.layout.has_stacks:
        return [Fault("later", f"it has later jobs, {ONLY_IN_STACKS}")]
    is_known = edit_of is not None and edit_of.later is shift.later
    found = [] if is_known else [f for job in shift.later for f in job_faults(job, shift.layout)]
    whole = joined(shift)
    found += (*_out_of_time(shift), *link_faults(whole))
    found = found or [*_broken_chains(shift, whole)]
    return [Fault("later", f"later job {fault.job}: {fault.cause}") for fault in found]


def _out_of_time(shift: Shift) -> Iterator[Fault]:
    for job in shift.later:
        if job.in_zone:
            yield Fault("in_zone", "it has begun, so it belongs among the jobs", job.id)
        elif job.ready_min < shift.horizon_min:
            cause = f"ready_min is {job.ready_min:g}, before the horizon of {shift.horizon_min:g}"
            yield Fault("ready_min", f"{cause}; move it to the jobs", job.id)


def _broken_chains(shift: Shift, whole: Shift) -> Iterator[Fault]:
    """A container comes only when it is away, and leaves only when it is there, on either side."""
    for name, jobs in replace(whole, jobs=shift.later).jobs_by_container.items():
        last = shift.jobs_by_container[name][-1] if name in shift.jobs_by_container else None
        is_here = last.kind not in DEPARTURES if last else name in shift.container_by_name
        for job in jobs:
            if last and job.ready_min < last.ready_min:
                cause = f"it comes before job {last.id}, which has {name} in this shift"
            elif job.brings_container and is_here:
                cause = f"it brings {name}, which is in the yard already"
            elif not (job.brings_container or is_here):
                cause = (
                    f"{name} has left the yard by then, with job {last.id}"
                    if last
                    else f"container {name} is not in the stock, and no job brings it before"
                )
            else:
                last, is_here = job, job.kind not in DEPARTURES
                continue
            yield Fault("container", cause, job.id)
            break
