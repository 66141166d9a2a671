from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.shifts import quick_run, sample, shifts
from yardplanner import BrokenPlanError, InputError, override, replan
from yardplanner.model.shift import Kind
from yardplanner.store.errors import Trouble, WorkspaceError
from yardplanner.store.working_copy import WorkingCopy
from yardplanner.store.workspace import Workspace


def pinned(copy, bay):
    job = next(job for job in copy.run.shift.jobs if job.kind is Kind.INBOUND)
    return copy.edited(override(copy.run, [job.id], "B01", bay, "asked for"), f"Pin to {bay}")


def test_edits_undo_and_redo_outlast_a_restart(workspace, run):
    run_id = workspace.add_run(run)
    one = pinned(workspace.open_run(run_id), 2)
    two = pinned(one, 3)
    workspace.save_edits(run_id, two.undone())

    copy = Workspace(workspace.path).open_run(run_id)
    assert (copy.run, copy.next_undo, copy.next_redo) == (one.run, "Pin to 2", "Pin to 3")
    assert [step.action for step in copy.history] == ["edit", "edit", "undo"]
    assert copy.history[:2] == two.history
    assert (copy.redone().run, copy.undone().run) == (two.run, run)
    assert workspace.runs()[0].edits == 1
    assert workspace.load_run(run_id) == run


def test_an_edit_after_an_undo_leaves_nothing_to_redo(run):
    copy = pinned(pinned(WorkingCopy.of(run), 2).undone(), 3)
    with pytest.raises(InputError, match="nothing to redo"):
        copy.redone()
    assert copy.undone().run == run


def test_a_replan_can_be_a_step(workspace, run):
    again = replan(run.shift, run.plan, 6.6, run.settings)
    run_id = workspace.add_run(WorkingCopy.of(run).edited(again, "Replan"))
    assert workspace.open_run(workspace.duplicate_run(run_id)).run == again


@settings(max_examples=15)
@given(st.lists(shifts(most_jobs=10), min_size=3, max_size=3))
def test_undo_and_redo_give_exactly_the_earlier_state(some):
    first, second, third = (quick_run(shift, "rule") for shift in some)
    copy = WorkingCopy.of(first).edited(second, "").edited(third, "").undone()
    assert (copy.undone().run, copy.run, copy.redone().run) == (first, second, third)


def test_an_edit_is_stored_as_a_small_difference(workspace):
    copy = WorkingCopy.of(quick_run(sample("peak-1"), "rule"))
    empty = workspace.path.stat().st_size
    run_id = workspace.add_run(copy)
    whole = workspace.path.stat().st_size
    workspace.save_edits(run_id, pinned(copy, 2))
    assert workspace.path.stat().st_size - whole < (whole - empty) / 10


def test_a_broken_plan_is_no_edit(workspace, run):
    broken = replace(run, plan=replace(run.plan, moves=run.plan.moves[1:]))
    with pytest.raises(BrokenPlanError):
        WorkingCopy.of(run).edited(broken, "")
    run_id = workspace.add_run(WorkingCopy.of(run).edited(broken, "", already_checked=True))
    with pytest.raises(BrokenPlanError):
        workspace.open_run(run_id)


def test_two_windows_keep_both_their_edits(workspace, run):
    run_id = workspace.add_run(run)
    mine, theirs = (pinned(workspace.open_run(run_id), bay) for bay in (2, 3))
    workspace.save_edits(run_id, theirs)
    for stale in (mine, mine.undone(), WorkingCopy.of(run)):
        with pytest.raises(WorkspaceError) as caught:
            workspace.save_edits(run_id, stale)
        assert caught.value.trouble is Trouble.CONFLICT
    assert workspace.open_run(workspace.add_run(mine)) == mine
    assert workspace.open_run(run_id) == theirs
