"""A planner's edits to a shift. Each returns a new shift; `override.adapt` re-times its plan."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import chain, pairwise, takewhile
from typing import TypeVar

from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.later import in_step, joined, put_off, split, without_jobs
from yardplanner.model.shift import DEPARTURES, Closure, Job, Kind, Outage, Shift
from yardplanner.model.yard import Layout, Slot

Cargo = TypeVar("Cargo", Container, Job)

_RIGHT_AFTER_MIN = 0.01


def pin(
    shift: Shift,
    job_ids: Collection[str],
    block: str,
    bay: int | None = None,
    note: str = "",
    *,
    row: int | None = None,
) -> Shift:
    """Send inbound containers to a slot or a block, or override the given slot of other jobs.

    That slot is the target of a relay or a discharge, and the source of a delivery or a load.
    A job that takes the same container on from there follows it.

    In a yard of stacks, a pin says where a job puts its container: a block, a bay or a `row`.
    """
    if row is not None and not (shift.layout.has_stacks and bay is not None):
        raise InputError("a pin to a row needs a bay, in a yard with rows and tiers")
    changed: dict[str, Job] = {}
    for job in _named(shift, job_ids):
        if shift.plans_place_of(job):
            changed[job.id] = replace(_with_pin(job, block, bay, row), note=note)
        elif bay is None:
            raise InputError(f"job {job.id}: only an inbound job can be pinned to a whole block")
        else:
            changed[job.id] = replace(_with_slot(job, Slot(block, bay)), note=note)
    return _with_jobs(shift, changed)


def release(shift: Shift, job_ids: Collection[str]) -> Shift:
    """Take the pins off, and give other jobs their listed slots back."""
    changed = {}
    for job in (job for job in _named(shift, job_ids) if is_pinned(shift, job)):
        if shift.plans_place_of(job):
            changed[job.id] = replace(_with_pin(job, None, None, None), note="")
        elif job.listed:
            changed[job.id] = replace(_with_slot(job, job.listed), note="")
    return _with_jobs(shift, changed)


def is_pinned(shift: Shift, job: Job) -> bool:
    """Among stacks the plan chooses every target, so any that a job states is a pin."""
    if job.kind is Kind.INBOUND or not shift.plans_place_of(job):
        return job.is_overridden
    return job.to_bay is not None or (job.kind is Kind.DISCHARGE and job.block is not None)


def given_slot(job: Job) -> Slot | None:
    """The slot of a job that `pin` changes."""
    return job.source if job.kind in DEPARTURES else job.target


def close(
    shift: Shift,
    block: str,
    bay: int | None = None,
    from_min: float | None = None,
    to_min: float | None = None,
) -> Shift:
    """Without times, it is closed for the whole shift, and left out of the imbalance."""
    closure = Closure(block, bay, from_min, to_min)
    if {Closure(block), closure, replace(closure, bay=None)} & {*shift.closed}:
        return shift
    return replace(shift, closed=(*shift.closed, closure))


def closable_bays(layout: Layout, block: str) -> list[int]:
    return [bay for side in layout.planned_sides for bay in layout.shape(block).bays_of(side)]


def reopen(shift: Shift, block: str, bay: int | None = None, at_min: float = 0.0) -> Shift:
    """Open a whole block, or one bay, which may be in a closed block, from a minute on."""
    closed = []
    for closure in shift.closed:
        since, until = closure.period or (0.0, math.inf)
        is_elsewhere = closure.block != block or (bay and closure.bay not in (None, bay))
        if is_elsewhere or until <= at_min:
            closed.append(closure)
            continue
        if bay and closure.bay is None:
            others = (other for other in closable_bays(shift.layout, block) if other != bay)
            closed += [replace(closure, bay=other) for other in others]
        if since < at_min:
            closed.append(Closure(block, bay or closure.bay, since, at_min))
    return replace(shift, closed=tuple(dict.fromkeys(closed)))


def with_followers(shift: Shift, job_ids: Collection[str]) -> set[str]:
    """Among stacks, a container that never comes takes all its later jobs with it."""
    gone = set(job_ids)
    for job in _named(shift, job_ids):
        if job.brings_container and (its_jobs := shift.itineraries.get(job.label)):
            later = its_jobs[its_jobs.index(job) + 1 :]
            gone.update(j.id for j in takewhile(lambda j: not j.brings_container, later))
    return gone


def cancel(shift: Shift, job_ids: Collection[str]) -> Shift:
    return in_step(without_jobs(shift, with_followers(shift, job_ids)))


def delay(shift: Shift, minutes_by_job: Mapping[str, float]) -> Shift:
    """Among stacks a container's jobs go in order of their times, so later ones may move too."""
    ready = {
        job.id: round(job.ready_min + minutes_by_job[job.id], 6)
        for job in _named(shift, minutes_by_job)
    }
    for its_jobs in shift.itineraries.values():
        for first, then in pairwise(its_jobs):
            if first.id in ready and ready[first.id] >= ready.get(then.id, then.ready_min):
                ready[then.id] = round(ready[first.id] + _RIGHT_AFTER_MIN, 6)
    jobs = (put_off(j, ready[j.id] - j.ready_min) if j.id in ready else j for j in shift.jobs)
    return in_step(replace(shift, jobs=tuple(jobs)))


