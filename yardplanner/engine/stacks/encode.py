"""From a shift of containers in stacks, and what has happened in it, to arrays."""

from functools import cache, partial
from typing import NamedTuple

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import LANDSIDE, SIDES, block_of, crane_of
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.legs import CLASS_BITS, LEG, class_bits, set_times
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, Records
from yardplanner.engine.stacks.hazards import encode_hazards
from yardplanner.engine.stacks.state import (
    CONTAINER,
    EMPTY,
    HALF_FT,
    STACK,
    STACK_LEG,
    Stacks,
    job_key,
    push,
)
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import ACROSS, Container, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.past import Past
from yardplanner.model.shift import AGV_KINDS, Job, Kind, Shift
from yardplanner.model.stacks.itinerary import JobRoute, job_routes

_IN_SECOND_HALF = (2, ACROSS)


class Numbering(NamedTuple):
    """How the stacks of a yard are numbered: by block, bay, row and half."""

    block_index: dict[str, int]
    first_of_bay: Ints
    halves: int

    def of(self, stack: Stack) -> int:
        first = int(self.first_of_bay[self.block_index[stack.block], stack.bay])
        return first + (stack.row - 1) * self.halves + (stack.half in _IN_SECOND_HALF)


class Encoded(NamedTuple):
    opening: Stacks  # after the moves that have happened
    numbering: Numbering
    names: list[str]  # of the containers
    cargo: list[Container | Job]
    # A row for each leg still to come, and then for each move that has happened. An open end at
    # a stack stands at the bay nearest to its other end, and an open block at the first block.
    legs: Records
    stack_legs: Records  # for the legs still to come, whose links are to rows of `legs`


def encode_stacks(shift: Shift, past: Past) -> Encoded:
    bringers = sorted((job for job in shift.jobs if job.brings_container), key=lambda job: job.id)
    cargo: list[Container | Job] = [*shift.containers, *bringers]
    names = [c.container for c in shift.containers] + [job.label for job in bringers]
    containers = _containers(shift, cargo)
    has_halves = bool((containers.length_ft == HALF_FT).any() or shift.covered_rows)
    stacks, first_stack, numbering = _stacks(shift, has_halves)
    _close_covered_rows(shift, stacks, numbering)

    # A container's stay is known by its name in the opening stock, or by the job that brings it.
    in_stock = dict(zip(names, range(len(shift.containers)), strict=False))
    brought = {job.id: number for number, job in enumerate(bringers, len(shift.containers))}
    place = np.full((len(cargo), 2), NONE, dtype=np.int32)  # stack and tier
    if shift.containers:
        index_of = shift.layout.block_index
        rows = (
            (index_of[c.block], c.bay, c.row, c.half in _IN_SECOND_HALF, c.tier)
            for c in shift.containers
        )
        block, bay, row, second, tier = np.fromiter(rows, (np.int64, 5)).T
        place[: len(tier), 0] = (
            numbering.first_of_bay[block, bay] + (row - 1) * numbering.halves + second
        )
        place[: len(tier), 1] = tier
    stay = dict(in_stock)
    blocks: dict[int, str] = {}  # of the stays whose block the past has settled
    for move in sorted(past.moves, key=lambda move: move.pick_min):
        name = move.container or ""
        stay[name] = index = brought.get(move.job or "", stay.get(name, NONE))
        place[index] = (numbering.of(move.to_stack), move.to_tier or 0) if move.to_stack else NONE
        blocks[index] = move.block

    table = _LegTable(shift, past)
    for its_route in job_routes(shift):
        its = its_route.cargo
        index = brought[its.id] if isinstance(its, Job) else in_stock[its.container]
        table.add(its_route, index, blocks.get(index, its_route.block))
    legs, stack_legs = table.finished()

    containers.hazard, segregation = encode_hazards(shift, cargo, past)
    rules = numbering.halves, shift.layout.step_tiers, segregation
    opening = Stacks(stacks, containers, first_stack, float(shift.horizon_min), *rules)
    needed = np.full(len(cargo), NEVER)
    picking = np.flatnonzero(stack_legs.picks)
    np.minimum.at(needed, stack_legs.container[picking], legs.ready[picking])
    standing = np.flatnonzero(place[:, 0] != NONE)
    standing = standing[np.argsort(place[standing, 1], kind="stable")]
    _stack_up(opening, needed, standing.astype(np.int32), place[standing, 0].copy())
    return Encoded(opening, numbering, names, cargo, legs, stack_legs)


