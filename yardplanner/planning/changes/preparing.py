"""The relays that a shift makes for later ones, in the hours when its cranes have most time."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from yardplanner.model.containers import Container, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.shift import DEPARTURES, Job, Kind, Shift
from yardplanner.model.stacks.itinerary import job_routes
from yardplanner.planning.changes.relays import with_new_relays, with_relays
from yardplanner.planning.changes.side_room import SideRoom, Waiting, left_in_the_yard
from yardplanner.planning.changes.spare_time import PERIOD_MIN, SpareTime

AHEAD_MIN = 960.0  # past the shift's end; sooner, a container would only take room and be buried
_SPREAD = 0.75  # the share of an hour over which its relays become ready


def prepared(shift: Shift, look_ahead_min: float = 0.0) -> Shift:
    """The shift with the relays that its own jobs need, and with those for its later jobs.

    The containers that leave soonest come first, as far as the cranes have time and the other side
    has room. Those that leave within `look_ahead_min` of the shift's end count without a job too.
    A side that later arrivals would overfill gives some of its stock to the other.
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
    routes = list(job_routes(shift))
    waiting = list(left_in_the_yard(shift, routes))
    spare, room = SpareTime(shift, routes), SideRoom(shift, waiting)
    relayed = {route.job.label for route in routes if route.job.kind is Kind.RELAY}
    free = [w for w in waiting if w.name not in relayed and not shift.layout.has_one_crane(w.block)]
    booked: dict[str, list[tuple[int, Waiting]]] = defaultdict(list)

    def relay(one: Waiting, stays_until_min: float) -> None:
        block, to_side = one.block or spare.idlest_block(), one.side.other
        has_room = room.spare(to_side, stays_until_min) >= one.cargo.teu
        if has_room and room.takes(block, to_side, one.cargo):
            in_stock = shift.container_by_name.get(one.name)
            if (period := spare.book_relay(block, one.side, in_stock, one.since_min)) is not None:
                room.move(block, to_side, one.cargo)
                booked[block].append((period, one))

    until_min = shift.horizon_min + max(AHEAD_MIN, look_ahead_min)
    for one in _on_the_wrong_side(shift, free, look_ahead_min):
        relay(one, shift.leaving_order(one.cargo)[0])
    for one in _staying_longest(shift, free, until_min):
        if room.spare(one.side, until_min) < 0:  # a vessel would find no room there
            relay(one, until_min)
    for of_block in booked.values():
        yield from _timed(shift, _in_stacking_order(shift, of_block))


def _staying_longest(shift: Shift, waiting: list[Waiting], until_min: float) -> list[Waiting]:
    """The stock that stays past a minute: the least buried first, then the last to leave."""
    staying = [
        (len(shift.stacks[one.cargo.stack]) - one.cargo.tier, -leaves_min, one.name, one)
        for one in waiting
        if isinstance(one.cargo, Container)
        and (leaves_min := shift.leaving_order(one.cargo)[0]) >= until_min
    ]
    return [one for *_, one in sorted(staying)]


def _on_the_wrong_side(
    shift: Shift, waiting: list[Waiting], look_ahead_min: float
) -> list[Waiting]:
    """Of those that leave soon, soonest first."""
    next_job = {job.label: job for job in sorted(shift.later, key=lambda job: -job.ready_min)}

    def must_cross(one: Waiting) -> bool:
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
    shift: Shift, booked: list[tuple[int, Waiting]]
) -> list[tuple[int, Waiting]]:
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
    shift: Shift, booked: list[tuple[int, Waiting]]
) -> Iterator[tuple[str, Container | Job, float]]:
    in_period, so_far = Counter(period for period, _ in booked), Counter[int]()
    for period, one in booked:
        begin = period * PERIOD_MIN
        length = _SPREAD * min(PERIOD_MIN, shift.horizon_min - begin)
        yield one.name, one.cargo, round(begin + length * so_far[period] / in_period[period], 1)
        so_far[period] += 1
