"""The figures of one way of working a shift, over the days of a stress test."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from yardplanner.engine.core.state import Floats
from yardplanner.engine.simulate.simulator import Outcome
from yardplanner.model.plan import Plan
from yardplanner.model.shift import TRUCK_KINDS, Shift
from yardplanner.model.vessels import Queue
from yardplanner.planning.quay.calls import calls_of


class Spread(NamedTuple):
    """One figure: at the listed times, and over the drawn days."""

    planned: float
    median: float
    p95: float


class VesselStress(NamedTuple):
    name: str
    finish_min: Spread
    etd_min: float | None
    late_share: float  # of the drawn days, those on which it misses its ETD


@dataclass(frozen=True)
class WayResult:
    truck_wait_min: Spread  # of all trucks together
    longest_wait_min: Spread  # of any one truck
    outbound_delay_min: Spread
    makespan_min: Spread
    reshuffles_and_blockers: Spread
    objective: Spread
    objectives: tuple[float, ...] = field(repr=False)  # of each day
    quay_delay_min: Spread
    vessels: tuple[VesselStress, ...]  # those that have a queue in the shift


class Finishes:
    """When each vessel finishes, if its queues have other delays than in the plan."""

    def __init__(self, shift: Shift, plan: Plan) -> None:
        self._queues = list(shift.queues)
        calls = calls_of(shift, plan) if shift.queues else []
        self._calls = [c for c in calls if any(work.queue in shift.queues for work in c.queues)]

    def of(self, delays: Floats) -> Iterator[VesselStress]:
        """`delays` has a row for each day, and first one for the listed times."""
        days = [dict(zip(self._queues, day, strict=True)) for day in delays.tolist()]
        for call in self._calls:
            finishes, etd_min = np.array(call.finishes_with(days)), call.stated.etd_min
            late_share = 0.0 if etd_min is None else float(np.mean(finishes[1:] > etd_min))
            yield VesselStress(call.name, spread_of(finishes), etd_min, late_share)


def outcome_of(shift: Shift, plan: Plan, queues: Iterable[Queue]) -> Outcome:
    """`queues` gives the order of their delays, since on a drawn day they may start in another."""
    by_block, longest = np.zeros(len(shift.layout.blocks)), 0.0
    for job in (job for job in shift.jobs if job.kind in TRUCK_KINDS):
        move = plan.moves_by_job[job.id][0]
        by_block[shift.layout.block_index[move.block]] += move.pick_min - job.called_min
        longest = max(longest, move.pick_min - job.called_min)
    waits = [
        max(plan.moves_by_job[job.id][0].pick_min - job.called_min for job in shift.queues[queue])
        for queue in queues
    ]
    delays = np.maximum(np.array(waits) - shift.layout.quay_buffer_min, 0.0)
    return Outcome(plan.figures, longest, by_block, delays)


def summed_up(outcomes: list[Outcome], finishes: Finishes) -> WayResult:
    """The first outcome is that at the listed times."""
    rows = [
        (
            f.truck_wait_min,
            longest,
            f.outbound_delay_min,
            f.makespan_min,
            f.reshuffles + f.blockers,
            f.objective,
        )
        for f, longest, *_ in outcomes
    ]
    trucks, longest, agvs, makespan, digging, objective = map(spread_of, np.array(rows).T)
    delays = np.array([outcome.queue_delays for outcome in outcomes])
    return WayResult(
        *(trucks, longest, agvs, makespan, digging, objective),
        objectives=tuple(row[-1] for row in rows[1:]),
        quay_delay_min=spread_of(delays.sum(axis=1)),
        vessels=tuple(finishes.of(delays)),
    )


def spread_of(values: Floats) -> Spread:
    return Spread(float(values[0]), *np.percentile(values[1:], [50, 95]).tolist())
