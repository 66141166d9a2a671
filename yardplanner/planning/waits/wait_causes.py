"""What can keep one move from starting, and when. `explain` puts it into words."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import NamedTuple

from yardplanner.model.cover import cover_at, is_covering, standing_at
from yardplanner.model.plan import Move, Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Shift
from yardplanner.model.yard import Slot


class Cause(StrEnum):
    AFTER = "job before it"
    HANDOVER = "handover"
    BAY_FULL = "bay full"
    BAY_CLOSED = "bay closed"
    BAY_EMPTY = "bay empty"
    ZONE_FULL = "zone full"
    DIGGING = "digging"
    BUSY = "crane busy"
    OUTAGE = "outage"
    BEFORE_OUTAGE = "coming outage"
    CLEARING = "other crane not yet cleared"
    TRAVEL = "crane travel"
    ZONE_TAKEN = "other crane in zone"
    REPLAN = "replan"
    CHOICE = "left for later"


class Claim(NamedTuple):
    """From one minute to another, this cause would have kept the pick from starting."""

    cause: Cause
    from_min: float
    to_min: float
    job: str | None = None
    minute: float = math.nan  # of the outage, the closure or the replan
    reshuffled: str | None = None  # the container, where a reshuffle is in the way and no job


class Obstacles:
    """Those in the way of a move that was ready for its crane at minute `since`."""

    def __init__(self, shift: Shift, plan: Plan, move: Move, since: float) -> None:
        self.shift, self.plan, self.move, self.since = shift, plan, move, since
        self.job = shift.job_by_id[move.job or ""]
        self.times, self.shape = shift.crane, shift.layout.shape(move.block)
        self.is_safe = plan.rules is Rules.SAFE
        self.clearance = self.times.clearance_min(self.shape) if self.is_safe else 0.0
        own = plan.moves_by_crane[move.block, move.crane]
        self.earlier = own[: bisect_left(own, move.pick_min, key=lambda other: other.pick_min)]
        self.opposite = plan.moves_by_crane.get((move.block, move.crane.other), [])

    def claims(self) -> Iterator[Claim]:
        """The firmest first: while a bay is full, it is no matter that the crane is busy."""
        move = self.move
        if move.pick_min <= self.since:
            return
        yield from self._precedence()
        yield from self._closures()
        if not self.shift.layout.has_stacks:
            yield from self._bays()
        yield from self._zone_full()
        for other in self._meanwhile():
            yield self._other_work(other, other.pick_min, self._end(other))
        outages = self.shift.outages_of(move.block, move.crane)
        for outage in outages:
            yield Claim(Cause.OUTAGE, outage.from_min, outage.to_min, minute=outage.to_min)
        yield from self._twin_in_the_way()
        for other in self._meanwhile():
            yield self._other_work(other, *self._approach(other))
        yield Claim(Cause.TRAVEL, *self._approach(move))
        for outage in (outage for outage in outages if outage.from_min < move.pick_min):
            too_late = outage.from_min - self._time_to_stand_still()
            sets_off, arrives = self._approach(move._replace(pick_min=outage.from_min))
            since = min(sets_off, too_late) if arrives > too_late else too_late
            yield Claim(Cause.BEFORE_OUTAGE, since, outage.from_min, minute=outage.from_min)
        yield from self._zone_taken()
        for minute in self.plan.replanned_at:
            if minute <= move.pick_min:
                yield Claim(Cause.REPLAN, -math.inf, minute, minute=minute)
        for other in self._meanwhile():
            yield self._other_work(other, -math.inf, other.pick_min)._replace(cause=Cause.CHOICE)
        yield Claim(Cause.CHOICE, -math.inf, math.inf)

    def _other_work(self, other: Move, from_min: float, to_min: float) -> Claim:
        if other.job is not None:
            return Claim(Cause.BUSY, from_min, to_min, other.job)
        cause = Cause.DIGGING if self.plan.job_served.get(other) == self.job.id else Cause.BUSY
        return Claim(cause, from_min, to_min, reshuffled=other.container)

    def _end(self, move: Move) -> float:
        return self.times.end_min(move.drop_min)

    def _uses_zone(self, move: Move) -> bool:
        return self.shape.is_zone(move.from_bay) or self.shape.is_zone(move.to_bay)

    def _turn(self, move: Move) -> float:
        """When a move to or from the zone starts its work there."""
        return move.pick_min if self.shape.is_zone(move.from_bay) else move.drop_min

    def _meanwhile(self) -> list[Move]:
        """What the crane does while this move waits."""
        return self.earlier[bisect_left(self.earlier, self.since, key=self._end) :]

    def _precedence(self) -> Iterator[Claim]:
        job, moves_by_job = self.job, self.plan.moves_by_job
        if self.move != moves_by_job[job.id][0]:
            yield Claim(Cause.HANDOVER, self.since, self.since + self.clearance)
            return
        own = self.plan.moves_by_container.get(job.label, [])
        earlier = [other.job for other in own if other.job and other.pick_min < self.move.pick_min]
        for after in filter(None, [job.after, *earlier[-1:]]):
            yield Claim(Cause.AFTER, -math.inf, self._end(moves_by_job[after][-1]), after)

    def _twin_in_the_way(self) -> Iterator[Claim]:
        move, shape = self.move, self.shape
        cover = cover_at(self.shift, move.block, move.crane, move.pick_min)
        if cover and is_covering(shape, move):
            drive = self.times.travel_min(shape.transfer_point, shape.lane(move.crane.other))
            there = (
                cover.from_min + drive + self.times.travel_min(shape.transfer_point, move.from_bay)
            )
            yield Claim(Cause.CLEARING, -math.inf, there, minute=cover.from_min)

    def _closures(self) -> Iterator[Claim]:
        move = self.move
        if move.is_from_truck or move.to_stack:
            carry = move.drop_min - move.pick_min
            for since, until in self.shift.closed_periods(move.block, round(move.to_bay)):
                yield Claim(Cause.BAY_CLOSED, since - carry, until - carry, minute=until)

    def _bays(self) -> Iterator[Claim]:
        move, layout = self.move, self.shift.layout
        for bay, sign in ((move.from_bay, 1), (move.to_bay, -1)):
            if not self.shape.is_storage(bay) or (sign < 0 and not self.is_safe):
                continue
            slot = Slot(move.block, round(bay))
            stock = self.shift.opening_stock(slot)
            changes = (
                (other.pick_min, sign if other.to_bay == bay else -sign, other.job)
                for other in self.earlier
                if bay in (other.from_bay, other.to_bay)
            )
            if sign > 0:
                yield from _while_none(Cause.BAY_EMPTY, stock, changes)
            else:
                yield from _while_none(Cause.BAY_FULL, layout.capacity(*slot) - stock, changes)

    def _zone_full(self) -> Iterator[Claim]:
        move = self.move
        if not self.shape.is_zone(move.to_bay) or not self.is_safe:
            return
        both = [*self.plan.moves_by_crane[move.block, move.crane], *self.opposite]
        left_over = sum(self.shift.job_by_id[other.job].in_zone for other in both if other.job)
        carry = move.drop_min - move.pick_min
        changes = sorted(
            (self._turn(other) - carry, 1 if self.shape.is_zone(other.from_bay) else -1, other.job)
            for other in both
            if self._uses_zone(other) and self._turn(other) < move.drop_min
        )
        room = self.shift.layout.zone_room(move.block) - left_over
        yield from _while_none(Cause.ZONE_FULL, room, changes)

    def _zone_taken(self) -> Iterator[Claim]:
        move = self.move
        if not self._uses_zone(move):
            return
        lead, apart = self._turn(move) - move.pick_min, self.times.handle_min + self.clearance
        first = bisect_left(self.opposite, self.since - apart, key=self._end)
        for other in self.opposite[first:]:
            if other.pick_min - lead - apart > move.pick_min:
                break
            if self._uses_zone(other):
                clash = self._turn(other) - lead
                yield Claim(Cause.ZONE_TAKEN, clash - apart, clash + apart, other.job)

    def _approach(self, move: Move) -> tuple[float, float]:
        """When the crane would travel to a move, if it set off as soon as it could."""
        before = bisect_left(self.earlier, move.pick_min, key=lambda other: other.pick_min)
        free, bay = 0.0, float(self.shape.lane(move.crane))
        if before:
            free, bay = self._end(self.earlier[before - 1]), self.earlier[before - 1].to_bay
        elif not self.is_safe:
            free, bay = -math.inf, move.from_bay
        began = self.earlier[before - 1].pick_min if before else -math.inf
        start = free
        for resume in sorted(self.plan.resumes, key=lambda resume: resume.at_min):
            is_this_crane = (resume.block, resume.crane) == (move.block, move.crane)
            if is_this_crane and began < resume.at_min <= move.pick_min:
                start, (free, bay) = resume.at_min, resume.path[-1]  # it may leave the zone first
        for outage in self.shift.outages_of(move.block, move.crane):
            if free < outage.to_min and outage.from_min < move.pick_min:
                start = free = outage.to_min
                bay = standing_at(self.shape, outage, bay)
        return start, free + self.times.travel_min(bay, move.from_bay)

    def _time_to_stand_still(self) -> float:
        move = self.move
        edge = self.shape.zone_edge(move.crane)
        is_off_side = self.shape.is_off_side(move.crane, move.to_bay)
        step_back = self.times.travel_min(move.to_bay, edge) if is_off_side else 0.0
        return self._end(move) - move.pick_min + step_back


def _while_none(
    cause: Cause, count: int, changes: Iterable[tuple[float, int, str | None]]
) -> Iterator[Claim]:
    """The stretches in which a count is down to nothing, each with the job that ends it."""
    since = -math.inf
    for minute, change, job in changes:
        if count <= 0 < count + change:
            yield Claim(cause, since, minute, job)
        elif count + change <= 0 < count:
            since = minute
        count += change
