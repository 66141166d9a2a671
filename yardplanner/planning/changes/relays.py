"""In a yard of stacks, the relays that bring each container to the side from which it leaves."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from yardplanner.files.importing.build.open_bays import RELAY_LEAD_MIN, new_relay_id
from yardplanner.model.cargo import ContainerClass
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.itinerary import Passage, passages
from yardplanner.planning.changes.spare_time import SpareTime

_FULLEST = 0.8  # of a side, beyond which no container is brought there ahead of its shift
_LEAVES_FROM = {Kind.DELIVERY: Side.LANDSIDE, Kind.OUTBOUND: Side.SEASIDE}


class _Waiting(NamedTuple):
    """A container that its jobs, if it has any, leave in the yard."""

    name: str
    cargo: Container | Job
    block: str | None
    side: Side
    since_min: float


def with_relays(shift: Shift, look_ahead_min: float = 0.0) -> Shift:
    """Add a relay for each job whose container is on the wrong side, in time for that job.

    Containers that leave up to `look_ahead_min` after the shift get one too, soonest first, as far
    as the cranes have time and the other side has room. A yard of counts is left as it is.
    """
    if not shift.layout.has_stacks:
        return shift
    shift = _with_relays_in_turn(shift)
    shift = _with_jobs(shift, _needed(shift))
    return _with_jobs(shift, _ahead(shift, look_ahead_min)) if look_ahead_min > 0 else shift


def without_relays(shift: Shift, relay_ids: Collection[str]) -> Shift:
    """A job that needs one of these relays cannot be done without it, and goes too."""
    served = (job_served(shift, shift.job_by_id[relay_id]) for relay_id in relay_ids)
    gone = {*relay_ids, *(job.id for job in served if job)}
    jobs = (job for job in shift.jobs if job.id not in gone)
    return replace(
        shift, jobs=tuple(replace(j, after=None) if j.after in gone else j for j in jobs)
    )


def job_served(shift: Shift, relay: Job) -> Job | None:
    """The load or the delivery that comes next for a relay's container."""
    following = dict(pairwise(job.id for job in shift.jobs_by_container[relay.label]))
    job = shift.job_by_id.get(following.get(relay.id, ""))
    return job if job and job.kind in _LEAVES_FROM else None


def _with_jobs(shift: Shift, relays: Iterable[tuple[str, Container | Job, float]]) -> Shift:
    """Each relay is a container's name, what is known of it, and its ready minute."""
    jobs = dict(shift.job_by_id)
    for name, cargo, ready_min in relays:
        job_id = new_relay_id(name, jobs)
        length_ft, its_type = cargo.container_class
        jobs[job_id] = Job(
            job_id, Kind.RELAY, ready_min, container=name, length_ft=length_ft, type=its_type
        )
    if len(jobs) == len(shift.job_by_id):
        return shift
    added = [job for job in jobs.values() if job.id not in shift.job_by_id]
    return replace(shift, jobs=tuple(sorted((*shift.jobs, *added), key=lambda j: j.ready_min)))


def _with_relays_in_turn(shift: Shift) -> Shift:
    """After an edit, a container's one relay may be ready before it comes, or after it leaves."""
    retimed: dict[str, Job] = {}
    for name, jobs in shift.jobs_by_container.items():
        relays = [job for job in jobs if job.kind is Kind.RELAY and not job.in_zone]
        comes = [job.ready_min for job in jobs if job.brings_container]
        leaves = [job.ready_min for job in jobs if job.kind in _LEAVES_FROM]
        is_one_stay = len(comes) + (name in shift.container_by_name) == 1 and len(leaves) <= 1
        if len(relays) == 1 and is_one_stay:
            (relay,), earliest = relays, max(comes, default=0.0)
            if leaves and relay.ready_min > leaves[0]:
                retimed[relay.id] = replace(
                    relay, ready_min=max(earliest, leaves[0] - RELAY_LEAD_MIN)
                )
            elif relay.ready_min < earliest:
                retimed[relay.id] = replace(relay, ready_min=earliest)
    if not retimed:
        return shift
    return replace(shift, jobs=tuple(retimed.get(job.id, job) for job in shift.jobs))


