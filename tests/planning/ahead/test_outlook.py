import gc
import threading
import weakref
from collections import Counter

import pytest

from tests.days import HORIZON_MIN, three_shifts
from yardplanner import InputError, Outage, Settings, check, next_shift, outlook, solve
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.later import joined
from yardplanner.model.shift import TRUCK_KINDS, Kind
from yardplanner.planning.ahead.preparation import relays_ahead
from yardplanner.present.ahead.preparing import prepared_in_words

DISPATCH = Settings("dispatch")


def made(ahead):
    end = float("inf") if ahead.is_last else HORIZON_MIN
    return [move for move in ahead.run.plan.moves if move.pick_min < end]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("known_hours", [None, 0])
def test_every_listed_job_is_done_once_and_counted_once(seed, known_hours):
    # The outage leaves vehicles waiting across the first shift's end.
    shift = three_shifts(seed, outages=(Outage("A", "landside", 30, 75),))
    shifts = list(outlook(shift, DISPATCH, trucks_known_hours=known_hours))
    assert all(check(one.run.shift, one.run.plan).passed for one in shifts)
    listed = {job.id: job for job in joined(shift).jobs if job.kind is not Kind.RELAY}
    picks = [(m.job, one.start_min + m.pick_min) for one in shifts for m in made(one)]
    assert Counter(job for job, _ in picks if job in listed) == dict.fromkeys(listed, 1)
    trucks = [(listed[job], at) for job, at in picks if job in listed]
    waits = [at - job.ready_min for job, at in trucks if job.kind in TRUCK_KINDS]
    totals = shifts[-1].totals
    assert totals.truck_wait_s == pytest.approx(60 * sum(waits) / len(waits), abs=0.1)
    assert (totals.trucks + totals.agvs, totals.moves) == (len(listed), len(picks))
    assert totals.reshuffles == sum(job is None for job, _ in picks)


def test_a_quay_cranes_delay_is_counted_once_and_its_agvs_whole_wait():
    out = tuple(Outage(block, "seaside", 100, 150) for block in "AB")
    shifts = list(outlook(three_shifts(outages=out), DISPATCH))
    # The first load is called at 112, and the quay crane has two minutes in hand.
    assert shifts[1].own.quay_delay_min >= 36
    assert shifts[1].own.agv_wait_min >= 36 * 8
    last = max(
        (one.start_min + job.ready_min, one.own.quay_delay_min)
        for one in shifts
        for job in one.run.shift.jobs
        if job.kind is Kind.OUTBOUND
    )
    assert last[0] + last[1] == pytest.approx(129 + shifts[-1].totals.quay_delay_min, abs=0.01)


def test_unbooked_trucks_leave_no_trace_in_the_shift_that_is_planned():
    shift = three_shifts()
    far = [job for job in shift.later if job.kind in TRUCK_KINDS and job.ready_min >= 90]
    known = next(outlook(shift, DISPATCH, trucks_known_hours=1.5)).run.shift
    assert {job.kind for job in far} == TRUCK_KINDS
    assert not {job.label for job in far} & joined(known).jobs_by_container.keys()
    fetched = (known.container_by_name[job.label] for job in far if job.kind is Kind.DELIVERY)
    assert {one.leaves_min for one in fetched} == {None}


def test_preparing_moves_work_into_the_first_shift():
    shift = three_shifts()
    ahead, plain = (list(outlook(shift, DISPATCH, prepares=on)) for on in (True, False))
    assert relays_ahead(shift)
    assert plain[0].run.shift.job_by_id.keys() == shift.job_by_id.keys() - {
        job.id for job in relays_ahead(shift)
    }
    assert ahead[-1].totals.agvs == plain[-1].totals.agvs == 18
    assert f"relays {len(relays_ahead(shift))} containers ahead" in prepared_in_words(shift, None)
    assert ahead[0].own.moves > plain[0].own.moves


def test_the_shifts_after_the_rest_of_one_have_their_full_length():
    shift = three_shifts()
    rest = next_shift(shift, solve(shift, DISPATCH).plan, at_min=50)
    shifts = list(outlook(shift_from_json(shift_to_json(rest)), DISPATCH))
    spans = [(one.start_min, one.run.shift.horizon_min) for one in shifts]
    assert spans[:3] == [(0, 10), (10, 60), (70, 60)]


def test_it_keeps_no_shift_that_it_has_yielded():
    gone = []
    for one in outlook(three_shifts(), DISPATCH, shifts=6):
        gone.append(weakref.ref(one.run))
    gc.collect()
    assert [ref() is None for ref in gone] == [True] * 5 + [False]


def test_it_reports_progress_and_can_be_stopped():
    stop, fractions = threading.Event(), []
    for one in outlook(three_shifts(), DISPATCH, progress=fractions.append, stop=stop):
        if one.number == 2:
            stop.set()
    assert (one.number, one.is_last) == (2, False)
    assert fractions == sorted(fractions)
    assert fractions[-1] == pytest.approx(2 / 3)


@pytest.mark.parametrize("options", [{"shifts": 0}, {"trucks_known_hours": float("nan")}])
def test_a_senseless_call_is_refused_at_once(options):
    with pytest.raises(InputError):
        outlook(three_shifts(), DISPATCH, **options)
