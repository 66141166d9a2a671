"""From a shift to the arrays of a `State`. This is the last place that knows the kinds of job."""

from collections import Counter
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.core import state as st
from yardplanner.engine.core.state import NEVER, NONE, Records, State, Yard
from yardplanner.model.containers import LENGTHS_FT, ContainerClass, ContainerType
from yardplanner.model.geometry import Side
from yardplanner.model.past import Past
from yardplanner.model.rules import Rules, Weights
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Kind, Leg, Shift
from yardplanner.model.yard import BayUse

SIDES = (Side.LANDSIDE, Side.SEASIDE)
CLASS_BITS = {kind: 1 << bit for bit, kind in enumerate(product(LENGTHS_FT, ContainerType))}
_PARTS = {
    Kind.RELAY: st.RELAY_DELAY,
    **dict.fromkeys(TRUCK_KINDS, st.TRUCK_WAIT),
    **dict.fromkeys(AGV_KINDS, st.OUTBOUND_DELAY),
}


def encode(shift: Shift, rules: Rules, weights: Weights, past: Past, change_min: float) -> State:
    """A state with empty lists, whose free moves have no slots."""
    layout, crane = shift.layout, shift.crane
    safe = rules == Rules.SAFE
    moves = _moves(shift, past)
    happened, middle = len(past.moves), layout.transfer_point
    yard = Yard(
        handle=float(crane.handle_min),
        setup=float(crane.setup_min),
        per_bay=float(crane.travel_min_per_bay),
        turn=float(crane.handle_min + (crane.travel_min(0, layout.transfer_bays) if safe else 0)),
        transfer_point=middle,
        to_edge=(layout.transfer_bays + 1) / 2,
        crossing=crane.travel_min_per_bay * max(middle, layout.bays + 1 - middle),
        landside_bays=layout.landside_bays,
        zone_capacity=layout.zone_capacity if safe else len(moves) + 1,
        free_moves=int(np.count_nonzero(moves.block == NONE)),
        open_moves=len(moves) - happened,
        makespan_price=float(weights.makespan),
        imbalance_price=(
            weights.imbalance * shift.horizon_min / (len(layout.blocks) * layout.landside_bays)
        ),
        late_price=float(weights.lateness),
        change_price=float(change_min),
    )
    _set_prices(moves, yard, weights)
    _link(moves, yard, shift, past)
    blocks, outages = _blocks(shift, moves, yard, past, safe=safe)
    bays = _bays(shift, moves, yard, safe=safe)

    settled = moves.block[yard.free_moves : yard.open_moves]
    room = np.clip(bays.room[:, 1 : yard.landside_bays + 1], 0, None).sum(axis=1)
    longest = np.bincount(settled, minlength=len(blocks)) + np.minimum(room, yard.free_moves)
    order = np.zeros((len(blocks), int(longest.max()) + 2), dtype=np.int32)
    return State(yard, moves, blocks, bays, order, outages)


def _moves(shift: Shift, past: Past) -> Records:
    """The free moves by ready time, the other open ones by block, then those that happened."""
    table = _legs(shift)
    if past.moves:
        number_of = {job.id: number for number, job in enumerate(shift.jobs)}
        row_of = np.zeros((len(shift.jobs), 2), dtype=np.intp)
        row_of[table["job"], table["crane"]] = np.arange(len(table["job"]))
        rows = row_of[
            [number_of[m.job] for m in past.moves], [SIDES.index(m.crane) for m in past.moves]
        ]
        table["block"][rows] = [shift.layout.block_index[move.block] for move in past.moves]
        table["to_bay"][rows] = [move.to_bay for move in past.moves]
        table["pick"][rows] = [move.pick_min for move in past.moves]
    # Ids settle ties, so that the order of a file's rows does not change its plan.
    ids = [job.id for job in shift.jobs]
    tie = np.argsort(sorted(range(len(ids)), key=ids.__getitem__))[table["job"]]
    order = np.lexsort((tie, table["ready"], table["block"], table["pick"] < NEVER))
    moves = st.records(len(order), st.MOVE)
    for name, column in table.items():
        moves[name] = column[order]
    middle = shift.layout.transfer_point
    moves.zone = (moves.to_bay == middle).astype(np.int8) - (moves.from_bay == middle)
    moves.done = moves.pick < NEVER
    moves.announced = moves.follows = moves.follower = moves.next_follower = NONE
    return moves


