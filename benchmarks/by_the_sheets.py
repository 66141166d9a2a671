"""A day worked by the printed orders and their rules alone, with no plan and no engine.

A crane learns of a truck only when that is in its lane. The day's own times and stacks stand for
what people see around them.
"""

import heapq
import math
from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from benchmarks.printed_orders import Number, Order, PrintedOrders
from yardplanner.model.checker import check, checked
from yardplanner.model.containers import Stack
from yardplanner.model.cover import cover_at, covers, is_covering, standing_at
from yardplanner.model.geometry import Side
from yardplanner.model.objective import Figures, Weights
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import TRUCK_KINDS, Shift
from yardplanner.model.stacks.refusals import closure_refusal
from yardplanner.model.yard import Slot

LOOK_MIN = 0.1  # how often an idle crane looks at the orders that it has skipped
ROUNDING_MIN = 1 / 60  # of a printed time


class Worked(NamedTuple):
    day: Shift  # without the pins of containers that went to spare places
    moves: tuple[Move, ...]
    to_spares: int  # containers whose stack was not ready, or that were in the way
    calls: int  # orders that found no spare place when they needed one
    left: list[str]  # jobs that were never done

    def checked_plan(self, weights: Weights) -> Plan:
        plan = Plan(self.moves, Rules.SAFE, weights, Figures())
        return checked(self.day, replace(plan, figures=check(self.day, plan).figures or Figures()))


def work_by_the_sheets(printed: PrintedOrders, day: Shift) -> Worked:
    return _Yard(printed, day).work()


@dataclass
class _Crane:
    block: str
    side: Side
    bay: float
    dropped_at: float
    now: float = 0.0
    to_do: list[Number] = field(default_factory=list)
    trucks: list[tuple[float, Number]] = field(default_factory=list)  # by their arrival


