"""From a shift and the table of its legs to the arrays of a `State`."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import SIDES
from yardplanner.engine.core.durations import key_time
from yardplanner.engine.core.legs import LEG, class_bits
from yardplanner.engine.core.state import NEVER, NONE, Ints, Records, State, Yard
from yardplanner.model.cover import is_covering
from yardplanner.model.objective import Weights
from yardplanner.model.past import Past
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Outage, Shift
from yardplanner.model.support.sorting import sorted_in_pieces


def encode(
    shift: Shift, legs: Records, rules: Rules, weights: Weights, past: Past, change_min: float = 0.0
) -> State:
    """A state with empty lists, whose free moves have no slots."""
    layout, crane = shift.layout, shift.crane
    safe = rules == Rules.SAFE
    moves = _moves(shift, legs)
    blocks = _geometry(shift, len(moves), safe=safe)
    reach = np.abs(blocks.lane - blocks.transfer_point[:, None]).max()
    yard = Yard(
        handle_min=float(crane.handle_min),
        setup_min=float(crane.setup_min),
        travel_min_per_bay=float(crane.travel_min_per_bay),
        crossing=crane.rolling_min(0, float(reach)),
        free_moves=int(np.count_nonzero(moves.block == NONE)),
        open_moves=int(np.count_nonzero(~moves.done)),
        makespan_price=float(weights.makespan),
        imbalance_price=weights.imbalance * shift.horizon_min / layout.all_landside_bays,
        late_price=float(weights.lateness),
        change_price=float(change_min),
        quay_price=float(weights.quay_delay),
        quay_buffer_min=float(layout.quay_buffer_min),
        has_stacks=layout.has_stacks,
    )
    _set_prices(moves, yard, blocks, weights, len(shift.jobs))
    _link(moves, yard, shift, past)
    _set_cranes(blocks, shift, moves, yard, past, safe=safe)
    bays = _bays(shift, moves, blocks, safe=safe)
    slots = _slots(blocks)

    settled = moves.block[yard.free_moves : yard.open_moves]
    room = np.bincount(slots.block, np.clip(bays.room[slots.block, slots.bay], 0, None))
    longest = np.bincount(settled, minlength=len(blocks)) + np.minimum(room, yard.free_moves)
    order = np.zeros((len(blocks), int(longest.max()) + 2), dtype=np.int32)
    stacking = st.records(len(moves) * layout.has_stacks, st.STACKING)
    stoppages, queues = _stoppages(shift, blocks), st.records(len(shift.queues), st.QUEUE)
    return State(yard, moves, blocks, bays, order, stoppages, slots, stacking, queues)


def _moves(shift: Shift, legs: Records) -> Records:
    """The free moves by ready time, the other open ones by block, then those that happened."""
    # Ids settle ties, so that the order of a file's rows does not change its plan.
    ids = [job.id for job in shift.jobs]
    tie = np.append(np.argsort(sorted_in_pieces(range(len(ids)), ids.__getitem__)), 0)[legs.job]
    order = np.lexsort((tie, legs.ready, legs.block, legs.pick < NEVER))
    moves = st.records(len(order), st.MOVE)
    for name in LEG.names or ():
        moves[name] = legs[name][order]
    moves.leg, moves.done = order, moves.pick < NEVER
    moves.announced_slot, moves.announced_pick, moves.stops_quay = NONE, NEVER, NEVER
    return moves


def _geometry(shift: Shift, moves: int, *, safe: bool) -> Records:
    layout, crane = shift.layout, shift.crane
    shapes = [layout.shape(block) for block in layout.blocks]
    blocks = st.records(len(shapes), st.BLOCK)
    blocks.turn = [crane.handle_min + safe * crane.clearance_min(shape) for shape in shapes]
    blocks.transfer_point = [shape.transfer_point for shape in shapes]
    blocks.edge = [[shape.zone_edge(side) for side in SIDES] for shape in shapes]
    blocks.lane = [[shape.lane(side) for side in SIDES] for shape in shapes]
    blocks.cranes = [shape.cranes for shape in shapes]
    blocks.landside_bays = [shape.landside_bays for shape in shapes]
    blocks.first_slot = np.cumsum(blocks.landside_bays) - blocks.landside_bays
    blocks.zone_capacity = [layout.zone_room(b) if safe else moves + 1 for b in layout.blocks]
    return blocks


def _slots(blocks: Records) -> Records:
    slots = st.records(int(blocks.landside_bays.sum()), st.SLOT)
    slots.block = np.repeat(np.arange(len(blocks)), blocks.landside_bays)
    slots.bay = np.arange(len(slots)) - blocks.first_slot[slots.block] + 1
    return slots


def _set_prices(moves: Records, yard: Yard, blocks: Records, weights: Weights, jobs: int) -> None:
    lead = np.zeros(jobs + 1)  # by job: from its first pick to its second, at the least
    firsts = moves[moves.zone > 0]
    lead[firsts.job] = key_time(yard, firsts, 0.0) + blocks.turn[firsts.block]
    moves.ideal = moves.ready + np.where(moves.zone < 0, lead[moves.job], 0.0)
    by_part = np.array([0, weights.truck_wait, weights.outbound_delay, weights.relay_delay])
    moves.weight = moves.price = by_part[moves.part]
    moves.deadline, moves.deadline_price = moves.due, yard.late_price


def _link(moves: Records, yard: Yard, shift: Shift, past: Past) -> None:
    """Say which move each must follow. Behind one that has happened, it is just ready later."""
    first, last = np.zeros((2, len(shift.jobs) + 1), dtype=np.int32)  # of each job
    last[moves.job[moves.zone <= 0]] = np.flatnonzero(moves.zone <= 0)
    first[:] = last
    first[moves.job[moves.zone > 0]] = np.flatnonzero(moves.zone > 0)
    other_leg = np.where(moves.zone > 0, last[moves.job], first[moves.job])
    other_leg[(moves.zone == 0) | (other_leg == np.arange(len(moves)))] = NONE
    follows = np.where(moves.zone < 0, other_leg, NONE)
    if chained := [(n, job.after) for n, job in enumerate(shift.jobs) if job.after is not None]:
        number_of = {job.id: number for number, job in enumerate(shift.jobs)}
        follows[first[[n for n, _ in chained]]] = last[[number_of[after] for _, after in chained]]

    moves.ready = moves.release = np.maximum(moves.ideal, held_until(shift, past)[moves.job])
    follows[(follows >= yard.open_moves) | moves.done] = NONE
    moves.other_leg = np.where(other_leg < yard.open_moves, other_leg, NONE)
    set_follows(moves, follows)


def held_until(shift: Shift, past: Past) -> st.Floats:
    """For each job, and last for any reshuffle, the earliest that the past lets it begin."""
    held = np.full(len(shift.jobs) + 1, float(past.until_min))
    ended: dict[str | None, float] = {}  # by job
    carried: dict[str | None, float] = {}  # by container
    for move in sorted(past.moves, key=lambda move: move.pick_min):
        ended[move.job] = carried[move.container] = move.drop_min + shift.crane.handle_min
        shape = shift.layout.shape(move.block)
        if shift.has_cover and shape.is_zone(move.to_bay):  # the same crane may fetch it again
            carried[move.container] += shift.crane.clearance_min(shape)
    for number, job in enumerate(shift.jobs if past.moves else ()):
        held[number] = max(held[number], ended.get(job.after or "", 0), carried.get(job.label, 0))
    return held


def set_follows(moves: Records, follows: Any) -> None:
    """Set `follows`, and the columns that are worked out from it."""
    moves.follows = follows
    same_crane = (moves.block[follows] == moves.block) & (moves.side[follows] == moves.side)
    moves.far = (follows != NONE) & (moves.zone >= 0) & ~(same_crane & (moves.block != NONE))
    follower, next_follower = [NONE] * len(moves), [NONE] * len(moves)
    linked = np.flatnonzero(follows != NONE)
    for index, followed in zip(linked.tolist(), follows[linked].tolist(), strict=True):
        next_follower[index], follower[followed] = follower[followed], index
    moves.follower, moves.next_follower = follower, next_follower


def links_of(*predecessors: Any) -> tuple[Ints, Ints]:
    """Both ends of each link, from columns that give each move one to follow, or NONE."""
    earlier = np.concatenate([each[each != NONE] for each in predecessors])
    return earlier, np.concatenate([np.flatnonzero(each != NONE) for each in predecessors])


def _set_cranes(
    blocks: Records, shift: Shift, moves: Records, yard: Yard, past: Past, *, safe: bool
) -> None:
    """When and where each crane starts."""
    layout = shift.layout
    free = np.full((2, len(blocks)), 0.0 if safe else st.ANYWHERE)
    bay = blocks.lane.T.copy()
    turn, last_pick = np.full((2, *free.shape), st.ANYWHERE)
    for move in sorted(past.moves, key=lambda move: move.pick_min):
        side, block = SIDES.index(move.crane), layout.block_index[move.block]
        free[side, block], bay[side, block] = move.drop_min + yard.handle_min, move.to_bay
        last_pick[side, block] = move.pick_min
        for position, minute in ((move.from_bay, move.pick_min), (move.to_bay, move.drop_min)):
            if layout.shape(move.block).is_zone(position):
                turn[1 - side, block] = minute + blocks.turn[block]
    for resume in sorted(past.resumes, key=lambda resume: resume.at_min):
        side, block = SIDES.index(resume.crane), layout.block_index[resume.block]
        if resume.at_min > last_pick[side, block]:
            free[side, block], bay[side, block] = resume.path[-1]
    for outage in _covered_outages(shift, past):
        side, block = SIDES.index(outage.crane), layout.block_index[outage.block]
        if free[side, block] < outage.to_min:  # its stacks are as the twin has left them
            free[side, block], bay[side, block] = outage.to_min, blocks.lane[block, side]
    blocks.land_free, blocks.sea_free = free
    blocks.land_bay, blocks.sea_bay = bay
    blocks.land_turn, blocks.sea_turn = np.maximum(turn, free)
    to_come = moves[yard.free_moves : yard.open_moves]
    blocks.waiting = -np.bincount(to_come.block, to_come.zone, minlength=len(blocks))


def _covered_outages(shift: Shift, past: Past) -> list[Outage]:
    """The cleared ones in which a twin is known to cover, once all that it will do is settled."""
    moves = past.moves if past.settles_cover else ()
    return [
        outage
        for move in moves
        if is_covering(shift.layout.shape(move.block), move)
        for outage in shift.outages_of(move.block, move.crane.other)
        if outage.cleared and outage.from_min <= move.drop_min < outage.to_min
    ]


def _stoppages(shift: Shift, blocks: Records) -> Records:
    """Also tells each block which are its own."""
    index_of = shift.layout.block_index
    rows = [
        (index_of[o.block], o.from_min, o.to_min, SIDES.index(o.crane), NONE, o.cleared)
        for o in shift.outages
    ]
    rows += [
        (index_of[c.block], *c.period, NONE, c.bay or st.WHOLE_BLOCK, False)
        for c in shift.closed
        if c.period
    ]
    stoppages = st.records(len(rows), st.STOPPAGE)
    table = np.array(sorted(rows)).reshape(-1, 6)
    block_of, stoppages.start, stoppages.end, stoppages.side, stoppages.bay = table.T[:5]
    stoppages.is_cleared = table[:, 5]
    blocks.first_stoppage = np.searchsorted(block_of, np.arange(len(blocks)))
    blocks.end_stoppage = np.searchsorted(block_of, np.arange(len(blocks)), side="right")
    return stoppages


def _bays(shift: Shift, moves: Records, blocks: Records, *, safe: bool) -> Records:
    """The room and the closing stock that the moves with given slots leave. Marks, on the moves,
    the seaside bays where the order of work decides whether there is room."""
    layout = shift.layout
    size = len(layout.blocks), layout.most_bays + 2
    bays = _uses(shift, size)
    opening = np.zeros(size, dtype=int)
    for index, block in enumerate(layout.blocks):
        opening[index, 1 : len(shift.inventory[block]) + 1] = shift.inventory[block]

    block_of, to_bay, from_bay = moves.block, moves.to_bay.astype(int), moves.from_bay.astype(int)
    drops, picks = (block_of != NONE) & (moves.zone <= 0), (block_of != NONE) & (moves.zone >= 0)

    def tally(chosen: Any, bay: Any) -> Any:
        counts = np.zeros(size, dtype=int)
        np.add.at(counts, (block_of[chosen], bay[chosen]), 1)
        return counts

    capacity = np.array([[layout.shape(block).bay_capacity] for block in layout.blocks])
    room = np.rint(capacity / bays.share).astype(int) - opening
    arrivals = tally(drops, to_bay)
    if safe:
        bays.stock = opening + arrivals - tally(picks, from_bay)
    else:
        bays.stock = opening + tally(drops & (from_bay == 0), to_bay)
    number = np.arange(size[1])
    is_seaside = (blocks.edge[:, 1:] <= number) & (number < blocks.lane[:, 1:])
    so_far = tally(drops & moves.done, to_bay) - tally(picks & moves.done, from_bay)
    bays.room = room - np.where(is_seaside, so_far, arrivals)
    if safe and not layout.has_stacks:
        tight = is_seaside & (arrivals > room)
        fills, empties = drops & tight[block_of, to_bay], picks & tight[block_of, from_bay]
        moves.sea_change = fills.astype(np.int8) - empties
    return bays


def _uses(shift: Shift, size: tuple[int, int]) -> Records:
    """Bays with their `share`, `takes` and `group`."""
    layout, bits_of = shift.layout, cache(class_bits)
    share, takes, group = np.ones(size), np.zeros(size, dtype=int), np.full(size, NONE)
    for index, block in enumerate(layout.blocks):
        shape = layout.shape(block)
        first_bay: dict[object, int] = {}
        for number in range(1, (shape.bays if layout.bay_rules else shape.landside_bays) + 1):
            use = layout.use(block, number)
            share[index, number] = 1 / use.per_place
            if number <= shape.landside_bays and not shift.is_closed(block, number):
                takes[index, number] = bits_of(use)
                group[index, number] = first_bay.setdefault(use, number)
    bays = st.records(size, st.BAY)
    bays.share, bays.takes, bays.group = share, takes, group
    return bays
