"""Shifts for tests: the samples, small ones to reason about, and random ones that have a plan."""

import random
from dataclasses import replace
from functools import cache

from hypothesis import strategies as st

from yardplanner import Settings, read_plan, read_shift, solve
from yardplanner.model.cargo import ContainerType
from yardplanner.model.geometry import BlockShape, CraneTimes, Side
from yardplanner.model.room.shortages import shortages
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Closure, Job, Kind, Outage, Shift
from yardplanner.model.yard import BayRule, Layout
from yardplanner.paths import shipped

EXPORTS = frozenset()
EVERYTHING = frozenset(
    {"two_way", "classes", "pins", "closures", "outages", "due", "chains", "links"}
    | {"shapes", "timed_closures", "any_length"}
)

rule_sets = st.sampled_from(list(Rules))


@cache
def sample(name):
    return read_shift(shipped("data", "shifts", f"{name}.json"))


def sample_plan(name):
    return read_plan(shipped("data", "shifts", f"{name}.plan.json"))


def quick_run(shift, method="iooa-plus", rules="safe", **settings):
    """A repeatable run that takes a few milliseconds on a small shift."""
    return solve(shift, Settings(method, rules, **{"iterations": 3, "population": 20} | settings))


def small_shift(*jobs, blocks=("A",), stock=2, capacity=4, layout=None, **fields):
    """Landside bays 1 to 4, the zone's middle at 6.5, seaside bays 9 to 12, and AGVs at 13."""
    inventory = dict.fromkeys(blocks, (stock,) * 4 + (0,) * 4 + (stock,) * 4)
    yard = Layout(tuple(blocks), 4, 4, 4, capacity, **(layout or {}))
    return Shift(
        **{"name": "small", "layout": yard, "inventory": inventory, "horizon_min": 10} | fields,
        jobs=jobs,
    )


def shifts(features=EVERYTHING, most_jobs=25):
    return st.integers(0, 2**32).map(lambda seed: random_shift(seed, features, most_jobs))


def random_shift(seed, features=EVERYTHING, most_jobs=25):
    """Often at an edge: no jobs, one block, all at one time, nearly full, a zone for one."""
    rng = random.Random(seed)
    used = {feature for feature in sorted(features) if rng.random() < 0.6}
    shift = _random_yard(rng, used)
    kinds = [Kind.INBOUND, Kind.RELAY, Kind.OUTBOUND]
    kinds += [Kind.RELAY, Kind.DISCHARGE, Kind.DELIVERY] if "two_way" in used else []
    kinds = kinds[1:] if rng.random() < 0.1 else kinds
    span = rng.choice([0, 3, shift.horizon_min, shift.horizon_min])
    for number in range(0 if rng.random() < 0.03 else rng.randint(1, most_jobs)):
        job = Job(f"J{number}", rng.choice(kinds), round(rng.uniform(0, span), 2))
        grown = replace(shift, jobs=(*shift.jobs, _placed(rng, used, shift, job)))
        # Each job fits after those before it, so the order they were made in is a plan.
        shift = shift if shortages(grown) else grown
    return replace(shift, jobs=tuple(rng.sample(shift.jobs, len(shift.jobs))))


def _random_yard(rng, used):
    blocks = tuple("ABCD"[: rng.randint(1, 4)])
    layout = Layout(
        blocks,
        landside_bays=rng.randint(1, 5),
        transfer_bays=rng.randint(1, 5),
        seaside_bays=rng.randint(1, 4),
        bay_capacity=rng.choice([2, 3, 6]),
        transfer_capacity=rng.choice([None, 1, 1, 2]),
    )
    if "shapes" in used:
        odd = rng.sample(blocks, rng.randint(1, len(blocks)))
        layout = replace(layout, shapes={block: _random_shape(rng) for block in odd})
    if "classes" in used:
        layout = replace(layout, bay_rules=tuple(random_rule(rng, layout) for _ in range(3)))
    if {"classes", "any_length"} <= used:
        first, *others = layout.bay_rules
        layout = replace(layout, bay_rules=(*others, replace(first, length_ft=None)))
    least = rng.choice([0, 0, layout.bay_capacity - 1])
    inventory = {
        block: tuple(
            rng.randint(min(least, layout.shape(block).bay_capacity), layout.capacity(block, bay))
            if layout.shape(block).is_storage(bay)
            else 0
            for bay in range(1, layout.shape(block).bays + 1)
        )
        for block in blocks
    }
    return Shift("random", layout, inventory, **random_setting(rng, used, layout))


