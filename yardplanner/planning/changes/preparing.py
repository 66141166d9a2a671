"""The relays that a shift makes for later ones, in the hours when its cranes have most time."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from yardplanner.model.cargo import ContainerClass
from yardplanner.model.containers import Container, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.shift import DEPARTURES, Job, Kind, Shift
from yardplanner.model.stacks.itinerary import JobRoute, job_routes
from yardplanner.planning.changes.relays import with_new_relays, with_relays
from yardplanner.planning.changes.spare_time import PERIOD_MIN, SpareTime

AHEAD_MIN = 960.0  # past the shift's end; sooner, a container would only take room and be buried
_FULLEST = 0.8  # of a side, beyond which no container is brought there ahead of its shift
_SPREAD = 0.75  # the share of an hour over which its relays become ready


class _Waiting(NamedTuple):
    """A container that its jobs, if it has any, leave in the yard."""

    name: str
    cargo: Container | Job
    block: str | None
    side: Side
    since_min: float


def prepared(shift: Shift, look_ahead_min: float = 0.0) -> Shift:
    """The shift with the relays that its own jobs need, and with those for its later jobs.

    The containers that leave soonest come first, as far as the cranes have time and the other side
    has room. Those that leave within `look_ahead_min` of the shift's end count without a job too.
    """
    listed, shift = shift.job_by_id, with_relays(shift)
    if not (shift.later or look_ahead_min):
        return shift
    shift = _out_of_the_rush(shift, shift.job_by_id.keys() - listed.keys())
    return with_new_relays(shift, _ahead(shift, look_ahead_min))


def _out_of_the_rush(shift: Shift, relay_ids: Collection[str]) -> Shift:
    """Those of the shift's own relays that fall in an hour with no time go to an earlier one."""
    moves = list(job_routes(shift))
    spare = SpareTime(shift, (move for move in moves if move.job.id not in relay_ids))
    sooner: dict[str, float] = {}
    for move in sorted(moves, key=lambda move: move.job.ready_min):
        job, cargo, block, side, _, before = move
        if job.id in relay_ids and block and side and before is None:
            in_stock = cargo if isinstance(cargo, Container) else None
            own = job.ready_min // PERIOD_MIN * PERIOD_MIN
            if spare.book_relay(block, side, in_stock, own, own + PERIOD_MIN) is None:
                period = spare.book_relay(block, side, in_stock, max(0, own - AHEAD_MIN), own)
                if period is not None:
                    sooner[job.id] = period * PERIOD_MIN + round(job.ready_min - own) * _SPREAD
    jobs = (replace(j, ready_min=sooner[j.id]) if j.id in sooner else j for j in shift.jobs)
    return replace(shift, jobs=tuple(jobs)) if sooner else shift


def _ahead(shift: Shift, look_ahead_min: float) -> Iterator[tuple[str, Container | Job, float]]:
    moves = list(job_routes(shift))
    waiting = list(_left_in_the_yard(shift, moves))
    spare, room = SpareTime(shift, moves), _Room(shift, waiting)
    relayed = {route.job.label for route in moves if route.job.kind is Kind.RELAY}
    booked: dict[str, list[tuple[int, _Waiting]]] = defaultdict(list)
    for one in _on_the_wrong_side(shift, waiting, look_ahead_min):
        if one.name in relayed or shift.layout.has_one_crane(one.block):
            continue
        block, in_stock = one.block or spare.idlest_block(), shift.container_by_name.get(one.name)
        if not room.takes(block, one.side.other, one.cargo):
            continue
        if (period := spare.book_relay(block, one.side, in_stock, one.since_min)) is not None:
            room.move(block, one.side.other, one.cargo)
            booked[block].append((period, one))
    for of_block in booked.values():
        yield from _timed(shift, _in_stacking_order(shift, of_block))


def _on_the_wrong_side(
    shift: Shift, waiting: list[_Waiting], look_ahead_min: float
) -> list[_Waiting]:
    """Of those that leave soon, soonest first."""
    next_job = {job.label: job for job in sorted(shift.later, key=lambda job: -job.ready_min)}

    def must_cross(one: _Waiting) -> bool:
        job, leaves_min = next_job.get(one.name), one.cargo.leaves_min
        if job:
            is_soon = job.ready_min < shift.horizon_min + max(AHEAD_MIN, look_ahead_min)
            return is_soon and job.kind in DEPARTURES and DEPARTURES[job.kind] is not one.side
        if not look_ahead_min or leaves_min is None:
            return False
        leaves_by = Side.SEASIDE if one.cargo.vessel else Side.LANDSIDE
        return leaves_min < shift.horizon_min + look_ahead_min and leaves_by is not one.side

    return sorted(filter(must_cross, waiting), key=lambda one: shift.leaving_order(one.cargo))


def _in_stacking_order(
    shift: Shift, booked: list[tuple[int, _Waiting]]
) -> list[tuple[int, _Waiting]]:
    """Deal a block's hours out again. Each stack is emptied from the top, and what leaves last
    goes first, since the rest will be put on it."""

    def turn(container: Container) -> tuple[float, Stack, int]:
        return -last_to_leave[container.stack], container.stack, -container.tier

    standing = {one.cargo: one for _, one in booked if isinstance(one.cargo, Container)}
    last_to_leave: dict[Stack, float] = defaultdict(float)
    for container in standing:
        leaves_min, _ = shift.leaving_order(container)
        last_to_leave[container.stack] = max(last_to_leave[container.stack], leaves_min)
    periods = sorted(period for period, one in booked if one.cargo in standing)
    dealt = zip(periods, (standing[c] for c in sorted(standing, key=turn)), strict=True)
    return [*dealt, *((period, one) for period, one in booked if one.cargo not in standing)]


def _timed(
    shift: Shift, booked: list[tuple[int, _Waiting]]
) -> Iterator[tuple[str, Container | Job, float]]:
    in_period, so_far = Counter(period for period, _ in booked), Counter[int]()
    for period, one in booked:
        begin = period * PERIOD_MIN
        length = _SPREAD * min(PERIOD_MIN, shift.horizon_min - begin)
        yield one.name, one.cargo, round(begin + length * so_far[period] / in_period[period], 1)
        so_far[period] += 1


def _left_in_the_yard(shift: Shift, moves: list[JobRoute]) -> Iterator[_Waiting]:
    last = {route.job.label: route for route in moves}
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
            self._held[one.block, one.side, one.cargo.container_class] += one.cargo.teu
        self._classes = {container for _, _, container in self._held}
        self._bays = cache(self._open_bays)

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

    def _open_bays(self, block: str, side: Side, container: ContainerClass) -> frozenset[int]:
        shift, layout = self._shift, self._shift.layout
        return frozenset(
            bay
            for bay in layout.shape(block).bays_of(side)
            if layout.use(block, bay).takes(container) and not shift.is_closed(block, bay)
        )
