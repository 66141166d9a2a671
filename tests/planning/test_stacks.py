"""Planning, mending and working a yard of stacks."""

import random
from dataclasses import asdict, replace

import numpy as np
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from tests.shifts import quick_run, sample
from tests.stack_shifts import STACK_FEATURES, random_stack_case, stack_shifts
from yardplanner import (
    Closure,
    Container,
    InputError,
    Job,
    Kind,
    Layout,
    NoPlanError,
    Outage,
    Settings,
    Shift,
    Side,
    Way,
    Weights,
    drawn_day,
    generate,
    next_shift,
    override,
    replan,
    replay,
    solve,
    stress,
    tidy_up,
)
from yardplanner.engine.methods import problem_for
from yardplanner.engine.simulate.policies import with_plan
from yardplanner.engine.simulate.simulator import StuckError
from yardplanner.model.checker import checked
from yardplanner.model.rules import Slots
from yardplanner.planning.replanning.override import adapt, slot_costs

weights = st.sampled_from(
    [None, Weights(1, 2, 1, 1, 0.5, 3, 2, 0.5), Weights(0, 1, 0, 0, 0, 0, 0, 3)]
)


def reject_unless(is_explained):
    """What has happened can leave a small yard with no way on."""
    assert is_explained
    reject()


def one_bay(*rows, jobs=(), tiers=3):
    """Each row is the hours in which its containers leave, from the ground up."""
    containers = tuple(
        Container(f"C{hours}", "A", 1, row, tier, leaves_min=60.0 * hours)
        for row, stack in enumerate(rows, 1)
        for tier, hours in enumerate(stack, 1)
    )
    layout = Layout(("A",), 1, 1, 1, rows=len(rows), tiers=tiers)
    return Shift("one bay", layout, jobs=tuple(jobs), horizon_min=60, containers=containers)


def fetch(name, minute):
    return Job(f"fetch {name}", Kind.DELIVERY, minute, container=name)


@pytest.mark.parametrize("method", ["iooa-plus", "dispatch", "rule", "iooa"])
@given(stack_shifts(), weights)
def test_every_plan_passes_the_checker_and_no_part_goes_under_its_bound(method, shift, weights):
    plan = quick_run(shift, method, weights=weights, iterations=8).plan
    figures = asdict(plan.figures) | {
        "reshuffles_and_blockers": plan.figures.reshuffles + plan.figures.blockers
    }
    for name, least in asdict(plan.bound).items():
        assert least <= figures[name] + 1e-5, name


@given(stack_shifts())
def test_it_is_never_worse_than_the_dispatcher_and_repeats_on_any_threads(shift):
    plans = [solve(shift, Settings(iterations=8), threads=threads).plan for threads in (1, 2)]
    assert plans[0].moves == plans[1].moves
    assert plans[0].figures.objective <= quick_run(shift, "dispatch").plan.figures.objective + 1e-6


def rush(seed):
    """More than the cranes can do while the vehicles come."""
    shift = generate("peak", seed=seed, stacks=True, two_way=True, blocks=2)
    return replace(
        shift, jobs=tuple(replace(job, ready_min=0.6 * job.ready_min) for job in shift.jobs)
    )


@pytest.mark.parametrize("seed", [2, 3])
def test_it_beats_the_dispatcher_clearly_in_a_rush(seed):
    plan = solve(rush(seed), Settings(iterations=120)).plan
    assert plan.figures.objective < 0.95 * quick_run(rush(seed), "dispatch").plan.figures.objective


def test_a_dispatcher_who_runs_out_of_room_still_lets_vehicles_go_first(monkeypatch):
    def stuck(_):
        raise StuckError(0)

    shift = rush(1)
    quick_run(sample("stacks-tiny-1"), "dispatch")  # the kernels are made ready first
    monkeypatch.setattr("yardplanner.engine.stack_search.repair.without_plan", stuck)
    figures = quick_run(shift, "dispatch").plan.figures
    assert figures.truck_wait_min + figures.outbound_delay_min < 3 * len(shift.jobs)


@given(st.integers(0, 2**32))
def test_mending_for_no_change_keeps_every_stack(seed):
    shift, slow = random_stack_case(seed)
    run = replace(quick_run(shift, "dispatch"), plan=checked(shift, slow))

    def places(plan):
        return sorted(
            repr(move._replace(pick_min=0, drop_min=0, from_bay=0, to_bay=0)) for move in plan.moves
        )

    assert places(adapt(run, shift).plan) == places(slow)


@given(stack_shifts(), st.sampled_from([0, 5]), st.data())
def test_a_row_that_is_priced_can_be_had(shift, at, data):
    run = quick_run(shift, "dispatch")
    run = replan(shift, run.plan, at, Settings(iterations=4)) if at else run
    jobs = [job for job in shift.jobs if job.kind in (Kind.INBOUND, Kind.DISCHARGE, Kind.RELAY)]
    if jobs:
        job = data.draw(st.sampled_from(jobs))
        row, _, _ = data.draw(
            st.sampled_from([c for c in slot_costs(run, job.id) if c.cost_min is not None])
        )
        plan = override(run, [job.id], row.block, row.bay, row=row.row).plan
        assert plan.moves_by_job[job.id][-1].to_stack[:3] == row[:3]
        assert {m for m in run.plan.moves if m.pick_min < at} <= set(plan.moves)


