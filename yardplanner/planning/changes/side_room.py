"""A rough count, before any plan, of the room on each side of the yard."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from yardplanner.model.cargo import ContainerClass
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.later import DEPARTURES
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.itinerary import JobRoute

_FULLEST = 0.8  # of a block's side, beyond which no container is brought there ahead of its shift
_FULLEST_LATER = 0.82  # of all blocks' sides, once later jobs have brought theirs


class Waiting(NamedTuple):
    """A container that its jobs, if it has any, leave in the yard."""

    name: str
    cargo: Container | Job
    block: str | None
    side: Side
    since_min: float


def left_in_the_yard(shift: Shift, moves: list[JobRoute]) -> Iterator[Waiting]:
    last = {route.job.label: route for route in moves}
    for name, (job, cargo, block, _, side, _) in last.items():
        if side:
            yield Waiting(name, cargo, block, side, job.ready_min + (job.window_min or 0))
    for container in shift.containers:
        if container.container not in last:
            side = shift.layout.shape(container.block).side_of(container.bay)
            yield Waiting(container.container, container, container.block, side, 0.0)


class SideRoom:
    """How full each side of each block ends the shift, and what later jobs add to that, in TEU."""

    def __init__(self, shift: Shift, waiting: Sequence[Waiting]) -> None:
        self._shift = shift
        self._held: Counter[tuple[str | None, Side, ContainerClass]] = Counter()
        for one in waiting:
            self._held[one.block, one.side, one.cargo.container_class] += one.cargo.teu
        self._classes = {container for _, _, container in self._held}
        self._bays = cache(self._open_bays)
        self._surges = _surges(shift, waiting)
        self._spare = {side: _FULLEST_LATER * _capacity(shift, side) for side in Side}
        for one in waiting:
            self._spare[one.side] -= one.cargo.teu

    def spare(self, side: Side, until_min: float) -> float:
        """On that side of the whole yard, when it is fullest before a minute."""
        minutes, peaks = self._surges[side]
        return self._spare[side] - peaks[bisect_left(minutes, until_min)]

    def takes(self, block: str, side: Side, cargo: Container | Job) -> bool:
        """In the bays that take it, counting all that may stand in any of those."""
        layout, bays = self._shift.layout, self._bays(block, side, cargo.container_class)
        rivals = [one for one in self._classes if bays & self._bays(block, side, one)]
        unplaced = sum(self._held[None, side, one] for one in rivals) / len(layout.blocks)
        held = sum(self._held[block, side, one] for one in rivals) + unplaced
        places = (layout.shape(block).rows or 0) * sum(layout.max_tier(block, bay) for bay in bays)
        return held + cargo.teu <= _FULLEST * 2 * places

    def move(self, block: str, to_side: Side, cargo: Container | Job) -> None:
        self._held[block, to_side, cargo.container_class] += cargo.teu
        self._held[block, to_side.other, cargo.container_class] -= cargo.teu
        self._spare[to_side] -= cargo.teu
        self._spare[to_side.other] += cargo.teu

    def _open_bays(self, block: str, side: Side, container: ContainerClass) -> frozenset[int]:
        shift, layout = self._shift, self._shift.layout
        return frozenset(
            bay
            for bay in layout.shape(block).bays_of(side)
            if layout.use(block, bay).takes(container) and not shift.is_closed(block, bay)
        )


def _capacity(shift: Shift, side: Side) -> int:
    layout = shift.layout
    return sum(
        2 * (layout.shape(block).rows or 0) * layout.max_tier(block, bay)
        for block in layout.blocks
        for bay in layout.shape(block).bays_of(side)
        if not shift.is_closed(block, bay)
    )


def _surges(shift: Shift, waiting: Sequence[Waiting]) -> dict[Side, tuple[list[float], list[int]]]:
    """By side, when later jobs change its stock, and the most that it has grown before each."""
    standing = {one.name: (one.side, one.cargo.teu) for one in waiting}
    changes: dict[Side, list[tuple[float, int]]] = {side: [] for side in Side}
    for job in sorted(shift.later, key=lambda job: job.ready_min):
        if job.kind in (Kind.INBOUND, Kind.DISCHARGE):
            side = Side.LANDSIDE if job.kind is Kind.INBOUND else Side.SEASIDE
            standing[job.label] = side, job.teu
            changes[side].append((job.ready_min, job.teu))
        elif job.kind in DEPARTURES and job.label in standing:
            side, teu = standing.pop(job.label)
            changes[side].append((job.ready_min, -teu))
    return {
        side: (
            [at for at, _ in some],
            [*accumulate(accumulate(n for _, n in some), max, initial=0)],
        )
        for side, some in changes.items()
    }
