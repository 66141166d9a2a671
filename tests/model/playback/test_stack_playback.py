from collections import defaultdict

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import sample, sample_plan
from tests.stack_shifts import stack_cases
from yardplanner import check
from yardplanner.model.containers import Stack
from yardplanner.model.playback.playback import Playback
from yardplanner.model.playback.stacks import EMPTY
from yardplanner.model.playback.whereabouts import Stage

TINY = Playback(sample("stacks-tiny-1"), sample_plan("stacks-tiny-1"))


def played_slowly(shift, moves, minute):
    stacks = defaultdict(list, {s: [c.container for c in some] for s, some in shift.stacks.items()})
    for move in moves:
        if move.from_stack and move.pick_min <= minute:
            stacks[move.from_stack].pop()
        if move.to_stack and move.drop_min + shift.crane.handle_min <= minute:
            stacks[move.to_stack].append(move.container)
    return {stack: names for stack, names in stacks.items() if names}


@given(stack_cases(), st.floats(0, 1))
def test_the_stacks_at_any_minute_are_those_that_the_moves_leave(case, fraction):
    shift, plan = case
    playback, figures = Playback(shift, plan), check(shift, plan).figures
    stacks, minute = playback.stacks, fraction * figures.makespan_min
    expected = played_slowly(shift, plan.moves, minute)
    assert {stack: stacks.in_stack(stack, minute) for stack in expected} == expected
    assert np.array_equal((stacks.at(minute) != EMPTY).sum(axis=(2, 3, 4)), playback.stock(minute))
    places = {name: (s, n) for s, names in expected.items() for n, name in enumerate(names, 1)}
    for name in stacks.names:
        here = stacks.whereabouts(name, minute)
        assert (here.stack, here.tier) == places.get(name, (None, None))
    assert stacks.blockers(stacks.at(figures.makespan_min)).sum() == figures.blockers


@given(stack_cases())
def test_a_reshuffle_serves_the_next_job_that_takes_a_container_from_under_it(case):
    shift, plan = case
    for index, move in enumerate(plan.moves):
        if move.job is None:
            under = played_slowly(shift, plan.moves, move.pick_min)[move.from_stack]
            later = (m.job for m in plan.moves[index:] if m.job and m.container in under)
            assert plan.job_served.get(move) == next(later, None)


def test_what_is_on_top_of_a_container_and_when_that_moves():
    above = TINY.stacks.on_top_of("YPCU1118670", 0)
    assert [(name, move.pick_min) for name, move in above] == [
        ("YPAU3408641", 0.108),
        ("YPBU3534591", 1.324),
    ]
    assert TINY.stacks.on_top_of("YPCU1118670", 2) == []
    assert TINY.stacks.on_top_of("YPBU7562400", 2) == [("YPCU0743755", None)]


def test_a_jobs_container_is_followed_from_stack_to_stack():
    relay, truck = (TINY.shift.job_by_id[job] for job in ("J00002", "J00004"))
    stages = [TINY.whereabouts(relay, minute).stage for minute in (0, 4.5, 5.3, 9)]
    assert stages == [Stage.IN_BAY, Stage.CARRIED, Stage.IN_ZONE, Stage.IN_BAY]
    assert TINY.whereabouts(relay, 9).stack == Stack("B01", 7, 3)
    assert TINY.whereabouts(truck, 0).stage is Stage.EXPECTED


def test_an_unplanned_yard_of_stacks_stands_as_it_opens():
    stacks = Playback(TINY.shift).stacks
    assert (stacks.at(9)[0, 0, :, 0] != EMPTY).sum(axis=1).tolist() == [3, 2, 1]
    assert stacks.whereabouts("YPBU0979496", 9).stage is Stage.EXPECTED
    assert Playback(sample("tiny-1")).stacks is None
