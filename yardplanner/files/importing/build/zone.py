"""A container that the stock lists in a transfer zone is halfway through a relay."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from yardplanner.files.importing.build.open_bays import new_relay_id
from yardplanner.files.importing.build.stock import StockEntry
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.places import FROM
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.shift import DEPARTURES, Job, Kind, Shift
from yardplanner.model.stacks.itinerary import out_of_the_zone


def with_zone_relays(shift: Shift, entries: Mapping[str, StockEntry]) -> Shift:
    """A zone holds no stock, so each container there becomes a relay that has begun."""
    shape_of = shift.layout.shape
    waiting = {c.container: c for c in shift.containers if shape_of(c.block).is_zone(c.bay)}
    if not waiting:
        return shift
    jobs = dict(shift.job_by_id)
    for name, container in waiting.items():
        entry, its_jobs = entries[name.upper()], shift.jobs_by_container.get(name, [])
        side = _bound_for(shift, container, entry, its_jobs)
        if its_jobs and its_jobs[0].kind is Kind.RELAY:
            relay = its_jobs[0]
        else:
            relay = Job(new_relay_id(name, jobs), Kind.RELAY, 0.0, container=name)
        jobs[relay.id] = out_of_the_zone(shift, replace(relay, ready_min=0.0), container, side)
        cause = f"it waits in the transfer zone, and will be taken on to the {side}"
        entry.row.tell(Level.NOTE, FROM.column_for(Field.BAY, entry.row), cause)
    return replace(
        shift,
        containers=tuple(c for c in shift.containers if c.container not in waiting),
        jobs=tuple(sorted(jobs.values(), key=lambda job: (job.ready_min, job.id))),
    )


def _bound_for(shift: Shift, container: Container, entry: StockEntry, jobs: Sequence[Job]) -> Side:
    """The side that a job or its own row sends it to, or else the one from which it leaves."""
    shape = shift.layout.shape(container.block)
    if jobs and jobs[0].to_bay:
        return shape.side_of(jobs[0].to_bay)
    if entry.to_bay and shape.is_storage(entry.to_bay):
        return shape.side_of(entry.to_bay)
    leaving = (DEPARTURES[job.kind] for job in jobs if job.kind in DEPARTURES)
    return next(leaving, Side.SEASIDE if container.vessel else Side.LANDSIDE)
