"""The faults that a job has by itself, and those of the links between jobs."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from operator import attrgetter

from yardplanner.model.cargo import CARGO_FIELDS, ContainerClass
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.notation import Notation
from yardplanner.model.shift import DEPARTURES, Job, Kind, Shift
from yardplanner.model.validation.fault import (
    ONLY_IN_STACKS,
    Cause,
    Fault,
    cargo_causes,
    outside,
    unknown_block,
)
from yardplanner.model.validation.vessels import quay_causes
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout

_STACK_FIELDS = ("to_row", *(name for name in CARGO_FIELDS if name not in ContainerClass._fields))
_stack_values, _BLANK = attrgetter(*_STACK_FIELDS), Job("", Kind.INBOUND, 0)
_NO_STACK_VALUES = _stack_values(_BLANK)

_EITHER_SIDE = (Side.LANDSIDE, Side.SEASIDE)
_SIDES: dict[Kind, dict[str, tuple[Side, ...]]] = {
    Kind.INBOUND: {"bay": (Side.LANDSIDE,), "to_bay": ()},
    Kind.RELAY: {"bay": _EITHER_SIDE, "to_bay": _EITHER_SIDE},
    Kind.OUTBOUND: {"bay": (Side.SEASIDE,), "to_bay": ()},
    Kind.DISCHARGE: {"bay": (), "to_bay": (Side.SEASIDE,)},
    Kind.DELIVERY: {"bay": (Side.LANDSIDE,), "to_bay": ()},
}


def job_faults(job: Job, layout: Layout) -> list[Fault]:
    """The faults that a job has by itself."""
    causes = _causes_in_stacks(job, layout) if layout.has_stacks else _causes_in_counts(job, layout)
    if job.block is not None and job.block not in layout.block_index:
        causes.insert(0, ("block", unknown_block(job.block, layout)))
    if not job.id.strip():
        causes.append(("id", "its id is empty"))
    if not 0 <= job.ready_min <= MAX_MINUTES:
        causes.append(outside("ready_min", job.ready_min, 0, MAX_MINUTES))
    if job.window_min is not None and not 0 <= job.window_min <= MAX_MINUTES:
        causes.append(outside("window_min", job.window_min, 0, MAX_MINUTES))
    for field, minute in (("due_min", job.due_min), ("arrived_min", job.arrived_min)):
        if minute is not None and not abs(minute) <= MAX_MINUTES:
            causes.append(outside(field, minute, -MAX_MINUTES, MAX_MINUTES))
    causes += cargo_causes(job)
    causes += quay_causes(job)
    if job.in_zone and job.kind is not Kind.RELAY:
        causes.append(("in_zone", "only a relay can wait in the transfer zone"))
    return [Fault(field, cause, job.id) for field, cause in causes] if causes else []


def link_faults(shift: Shift) -> Iterator[Fault]:
    jobs = shift.job_by_id
    if len(jobs) < len(shift.jobs):
        for job_id, count in Counter(job.id for job in shift.jobs).items():
            if count > 1:
                yield Fault("id", f"{count} jobs have this id; each needs its own", job_id)
    walked: dict[str, str] = {}  # job: the job whose walk along `after` reached it first
    for first in shift.jobs:
        if first.after is None:
            continue
        if first.after not in jobs:
            yield Fault("after", f"it is after {first.after}, but no job has that id", first.id)
        elif first.in_zone:
            yield Fault("after", "it has begun already, so it cannot be after a job", first.id)
        walk: list[str] = []
        at: str | None = first.id
        while at is not None and at in jobs and at not in walked:
            walked[at] = first.id
            walk.append(at)
            at = jobs[at].after
        if at is not None and at in walk:
            cycle = walk[walk.index(at) :]
            yield Fault("after", f"it waits for itself, in a cycle of {listed(cycle)}", at)


def place_causes(job: Job, shape: BlockShape, notation: Notation) -> list[Cause]:
    """In a yard of stacks, what is wrong with a job's bays and row in a block of this shape."""
    causes = [*_bay_causes(job.kind, job.bay, job.to_bay, shape, notation, are_needed=job.in_zone)]
    causes = [cause for cause in causes if cause[0] == "bay" or job.to_bay is not None]
    if job.to_row is not None and not 1 <= job.to_row <= (shape.rows or 0):
        row, first, last = (
            notation.row(job.block or "", n) for n in (job.to_row, 1, shape.rows or 0)
        )
        causes.append(("to_row", f"to_row is {row}; use {first} to {last}"))
    return causes


def _causes_in_counts(job: Job, layout: Layout) -> list[Cause]:
    causes = []
    if job.block is None and (job.bay is not None or job.kind is not Kind.INBOUND):
        causes.append(("block", f"this {job.kind} job needs a block"))
    shape, notation = layout.shape(job.block or ""), layout.notation
    causes += _bay_causes(job.kind, job.bay, job.to_bay, shape, notation, are_needed=True)
    if _stack_values(job) != _NO_STACK_VALUES:
        stated = (name for name in _STACK_FIELDS if getattr(job, name) != getattr(_BLANK, name))
        for name in stated:
            causes.append((name, f"it states {name}, {ONLY_IN_STACKS}"))
    return causes


def _causes_in_stacks(job: Job, layout: Layout) -> list[Cause]:
    """A job that names no block has its places judged in the block that its container is in."""
    causes = []
    if job.block is not None:
        causes += place_causes(job, layout.shape(job.block), layout.notation)
        if job.in_zone and layout.has_one_crane(job.block):
            causes.append(("in_zone", f"{job.block} has one crane, and so no transfer zone"))
    elif job.in_zone or (job.brings_container and (job.bay, job.to_bay) != (None, None)):
        causes.append(("block", f"this {job.kind} job needs a block"))
    row = "" if job.to_row is None else layout.notation.row(job.block or "", job.to_row)
    if row and job.kind in DEPARTURES:
        causes.append(("to_row", f"to_row is {row}, but {job.kind} jobs have no to_row"))
    elif row and job.target_bay is None:
        causes.append(("to_row", f"it is pinned to row {row}, but to no bay"))
    return causes


@lru_cache(maxsize=4096)
def _bay_causes(
    kind: Kind,
    bay: int | None,
    to_bay: int | None,
    shape: BlockShape,
    notation: Notation,
    *,
    are_needed: bool,
) -> tuple[Cause, ...]:
    bays = {side: shape.bays_of(shape.crane_for(side)) for side in Side}
    sides_of = _SIDES[kind]
    if kind is Kind.RELAY and bay is not None and shape.is_storage(bay) and shape.cranes == 2:
        sides_of = sides_of | {"to_bay": (shape.side_of(bay).other,)}
    causes = []
    for (field, sides), value in zip(sides_of.items(), (bay, to_bay), strict=True):
        spans = {side: notation.span(bays[side][0], bays[side][-1]) for side in sides}
        wanted = " or ".join(f"{side} bay ({span})" for side, span in spans.items())
        wanted = f"bay ({notation.span(1, shape.bays)})" if shape.cranes == 1 else wanted
        stated = "" if value is None else f"{field} is {notation.bay(value)}"
        if value is None:
            if sides and are_needed and kind is not Kind.INBOUND:
                causes.append((field, f"this {kind} job needs a {field}"))
        elif not sides:
            causes.append((field, f"{stated}, but {kind} jobs have no {field}"))
        elif not any(value in bays[side] for side in sides):
            causes.append((field, f"{stated}, but this {kind} job needs a {wanted}"))
    return tuple(causes)
