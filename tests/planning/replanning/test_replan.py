import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.optimum import optimum
from tests.shifts import quick_run, rule_sets, sample, shifts, small_shift
from yardplanner import InputError, NoPlanError, Settings, replan
from yardplanner.engine.problem import Problem
from yardplanner.model.geometry import Side
from yardplanner.model.past import Past
from yardplanner.model.playback.motion import crane_track
from yardplanner.model.room.shortages import shortages
from yardplanner.model.run import Method
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.planning.replanning.override import adapt
from yardplanner.planning.replanning.replan import locked_at

QUICK = Settings(iterations=3, population=20)
minutes = st.integers(0, 1500).map(lambda hundredths: hundredths / 100)
methods = st.sampled_from(["iooa-plus", "iooa-plus", "rule", "ga"])


def before(plan, minute):
    return sorted(move for move in plan.moves if move.pick_min < minute)


@given(shifts(), rule_sets, methods, st.lists(minutes, min_size=1, max_size=3))
def test_what_has_happened_stays_and_no_crane_jumps(shift, rules, method, replans):
    plan = quick_run(shift, "rule", rules).plan
    for at in replans:
        new = replan(shift, plan, at, replace(QUICK, method=method)).plan
        assert before(new, at) == before(plan, at)
        assert new.replanned_at[-1] == at
        for block in shift.layout.blocks if at else ():
            for crane in Side:
                was, now = (crane_track(shift, each, block, crane) for each in (plan, new))
                for minute in np.linspace(0, at, 40):
                    assert now.at(minute) == pytest.approx(was.at(minute), abs=1e-3)
        plan = new


def disturbed(shift, plan, at, rng):
    """Late, added and cancelled trucks, a closure and an outage, all in what is still to come."""
    linked = {job.after for job in shift.jobs}
    jobs = [Job("added", Kind.INBOUND, rng.uniform(0, 20))]
    for job in shift.jobs:
        is_to_come = plan.moves_by_job[job.id][0].pick_min >= at
        if not (
            is_to_come and job.kind is Kind.INBOUND and job.id not in linked and rng.random() < 0.2
        ):
            jobs.append(
                replace(job, ready_min=job.ready_min + 5 * (is_to_come and rng.random() < 0.3))
            )
    block = rng.choice(shift.layout.blocks)
    return replace(
        shift,
        jobs=tuple(jobs),
        closed=(*shift.closed, Closure(block, 1)),
        outages=(
            *shift.outages,
            Outage(block, rng.choice(list(Side)), at, at + rng.choice([0.2, 4])),
        ),
    )


@given(shifts(), minutes, st.randoms(use_true_random=False))
def test_changes_are_taken_in_and_the_cranes_keep_their_distance(shift, at, rng):
    plan = quick_run(shift).plan
    now = disturbed(shift, plan, at, rng)
    if shortages(now):
        now = replace(now, jobs=now.jobs[1:], closed=shift.closed)
    try:
        new = replan(now, plan, at, QUICK).plan
    except NoPlanError as error:
        assert "room for" in str(error)  # noqa: PT017 (the past may have used what the newcomer needs)
        return
    assert before(new, at) == before(plan, at)
    for block in now.layout.blocks:
        land, sea = (crane_track(now, new, block, crane) for crane in Side)
        for minute in (*land.minutes, *sea.minutes):
            assert sea.at(minute) - land.at(minute) >= now.layout.shape(block).half_zone - 1e-3
        for track in (land, sea):
            travelled = np.abs(np.diff(track.bays)) * now.crane.travel_min_per_bay
            assert (travelled <= np.diff(track.minutes) + 1e-5).all()


@given(shifts(most_jobs=6), rule_sets, minutes)
def test_the_bound_stays_true_after_a_replan(shift, rules, at):
    plan = replan(shift, quick_run(shift, "rule", rules).plan, at / 3, QUICK).plan
    best = optimum(Problem(shift, plan.rules, plan.weights, Past.of(plan))).figures.objective
    assert plan.bound.objective - 1e-6 <= best <= plan.figures.objective + 1e-6


TRUCK, RELAY = Job("truck", Kind.INBOUND, 1), Job("relay", Kind.RELAY, 3, "A", 1, 9)
SHIFT = small_shift(TRUCK, RELAY, Job("load", Kind.OUTBOUND, 0, "A", 9, after="relay"))


@pytest.fixture
def plan():
    return quick_run(SHIFT).plan


def picks(run):
    return {job: [m.pick_min for m in moves] for job, moves in run.plan.moves_by_job.items()}


def test_a_truck_that_was_due_and_has_not_come_is_planned_anew(plan):
    late = replace(SHIFT, jobs=(replace(TRUCK, ready_min=12), *SHIFT.jobs[1:]))
    assert picks(replan(late, plan, 10, QUICK))["truck"] == [12]


def test_a_job_not_done_is_planned_anew_with_all_that_follows_it(plan):
    times = picks(replan(SHIFT, plan, 10, QUICK, not_done=["relay"]))
    assert times["truck"] == [1]
    assert 10 < times["relay"][0] < times["load"][0]


def test_a_container_in_the_zone_is_finished(plan):
    first, second = picks(replan(SHIFT, plan, 10, QUICK, still_in_zone=["relay"]))["relay"]
    assert (first, second > 10) == (3, True)