def _legs(shift: Shift) -> dict[str, NDArray[Any]]:
    """Columns with a row for each leg of each job. Far fewer routes than jobs need working out."""
    jobs, index_of = shift.jobs, shift.layout.block_index
    route_of: dict[tuple[Leg, ...], int] = {}
    route = np.array([route_of.setdefault(shift.legs(job), len(route_of)) for job in jobs], np.intp)
    legs = np.full((len(route_of), 2, 3), np.nan)
    for number, its_legs in enumerate(route_of):
        for step, leg in enumerate(its_legs):
            legs[number, step] = SIDES.index(leg.crane), leg.from_bay, leg.to_bay
    job, steps = np.nonzero(~np.isnan(legs[route, :, 0]))
    crane, from_bay, to_bay = legs[route[job], steps].T

    def of_job(values: list[Any], dtype: type = float) -> NDArray[Any]:
        return np.array(values, dtype)[job]

    is_free, is_last = np.isnan(to_bay), to_bay != shift.layout.transfer_point
    pin = of_job([NONE if j.block is None else index_of[j.block] for j in jobs], int)
    due = of_job([NEVER if j.due_min is None else j.due_min for j in jobs])
    return {
        "job": job,
        "crane": crane.astype(np.intp),
        "from_bay": from_bay,
        "to_bay": np.where(is_free, 1, to_bay),
        "pin": pin,
        "block": np.where(is_free, NONE, pin),
        "container_class": of_job([CLASS_BITS[j.length_ft, j.type] for j in jobs], int),
        "ready": of_job([j.ready_min for j in jobs]),
        "pick": np.full(len(job), NEVER),
        "part": np.where(is_last, of_job([_PARTS[j.kind] for j in jobs], int), st.NO_WAIT),
        "due": np.where(is_last, due, NEVER),
    }


def duration(yard: Yard, moves: Records) -> st.Floats:
    return 2 * yard.handle + yard.setup + yard.per_bay * np.abs(moves.to_bay - moves.from_bay)


def _set_prices(moves: Records, yard: Yard, weights: Weights) -> None:
    lead = np.zeros(len(moves))  # by job: from its first pick to its second, at the least
    first_legs = moves.zone > 0
    lead[moves.job[first_legs]] = duration(yard, moves)[first_legs] - yard.handle + yard.turn
    moves.ideal = moves.ready + np.where(moves.zone < 0, lead[moves.job], 0.0)
    by_part = np.array([0, weights.truck_wait, weights.outbound_delay, weights.relay_delay])
    moves.weight = moves.price = by_part[moves.part]
    moves.hinge, moves.hinge_price = moves.due, yard.late_price


def _link(moves: Records, yard: Yard, shift: Shift, past: Past) -> None:
    """Say which move each must follow. Behind one that has happened, it is just ready later."""
    first, last = np.zeros((2, len(shift.jobs)), dtype=np.int32)
    seconds, others = np.flatnonzero(moves.zone < 0), np.flatnonzero(moves.zone <= 0)
    last[moves.job[others]] = others
    first[:] = last
    first[moves.job[moves.zone > 0]] = np.flatnonzero(moves.zone > 0)
    follows = np.full(len(moves), NONE)
    follows[seconds] = np.where(
        first[moves.job[seconds]] == seconds, NONE, first[moves.job[seconds]]
    )
    if chained := [(n, job.after) for n, job in enumerate(shift.jobs) if job.after is not None]:
        number_of = {job.id: number for number, job in enumerate(shift.jobs)}
        follows[first[[n for n, _ in chained]]] = last[[number_of[after] for _, after in chained]]

    ended = np.where(follows >= yard.open_moves, (moves.pick + duration(yard, moves))[follows], 0)
    moves.ready = moves.release = np.maximum(moves.ideal, np.maximum(ended, past.until_min))
    follows[(follows >= yard.open_moves) | moves.done] = NONE
    moves.follows = follows
    same_crane = (moves.block[follows] == moves.block) & (moves.crane[follows] == moves.crane)
    moves.far = (follows != NONE) & (moves.zone >= 0) & ~(same_crane & (moves.block != NONE))
    follower, next_follower = [NONE] * len(moves), [NONE] * len(moves)
    linked = np.flatnonzero(follows != NONE)
    for index, followed in zip(linked.tolist(), follows[linked].tolist(), strict=True):
        next_follower[index], follower[followed] = follower[followed], index
    moves.follower, moves.next_follower = follower, next_follower


