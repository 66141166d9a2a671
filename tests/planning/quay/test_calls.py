from dataclasses import replace

import pytest

from tests.quay_shifts import stopped_run
from yardplanner import Kind, Settings, Way, check, generate, next_shift, solve, stress
from yardplanner.model.later import joined
from yardplanner.planning.changes.edits import delay_vessel
from yardplanner.planning.quay.calls import calls_of
from yardplanner.present.summary.stress_tables import day_rows


@pytest.fixture
def delay_min():
    return stopped_run().plan.moves_by_job["L2"][0].pick_min - 42 - 2


def test_a_stop_makes_the_whole_call_later(delay_min):
    [call] = calls_of(stopped_run().shift, stopped_run().plan)
    [stop] = call.stops
    assert 20 < delay_min < 21
    assert (stop.job.id, stop.from_min, stop.minutes) == ("L2", 42, pytest.approx(delay_min))
    assert call.finish_min == pytest.approx(70 + delay_min)
    assert call.misses_etd
    assert [call.moves(Kind.OUTBOUND, at) for at in (0, 60, 99)] == [(10, 17), (11, 17), (17, 17)]


def test_with_no_plan_a_call_goes_as_listed():
    [call] = calls_of(stopped_run().shift)
    assert (call.finish_min, call.spare_min, call.stops) == (70, 10, [])


def test_the_stops_add_up_to_the_checkers_quay_delay():
    shift = generate("tiny", jobs=40, two_way=True, quay_cranes=2)
    shift = replace(shift, layout=replace(shift.layout, quay_buffer_min=0.2))
    plan = solve(shift, Settings(method="dispatch")).plan
    stops = [stop.minutes for call in calls_of(shift, plan) for stop in call.stops]
    assert len(stops) > 2
    assert sum(stops) == pytest.approx(check(shift, plan).figures.quay_delay_min, abs=0.01)


def test_the_next_shift_has_the_queue_later_by_its_delay(delay_min):
    after = next_shift(stopped_run().shift, stopped_run().plan)
    ready = {job.id: job.ready_min for job in joined(after).jobs}
    listed = {"L2": 42, "L5": 62, "L6": 66, "L7": 70}
    assert ready == pytest.approx({job: at + delay_min - 60 for job, at in listed.items()})
    assert {c.label: c.leaves_min for c in after.containers} == pytest.approx(ready)
    [call] = calls_of(after)
    assert (call.stated.etd_min, call.moves(Kind.OUTBOUND, 0)) == (20, (13, 17))
    assert call.finish_min == pytest.approx(70 + delay_min - 60)


def test_in_mid_shift_only_the_delay_so_far_is_carried():
    rest = next_shift(stopped_run().shift, stopped_run().plan, at_min=49)
    ready = {job.id: job.ready_min for job in joined(rest).jobs}
    assert (ready["L2"], ready["L3"], ready["L7"]) == (0, 50 + 5 - 49, 70 + 5 - 49)


def test_the_stress_test_gives_each_vessels_finish(delay_min):
    result = stress(stopped_run().shift, stopped_run().plan, replays=20, agv_spread_min=10)
    figures = result.ways[Way.OPEN]
    [ada] = figures.vessels
    assert ada.finish_min.planned == pytest.approx(70 + delay_min)
    assert ada.finish_min.p95 == pytest.approx(70 + figures.quay_delay_min.p95)
    assert 0.5 < ada.late_share < 1  # an AGV that comes late has less of the outage to wait for
    rows = day_rows(stopped_run().shift, result, is_bad_day=False)
    assert "Ada finishes, ETD 07:20" in [row.name for row in rows]


def test_a_call_that_is_over_is_dropped():
    shift = next_shift(stopped_run().shift, stopped_run().plan)
    assert next_shift(shift, solve(shift, Settings(method="dispatch")).plan).vessels == ()


def test_a_late_vessel_sails_later():
    assert delay_vessel(stopped_run().shift, "Ada", 30).vessels[0].etd_min == 110


def test_quay_cranes_change_nothing_else_in_a_synthetic_shift():
    shift = generate("tiny", two_way=True, quay_cranes=2)
    bare = tuple(replace(job, quay_crane=None, sequence=None) for job in shift.jobs)
    assert {queue.quay_crane for queue in shift.queues} == {"QC1", "QC2"}
    assert replace(shift, jobs=bare, vessels=()) == generate("tiny", two_way=True, stacks=True)