def vessel_jobs(shift: Shift) -> dict[str, list[Job]]:
    """Every vessel that the shift knows, with its loads and discharges, later ones too."""
    shift = joined(shift)
    cargoes: Iterable[Container | Job] = chain(shift.containers, shift.jobs)
    jobs: dict[str, list[Job]] = {cargo.vessel: [] for cargo in cargoes if cargo.vessel}
    for job in shift.jobs:
        leaves_on = shift.cargo_of(job).vessel if job.kind is Kind.OUTBOUND else None
        if vessel := job.worked_vessel or leaves_on:
            jobs.setdefault(vessel, []).append(job)
    return jobs


def delay_vessel(shift: Shift, vessel: str, minutes: float, done: Collection[str] = ()) -> Shift:
    """Move its jobs, but for those `done`, their deadlines, its ETD and its cargo's leaving."""
    if (its_jobs := vessel_jobs(shift).get(vessel)) is None:
        raise InputError(f"the shift has no vessel {vessel}")
    late = {job.id: minutes for job in its_jobs if job.id not in done}
    gone = {job.label for job in its_jobs if job.id in done and job.kind is Kind.OUTBOUND}

    def leaving_later(cargo: Cargo) -> Cargo:
        if cargo.vessel != vessel or cargo.leaves_min is None or cargo.container in gone:
            return cargo
        return replace(cargo, leaves_min=cargo.leaves_min + minutes)

    def due_later(job: Job) -> Job:
        if job.id not in late or job.due_min is None:
            return job
        return replace(job, due_min=job.due_min + minutes)

    calls = (
        replace(call, etd_min=call.etd_min + minutes)
        if call.name == vessel and call.etd_min is not None
        else call
        for call in shift.vessels
    )
    whole = replace(delay(joined(shift), late), vessels=tuple(calls))
    jobs = tuple(due_later(leaving_later(job)) for job in whole.jobs)
    whole = replace(whole, jobs=jobs, containers=tuple(map(leaving_later, shift.containers)))
    return in_step(split(whole, shift.job_by_id)) if shift.later else whole


def add_outage(shift: Shift, outage: Outage) -> Shift:
    return replace(shift, outages=(*shift.outages, outage))


def remove_outage(shift: Shift, outage: Outage) -> Shift:
    return replace(shift, outages=tuple(other for other in shift.outages if other != outage))


def _named(shift: Shift, job_ids: Collection[str]) -> Iterable[Job]:
    if unknown := [job_id for job_id in job_ids if job_id not in shift.job_by_id]:
        raise InputError(f"job {job_id}: the shift has no such job" for job_id in unknown)
    return (shift.job_by_id[job_id] for job_id in job_ids)


def _with_pin(job: Job, block: str | None, bay: int | None, row: int | None) -> Job:
    if job.kind in DEPARTURES:
        raise InputError(f"job {job.id}: it takes its container from wherever that stands")
    if job.kind is Kind.INBOUND:
        return replace(job, block=block, bay=bay, to_row=row)
    if job.in_zone:  # nothing else says where its container is
        block = job.block
    return replace(job, block=block, to_bay=bay, to_row=row)


def _with_slot(job: Job, slot: Slot) -> Job:
    if job.kind is Kind.RELAY and slot.block != job.block:
        raise InputError(f"job {job.id}: a relay stays in its block, {job.block}")
    listed = job.listed or given_slot(job)
    job = replace(job, block=slot.block, listed=None if slot == listed else listed)
    is_source = job.kind in DEPARTURES
    return replace(job, bay=slot.bay) if is_source else replace(job, to_bay=slot.bay)


def _with_jobs(shift: Shift, changed: dict[str, Job]) -> Shift:
    for job in () if shift.layout.has_stacks else shift.jobs:
        if job.after is None or job.after not in changed:
            continue
        before, now = shift.job_by_id[job.after], changed[job.after]
        if not (job.source and job.source == before.target != now.target):
            continue
        if now.target is None or (job.kind is Kind.RELAY and now.block != job.block):
            need = f"stay in block {job.block}" if now.target else "be pinned to a slot"
            raise InputError(f"job {now.id}: it must {need}, since job {job.id} takes it on")
        changed[job.id] = replace(changed.get(job.id, job), block=now.block, bay=now.target.bay)
    return replace(shift, jobs=tuple(changed.get(job.id, job) for job in shift.jobs))
