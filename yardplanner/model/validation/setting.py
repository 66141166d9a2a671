"""The faults of what the jobs are set in: times, blocks, bay rules, closures and outages."""

from collections import Counter
from collections.abc import Callable, Iterator
from datetime import timedelta

from yardplanner.model import limits
from yardplanner.model.cargo import LENGTHS_FT
from yardplanner.model.clock import zone_named
from yardplanner.model.geometry import BlockShape
from yardplanner.model.notation import notation_faults
from yardplanner.model.shift import Outage, Shift
from yardplanner.model.validation.fault import ONLY_IN_STACKS, Fault, range_faults, unknown_block
from yardplanner.model.yard import DISTANCES, Layout, Slot


def time_faults(shift: Shift) -> Iterator[Fault]:
    crane, longest = shift.crane, limits.MAX_CRANE_MINUTES
    yield from range_faults(
        ("horizon_min", shift.horizon_min, 0.01, limits.MAX_MINUTES),
        ("elapsed_min", shift.elapsed_min, 0, limits.MAX_MINUTES),
        ("handle_min", crane.handle_min, limits.MIN_HANDLE_MIN, longest),
        ("setup_min", crane.setup_min, 0, longest),
        ("travel_min_per_bay", crane.travel_min_per_bay, 0, longest),
        ("opened_min", shift.opened_min, 0, limits.MAX_MINUTES),
        ("dwell_min", shift.dwell_min, -limits.MAX_DWELL_MIN, limits.MAX_DWELL_MIN),
    )
    if shift.time_zone is not None and zone_named(shift.time_zone) is None:
        cause = f"time_zone is {shift.time_zone!r}, which is not known"
        yield Fault("time_zone", f"{cause}; use a name such as Europe/Berlin")
    if shift.start is not None:
        if not 1900 <= shift.start.year <= 2999:
            yield Fault("start", f"start is in the year {shift.start.year}; use 1900 to 2999")
        if (shift.start.utcoffset() or timedelta()) % timedelta(minutes=1):
            yield Fault("start", "the UTC offset of start is not in whole minutes")


def layout_faults(layout: Layout) -> list[Fault]:
    """Each step means nothing until those before it are sound."""
    unsound = [
        Fault("notation", cause) for cause in notation_faults(layout.notation, layout.blocks)
    ]
    faults = (
        unsound
        or [*_block_faults(layout)]
        or [*_size_faults(layout)]
        or [*_bay_rule_faults(layout)]
    )
    return [*faults, *_site_faults(layout)]


def closure_faults(shift: Shift) -> Iterator[Fault]:
    layout, notation = shift.layout, shift.layout.notation
    for closure in shift.closed:
        block, bay, last = closure.block, closure.bay, layout.shape(closure.block).bays
        if block not in layout.block_index:
            yield Fault("closed", f"closed: {unknown_block(block, layout)}")
        elif bay is not None and not 1 <= bay <= last:
            remedy = f"use {notation.span(1, last)}"
            yield Fault("closed", f"closed: {block} has no bay {notation.bay(bay)}; {remedy}")
        elif closure.period and (cause := _wrong_with_period(*closure.period)):
            place = block if bay is None else notation.name(Slot(block, bay))
            yield Fault("closed", f"the closure of {place} {cause}")


def outage_faults(shift: Shift) -> Iterator[Fault]:
    for outage in shift.outages:
        if outage.block not in shift.layout.block_index:
            yield Fault("outages", f"outage: {unknown_block(outage.block, shift.layout)}")
        elif cause := _wrong_with_outage(outage, shift.layout):
            yield Fault("outages", f"the outage of the {outage.block} {outage.crane} crane {cause}")


def _wrong_with_outage(outage: Outage, layout: Layout) -> str | None:
    shape = layout.shape(outage.block)
    if outage.crane not in shape.sides:
        return "is of no crane: the block has only one, which is called landside"
    if outage.cleared and not layout.has_stacks:
        return f"is cleared, {ONLY_IN_STACKS}"
    if outage.cleared and shape.cranes == 1:
        return "is cleared, but the block has no other crane to cover for it"
    return _wrong_with_period(outage.from_min, outage.to_min)


def _wrong_with_period(from_min: float, to_min: float) -> str | None:
    if 0 <= from_min < to_min <= limits.MAX_MINUTES:
        return None
    return (
        f"runs from minute {from_min:g} to {to_min:g}; it must end after it starts, "
        f"within 0 to {limits.MAX_MINUTES:,}"
    )


