"""Drawn days: when each job's truck or AGV really comes."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from yardplanner.engine.core.state import NEVER, Floats
from yardplanner.model.past import Past
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Shift

DECIMALS = 3  # of a drawn minute


@dataclass(frozen=True)
class Scatter:
    """How vehicles miss their times. One with an appointment window comes anywhere within it."""

    spread_min: float = 10.0  # the standard deviation of a truck's time
    agv_spread_min: float = 0.0
    no_show: float = 0.0  # the share of trucks that fail to come


class Draws:
    """A day depends only on the seed and its number, so any one can be drawn again."""

    def __init__(self, shift: Shift, past: Past, scatter: Scatter, seed: int) -> None:
        self._scatter, self._seed, self._from_min = scatter, seed, past.until_min
        jobs = shift.jobs
        self._listed = np.array([job.ready_min for job in jobs], dtype=float)
        self._expected = np.array([job.called_min for job in jobs], dtype=float)
        window = np.array([job.window_min or 0.0 for job in jobs])
        begun = {move.job for move in past.moves}
        # A vehicle that was there when the plan was last settled stays as it is.
        is_open = np.array([job.id not in begun for job in jobs], dtype=bool)
        is_open &= self._listed + window >= past.until_min
        is_truck = is_open & np.array([job.kind in TRUCK_KINDS for job in jobs], dtype=bool)
        is_agv = is_open & np.array([job.kind in AGV_KINDS for job in jobs], dtype=bool)
        spread = scatter.spread_min * is_truck + scatter.agv_spread_min * is_agv
        self._windowed = np.flatnonzero((is_truck | is_agv) & (window > 0))
        self._scattered = np.flatnonzero((spread > 0) & (window == 0))
        self._window, self._spread = window[self._windowed], spread[self._scattered]
        self._droppable = np.flatnonzero(is_truck & np.array(stands_alone(shift), dtype=bool))

        number_of = {job.id: number for number, job in enumerate(jobs)}
        chains = shift.jobs_by_container.values() if shift.layout.has_stacks else ()
        self._in_turn = [
            (number_of[one.id], number_of[then.id])
            for chain in chains
            for one, then in pairwise(chain)
        ]

    def day(self, number: int) -> Floats:
        """Each job's real time, or NEVER."""
        rng, times = np.random.default_rng([self._seed, number]), self._expected.copy()
        off = self._spread * rng.standard_normal(len(self._spread))
        times[self._scattered] = self._in_shift(times[self._scattered] + off)
        off = self._window * rng.random(len(self._window))
        times[self._windowed] = self._in_shift(self._listed[self._windowed] + off)
        # Among stacks, the times of a container's jobs are what gives them their order.
        for one, then in self._in_turn:
            if (
                times[then] <= times[one]
                and (times[[one, then]] != self._listed[[one, then]]).any()
            ):
                times[then] = round(times[one] + 10**-DECIMALS, DECIMALS)
        times[self._droppable[rng.random(len(self._droppable)) < self._scatter.no_show]] = NEVER
        return times

    def _in_shift(self, times: Floats) -> Floats:
        return np.maximum(times.round(DECIMALS), self._from_min)


def stands_alone(shift: Shift) -> list[bool]:
    """For each job, whether the others are as they were without it."""
    followed = {job.after for job in shift.jobs}
    chains = shift.jobs_by_container if shift.layout.has_stacks else {}
    return [
        job.id not in followed and (not chains or chains[job.label][-1] is job)
        for job in shift.jobs
    ]