@kernel
def _stack_up(stacks: Stacks, needed: Floats, containers: Ints, targets: Ints) -> None:
    for index, container in enumerate(stacks.containers):
        container.key = job_key(stacks, needed[index]) if needed[index] < NEVER else container.order
    for place in range(len(containers)):
        push(stacks, targets[place], containers[place])


def _containers(shift: Shift, cargo: list[Container | Job]) -> Records:
    containers = st.records(len(cargo), CONTAINER)
    containers.stack = containers.below = NONE
    containers.length_ft = [each.length_ft for each in cargo]
    bits_of = cache(partial(_class_bits_of, laden_on_empty=shift.layout.laden_on_empty))
    bits = (bits_of(each.length_ft, each.type, each.needs_power, each.top_only) for each in cargo)
    containers.class_bit, containers.needs, containers.carries = np.fromiter(bits, (np.int16, 3)).T
    containers.is_undated = [each.leaves_min is None for each in cargo]
    if cargo:
        leaves, weight = np.fromiter(map(shift.leaving_order, cargo), (np.float64, 2)).T
        by_turn = np.lexsort((weight, leaves))
        is_last_of_equals = np.append(
            (np.diff(leaves[by_turn]) != 0) | (np.diff(weight[by_turn]) != 0), True
        )
        lasts = np.flatnonzero(is_last_of_equals)
        containers.order[by_turn] = (
            lasts[np.searchsorted(lasts, np.arange(len(cargo)))] + 1
        ) / len(cargo)
    return containers


def _class_bits_of(
    length_ft: int, kind: ContainerType, needs_power: bool, top_only: bool, *, laden_on_empty: bool
) -> tuple[int, int, int]:
    """A container's own class, those that its bay must take, and those that it carries."""
    own = CLASS_BITS[length_ft, kind]
    needs = own | needs_power * CLASS_BITS[length_ft, ContainerType.REEFER]
    if top_only:
        return own, needs, 0
    if kind is ContainerType.EMPTY and not laden_on_empty:
        return own, needs, own
    return own, needs, sum(CLASS_BITS[length_ft, other] for other in ContainerType)


def _stacks(shift: Shift, has_halves: bool) -> tuple[Records, Ints, Numbering]:
    layout, halves = shift.layout, 1 + has_halves
    bits = {}
    bays = []
    for index, block in enumerate(layout.blocks):
        shape = layout.shape(block)
        for crane, side in enumerate(SIDES, crane_of(index, LANDSIDE)):
            for bay in shape.bays_of(side):
                if (use := layout.use(block, bay)) not in bits:
                    bits[use] = class_bits(use)
                takes = 0 if shift.is_closed(block, bay) else bits[use]
                bays.append((crane, bay, takes, layout.max_tier(block, bay), shape.rows))
    cranes, numbers, taken, limits, rows = np.array(bays).T
    firsts = np.cumsum(rows * halves) - rows * halves
    bay_of = np.repeat(np.arange(len(bays)), rows * halves)
    stacks = st.records(len(bay_of), STACK)
    stacks.crane, stacks.bay = cranes[bay_of], numbers[bay_of]
    stacks.takes, stacks.limit = taken[bay_of], limits[bay_of]
    row, half = np.divmod(np.arange(len(bay_of)) - firsts[bay_of], halves)
    stacks.row, stacks.half = row + 1, half + 1
    stacks.is_last_row = stacks.row == rows[bay_of]
    stacks.mate = np.arange(len(bay_of)) + has_halves * (1 - 2 * half)
    stacks.soonest, stacks.top = EMPTY, NONE

    first_of_bay = np.zeros((len(layout.blocks), layout.most_bays + 1), dtype=np.int32)
    first_of_bay[block_of(cranes), numbers] = firsts
    first_stack = np.searchsorted(stacks.crane, np.arange(2 * len(layout.blocks) + 1))
    return stacks, first_stack.astype(np.int32), Numbering(layout.block_index, first_of_bay, halves)


