import pytest
from hypothesis import given

from tests.shifts import quick_run, small_shift
from tests.stack_shifts import stack_cases
from tests.stacked_run import stacked_playback
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job, Kind
from yardplanner.present.tables.vessels import Vessels, has_vessels


def test_a_container_is_buried_then_ready_then_loaded():
    vessels = Vessels(stacked_playback())
    ada, bea = vessels.all
    assert (ada.name, ada.first_min, ada.waits, bea.jobs) == ("Ada", 8, [2], [])
    assert [vessels.stock(minute)[0] for minute in (0, 6, 20)] == [
        (1, ["WANTED"], 1),
        (2, [], 1),
        (1, [], 1),
    ]
    assert [ada.call.moves(Kind.OUTBOUND, minute) for minute in (6, 20)] == [(0, 1), (1, 1)]


def test_a_yard_of_counts_has_only_the_vessels_that_its_jobs_name():
    load = Job("o", Kind.OUTBOUND, 1, "A", 9, worked_vessel="Ada")
    run = quick_run(small_shift(load), "rule")
    vessels = Vessels(Playback(run.shift, run.plan))
    assert ([vessel.name for vessel in vessels.all], vessels.stock(0)) == (["Ada"], [])
    assert has_vessels(run.shift)
    assert not has_vessels(small_shift())


@given(stack_cases())
def test_the_vessels_share_out_the_wait_of_all_agvs(case):
    shift, plan = case
    jobs = [job for job in shift.jobs if job.kind in (Kind.OUTBOUND, Kind.DISCHARGE)]
    waited = sum(plan.moves_by_job[job.id][0].pick_min - job.ready_min for job in jobs)
    vessels = Vessels(Playback(shift, plan))
    assert sum(sum(vessel.waits) for vessel in vessels.all) == pytest.approx(waited)
    assert len(vessels.stock(0)) == len(vessels.all)
