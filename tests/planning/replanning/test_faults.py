"""Cranes out of service, closures, tight yards and long chains."""

import random
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.shifts import quick_run, shifts
from tests.stack_shifts import STACK_FEATURES, stack_shifts
from yardplanner import (
    Closure,
    Container,
    Job,
    Kind,
    Layout,
    NoPlanError,
    Outage,
    Run,
    Settings,
    Shift,
    Side,
    Weights,
    check,
    generate,
    override,
    read_plan,
    read_shift,
    replan,
    replay,
    tidy_up,
)
from yardplanner.engine.simulate.draws import Draws, Scatter
from yardplanner.model.past import Past

FAULTS = Path(__file__).parents[2] / "fixtures" / "faults"
BRIEFLY = Settings(iterations=6)
roomy_shifts = st.one_of(shifts(), stack_shifts(STACK_FEATURES - {"nearly_full"}))


def fault(name):
    return read_shift(FAULTS / f"{name}.json")


def test_a_replan_sends_a_truck_away_from_a_dead_crane():
    plan = replan(fault("dead-crane"), read_plan(FAULTS / "dead-crane.plan.json"), 10, BRIEFLY).plan
    assert (plan.slot_of("J0").block, plan.figures.truck_wait_min) == ("B", 0)


def test_a_replan_with_no_news_goes_on_waiting_for_a_closure_to_end():
    plan = read_plan(FAULTS / "timed-closure.plan.json")
    assert replan(fault("timed-closure"), plan, 1, BRIEFLY).plan.moves == plan.moves


def test_an_override_leaves_a_truck_that_waits_for_a_closure_in_its_block():
    run = quick_run(fault("override-moves-another"), iterations=6)
    plan = override(run, ["K"], "B", 2).plan
    assert plan.slot_of("K") == ("B", 2)
    assert plan.moves_by_job["J"] == run.plan.moves_by_job["J"]
    assert plan.slot_of("J").block == "B"


@pytest.mark.parametrize("method", ["iooa-plus", "dispatch"])
@pytest.mark.parametrize("name", ["has-a-plan", "clear-a-row"])
def test_a_nearly_full_yard_is_planned(name, method):
    shift = fault(name)
    assert check(shift, quick_run(shift, method, iterations=4).plan).passed


def test_a_search_that_finds_no_plan_says_no_more_than_that():
    """The 20 ft container has room on paper, but in no row that could be had for it."""
    stock = tuple(Container(f"C{row}", "A", 1, row, 1, top_only=True) for row in (1, 2))
    shift = Shift(
        "",
        Layout(("A",), 1, 1, 1, rows=2, tiers=2),
        jobs=(Job("T", Kind.INBOUND, 5, length_ft=20),),
        containers=stock,
        closed=(Closure("A", None, 0, 3), Closure("A", 3)),
    )
    with pytest.raises(NoPlanError, match="no plan was found") as raised:
        quick_run(shift, "dispatch")
    assert "closure" not in str(raised.value)


def test_a_dispatcher_digs_a_chain_that_is_ready_at_once_as_if_it_were_spaced_out():
    shift = fault("all-at-once")
    spaced = [replace(job, ready_min=3 * number) for number, job in enumerate(shift.jobs)]
    at_once, in_turn = (
        quick_run(each, "dispatch").plan.figures.reshuffles
        for each in (shift, replace(shift, jobs=tuple(spaced)))
    )
    assert at_once <= 1.1 * in_turn


def test_the_floor_counts_each_container_above_one_that_must_go_first():
    shift = fault("all-at-once")
    turn = {job.container: number for number, job in enumerate(shift.jobs)}
    in_the_way = sum(
        turn[one.container] > min(turn[below.container] for below in stack[: tier + 1])
        for stack in shift.stacks.values()
        for tier, one in enumerate(stack)
    )
    plan = quick_run(shift, "dispatch", weights=Weights(truck_wait=0, imbalance=0)).plan
    assert plan.bound.reshuffles == in_the_way > 30


def with_a_failure(shift, minute, rng):
    block = rng.choice(shift.layout.blocks)
    outage = Outage(block, rng.choice(shift.layout.shape(block).sides), minute, minute + 60)
    return replace(shift, outages=(*shift.outages, outage))