def _close_covered_rows(shift: Shift, stacks: Records, numbering: Numbering) -> None:
    """A stack across two bays is the second of its row, which takes no drop in either bay."""
    for row, across in shift.covered_rows.items():
        stacks.half[numbering.of(across.stack)] = ACROSS
        if shift.layout.shape(row.block).is_storage(row.bay):
            first = numbering.of(row)
            stacks.takes[first : first + numbering.halves] = 0


class _LegTable:
    """Takes routes container by container, each one's in order."""

    _COLUMNS = ("job", "side", "zone", "from_bay", "to_bay", "block", "pick")

    def __init__(self, shift: Shift, past: Past) -> None:
        self.shift, self.past = shift, past
        self.number_of: dict[str | None, int] = {j.id: n for n, j in enumerate(shift.jobs)}
        # The legs that have happened, by job and by whether they pick from a stack.
        self.made = {(move.job, True) for move in past.moves if move.from_stack}
        self.made |= {(move.job, False) for move in past.moves if move.to_stack}
        self.legs: list[tuple[float, ...]] = []
        self.stack_legs: list[list[int]] = []
        self._previous = self._last_drop = NONE

    def add(self, its_route: JobRoute, container: int, block: str | None) -> None:
        job, layout = its_route.job, self.shift.layout
        if its_route.before is None:
            self._previous = NONE
        if its_route.before is None or job.brings_container:
            self._last_drop = NONE
        shape = layout.shape(block or layout.blocks[0])
        index = NONE if block is None else layout.block_index[block]
        ends: list[tuple[Side | None, bool]] = [(its_route.to_side, False)]
        if not job.brings_container:
            ends.insert(0, (its_route.from_side, True))
        for side, picks in ends:
            if side is None or (job.id, picks) in self.made:
                continue
            is_relay = job.kind is Kind.RELAY
            side = Side.SEASIDE if job.kind in AGV_KINDS else side  # its lane's, with one crane too
            lane, edge = shape.lane(side), shape.zone_edge(side)
            at_stack = edge if is_relay else min(max(lane, 1), shape.bays)
            other_end = shape.transfer_point if is_relay else lane
            route = (at_stack, other_end) if picks else (other_end, at_stack)
            zone = is_relay * (1 if picks else -1)
            row = len(self.legs)
            self.legs.append(
                (self.number_of[job.id], SIDES.index(side), zone, *route, max(0, index), NEVER)
            )
            pins = (0, 0) if picks else (job.target_bay or 0, job.to_row or 0)
            self.stack_legs.append(
                [container, self._previous, NONE, index, *pins, picks, not picks]
            )
            if picks and self._last_drop != NONE:
                self.stack_legs[self._last_drop][2] = row
            self._previous, self._last_drop = row, NONE if picks else row

    def finished(self) -> tuple[Records, Records]:
        layout, rows = self.shift.layout, list(self.legs)
        for move in self.past.moves:
            shape = layout.shape(move.block)
            zone = shape.is_zone(move.to_bay) - shape.is_zone(move.from_bay)
            job, block = self.number_of.get(move.job, NONE), layout.block_index[move.block]
            side = SIDES.index(move.crane)
            rows.append((job, side, zone, move.from_bay, move.to_bay, block, move.pick_min))
        legs = st.records(len(rows), LEG)
        for name, column in zip(self._COLUMNS, np.array(rows).reshape(-1, 7).T, strict=True):
            legs[name] = column
        set_times(legs, self.shift)
        stack_legs = np.array([tuple(row) for row in self.stack_legs], STACK_LEG).view(np.recarray)
        legs.minds_closures[: len(stack_legs)] = stack_legs.drops
        return legs, stack_legs
