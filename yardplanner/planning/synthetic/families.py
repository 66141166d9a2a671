"""The sizes of synthetic shift, and how a yard for mixed containers is divided."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from yardplanner.model.cargo import ORDINARY_TYPES, ContainerType
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.yard import BayRule, BayUse, Layout


class Family(NamedTuple):
    blocks: int
    jobs: tuple[int, int, int]  # inbound, relay and outbound
    waves: bool = False  # trucks come in two waves
    horizon_min: float = 480
    bays: tuple[int, int, int] = (24, 4, 22)
    due_within_min: tuple[float, float] = (4, 12)  # of being ready, for a job with a deadline


FAMILIES = {
    "tiny": Family(2, (5, 4, 3), horizon_min=12, bays=(4, 4, 4), due_within_min=(1.5, 3)),
    "paper": Family(8, (143, 158, 152)),
    "busy": Family(8, (480, 480, 480), waves=True),
    "peak": Family(8, (800, 800, 800), waves=True),
    "mega": Family(60, (6000, 6000, 6000), waves=True),
}


class Section(NamedTuple):
    """A stretch of bays on each side of a block."""

    use: BayUse
    bays: float  # its share of a side
    traffic: float  # its share of the jobs
    types: tuple[ContainerType, ...]  # that its jobs draw from


_DRY, _REEFER, _HAZARDOUS = ContainerType.DRY, ContainerType.REEFER, ContainerType.HAZARDOUS
_MOSTLY_DRY = (_DRY,) * 7 + (ContainerType.EMPTY,)
REEFER_RACK_TIERS = 3

# From the lane inwards. Dry containers may stand in reefer bays, so the two compete for them.
SECTIONS = (
    Section(BayUse(40, frozenset({_REEFER, _DRY})), 0.13, 0.08, (_REEFER,)),
    Section(BayUse(20, ORDINARY_TYPES), 0.25, 0.36, _MOSTLY_DRY),
    Section(BayUse(40, ORDINARY_TYPES), 0.46, 0.45, _MOSTLY_DRY),
    Section(BayUse(45, ORDINARY_TYPES), 0.08, 0.04, _MOSTLY_DRY),
    Section(BayUse(40, frozenset({_HAZARDOUS})), 0.08, 0.07, (_HAZARDOUS,)),
)


def shortened(shape: BlockShape) -> BlockShape:
    """Two thirds of the bays on each side, and half of the transfer zone."""
    return replace(
        shape,
        landside_bays=shape.landside_bays * 2 // 3,
        transfer_bays=shape.transfer_bays // 2,
        seaside_bays=shape.seaside_bays * 2 // 3,
    )


def mixed_bay_rules(layout: Layout) -> Iterator[BayRule]:
    if len(layout.shapes) < len(layout.blocks):
        yield from _rules_for(layout.usual_shape, None)
    for shape in dict.fromkeys(layout.shapes.values()):
        yield from _rules_for(shape, tuple(b for b in layout.shapes if layout.shape(b) == shape))


def _rules_for(shape: BlockShape, blocks: tuple[str, ...] | None) -> Iterator[BayRule]:
    """A very short block has no room for the smallest sections."""
    for side in Side:
        bays = shape.bays_of(side)[:: 1 if side is Side.LANDSIDE else -1]
        first, share = 0, 0.0
        for section in SECTIONS:
            share += section.bays
            end = len(bays) if share * len(bays) > len(bays) - 0.7 else round(share * len(bays))
            if stretch := bays[first:end]:
                length_ft, types = section.use
                max_tier = REEFER_RACK_TIERS if shape.tiers and _REEFER in types else None
                yield BayRule(min(stretch), max(stretch), length_ft, types, blocks, max_tier)
            first = end
