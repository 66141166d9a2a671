"""If the zone moves past all of a side's reefer or other special bays, that side needs new ones."""

from dataclasses import replace
from itertools import product

from yardplanner.model.cargo import BayNeeds
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import BayRule, Layout


def with_special_bays(moved: Shift, before: Layout) -> tuple[Shift, str]:
    """As many of its emptiest bays as the side had take that cargo too. It says so in words."""
    layout = moved.layout
    jobs = (job for job in (*moved.jobs, *moved.later) if job.brings_container)
    cargoes = {one.bay_needs for one in (*moved.containers, *jobs)}
    lacking: dict[Side, set[BayNeeds]] = {}
    for block, side, cargo in product(layout.blocks, Side, sorted(cargoes)):
        had = _bays_for(before, block, side, cargo)
        if had and not _bays_for(layout, block, side, cargo):
            lacking.setdefault(side, set()).add(cargo)
            stock = moved.inventory[block]
            bays = sorted(layout.shape(block).bays_of(side), key=lambda bay: stock[bay - 1])
            rules = (_widened(layout, block, bay, before, had[0]) for bay in bays[: len(had)])
            layout = replace(layout, bay_rules=(*layout.bay_rules, *rules))
    causes = [
        f"new bays on the {side} for {listed(sorted({_kind(cargo) for cargo in some}))}"
        for side, some in lacking.items()
    ]
    return replace(moved, layout=layout), listed(causes)


def _bays_for(layout: Layout, block: str, side: Side, cargo: BayNeeds) -> list[int]:
    return [bay for bay in layout.shape(block).bays_of(side) if layout.use(block, bay).takes(cargo)]


def _widened(layout: Layout, block: str, bay: int, before: Layout, like_bay: int) -> BayRule:
    own, lost = layout.use(block, bay), before.use(block, like_bay)
    length_ft = own.length_ft if own.length_ft == lost.length_ft else None
    max_tier = min(layout.max_tier(block, bay), before.max_tier(block, like_bay))
    return BayRule(bay, bay, length_ft, own.types | lost.types, (block,), max_tier)


def _kind(cargo: BayNeeds) -> str:
    return "reefers" if cargo.is_powered else f"{cargo} containers"