def _random_shape(rng):
    return BlockShape(rng.randint(1, 6), rng.randint(1, 5), rng.randint(1, 5), rng.choice([2, 4]))


def _random_closure(rng, layout):
    block = rng.choice(layout.blocks)
    bays = layout.shape(block).bays_of(Side.LANDSIDE)
    return Closure(block, rng.choice([None, *bays, *bays]))


def random_setting(rng, used, layout):
    blocks = layout.blocks
    closed = outages = ()
    if "closures" in used:
        closed = tuple({_random_closure(rng, layout): 0 for _ in range(2)})
    if "timed_closures" in used:
        for start in (rng.choice([0, round(rng.uniform(0, 15), 1)]) for _ in range(3)):
            end = start + rng.choice([0.5, 4, 20])
            closed += (replace(_random_closure(rng, layout), from_min=start, to_min=end),)
    if "outages" in used:
        starts = [rng.choice([0, round(rng.uniform(0, 15), 1)]) for _ in range(rng.randint(1, 3))]
        outages = tuple(
            Outage(rng.choice(blocks), rng.choice(list(Side)), start, start + rng.choice([0.1, 4]))
            for start in starts
        )
    crane = rng.choice(
        [CraneTimes(), CraneTimes(), CraneTimes(0.3, 0, 0.2), CraneTimes(1, 0.4, 0.05)]
    )
    return {
        "horizon_min": rng.choice([12, 30]),
        "crane": crane,
        "closed": closed,
        "outages": outages,
    }


def random_rule(rng, layout):
    blocks = rng.choice([None, (rng.choice(layout.blocks),)])
    last = layout.shape(blocks[0]).bays if blocks else layout.most_bays
    first = rng.randint(1, last)
    return BayRule(
        first,
        rng.randint(first, min(last, first + 2)),
        rng.choice([20, 40, 40]),
        frozenset(rng.sample(list(ContainerType), rng.randint(1, 3))),
        blocks,
    )


def _placed(rng, used, shift, job):
    layout = shift.layout
    block = rng.choice(layout.blocks)
    land, sea = (rng.choice(layout.shape(block).bays_of(side)) for side in Side)
    backward = "two_way" in used and rng.random() < 0.5
    bay, to_bay = {
        Kind.INBOUND: (land, None),
        Kind.RELAY: (sea, land) if backward else (land, sea),
        Kind.OUTBOUND: (sea, None),
        Kind.DISCHARGE: (None, sea),
        Kind.DELIVERY: (land, None),
    }[job.kind]
    job = replace(job, block=block, bay=bay, to_bay=to_bay)
    if "classes" in used:
        use = layout.use(block, to_bay or bay)
        length_ft = use.length_ft or rng.choice([20, 40, 45])
        job = replace(job, length_ft=length_ft, type=rng.choice(sorted(use.types)))
    if job.kind is Kind.INBOUND:
        pin = rng.choice([0, 0, 1, 2]) if "pins" in used else 0
        job = replace(job, block=block if pin else None, bay=bay if pin == 2 else None)
    if "due" in used and rng.random() < 0.3:
        job = replace(job, due_min=round(job.ready_min + rng.uniform(0, 6), 2))
    taken = {other.after for other in shift.jobs}
    feeders = [j for j in shift.jobs if job.source and j.target == job.source and j.id not in taken]
    if "chains" in used and feeders and rng.random() < 0.7:
        return replace(job, after=rng.choice(feeders).id)
    if "links" in used and shift.jobs and rng.random() < 0.15:
        return replace(job, after=rng.choice(shift.jobs).id)
    return job
