"""Reshuffles that a planner redirects or adds."""

from dataclasses import replace

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from tests.shifts import quick_run
from tests.stack_shifts import stack_shifts
from tests.stacked_run import stacked_run
from yardplanner import (
    BayRule,
    Closure,
    Container,
    NoPlanError,
    Settings,
    override,
    read_plan,
    replan,
    write_plan,
)
from yardplanner.model.containers import Stack
from yardplanner.model.plan import Move
from yardplanner.model.playback.playback import Playback
from yardplanner.planning.replanning.override import (
    adapt,
    override_reshuffle,
    release_reshuffles,
    slot_costs_of_reshuffle,
)
from yardplanner.planning.replanning.replan import locked_at
from yardplanner.present.inspector.picked_up import move_to_override


def picked_up(run, name, minute):
    return move_to_override(Playback(run.shift, run.plan), name, minute, run.plan.settled_min)


def dragged(run, name, minute, *row):
    return override_reshuffle(run, picked_up(run, name, minute), Stack("A", *row))


def ends_of(run, name):
    return [move.to_stack and move.to_stack[1:3] for move in run.plan.moves_by_container[name]]


@given(stack_shifts(), st.sampled_from([0, 5]), st.floats(0, 20), st.data())
def test_a_row_that_is_priced_can_be_had_and_is_kept(shift, present, minute, data):
    try:
        first = quick_run(shift, "dispatch")
    except NoPlanError:  # a rare puzzle, whose only plans do the jobs far out of their order
        reject()
    run = locked_at(first, present)
    names = {*shift.container_by_name, *shift.jobs_by_container}
    held = [picked_up(run, name, minute) for name in sorted(names)]
    if not (reshuffles := [move for move in held if isinstance(move, Move)]):
        return
    move = data.draw(st.sampled_from(reshuffles))
    now = (move.to_stack or move.from_stack)._replace(half=None)
    others = [cost for cost in slot_costs_of_reshuffle(run, move) if cost.slot != now]
    if not others:
        return
    row, _, refusal = data.draw(st.sampled_from(others))
    if refusal:
        with pytest.raises(NoPlanError, match=refusal):
            override_reshuffle(run, move, row)
        return
    changed = override_reshuffle(run, move, row)
    for plan in (changed.plan, adapt(changed, shift).plan):
        (made,) = plan.requested
        assert (made.container, made.to_stack[:3]) == (move.container, row[:3])
        assert made.pick_min >= (present if move.to_stack else max(present, minute)) - 1e-6
        assert {m for m in run.plan.moves if m.pick_min < present} == {
            m for m in plan.moves if m.pick_min < present
        }


def test_a_planned_reshuffle_goes_elsewhere_from_before_or_after_it():
    for minute in (0, 4.2, 20):
        assert ends_of(dragged(stacked_run(), "TOP", minute, 8, 2), "TOP") == [(8, 2)]


def test_a_reshuffle_that_has_happened_is_followed_by_a_new_one():
    run = dragged(locked_at(stacked_run(), 15), "TOP", 0, 8, 2)
    assert ends_of(run, "TOP") == [(6, 3), (8, 2)]
    assert run.plan.moves_by_container["TOP"][1].pick_min >= 15


def test_a_new_one_waits_for_its_minute_through_later_edits_and_a_file(tmp_path):
    run = dragged(stacked_run(), "HIGH", 20, 3, 1)
    write_plan(run.plan, tmp_path / "plan.json")
    run = override(replace(run, plan=read_plan(tmp_path / "plan.json")), ["in"], "A", 1, row=1)
    (move,) = run.plan.requested
    assert (move.pick_min, move.to_stack) == (20, Stack("A", 3, 1))
    assert (run.plan.figures.reshuffles, run.plan.warnings) == (2, ())
    assert "HIGH" not in release_reshuffles(run, "HIGH").plan.moves_by_container


def test_a_buried_container_that_only_leaves_is_dug_out_and_leaves_from_its_new_stack():
    run = dragged(stacked_run(), "WANTED", 1, 8, 1)
    assert run.plan.moves_by_job["load"][0].from_stack == Stack("A", 8, 1)
    assert [move.pick_min for move in run.plan.moves_by_container["TOP"]] == [1]
    assert picked_up(run, "WANTED", 25) is None


def test_a_released_container_that_is_in_the_way_is_still_moved():
    run = release_reshuffles(dragged(stacked_run(), "TOP", 0, 8, 2), "TOP")
    assert (len(ends_of(run, "TOP")), run.plan.requests, run.plan.warnings) == (1, (), ())


def test_a_plan_that_does_not_keep_it_says_so():
    run = dragged(stacked_run(), "LOW", 20, 3, 1)
    closed = adapt(run, replace(run.shift, closed=(Closure("A", 3),))).plan
    replanned = replan(run.shift, run.plan, 1, Settings(iterations=40), keep_min=0).plan
    for plan in (closed, replanned):
        assert (plan.requests, plan.moves_by_container.get("LOW")) == ((), None)
        assert plan.warnings == ("This plan does not keep your reshuffle of LOW to A bay 3 row 1.",)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        (Stack("B", 1, 1), "a reshuffle stays on the landside of A"),
        (Stack("A", 7, 1), "a reshuffle stays on the landside of A"),
        (Stack("A", 1, 1), "A bay 1 row 1 is full, with .* in its highest tier"),
        (Stack("A", 1, 3), "A bay 1 row 3 holds 20 ft containers, such as .*, not 40 ft"),
        (Stack("A", 2, 2), "A bay 2 row 2 is closed until 07:00"),
        (Stack("A", 3, 1), "A bay 3 row 1 takes 45 ft .*, not 40 ft dry"),
    ],
)
def test_a_row_that_cannot_take_it_says_why(row, reason):
    shift = stacked_run().shift
    more = [Container(f"FULL{tier}", "A", 1, 1, tier) for tier in (1, 2, 3)]
    more.append(Container("HALF", "A", 1, 3, 1, half=1, length_ft=20))
    shift = replace(
        shift,
        layout=replace(shift.layout, bay_rules=(BayRule(3, 3, 45, blocks=("A",)),)),
        containers=(*shift.containers, *more),
        closed=(Closure("A", 2, 15, 60),),
    )
    run = adapt(stacked_run(), shift)
    with pytest.raises(NoPlanError, match=f"HIGH cannot go there: {reason}"):
        override_reshuffle(run, picked_up(run, "HIGH", 20), row)
