"""A stock's rows as containers in stacks, none of them floating or in another's place."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from yardplanner.files.importing.build.stock import StockEntry
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.cargo_review import question_class, question_dangers
from yardplanner.files.importing.parse.places import FROM, StackPlace
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import ACROSS, HALVES, Container, Stack
from yardplanner.model.limits import MAX_ROWS, MAX_TIERS
from yardplanner.model.notation import Notation
from yardplanner.model.yard import Layout, Slot

USUAL_ROWS, USUAL_TIERS = 6, 4

_Placed = tuple[Container, StockEntry]


def with_stacks(layout: Layout, rows: int = USUAL_ROWS, tiers: int = USUAL_TIERS) -> Layout:
    shapes = {b: replace(shape, rows=rows, tiers=tiers) for b, shape in layout.shapes.items()}
    return replace(layout, rows=rows, tiers=tiers, shapes=shapes)


def without_stacks(layout: Layout) -> Layout:
    shapes = {b: replace(shape, rows=None, tiers=None) for b, shape in layout.shapes.items()}
    rules = tuple(replace(rule, max_tier=None) for rule in layout.bay_rules)
    return replace(layout, rows=None, tiers=None, shapes=shapes, bay_rules=rules)


def sized_to(layout: Layout, entries: Iterable[StockEntry]) -> Layout:
    """With as many rows and tiers as the stock uses, and at least the usual."""
    places = [entry.place for entry in entries if entry.place]
    rows = max((p.row for p in places if p.row and p.row <= MAX_ROWS), default=0)
    tiers = max((p.tier for p in places if p.tier and p.tier <= MAX_TIERS), default=0)
    return with_stacks(layout, max(rows, USUAL_ROWS), max(tiers, USUAL_TIERS))


def stack_up(entries: Iterable[StockEntry], layout: Layout, *, settle: bool) -> list[Container]:
    """In the order of their places. With `settle`, containers over a gap come down into it."""
    waiting: list[Container] = []
    by_row: dict[tuple[Slot, int, bool], list[_Placed]] = {}
    for entry in entries:
        slot, place = entry.slot, entry.place
        if slot and place and layout.shape(slot.block).is_zone(slot.bay):
            waiting += [_container(entry, slot, place)] * entry.row.is_sound  # in no stack
        elif slot and place and _fits(entry, slot.block, place, layout):
            container = _container(entry, slot, place)
            key = slot, container.row, container.half == ACROSS
            by_row.setdefault(key, []).append((container, entry))
    found: list[Container] = []
    lowest: dict[Stack, _Placed] = {}
    for one in sorted(by_row):
        for stack in _stacks_in(by_row[one]):
            if not _takes_its_ground(stack, lowest):
                continue
            found += _from_the_ground(stack, layout.notation, settle=settle)
    return found + waiting


def _fits(entry: StockEntry, block: str, place: StackPlace, layout: Layout) -> bool:
    row, shape, notation = entry.row, layout.shape(block), layout.notation
    for field, value, most, label in (
        (Field.ROW, place.row, shape.rows or 0, partial(notation.row, block)),
        (Field.TIER, place.tier, shape.tiers or 0, notation.tier),
    ):
        if value is None:
            row.reject(FROM.column_for(field, row), f"in a yard of stacks, stock needs a {field}")
            break
        if not 1 <= value <= most:
            cause = (
                f"there is no {field} {label(value)}; this block has {label(1)} to {label(most)}"
            )
            row.reject(FROM.column_for(field, row), cause, "yard")
    return row.is_sound


def _container(entry: StockEntry, slot: Slot, place: StackPlace) -> Container:
    stated = entry.stated
    length_ft = stated.length_ft or (20 if place.is_short else None)
    question_class(entry.row, stated._replace(length_ft=length_ft))
    question_dangers(entry.row, stated, among_stacks=True)
    return Container(
        entry.label or "",
        slot.block,
        slot.bay,
        place.row or 0,
        place.tier or 0,
        place.half if place.half in (HALVES if length_ft == 20 else (ACROSS,)) else None,
        length_ft=length_ft or 40,
        type=stated.type or ContainerType.DRY,
        **stated.marks(),
        **(entry.cargo.details() if entry.cargo else {}),
    )


def _stacks_in(row_of_a_bay: list[_Placed]) -> list[list[_Placed]]:
    """One stack, or two of 20 ft. A 20-footer whose half is not given takes the first free one."""
    row_of_a_bay.sort(key=lambda placed: (placed[0].tier, placed[0].half is None))
    lowest, lowest_entry = row_of_a_bay[0]
    by_half: dict[int | None, list[_Placed]] = {}
    for container, entry in row_of_a_bay:
        if container.length_ft != lowest.length_ft:
            cause = (
                f"it is {container.length_ft} ft, but {lowest.container} in the same row, on "
                f"{lowest_entry.row}, is {lowest.length_ft} ft; a row holds one length"
            )
            entry.row.reject(FROM.column_for(Field.ROW, entry.row), cause)
            continue
        if container.length_ft == 20 and container.half is None:
            container = replace(container, half=_free_half(by_half, container.tier))
            cause = "it is 20 ft, and its place names no half of the bay, so a free one was taken"
            entry.row.tell(Level.NOTE, FROM.column_for(Field.BAY, entry.row), cause)
        stack = by_half.setdefault(container.half, [])
        if stack and stack[-1][0].tier == container.tier:
            other, its_entry = stack[-1]
            cause = f"{other.container}, on {its_entry.row}, is in the same place"
            entry.row.reject(FROM.column_for(Field.TIER, entry.row), cause)
        else:
            stack.append((container, entry))
    return [by_half[half] for half in sorted(by_half, key=lambda half: half or 0)]


def _takes_its_ground(stack: list[_Placed], lowest: dict[Stack, _Placed]) -> bool:
    """Unless it overlaps a stack across two bays, or is one and overlaps another."""
    ground = stack[0][0].stack
    if rival := next(filter(None, map(lowest.get, ground.overlapping())), None):
        for _, entry in stack:
            cause = f"{rival[0].container}, on {rival[1].row}, stands on part of the same ground"
            entry.row.reject(FROM.column_for(Field.BAY, entry.row), cause)
        return False
    lowest[ground] = stack[0]
    if ground.half == ACROSS:
        row = stack[0][1].row
        cause = "it stands across two bays, so its row takes no container in either this shift"
        row.tell(Level.NOTE, FROM.column_for(Field.BAY, row), cause)
    return True


def _free_half(by_half: dict[int | None, list[_Placed]], tier: int) -> int:
    def top(half: int) -> int:
        return by_half[half][-1][0].tier if by_half.get(half) else 0

    return min((1, 2), key=lambda half: (top(half) >= tier, tier - top(half)))


def _from_the_ground(
    stack: list[_Placed], notation: Notation, *, settle: bool
) -> Iterator[Container]:
    below = 0
    for height, (container, entry) in enumerate(stack, 1):
        if container.tier > below + 1:
            _tell_of_gap(container, entry, height, notation, settle=settle)
        below = container.tier
        yield container if container.tier == height else replace(container, tier=height)


def _tell_of_gap(
    above: Container, entry: StockEntry, height: int, notation: Notation, *, settle: bool
) -> None:
    place = notation.name(above.stack, above.tier - 1)
    gap = f"there is a gap under {above.container}, in {place}"
    field = FROM.column_for(Field.TIER, entry.row)
    if settle:
        entry.row.tell(
            Level.WARNING, field, f"{gap}; it was settled to tier {notation.tier(height)}"
        )
    else:
        cause = f"{gap}; mend the list, or settle the stack and go on"
        entry.row.tell(Level.PROBLEM, field, cause, "settle_stacks")
