"""Each vessel's work: where its containers stand at a minute, and how long its AGVs wait."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.geometry import Side
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.stacks import EMPTY, StackPlayback
from yardplanner.model.shift import AGV_KINDS, Job, Kind, Shift
from yardplanner.present.arrays.bay_grid import storage_bays
from yardplanner.present.arrays.timetable import Ints

UNNAMED = "No vessel named"


class Vessel(NamedTuple):
    name: str
    first_min: float  # of its first job, or else when its first container leaves; may be infinite
    jobs: list[Job]  # its loads and discharges in this shift
    waits: list[float]  # of their AGVs; empty without a plan


class VesselStock(NamedTuple):
    """Where the containers that are to leave on a vessel stand."""

    ready: int  # on the seaside, under nothing that leaves later
    buried: list[str]  # the others on the seaside
    landside: int


class Vessels:
    """In the order in which they are worked."""

    def __init__(self, playback: Playback) -> None:
        self._playback, shift, plan = playback, playback.shift, playback.plan_if_any
        jobs: dict[str, list[Job]] = defaultdict(list)
        for job in shift.jobs:
            if job.kind in AGV_KINDS:
                jobs[_vessel_worked(shift, job)].append(job)
        cargoes = playback.stacks.cargoes if playback.stacks else ()
        # A load says which vessel its container leaves on, even if the stock list does not.
        loaded = {id(shift.cargo_of(j)): name for name in jobs for j in jobs[name] if _is_load(j)}
        leaves_on = [loaded.get(id(cargo), cargo.vessel) for cargo in cargoes]
        first: dict[str, float] = {}
        for name, cargo in zip(leaves_on, cargoes, strict=True):
            if name:
                leaves = math.inf if cargo.leaves_min is None else cargo.leaves_min
                first[name] = min(leaves, first.get(name, math.inf))
        first |= {name: min(job.called_min for job in some) for name, some in jobs.items()}

        self.all: list[Vessel] = []
        for name in sorted(first, key=lambda name: (name == UNNAMED, first[name], name)):
            its = jobs.get(name, [])
            waits = (
                [plan.moves_by_job[j.id][0].pick_min - j.called_min for j in its] if plan else []
            )
            self.all.append(Vessel(name, first[name], its, [max(0.0, wait) for wait in waits]))
        numbers = {vessel.name: number for number, vessel in enumerate(self.all)}
        none = len(self.all)
        self._of_cargo: Ints = np.array([*(numbers.get(n or "", none) for n in leaves_on), none])
        self._is_seaside = storage_bays(shift.layout, Side.SEASIDE)

    def stock(self, minute: float) -> list[VesselStock]:
        """For each of `all`; in a yard of counts, for none."""
        if (stacks := self._playback.stacks) is None:
            return []
        grid = stacks.at(minute)
        seaside, landside = grid[self._is_seaside], grid[~self._is_seaside]
        on_seaside, on_landside = (
            np.bincount(self._of_cargo[side].ravel(), minlength=len(self.all)).tolist()
            for side in (seaside, landside)
        )
        buried: dict[int, list[str]] = defaultdict(list)
        numbers = _buried(stacks, seaside)
        for number, vessel in zip(numbers.tolist(), self._of_cargo[numbers].tolist(), strict=True):
            buried[vessel].append(stacks.names[number])
        return [
            VesselStock(on_seaside[n] - len(buried[n]), buried[n], on_landside[n])
            for n in range(len(self.all))
        ]

    def done(self, vessel: Vessel, kind: Kind, minute: float) -> tuple[int, int]:
        """How many of its loads or discharges have ended, and how many there are."""
        playback, jobs = self._playback, [job for job in vessel.jobs if job.kind is kind]
        moves = (playback.plan.moves_by_job[job.id][-1] for job in jobs if playback.plan_if_any)
        return sum(playback.end_of(move) <= minute for move in moves), len(jobs)


def has_vessels(shift: Shift) -> bool:
    return shift.layout.has_stacks or any(job.worked_vessel for job in shift.jobs)


def _is_load(job: Job) -> bool:
    return job.kind is Kind.OUTBOUND


def _vessel_worked(shift: Shift, job: Job) -> str:
    return job.worked_vessel or (_is_load(job) and shift.cargo_of(job).vessel) or UNNAMED


def _buried(stacks: StackPlayback, grid: NDArray[np.int32]) -> Ints:
    """The numbers of the containers under one that leaves later."""
    ranks = np.append(stacks.leaving_rank, -1)[grid]  # `EMPTY` reads the last
    latest_from_here_up = np.maximum.accumulate(ranks[..., ::-1], axis=-1)[..., ::-1]
    return np.asarray(grid[(ranks < latest_from_here_up) & (grid != EMPTY)], dtype=np.int64)
