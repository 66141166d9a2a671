"""Where each crane is at any minute, as a pure function of the plan.

An empty crane waits where it stands and sets off just in time. The exception is the transfer
zone, which it leaves at once: to its next pick, else to its lane. Where the next pick is in the
zone too, it stays, unless the other crane has a turn between; then, and before an outage, it
steps back to its own nearest bay.

Under `safe` rules the cranes so stay at least (W+1)/2 bays apart, which is the way from T to
either crane's own nearest bay. The letters and rules are those of docs/model.md.

1. Neither crane passes T. So while one is in its own bays or its lane, the distance holds.
2. A crane is in the zone only at T, or on its way to or from an operation there. It travels at
   full speed, arrives as the operation starts, and leaves s after it ends.
3. Let one crane's operation start at t, and the other's be the next. By rules 4 and 5, that starts
   at t + h + s + c*W or later. When the first crane leaves, at t + h + s, the second is therefore
   still in its own bays or at least W bays from T.
4. From then on the first moves away as fast as the second comes near, until it is in its own bays.
   So they keep W bays, and W >= (W+1)/2.
5. Between two of its own operations with the other's between them, a crane has h + 2g to step
   back and return, which takes at most 2g.

The checker therefore need not follow the cranes. It measures their distance only where a replanned
plan states a path that touches the zone, and in a block where one crane may cover.

A crane that is cleared away drives to its lane, and on past it by as much as the cranes must keep
apart. One that covers for it is back at its own nearest bay just in time.
"""

import math
from bisect import bisect_left
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.cover import cover_at
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move, Plan, Resume, Waypoint
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Outage, Shift


class Track(NamedTuple):
    """A crane's position, linear between waypoints and constant after the last."""

    minutes: NDArray[np.float64]
    bays: NDArray[np.float64]

    def at(self, minute: float) -> float:
        return float(np.interp(minute, self.minutes, self.bays))


def crane_track(shift: Shift, plan: Plan, block: str, crane: Side) -> Track:
    moves = plan.moves_by_crane.get((block, crane), [])
    times, shape = shift.crane, shift.layout.shape(block)
    resumes = [r for r in plan.resumes if r.block == block and r.crane is crane]
    others_turns = [
        move.pick_min if shape.is_zone(move.from_bay) else move.drop_min
        for move in plan.moves_by_crane.get((block, crane.other), [])
        if shape.is_zone(move.from_bay) or shape.is_zone(move.to_bay)
    ]
    has_cleared = any(o.cleared for side in Side for o in shift.outages_of(block, side))
    start = moves[0].from_bay if moves and plan.rules is Rules.PAPER else shape.lane(crane)
    path = [Waypoint(0.0, start)]
    last_pick = -math.inf
    for move in [*moves, None]:
        next_pick = move.pick_min if move else math.inf
        if resumes and (taken_over := [r for r in resumes if last_pick < r.at_min <= next_pick]):
            if last_pick == -math.inf:
                path.clear()
            path += max(taken_over, key=lambda resume: resume.at_min).path
        if shape.is_zone(path[-1].bay) and last_pick > -math.inf:
            free = path[-1].minute
            must_yield = bisect_left(others_turns, free) < bisect_left(others_turns, next_pick)
            refuge = _refuge(shift, block, crane, free, move, must_yield=must_yield)
            path += _travel(shift, path[-1], refuge, leave=free + times.setup_min)
        if has_cleared:
            path += _back_from_covering(shift, block, crane, path[-1], last_pick, move)
            path += _out_of_the_way(shift, block, crane, path[-1], next_pick)
        if move is None:
            break
        leave = move.pick_min - times.rolling_min(path[-1].bay, move.from_bay)
        path += _travel(shift, path[-1], move.from_bay, leave=leave)
        path += [
            Waypoint(times.end_min(move.pick_min) + times.setup_min, move.from_bay),
            Waypoint(move.drop_min, move.to_bay),
            Waypoint(times.end_min(move.drop_min), move.to_bay),
        ]
        last_pick = move.pick_min
    minutes, bays = np.fromiter(chain.from_iterable(path), np.float64).reshape(-1, 2).T
    # A plan's times are rounded, so two waypoints may be out of order by a hair.
    return Track(np.maximum.accumulate(minutes), np.ascontiguousarray(bays))


