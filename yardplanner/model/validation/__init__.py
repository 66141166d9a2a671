"""What makes a shift malformed. Every fault is found in one pass, and says where it is."""

from collections import Counter
from collections.abc import Iterator
from datetime import timedelta
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from yardplanner.model import limits
from yardplanner.model.containers import LENGTHS_FT
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.room import shortages
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout, Slot

_STACK_FIELDS = ("to_row", "weight_kg", "leaves_min", "vessel", "port")
_stack_values, _NO_STACK_VALUES = attrgetter(*_STACK_FIELDS), (None,) * len(_STACK_FIELDS)
_ONLY_IN_STACKS = "which only a yard with rows and tiers can use"


class Fault(NamedTuple):
    """`field` is the name in the shift file, so that a form or a table can point at it."""

    field: str
    cause: str
    job: str | None = None
    slot: Slot | None = None

    def __str__(self) -> str:
        if self.job is not None:
            return f"job {self.job}: {self.cause}"
        return f"{self.slot}: {self.cause}" if self.slot else self.cause


def require_well_formed(
    shift: Shift, source: str | None = None, *, edit_of: Shift | None = None
) -> None:
    """Raise InputError if the shift is malformed. It names any lack of room too."""
    found = faults(shift, edit_of)
    if found:
        raise InputError([*map(str, found), *_shortages_despite(shift, found)], source)


def require_plannable(shift: Shift, source: str | None = None) -> None:
    """As `require_well_formed`, and raise NoPlanError if the containers do not fit."""
    require_well_formed(shift, source)
    if lacking := shortages(shift):
        raise NoPlanError(lacking, source)


def faults(shift: Shift, edit_of: Shift | None = None) -> list[Fault]:
    """The jobs that it shares with `edit_of`, a well-formed shift, are not looked at again."""
    found = [*_time_faults(shift)]
    # Nothing else can be judged against a layout that makes no sense.
    if broken := [*_layout_faults(shift.layout)] or [*_bay_rule_faults(shift.layout)]:
        return found + broken
    if len(shift.jobs) > limits.MAX_JOBS:
        cause = f"there are {len(shift.jobs):,} jobs; the limit is {limits.MAX_JOBS:,}"
        return [*found, Fault("jobs", cause)]
    found += _stock_faults(shift)
    found += _closure_and_outage_faults(shift)
    sound = edit_of.job_by_id if edit_of and edit_of.layout == shift.layout else {}
    for job in shift.jobs:
        if sound.get(job.id) is not job:
            found += job_faults(job, shift.layout)
    found += _link_faults(shift)
    return found


def job_faults(job: Job, layout: Layout) -> list[Fault]:
    """The faults that a job has by itself."""
    causes = []
    if job.block is None:
        if job.bay is not None or job.kind is not Kind.INBOUND:
            causes.append(("block", f"this {job.kind} job needs a block"))
    elif job.block not in layout.block_index:
        causes.append(("block", _unknown(job.block, layout)))
    causes += _bay_causes(
        job.kind, job.bay, job.to_bay, *map(layout.shape(job.block or "").bays_of, Side)
    )
    if not job.id.strip():
        causes.append(("id", "its id is empty"))
    if not 0 <= job.ready_min <= limits.MAX_MINUTES:
        causes.append(("ready_min", _outside("ready_min", job.ready_min, 0, limits.MAX_MINUTES)))
    if job.due_min is not None and not abs(job.due_min) <= limits.MAX_MINUTES:
        most = limits.MAX_MINUTES
        causes.append(("due_min", _outside("due_min", job.due_min, -most, most)))
    if job.window_min is not None and not 0 <= job.window_min <= limits.MAX_MINUTES:
        causes.append(("window_min", _outside("window_min", job.window_min, 0, limits.MAX_MINUTES)))
    if not layout.has_stacks and _stack_values(job) != _NO_STACK_VALUES:
        stated = (name for name in _STACK_FIELDS if getattr(job, name) is not None)
        causes += [(name, f"it has a {name}, {_ONLY_IN_STACKS}") for name in stated]
    if job.length_ft not in LENGTHS_FT:
        causes.append(("length_ft", f"length_ft is {job.length_ft}; use 20, 40 or 45"))
    if job.in_zone and job.kind is not Kind.RELAY:
        causes.append(("in_zone", "only a relay can wait in the transfer zone"))
    return [Fault(field, cause, job.id) for field, cause in causes] if causes else []


def _outside(field: str, value: float, least: float, most: float) -> str:
    return f"{field} is {value}; use {least:,} to {most:,}"


