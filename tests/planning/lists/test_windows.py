import json
from dataclasses import replace

import pytest

from tests.shifts import quick_run, small_shift
from yardplanner import InputError, Job, Kind, check, drawn_day, import_shift, next_shift, stress
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.planning.changes import edits
from yardplanner.planning.lists.windows import spread_over_windows


def booked(count=4):
    trucks = (Job(f"T{n}", Kind.INBOUND, 20, window_min=40) for n in range(count))
    return spread_over_windows(small_shift(*trucks, horizon_min=90))


def expected(shift):
    return [job.expected_min for job in shift.jobs]


def test_the_import_spreads_each_windows_trucks_evenly(tmp_path):
    rows = ["06:00-06:30,in,A", "06:00-06:30,in,B", "06:30-07:30,in,C", "07:00,in,D"]
    (path := tmp_path / "trucks.csv").write_text("\n".join(["Appointment,Move,Container", *rows]))
    shift = import_shift(path, start="2026-03-02 06:00").shift
    assert [job.ready_min for job in shift.jobs] == [0, 0, 30, 60]
    assert expected(shift) == [7.5, 22.5, 60, None]


def test_a_truck_that_is_added_later_takes_the_widest_gap():
    shift = booked(1)
    more = (Job(name, Kind.INBOUND, 20, window_min=40) for name in "AB")
    assert expected(spread_over_windows(replace(shift, jobs=(*shift.jobs, *more)))) == [40, 30, 50]


@pytest.mark.parametrize("method", ["dispatch", "rule", "iooa-plus"])
def test_a_plan_picks_no_earlier_and_counts_the_wait_from_then(method):
    plan = quick_run(booked(), method).plan
    assert sorted(move.pick_min for move in plan.moves) == pytest.approx([25, 35, 45, 55])
    assert plan.figures.truck_wait_min == pytest.approx(0)


def test_the_checker_refuses_a_pick_before_the_expected_minute():
    shift = booked()
    at_the_start = replace(shift, jobs=tuple(replace(j, expected_min=None) for j in shift.jobs))
    breaches = check(shift, quick_run(at_the_start, "rule").plan).breaches
    assert sum("before it is ready" in str(breach) for breach in breaches) == 4


def test_a_drawn_day_uses_the_whole_window():
    shift = booked(1)
    plan = quick_run(shift, "rule").plan
    days = stress(shift, plan, replays=20)
    came = [drawn_day(shift, plan, days, day).shift.jobs[0].called_min for day in range(20)]
    assert 20 <= min(came) < 30 < 50 < max(came) <= 60
    assert days.longest_wait_min.planned == pytest.approx(0)


def test_a_truck_keeps_its_place_in_its_window_or_else_loses_it():
    shift = booked(2)
    assert expected(edits.delay(shift, {"T0": 45})) == [75, 50]
    assert replace(shift.jobs[0], ready_min=45).called_min == 45
    rest = next_shift(shift, quick_run(shift, "rule").plan, at_min=40)
    assert [(job.ready_min, job.expected_min, job.window_min) for job in rest.jobs] == [(0, 10, 20)]


def test_a_file_with_an_expected_minute_outside_the_window_is_refused():
    document = json.loads(json.dumps(shift_to_json(booked(1))))
    document["jobs"][0]["expected_min"] = 61
    with pytest.raises(
        InputError, match="job T0: expected_min is 61, outside its window, 20 to 60"
    ):
        shift_from_json(document)
