"""A vessel whose one quay crane is stopped by an outage, with a plan from `dispatch`."""

from dataclasses import replace
from datetime import datetime
from functools import cache

from yardplanner import Container, Job, Kind, Layout, Outage, Settings, Shift, Side, solve
from yardplanner.model.vessels import VesselCall


def load(name, ready_min, number=None, crane="QC1"):
    where = {"worked_vessel": "Ada", "quay_crane": crane, "sequence": number}
    return Job(name, Kind.OUTBOUND, ready_min, container=name, **where)


def export(name, block, bay, row=1, tier=1, **cargo):
    alike = {"vessel": "Ada", "port": "NLRTM", "weight_kg": 21_000}
    return Container(name, block, bay, row, tier, **alike | cargo)


def quay_shift(containers, jobs, **more):
    layout = Layout(("A", "B"), 3, 2, 3, rows=3, tiers=3)
    start = datetime(2026, 3, 2, 6)
    shift = Shift("quay", layout, jobs=tuple(jobs), containers=tuple(containers), start=start)
    return replace(shift, **{"horizon_min": 60} | more)


@cache
def stopped_run():
    """L2 is called at minute 42, but the crane of B, which has no other load, is out until 64.

    The call goes on past the horizon, to minute 70, and its ETD is at 80.
    """
    names = [f"L{number}" for number in range(1, 8)]
    loads = [*map(load, names, (10, 42, 50, 58, 62, 66, 70), range(1, 8))]
    containers = [
        export(
            job.id, "B" if job.id == "L2" else "A", 6 + n % 3, 1 + n // 3, leaves_min=job.ready_min
        )
        for n, job in enumerate(loads)
    ]
    shift = quay_shift(
        containers,
        loads[:4],
        later=tuple(loads[4:]),
        outages=(Outage("B", Side.SEASIDE, 30, 64),),
        vessels=(VesselCall("Ada", "019N", 80, loaded=10),),
    )
    return solve(shift, Settings(method="dispatch"))
