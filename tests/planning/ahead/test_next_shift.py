from collections import Counter
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, sample, sample_plan, shifts, small_shift
from tests.stack_shifts import stack_cases
from yardplanner import check, next_shift
from yardplanner.model.geometry import Side
from yardplanner.model.notation import Notation
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.validation import require_plannable

CHANGE = {Kind.INBOUND: 1, Kind.DISCHARGE: 1, Kind.RELAY: 0, Kind.OUTBOUND: -1, Kind.DELIVERY: -1}


def in_the_yard(shift):
    return sum(map(sum, shift.inventory.values())) + sum(job.in_zone for job in shift.jobs)


@given(shifts())
def test_over_three_shifts_no_container_is_lost_or_counted_twice(first):
    shift = replace(first, horizon_min=4)
    made = Counter()
    for _ in range(3):
        plan = quick_run(shift).plan
        made.update((move.job, move.crane) for move in plan.moves if move.pick_min < 4)
        shift = next_shift(shift, plan)
        finished = [job for job in first.jobs if job.id not in shift.job_by_id]
        assert in_the_yard(shift) == in_the_yard(first) + sum(CHANGE[job.kind] for job in finished)
    made.update((move.job, move.crane) for move in quick_run(shift).plan.moves)
    assert made == Counter((job.id, leg.crane) for job in first.jobs for leg in first.legs(job))


def test_the_next_shift_opens_where_this_one_closes():
    shift = small_shift(
        Job("done", Kind.OUTBOUND, 0, "A", 12),
        Job("halfway", Kind.RELAY, 9.5, "A", 1, 9, due_min=15),
        start=datetime(2026, 3, 2, 23, 55),
        closed=(Closure("A", 2),),
        outages=(Outage("A", Side.SEASIDE, 8, 12),),
    )
    after = next_shift(shift, quick_run(shift).plan)
    assert after.start == datetime(2026, 3, 3, 0, 5)
    assert after.inventory["A"] == (1, 2, 2, 2, 0, 0, 0, 0, 2, 2, 2, 1)
    assert after.jobs == (Job("halfway", Kind.RELAY, 0, "A", 1, 9, due_min=5, in_zone=True),)
    assert after.closed == shift.closed
    assert [(o.crane, o.from_min, o.to_min) for o in after.outages] == [
        (Side.SEASIDE, 0, 2),
        (Side.LANDSIDE, 0, pytest.approx(0.734 + 0.08 + 6.5 * 0.028)),
    ]
    assert [move.from_bay for move in quick_run(after).plan.moves] == [6.5]


def test_windows_closures_and_the_clock_move_with_the_start():
    shift = small_shift(
        Job("booked", Kind.INBOUND, 125, window_min=60, arrived_min=130),
        Job("held", Kind.INBOUND, 100, window_min=60, after="booked"),
        horizon_min=120,
        start=datetime(2026, 3, 29, 1),
        time_zone="Europe/Berlin",
    )
    closed = Closure("A", 4, 0, 60), Closure("A", 4, 110, 121), Closure("A", 9, 200)
    after = next_shift(replace(shift, closed=closed), quick_run(shift, "rule").plan)
    assert after.start.isoformat() == "2026-03-29T04:00:00+02:00"
    assert [(j.ready_min, j.window_min, j.arrived_min) for j in after.jobs] == [
        (5, 60, 10),
        (0, 40, None),
    ]
    assert after.closed == (Closure("A", 4, 0, 1), Closure("A", 9, 80))


def test_a_relay_that_is_halfway_takes_its_containers_details_into_the_zone():
    shift = replace(sample("stacks-tiny-1"), horizon_min=5)
    plan = sample_plan("stacks-tiny-1")
    after = next_shift(shift, replace(plan, figures=replace(plan.figures, objective=3.9)))
    relay = after.job_by_id["J00002"]
    assert (relay.in_zone, relay.block, relay.bay) == (True, "B01", 2)
    assert (relay.leaves_min, relay.weight_kg) == (735, 6300)
    assert Notation().place_of(after.container_by_name["YPAU3408641"]) == "B01 bay 2 row 1 tier 2"
    assert after.container_by_name["YPCU1118670"].leaves_min == 288
    assert [outage.is_carried_over for outage in after.outages] == [True]


@given(stack_cases(), st.floats(0.01, 1))
def test_among_stacks_the_rest_of_the_plan_is_a_plan_for_the_next_shift(case, fraction):
    """So no container is lost, doubled or changed, and each job finds its own."""
    shift, plan = case
    shift = replace(shift, dwell_min=99_000)  # it stays, so no known time may pass it
    whole = check(shift, plan).figures
    end = round(fraction * whole.makespan_min + 0.1, 2)
    after = next_shift(replace(shift, horizon_min=end), plan)
    require_plannable(after)
    delay = 50 - end  # time for every crane to be back in service
    rest = (
        move._replace(pick_min=move.pick_min + delay, drop_min=move.drop_min + delay)
        for move in plan.moves
        if move.pick_min >= end
    )
    verdict = check(after, replace(plan, moves=tuple(rest)))
    assert verdict.passed
    assert (verdict.figures.blockers, verdict.figures.imbalance) == (
        whole.blockers,
        whole.imbalance,
    )
