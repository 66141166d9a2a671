"""Every way to a plan keeps the rules of safe stacks. Each plan here has passed the checker."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run
from tests.stack_shifts import SAFETY_FEATURES, STACK_FEATURES, stack_shifts
from yardplanner import Container, Job, Kind, Layout, Settings, Shift, generate, replan, replay
from yardplanner.model.stacks.exposure import exposed
from yardplanner.model.stacks.state import StackState


@given(stack_shifts(STACK_FEATURES | SAFETY_FEATURES), st.floats(0, 15))
def test_tight_yards_with_every_rule_are_planned_replanned_and_worked(shift, at):
    baseline, plan = quick_run(shift, "dispatch").plan, quick_run(shift, iterations=8).plan
    assert plan.figures.objective <= baseline.figures.objective + 1e-6
    again = replan(shift, plan, at, Settings(iterations=4)).plan
    assert {move for move in plan.moves if move.pick_min < at} <= set(again.moves)
    day = replace(shift, jobs=tuple(replace(j, ready_min=1.5 * j.ready_min) for j in shift.jobs))
    assert replay(shift, plan, day).plan.moves_by_job.keys() == plan.moves_by_job.keys()


def test_a_drop_is_not_brought_ahead_of_the_pick_that_makes_it_safe():
    """The two are in different rows, and the truck would gladly go first."""
    jobs = (
        Job("relay", Kind.RELAY, 5, container="oxidiser"),
        Job("truck", Kind.INBOUND, 5.1, imdg=("3",)),
    )
    stock = (Container("oxidiser", "A", 1, 1, 1, imdg=("5.1",)),)
    layout = Layout(("A",), 1, 4, 1, rows=2, tiers=1)
    shift = Shift("", layout, jobs=jobs, containers=stock, horizon_min=30)
    plan = quick_run(shift, iterations=30).plan
    assert plan.moves_by_job["relay"][0].pick_min < plan.moves_by_job["truck"][0].pick_min


@pytest.mark.parametrize("method", ["dispatch", "iooa-plus"])
def test_few_containers_are_left_exposed_at_any_hour(method):
    shift = generate("busy", stacks=True, blocks=2, seed=5)
    plan = quick_run(shift, method, iterations=20).plan
    first, *hours, last = (
        sum(map(len, exposed(StackState.at(shift, plan, 60 * hour)).values())) for hour in range(10)
    )
    assert last == plan.figures.exposed < first / 3
    assert max(hours) <= first
