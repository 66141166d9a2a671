"""A planner's edits to a shift. Each returns a new shift; `override.adapt` re-times its plan."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import groupby

from yardplanner.model.errors import InputError
from yardplanner.model.shift import Closure, Job, Kind, Outage, Shift
from yardplanner.model.yard import ORDINARY_USE, BayRule, BayUse, Slot


def pin(
    shift: Shift, job_ids: Collection[str], block: str, bay: int | None = None, note: str = ""
) -> Shift:
    """Send inbound containers to a slot or a block, or override the given slot of other jobs.

    That slot is the target of a relay or a discharge, and the source of a delivery or a load.
    A job that takes the same container on from there follows it.
    """
    changed: dict[str, Job] = {}
    for job in _named(shift, job_ids):
        if job.kind is Kind.INBOUND:
            changed[job.id] = replace(job, block=block, bay=bay, note=note)
        elif bay is None:
            raise InputError(f"job {job.id}: only an inbound job can be pinned to a whole block")
        else:
            changed[job.id] = replace(_with_slot(job, Slot(block, bay)), note=note)
    return _with_jobs(shift, changed)


def release(shift: Shift, job_ids: Collection[str]) -> Shift:
    """Take the pins off, and give other jobs their listed slots back."""
    changed = {}
    for job in _named(shift, job_ids):
        if job.kind is Kind.INBOUND:
            changed[job.id] = replace(job, block=None, bay=None, note="")
        elif job.listed:
            changed[job.id] = replace(_with_slot(job, job.listed), note="")
    return _with_jobs(shift, changed)


def given_slot(job: Job) -> Slot | None:
    """The slot of a job that `pin` changes."""
    return job.source if job.kind in (Kind.DELIVERY, Kind.OUTBOUND) else job.target


def close(shift: Shift, block: str, bay: int | None = None) -> Shift:
    if Closure(block) in shift.closed or Closure(block, bay) in shift.closed:
        return shift
    return replace(shift, closed=(*shift.closed, Closure(block, bay)))


def reopen(shift: Shift, block: str, bay: int | None = None) -> Shift:
    """Open a whole block, or one bay, which may be in a closed block."""
    closed = [c for c in shift.closed if c.block != block or bay not in (None, c.bay)]
    if Closure(block) in closed:
        closed.remove(Closure(block))
        others = range(1, shift.layout.landside_bays + 1)
        closed += [Closure(block, other) for other in others if other != bay]
    return replace(shift, closed=tuple(dict.fromkeys(closed)))


def add_outage(shift: Shift, outage: Outage) -> Shift:
    return replace(shift, outages=(*shift.outages, outage))


def remove_outage(shift: Shift, outage: Outage) -> Shift:
    return replace(shift, outages=tuple(other for other in shift.outages if other != outage))


def paint(shift: Shift, slots: Collection[Slot], use: BayUse) -> Shift:
    """Say what some bays take. The rules are written anew, as few as will do."""
    layout, painted = shift.layout, set(slots)
    stretches: dict[tuple[int, int, BayUse], list[str]] = {}
    for block in layout.blocks:
        first = 1
        uses = (
            use
            if (block, bay) in painted
            else layout.use(block, bay)
            if layout.bay_rules
            else ORDINARY_USE
            for bay in range(1, layout.bays + 1)
        )
        for its_use, run in groupby(uses):
            last = first + len(list(run)) - 1
            stretches.setdefault((first, last, its_use), []).append(block)
            first = last + 1
    rules = tuple(
        BayRule(
            first,
            last,
            its_use.length_ft or 40,
            its_use.types,
            None if len(blocks) == len(layout.blocks) else tuple(blocks),
        )
        for (first, last, its_use), blocks in stretches.items()
        if its_use != ORDINARY_USE
    )
    # A yard with no rule at all would take anything.
    return replace(shift, layout=replace(layout, bay_rules=rules or (BayRule(1, layout.bays),)))


def clear_bay_rules(shift: Shift) -> Shift:
    return replace(shift, layout=replace(shift.layout, bay_rules=()))


def _named(shift: Shift, job_ids: Collection[str]) -> Iterable[Job]:
    if unknown := [job_id for job_id in job_ids if job_id not in shift.job_by_id]:
        raise InputError(f"job {job_id}: the shift has no such job" for job_id in unknown)
    return (shift.job_by_id[job_id] for job_id in job_ids)


def _with_slot(job: Job, slot: Slot) -> Job:
    if job.kind is Kind.RELAY and slot.block != job.block:
        raise InputError(f"job {job.id}: a relay stays in its block, {job.block}")
    listed = job.listed or given_slot(job)
    job = replace(job, block=slot.block, listed=None if slot == listed else listed)
    is_source = job.kind in (Kind.DELIVERY, Kind.OUTBOUND)
    return replace(job, bay=slot.bay) if is_source else replace(job, to_bay=slot.bay)


def _with_jobs(shift: Shift, changed: dict[str, Job]) -> Shift:
    for job in shift.jobs:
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