def _block_faults(layout: Layout) -> Iterator[Fault]:
    if not 1 <= len(layout.blocks) <= limits.MAX_BLOCKS:
        cause = f"there are {len(layout.blocks):,} blocks; use 1 to {limits.MAX_BLOCKS:,}"
        yield Fault("blocks", cause)
    for block, count in Counter(layout.blocks).items():
        if not block.strip():
            yield Fault("blocks", "a block has no name")
        elif count > 1:
            yield Fault("blocks", f"block {block} is listed {count} times")
    height_faults = _stack_faults if layout.has_stacks else _capacity_faults
    usual_faults = [*_shape_faults(layout.usual_shape, height_faults)]
    yield from usual_faults
    for block, shape in layout.shapes.items():
        if block not in layout.block_index:
            yield Fault("shapes", f"shape: {unknown_block(block, layout)}")
        for fault in _shape_faults(shape, height_faults):
            if fault not in usual_faults:
                yield Fault("shapes", f"the shape of block {block}: {fault.cause}")
    yield from range_faults(("transfer_capacity", layout.transfer_capacity, 1, limits.MAX_JOBS))


def _shape_faults(
    shape: BlockShape, height_faults: Callable[[BlockShape], Iterator[Fault]]
) -> Iterator[Fault]:
    yield from range_faults(
        ("landside_bays", shape.landside_bays, 1, limits.MAX_BAYS),
        ("transfer_bays", shape.transfer_bays, 1, limits.MAX_BAYS),
        ("seaside_bays", shape.seaside_bays, 1, limits.MAX_BAYS),
    )
    yield from height_faults(shape)
    if shape.cranes not in (1, 2):
        yield Fault("cranes", f"cranes is {shape.cranes}; use 1 or 2")
    if shape.bays > limits.MAX_BAYS:
        cause = f"a block has {shape.bays:,} bays; the limit is {limits.MAX_BAYS}"
        yield Fault("seaside_bays", cause)


def _stack_faults(shape: BlockShape) -> Iterator[Fault]:
    sizes = ("rows", shape.rows, 1, limits.MAX_ROWS), ("tiers", shape.tiers, 1, limits.MAX_TIERS)
    yield from range_faults(*sizes)
    for field in (field for field, size, *_ in sizes if size is None):
        yield Fault(field, f"{field} is missing; a yard of stacks needs rows and tiers")


def _capacity_faults(shape: BlockShape) -> Iterator[Fault]:
    sizes = ("rows", shape.rows, 1, limits.MAX_ROWS), ("tiers", shape.tiers, 1, limits.MAX_TIERS)
    capacity = "bay_capacity", shape.bay_capacity, 1, limits.MAX_BAY_CAPACITY
    yield from range_faults(capacity, *sizes)
    for field in (field for field, size, *_ in sizes if size is not None):
        yield Fault(field, f"it has {field}, {ONLY_IN_STACKS}")
    if shape.cranes == 1:
        yield Fault("cranes", f"it has one crane to a block, {ONLY_IN_STACKS}")


def _size_faults(layout: Layout) -> Iterator[Fault]:
    places = len(layout.blocks) * layout.most_bays * layout.most_rows * layout.most_tiers
    if places > limits.MAX_PLACES:
        cause = f"blocks × bays × rows × tiers is {places:,}; the limit is {limits.MAX_PLACES:,}"
        yield Fault("blocks", cause)


def _site_faults(layout: Layout) -> Iterator[Fault]:
    yield from range_faults(("step_tiers", layout.step_tiers, 0, limits.MAX_TIERS))
    for code, (bays, rows) in layout.segregation.items():
        if code not in DISTANCES:
            yield Fault("segregation", f"segregation has the code {code!r}; use 2, 3 or 4")
        elif not (0 <= bays <= limits.MAX_BAYS and 0 <= rows <= limits.MAX_ROWS):
            cause = f"segregation for code {code} is {bays} bays and {rows} rows"
            most = f"use 0 to {limits.MAX_BAYS} bays and 0 to {limits.MAX_ROWS} rows"
            yield Fault("segregation", f"{cause}; {most}")


def _bay_rule_faults(layout: Layout) -> Iterator[Fault]:
    if len(layout.bay_rules) > limits.MAX_BAY_RULES:
        yield Fault("bay_rules", f"there are over {limits.MAX_BAY_RULES:,} bay rules")
        return
    for number, rule in enumerate(layout.bay_rules, 1):
        named = rule.blocks or ()
        causes = [unknown_block(b, layout) for b in named if b not in layout.block_index]
        # A rule ends with a shorter block, so only the longest of its blocks must have its bays.
        last = max((layout.shape(block).bays for block in named), default=layout.most_bays)
        if not 1 <= rule.from_bay <= rule.to_bay <= last:
            span = layout.notation.span
            causes.append(f"bays {span(rule.from_bay, rule.to_bay)} are not in {span(1, last)}")
        if rule.length_ft not in (*LENGTHS_FT, None):
            causes.append(f'length_ft is {rule.length_ft}; use 20, 40, 45 or "any"')
        if rule.max_tier is not None and not layout.has_stacks:
            causes.append(f"it has a max_tier, {ONLY_IN_STACKS}")
        elif rule.max_tier is not None and not 1 <= rule.max_tier <= limits.MAX_TIERS:
            causes.append(f"max_tier is {rule.max_tier}; use 1 to {limits.MAX_TIERS}")
        if not rule.types:
            causes.append("it takes no type of container; close the bays instead")
        yield from (Fault("bay_rules", f"bay rule {number}: {cause}") for cause in causes)
