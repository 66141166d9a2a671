"""Every vessel that a shift knows: its call, and where its containers stand at a minute."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.model.geometry import Side
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.stacks import EMPTY, StackPlayback
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.vessels import VesselCall
from yardplanner.planning.quay.calls import UNNAMED, Call, calls_of, wait_min
from yardplanner.present.arrays.bay_grid import storage_bays
from yardplanner.present.arrays.timetable import Ints


class Vessel(NamedTuple):
    stated: VesselCall
    first_min: float  # of its first job, or else when its first container leaves; may be infinite
    call: Call | None  # if any of its moves is listed
    jobs: list[Job]  # its loads and discharges in this shift
    waits: list[float]  # of their AGVs; empty without a plan

    @property
    def name(self) -> str:
        return self.stated.name


class VesselStock(NamedTuple):
    """Where the containers that are to leave on a vessel stand."""

    ready: int  # on the seaside, under nothing that leaves later
    buried: list[str]  # the others on the seaside
    landside: int


class Vessels:
    """In the order in which they are worked."""

    def __init__(self, playback: Playback) -> None:
        self._playback, shift, plan = playback, playback.shift, playback.plan_if_any
        calls = {call.name: call for call in calls_of(shift, plan)}
        cargoes = playback.stacks.cargoes if playback.stacks else ()
        # A load says which vessel its container leaves on, even if the stock list does not.
        loaded = {
            id(shift.cargo_of(job)): name
            for name, call in calls.items()
            for job in call.jobs
            if job.kind is Kind.OUTBOUND
        }
        leaves_on = [loaded.get(id(cargo), cargo.vessel) for cargo in cargoes]
        first: dict[str, float] = {}
        for name, cargo in zip(leaves_on, cargoes, strict=True):
            if name:
                leaves = math.inf if cargo.leaves_min is None else cargo.leaves_min
                first[name] = min(leaves, first.get(name, math.inf))
        first |= {name: call.start_min for name, call in calls.items()}

        stated = {call.name: call for call in shift.vessels}
        self.all: list[Vessel] = []
        for name in sorted(first, key=lambda name: (name == UNNAMED, first[name], name)):
            call = calls.get(name)
            jobs = [job for job in call.jobs if job.id in shift.job_by_id] if call else []
            waits = [wait_min(plan, job) for job in jobs] if plan else []
            self.all.append(
                Vessel(stated.get(name, VesselCall(name)), first[name], call, jobs, waits)
            )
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


def has_vessels(shift: Shift) -> bool:
    return shift.layout.has_stacks or any(job.worked_vessel for job in shift.jobs)


def _buried(stacks: StackPlayback, grid: NDArray[np.int32]) -> Ints:
    """The numbers of the containers under one that leaves later."""
    ranks = np.append(stacks.leaving_rank, -1)[grid]  # `EMPTY` reads the last
    latest_from_here_up = np.maximum.accumulate(ranks[..., ::-1], axis=-1)[..., ::-1]
    return np.asarray(grid[(ranks < latest_from_here_up) & (grid != EMPTY)], dtype=np.int64)
