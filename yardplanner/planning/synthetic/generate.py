"""Seeded synthetic shifts that always have a plan."""

import random
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from itertools import product
from typing import NamedTuple

from yardplanner.files.importing.parse.iso6346 import check_digit
from yardplanner.model.containers import ContainerType
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.limits import MAX_BLOCKS, MAX_JOBS
from yardplanner.model.shift import TRUCK_KINDS, Job, Kind, Shift
from yardplanner.model.words import counted
from yardplanner.model.yard import ANY_USE, Layout
from yardplanner.planning.synthetic.families import (
    FAMILIES,
    SECTIONS,
    Family,
    Section,
    mixed_bay_rules,
)
from yardplanner.planning.synthetic.ledger import Asset, Ledger, Need

START = datetime(2026, 3, 2, 6)
OPENING_STOCK = {Side.LANDSIDE: (5, 20), Side.SEASIDE: (5, 16)}  # in a bay of 40-footers
CHAINED = 0.15  # of the loads in a mixed shift, those whose container is relayed first
WITH_DEADLINE = 0.4  # of the others
_RANDOM_TRIES = 20


class Flow(NamedTuple):
    kind: Kind
    needs: tuple[Need, ...]  # in the order of the job's `bay` and `to_bay`


_FROM_LAND, _FROM_SEA = ((side, Asset.CONTAINER) for side in Side)
_TO_LAND, _TO_SEA = ((side, Asset.ROOM) for side in Side)
EXPORTS = (
    Flow(Kind.INBOUND, (_TO_LAND,)),
    Flow(Kind.RELAY, (_FROM_LAND, _TO_SEA)),
    Flow(Kind.OUTBOUND, (_FROM_SEA,)),
)
IMPORTS = (
    Flow(Kind.DELIVERY, (_FROM_LAND,)),
    Flow(Kind.RELAY, (_FROM_SEA, _TO_LAND)),
    Flow(Kind.DISCHARGE, (_TO_SEA,)),
)


def generate(
    family: str = "paper",
    *,
    seed: int = 1,
    blocks: int | None = None,
    jobs: int | None = None,
    mixed: bool = False,
    two_way: bool = False,
    name: str | None = None,
) -> Shift:
    """A synthetic shift of a family: tiny, paper, busy, peak or mega.

    Given `blocks` alone, each is as busy as in the family. `mixed` adds bay rules, lengths, types,
    deadlines, and loads that follow a relay. `two_way` makes half of the jobs imports.
    """
    _require_sense(family, seed, blocks, jobs)
    like = FAMILIES[family]
    blocks = blocks or like.blocks
    jobs = min(MAX_JOBS, round(sum(like.jobs) * blocks / like.blocks)) if jobs is None else jobs
    digits = max(2, len(str(blocks)))
    layout = Layout(tuple(f"B{number:0{digits}}" for number in range(1, blocks + 1)), *like.bays)
    if mixed:
        layout = replace(layout, bay_rules=tuple(mixed_bay_rules(layout)))

    maker = _Maker(like, layout, random.Random(seed))
    flows = EXPORTS + IMPORTS if two_way else EXPORTS
    shares = (1,) * len(flows) if two_way else like.jobs
    made = maker.jobs(_dealt(flows, shares, jobs))
    if mixed:
        made = [*maker.with_chains_and_deadlines(made)]
    words = [family, *["mixed"] * mixed, *["two-way"] * two_way, str(seed)]
    return Shift(
        name or f"synthetic {'-'.join(words)}",
        layout,
        maker.inventory,
        tuple(sorted(made, key=lambda job: job.ready_min)),
        like.horizon_min,
        start=START,
    )


def _require_sense(family: str, seed: int, blocks: int | None, jobs: int | None) -> None:
    problems = []
    if family not in FAMILIES:
        problems.append(f"family is {family!r}; use one of {', '.join(FAMILIES)}")
    if seed < 0:
        problems.append(f"seed is {seed}; use 0 or more")
    if blocks is not None and not 1 <= blocks <= MAX_BLOCKS:
        problems.append(f"blocks is {blocks}; use 1 to {MAX_BLOCKS:,}")
    if jobs is not None and not 0 <= jobs <= MAX_JOBS:
        problems.append(f"jobs is {jobs}; use 0 to {MAX_JOBS:,}")
    if problems:
        raise InputError(problems)


def _dealt(flows: tuple[Flow, ...], shares: tuple[int, ...], count: int) -> list[Flow]:
    dealt: list[Flow] = []
    for number, flow in enumerate(flows, 1):
        dealt += [flow] * (round(count * sum(shares[:number]) / sum(shares)) - len(dealt))
    return dealt