def _needed(shift: Shift) -> Iterator[tuple[str, Container | Job, float]]:
    """Where a block has many relays to make at once, each may start that much earlier."""
    stranded = [
        passage
        for passage in passages(shift)
        if passage.from_side and _LEAVES_FROM.get(passage.job.kind) is passage.from_side.other
        if not shift.layout.has_one_crane(passage.block)
    ]
    spare = SpareTime(shift, ()) if stranded else None
    next_start: dict[str | None, float] = {}
    for job, cargo, block, side, _, before in sorted(stranded, key=lambda p: -p.job.ready_min):
        start = min(job.ready_min, next_start.get(block, job.ready_min))
        if spare and block and side:
            in_stock = cargo if isinstance(cargo, Container) else None
            start = next_start[block] = start - spare.work_min(block, side, in_stock, Kind.RELAY)
        yield job.label, cargo, max(_earliest_after(before), float(round(start - RELAY_LEAD_MIN)))


def _earliest_after(before: Job | None) -> float:
    """Two relays of one container are kept in order by their times alone."""
    if before is None:
        return 0.0
    return before.ready_min if before.brings_container else round(before.ready_min + 0.001, 6)


def _ahead(shift: Shift, look_ahead_min: float) -> Iterator[tuple[str, Container | Job, float]]:
    moves = list(passages(shift))
    waiting = list(_left_in_the_yard(shift, moves))
    spare, room = SpareTime(shift, moves), _Room(shift, waiting)
    relayed = {passage.job.label for passage in moves if passage.job.kind is Kind.RELAY}
    until = shift.horizon_min + look_ahead_min
    due = (w for w in waiting if w.cargo.leaves_min is not None and w.cargo.leaves_min < until)
    for name, cargo, block, side, since_min in sorted(
        due, key=lambda w: shift.leaving_order(w.cargo)
    ):
        if name in relayed or side is (Side.SEASIDE if cargo.vessel else Side.LANDSIDE):
            continue
        if shift.layout.has_one_crane(block):
            continue
        block, in_stock = block or spare.idlest_block(), shift.container_by_name.get(name)
        if not room.takes(block, side.other, cargo):
            continue
        if (ready_min := spare.book_relay(block, side, in_stock, since_min)) is not None:
            room.move(block, side.other, cargo)
            yield name, cargo, ready_min


def _left_in_the_yard(shift: Shift, moves: list[Passage]) -> Iterator[_Waiting]:
    last = {passage.job.label: passage for passage in moves}
    for name, (job, cargo, block, _, side, _) in last.items():
        if side:
            yield _Waiting(name, cargo, block, side, job.ready_min + (job.window_min or 0))
    for container in shift.containers:
        if container.container not in last:
            side = shift.layout.shape(container.block).side_of(container.bay)
            yield _Waiting(container.container, container, container.block, side, 0.0)


class _Room:
    """How full each side of each block ends the shift, in TEU."""

    def __init__(self, shift: Shift, waiting: Iterable[_Waiting]) -> None:
        self._shift = shift
        self._held: Counter[tuple[str | None, Side, ContainerClass]] = Counter()
        for one in waiting:
            self._held[one.block, one.side, one.cargo.container_class] += _teu(one.cargo)
        self._classes = {container for _, _, container in self._held}
        self._bays = cache(self._open_bays)

    def takes(self, block: str, side: Side, cargo: Container | Job) -> bool:
        """In the bays that take it, counting all that may stand in any of those."""
        layout, bays = self._shift.layout, self._bays(block, side, cargo.container_class)
        rivals = [one for one in self._classes if bays & self._bays(block, side, one)]
        unplaced = sum(self._held[None, side, one] for one in rivals) / len(layout.blocks)
        held = sum(self._held[block, side, one] for one in rivals) + unplaced
        places = (layout.shape(block).rows or 0) * sum(layout.max_tier(block, bay) for bay in bays)
        return held + _teu(cargo) <= _FULLEST * 2 * places

    def move(self, block: str, to_side: Side, cargo: Container | Job) -> None:
        self._held[block, to_side, cargo.container_class] += _teu(cargo)
        self._held[block, to_side.other, cargo.container_class] -= _teu(cargo)

    def _open_bays(self, block: str, side: Side, container: ContainerClass) -> frozenset[int]:
        shift, layout = self._shift, self._shift.layout
        return frozenset(
            bay
            for bay in layout.shape(block).bays_of(side)
            if layout.use(block, bay).takes(container) and not shift.is_closed(block, bay)
        )


def _teu(cargo: Container | Job) -> int:
    return 1 if cargo.length_ft == 20 else 2
