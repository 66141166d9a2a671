import random
from collections import Counter
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import EVERYTHING, quick_run, rule_sets, sample, shifts, small_shift
from yardplanner import BrokenPlanError, CraneTimes, InputError, check, replay
from yardplanner.engine import dispatch
from yardplanner.engine.simulate.policies import NOTICE_MIN, without_plan
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import Closure, Job, Kind

seeds, ways = st.integers(0, 999), st.sampled_from(["open", "fixed"])
notices = st.sampled_from([0, 0.5, 3])


def off_their_times(shift, rng, after=-1.0):
    """Vehicles due after a minute come at any other time after it."""

    def moved(job):
        if job.kind is Kind.RELAY or job.ready_min <= after:
            return job
        return replace(job, ready_min=round(max(after + 0.01, 0, rng.gauss(job.ready_min, 4)), 2))

    return replace(shift, jobs=tuple(map(moved, shift.jobs)))


@given(shifts(), rule_sets, ways, notices, seeds)
def test_every_day_passes_the_checker_with_no_shows_and_surprises(
    shift, rules, slots, notice, seed
):
    rng, followed = random.Random(seed), {job.after for job in shift.jobs}
    day = off_their_times(shift, rng)
    jobs = [
        j for j in day.jobs if j.kind is not Kind.INBOUND or j.id in followed or rng.random() < 0.8
    ]
    day = replace(day, jobs=tuple(jobs)) if jobs else day
    surprised = replace(day, jobs=(*day.jobs, Job("surprise", Kind.INBOUND, 4)))
    day = day if shortages(surprised) or not day.jobs else surprised
    plan = quick_run(shift, "rule", rules).plan
    assert check(day, replay(shift, plan, day, slots=slots, notice_min=notice).plan).passed


@given(shifts(), ways, notices, seeds, st.floats(0, 20))
def test_changing_later_arrivals_changes_nothing_earlier(shift, slots, notice, seed, minute):
    rng, plan = random.Random(seed), quick_run(shift, "rule").plan
    day = off_their_times(shift, rng)
    days = day, off_their_times(day, rng, after=minute + notice)
    one, other = (replay(shift, plan, d, slots=slots, notice_min=notice).plan.moves for d in days)
    assert [m for m in one if m.pick_min < minute] == [m for m in other if m.pick_min < minute]


def crowded_shift(seed):
    """Its moves outlast a truck's notice, so a crane that knew more would choose otherwise."""
    rng = random.Random(seed)
    trucks = [Job(f"T{n}", Kind.INBOUND, round(rng.uniform(0, 60), 2)) for n in range(6)]
    relays = [Job(f"R{n}", Kind.RELAY, 8 * n, "AB"[n % 2], 1 + n // 2, 9) for n in range(6)]
    return small_shift(*trucks, *relays, blocks=("A", "B"), capacity=9, crane=CraneTimes(3))


@pytest.mark.parametrize(("notice", "peeks"), [(NOTICE_MIN, False), (NOTICE_MIN + 1, True)])
def test_nor_does_a_dispatcher_use_a_time_before_its_notice(monkeypatch, notice, peeks):
    """With a longer notice it peeks, which shows that the comparison would catch that."""
    if peeks:
        monkeypatch.setattr(dispatch, "without_plan", partial(without_plan, notice_min=notice))

    def begun_by(minute, shift):
        return [move for move in quick_run(shift, "dispatch").plan.moves if move.pick_min < minute]

    differing = 0
    for seed in range(40):
        shift, minute = crowded_shift(seed), 8 * (1 + seed % 5) + 0.1
        other = off_their_times(shift, random.Random(seed), after=minute + 3)
        differing += begun_by(minute, shift) != begun_by(minute, other)
    assert bool(differing) is peeks


@given(shifts(EVERYTHING - {"timed_closures"}), seeds)
def test_fixed_slots_are_kept_and_open_ones_give_the_same_closing_stock(shift, seed):
    plan, day = quick_run(shift, "rule").plan, off_their_times(shift, random.Random(seed))
    assert replay(shift, plan, day, slots="fixed").plan.inbound_slots == plan.inbound_slots
    worked = replay(shift, plan, day).plan
    assert Counter(worked.inbound_slots.values()) == Counter(plan.inbound_slots.values())
    for job in (job for job in shift.jobs if job.kind is Kind.INBOUND and job.block):
        assert worked.slot_of(job.id) == plan.slot_of(job.id)


def test_a_crane_does_not_idle_for_a_late_truck_nor_know_of_an_early_one():
    truck, relay = Job("truck", Kind.INBOUND, 1), Job("relay", Kind.RELAY, 1, "A", 1, 9)
    shift = small_shift(truck, relay)
    plan = quick_run(shift).plan
    late = replay(shift, plan, replace(shift, jobs=(replace(truck, ready_min=20), relay))).plan
    assert late.moves_by_job["relay"][0].pick_min == 1
    early = replace(shift, jobs=(replace(truck, ready_min=1.2), relay))
    assert replay(shift, plan, early, notice_min=0).plan.figures.truck_wait_min > 1
    assert replay(shift, plan, early, notice_min=3).plan.figures.truck_wait_min == 0


def test_a_late_truck_takes_another_slot_rather_than_wait_for_a_closed_one():
    truck = Job("truck", Kind.INBOUND, 1)
    shift = small_shift(truck, blocks=("A", "B"), closed=(Closure("A", None, 10, 400),))
    plan = quick_run(replace(shift, jobs=(replace(truck, block="A"),))).plan
    worked = replay(shift, plan, replace(shift, jobs=(replace(truck, ready_min=20),))).plan
    assert (worked.slot_of("truck").block, worked.figures.truck_wait_min) == ("B", 0)


def test_a_day_of_another_yard_and_a_plan_of_another_shift_are_told_apart():
    shift = sample("tiny-1")
    plan = quick_run(shift).plan
    for day, words in (
        (sample("paper-1"), "another yard: it has blocks B01, B02, B03"),
        (sample("tiny-2"), "the opening stock of B01 and B02 differs"),
        (replace(shift, crane=CraneTimes(1)), "its crane times differ"),
    ):
        with pytest.raises(InputError, match=words):
            replay(shift, plan, day)
    with pytest.raises(
        BrokenPlanError, match="another shift than tiny-1: the shift lacks its 12 jobs"
    ):
        replay(shift, quick_run(sample("tiny-2")).plan, shift)
