"""A fresh list of jobs, taken into a shift that has been worked on already.

The shift keeps its yard, closures and outages, and its jobs keep their ids, pins and notes.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, permutations
from typing import Any

from yardplanner.model.cargo import CARGO_FIELDS
from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.later import in_step, joined, split
from yardplanner.model.notation import Notation
from yardplanner.model.plan import Plan
from yardplanner.model.shift import AGV_KINDS, Job, Kind, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.vessels import VesselCall
from yardplanner.model.words import counted, listed
from yardplanner.model.yard import Slot
from yardplanner.planning.changes import edits
from yardplanner.planning.changes.relays import with_relays

_BLANK = Job("", Kind.INBOUND, 0)
_OPTIONAL = (
    "truck",
    "due_min",
    "window_min",
    "expected_min",
    "arrived_min",
    "worked_vessel",
    "quay_crane",
    "sequence",
    *CARGO_FIELDS,
)
_MANY_JOBS, _LARGE_SHARE = 20, 0.1  # of those to come


@dataclass(frozen=True)
class Update:
    shift: Shift
    added: tuple[Job, ...]
    dropped: tuple[Job, ...]
    moved: tuple[tuple[Job, Job], ...]  # before and after: another time, place or other detail
    remarks: tuple[str, ...]
    drops_much: bool = False  # only for being left out, which looks like a list of changes


def take_list(
    shift: Shift,
    fresh: Shift,
    plan: Plan | None = None,
    at_min: float = 0.0,
    *,
    changes_only: bool = False,
    cancelled: Collection[str] = (),
    take_stock: bool = False,
    unread: Collection[str] = (),
) -> Update:
    """Make the jobs of `shift` those of `fresh`, which has the same yard and start.

    A job is known by its container and kind. One that the list lacks is dropped, unless `plan`
    began it before `at_min`, it waits in the transfer zone, its container is among `unread` (those
    of rejected rows), the list has no job of its kind at all, or it has `changes_only`. The jobs
    whose ids are in `cancelled` are dropped in any case. A later job is dropped only if the list
    reaches as far. A job's new time decides whether it is one of the shift or a later one.

    A time up to `at_min` is when the vehicle really came, and is kept as `arrived_min`. A move that
    was made for it stays as it is. A job with a later time has not begun, whatever the plan says.
    """
    is_same_yard = replace(fresh.layout, notation=shift.layout.notation) == shift.layout
    if not is_same_yard or shift.start not in (None, fresh.start):
        raise InputError("the list was read for another yard or another start than the shift's")
    picks = {job: moves[0].pick_min for job, moves in plan.moves_by_job.items()} if plan else {}
    begun = {job: minute for job, minute in picks.items() if minute < at_min}
    # Overrides come off, so that like is compared with like, and go back on at the end.
    old = joined(edits.release(shift, [job.id for job in shift.jobs if job.listed]))
    ids = _ids_for(joined(fresh).jobs, old.jobs)
    remarks: list[str] = []
    jobs = {
        job.id: _as_listed(old, job, begun, at_min, remarks, changes_only=changes_only)
        for job in _under_known_ids(old, joined(fresh), ids)
    }
    gone = _cancelled(old, cancelled, begun, remarks)
    missing = [job for job in old.jobs if job.id not in jobs and job.id not in gone]
    kept = missing if changes_only else _kept(missing, shift, fresh, begun, unread, remarks)
    jobs |= {job.id: job for job in kept}
    left_out = {job.id for job in missing if job.id not in jobs}
    gone |= edits.with_followers(old, left_out) - (jobs.keys() & ids.values())
    jobs = {job_id: job for job_id, job in jobs.items() if job_id not in gone}
    _link(jobs, old, begun)
    merged = replace(
        shift,
        layout=fresh.layout if shift.layout.notation == Notation() else shift.layout,
        start=shift.start or fresh.start,
        inventory=fresh.inventory if take_stock else shift.inventory,
        containers=fresh.containers if take_stock else _leaving_as_listed(shift, fresh),
        jobs=tuple(sorted(jobs.values(), key=lambda job: (job.ready_min, job.id))),
        later=(),
        vessels=_calls_as_listed(shift, fresh),
    )
    with_pins = _with_stack_pins if shift.layout.has_stacks else _with_overrides
    staying = {*shift.job_by_id} - {*ids.values()} | {ids[job.id] for job in fresh.jobs}
    merged = with_relays(in_step(split(with_pins(merged, joined(shift), remarks), staying)))
    require_well_formed(merged)
    before, after = joined(shift).job_by_id, joined(merged).job_by_id
    return Update(
        merged,
        tuple(job for job in after.values() if job.id not in before),
        tuple(job for job in before.values() if job.id not in after),
        tuple((before[job.id], job) for job in after.values() if before.get(job.id, job) != job),
        tuple(remarks),
        len(left_out) > min(_MANY_JOBS, max(2, (len(shift.jobs) - len(begun)) * _LARGE_SHARE)),
    )


def _calls_as_listed(shift: Shift, fresh: Shift) -> tuple[VesselCall, ...]:
    """A call takes its new ETD, and keeps its count of the moves that earlier shifts made."""
    calls = {call.name: call for call in shift.vessels}
    for new in fresh.vessels:
        old = calls.get(new.name, new)
        etd_min = old.etd_min if new.etd_min is None else new.etd_min
        calls[new.name] = replace(old, voyage=new.voyage or old.voyage, etd_min=etd_min)
    return tuple(calls.values())


def _leaving_as_listed(shift: Shift, fresh: Shift) -> tuple[Container, ...]:
    """The opening stock stays where it was, but a late vessel's cargo leaves later."""
    leaves = {c.container: c.leaves_min for c in fresh.containers if c.leaves_min is not None}
    if all(leaves.get(c.container, c.leaves_min) == c.leaves_min for c in shift.containers):
        return shift.containers
    return tuple(
        replace(c, leaves_min=leaves.get(c.container, c.leaves_min)) for c in shift.containers
    )


