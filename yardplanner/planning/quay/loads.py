"""What the yard must do for each load that is still to come, as far as is known without a plan."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from yardplanner.files.importing.build.open_bays import RELAY_LEAD_MIN
from yardplanner.model.cargo import WEIGHT_CLASS_KG, Cargo, ContainerType
from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.later import joined
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.itinerary import job_routes
from yardplanner.model.stacks.state import StackState
from yardplanner.planning.replanning.past_at import past_at, undone_moves

_MARGIN_MIN = 20.0  # that a container should stand on the seaside before it is called
_BEFORE_OUTAGE_MIN = 6.0  # a job that is called so shortly before one may not be done in time
_RELAY_MIN = 6.0  # between two relays of a block, whose cranes have other work too


@dataclass(frozen=True, slots=True)
class Load:
    job: Job
    likeness: Hashable  # the same for loads that are alike; None for one that must keep its turn
    block: str | None  # None: its container is yet to come, and the plan chooses
    stack: Stack | None  # where it stands now, if it is loaded from there
    after_min: float  # the time of its container's job before, which it must come after
    at_hand_min: float  # from when its container can be counted on


class Loads:
    """From a minute on. With a `plan`, the moves that it has begun by then are made."""

    def __init__(self, shift: Shift, plan: Plan | None = None, at_min: float = 0.0) -> None:
        self.shift, self.at_min = joined(shift), max(at_min, shift.opened_min)
        self._own = shift.job_by_id
        self.stacks = StackState(shift)
        self._block_of: dict[str | None, str] = {}
        self._begun: set[str | None] = set()
        self._ended: dict[str | None, float] = {}
        if plan and at_min > 0:
            past = past_at(shift, plan, at_min, undone_moves(shift, plan, at_min))
            for move in sorted(past.moves, key=lambda move: move.pick_min):
                self.stacks.make(move)
                self._begun.add(move.job)
                self._block_of[move.container] = move.block
                if not shift.layout.shape(move.block).is_zone(move.to_bay):
                    self._ended[move.job] = shift.crane.end_min(move.drop_min)
        self.all = list(self._loads())

    def next_job(self, container: str) -> Job | None:
        jobs = self.shift.jobs_by_container.get(container, ())
        return next((job for job in jobs if job.id not in self._begun), None)

    def _loads(self) -> Iterator[Load]:
        shift = self.shift
        stack_of = {one.label: stack for stack, some in self.stacks.items() for one in some}
        followed = {job.after for job in shift.jobs}
        ends = self._likely_ends()
        for job, cargo, block, side, _, before in job_routes(shift):
            if job.kind is not Kind.OUTBOUND or job.id in self._begun:
                continue
            is_free = (
                job.id not in followed
                and job.after in (None, before and before.id)
                and job.arrived_min is None
                and (job.id in self._own or not self.at_min)  # later shifts can wait for their own
                and job is shift.jobs_by_container[job.label][-1]
            )
            is_there = self.next_job(job.label) is job
            at_hand_min = ends[before.id] if before else -math.inf
            if side is Side.LANDSIDE and not shift.layout.has_one_crane(block):
                # It is a later load, and a later shift has yet to relay it.
                at_hand_min = max(at_hand_min, shift.horizon_min) + RELAY_LEAD_MIN
            yield Load(
                job,
                _likeness(job, cargo, is_later=job.id not in self._own) if is_free else None,
                self._block_of.get(job.label, block),
                stack_of.get(job.label) if is_there else None,
                before.ready_min if before else -math.inf,
                at_hand_min,
            )

    def _likely_ends(self) -> dict[str, float]:
        """For the jobs that come before a load. A block makes its relays one after another."""
        shift, ends = self.shift, {}
        free: dict[str | None, float] = {}
        for route in sorted(job_routes(shift), key=lambda route: route.job.ready_min):
            job, before = route.job, route.before
            block = self._block_of.get(job.label, route.block)
            if job.id in self._ended:
                ends[job.id] = self._ended[job.id]
                continue
            start = max(job.ready_min + (job.window_min or 0.0), self.at_min)
            if before:
                start = max(start, ends.get(before.id, start) - _MARGIN_MIN)
            if job.kind is Kind.RELAY and block:
                start = max(start, free.get(block, start))
                for side in Side:
                    start = in_service_from(shift, block, side, start)
                free[block] = start + _RELAY_MIN
            ends[job.id] = start + _MARGIN_MIN
        return ends


def in_service_from(shift: Shift, block: str, side: Side, minute: float) -> float:
    """When a side is served again. Its twin stands in for a crane that is cleared away."""
    for outage in shift.outages_of(block, shift.layout.shape(block).crane_for(side)):
        if outage.from_min - _BEFORE_OUTAGE_MIN <= minute < outage.to_min and not outage.cleared:
            minute = outage.to_min
    return minute


def _likeness(job: Job, cargo: Cargo, *, is_later: bool) -> Hashable:
    """No load changes its shift, since its relay is one of that shift's jobs."""
    vessel = job.worked_vessel or cargo.vessel
    if vessel is None or cargo.top_only or cargo.imdg or cargo.type is ContainerType.HAZARDOUS:
        return None
    weight_class = None if cargo.weight_kg is None else cargo.weight_kg // WEIGHT_CLASS_KG
    return job.worked_vessel, vessel, cargo.port, cargo.bay_needs, weight_class, is_later
