"""The name of a replan: when it was, and what had happened."""

from collections.abc import Iterator

from yardplanner.model.clock import clock
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import counted, listed
from yardplanner.planning.changes.deviations import ReplanOrder
from yardplanner.planning.quay.calls import vessel_worked


def replan_name(planned: Shift, order: ReplanOrder, at_min: float) -> str:
    """`planned` is the shift as the last search knew it, before any edits."""
    when = clock(order.shift.start, at_min)
    what = listed([*_news(planned, order)], most=2)
    if order.is_what_if:
        return f"What-if from {when}" + f": {what}" * bool(what)
    return f"{when} {what[0].upper()}{what[1:]}" if what else f"{when} Replan, nothing reported"


def _news(planned: Shift, order: ReplanOrder) -> Iterator[str]:
    """The gravest first. Relays are left out, since they follow from the other jobs."""
    shift, noted = order.shift, order.deviations
    for outage in (*shift.outages, *noted.outages):
        if outage not in planned.outages:
            yield f"{outage.block} {outage.crane} crane out"
    etds = {call.name: call.etd_min for call in planned.vessels}
    late_vessels = [
        call.name
        for call in shift.vessels
        if call.etd_min and call.etd_min > (etds.get(call.name) or call.etd_min)
    ]
    yield from (f"{name} late" for name in late_vessels)
    closed = (one.block for one in shift.closed if one not in planned.closed)
    yield from (f"closure in {block}" for block in dict.fromkeys(closed))
    old, new = (
        {job.id: job for job in (*one.jobs, *one.later) if job.kind is not Kind.RELAY}
        for one in (planned, shift)
    )
    late = {
        job.id
        for job in new.values()
        if job.id in old and job.called_min > old[job.id].called_min
        if vessel_worked(shift, job) not in late_vessels
    }
    for jobs, how in (
        (late | noted.late.keys(), "late"),
        (noted.not_done | noted.still_in_zone, "not done"),
        ((old.keys() - new.keys()) | noted.cancelled, "cancelled"),
        ((new.keys() - old.keys()) | {job.id for job in noted.added}, "added"),
    ):
        if jobs:
            yield f"{counted(len(jobs), 'job')} {how}"
