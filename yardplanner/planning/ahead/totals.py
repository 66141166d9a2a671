"""What a row of shifts comes to, with each job and each move counted once."""

import math
from dataclasses import astuple, dataclass

from yardplanner.model.plan import Plan
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Job, Shift
from yardplanner.model.vessels import Queue


@dataclass(frozen=True)
class Totals:
    trucks: int = 0
    agvs: int = 0
    truck_wait_min: float = 0.0  # of them all
    agv_wait_min: float = 0.0
    quay_delay_min: float = 0.0
    reshuffles: int = 0
    moves: int = 0  # of the cranes, reshuffles and relays included

    @property
    def truck_wait_s(self) -> float:
        """The mean."""
        return 60 * self.truck_wait_min / max(1, self.trucks)

    @property
    def agv_wait_s(self) -> float:
        return 60 * self.agv_wait_min / max(1, self.agvs)

    @property
    def vehicle_wait_s(self) -> float:
        """The mean over trucks and AGVs together."""
        return 60 * (self.truck_wait_min + self.agv_wait_min) / max(1, self.trucks + self.agvs)

    def __add__(self, other: "Totals") -> "Totals":
        return Totals(*(a + b for a, b in zip(astuple(self), astuple(other), strict=True)))


def totals_of(shift: Shift, plan: Plan, *, is_last: bool) -> Totals:
    """Of the moves begun by the horizon, since the next shift plans the others again.

    A vehicle that is left to the next shift counts there. Its wait counts here, up to the time
    that the next shift gives it.
    """
    end = math.inf if is_last else shift.horizon_min

    def pick_min(job: Job) -> float:
        return plan.moves_by_job[job.id][0].pick_min

    def served(jobs: list[Job]) -> int:
        return sum(pick_min(job) < end for job in jobs)

    buffer_min = shift.layout.quay_buffer_min
    put_off_min: dict[Queue | None, float] = {
        queue: max(pick_min(job) - job.ready_min for job in jobs) - buffer_min
        for queue, jobs in shift.queues.items()
    }

    def wait_here_min(job: Job) -> float:
        called_again = max(end, job.called_min + (put_off_min.get(job.queue, 0.0)))
        return max(0.0, min(pick_min(job), called_again) - job.called_min)

    def wait_min(jobs: list[Job]) -> float:
        return math.fsum(wait_here_min(job) for job in jobs if job.called_min < end)

    trucks = [job for job in shift.jobs if job.kind in TRUCK_KINDS]
    agvs = [job for job in shift.jobs if job.kind in AGV_KINDS]
    moves = [move for move in plan.moves if move.pick_min < end]
    return Totals(
        served(trucks),
        served(agvs),
        wait_min(trucks),
        wait_min(agvs),
        plan.figures.quay_delay_min,
        sum(move.job is None for move in moves),
        len(moves),
    )