def resume_at(shift: Shift, plan: Plan, block: str, crane: Side, at_min: float) -> Resume | None:
    """Where a replan takes a crane over; None if it is in mid-move, and goes on from its end.

    An empty crane stops where it is. Off its own side it first gets out of the other's way. One
    that is cleared away is not taken over either: its outage says where it goes.
    """
    shape = shift.layout.shape(block)
    begun = [m for m in plan.moves_by_crane.get((block, crane), []) if m.pick_min < at_min]
    free = shift.crane.end_min(begun[-1].drop_min) if begun else 0.0
    if free >= at_min or crane not in shape.sides:
        return None
    track = crane_track(shift, plan, block, crane)
    waypoints = [Waypoint(*point) for point in zip(*(a.tolist() for a in track), strict=True)]
    here = Waypoint(at_min, track.at(at_min))
    if any(_is_away(shift, o, free, waypoints, at_min) for o in shift.outages_of(block, crane)):
        return None
    path = [
        Waypoint(free, track.at(free)),
        *(w for w in waypoints if free < w.minute < at_min),
        here,
    ]
    edge = shape.zone_edge(crane)
    outward = -1 if crane is Side.LANDSIDE else 1
    if shape.is_off_side(crane, here.bay):
        leave = at_min + shift.crane.setup_min
        ahead = [here, *(w for w in waypoints if w.minute > at_min)]
        turn = next((i for i, w in enumerate(ahead) if w.bay != here.bay), 0)
        if (ahead[turn].bay - here.bay) * outward > 0:  # it was leaving anyway
            leave = min(leave, ahead[turn - 1].minute)
        path += _travel(shift, here, edge, leave=leave)
    return Resume(at_min, block, crane, tuple(path))


def _refuge(
    shift: Shift, block: str, crane: Side, free: float, move: Move | None, *, must_yield: bool
) -> float:
    """Where a crane that is done in the transfer zone goes to wait for its next move."""
    shape = shift.layout.shape(block)
    until = move.pick_min if move else math.inf
    if any(o.to_min > free and o.from_min < until for o in shift.outages_of(block, crane)):
        return shape.zone_edge(crane)
    if move is None:
        return shape.lane(crane)
    if shape.is_off_side(crane, move.from_bay) and must_yield:
        # Without a clearance there may be no time to step back, and then the cranes meet.
        round_trip = 2 * shift.crane.travel_min(shape.transfer_point, shape.zone_edge(crane))
        if free + round_trip <= until:
            return shape.zone_edge(crane)
    return shape.transfer_point if shape.is_beyond(crane, move.from_bay) else move.from_bay


def _back_from_covering(
    shift: Shift, block: str, crane: Side, at: Waypoint, last_pick: float, move: Move | None
) -> list[Waypoint]:
    """Unless the way to its next move takes it there in time, or that move covers too."""
    shape, times = shift.layout.shape(block), shift.crane
    if not shape.is_beyond(crane, at.bay):
        return []
    cover, edge = cover_at(shift, block, crane, last_pick), shape.zone_edge(crane)
    back_by = cover.to_min if cover else at.minute
    if move and move.pick_min - times.rolling_min(edge, move.from_bay) < back_by:
        return []
    leave = max(at.minute + times.setup_min, back_by - times.rolling_min(at.bay, edge))
    return _travel(shift, at, edge, leave=leave)


def _out_of_the_way(
    shift: Shift, block: str, crane: Side, at: Waypoint, next_pick: float
) -> list[Waypoint]:
    """The path for the cleared outages that come before a crane's next move."""
    shape, times = shift.layout.shape(block), shift.crane
    lane, aside = shape.lane(crane), shape.parking(crane)
    spells: list[list[float]] = []  # outages that overlap are one
    for outage in shift.outages_of(block, crane):
        if outage.cleared and at.minute < outage.to_min and outage.from_min < next_pick:
            if spells and outage.from_min <= spells[-1][1]:
                spells[-1][1] = max(spells[-1][1], outage.to_min)
            else:
                spells.append([outage.from_min, outage.to_min])
    path, roll = [at], times.rolling_min(lane, aside)
    for from_min, to_min in spells:
        path.append(Waypoint(max(path[-1].minute, from_min), path[-1].bay))
        path += _travel(shift, path[-1], lane, leave=path[-1].minute + times.setup_min)
        if path[-1].minute + 2 * roll <= to_min:
            path += _travel(shift, path[-1], aside, leave=path[-1].minute)
            path += _travel(shift, path[-1], lane, leave=to_min - roll)
    return path[1:]


def _is_away(
    shift: Shift, outage: Outage, free: float, track: list[Waypoint], minute: float
) -> bool:
    """Whether a crane is cleared away at a minute, or has yet to get to its lane for that."""
    if not outage.cleared or outage.to_min <= free or minute <= outage.from_min:
        return False
    lane = shift.layout.shape(outage.block).lane(outage.crane)
    driven = [point for point in track if point.minute <= minute]
    since = sum(point.minute <= max(free, outage.from_min) for point in driven) - 1
    return minute <= outage.to_min or all(point.bay != lane for point in driven[since:])


def _travel(shift: Shift, start: Waypoint, bay: float, *, leave: float) -> list[Waypoint]:
    if bay == start.bay:
        return []
    arrive = leave + shift.crane.rolling_min(start.bay, bay)
    return [Waypoint(leave, start.bay), Waypoint(arrive, bay)]
