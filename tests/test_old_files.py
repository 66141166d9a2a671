"""Files written by each released version. Never change or remake them: add a folder."""

import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from yardplanner import Settings, Side, Weights, check, read_plan, read_shift
from yardplanner.model.shift import Closure, Job, Kind
from yardplanner.store.workspace import Workspace

FIRST = Path(__file__).parent / "fixtures" / "1.0"


def test_the_shift_file_of_version_1_0():
    shift = read_shift(FIRST / "shift.json")
    assert shift.start.isoformat() == "2026-03-02T23:55:00+01:00"
    assert {job.kind for job in shift.jobs} == set(Kind)
    assert str(shift.layout.use("A", 2)) == "40 ft reefer or hazardous"
    assert (shift.layout.zone_capacity, shift.closed) == (2, (Closure("B", 4),))
    assert shift.outages[0].note == "inspection"
    jobs = shift.job_by_id
    load = Job("load", Kind.OUTBOUND, 3, "A", 10, None, "YPAU1136035", due_min=4, after="relay")
    assert jobs["load"] == load
    assert (jobs["waiting"].in_zone, jobs["back"].listed) == (True, ("B", 2))
    assert (jobs["to-slot"].note, jobs["free"].truck) == ("Zoll prüft", "HH-YP 1")


def test_a_layout_still_tells_of_its_usual_block():
    layout = read_shift(FIRST / "shift.json").layout
    assert (layout.landside_bays, layout.bays, layout.transfer_point) == (4, 12, 6.5)
    assert (layout.lane(Side.SEASIDE), layout.zone_edge(Side.SEASIDE)) == (13, 9)
    assert (layout.bays_of(Side.LANDSIDE), layout.side_of(9)) == (range(1, 5), Side.SEASIDE)


def test_the_plan_file_of_version_1_0():
    plan = read_plan(FIRST / "plan.json")
    verdict = check(read_shift(FIRST / "shift.json"), plan)
    assert verdict.passed
    assert verdict.figures.objective == pytest.approx(plan.figures.objective)
    assert (plan.replanned_at, plan.weights) == ((5.2,), Weights(1, 2, 1, 1, 0.5, 5))
    assert plan.resumes
    assert "late" in plan.warnings[0]


def test_the_workspace_of_version_1_0(tmp_path):
    workspace = Workspace(shutil.copy(FIRST / "workspace.sqlite", tmp_path))
    shift, plan = read_shift(FIRST / "shift.json"), read_plan(FIRST / "plan.json")
    listed = [(e.name, e.rules, e.stopped, e.edits, e.shift_changed) for e in workspace.runs()]
    assert listed == [("", "paper", True, 0, True), ("replanned", "safe", False, 1, True)]
    assert workspace.load_shift(1).shift == replace(shift, closed=(*shift.closed, Closure("A")))
    assert workspace.load_yard("North") == (shift.layout, shift.crane)

    copy = workspace.open_run(1)
    assert (copy.original.shift, copy.original.plan.moves) == (shift, plan.moves)
    assert copy.original.settings == Settings("ga", "safe", plan.weights, 7, 60, 3, 12, 0.25)
    assert copy.original.convergence[-1].objective == pytest.approx(plan.figures.objective)
    assert copy.run.plan.slot_of("to-slot") == ("A", 4)
    workspace.save_edits(1, copy.redone())
    assert workspace.open_run(1).run.shift.job_by_id["delivery"].bay == 3


def test_a_shift_of_version_1_0_that_is_saved_again_is_still_the_one_that_was_planned(tmp_path):
    workspace = Workspace(shutil.copy(FIRST / "workspace.sqlite", tmp_path))
    shift = read_shift(FIRST / "shift.json")
    outage = replace(shift.outages[0], from_min=8, to_min=11)  # whole numbers, as it was made with
    workspace.save_shift(workspace.load_shift(1), replace(shift, outages=(outage,)))
    assert [entry.shift_changed for entry in workspace.runs()] == [False, False]


def test_a_workspace_of_version_1_0_is_backed_up_and_keeps_an_analysts_view(tmp_path):
    path = shutil.copy(FIRST / "workspace.sqlite", tmp_path)
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("CREATE VIEW picks AS SELECT job, pick_min FROM moves")
        picks = connection.execute("SELECT * FROM picks").fetchall()
    Workspace(path)
    (backup,) = tmp_path.glob("workspace.before-stacks-*")
    for file in (path, backup):
        with closing(sqlite3.connect(file)) as connection:
            assert connection.execute("SELECT * FROM picks").fetchall() == picks != []