def _range_faults(*ranges: tuple[str, float, float, float]) -> Iterator[Fault]:
    for field, value, least, most in ranges:
        if not least <= value <= most:
            yield Fault(field, _outside(field, value, least, most))


def _time_faults(shift: Shift) -> Iterator[Fault]:
    crane, longest = shift.crane, limits.MAX_CRANE_MINUTES
    yield from _range_faults(
        ("horizon_min", shift.horizon_min, 0.01, limits.MAX_MINUTES),
        ("handle_min", crane.handle_min, limits.MIN_HANDLE_MIN, longest),
        ("setup_min", crane.setup_min, 0, longest),
        ("travel_min_per_bay", crane.travel_min_per_bay, 0, longest),
    )
    if shift.start is not None:
        if not 1900 <= shift.start.year <= 2999:
            yield Fault("start", f"start is in the year {shift.start.year}; use 1900 to 2999")
        if (shift.start.utcoffset() or timedelta()) % timedelta(minutes=1):
            yield Fault("start", "the UTC offset of start is not in whole minutes")


def _layout_faults(layout: Layout) -> Iterator[Fault]:
    if not 1 <= len(layout.blocks) <= limits.MAX_BLOCKS:
        cause = f"there are {len(layout.blocks):,} blocks; use 1 to {limits.MAX_BLOCKS:,}"
        yield Fault("blocks", cause)
    for block, count in Counter(layout.blocks).items():
        if not block.strip():
            yield Fault("blocks", "a block has no name")
        elif count > 1:
            yield Fault("blocks", f"block {block} is listed {count} times")
    yield from _shape_faults(layout.usual_shape)
    for block, shape in layout.shapes.items():
        if block not in layout.block_index:
            yield Fault("shapes", f"shape: {_unknown(block, layout)}")
        for fault in _shape_faults(shape):
            yield Fault("shapes", f"the shape of block {block}: {fault.cause}")
    if (zone_room := layout.transfer_capacity) is not None:
        yield from _range_faults(("transfer_capacity", zone_room, 1, limits.MAX_JOBS))


def _shape_faults(shape: BlockShape) -> Iterator[Fault]:
    yield from _range_faults(
        ("landside_bays", shape.landside_bays, 1, limits.MAX_BAYS),
        ("transfer_bays", shape.transfer_bays, 1, limits.MAX_BAYS),
        ("seaside_bays", shape.seaside_bays, 1, limits.MAX_BAYS),
        ("bay_capacity", shape.bay_capacity, 1, limits.MAX_BAY_CAPACITY),
    )
    if shape.bays > limits.MAX_BAYS:
        cause = f"a block has {shape.bays:,} bays; the limit is {limits.MAX_BAYS}"
        yield Fault("seaside_bays", cause)


def _bay_rule_faults(layout: Layout) -> Iterator[Fault]:
    if len(layout.bay_rules) > limits.MAX_BAY_RULES:
        yield Fault("bay_rules", f"there are over {limits.MAX_BAY_RULES:,} bay rules")
        return
    for number, rule in enumerate(layout.bay_rules, 1):
        causes = [_unknown(b, layout) for b in rule.blocks or () if b not in layout.block_index]
        # A rule ends with a shorter block, so only the longest of its blocks must have its bays.
        named = (layout.shape(block).bays for block in rule.blocks or ())
        last = max(named, default=layout.most_bays)
        if not 1 <= rule.from_bay <= rule.to_bay <= last:
            causes.append(f"bays {rule.from_bay} to {rule.to_bay} are not in 1 to {last}")
        if rule.length_ft not in (*LENGTHS_FT, None):
            causes.append(f'length_ft is {rule.length_ft}; use 20, 40, 45 or "any"')
        if rule.max_tier is not None and not layout.has_stacks:
            causes.append(f"it has a max_tier, {_ONLY_IN_STACKS}")
        if not rule.types:
            causes.append("it takes no type of container; close the bays instead")
        yield from (Fault("bay_rules", f"bay rule {number}: {cause}") for cause in causes)


def _unknown(block: str, layout: Layout) -> str:
    return f"block {block} is not in the yard, which has {listed(layout.blocks)}"


