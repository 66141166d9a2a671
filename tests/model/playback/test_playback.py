import random
from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, rule_sets, shifts, small_shift
from yardplanner.model.geometry import Side
from yardplanner.model.playback.meetings import meetings
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.whereabouts import Stage
from yardplanner.model.run import Settings
from yardplanner.model.shift import Job, Kind
from yardplanner.planning.replanning.override import adapt
from yardplanner.planning.replanning.replan import replan

ROUNDING_MIN = 0.002
methods = st.sampled_from(["rule", "iooa-plus"])
fractions = st.floats(0, 1)


def playback_of(run):
    return Playback(run.shift, run.plan)


def assert_drivable(playback):
    shift = playback.shift
    per_bay = shift.crane.travel_min_per_bay
    for block in shift.layout.blocks:
        land, sea = (playback.track(block, side) for side in Side)
        for side, track in zip(Side, (land, sea), strict=True):
            assert track.at(0) == shift.layout.shape(block).lane(side)
            needed = np.abs(np.diff(track.bays)) * per_bay
            assert (needed <= np.diff(track.minutes) + ROUNDING_MIN).all()
        minutes = np.union1d(land.minutes, sea.minutes)
        gap = np.interp(minutes, *sea) - np.interp(minutes, *land)
        assert gap.min() >= shift.layout.shape(block).half_zone - ROUNDING_MIN / per_bay
    for move in playback.plan.moves:
        track = playback.track(move.block, move.crane)
        halfway = shift.crane.handle_min / 2
        assert track.at(move.pick_min + halfway) == move.from_bay
        assert track.at(move.drop_min + halfway) == move.to_bay
    assert not meetings(playback)


@given(shifts(), methods)
def test_safe_cranes_never_jump_speed_or_come_too_close(shift, method):
    assert_drivable(playback_of(quick_run(shift, method)))


@given(shifts(), methods, st.integers(0, 999))
def test_nor_do_they_over_two_replans_with_late_trucks(shift, method, seed):
    rng, run = random.Random(seed), quick_run(shift, method)
    for minute in sorted(round(rng.uniform(0, run.plan.figures.makespan_min), 2) for _ in "12"):
        jobs = tuple(
            replace(job, ready_min=job.ready_min + 2)
            if job.ready_min > minute and rng.random() < 0.3
            else job
            for job in run.shift.jobs
        )
        run = replan(replace(shift, jobs=jobs), run.plan, minute, Settings(method, iterations=2))
        assert_drivable(playback_of(run))


@given(shifts(), rule_sets, fractions)
def test_every_container_is_in_exactly_one_place(shift, rules, fraction):
    run = quick_run(shift, "rule", rules)
    playback, minute = playback_of(run), fraction * run.plan.figures.makespan_min
    moment = playback.moment(minute)
    stages = {job.id: playback.whereabouts(job, minute).stage for job in shift.jobs}

    def at(stage):
        return {job for job in stages if stages[job] is stage}

    assert {move.job for move in moment.carrying.values()} == at(Stage.CARRIED)
    assert {job for jobs in moment.in_zone.values() for job in jobs} == at(Stage.IN_ZONE)
    assert {job for jobs in moment.vehicles.values() for job in jobs} >= at(Stage.AT_LANE)
    gained = Counter()
    for job in shift.jobs:
        now = playback.whereabouts(job, minute)
        gained[now.block, now.position] += now.stage is Stage.IN_BAY
        gained[job.source] -= 1
    for block, row in zip(shift.layout.blocks, playback.stock(minute).tolist(), strict=True):
        stock = [n + gained[block, bay] for bay, n in enumerate(shift.inventory[block], 1)]
        assert row == stock + [0] * (shift.layout.most_bays - len(stock))


@given(shifts(), st.sampled_from(list(Side)))
def test_tracks_taken_over_from_before_an_edit_are_those_worked_out_anew(shift, side):
    run = quick_run(shift, "rule")
    jobs = tuple(
        replace(job, ready_min=job.ready_min + 1)
        if job.block == "A" and shift.legs(job)[0].crane is side
        else job
        for job in shift.jobs
    )
    edited = adapt(run, replace(shift, jobs=jobs))
    quick, slow = (
        playback_of(edited).building_on(playback_of(run).made_ready()),
        playback_of(edited),
    )
    for crane in product(shift.layout.blocks, Side):
        assert np.array_equal(quick.track(*crane), slow.track(*crane))


def test_a_truck_comes_waits_and_leaves():
    first, second = Job("a", Kind.INBOUND, 1, "A", 1), Job("b", Kind.INBOUND, 1.1, "A", 2)
    playback = playback_of(quick_run(small_shift(first, second), "rule"))
    queues = [playback.moment(m).vehicles.get(("A", Side.LANDSIDE)) for m in (0.5, 1.2, 1.6, 9)]
    assert queues == [None, ["a", "b"], ["b"], None]
    stages = [playback.whereabouts(second, minute).stage for minute in (1, 1.2, 2.5, 9)]
    assert stages == [Stage.EXPECTED, Stage.AT_LANE, Stage.CARRIED, Stage.IN_BAY]


def test_events_are_stepped_through_both_ways():
    playback = playback_of(quick_run(small_shift(Job("a", Kind.INBOUND, 1, "A", 1)), "rule"))
    assert playback.next_event(0) == 1
    assert playback.next_event(1) == pytest.approx(1.608)
    assert playback.previous_event(9, "A") == pytest.approx(2.108)
    assert playback.previous_event(1) is playback.next_event(3) is None


def test_paper_cranes_meet_at_a_handover():
    run = quick_run(small_shift(Job("r", Kind.RELAY, 0, "A", 1, 9)), "rule", "paper")
    (meeting,) = meetings(playback_of(run))
    assert meeting.from_min < run.plan.moves_by_job["r"][1].pick_min < meeting.to_min


def test_an_unplanned_yard_stands_as_it_opens():
    playback = Playback(small_shift(Job("a", Kind.INBOUND, 1)))
    assert playback.stock(5).tolist() == [[2] * 4 + [0] * 4 + [2] * 4]
    assert playback.track("A", Side.SEASIDE).at(5) == 13
    assert playback.next_event(0) is None
