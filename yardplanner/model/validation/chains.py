"""In a yard of stacks, the faults of a container's jobs taken together, in their order."""

from collections.abc import Collection, Iterator
from graphlib import CycleError, TopologicalSorter

from yardplanner.model.containers import Container
from yardplanner.model.shift import DEPARTURES, Shift
from yardplanner.model.stacks.itinerary import JobRoute, job_routes
from yardplanner.model.validation.fault import Cause, Fault
from yardplanner.model.validation.jobs import place_causes
from yardplanner.model.words import listed


def chain_faults(shift: Shift, found: Collection[Fault]) -> Iterator[Fault]:
    """Only a container's first fault is told, since the others may follow from it."""
    jobs = shift.job_by_id
    unsound = {jobs[fault.job].label if fault.job else fault.container for fault in found}
    earlier: dict[str, str] = {}
    for route in job_routes(shift):
        job = route.job
        if route.before:
            earlier[job.id] = route.before.id
        if job.label not in unsound:
            for field, cause in _absence(shift, route) or _contradictions(shift, route):
                unsound.add(job.label)
                yield Fault(field, cause, job.id)
    if not any(fault.field in ("id", "after") for fault in found):
        yield from _cycle(shift, earlier)


def _whereabouts(shift: Shift, route: JobRoute) -> str:
    has_sides = not shift.layout.has_one_crane(route.block)
    if route.before:
        side = f"on the {route.from_side}" if has_sides else "in a stack"
        return f"{side} after job {route.before.id}"
    place = shift.layout.notation.place_of(shift.container_by_name[route.job.label])
    return f"at {place}" + f", on the {route.from_side}" * has_sides


def _absence(shift: Shift, route: JobRoute) -> list[Cause]:
    """The container is not where the job needs it."""
    job, name, side = route.job, route.job.label, route.from_side
    has_one_crane = shift.layout.has_one_crane(route.block)
    if job.brings_container:
        where = side and _whereabouts(shift, route)
        cause = where and f"it brings {name}, which is in the yard already, {where}"
    elif side is None and route.before:
        cause = f"{name} has left the yard by then, with job {route.before.id}"
    elif side is None:
        its_jobs = (*shift.jobs_by_container[name], *(j for j in shift.later if j.label == name))
        later = [other for other in its_jobs if other.brings_container]
        cause = f"container {name} is not in the stock, and " + (
            f"job {later[0].id} brings it only at minute {later[0].ready_min:g}; "
            "give this job a later time"
            if later
            else "no job brings it; add the job that does, or drop this one"
        )
    elif DEPARTURES.get(job.kind, side) is not side and not has_one_crane:
        cause = (
            f"{name} is {_whereabouts(shift, route)}, but this {job.kind} job takes it from the "
            f"{side.other}; add a relay before it"
        )
    else:
        cause = None
    return [("container", cause)] if cause else []


def _contradictions(shift: Shift, route: JobRoute) -> list[Cause]:
    """The job states a place that does not agree with its container's."""
    job, name, block = route.job, route.job.label, route.block
    if job.brings_container:
        return []
    if block is None:
        stated = job.bay is not None or job.to_bay is not None
        return [("block", f"it names a bay, but {name} is pinned to no block")] if stated else []
    if job.block not in (None, block):
        if route.before is None:
            here = _whereabouts(shift, route)
        elif isinstance(route.cargo, Container):
            here = f"in {block}"
        else:
            here = f"pinned to {block} by an earlier job"
        return [("block", f"block is {job.block}, but {name} is {here}")]
    shape, notation = shift.layout.shape(block), shift.layout.notation
    if job.bay is not None:
        moved_on = shape.side_of(job.bay) is not route.from_side
        if moved_on if route.before else job.bay != route.cargo.bay:
            here = _whereabouts(shift, route)
            return [("bay", f"bay is {notation.bay(job.bay)}, but {name} is {here}")]
    if causes := place_causes(job, shape, notation):
        return causes
    if job.to_bay and shape.cranes == 2 and shape.side_of(job.to_bay) is route.from_side:
        cause = f"to_bay is {notation.bay(job.to_bay)}, but {name} is {_whereabouts(shift, route)}"
        return [("to_bay", f"{cause}, and a relay takes it to the other side")]
    return []


def _cycle(shift: Shift, earlier: dict[str, str]) -> Iterator[Fault]:
    """An `after` that goes against the order of a container's jobs."""
    linked = [job for job in shift.jobs if job.after is not None]
    if not (linked and earlier):
        return
    order = TopologicalSorter({job: [before] for job, before in earlier.items()})
    for job in linked:
        order.add(job.id, job.after or "")
    try:
        order.prepare()
    except CycleError as error:
        cycle = error.args[1][:-1]
        cause = f"it waits for itself, in a cycle of {listed(cycle)}"
        yield Fault("after", f"{cause}: a container's jobs happen in order of ready_min", cycle[0])
