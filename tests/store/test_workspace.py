import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given, settings

from tests.shifts import quick_run, rule_sets, sample, sample_plan, shifts
from tests.stack_shifts import stack_cases
from yardplanner import BrokenPlanError, InputError, Run, Settings, Weights
from yardplanner.model.checker import checked
from yardplanner.model.clock import moment
from yardplanner.model.geometry import BlockShape, CraneTimes
from yardplanner.model.yard import BayRule, Layout
from yardplanner.paths import data_folder
from yardplanner.store.errors import Trouble, WorkspaceError
from yardplanner.store.workspace import Workspace


def query(workspace, sql):
    with closing(sqlite3.connect(workspace.path)) as connection, connection:
        return connection.execute(sql).fetchall()


def test_the_default_workspace_is_one_file_in_the_data_folder(run):
    Workspace().add_run(run)
    assert [path.name for path in data_folder().iterdir()] == ["workspace.sqlite"]
    assert Workspace().load_run(1) == run


@settings(max_examples=30)
@given(shifts(), rule_sets)
def test_any_run_comes_back_exactly(workspace, shift, rules):
    run = quick_run(shift, "rule", rules)
    assert workspace.load_run(workspace.add_run(run)) == run


def test_every_setting_and_odd_text_come_back(workspace, run):
    odd = "'); DROP TABLE runs; -- <b>é\n港"
    jobs = tuple(replace(job, note=odd, truck="007") for job in run.shift.jobs)
    start = datetime.fromisoformat("2026-03-02T06:00:00+05:30")
    run = replace(
        run,
        shift=replace(run.shift, name=odd, jobs=jobs, start=start),
        settings=Settings("ga", "paper", Weights(0.1, 2, 3, 4, 5, 6), 2**63 - 1, 0.3, 10**30, 9, 2),
        stopped=True,
        version="0.9",
    )
    assert workspace.load_run(workspace.add_run(run, name=odd)) == run
    (entry,) = workspace.runs()
    assert (entry.name, entry.shift_name, entry.figures) == (odd, odd, run.plan.figures)
    assert workspace.shifts()[0].start == start
    assert workspace.convergence(entry.id) == run.convergence != ()


def test_an_analyst_can_join_moves_to_jobs(workspace, run):
    workspace.add_run(run)
    [(wait,)] = query(
        workspace,
        """SELECT sum(pick_min - ready_min) FROM runs JOIN moves ON run_id = runs.id
        JOIN jobs ON jobs.snapshot_id = runs.snapshot_id AND jobs.id = job
        WHERE kind = 'inbound'""",
    )
    assert wait == pytest.approx(run.plan.figures.truck_wait_min)


def test_a_run_keeps_its_shift_and_is_marked_while_the_shift_differs(workspace, run):
    stored = workspace.add_shift(run.shift)
    run_id = workspace.add_run(run, stored.id)
    monday = replace(run.shift, name="Monday")
    stored = workspace.save_shift(stored, monday)
    assert not workspace.runs()[0].shift_changed

    stored = workspace.save_shift(stored, replace(monday, jobs=run.shift.jobs[1:]))
    assert stored.shift.name == "Monday"
    assert workspace.load_shift(stored.id) == stored
    assert workspace.runs()[0].shift_changed
    assert workspace.load_run(run_id) == run

    workspace.save_shift(stored, run.shift)
    assert not workspace.runs()[0].shift_changed
    assert query(workspace, "SELECT count(*) FROM snapshots") == [(1,)]


def test_runs_of_an_equal_shift_are_filed_together(workspace, run):
    for one in (run, run, quick_run(sample("tiny-2"), "rule")):
        workspace.add_run(one)
    listed = [(entry.name, entry.jobs, entry.runs) for entry in workspace.shifts()]
    assert listed == [("tiny-2", 12, 1), ("tiny-1", 12, 2)]
    assert [entry.id for entry in workspace.runs(1)] == [2, 1]


def test_duplicate_rename_and_delete(workspace, run):
    first = workspace.add_run(run)
    second = workspace.duplicate_run(first, "again")
    workspace.rename_run(first, "first")
    twin = workspace.add_shift(replace(run.shift, name="twin"))
    assert [entry.name for entry in workspace.runs()] == ["again", "first"]

    workspace.delete_run(first)
    assert workspace.load_run(second) == run
    workspace.delete_shift(1)
    assert workspace.runs() == []
    assert workspace.load_shift(twin.id).shift == replace(run.shift, name="twin")
    workspace.delete_shift(twin.id)
    for table in ("snapshots", "jobs", "stock", "moves", "convergence"):
        assert query(workspace, f"SELECT * FROM {table}") == []
    assert workspace.add_run(run) > second


