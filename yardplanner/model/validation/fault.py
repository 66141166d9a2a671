"""The form that a fault of a shift takes, and the wordings that several kinds share."""

from collections.abc import Iterator
from typing import NamedTuple

from yardplanner.model import limits
from yardplanner.model.cargo import LENGTHS_FT, Cargo
from yardplanner.model.stacks.segregation import divisions_of
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout, Slot

ONLY_IN_STACKS = "which only a yard with rows and tiers can use"

Cause = tuple[str, str]  # a field, and what is wrong with it


class Fault(NamedTuple):
    """`field` is the name in the shift file, so that a form or a table can point at it."""

    field: str
    cause: str
    job: str | None = None
    slot: Slot | None = None  # the cause names it
    container: str | None = None  # one of the opening stock

    def __str__(self) -> str:
        if self.job is not None:
            return f"job {self.job}: {self.cause}"
        if self.container is not None:
            return f"container {self.container}: {self.cause}"
        return self.cause


def outside(field: str, value: float, least: float, most: float) -> Cause:
    return field, f"{field} is {value}; use {least:,} to {most:,}"


def range_faults(*ranges: tuple[str, float | None, float, float]) -> Iterator[Fault]:
    """Each range is a field, its value if it has one, and the least and most that it may be."""
    for field, value, least, most in ranges:
        if value is not None and not least <= value <= most:
            yield Fault(*outside(field, value, least, most))


def unknown_block(block: str, layout: Layout) -> str:
    return f"block {block} is not in the yard, which has {listed(layout.blocks)}"


def cargo_causes(cargo: Cargo) -> list[Cause]:
    causes = []
    if cargo.length_ft not in LENGTHS_FT:
        causes.append(("length_ft", f"length_ft is {cargo.length_ft}; use 20, 40 or 45"))
    if cargo.weight_kg is not None and not 0 <= cargo.weight_kg <= limits.MAX_WEIGHT_KG:
        causes.append(outside("weight_kg", cargo.weight_kg, 0, limits.MAX_WEIGHT_KG))
    most = limits.MAX_DWELL_MIN
    if cargo.leaves_min is not None and not abs(cargo.leaves_min) <= most:
        causes.append(outside("leaves_min", cargo.leaves_min, -most, most))
    if len(cargo.imdg) > limits.MAX_IMDG_CLASSES:
        cause = f"imdg has {len(cargo.imdg):,} classes; the limit is {limits.MAX_IMDG_CLASSES}"
        return [*causes, ("imdg", cause)]
    for name in cargo.imdg:
        if not divisions_of(name):
            causes.append(("imdg", f"imdg has {name!r}; use classes such as 3, 5.1 or 1.4S"))
    return causes
