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
from yardplanner.model.containers import ContainerClass
from yardplanner.model.errors import NoPlanError
from yardplanner.model.geometry import CraneTimes, Side
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Layout, Slot

PACE_MIN = 0.75  # between two containers of one vessel or train
_SHORTEST_STAY_MIN = 30
_FULLEST = 0.8  # of either side, in a yard that is sized to the flow

Transfer = tuple[Side, float, str | None]


class Visit(NamedTuple):
    """One container's stay, in minutes from the start of the shift."""

    container: str
    container_class: ContainerClass
    comes_to: Side
    comes_min: float
    comes_by: str | None  # a truck
    leaves_from: Side
    leaves_min: float
    leaves_by: str | None

    @classmethod
    def of(
        cls, container: str, its_class: ContainerClass, comes: Transfer, leaves: Transfer
    ) -> "Visit":
        side, minute, truck = leaves
        minute = max(minute, comes[1] + _SHORTEST_STAY_MIN)
        return cls(container, its_class, *comes, side, minute, truck)


class _Stay(NamedTuple):
    visit: Visit
    sides: tuple[Side, ...]  # on which it stands during the shift, in order
    relay_min: float


def make_shift(visits: Sequence[Visit], request: Request, start: datetime) -> Shift:
    """Raises NoPlanError if the given yard cannot hold the containers."""
    rng, end = random.Random(request.seed), request.horizon_min
    stays = list(_stays(visits, end, rng))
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
        stock[slots[0]] += stay.visit.comes_min < 0
        jobs += _jobs(stay, slots, end)
    return Shift(
        request.name or f"ConFlowGen {start:%Y-%m-%d %H:%M}",
        layout,
        inventory_of(stock, layout),
        tuple(sorted(jobs, key=lambda job: (job.ready_min, job.id))),
        end,
        request.yard.crane if request.yard else CraneTimes(),
        start,
    )


def _stays(visits: Sequence[Visit], end: float, rng: random.Random) -> Iterator[_Stay]:
    for visit in visits:
        # Drawn for every visit, so that shifts from one seed agree on when each relay is.
        relay_min = visit.comes_min + rng.uniform(0.1, 0.9) * (visit.leaves_min - visit.comes_min)
        if visit.leaves_min < 0 or visit.comes_min >= end:
            continue
        first = visit.leaves_from if relay_min < 0 else visit.comes_to
        last = visit.leaves_from if relay_min < end else visit.comes_to
        yield _Stay(visit, tuple(dict.fromkeys((first, last))), relay_min)


def _roomy_layout(stays: Sequence[_Stay]) -> Layout:
    """The paper's yard, with more blocks if the flow needs them."""
    paper = Layout()
    needed = Counter(side for stay in stays for side in stay.sides)
    blocks = max(
        math.ceil(
            needed[side] / (_FULLEST * paper.bay_capacity * len(paper.usual_shape.bays_of(side)))
        )
        for side in Side
    )
    return Layout(tuple(f"B{n:02}" for n in range(1, max(blocks, len(paper.blocks)) + 1)))


def _jobs(stay: _Stay, slots: list[Slot], end: float) -> Iterator[Job]:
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


def _steps(stay: _Stay, slots: list[Slot], end: float) -> Iterator[Job]:
    visit, (block, first), last = stay.visit, slots[0], slots[-1].bay
    name, is_relayed, leaves = visit.container, len(slots) > 1, visit.leaves_min < end
    if visit.comes_min >= 0 and visit.comes_to is Side.SEASIDE:
        yield Job(name, Kind.DISCHARGE, visit.comes_min, block, to_bay=first)
    elif visit.comes_min >= 0:
        job = Job(name, Kind.INBOUND, visit.comes_min, truck=visit.comes_by)
        yield replace(job, block=block, bay=first) if is_relayed or leaves else job
    if is_relayed:
        yield Job(name, Kind.RELAY, stay.relay_min, block, first, last)
    if leaves:
        kind = Kind.OUTBOUND if visit.leaves_from is Side.SEASIDE else Kind.DELIVERY
        yield Job(name, kind, visit.leaves_min, block, last, truck=visit.leaves_by)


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
