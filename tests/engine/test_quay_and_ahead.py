"""The methods mind the quay, starve no relay, and prepare for later shifts."""

from collections import Counter
from dataclasses import replace

import pytest

from tests.shifts import quick_run
from yardplanner import Container, Job, Kind, Layout, Shift, Weights, generate

LAYOUT = Layout(("A",), 4, 2, 20, rows=3, tiers=3)


def load(name, minute, crane="QC1"):
    return Job(name, Kind.OUTBOUND, minute, container=name, worked_vessel="V", quay_crane=crane)


def test_the_bound_counts_the_loads_of_one_queue_that_one_crane_must_fetch_at_once():
    stock = tuple(Container(f"C{n}", "A", 26, 1 + n % 3, 1 + n // 3) for n in range(4))
    shift = Shift("", LAYOUT, jobs=tuple(load(f"C{n}", 5) for n in range(4)), containers=stock)
    plan = quick_run(shift).plan
    assert 0.9 * plan.figures.quay_delay_min < plan.bound.quay_delay_min
    assert plan.bound.quay_delay_min <= plan.figures.quay_delay_min


@pytest.fixture(scope="module")
def vessel_shift():
    return generate("peak", stacks=True, two_way=True, blocks=3, jobs=800, quay_cranes=3, seed=2)


@pytest.mark.parametrize("method", ["dispatch", "iooa-plus"])
def test_minding_the_quay_cuts_its_delay(vessel_shift, method):
    heedless = Weights(imbalance=0, quay_delay=0)
    plan, blind = (
        quick_run(vessel_shift, method, weights=w, iterations=25).plan for w in (None, heedless)
    )
    assert plan.figures.quay_delay_min < 0.8 * blind.figures.quay_delay_min


def test_no_relay_is_left_for_hours():
    shift = generate("busy", stacks=True, two_way=True, blocks=2, jobs=360, seed=3)
    plan = quick_run(shift, iterations=60).plan
    for job in (job for job in shift.jobs if job.kind is Kind.RELAY):
        first, second = plan.moves_by_job[job.id]
        assert second.pick_min - job.ready_min < 170
        assert second.pick_min - first.drop_min < 60


def test_the_containers_of_one_vessel_are_spread_over_the_blocks():
    """Each vessel's trucks come in turn with the other's, so taking turns would not do it."""
    jobs = tuple(
        Job(f"T{n}", Kind.INBOUND, 6 * n, vessel="VW"[n % 2], leaves_min=9000.0 - 10 * n)
        for n in range(72)
    )
    layout = replace(LAYOUT, blocks=("A", "B", "C", "D"), landside_bays=10)
    plan = quick_run(Shift("", layout, jobs=jobs), iterations=40).plan
    counts = Counter((job.vessel, plan.slot_of(job.id).block) for job in jobs)
    assert len(counts) == 8
    assert max(counts.values()) <= 12


@pytest.mark.parametrize("method", ["dispatch", "iooa-plus"])
def test_an_idle_crane_uncovers_what_the_next_shift_loads(method):
    stock = (
        Container("next", "A", 10, 1, 1, leaves_min=500),
        Container("on next", "A", 10, 1, 2, leaves_min=9000),
        Container("next week", "A", 12, 1, 1, leaves_min=8000),
        Container("on that", "A", 12, 1, 2, leaves_min=9000),
    )
    shift = Shift("", LAYOUT, containers=stock, later=(load("next", 500),))
    moved = [move.container for move in quick_run(shift, method, iterations=30).plan.moves]
    assert moved == ["on next"]


def test_loads_that_will_queue_for_one_crane_are_brought_near_its_lane():
    stock = tuple(Container(f"C{n}", "A", 7 + n, 1, 1, leaves_min=500) for n in range(4))
    later = tuple(load(f"C{n}", 500, f"QC{n}") for n in range(4))
    plan = quick_run(Shift("", LAYOUT, containers=stock, later=later), iterations=60).plan
    assert len(plan.moves) >= 2
    assert all(move.to_bay >= 24 for move in plan.moves)
