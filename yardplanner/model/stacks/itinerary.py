"""In a yard of stacks, where each job finds its container and leaves it, as far as is known."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.shift import ARRIVALS, DEPARTURES, Job, Kind, Shift


class JobRoute(NamedTuple):
    """One job of a container. A side is None where the container is in no stack.

    A block of one crane is all landside.
    """

    job: Job
    cargo: Container | Job  # what states its length, type, weight and leaving time
    block: str | None  # None: the plan chooses
    from_side: Side | None
    to_side: Side | None
    before: Job | None  # the container's job before this one


def job_routes(shift: Shift) -> Iterator[JobRoute]:
    """Container by container, each one's jobs in order.

    A container stays in one block, so a pin on any of its jobs holds for all until it leaves.
    """
    for name, jobs in shift.itineraries.items():
        opening = shift.container_by_name.get(name)
        cargo: Container | Job = opening or jobs[0]
        block = opening.block if opening else None
        side = shift.layout.shape(opening.block).side_of(opening.bay) if opening else None
        for index, job in enumerate(jobs):
            if job.brings_container:
                cargo, block = job, _pinned_block(jobs[index:])
            from_side, side = side, _side_after(shift, job, side)
            if side and shift.layout.has_one_crane(block):
                side = Side.LANDSIDE
            yield JobRoute(job, cargo, block, from_side, side, jobs[index - 1] if index else None)


def out_of_the_zone(shift: Shift, relay: Job, container: Container, to_side: Side) -> Job:
    """The relay as one that has begun, for a container that waits in a transfer zone."""
    bay = shift.layout.shape(container.block).zone_edge(to_side.other)
    cargo = container.cargo_values()
    return replace(relay, in_zone=True, block=container.block, bay=bay, after=None, **cargo)


def _pinned_block(jobs: list[Job]) -> str | None:
    for job in jobs:
        if job.block is not None or job.kind in DEPARTURES:
            return job.block
    return None


def _side_after(shift: Shift, job: Job, side: Side | None) -> Side | None:
    if job.in_zone:
        side = shift.layout.shape(job.block or "").side_of(job.bay or 0)
    if job.kind is Kind.RELAY:
        return side and side.other
    return ARRIVALS.get(job.kind)
