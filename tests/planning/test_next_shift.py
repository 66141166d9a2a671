from collections import Counter
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given

from tests.shifts import quick_run, shifts, small_shift
from yardplanner import next_shift
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Kind, Outage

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
