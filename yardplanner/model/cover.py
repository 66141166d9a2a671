"""When one crane works a whole block: while its twin is cleared away, or because it has none."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.plan import Move
from yardplanner.model.shift import Outage, Shift


class Cover(NamedTuple):
    """From when the twin is driven to its lane, until `crane` must be back on its own side."""

    crane: Side
    from_min: float
    to_min: float


def covers(shift: Shift, block: str) -> list[Cover]:
    """Earliest first. A crane does not cover while it is out of service itself."""
    if shift.layout.shape(block).cranes == 1:
        return [Cover(Side.LANDSIDE, 0.0, math.inf)]
    found = [
        cover
        for crane in Side
        for outage in shift.outages_of(block, crane.other)
        if outage.cleared
        for cover in _in_service(outage, shift.outages_of(block, crane))
    ]
    return sorted(found, key=lambda cover: cover.from_min)


def cover_at(shift: Shift, block: str, crane: Side, minute: float) -> Cover | None:
    """The one in which a crane is at a minute; of several, the one that lasts longest."""
    its = (cover for cover in covers(shift, block) if cover.crane is crane)
    then = [cover for cover in its if cover.from_min <= minute < cover.to_min]
    return max(then, key=lambda cover: cover.to_min, default=None)


def is_covering(shape: BlockShape, move: Move) -> bool:
    """Whether a move takes its crane to the side of a twin."""
    return shape.is_beyond(move.crane, move.from_bay) or shape.is_beyond(move.crane, move.to_bay)


def needs_whole_block(shape: BlockShape, move: Move) -> bool:
    """Whether a move would be against the rules with two cranes at work."""
    if shape.cranes == 1:
        is_across = max(move.from_bay, move.to_bay) > shape.landside_bays
        return is_across or is_relay_in_one_move(move)
    return is_covering(shape, move)


def is_relay_in_one_move(move: Move) -> bool:
    return move.job is not None and move.from_row is not None and move.to_row is not None


def legs_in(move: Move) -> int:
    return 2 if is_relay_in_one_move(move) else 1


def side_worked(shift: Shift, move: Move) -> Side:
    """The side on which a move sets its container down, whichever crane makes it."""
    shape = shift.layout.shape(move.block)
    if shape.cranes == 1 and shape.is_lane(move.from_bay):
        return shape.side_of(move.from_bay)
    return shape.side_of(move.to_bay)


def standing_at(shape: BlockShape, outage: Outage, bay: float) -> float:
    """From where a crane sets off after an outage, if it was at `bay` before."""
    if outage.cleared:
        return shape.lane(outage.crane)
    return shape.zone_edge(outage.crane) if shape.is_off_side(outage.crane, bay) else bay


def _in_service(cleared: Outage, own_outages: list[Outage]) -> Iterator[Cover]:
    crane, since = cleared.crane.other, cleared.from_min
    for own in own_outages:
        if since < own.from_min < cleared.to_min:
            yield Cover(crane, since, own.from_min)
        if own.from_min < cleared.to_min:
            since = max(since, own.to_min)
    if since < cleared.to_min:
        yield Cover(crane, since, cleared.to_min)
