"""A small yard of stacks with three shifts of listed work."""

import random

from yardplanner.model.containers import Container
from yardplanner.model.later import in_step, split
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.vessels import VesselCall
from yardplanner.model.yard import Layout
from yardplanner.planning.changes.preparing import prepared

HORIZON_MIN = 60


def three_shifts(seed=1, blocks=("A", "B"), etd_min=170, **fields):
    """Trucks bring exports and fetch imports. Vessel V is worked across the second shift's end."""
    rng = random.Random(seed)
    layout = Layout(blocks, 5, 2, 5, rows=3, tiers=3)
    stock = [
        Container(f"{block}{bay}-{tier}", block, bay, 1, tier, vessel="V" if bay < 6 else None)
        for block in blocks
        for bay in (1, 2, 4, 9, 11)
        for tier in (1, 2)
    ]
    exports = [one.label for one in stock if one.vessel]
    jobs = []
    for number in range(6):
        name = f"E{number}"
        exports.append(name)
        jobs.append(Job(name, Kind.INBOUND, rng.randrange(100), container=name, vessel="V"))
    for one in (one for one in stock if not one.vessel):
        jobs.append(Job(one.label, Kind.DELIVERY, rng.randrange(179), container=one.label))
    rng.shuffle(exports)
    quay = {"worked_vessel": "V", "quay_crane": "QC1"}
    for turn, name in enumerate(exports):
        jobs.append(Job(f"load {name}", Kind.OUTBOUND, 112 + turn, container=name, **quay))
    whole = Shift(
        "days",
        layout,
        jobs=tuple(jobs),
        horizon_min=HORIZON_MIN,
        containers=tuple(stock),
        vessels=(VesselCall("V", etd_min=etd_min),),
        **fields,
    )
    return prepared(in_step(split(whole)))
