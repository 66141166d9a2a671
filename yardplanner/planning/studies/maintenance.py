"""The starting times that are worth trying for a crane's maintenance."""

import math
from bisect import bisect_left
from itertools import accumulate
from typing import NamedTuple

from yardplanner.model.clock import round_minutes
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.later import joined
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Outage, Shift
from yardplanner.model.stacks.itinerary import job_routes
from yardplanner.model.validation.fault import unknown_block

_PERIODS = 4  # into which the days are cut, each giving its quietest time
_MARGIN_MIN = 30.0  # a crane's work shortly before and after also suffers


class Maintenance(NamedTuple):
    block: str
    crane: Side
    minutes: float

    def outage(self, from_min: float) -> Outage:
        return Outage(self.block, self.crane, from_min, from_min + self.minutes, "maintenance")


def starting_times(shift: Shift, work: Maintenance, until_min: float) -> list[float]:
    """The quietest full hour in each part of the time, and for contrast the busiest of all."""
    if work.block not in shift.layout.blocks:
        raise InputError(unknown_block(work.block, shift.layout))
    if work.crane not in shift.layout.shape(work.block).sides:
        raise InputError(f"block {work.block} has one crane, which is called landside")
    if not 0 < work.minutes <= until_min - shift.opened_min:
        span = f"the {until_min - shift.opened_min:,.0f} that are studied"
        raise InputError(f"the maintenance takes {work.minutes:g} minutes; use up to {span}")
    taken = shift.outages_of(work.block, work.crane)
    hours = round_minutes(shift.start, 60, shift.opened_min, until_min - work.minutes)
    starts = [
        start
        for start in hours or [shift.opened_min]
        if all(one.to_min <= start or start + work.minutes <= one.from_min for one in taken)
    ]
    if not starts:
        raise InputError(f"the {work.crane} crane of {work.block} is out of service already")
    calls = sorted(_calls(shift, work))
    minutes, so_far = [minute for minute, _ in calls], [0.0, *accumulate(s for _, s in calls)]

    def vehicles(start: float) -> float:
        first, last = start - _MARGIN_MIN, start + work.minutes + _MARGIN_MIN
        return round(so_far[bisect_left(minutes, last)] - so_far[bisect_left(minutes, first)], 6)

    size = math.ceil(len(starts) / _PERIODS)
    quietest = (min(starts[at : at + size], key=vehicles) for at in range(0, len(starts), size))
    return sorted({*quietest, max(starts, key=vehicles)})


def _calls(shift: Shift, work: Maintenance) -> list[tuple[float, float]]:
    """When a vehicle wants the crane, and how likely: the plan has yet to choose some blocks."""
    shape, lanes = shift.layout.shape(work.block), zip(Side, (TRUCK_KINDS, AGV_KINDS), strict=True)
    kinds = {kind for side, some in lanes if shape.crane_for(side) is work.crane for kind in some}
    return [
        (route.job.called_min, 1.0 if route.block else 1 / len(shift.layout.blocks))
        for route in job_routes(joined(shift))
        if route.job.kind in kinds and route.block in (None, work.block)
    ]