def test_two_windows_cannot_overwrite_each_other_s_shift(workspace, run):
    mine = workspace.add_shift(run.shift)
    theirs = Workspace(workspace.path).save_shift(mine, replace(run.shift, horizon_min=20))
    with pytest.raises(WorkspaceError, match="shift tiny-1 was changed by another") as caught:
        workspace.save_shift(mine, replace(run.shift, horizon_min=30))
    assert caught.value.trouble is Trouble.CONFLICT
    assert workspace.load_shift(mine.id) == theirs

    workspace.delete_shift(mine.id)
    for save in (
        lambda: workspace.save_shift(theirs, run.shift),
        lambda: workspace.add_run(run, 1),
    ):
        with pytest.raises(WorkspaceError, match="has no shift 1"):
            save()


def test_many_writers_can_make_and_fill_one_workspace(tmp_path, run):
    with ThreadPoolExecutor(4) as pool:
        ids = list(pool.map(lambda _: Workspace(tmp_path / "new.db").add_run(run), range(12)))
    assert sorted(ids) == list(range(1, 13))


def test_a_broken_plan_goes_neither_in_nor_out(workspace, run):
    with pytest.raises(BrokenPlanError):
        workspace.add_run(replace(run, plan=replace(run.plan, moves=run.plan.moves[1:])))
    assert workspace.shifts() == []
    run_id = workspace.add_run(run)
    query(workspace, "UPDATE moves SET pick_min = 0 WHERE position = 5")
    with pytest.raises(BrokenPlanError, match="run 1 in "):
        workspace.load_run(run_id)


def test_what_could_not_be_read_back_is_refused(workspace, run):
    garbled = (replace(run.shift.jobs[0], note="\ud800"),)
    for changes in ({"horizon_min": -1}, {"name": "a\0b"}, {"jobs": garbled}):
        with pytest.raises(InputError):
            workspace.add_shift(replace(run.shift, **changes))
    with pytest.raises(InputError, match="name is empty"):
        workspace.save_yard(" ", run.shift.layout, run.shift.crane)
    assert query(workspace, "SELECT * FROM snapshots") == []


def test_yards_are_kept_by_name(workspace):
    layout, crane = Layout(bay_rules=(BayRule(1, 4, 20, blocks=("B02",)),)), CraneTimes(1, 0, 0.1)
    workspace.save_yard("North", Layout(), CraneTimes())
    with pytest.raises(InputError, match="already"):
        workspace.save_yard("North", layout, crane)
    assert workspace.load_yard("North") == (Layout(), CraneTimes())
    workspace.save_yard("North", layout, crane, replace=True)
    assert (workspace.yards(), workspace.load_yard("North")) == (["North"], (layout, crane))
    with pytest.raises(WorkspaceError, match="has no yard 'South'"):
        workspace.load_yard("South")


def run_of(shift, plan):
    return Run(shift, Settings(), checked(shift, plan))


@settings(max_examples=20)
@given(stack_cases(), stack_cases())
def test_a_run_among_stacks_comes_back_exactly_and_so_does_any_edit(workspace, first, second):
    run, edit = run_of(*first), run_of(*second)
    run_id = workspace.add_run(run)
    workspace.save_edits(run_id, workspace.open_run(run_id).edited(edit, "another yard"))
    copy = workspace.open_run(run_id)
    assert (copy.original, copy.run) == (run, edit)
    assert workspace.runs()[0].figures == run.plan.figures


def test_shifts_that_differ_only_in_their_jobs_share_their_containers(workspace):
    run = run_of(sample("stacks-tiny-1"), sample_plan("stacks-tiny-1"))
    workspace.add_run(run)
    workspace.save_shift(workspace.load_shift(1), replace(run.shift, jobs=()))
    assert query(workspace, "SELECT count(*) FROM containers") == [(22,)]
    query(workspace, "DELETE FROM containers WHERE position = 5")
    with pytest.raises(WorkspaceError, match="21 of its 22 containers are there"):
        workspace.load_shift(1)
    workspace.delete_shift(1)
    assert query(workspace, "SELECT count(*) FROM containers") == [(0,)]


def test_windows_real_times_and_a_start_in_the_repeated_hour_come_back(workspace, run):
    job = replace(run.shift.jobs[0], window_min=30, arrived_min=-2.5, worked_vessel="Eider")
    start = datetime.fromisoformat("2026-10-25T02:30:00+01:00")
    shift = replace(run.shift, jobs=(job,), start=start, time_zone="Europe/Berlin")
    again = workspace.load_shift(workspace.add_shift(shift).id).shift
    assert again == shift
    assert moment(again.start, 60).isoformat() == "2026-10-25T03:30:00+01:00"


@pytest.mark.parametrize("height", [{}, {"rows": 6, "tiers": 4}])
def test_a_yard_keeps_its_short_blocks(workspace, height):
    layout = Layout(shapes={"B02": BlockShape(16, 2, 14, **height)}, **height)
    workspace.save_yard("North", layout, CraneTimes())
    assert workspace.load_yard("North") == (layout, CraneTimes())