@given(roomy_shifts, st.floats(0.1, 12), st.integers(0, 99))
def test_a_replan_is_no_worse_than_the_dispatcher_nor_than_the_old_plan(shift, at, seed):
    """Changes are free here, so that a replan's own prices are those of Z."""
    old = quick_run(shift, iterations=4).plan
    same = replan(shift, old, at, BRIEFLY).plan
    assert same.figures.objective <= old.figures.objective + 1e-6
    failed = with_a_failure(shift, at, random.Random(seed))
    try:
        baseline = replan(failed, old, at, Settings("dispatch"), keep_min=0).plan
    except NoPlanError:
        assume(False)
    found = replan(failed, old, at, BRIEFLY, keep_min=0).plan
    assert found.figures.objective <= baseline.figures.objective + 1e-6


@given(roomy_shifts, st.floats(0.1, 12), st.integers(0, 99), st.sampled_from([0.2, 1.0]))
def test_nor_is_it_worse_once_changes_have_a_price(shift, at, seed, keep_min):
    """Each move that the dispatcher makes otherwise than announced may cost it up to so much."""
    old = quick_run(shift, iterations=4).plan
    failed = with_a_failure(shift, at, random.Random(seed))
    try:
        baseline = replan(failed, old, at, Settings("dispatch"), keep_min=keep_min).plan
    except NoPlanError:
        assume(False)
    found = replan(failed, old, at, BRIEFLY, keep_min=keep_min).plan
    changed = len(set(baseline.moves) ^ set(old.moves))
    span_min = max(baseline.figures.makespan_min, old.figures.makespan_min)
    allowance = keep_min * changed * (2 + span_min / 60) / shift.horizon_min
    assert found.figures.objective <= baseline.figures.objective + allowance + 1e-6


@given(stack_shifts(), st.integers(0, 99))
def test_an_override_moves_no_other_jobs_slot(shift, seed):
    rng, run = random.Random(seed), quick_run(shift, "dispatch")
    stacked = [job for job in shift.jobs if run.plan.moves_by_job[job.id][-1].to_stack]
    assume(stacked)
    job = rng.choice(stacked)
    last = run.plan.moves_by_job[job.id][-1]
    bay = rng.choice(shift.layout.shape(last.block).bays_of(last.crane))
    try:
        plan = override(run, [job.id], last.block, bay).plan
    except NoPlanError:
        assume(False)
    others = [other.id for other in stacked if other.label != job.label]
    assert [*map(plan.slot_of, others)] == [*map(run.plan.slot_of, others)]


@pytest.fixture(scope="module")
def three_blocks() -> Run:
    return quick_run(generate("paper", stacks=True, blocks=3, seed=4), iterations=30)


def test_a_replan_keeps_the_tidying_of_blocks_that_the_news_does_not_touch(three_blocks):
    def tidying(plan):
        moves = (m for m in plan.moves if m.job is None and m not in plan.job_served)
        return {(m.container, m.to_stack) for m in moves if m.block != "B01"}

    shift, plan = three_blocks.shift, tidy_up(three_blocks, hours=48).run.plan
    news = replace(shift, outages=(Outage("B01", Side.SEASIDE, 2, 20),))
    assert len(tidying(plan)) > 20
    assert tidying(replan(news, plan, 1, Settings(iterations=20)).plan) >= tidying(plan)


def test_the_rest_of_the_yard_gains_on_the_dispatcher_while_a_crane_is_out():
    shift = generate("busy", stacks=True, two_way=True, blocks=3, jobs=540, seed=4)
    shift = replace(shift, outages=(Outage("B01", Side.LANDSIDE, 60, 300),))
    baseline = quick_run(shift, "dispatch").plan.figures.objective
    assert quick_run(shift, iterations=40).plan.figures.objective < baseline - 20 / 480


@pytest.mark.parametrize("stacks", [False, True])
def test_a_replay_of_a_replanned_plan_keeps_its_past(stacks):
    shift = generate("paper", stacks=stacks, blocks=2)
    plan = replan(shift, quick_run(shift, iterations=6).plan, 200, BRIEFLY).plan
    times = Draws(shift, Past.of(plan), Scatter(), 1).day(0)
    jobs = (replace(job, ready_min=time) for job, time in zip(shift.jobs, times, strict=True))
    worked = replay(shift, plan, replace(shift, jobs=tuple(jobs))).plan
    assert {m for m in worked.moves if m.pick_min < 200} == set(Past.of(plan).moves)