class _Yard:
    def __init__(self, printed: PrintedOrders, day: Shift) -> None:
        self.day, self.layout, self.times, self.spare = day, day.layout, day.crane, printed.spare
        self.orders = {order.number: order for order in printed.orders}
        self.cranes = {
            (block, side): _Crane(block, side, *[self.layout.shape(block).lane(side)] * 2)
            for block in self.layout.blocks
            for side in Side
        }
        self.of_container: dict[str, list[Number]] = defaultdict(list)
        for order in sorted(printed.orders, key=lambda order: order.minute):
            self.cranes[order.number[:2]].to_do.append(order.number)
            if order.covers:  # the other crane is out of service until what is left is its own
                self.cranes[order.number.block, order.number.crane.other].to_do.append(order.number)
            self.of_container[order.container].append(order.number)
        self._work_the_gate(printed)
        self.stacks = defaultdict(
            list, {s: [c.label for c in its] for s, its in day.stacks.items()}
        )
        self.stack_of = {container.label: container.stack for container in day.containers}
        self.ticked: dict[Number, float] = {}
        self.ended: dict[str, float] = {}
        self.written: dict[str, Stack] = {}  # on the lists of spare places
        self.in_zone: dict[str, list[Move]] = defaultdict(list)  # the moves to and from it
        self.moves: list[Move] = []
        self.diverted: list[str | None] = []
        self.calls: set[Number] = set()

    def _work_the_gate(self, printed: PrintedOrders) -> None:
        rows = {row["job"]: row for row in printed.gate}
        is_open = not self.layout.has_stacks
        open_rows = [row for row in printed.gate if is_open and row["slot"] == "open"]
        for row in open_rows:  # until it is handed out, it is no truck's
            self.orders[_number(row)] = replace(self.orders[_number(row)], job="")
        trucks = (job for job in self.day.jobs if job.kind in TRUCK_KINDS)
        for job in sorted(trucks, key=lambda job: job.called_min):
            row = own = rows[job.id]
            if is_open and own["slot"] == "open":
                kind = own["length_ft"], own["type"]
                row = next(row for row in open_rows if (row["length_ft"], row["type"]) == kind)
                open_rows.remove(row)
            number = _number(row)
            self.orders[number] = replace(self.orders[number], job=job.id)
            covering = (cover.crane for cover in covers(self.day, number.block))
            for side in {Side.LANDSIDE, *covering}:
                self.cranes[number.block, side].trucks.append((job.called_min, number))

    def work(self) -> Worked:
        day = self.day
        periods = (closure.period for closure in day.closed if closure.to_min is not None)
        last_min = max(
            *(order.minute for order in self.orders.values()),
            *(job.called_min for job in day.jobs),
            *(outage.to_min for outage in day.outages),
            *(period[1] for period in periods if period),
            1.0,
        )
        waking = [(0.0, key) for key in self.cranes]
        while waking and waking[0][0] < last_min + 1:
            crane, made = self.cranes[heapq.heappop(waking)[1]], len(self.moves)
            self._take_a_turn(crane)
            last_min = max(last_min, crane.now) if len(self.moves) > made else last_min
            if crane.to_do or crane.trucks:
                heapq.heappush(waking, (crane.now, (crane.block, crane.side)))
        jobs = (
            replace(job, bay=None, to_bay=None, to_row=None) if job.id in self.diverted else job
            for job in day.jobs
        )
        left = [job.id for job in day.jobs if job.id not in self.ended]
        day = replace(day, jobs=tuple(jobs))
        return Worked(day, tuple(self.moves), len(self.diverted), len(self.calls), left)

    def _take_a_turn(self, crane: _Crane) -> None:
        shape = self.layout.shape(crane.block)
        for outage in self.day.outages_of(crane.block, crane.side):
            if outage.from_min <= crane.now < outage.to_min:
                crane.bay = standing_at(shape, outage, crane.dropped_at)
                driven = outage.from_min + self.times.travel_min(crane.dropped_at, crane.bay)
                crane.now = max(outage.to_min, driven)
                return
        crane.to_do = [number for number in crane.to_do if number not in self.ticked]
        crane.trucks = [truck for truck in crane.trucks if truck[1] not in self.ticked]
        wake_min, heading = math.inf, crane.bay
        for arrived_min, number in crane.trucks:
            if arrived_min > crane.now:
                wake_min = arrived_min
                break
            if self._hurry(crane, self.orders[number]):
                return
        for order in map(self.orders.__getitem__, crane.to_do):
            source = order.from_bay if order.from_bay is not None else self._bay_of(order, crane)
            set_off_min = order.minute - self.times.travel_min(crane.bay, source)
            if set_off_min > crane.now + ROUNDING_MIN:
                wake_min, heading = min(wake_min, set_off_min), source
                break
            if self._are_ticked(order.follows, crane) and self._begin(crane, order, order.minute):
                return
            wake_min = min(wake_min, crane.now + LOOK_MIN)
        if crane.trucks and crane.trucks[0][0] <= crane.now:
            wake_min = min(wake_min, crane.now + LOOK_MIN)
        self._idle(crane, heading, wake_min)

    def _idle(self, crane: _Crane, heading: float, until_min: float) -> None:
        """It drives toward its next order meanwhile, but stays on its own side."""
        shape, outages = (
            self.layout.shape(crane.block),
            self.day.outages_of(crane.block, crane.side),
        )
        until_min = min([until_min, *(o.from_min for o in outages if o.from_min > crane.now)])
        if shape.is_off_side(crane.side, heading):
            heading = shape.zone_edge(crane.side)
        rolling_min = self.times.rolling_min(crane.bay, heading)
        share = min(1.0, (until_min - crane.now) / rolling_min) if rolling_min else 1.0
        crane.bay, crane.now = crane.bay + share * (heading - crane.bay), until_min

    def _bay_of(self, order: Order, crane: _Crane) -> float:
        stack = self.stack_of.get(order.container)
        return stack.bay if stack and stack.block == crane.block else crane.bay

    def _are_ticked(self, numbers: tuple[Number, ...], crane: _Crane) -> bool:
        return all(self.ticked.get(number, math.inf) <= crane.now for number in numbers)

    def _hurry(self, crane: _Crane, order: Order) -> bool:
        """Begin an order whatever its time, or else one of the crane's own that it follows."""
        if self._are_ticked(order.follows, crane):
            return self._begin(crane, order)
        lists = order.number[:2], (crane.block, crane.side)
        own = (n for n in order.follows if n[:2] in lists and n not in self.ticked)
        return any(self._hurry(crane, self.orders[number]) for number in own)

    def _begin(self, crane: _Crane, order: Order, not_before_min: float = 0.0) -> bool:
        """Make an order's move, or one that digs for it. False if neither can be made now."""
        if order.kind != "reshuffle":
            job = self.day.job_by_id.get(order.job)
            due_min = max(crane.now, not_before_min) + ROUNDING_MIN
            if job is None or job.called_min > (crane.now if job.kind in TRUCK_KINDS else due_min):
                return False
            if job.after and self.ended.get(job.after, math.inf) > crane.now:
                return False
            not_before_min = max(not_before_min, job.called_min)
        if order.from_bay is None:
            stack = self._found(order)
            if (top := self.stacks[stack][-1]) != order.container:
                its = self.orders[next(n for n in self.of_container[top] if n not in self.ticked)]
                if its.kind == "reshuffle":
                    return self._begin(crane, its)
                return self._to_a_spare(crane, its, stack.bay, 0.0, is_set_aside=True)
        if order.to_bay is not None and self._are_ticked(order.after, crane):
            move = self._timed(crane, order, order.to_bay, order.to_stack, not_before_min)
            if not self._is_closed(move):
                return self._make(crane, order, move)
        if not self.layout.has_stacks:
            return False
        near = order.to_bay or self.layout.shape(crane.block).zone_edge(crane.side)
        return self._to_a_spare(crane, order, near, not_before_min)

    def _found(self, order: Order) -> Stack:
        """It must be in the stack that the order names, or on the spare place that was written."""
        stack, notation = self.stack_of[order.container], self.layout.notation
        names = (notation.in_block(stack, tier + 1) for tier in range(self.layout.most_tiers))
        assert self.written.get(order.container) == stack or order.source in names, order
        return stack

    def _is_closed(self, move: Move) -> bool:
        is_judged = move.to_stack or move.is_from_truck
        slot = Slot(move.block, round(move.to_bay))
        return bool(is_judged and closure_refusal(self.day, slot, move.drop_min))

    def _to_a_spare(
        self, crane: _Crane, order: Order, near: float, minute: float, *, is_set_aside: bool = False
    ) -> bool:
        side, taken = self.layout.shape(crane.block).side_of(near), set(self.written.values())
        ready = (one for one in self.spare[crane.block, side] if self._are_ticked(one.after, crane))
        places = (one.stack for one in ready if one.is_for(order))
        if (stack := next((stack for stack in places if stack not in taken), None)) is None:
            self.calls.add(order.number)
            return False
        move = self._timed(crane, order, stack.bay, stack, minute)
        move = move._replace(job=None) if is_set_aside else move
        if not self._make(crane, None if is_set_aside else order, move):
            return False
        self.written[order.container] = stack
        self.diverted.append(move.job)
        for number in (n for n in self.of_container[order.container] if n not in self.ticked):
            if self.orders[number].kind != "reshuffle":
                break
            self.ticked[number] = crane.now
        return True

    def _timed(
        self, crane: _Crane, order: Order, to_bay: float, to: Stack | None, not_before_min: float
    ) -> Move:
        times, shape = self.times, self.layout.shape(crane.block)
        source = self.stack_of[order.container] if order.from_bay is None else None
        from_bay = source.bay if source else order.from_bay or 0
        pick_min = max(not_before_min, crane.now + times.travel_min(crane.bay, from_bay))
        carry_min = times.handle_min + times.travel_min(from_bay, to_bay)
        if shape.transfer_point in (from_bay, to_bay) and shape.cranes == 2:
            lag = carry_min * (to_bay == shape.transfer_point)
            turn_min = times.handle_min + times.clearance_min(shape)
            for other in self.in_zone[crane.block]:
                there = other.drop_min if other.to_bay == shape.transfer_point else other.pick_min
                if other.crane is not crane.side and abs(pick_min + lag - there) < turn_min:
                    pick_min = there + turn_min - lag
        return Move(
            *(order.job or None, crane.block, crane.side, from_bay, to_bay),
            *(pick_min, pick_min + carry_min),
            order.container if self.layout.has_stacks else None,
            *((source.row, len(self.stacks[source]), source.half) if source else (None,) * 3),
            *((to.row, len(self.stacks[to]) + 1, to.half) if to else (None,) * 3),
        )

    def _make(self, crane: _Crane, order: Order | None, move: Move) -> bool:
        shape, end_min = self.layout.shape(move.block), self.times.end_min(move.drop_min)
        if not self._is_in_service(crane, move) or self._is_zone_full(crane, move):
            return False
        if move.from_stack:
            self.written.pop(self.stacks[move.from_stack].pop(), None)
        if move.to_stack and move.container:
            self.stacks[move.to_stack].append(move.container)
            self.stack_of[move.container] = move.to_stack
        if shape.is_zone(move.from_bay) or shape.is_zone(move.to_bay):
            self.in_zone[move.block].append(move)
        if move.job and not shape.is_zone(move.to_bay):
            self.ended[move.job] = end_min
        if order:
            self.ticked[order.number] = end_min
        self.moves.append(move)
        crane.now, crane.bay, crane.dropped_at = end_min, move.to_bay, move.to_bay
        return True

    def _is_in_service(self, crane: _Crane, move: Move) -> bool:
        """Whether it ends before the crane's next outage, and if it covers, while it may."""
        shape, back_min = self.layout.shape(move.block), self.times.end_min(move.drop_min)
        if shape.is_off_side(crane.side, move.to_bay):
            back_min += self.times.travel_min(move.to_bay, shape.zone_edge(crane.side))
        if is_covering(shape, move):
            cover = cover_at(self.day, move.block, crane.side, crane.now)
            parking_min = self.times.travel_min(0, shape.bays)
            if not cover or crane.now < cover.from_min + parking_min or back_min > cover.to_min:
                return False
        outages = self.day.outages_of(move.block, crane.side)
        return not any(crane.now < o.to_min and o.from_min < back_min for o in outages)

    def _is_zone_full(self, crane: _Crane, move: Move) -> bool:
        shape = self.layout.shape(move.block)
        if not shape.is_zone(move.to_bay):
            return False
        waiting = sum(job.in_zone and job.block == move.block for job in self.day.jobs)
        for other in self.in_zone[move.block]:
            waiting += 1 if shape.is_zone(other.to_bay) else -(other.pick_min <= crane.now)
        return waiting >= self.layout.zone_room(move.block)


def _number(row: dict[str, str]) -> Number:
    return Number(row["block"], Side(row["crane"]), int(row["order"]))