def _ids_for(fresh: Sequence[Job], old: Sequence[Job]) -> dict[str, str]:
    """For each listed job, the id of the job that it is, or else one that no job has had."""
    waiting: dict[tuple[str, Kind], dict[str, Job]] = defaultdict(dict)
    for job in sorted(old, key=lambda job: job.ready_min):
        waiting[job.label.upper(), job.kind][job.id] = job
    ids = {
        job.id: job.id for job in fresh if waiting[job.label.upper(), job.kind].pop(job.id, None)
    }
    taken = {job.id for job in old}
    reserved = {job.id for job in fresh}
    for job in (job for job in fresh if job.id not in ids):
        if alike := waiting[job.label.upper(), job.kind]:
            ids[job.id] = alike.pop(next(iter(alike))).id
        elif job.id not in taken:
            ids[job.id] = job.id
        else:
            names = (f"{job.label}-{job.kind}{f'-{n}' if n > 1 else ''}" for n in count(1))
            ids[job.id] = next(name for name in names if name not in taken and name not in reserved)
            taken.add(ids[job.id])
    return ids


def _under_known_ids(old: Shift, fresh: Shift, ids: Mapping[str, str]) -> Iterator[Job]:
    """The listed jobs, with what the shift knows of them and the list does not say."""
    unstated = [
        name
        for name in _OPTIONAL
        if all(getattr(job, name) == getattr(_BLANK, name) for job in fresh.jobs)
    ]
    for job in fresh.jobs:
        job_id, label = ids[job.id], job.label
        container = None if label == job_id and not old.layout.has_stacks else label
        job = replace(job, id=job_id, container=container, after=ids.get(job.after or ""))
        if was := old.job_by_id.get(job_id):
            kept: dict[str, Any] = {name: getattr(was, name) for name in unstated}
            after, note = job.after or was.after, was.note or job.note
            job = replace(job, container=was.container, after=after, note=note, **kept)
        yield job


def _as_listed(
    old: Shift,
    job: Job,
    begun: Collection[str],
    at_min: float,
    remarks: list[str],
    *,
    changes_only: bool,
) -> Job:
    was = old.job_by_id.get(job.id)
    if was and not changes_only and job.ready_min < old.opened_min:
        return was  # a correction has found it overdue
    has_passed = at_min > 0 and job.ready_min <= at_min
    # A full list repeats the listed times, which say nothing of when a vehicle came.
    is_logged = changes_only or (was is not None and was.ready_min != job.ready_min)
    arrived_min = job.ready_min if has_passed and is_logged and job.kind is not Kind.RELAY else None
    if was and (was.in_zone or (has_passed and job.id in begun)):
        if not old.plans_place_of(was) and (was.block, was.to_bay) != (job.block, job.to_bay):
            remarks.append(f"Job {job.id} has begun, so its new place was not taken.")
        return was if arrived_min is None else replace(was, arrived_min=arrived_min)
    if arrived_min is not None:
        return replace(job, arrived_min=arrived_min, window_min=None)
    return job if has_passed else replace(job, arrived_min=None)


def _cancelled(
    old: Shift, cancelled: Collection[str], begun: Collection[str], remarks: list[str]
) -> set[str]:
    """A no-show is often told only after its planned pick. That move then never took place."""
    gone = edits.with_followers(old, cancelled)
    if withdrawn := sorted(gone.intersection(begun)):
        some = counted(len(withdrawn), "cancelled job was", "cancelled jobs were")
        remarks.append(f"{some} to have begun by now, and never did: {listed(withdrawn, 4)}.")
    if followers := sorted(gone.difference(cancelled)):
        some = counted(len(followers), "job goes", "jobs go")
        remarks.append(f"{some} with a container that does not come: {listed(followers, 4)}.")
    return gone