@given(stack_shifts(STACK_FEATURES - {"nearly_full"}), st.floats(0, 15), st.integers(0, 99))
def test_a_replan_keeps_the_past_and_takes_in_a_job_not_done(shift, at, seed):
    plan = quick_run(shift, iterations=6).plan
    again = replan(shift, plan, at, Settings(iterations=6)).plan
    assert {m for m in plan.moves if m.pick_min < at} == {m for m in again.moves if m.pick_min < at}
    begun = sorted({move.job for move in plan.moves if move.job and move.pick_min < at})
    if begun:
        job = random.Random(seed).choice(begun)
        try:
            late = replan(shift, plan, at, Settings(iterations=6), not_done=[job]).plan
        except NoPlanError as error:
            reject_unless(
                "transfer zone" in str(error) or "room" in str(error) or "full" in str(error)
            )
        assert late.moves_by_job[job][0].pick_min >= at


@given(stack_shifts(), st.floats(0, 15))
def test_drawn_days_pass_the_checker_and_later_arrivals_change_nothing_earlier(shift, minute):
    plan = quick_run(shift, iterations=6).plan
    result = stress(shift, plan, replays=2, spread_min=3, agv_spread_min=1)
    day, *_ = (drawn_day(shift, plan, result, 0, way).shift for way in Way)
    later = [
        replace(job, ready_min=2 * job.ready_min) if job.ready_min > minute + 3 else job
        for job in day.jobs
    ]
    days = day, replace(day, jobs=tuple(later))
    one, other = (replay(shift, plan, each).plan.moves for each in days)
    if not any(_comes_to_a_halt(shift, plan, each) for each in days):
        assert [m for m in one if m.pick_min < minute] == [m for m in other if m.pick_min < minute]


def _comes_to_a_halt(shift, plan, day):
    simulator = with_plan(problem_for(shift, plan.rules, plan.weights), plan, Slots.OPEN)
    try:
        simulator.outcome(np.array([job.ready_min for job in day.jobs], dtype=float))
    except StuckError:
        return True
    return False


def test_it_digs_ahead_and_onto_a_stack_that_leaves_later():
    plan = quick_run(one_bay((1, 50), (20,), (90,), jobs=[fetch("C1", 30)]), iterations=10).plan
    dig, _ = plan.moves
    assert (dig.container, dig.to_row, plan.figures.truck_wait_min, plan.figures.blockers) == (
        "C50",
        3,
        0,
        0,
    )
    assert plan.is_optimal


def test_it_clears_a_stack_where_that_saves_more_than_it_costs():
    trucks = [Job(f"T{n}", Kind.INBOUND, 10 * n, leaves_min=9000.0 - n) for n in (1, 2, 3)]
    shift = one_bay((10,), (20,), (30,), jobs=trucks)
    figures = quick_run(shift, iterations=40).plan.figures
    assert (figures.reshuffles, figures.blockers) == (1, 0)
    assert quick_run(shift, "dispatch").plan.figures.blockers == 3


def test_containers_with_no_leaving_time_are_kept_off_each_other():
    def piled_up(method):
        run = quick_run(shift, method, iterations=40)
        stacks = next_shift(shift, run.plan).stacks.values()
        return sum(below.leaves_min is None for stack in stacks for below in stack[:-1])

    shift = generate("paper", stacks=True, blocks=2)
    jobs = tuple(replace(job, leaves_min=None) for job in shift.jobs)
    shift = replace(shift, jobs=jobs)
    assert piled_up("iooa-plus") < 0.8 * piled_up("dispatch")


def test_tidying_unburies_only_what_leaves_soon():
    shift = one_bay(
        (2, 50), (40, 60), (90,), (95,), jobs=[Job("T", Kind.INBOUND, 55, leaves_min=70.0)]
    )
    run, saved, added = tidy_up(quick_run(shift, iterations=40), hours=4)
    assert (saved, added, run.plan.figures.truck_wait_min) == (1, 1, 0)
    assert [move.container for move in run.plan.moves if move.job is None] == ["C50"]


def test_a_side_too_full_to_dig_is_named_with_the_container():
    with pytest.raises(NoPlanError, match=r"C1\b.*"):
        quick_run(one_bay((1, 2, 3), (4, 5), jobs=[fetch("C1", 5)]))


@pytest.mark.parametrize(("method", "rules"), [("exact", "safe"), ("rule", "paper")])
def test_the_exact_model_and_paper_rules_refuse_stacks(method, rules):
    with pytest.raises(InputError, match="is a yard of stacks"):
        quick_run(sample("stacks-tiny-1"), method, rules)


def test_a_shift_with_no_jobs_is_tidied_and_a_cancelled_job_is_not_dug_for():
    idle = one_bay((2, 50), (90,), (95,))
    assert tidy_up(quick_run(idle, iterations=20), hours=4).saved == 1
    shift = one_bay((50, 2), (90,), jobs=[fetch("C50", 50)])
    shift = replace(shift, outages=(Outage("A", Side.LANDSIDE, 0, 30),))
    plan = quick_run(shift, iterations=10).plan
    assert replan(replace(shift, jobs=()), plan, 10, Settings(iterations=20)).plan.moves == ()


def test_a_block_that_closes_for_good_gets_no_arrival_and_says_why_it_cannot_dig():
    shift = one_bay((1, 50), (90,), jobs=[Job("truck", Kind.INBOUND, 30, leaves_min=9.0)])
    shift = replace(shift, layout=replace(shift.layout, blocks=("A", "B")))
    run = quick_run(replace(shift, jobs=(replace(shift.jobs[0], block="A"),)))
    closed = replace(shift, closed=(Closure("A", from_min=0.1),))
    for plan in (
        adapt(run, closed).plan,
        replan(closed, run.plan, 0.1, Settings(iterations=4)).plan,
    ):
        assert (plan.slot_of("truck").block, plan.figures.truck_wait_min) == ("B", 0)
    with pytest.raises(NoPlanError, match="give the closure an end"):
        quick_run(replace(closed, jobs=(fetch("C1", 30),)))
