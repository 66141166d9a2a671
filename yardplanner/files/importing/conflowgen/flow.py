"""A ConFlowGen flow as a yard of stacks, shift after shift.

A vessel's or a train's time is known all along. A truck's is known only in its own shift.
"""

import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import accumulate
from typing import Any, TypeVar

from yardplanner.files.importing.build.stacks import with_stacks
from yardplanner.files.importing.build.timeline import DECIMALS
from yardplanner.files.importing.conflowgen.synthetic_places import numbered_blocks, stays_in
from yardplanner.files.importing.conflowgen.synthetic_stacks import Stacker
from yardplanner.files.importing.conflowgen.visits import PACE_MIN, Transfer, Visit
from yardplanner.model.cargo import WEIGHT_CLASS_KG
from yardplanner.model.clock import minute_at
from yardplanner.model.containers import Container
from yardplanner.model.errors import NoPlanError
from yardplanner.model.geometry import CraneTimes, Side
from yardplanner.model.shift import DWELL_MIN, Job, Kind, Shift
from yardplanner.model.vessels import ALL_CRANES
from yardplanner.model.yard import Layout

Cargo = TypeVar("Cargo", Container, Job)

_FULLEST = 0.65  # of either side at the flow's peak, in a yard that is sized to it
_COMES_AS = {Side.LANDSIDE: Kind.INBOUND, Side.SEASIDE: Kind.DISCHARGE}
_LEAVES_AS = {Side.LANDSIDE: Kind.DELIVERY, Side.SEASIDE: Kind.OUTBOUND}


class Flow:
    """The visits' minutes count from `start`."""

    def __init__(self, visits: Sequence[Visit], start: datetime) -> None:
        self.visits, self.start = _heavy_ones_first(visits), start

    def opening(self, yard: Shift | None = None, horizon_min: float = 480, seed: int = 1) -> Shift:
        """The yard at the start, with no jobs. Raises NoPlanError if `yard` cannot hold it."""
        layout = yard.layout if yard else self._roomy_layout()
        layout = layout if layout.has_stacks else with_stacks(layout)
        rng = random.Random(seed)
        stays = [s for s in stays_in(self.visits, horizon_min, rng) if s.visit.comes.minute < 0]
        stacker, containers = Stacker(layout, rng), []
        for visit, (side, *_), _ in sorted(stays, key=lambda stay: stay.visit.comes.minute):
            its_class = visit.container_class
            if (place := stacker.place(side, its_class, visit.leaves.vessel)) is None:
                raise NoPlanError(
                    f"the yard cannot hold the {len(stays):,} containers that are in it at the "
                    f"start: no {side} stack is left for {its_class}"
                )
            (block, bay, row, half), tier = place
            containers.append(
                Container(visit.container, block, bay, row, tier, half, **_details(visit, 0))
            )
        return Shift(
            f"ConFlowGen {self.start:%Y-%m-%d %H:%M}",
            layout,
            horizon_min=horizon_min,
            crane=yard.crane if yard else CraneTimes(),
            start=self.start,
            containers=tuple(containers),
            time_zone=getattr(self.start.tzinfo, "key", None),
        )

    def with_jobs(self, opening: Shift) -> Shift:
        """Add the flow's jobs for a shift that starts at any time. Its relays are left to add."""
        since = minute_at(self.start, opening.start or self.start)
        until = since + opening.horizon_min
        here = {*opening.container_by_name, *(j.label for j in opening.jobs if j.brings_container)}
        jobs, leaves_min = list(opening.jobs), {}
        for visit in self.visits:
            name = visit.container
            if since <= visit.comes.minute < until and name not in here:
                here.add(name)
                jobs.append(replace(_job(visit, visit.comes, since), **_details(visit, since)))
            if since <= visit.leaves.minute < until and name in here:
                job = _job(visit, visit.leaves, since)
                jobs += [job] * (job.id not in opening.job_by_id)
                leaves_min[name] = job.ready_min

        def announced(cargo: Cargo, name: str) -> Cargo:
            return replace(cargo, leaves_min=leaves_min[name]) if name in leaves_min else cargo

        jobs = [announced(job, job.label) if job.brings_container else job for job in jobs]
        return replace(
            opening,
            jobs=tuple(sorted(jobs, key=lambda job: (job.ready_min, job.id))),
            containers=tuple(announced(one, one.container) for one in opening.containers),
            dwell_min=DWELL_MIN,
        )

    def _roomy_layout(self) -> Layout:
        """The usual yard, with enough blocks to keep each container on the side it comes to."""
        usual = with_stacks(Layout()).usual_shape
        blocks = 0
        for side in Side:
            changes = sorted(_changes_in_teu(self.visits, side))
            peak = max(accumulate(change for _, change in changes), default=0)
            room = _FULLEST * 2 * usual.bay_capacity * len(usual.bays_of(side))
            blocks = max(blocks, math.ceil(peak / room))
        return with_stacks(numbered_blocks(blocks))


def _changes_in_teu(visits: Sequence[Visit], side: Side) -> Iterator[tuple[float, int]]:
    for visit in (visit for visit in visits if visit.comes.side is side):
        teu = 1 if visit.container_class.length_ft == 20 else 2
        yield from ((visit.comes.minute, teu), (visit.leaves.minute, -teu))


def _heavy_ones_first(visits: Sequence[Visit]) -> list[Visit]:
    """The export gives no order of loading, so each vessel takes the one that ships use."""
    loaded: Counter[str] = Counter()
    found = []
    for visit in sorted(visits, key=lambda visit: -((visit.weight_kg or 0) // WEIGHT_CLASS_KG)):
        if vessel := visit.leaves.vessel:
            visit = visit.leaving_at(visit.leaves.vehicle_min + PACE_MIN * loaded[vessel])
            loaded[vessel] += 1
        found.append(visit)
    return found


def _details(visit: Visit, since: float) -> dict[str, Any]:
    leaves = visit.leaves
    return {
        **visit.container_class._asdict(),
        "weight_kg": visit.weight_kg,
        "leaves_min": None if leaves.truck else round(leaves.vehicle_min - since, DECIMALS),
        "vessel": leaves.vessel,
        "port": visit.port if leaves.vessel else None,
    }


def _job(visit: Visit, transfer: Transfer, since: float) -> Job:
    kind = (_COMES_AS if transfer is visit.comes else _LEAVES_AS)[transfer.side]
    return Job(
        f"{visit.container}-{kind}",
        kind,
        round(transfer.minute - since, DECIMALS),
        container=visit.container,
        truck=transfer.truck,
        worked_vessel=transfer.vessel,
        quay_crane=ALL_CRANES if transfer.vessel else None,
        **visit.container_class._asdict(),
    )
