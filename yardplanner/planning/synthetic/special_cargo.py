"""Dangerous goods, plugs and flat racks for a mixed yard of stacks, which keeps having a plan."""

from dataclasses import replace
from typing import Any

from yardplanner.model.cargo import ContainerType
from yardplanner.model.yard import Layout
from yardplanner.planning.synthetic.cargo import DrawnCargo

# The classes in either list go together, so a block that keeps to one list needs no segregation.
_FLAMMABLE = (("3",), ("3",), ("3", "6.1"), ("8",), ("8",), ("9",), ("9",), ("6.1",), ("2.2",))
_OXIDISING = (("5.1",), ("5.1",), ("9",), ("9",), ("9",), ("6.1",), ("2.2",), ("4.1",))
_COOLED_EVERY = 5  # of the dangerous goods in a block that has plugs for them
FLAT_RACKS = 0.04  # of the laden dry containers that arrive, or that end a stack
_SIZE_CODES = {20: "22", 40: "42", 45: "L5"}


def with_plugs(layout: Layout) -> Layout:
    """In every other block, the bays for dangerous goods take reefers too."""
    rules = [
        replace(rule, types=rule.types | {ContainerType.REEFER}, blocks=blocks)
        for rule in layout.bay_rules
        if ContainerType.HAZARDOUS in rule.types
        if (blocks := tuple(b for b in _blocks_under(layout, rule.blocks) if _has_plugs(layout, b)))
    ]
    return replace(layout, bay_rules=(*layout.bay_rules, *rules))


def special_details(
    layout: Layout, block: str, cargo: DrawnCargo, turn: int, *, is_flat_rack: bool
) -> dict[str, Any]:
    """For a container that has its room in this block, and is the `turn`-th of its type.

    Classes are dealt in turn, so that even a shift with few dangerous goods has many kinds.
    """
    details: dict[str, Any] = {"top_only": is_flat_rack}
    if cargo.type is ContainerType.HAZARDOUS:
        classes = _OXIDISING if layout.block_index[block] % 3 == 2 else _FLAMMABLE
        details["imdg"] = classes[turn % len(classes)]
        details["needs_power"] = _has_plugs(layout, block) and turn % _COOLED_EVERY == 0
    is_cooled = details.get("needs_power") or cargo.type is ContainerType.REEFER
    kind = "P1" if is_flat_rack else "R1" if is_cooled else "G1"
    return details | {"iso_code": _SIZE_CODES[cargo.length_ft] + kind}


def _has_plugs(layout: Layout, block: str) -> bool:
    return layout.block_index[block] % 2 == 0


def _blocks_under(layout: Layout, named: tuple[str, ...] | None) -> tuple[str, ...]:
    """A block with a shape of its own has rules of its own."""
    return named or tuple(block for block in layout.blocks if block not in layout.shapes)
