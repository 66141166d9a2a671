import threading
from dataclasses import replace

import pytest
from hypothesis import given

from tests.shifts import quick_run, rule_sets, sample, shifts, small_shift
from yardplanner import InputError, Settings, Way, drawn_day, replan, stress
from yardplanner.model.shift import Closure, Job, Kind


@given(shifts(), rule_sets)
def test_any_drawn_day_opens_as_a_checked_run_with_the_figures_that_were_counted(shift, rules):
    plan = quick_run(shift, "rule", rules).plan
    plan = replan(shift, plan, 3, Settings("rule")).plan if len(shift.jobs) % 3 == 0 else plan
    result = stress(shift, plan, replays=2, spread_min=4, agv_spread_min=1, no_show=0.2)
    for way in Way:
        worked = drawn_day(shift, plan, result, result.worst_day, way).plan
        counted = result.ways[way].objectives[result.worst_day]
        assert worked.figures.objective == pytest.approx(counted, abs=1e-6)
        assert {m for m in plan.moves if m.pick_min < plan.settled_min} <= set(worked.moves)


def test_open_slots_beat_fixed_ones_and_the_result_is_seeded():
    shift = sample("busy-1")
    plan = quick_run(shift, iterations=30).plan
    result = stress(shift, plan, replays=30)
    assert result == stress(shift, plan, replays=30) != stress(shift, plan, replays=30, seed=2)
    assert result.truck_wait_min.median < result.ways[Way.FIXED].truck_wait_min.median / 5
    assert result.ways[Way.OPEN].objective.median < result.ways[Way.NO_PLAN].objective.median
    added = [block.truck_wait_min.p95 - block.truck_wait_min.planned for block in result.blocks]
    assert added == sorted(added, reverse=True)
    assert sum(block.trucks for block in result.blocks) == result.trucks == 480


def test_a_vehicle_is_drawn_within_its_window_and_an_agv_only_if_asked():
    trucks = [Job(f"T{n}", Kind.INBOUND, 30, window_min=20) for n in range(6)]
    shift = small_shift(*trucks, Job("load", Kind.OUTBOUND, 40, "A", 9))
    plan = quick_run(shift).plan

    def times(**scatter):
        day = drawn_day(shift, plan, stress(shift, plan, replays=1, spread_min=500, **scatter), 0)
        return [job.ready_min for job in day.shift.jobs]

    *drawn, load = times()
    assert len(set(drawn)) == 6
    assert all(30 <= minute <= 50 for minute in drawn)
    assert load == 40 != times(agv_spread_min=2)[-1]
    assert times(no_show=1) == [40]


def test_a_truck_that_another_job_waits_for_always_comes():
    truck = Job("truck", Kind.INBOUND, 1, "A", 1)
    shift = small_shift(
        truck, Job("on", Kind.RELAY, 2, "A", 1, 9, after="truck"), replace(truck, id="x")
    )
    plan = quick_run(shift).plan
    day = drawn_day(shift, plan, stress(shift, plan, replays=1, no_show=1), 0)
    assert list(day.shift.job_by_id) == ["truck", "on"]


def test_it_can_be_stopped_and_refuses_nonsense():
    shift, stop = sample("tiny-1"), threading.Event()
    plan = quick_run(shift).plan
    assert stress(shift, plan, progress=lambda _: stop.set(), stop=stop).replays < 500
    for nonsense, words in (({"replays": 0}, "replays is 0"), ({"no_show": 5}, "use 0 to 1")):
        with pytest.raises(InputError, match=words):
            stress(shift, plan, **nonsense)


def test_a_day_on_which_a_pinned_truck_finds_its_bay_closed_for_good_is_left_out():
    shift = small_shift(
        Job("truck", Kind.INBOUND, 30, "A", 1), closed=(Closure("A", 1, from_min=35),)
    )
    result = stress(shift, quick_run(shift).plan, replays=40)
    assert 0 < result.replays < 40
    assert result.makespan_min.p95 < 36
