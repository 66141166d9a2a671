"""What the vessels take into the rest of a shift, or the next: their delay, and the moves made."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from yardplanner.model.later import joined
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.vessels import VesselCall
from yardplanner.planning.changes.edits import delay
from yardplanner.planning.quay.calls import wait_min
from yardplanner.planning.quay.retiming import retimed


def with_quay_delays(rest: Shift, before: Shift, plan: Plan | None) -> Shift:
    """`rest` is what is left of `before`. Each queue's jobs in it become later by its delay."""
    delays = {queue: _delay(jobs, rest, plan) for queue, jobs in before.queues.items()}
    whole = joined(rest)
    late = {job.id: delays[job.queue] for job in whole.jobs if job.queue and delays.get(job.queue)}
    delayed = delay(whole, late).jobs if late else ()
    return retimed(rest, (job for job in delayed if job != whole.job_by_id[job.id]))


def calls_carried_over(rest: Shift) -> Iterator[VesselCall]:
    """For a shift that starts where `rest` opens. A call is dropped once it is over."""
    made = Counter((job.worked_vessel, job.kind) for job in rest.done if job.worked_vessel)
    stated = {call.name: call for call in rest.vessels}
    at_work = {job.worked_vessel for job in (*rest.jobs, *rest.later)}
    is_counted = rest.layout.has_stacks  # a yard of counts stays in the oldest format that it can
    begun = [name for name, _ in made if is_counted and name in at_work]
    for name in dict.fromkeys([*stated, *begun]):
        call = stated.get(name, VesselCall(name))
        etd_min = None if call.etd_min is None else round(call.etd_min - rest.opened_min, 6)
        loaded = call.loaded + made[name, Kind.OUTBOUND]
        discharged = call.discharged + made[name, Kind.DISCHARGE]
        is_to_sail = not (loaded or discharged) if etd_min is None else etd_min > 0
        if name in at_work or is_to_sail:
            yield replace(call, etd_min=etd_min, loaded=loaded, discharged=discharged)


def _delay(queue: list[Job], rest: Shift, plan: Plan | None) -> float:
    """In the middle of a shift only the waits so far count, since the rest is planned anew.

    A stock list may show that the quay crane is further behind than the plan has it.
    """
    now = rest.opened_min
    until = math.inf if now >= rest.horizon_min else now
    waits = [min(wait_min(plan, job), until - job.ready_min) for job in queue]
    not_reached = takewhile(lambda job: job.id in rest.job_by_id, reversed(queue))
    waits += [now - job.ready_min for job in not_reached]
    return round(max(0.0, max(waits) - rest.layout.quay_buffer_min), 6)