class _Maker:
    def __init__(self, family: Family, layout: Layout, rng: random.Random) -> None:
        self.family, self.layout, self.rng = family, layout, rng
        self.inventory = {block: tuple(self._opening_stock(block)) for block in layout.blocks}
        self.ledger = Ledger(layout, self.inventory, rng)
        uses = {(rule.length_ft, rule.types) for rule in layout.bay_rules}
        anything = Section(ANY_USE, 1, 1, (ContainerType.DRY,))
        self.sections = [section for section in SECTIONS if section.use in uses] or [anything]
        self.traffic = [section.traffic for section in self.sections]

    def jobs(self, flows: list[Flow]) -> list[Job]:
        self.rng.shuffle(flows)
        serials = self.rng.sample(range(3_000_000), len(flows))
        return [self._job(_iso_number(serial), f) for serial, f in zip(serials, flows, strict=True)]

    def with_chains_and_deadlines(self, jobs: list[Job]) -> Iterator[Job]:
        end = self.family.horizon_min
        seaward = (j for j in jobs if j.kind is Kind.RELAY and (j.bay or 0) < (j.to_bay or 0))
        feeders = [relay for relay in seaward if relay.ready_min < 0.9 * end]
        loads = [job for job in jobs if job.kind is Kind.OUTBOUND]
        chained = min(len(feeders), len(loads), max(1, round(CHAINED * len(loads))))
        yield from (job for job in jobs if job.kind is not Kind.OUTBOUND)
        for relay in feeders[:chained]:
            ready_min = round(relay.ready_min + self.rng.uniform(0.02, 0.1) * end, 2)
            load = replace(relay, id=f"{relay.id}-load", kind=Kind.OUTBOUND, ready_min=ready_min)
            load = replace(load, bay=relay.to_bay, to_bay=None, container=relay.id, after=relay.id)
            yield self._with_deadline(load)
        for load in loads[chained:]:
            yield self._with_deadline(load) if self.rng.random() < WITH_DEADLINE else load

    def _with_deadline(self, job: Job) -> Job:
        slack_min = self.rng.uniform(*self.family.due_within_min)
        return replace(job, due_min=round(job.ready_min + slack_min, 2))

    def _opening_stock(self, block: str) -> Iterator[int]:
        layout = self.layout
        for bay in range(1, layout.bays + 1):
            side, per_place = layout.side_of(bay), layout.use(block, bay).per_place
            least, most = OPENING_STOCK[side] if bay in layout.bays_of(side) else (0, 0)
            yield self.rng.randint(least * per_place, most * per_place)

    def _job(self, job_id: str, flow: Flow) -> Job:
        block, section, bays = self._place(flow)
        is_free = flow.kind is Kind.INBOUND  # its room is set aside, but the plan chooses the slot
        return Job(
            job_id,
            flow.kind,
            self._ready_min(flow.kind),
            block=None if is_free else block,
            bay=None if is_free or flow.kind is Kind.DISCHARGE else bays[0],
            to_bay=bays[-1] if flow.kind in (Kind.RELAY, Kind.DISCHARGE) else None,
            length_ft=section.use.length_ft or 40,
            type=self.rng.choice(section.types),
        )

    def _place(self, flow: Flow) -> tuple[str, Section, list[int]]:
        for block, section in self._places_to_try():
            if bays := self.ledger.take(block, section.use, flow.needs):
                return block, section, bays
        blocks = counted(len(self.layout.blocks), "block")
        raise InputError(f"so many jobs do not fit in {blocks}; use more blocks or fewer jobs")

    def _places_to_try(self) -> Iterator[tuple[str, Section]]:
        rng = self.rng
        for _ in range(_RANDOM_TRIES):
            yield rng.choice(self.layout.blocks), rng.choices(self.sections, self.traffic)[0]
        yield from product(self.layout.blocks, self.sections)

    def _ready_min(self, kind: Kind) -> float:
        rng, when = self.rng, -1.0
        while not 0 <= when < 1:
            in_wave = self.family.waves and kind in TRUCK_KINDS and rng.random() < 0.4
            when = rng.gauss(rng.choice((0.29, 0.71)), 0.07) if in_wave else rng.random()
        return round(when * self.family.horizon_min, 2)


def _iso_number(serial: int) -> str:
    number = f"YP{'ABC'[serial // 10**6]}U{serial % 10**6:06}"
    return f"{number}{check_digit(number)}"
