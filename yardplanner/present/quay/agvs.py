"""How many AGVs a plan keeps busy. Their routes are not planned: each drive takes one time."""

from typing import NamedTuple

import numpy as np

from yardplanner.model.plan import Plan
from yardplanner.model.shift import AGV_KINDS, Job, Kind, Shift
from yardplanner.present.arrays.timetable import Floats, Ints

DRIVE_MIN = 3.0  # between the quay and a block, one way


class AgvTrips(NamedTuple):
    """Each job has an AGV drive to its block, stand there until it is served, and drive back."""

    jobs: list[Job]
    from_min: Floats
    to_min: Floats

    @classmethod
    def of(cls, shift: Shift, plan: Plan, drive_min: float = DRIVE_MIN) -> "AgvTrips":
        jobs = [job for job in shift.jobs if job.kind in AGV_KINDS]
        moves = (plan.moves_by_job[job.id][0] for job in jobs)
        served = [
            move.drop_min if job.kind is Kind.OUTBOUND else move.pick_min
            for job, move in zip(jobs, moves, strict=True)
        ]
        arrives = np.array([job.ready_min for job in jobs], dtype=np.float64)
        leaves = np.array(served, dtype=np.float64) + shift.crane.handle_min
        return cls(jobs, arrives - drive_min, leaves + drive_min)

    def busy(self) -> tuple[Floats, Ints]:
        """The minutes at which the number changes, and the number from each on."""
        minutes = np.unique(np.r_[self.from_min, self.to_min])
        begun, ended = (
            np.searchsorted(np.sort(times), minutes, side="right")
            for times in (self.from_min, self.to_min)
        )
        return minutes, begun - ended

    def jobs_at(self, minute: float) -> list[Job]:
        under_way = np.flatnonzero((self.from_min <= minute) & (minute < self.to_min))
        return [self.jobs[number] for number in under_way.tolist()]
