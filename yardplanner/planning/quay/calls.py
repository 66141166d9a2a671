"""How each vessel's call goes under a plan: its queues, where they stop, and when it finishes."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from yardplanner.model.plan import Plan
from yardplanner.model.shift import AGV_KINDS, Job, Kind, Shift
from yardplanner.model.vessels import Queue, VesselCall

UNNAMED = "No vessel named"
_NOTICED_MIN = 0.005  # less is the rounding of a plan's times


class Stop(NamedTuple):
    """A quay crane stands still for a job that waits longer than any before it."""

    job: Job
    from_min: float
    minutes: float


@dataclass(frozen=True)
class QueueWork:
    queue: Queue
    jobs: list[Job]  # in order: those done before a correction, the shift's own, the later ones
    minutes: list[float]  # of each job: its listed time, and the stops up to and including its own
    stops: list[Stop]

    @property
    def delay_min(self) -> float:
        return math.fsum(stop.minutes for stop in self.stops)


@dataclass(frozen=True)
class Call:
    stated: VesselCall
    jobs: list[Job]  # its loads and discharges, as in `QueueWork`
    queues: list[QueueWork]
    minutes: Mapping[str, float]  # when each job is worked

    @property
    def name(self) -> str:
        return self.stated.name

    @property
    def start_min(self) -> float:
        return min(job.ready_min for job in self.jobs)

    @property
    def finish_min(self) -> float:
        return max(self.minutes.values())

    @property
    def delay_min(self) -> float:
        """What the yard adds to its finish."""
        return self.finish_min - max(job.ready_min for job in self.jobs)

    @property
    def spare_min(self) -> float | None:
        """From its finish to its ETD; below 0 if it misses that."""
        return None if self.stated.etd_min is None else self.stated.etd_min - self.finish_min

    @property
    def misses_etd(self) -> bool:
        return (self.spare_min or 0.0) < -_NOTICED_MIN

    @property
    def stops(self) -> list[Stop]:
        stops = (stop for work in self.queues for stop in work.stops)
        return sorted(stops, key=lambda stop: stop.from_min)

    def finishes_with(self, days: Iterable[Mapping[Queue, float]]) -> list[float]:
        """On days when its queues have other delays than the plan's."""
        rest = [self.minutes[job.id] for job in self.jobs if job.queue is None]
        rest_min = max(rest, default=-math.inf)
        ends = {work.queue: work.jobs[-1].ready_min for work in self.queues}
        return [max(rest_min, *(ends[q] + delays.get(q, 0.0) for q in ends)) for delays in days]

    def moves(self, kind: Kind, minute: float) -> tuple[int, int]:
        """Its loads or discharges that are done by a minute, and those of the whole call."""
        before = self.stated.loaded if kind is Kind.OUTBOUND else self.stated.discharged
        minutes = [self.minutes[job.id] for job in self.jobs if job.kind is kind]
        return before + sum(one < minute for one in minutes), before + len(minutes)


def calls_of(shift: Shift, plan: Plan | None = None) -> list[Call]:
    """Those with any listed move, in the order in which they start. With no plan, none waits."""
    by_vessel: dict[str, list[Job]] = defaultdict(list)
    for job in chain(shift.done, shift.jobs, shift.later):
        if job.kind in AGV_KINDS:
            by_vessel[vessel_worked(shift, job)].append(job)
    stated = {call.name: call for call in shift.vessels}
    calls = (
        _call(shift, plan, stated.get(name, VesselCall(name)), jobs)
        for name, jobs in by_vessel.items()
    )
    return sorted(calls, key=lambda call: (call.name == UNNAMED, call.start_min, call.name))


def calls_at_work(shift: Shift, plan: Plan) -> list[Call]:
    """Those that this shift works, or that will miss their ETD, if they have queues or an ETD."""
    return [
        call
        for call in calls_of(shift, plan)
        if call.queues or call.stated.etd_min is not None
        if call.misses_etd or any(job.id in shift.job_by_id for job in call.jobs)
    ]


def vessel_worked(shift: Shift, job: Job) -> str:
    if job.worked_vessel is None and job.kind is Kind.OUTBOUND and job.queue is None:
        return shift.cargo_of(job).vessel or UNNAMED
    return job.worked_vessel or UNNAMED


def wait_min(plan: Plan | None, job: Job) -> float:
    """It is 0 for a job that is not in the plan."""
    moves = plan.moves_by_job.get(job.id) if plan else None
    return max(0.0, moves[0].pick_min - job.ready_min) if moves else 0.0


def _call(shift: Shift, plan: Plan | None, stated: VesselCall, jobs: list[Job]) -> Call:
    queues = shift.queues_of(jobs)
    works = [_queue_work(shift, plan, queue, queues[queue]) for queue in sorted(queues, key=_order)]
    minutes = {job.id: job.ready_min + wait_min(plan, job) for job in jobs}
    for work in works:
        minutes.update(zip((job.id for job in work.jobs), work.minutes, strict=True))
    return Call(stated, jobs, works, minutes)


def _order(queue: Queue) -> tuple[int, str]:
    """QC2 comes before QC10."""
    return len(queue.quay_crane), queue.quay_crane


def _queue_work(shift: Shift, plan: Plan | None, queue: Queue, jobs: list[Job]) -> QueueWork:
    delay_min, minutes, stops = 0.0, [], []
    for job in jobs:
        stands_min = wait_min(plan, job) - shift.layout.quay_buffer_min - delay_min
        if stands_min > _NOTICED_MIN:
            stops.append(Stop(job, job.ready_min + delay_min, stands_min))
            delay_min += stands_min
        minutes.append(job.ready_min + delay_min)
    return QueueWork(queue, jobs, minutes, stops)