def test_a_crane_that_fails_in_mid_move_is_out_from_the_end_of_that_move(plan):
    failed = replace(SHIFT, outages=(Outage("A", Side.LANDSIDE, 1.5, 20),))
    times = picks(replan(failed, plan, 5, QUICK))
    assert times["truck"] == [1]
    assert times["relay"][0] > 20
    assert picks(replan(failed, plan, 5, QUICK, not_done=["truck"]))["truck"][0] > 20


def test_a_paper_crane_whose_first_pick_follows_an_outage_keeps_its_past():
    shift = small_shift(RELAY, outages=(Outage("A", Side.SEASIDE, 0, 7),))
    plan = quick_run(shift, rules="paper").plan
    assert replan(shift, plan, 30, QUICK).plan.moves == plan.moves


def test_a_cancelled_job_that_was_to_have_begun_is_named(plan):
    run = replan(replace(SHIFT, jobs=SHIFT.jobs[1:]), plan, 10, QUICK)
    assert run.plan.warnings[-1].endswith("taken as never begun: truck.")


def test_a_shift_that_contradicts_the_past_is_refused(plan):
    elsewhere = replace(SHIFT, jobs=(TRUCK, replace(RELAY, bay=2), SHIFT.jobs[2]))
    with pytest.raises(NoPlanError, match=r"job relay, .* That has happened"):
        replan(elsewhere, plan, 10, QUICK)
    with pytest.raises(InputError, match="job nobody: the shift has no such job"):
        replan(SHIFT, plan, 10, QUICK, not_done=["nobody"])


def test_the_rule_keeps_announced_slots_too():
    shift = sample("paper-1")
    plan = quick_run(shift).plan
    assert replan(shift, plan, 100, Settings("rule")).plan.inbound_slots == plan.inbound_slots


def test_announced_slots_change_only_for_the_gain_that_is_asked():
    shift = sample("busy-1")
    plan = quick_run(shift, iterations=20).plan
    to_come = [job for job in shift.jobs if job.kind is Kind.INBOUND and job.ready_min > 200]
    late = set(random.Random(1).sample(to_come, 40))
    now = replace(
        shift, jobs=tuple(replace(j, ready_min=j.ready_min + 25 * (j in late)) for j in shift.jobs)
    )

    def changed(keep_min):
        new = replan(now, plan, 200, Settings(iterations=60), keep_min=keep_min).plan
        return sum(new.slot_of(job.id) != plan.slot_of(job.id) for job in to_come)

    assert changed(1000) == 0 < changed(0.1) < changed(0)


@given(shifts(), rule_sets, minutes)
def test_with_no_news_no_move_changes_unless_that_gains(shift, rules, at):
    plan = quick_run(shift, rules=rules, iterations=6).plan
    again = replan(shift, plan, at, Settings(iterations=6), keep_min=2).plan
    changed = {(move.job, move.crane) for move in {*again.moves} - {*plan.moves}}
    changed -= {
        (a.job, a.crane)
        for a in again.moves
        for b in plan.moves
        if a[:5] == b[:5] and abs(a.pick_min - b.pick_min) < 1e-4
    }
    gain_min = (plan.figures.objective - again.figures.objective) * shift.horizon_min
    assert gain_min >= 2 * len(changed) - 1e-4


def test_a_cancelled_job_brings_no_relay_forward_but_a_waiting_truck():
    jobs = [Job(name, Kind.RELAY, 5, "A", 1, 9) for name in ("one", "two")]
    jobs += [Job(f"T{n}", Kind.DELIVERY, 20, "A", 1 + n) for n in range(2)]
    shift = small_shift(*jobs, stock=3, capacity=6, horizon_min=30)
    plan = quick_run(shift, iterations=20).plan
    relay, truck = (
        next(m.job for m in plan.moves if m.job.startswith(x)) for x in (("one", "two"), "T")
    )
    rest = replace(shift, jobs=tuple(job for job in jobs if job.id not in (relay, truck)))
    new = replan(rest, plan, 1, Settings(iterations=20)).plan
    other = ({"one", "two"} - {relay}).pop()
    assert new.moves_by_job[other] == plan.moves_by_job[other]
    assert new.figures.truck_wait_min == 0


@given(shifts(), minutes)
def test_a_locked_run_is_the_same_and_an_edit_that_changes_nothing_moves_nothing(shift, at):
    run = quick_run(shift)
    locked = locked_at(run, at)
    assert (locked.plan.moves, locked.plan.settled_min) == (run.plan.moves, at)
    picks = [sorted(m.pick_min for m in p.moves) for p in (run.plan, adapt(locked, shift).plan)]
    assert picks[1] == pytest.approx(picks[0], abs=1e-6)


@pytest.mark.parametrize("method", list(Method))
def test_a_bay_that_closes_for_good_is_left_or_named(method):
    shift = small_shift(Job("truck", Kind.INBOUND, 30))
    plan = quick_run(shift).plan
    slot, settings = plan.slot_of("truck"), Settings(method, iterations=3, population=20)
    closed = replace(shift, closed=(Closure(*slot, from_min=15),))
    assert replan(closed, plan, 15, settings).plan.figures.truck_wait_min == 0
    with pytest.raises(NoPlanError, match=r"job truck needs A bay \d, which is closed for good"):
        replan(replace(shift, closed=(Closure("A", from_min=15),)), plan, 15, settings)