def _stock_faults(shift: Shift) -> Iterator[Fault]:
    layout = shift.layout
    for block in shift.inventory:
        if block not in layout.block_index:
            yield Fault("inventory", f"stock: {_unknown(block, layout)}")
    if shift.containers and not layout.has_stacks:
        yield Fault("containers", f"the stock is a list of containers, {_ONLY_IN_STACKS}")
    for block in layout.blocks:
        stock, shape = shift.inventory.get(block, ()), layout.shape(block)
        if len(stock) != shape.bays:
            cause = f"block {block} has stock for {len(stock)} bays, not for {shape.bays}"
            yield Fault("inventory", cause)
            continue
        for bay, count in enumerate(stock, 1):
            if count < 0:
                cause = f"its stock is {count}, below zero"
            elif count and shape.is_zone(bay):
                cause = f"its stock is {count}, but the transfer zone holds no stock"
            elif count > layout.capacity(block, bay):
                cause = f"its stock is {count}, over its capacity of {layout.capacity(block, bay)}"
            else:
                continue
            yield Fault("inventory", cause, slot=Slot(block, bay))


def _closure_and_outage_faults(shift: Shift) -> Iterator[Fault]:
    layout = shift.layout
    for closure in shift.closed:
        last = layout.shape(closure.block).bays
        if closure.block not in layout.block_index:
            yield Fault("closed", f"closed: {_unknown(closure.block, layout)}")
        elif closure.bay is not None and not 1 <= closure.bay <= last:
            yield Fault(
                "closed", f"closed: {closure.block} has no bay {closure.bay}; use 1 to {last}"
            )
        elif (period := closure.period) and not 0 <= period[0] < period[1] <= limits.MAX_MINUTES:
            place = closure.block if closure.bay is None else Slot(closure.block, closure.bay)
            yield Fault("closed", f"the closure of {place} {_backwards(*period)}")
    for outage in shift.outages:
        if outage.block not in layout.block_index:
            yield Fault("outages", f"outage: {_unknown(outage.block, layout)}")
        elif not 0 <= outage.from_min < outage.to_min <= limits.MAX_MINUTES:
            crane = f"the {outage.block} {outage.crane} crane"
            cause = f"the outage of {crane} {_backwards(outage.from_min, outage.to_min)}"
            yield Fault("outages", cause)


def _backwards(from_min: float, to_min: float) -> str:
    return (
        f"runs from minute {from_min:g} to {to_min:g}; it must end after it starts, "
        f"within 0 to {limits.MAX_MINUTES:,}"
    )


_EITHER_SIDE = (Side.LANDSIDE, Side.SEASIDE)
_SIDES: dict[Kind, dict[str, tuple[Side, ...]]] = {
    Kind.INBOUND: {"bay": (Side.LANDSIDE,), "to_bay": ()},
    Kind.RELAY: {"bay": _EITHER_SIDE, "to_bay": _EITHER_SIDE},
    Kind.OUTBOUND: {"bay": (Side.SEASIDE,), "to_bay": ()},
    Kind.DISCHARGE: {"bay": (), "to_bay": (Side.SEASIDE,)},
    Kind.DELIVERY: {"bay": (Side.LANDSIDE,), "to_bay": ()},
}


@lru_cache(maxsize=4096)
def _bay_causes(
    kind: Kind, bay: int | None, to_bay: int | None, landside: range, seaside: range
) -> tuple[tuple[str, str], ...]:
    zones = {Side.LANDSIDE: landside, Side.SEASIDE: seaside}
    sides_of = _SIDES[kind]
    for side, zone in zones.items():
        if kind is Kind.RELAY and bay is not None and bay in zone:
            sides_of = sides_of | {"to_bay": (side.other,)}
    causes = []
    for (field, sides), value in zip(sides_of.items(), (bay, to_bay), strict=True):
        wanted = " or ".join(
            f"{side} bay ({zones[side][0]} to {zones[side][-1]})" for side in sides
        )
        if value is None:
            if sides and kind is not Kind.INBOUND:
                causes.append((field, f"this {kind} job needs a {field}"))
        elif not sides:
            causes.append((field, f"{field} is {value}, but {kind} jobs have no {field}"))
        elif not any(value in zones[side] for side in sides):
            causes.append((field, f"{field} is {value}, but this {kind} job needs a {wanted}"))
    return tuple(causes)


def _link_faults(shift: Shift) -> Iterator[Fault]:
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


def _shortages_despite(shift: Shift, found: list[Fault]) -> list[str]:
    """The lack of room among the jobs that are sound, so that one pass shows all there is."""
    if any(fault.job is None and fault.slot is None for fault in found):
        return []
    unsound = {fault.job for fault in found if fault.field in ("block", "bay", "to_bay")}
    overfull = {fault.slot for fault in found}
    jobs = tuple(job for job in shift.jobs if job.id not in unsound)
    return shortages(shift, jobs, skip=overfull)
