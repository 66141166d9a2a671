"""In a yard of stacks, the relays that bring each container to the side from which it leaves."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from yardplanner.files.importing.build.open_bays import RELAY_LEAD_MIN, new_relay_id
from yardplanner.model.containers import Container
from yardplanner.model.later import without_jobs
from yardplanner.model.shift import DEPARTURES, Job, Kind, Shift
from yardplanner.model.stacks.itinerary import job_routes
from yardplanner.planning.changes.spare_time import SpareTime


def with_relays(shift: Shift) -> Shift:
    """Add a relay for each job whose container is on the wrong side, in time for that job.

    A yard of counts is left as it is.
    """
    shift = _with_relays_in_turn(shift)
    return with_new_relays(shift, _needed(shift))


def without_relays(shift: Shift, relay_ids: Collection[str]) -> Shift:
    """A job that needs one of these relays cannot be done without it, and goes too."""
    served = (job_served(shift, shift.job_by_id[relay_id]) for relay_id in relay_ids)
    return without_jobs(shift, {*relay_ids, *(job.id for job in served if job)})


def job_served(shift: Shift, relay: Job) -> Job | None:
    """The load or the delivery that comes next for a relay's container."""
    following = dict(pairwise(job.id for job in shift.jobs_by_container[relay.label]))
    job = shift.job_by_id.get(following.get(relay.id, ""))
    return job if job and job.kind in DEPARTURES else None


def with_new_relays(shift: Shift, relays: Iterable[tuple[str, Container | Job, float]]) -> Shift:
    """Each relay is a container's name, what is known of it, and its ready minute."""
    jobs = dict(shift.job_by_id)
    for name, cargo, ready_min in relays:
        job_id = new_relay_id(name, jobs)
        length_ft, its_type = cargo.container_class
        jobs[job_id] = Job(
            job_id, Kind.RELAY, ready_min, container=name, length_ft=length_ft, type=its_type
        )
    if len(jobs) == len(shift.job_by_id):
        return shift
    added = [job for job in jobs.values() if job.id not in shift.job_by_id]
    return replace(shift, jobs=tuple(sorted((*shift.jobs, *added), key=lambda j: j.ready_min)))


def _with_relays_in_turn(shift: Shift) -> Shift:
    """After an edit, a container's one relay may be ready before it comes, or after it leaves."""
    retimed: dict[str, Job] = {}
    for name, jobs in shift.itineraries.items():
        relays = [job for job in jobs if job.kind is Kind.RELAY and not job.in_zone]
        comes = [job.ready_min for job in jobs if job.brings_container]
        leaves = [job.ready_min for job in jobs if job.kind in DEPARTURES]
        is_one_stay = len(comes) + (name in shift.container_by_name) == 1 and len(leaves) <= 1
        if len(relays) == 1 and is_one_stay:
            (relay,), earliest = relays, max(comes, default=0.0)
            if leaves and relay.ready_min > leaves[0]:
                retimed[relay.id] = replace(
                    relay, ready_min=max(earliest, leaves[0] - RELAY_LEAD_MIN)
                )
            elif relay.ready_min < earliest:
                retimed[relay.id] = replace(relay, ready_min=earliest)
    if not retimed:
        return shift
    return replace(shift, jobs=tuple(retimed.get(job.id, job) for job in shift.jobs))


def _needed(shift: Shift) -> Iterator[tuple[str, Container | Job, float]]:
    """Where a block has many relays to make at once, each may start that much earlier."""
    stranded = [
        route
        for route in job_routes(shift)
        if route.from_side and DEPARTURES.get(route.job.kind) is route.from_side.other
        if not shift.layout.has_one_crane(route.block)
    ]
    spare = SpareTime(shift, ()) if stranded else None
    next_start: dict[str | None, float] = {}
    for job, cargo, block, side, _, before in sorted(stranded, key=lambda p: -p.job.ready_min):
        start = min(job.ready_min, next_start.get(block, job.ready_min))
        if spare and block and side:
            in_stock = cargo if isinstance(cargo, Container) else None
            start = next_start[block] = start - spare.work_min(block, side, in_stock, Kind.RELAY)
        yield job.label, cargo, max(_earliest_after(before), float(round(start - RELAY_LEAD_MIN)))


def _earliest_after(before: Job | None) -> float:
    """Two relays of one container are kept in order by their times alone."""
    if before is None:
        return 0.0
    return before.ready_min if before.brings_container else round(before.ready_min + 0.001, 6)
