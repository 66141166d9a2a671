"""The faults of the opening stock: of the counts in the bays, or of the containers in stacks."""

from collections import Counter
from collections.abc import Iterator

from yardplanner.model.containers import ACROSS, HALVES, Container, Stack
from yardplanner.model.notation import Notation
from yardplanner.model.shift import Shift
from yardplanner.model.validation.fault import ONLY_IN_STACKS, Fault, cargo_causes, unknown_block
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout, Slot


def count_faults(shift: Shift) -> Iterator[Fault]:
    layout = shift.layout
    for block in shift.inventory:
        if block not in layout.block_index:
            yield Fault("inventory", f"stock: {unknown_block(block, layout)}")
    if shift.containers:
        yield Fault("containers", f"the stock is a list of containers, {ONLY_IN_STACKS}")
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
            slot = Slot(block, bay)
            yield Fault("inventory", f"{layout.notation.name(slot)}: {cause}", slot=slot)


def container_faults(shift: Shift) -> Iterator[Fault]:
    yield from _name_faults(shift)
    notation = shift.layout.notation
    lowest: dict[Stack, Container] = {}  # of the stacks so far
    for stack, containers in shift.stacks.items():
        if wrong := _wrong_with_stack(stack, shift.layout):
            yield from (_fault(c, wrong, notation) for c in containers)
            continue
        tiers = shift.layout.shape(stack.block).tiers or 0
        rival = next(filter(None, map(lowest.get, stack.overlapping())), None)
        lowest[stack] = containers[0]
        below = None
        for container in containers:
            for field, cause in cargo_causes(container):
                yield Fault(field, cause, container=container.container)
            wrong = _wrong_with_tier(container, below, tiers, notation)
            if wrong := wrong or _misfit(container, rival or containers[0], notation):
                yield _fault(container, wrong, notation)
            below = container


def _fault(container: Container, wrong: str, notation: Notation) -> Fault:
    cause = f"it is at {notation.place_of(container)}, but {wrong}"
    return Fault("containers", cause, container=container.container)


def _name_faults(shift: Shift) -> Iterator[Fault]:
    place_of = shift.layout.notation.place_of
    for name, container in shift.container_by_name.items():
        if not name.strip():
            yield Fault("containers", f"the container at {place_of(container)} has no name")
    if len(shift.container_by_name) == len(shift.containers):
        return
    times_listed = Counter(container.container for container in shift.containers)
    places: dict[str, list[str]] = {}
    for container in shift.containers:
        if times_listed[container.container] > 1:
            places.setdefault(container.container, []).append(place_of(container))
    for name, some in places.items():
        cause = f"it is listed {len(some)} times, at {listed(some)}"
        yield Fault("containers", cause, container=name)


def _wrong_with_stack(stack: Stack, layout: Layout) -> str | None:
    shape, notation = layout.shape(stack.block), layout.notation
    if stack.block not in layout.block_index:
        return unknown_block(stack.block, layout)
    if shape.is_lane(stack.bay):
        return f"{stack.block} has bays {notation.span(1, shape.bays)}"
    if shape.is_zone(stack.bay):
        return "that is in the transfer zone, which holds no stock"
    if not 1 <= stack.row <= (shape.rows or 0):
        first, last = (notation.row(stack.block, row) for row in (1, shape.rows or 0))
        return f"{stack.block} has rows {first} to {last}"
    return None if stack.half in (None, *HALVES, ACROSS) else "a row has halves 1 and 2"


def _wrong_with_tier(
    container: Container, below: Container | None, tiers: int, notation: Notation
) -> str | None:
    if container.tier < 1:
        return "the lowest tier is 1"
    if below and below.tier == container.tier:
        return f"{below.container} is in the same place"
    if container.tier > tiers:
        return f"that is too high: a stack in {container.block} has at most {tiers} tiers"
    if container.tier > (below.tier if below else 0) + 1:
        return (
            f"it floats: there is no container in tier {notation.tier(container.tier - 1)} under it"
        )
    return None


def _misfit(container: Container, first_in_row: Container, notation: Notation) -> str | None:
    length_ft = container.length_ft
    if length_ft == 20 and container.half not in HALVES:
        return "a 20 ft container needs a half, 1 or 2"
    if length_ft != 20 and container.half in HALVES:
        return f"it is {length_ft} ft, and only a 20 ft container stands in a half"
    if ACROSS in {container.half} ^ {first_in_row.half}:
        return (
            f"{first_in_row.container}, at {notation.place_of(first_in_row)}, is on the same ground"
        )
    if length_ft != first_in_row.length_ft:
        other = f"{first_in_row.container} in the same row is {first_in_row.length_ft} ft"
        return f"it is {length_ft} ft and {other}; a row holds one length"
    return None
