"""A shift as it would be if less were known of the later jobs, to measure what they are worth."""

from dataclasses import replace
from itertools import dropwhile
from typing import TypeVar

from yardplanner.model.containers import Container
from yardplanner.model.later import joined
from yardplanner.model.shift import DEPARTURES, TRUCK_KINDS, Job, Shift
from yardplanner.planning.ahead.preparation import relays_ahead
from yardplanner.planning.changes.relays import without_relays

C = TypeVar("C", Container, Job)


def unprepared(shift: Shift) -> Shift:
    """Without its later jobs, and the relays that it makes for them."""
    return replace(without_relays(shift, [job.id for job in relays_ahead(shift)]), later=())


def as_booked(shift: Shift, hours: float) -> Shift:
    """Without the later trucks that come over `hours` after the shift's start.

    Nothing is known of a container that one of them brings. One that it fetches has no leaving
    time, and no relay ahead.
    """

    def is_known(job: Job) -> bool:
        is_far = job.ready_min >= 60 * hours and job.id not in shift.job_by_id
        return not (is_far and job.kind in TRUCK_KINDS)

    hidden: set[str] = set()
    unbooked: set[str] = set()  # containers
    for name, jobs in joined(shift).jobs_by_container.items():
        if unknown := list(dropwhile(is_known, jobs)):
            hidden.update(job.id for job in unknown)
            if unknown[0].kind in DEPARTURES:
                unbooked.add(name)

    def undated(cargo: C) -> C:
        return replace(cargo, leaves_min=None) if cargo.label in unbooked else cargo

    shift = without_relays(shift, [job.id for job in relays_ahead(shift) if job.label in unbooked])
    return replace(
        shift,
        containers=tuple(map(undated, shift.containers)),
        jobs=tuple(map(undated, shift.jobs)),
        later=tuple(undated(job) for job in shift.later if job.id not in hidden),
    )
