"""The same work, in the conventional blocks that have one crane."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import product

from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.itinerary import job_routes
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout


def with_one_crane(shift: Shift, blocks: Collection[str] | None = None) -> Shift:
    """Those blocks, or all, lose their seaside crane and their relays.

    The stock stays where it is, and what waited in a transfer zone is stock there.
    """
    shift.require_stacks("a block of one crane needs a yard of stacks, with rows and tiers")
    if strange := sorted(set(blocks or ()) - set(shift.layout.blocks)):
        raise InputError(f"the yard has no block {listed(strange)}")
    layout = _layout(shift.layout, blocks)
    needless = {
        route.job.id: route.job
        for route in job_routes(shift)
        if route.job.kind is Kind.RELAY and layout.has_one_crane(route.block)
    }
    outages = (
        replace(outage, cleared=outage.cleared and not layout.has_one_crane(outage.block))
        for outage in shift.outages
        if outage.crane in layout.shape(outage.block).sides
    )
    in_zones = [job for job in needless.values() if job.in_zone]
    return replace(
        shift,
        layout=layout,
        containers=(*shift.containers, *_as_stock(shift.layout, in_zones)),
        jobs=tuple(_without(shift.jobs, needless)),
        later=tuple(_without(shift.later, needless)),
        outages=tuple(outages),
    )


def _layout(layout: Layout, blocks: Collection[str] | None) -> Layout:
    changed = layout.shapes if blocks is None else blocks
    shapes = {**layout.shapes, **{b: replace(layout.shape(b), cranes=1) for b in changed}}
    return replace(layout, shapes=shapes, cranes=1 if blocks is None else layout.cranes)


def _without(jobs: Collection[Job], relays: dict[str, Job]) -> Iterator[Job]:
    """A job that was after a relay is after whatever that was after."""
    relayed = {relay.label for relay in relays.values()}
    for job in (job for job in jobs if job.id not in relays):
        after = job.after
        while after in relays:
            after = relays[after or ""].after
        is_elsewhere = job.label in relayed and not job.brings_container
        yield replace(job, after=after, bay=None if is_elsewhere else job.bay)


def _as_stock(layout: Layout, relays: list[Job]) -> Iterator[Container]:
    """Each in a row of its own, or if there are too few, on one of its length."""
    rows: dict[tuple[str, int, int], list[int]] = {}  # the lengths in each
    for job in relays:
        block, shape = job.block or "", layout.shape(job.block or "")
        places = product([block], shape.zone_bays, range(1, (shape.rows or 0) + 1))
        alike = (place for place in places if set(rows.get(place, ())) <= {job.length_ft})
        place = min(alike, key=lambda place: len(rows.get(place, ())), default=None)
        if place is None or len(rows.get(place, ())) == shape.tiers:
            raise InputError(
                f"the bays of {block}'s transfer zone cannot hold all that waits there"
            )
        rows.setdefault(place, []).append(job.length_ft)
        half = 1 if job.length_ft == 20 else None
        yield Container(job.label, *place, len(rows[place]), half, **job.cargo_values())
