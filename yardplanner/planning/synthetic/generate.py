"""Seeded synthetic shifts that always have a plan."""

import random
from dataclasses import replace
from datetime import datetime

from yardplanner.model import limits
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Shift
from yardplanner.model.yard import Layout
from yardplanner.planning.changes.one_crane import with_one_crane
from yardplanner.planning.synthetic.counts import CountedYard
from yardplanner.planning.synthetic.families import FAMILIES, mixed_bay_rules, shortened
from yardplanner.planning.synthetic.quay import with_quay_cranes
from yardplanner.planning.synthetic.special_cargo import with_plugs
from yardplanner.planning.synthetic.stacks import StackedYard
from yardplanner.planning.synthetic.traffic import Traffic

START = datetime(2026, 3, 2, 6)
ROWS, TIERS, FILL = 6, 4, 0.65
_MOST_QUAY_CRANES = 100


def generate(
    family: str = "paper",
    *,
    seed: int = 1,
    blocks: int | None = None,
    jobs: int | None = None,
    mixed: bool = False,
    two_way: bool = False,
    name: str | None = None,
    short_blocks: int = 0,
    stacks: bool = False,
    rows: int | None = None,
    tiers: int | None = None,
    fill: float | None = None,
    quay_cranes: int | None = None,
    cranes: int = 2,
) -> Shift:
    """A synthetic shift of a family: tiny, paper, busy, peak or mega.

    Given `blocks` alone, each is as busy as in the family. `mixed` adds bay rules, lengths, types,
    deadlines, and loads that follow a relay; among stacks also dangerous goods and flat racks.
    `two_way` makes half of the jobs imports. The last `short_blocks` have two thirds of the bays.
    `stacks` makes a yard of stacks, and so does any of `rows`, `tiers`, `fill`, the share of its
    places that are taken, and `quay_cranes`, the number that work each vessel. So does one of
    `cranes` to a block, which has the same work as two, less the relays.
    """
    like = FAMILIES.get(family, FAMILIES["paper"])
    _require_sense(
        family,
        seed,
        ("blocks", blocks, 1, limits.MAX_BLOCKS),
        ("jobs", jobs, 0, limits.MAX_JOBS),
        ("short_blocks", short_blocks, 0, max(1, blocks or like.blocks)),
        ("rows", rows, 1, limits.MAX_ROWS),
        ("tiers", tiers, 1, limits.MAX_TIERS),
        ("fill", fill, 0, 1),
        ("quay_cranes", quay_cranes, 1, _MOST_QUAY_CRANES),
        ("cranes", cranes, 1, 2),
    )
    blocks = blocks or like.blocks
    if jobs is None:
        jobs = min(limits.MAX_JOBS, round(sum(like.jobs) * blocks / like.blocks))
    stacks |= cranes == 1 or any(size is not None for size in (rows, tiers, fill, quay_cranes))
    digits = max(2, len(str(blocks)))
    layout = Layout(tuple(f"B{number:0{digits}}" for number in range(1, blocks + 1)), *like.bays)
    if stacks:
        layout = replace(layout, rows=rows or ROWS, tiers=tiers or TIERS)
    short = layout.blocks[blocks - short_blocks :]
    layout = replace(layout, shapes=dict.fromkeys(short, shortened(layout.usual_shape)))
    if mixed:
        layout = replace(layout, bay_rules=tuple(mixed_bay_rules(layout)))

    words = [*["stacks"] * stacks, family, *["mixed"] * mixed, *["two-way"] * two_way]
    words += [*["one-crane"] * (cranes == 1), str(seed)]
    name = name or f"synthetic {'-'.join(words)}"
    empty = Shift(name, layout, horizon_min=like.horizon_min, start=START)
    traffic = Traffic(like, layout, random.Random(seed))
    if stacks:
        fill = FILL if fill is None else fill
        _require_few_enough(layout, fill)
        stacked = StackedYard(traffic, fill, mixed=mixed)
        containers, made = stacked.containers_and_jobs(traffic.flows(jobs, two_way=two_way))
        layout = with_plugs(layout)
        shift = replace(empty, layout=layout, containers=tuple(containers), jobs=tuple(made))
        shift = with_one_crane(shift) if cranes == 1 else shift
        return with_quay_cranes(shift, quay_cranes) if quay_cranes else shift
    counted = CountedYard(traffic)
    made = counted.jobs(traffic.flows(jobs, two_way=two_way), mixed=mixed)
    made.sort(key=lambda job: job.ready_min)
    return replace(empty, inventory=counted.inventory, jobs=tuple(made))


def _require_sense(family: str, seed: int, *ranges: tuple[str, float | None, int, int]) -> None:
    problems = []
    if family not in FAMILIES:
        problems.append(f"family is {family!r}; use one of {', '.join(FAMILIES)}")
    if seed < 0:
        problems.append(f"seed is {seed}; use 0 or more")
    for name, value, least, most in ranges:
        if value is not None and not least <= value <= most:
            problems.append(f"{name} is {value}; use {least} to {most:,}")
    if problems:
        raise InputError(problems)


def _require_few_enough(layout: Layout, fill: float) -> None:
    places = len(layout.blocks) * layout.most_bays * layout.most_rows * layout.most_tiers
    storage = (
        layout.max_tier(block, bay) * layout.most_rows * layout.use(block, bay).per_place
        for block in layout.blocks
        for side in Side
        for bay in layout.shape(block).bays_of(side)
    )
    count = round(fill * sum(storage))
    if count > limits.MAX_CONTAINERS or places > limits.MAX_PLACES:
        raise InputError(
            f"such a yard has {places:,} places and {count:,} containers; the limits are "
            f"{limits.MAX_PLACES:,} and {limits.MAX_CONTAINERS:,}"
        )