def _blocks(
    shift: Shift, moves: Records, yard: Yard, past: Past, *, safe: bool
) -> tuple[Records, Records]:
    """When and where each crane starts, and its outages."""
    layout = shift.layout
    count = len(layout.blocks)
    free = np.full((2, count), 0.0 if safe else st.ANYWHERE)
    bay = np.array([[layout.lane(side)] * count for side in SIDES], dtype=float)
    turn = np.full((2, count), st.ANYWHERE)
    for move in sorted(past.moves, key=lambda move: move.pick_min):
        crane, block = SIDES.index(move.crane), layout.block_index[move.block]
        free[crane, block], bay[crane, block] = move.drop_min + yard.handle, move.to_bay
        if yard.transfer_point in (move.from_bay, move.to_bay):
            in_zone = move.drop_min if move.to_bay == yard.transfer_point else move.pick_min
            turn[1 - crane, block] = in_zone + yard.turn
    for resume in past.resumes:
        crane, block = SIDES.index(resume.crane), layout.block_index[resume.block]
        if resume.at_min == past.until_min:
            free[crane, block], bay[crane, block] = resume.path[-1]

    blocks = st.records(count, st.BLOCK)
    blocks.land_free, blocks.sea_free = free
    blocks.land_bay, blocks.sea_bay = bay
    blocks.land_turn, blocks.sea_turn = np.maximum(turn, free)
    to_come = moves[yard.free_moves : yard.open_moves]
    blocks.waiting = -np.bincount(to_come.block, to_come.zone, minlength=count)

    listed = sorted(shift.outages, key=lambda o: (layout.block_index[o.block], o.from_min))
    outages = st.records(len(listed), st.OUTAGE)
    outages[:] = [(SIDES.index(o.crane), o.from_min, o.to_min) for o in listed] or outages
    by_block = Counter(outage.block for outage in listed)
    blocks.end_outage = np.cumsum([by_block[block] for block in layout.blocks])
    blocks.first_outage[1:] = blocks.end_outage[:-1]
    return blocks, outages


def _bays(shift: Shift, moves: Records, yard: Yard, *, safe: bool) -> Records:
    """The room and the closing stock that the moves with given slots leave. Marks, on the moves,
    the seaside bays where the order of work decides whether there is room."""
    layout = shift.layout
    shape = len(layout.blocks), layout.bays + 2
    bays = st.records(shape, st.BAY)
    share, takes, group = np.ones(shape), np.zeros(shape, dtype=int), np.full(shape, NONE)
    opening = np.zeros(shape, dtype=int)
    bits: dict[BayUse, int] = {}
    for index, block in enumerate(layout.blocks):
        opening[index, 1:-1] = shift.inventory[block]
        first_bay: dict[BayUse, int] = {}
        for number in range(1, (layout.bays if layout.bay_rules else layout.landside_bays) + 1):
            use = layout.use(block, number)
            share[index, number] = 1 / use.per_place
            if number <= layout.landside_bays and not shift.is_closed(block, number):
                if use not in bits:
                    bits[use] = sum(
                        bit for kind, bit in CLASS_BITS.items() if use.takes(ContainerClass(*kind))
                    )
                takes[index, number] = bits[use]
                group[index, number] = first_bay.setdefault(use, number)
    bays.share, bays.takes, bays.group = share, takes, group

    block_of, to_bay, from_bay = moves.block, moves.to_bay.astype(int), moves.from_bay.astype(int)
    drops, picks = (block_of != NONE) & (moves.zone <= 0), (block_of != NONE) & (moves.zone >= 0)

    def tally(chosen: Any, bay: Any) -> Any:
        counts = np.zeros(shape, dtype=int)
        np.add.at(counts, (block_of[chosen], bay[chosen]), 1)
        return counts

    room = np.rint(layout.bay_capacity / share).astype(int) - opening
    arrivals = tally(drops, to_bay)
    if safe:
        bays.stock = opening + arrivals - tally(picks, from_bay)
    else:
        bays.stock = opening + tally(drops & (from_bay == 0), to_bay)
    is_seaside = np.isin(np.arange(shape[1]), layout.bays_of(Side.SEASIDE))
    so_far = tally(drops & moves.done, to_bay) - tally(picks & moves.done, from_bay)
    bays.room = room - np.where(is_seaside, so_far, arrivals)
    if safe:
        tight = is_seaside & (arrivals > room)
        fills, empties = drops & tight[block_of, to_bay], picks & tight[block_of, from_bay]
        moves.sea_change = fills.astype(np.int8) - empties
    return bays