def _kept(
    missing: Sequence[Job],
    shift: Shift,
    fresh: Shift,
    begun: Collection[str],
    unread: Collection[str],
    remarks: list[str],
) -> Iterator[Job]:
    """The jobs that stay although the list lacks them."""
    kinds, labels = {job.kind for job in fresh.jobs}, {label.upper() for label in unread}
    reach = _reach(fresh.later)
    by_reason: dict[str, list[Job]] = defaultdict(list)
    for job in missing:
        if job.id in begun or job.in_zone:
            by_reason["begun already"].append(job)
        elif job.label.upper() in labels:
            by_reason["on rejected rows"].append(job)
        elif job.id not in shift.job_by_id:
            if job.ready_min > reach.get((job.kind, job.worked_vessel), -1.0):
                by_reason["later than the list reaches"].append(job)
        elif job.kind not in kinds:
            by_reason[f"the list has no {job.kind} jobs"].append(job)
    for reason, jobs in by_reason.items():
        some = counted(len(jobs), "job stays as it is", "jobs stay as they are")
        remarks.append(f"{some} ({reason}): {listed([job.id for job in jobs], 4)}.")
        yield from jobs


def _reach(later: Sequence[Job]) -> dict[tuple[Kind, str | None], float]:
    """Up to when a list speaks of each kind of later job. A vessel's list is always whole."""
    return {
        (job.kind, job.worked_vessel): (
            math.inf if job.kind in AGV_KINDS and job.worked_vessel else job.ready_min
        )
        for job in sorted(later, key=lambda job: job.ready_min)
    }


def _link(jobs: dict[str, Job], old: Shift, begun: Collection[str]) -> None:
    """Nothing waits for a dropped job; an added one joins the other jobs of its container."""
    by_container: dict[str, list[str]] = defaultdict(list)
    for job in list(jobs.values()):
        by_container[job.label.upper()].append(job.id)
        if job.after and job.after not in jobs:
            jobs[job.id] = replace(job, after=None)
    followed = {job.after for job in jobs.values()}
    for ids in by_container.values():
        for first, then in ((jobs[a], jobs[b]) for a, b in permutations(ids, 2)):
            is_new = (first.id in old.job_by_id) != (then.id in old.job_by_id)
            is_free = first.id not in followed and then.after is None and then.id not in begun
            if not (is_new and is_free and then.source) or first.after == then.id:
                continue
            is_landside = (
                old.layout.shape(then.source.block).side_of(then.source.bay) is Side.LANDSIDE
            )
            if first.kind is Kind.INBOUND and first.target is None and is_landside:
                first = jobs[first.id] = replace(first, block=then.block, bay=then.bay)
            if first.target == then.source:
                jobs[then.id] = replace(then, after=first.id)
                followed.add(first.id)


def _with_stack_pins(merged: Shift, before: Shift, remarks: list[str]) -> Shift:
    jobs = dict(merged.job_by_id)
    for was in (job for job in before.jobs if edits.is_pinned(before, job)):
        if job := jobs.get(was.id):
            place = {name: getattr(was, name) for name in ("block", "bay", "to_bay", "to_row")}
            jobs[job.id] = replace(job, **place)
        else:
            remarks.append(f"Job {was.id} is dropped, and its pin with it.")
    return replace(merged, jobs=tuple(jobs.values()))


def _with_overrides(merged: Shift, before: Shift, remarks: list[str]) -> Shift:
    followed = {job.after for job in merged.jobs}
    plain: dict[str, Job] = {}
    chained: list[tuple[Job, str, int | None]] = []
    for was in (job for job in before.jobs if job.is_overridden):
        if (job := merged.job_by_id.get(was.id)) is None:
            remarks.append(f"Job {was.id} is dropped, and its pin with it.")
            continue
        block, bay = edits.given_slot(was) or (was.block or "", None)
        if was.kind is Kind.INBOUND and job.block and (job.block, job.bay) != (block, bay):
            if bay is None and job.block == block:  # the list only narrows the pin
                continue
            place = block if bay is None else before.layout.notation.name(Slot(block, bay))
            remarks.append(
                f"Job {was.id} stays pinned to {place}, though the list has it elsewhere."
            )
        if was.kind is Kind.INBOUND and job.id not in followed:
            plain[job.id] = replace(job, block=block, bay=bay)
        elif job != was:
            chained.append((was, block, bay))
    merged = replace(merged, jobs=tuple(plain.get(job.id, job) for job in merged.jobs))
    for was, block, bay in chained:
        try:
            merged = edits.pin(
                merged, [was.id], block, bay, was.note or merged.job_by_id[was.id].note
            )
        except InputError as error:
            remarks.append(f"An override no longer holds: {error}.")
    return merged
