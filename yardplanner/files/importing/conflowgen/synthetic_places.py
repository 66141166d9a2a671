"""Positions and relay times, drawn from a seed, for containers that only come and go."""

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.build.stock import inventory_of
from yardplanner.files.importing.build.timeline import DECIMALS
from yardplanner.files.importing.conflowgen.visits import Visit
from yardplanner.model.cargo import ContainerClass
from yardplanner.model.errors import NoPlanError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Layout, Slot

_FULLEST = 0.8  # of either side, in a yard that is sized to the flow


class Stay(NamedTuple):
    visit: Visit
    sides: tuple[Side, ...]  # on which it stands during the shift, in order
    relay_min: float


def make_shift(visits: Sequence[Visit], request: Request, start: datetime) -> Shift:
    """Raises NoPlanError if the given yard cannot hold the containers."""
    rng, end = random.Random(request.seed), request.horizon_min
    stays = list(stays_in(visits, end, rng))
    layout = request.yard.layout if request.yard else _roomy_layout(stays)
    room = _Room(layout, rng)
    stock: Counter[Slot] = Counter()
    jobs: list[Job] = []
    # Those that need a bay on both sides of one block are the hardest to place.
    for stay in sorted(stays, key=lambda stay: -len(stay.sides)):
        slots = room.take(stay.visit.container_class, stay.sides)
        if slots is None:
            raise NoPlanError(
                f"the yard cannot hold the {len(stays):,} containers that are in it during this "
                f"shift: no {' and '.join(stay.sides)} bay is left for {stay.visit.container_class}"
            )
        stock[slots[0]] += stay.visit.comes.minute < 0
        jobs += _jobs(stay, slots, end)
    return Shift(
        f"ConFlowGen {start:%Y-%m-%d %H:%M}",
        layout,
        inventory_of(stock, layout),
        tuple(sorted(jobs, key=lambda job: (job.ready_min, job.id))),
        end,
        request.crane,
        start,
    )


def stays_in(visits: Sequence[Visit], end: float, rng: random.Random) -> Iterator[Stay]:
    for visit in visits:
        # Drawn for every visit, so that shifts from one seed agree on when each relay is.
        relay_min = visit.comes.minute + rng.uniform(0.1, 0.9) * (
            visit.leaves.minute - visit.comes.minute
        )
        if visit.leaves.minute < 0 or visit.comes.minute >= end:
            continue
        first = visit.leaves.side if relay_min < 0 else visit.comes.side
        last = visit.leaves.side if relay_min < end else visit.comes.side
        yield Stay(visit, tuple(dict.fromkeys((first, last))), relay_min)


def _roomy_layout(stays: Sequence[Stay]) -> Layout:
    """The paper's yard, with more blocks if the flow needs them."""
    paper = Layout()
    needed = Counter(side for stay in stays for side in stay.sides)
    blocks = max(
        math.ceil(
            needed[side] / (_FULLEST * paper.bay_capacity * len(paper.usual_shape.bays_of(side)))
        )
        for side in Side
    )
    return numbered_blocks(blocks)


def numbered_blocks(least: int) -> Layout:
    return Layout(tuple(f"B{n:02}" for n in range(1, max(least, len(Layout().blocks)) + 1)))


def _jobs(stay: Stay, slots: list[Slot], end: float) -> Iterator[Job]:
    """As a table's import names them: the first by its container alone."""
    container, (length_ft, its_type), after = stay.visit.container, stay.visit.container_class, None
    for step in _steps(stay, slots, end):
        job = replace(
            step, ready_min=round(step.ready_min, DECIMALS), length_ft=length_ft, type=its_type
        )
        if after:
            job = replace(job, id=f"{container}-{job.kind}", container=container, after=after)
        after = job.id
        yield job


def _steps(stay: Stay, slots: list[Slot], end: float) -> Iterator[Job]:
    visit, (block, first), last = stay.visit, slots[0], slots[-1].bay
    name, is_relayed, leaves = visit.container, len(slots) > 1, visit.leaves.minute < end
    if visit.comes.minute >= 0 and visit.comes.side is Side.SEASIDE:
        yield Job(name, Kind.DISCHARGE, visit.comes.minute, block, to_bay=first)
    elif visit.comes.minute >= 0:
        job = Job(name, Kind.INBOUND, visit.comes.minute, truck=visit.comes.truck)
        yield replace(job, block=block, bay=first) if is_relayed or leaves else job
    if is_relayed:
        yield Job(name, Kind.RELAY, stay.relay_min, block, first, last)
    if leaves:
        kind = Kind.OUTBOUND if visit.leaves.side is Side.SEASIDE else Kind.DELIVERY
        yield Job(name, kind, visit.leaves.minute, block, last, truck=visit.leaves.truck)


class _Room:
    """Room is never used twice, so the jobs fit in whatever order they are done."""

    def __init__(self, layout: Layout, rng: random.Random) -> None:
        self._layout, self._rng = layout, rng
        self._used: Counter[Slot] = Counter()
        self._open: dict[tuple[str, Side, ContainerClass], list[Slot]] = {}

    def take(self, container: ContainerClass, sides: Sequence[Side]) -> list[Slot] | None:
        blocks = self._layout.blocks
        first = self._rng.randrange(len(blocks))
        for step in range(len(blocks)):
            block = blocks[(first + step) % len(blocks)]
            slots = [slot for side in sides if (slot := self._draw(block, side, container))]
            if len(slots) == len(sides):
                self._used.update(slots)
                return slots
        return None

    def _draw(self, block: str, side: Side, container: ContainerClass) -> Slot | None:
        layout = self._layout
        if (block, side, container) not in self._open:
            bays = (
                bay
                for bay in layout.shape(block).bays_of(side)
                if layout.use(block, bay).takes(container)
            )
            self._open[block, side, container] = [Slot(block, bay) for bay in bays]
        slots = self._open[block, side, container]
        while slots:
            slot = self._rng.choice(slots)
            if self._used[slot] < layout.capacity(*slot):
                return slot
            slots.remove(slot)
        return None
