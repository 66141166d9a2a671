from dataclasses import replace

import pytest

from tests.shifts import quick_run, small_shift
from yardplanner import Container, Job, Kind, Layout, Outage, Shift, Side, override
from yardplanner.planning.replanning.replan import locked_at


def held_up(*jobs, containers=()):
    """A truck that is pinned to A waits over an hour for the crane there."""
    layout = Layout(("A", "B"), 2, 2, 2, rows=2, tiers=2)
    truck = Job("T", Kind.INBOUND, 5, "A", container="T")
    outage = Outage("A", Side.LANDSIDE, 0, 76)
    shift = Shift("s", layout, jobs=(truck, *jobs), outages=(outage,), containers=containers)
    run = quick_run(replace(shift, horizon_min=100), "dispatch")
    assert pick(run) > 76
    return run


def pick(run):
    return run.plan.moves_by_job["T"][0].pick_min


@pytest.mark.parametrize("present_min", [0, 2, 9])
def test_a_truck_that_is_sent_to_a_free_crane_does_not_keep_its_old_time(present_min):
    others = (Job(f"O{n}", Kind.INBOUND, 20 * n, "B", 2, container=f"O{n}") for n in (1, 2, 3))
    run = locked_at(held_up(*others), present_min)
    changed = override(run, ["T"], "B", 1, row=1)
    assert pick(changed) == pytest.approx(max(5, present_min), abs=0.2)
    assert changed.plan.moves_by_job["O3"] == run.plan.moves_by_job["O3"]


def test_it_waits_only_until_its_new_row_has_room():
    full = (Container("LOW", "B", 1, 1, 1), Container("TOP", "B", 1, 1, 2))
    jobs = (
        Job("out", Kind.DELIVERY, 8, container="TOP"),
        Job("in", Kind.INBOUND, 60, "B", 2, container="LATE"),
    )
    assert pick(override(held_up(*jobs, containers=full), ["T"], "B", 1, row=1)) < 10


@pytest.mark.parametrize("present_min", [0, 2])
def test_in_a_yard_of_counts_too(present_min):
    trucks = (Job(f"O{n}", Kind.INBOUND, 8 + 2 * n, "B") for n in range(30))
    outage = Outage("A", Side.LANDSIDE, 0, 76)
    jobs = Job("T", Kind.INBOUND, 5, "A"), *trucks
    shift = small_shift(*jobs, blocks=("A", "B"), capacity=20, outages=(outage,), horizon_min=100)
    run = locked_at(quick_run(shift, "dispatch"), present_min)
    assert pick(run) > 76
    assert pick(override(run, ["T"], "B", 1)) == pytest.approx(5)
