"""Files written by each released version. Never change or remake them: add a folder."""

import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import astuple, replace
from pathlib import Path

import pytest

from yardplanner import (
    Container,
    Settings,
    Side,
    Weights,
    check,
    read_plan,
    read_shift,
    write_shift,
)
from yardplanner.files.importing.parse.profile import read_profile
from yardplanner.model.plan import Move
from yardplanner.model.shift import Closure, Job, Kind
from yardplanner.store.workspace import Workspace

FIRST = Path(__file__).parent / "fixtures" / "1.0"
SECOND = FIRST.with_name("second-release")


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


def test_the_shift_file_of_the_second_release_is_written_back_as_it_was(tmp_path):
    shift = read_shift(SECOND / "shift.json")
    assert (shift.time_zone, shift.layout.shape("B").tiers) == ("Europe/Berlin", 3)
    write_shift(shift, tmp_path / "again.json")
    was, again = (path.read_bytes() for path in (SECOND / "shift.json", tmp_path / "again.json"))
    assert json.loads(again) == json.loads(was)


def test_the_plan_file_of_the_second_release_keeps_its_objective():
    plan = read_plan(SECOND / "plan.json")
    verdict = check(read_shift(SECOND / "shift.json"), plan)
    assert verdict.passed
    assert verdict.figures.objective == pytest.approx(1.461667)
    assert astuple(plan.weights)[:8] == (1, 2, 0.5, 1, 0.5, 5, 1.5, 2)
    assert (plan.weights.exposed, verdict.figures.exposed) == (0, 2)
    assert [move.container for move in plan.requested] == ["HALF1"]


def test_the_profile_of_the_second_release():
    profile = read_profile(SECOND / "profile.json")
    assert (profile.columns["Kiste"], profile.kinds["AUS"]) == ("container", "delivery")
    assert (profile.position, profile.bay_numbers) == (
        "{block:2}{bay:2}{row:2}{tier:1}",
        "odd-even",
    )
    assert (profile.words["L"], profile.weight_unit, profile.stacks) == ("empty", "tonnes", True)


def test_the_workspace_of_the_second_release(tmp_path):
    workspace = Workspace(shutil.copy(SECOND / "workspace.sqlite", tmp_path))
    shift, plan = read_shift(SECOND / "shift.json"), read_plan(SECOND / "plan.json")
    listed = [(e.name, e.edits, e.is_in_force) for e in workspace.runs()]
    assert listed == [("", 0, False), ("replanned", 1, True)]
    assert workspace.load_shift(1).shift == shift
    assert workspace.load_yard("North") == (shift.layout, shift.crane)
    for entry in workspace.runs():
        figures = workspace.load_run(entry.id).plan.figures
        assert figures.objective == pytest.approx(entry.figures.objective)

    copy = workspace.open_run(1)
    assert (copy.original.shift, copy.original.plan.moves) == (shift, plan.moves)
    assert copy.run.shift.job_by_id["discharge"].note == "lashing"
    workspace.save_edits(1, copy.redone())
    assert workspace.open_run(1).run.plan.moves_by_job["to-row"][0].to_row == 2

    run_id, in_force = workspace.in_force(1)
    assert (run_id, in_force.present_min) == (1, 1.2)
    assert [(r.number, r.slots) for r in in_force.revisions] == [(1, "open"), (2, "fixed")]
    assert in_force.latest.run.plan.moves == copy.run.plan.moves


def test_a_shift_of_the_second_release_that_is_saved_again_is_still_the_same(tmp_path):
    workspace = Workspace(shutil.copy(SECOND / "workspace.sqlite", tmp_path))
    stored = workspace.load_shift(1)
    workspace.save_shift(stored, stored.shift)
    assert not workspace.runs()[0].shift_changed


def test_a_move_keeps_its_fourteen_fields():
    ends = [f"{end}_{part}" for end in ("from", "to") for part in ("row", "tier", "half")]
    first = ["job", "block", "crane", "from_bay", "to_bay", "pick_min", "drop_min"]
    assert list(Move._fields) == [*first, "container", *ends]


def test_jobs_and_containers_take_their_arguments_in_the_released_order():
    job = "id kind ready_min block bay to_bay container truck length_ft type due_min after in_zone "
    job += (
        "listed note window_min to_row weight_kg leaves_min vessel port worked_vessel arrived_min"
    )
    container = "container block bay row tier half length_ft type weight_kg leaves_min vessel port"
    for kind, names in ((Job, job.split()), (Container, container.split())):
        made = kind(*names)
        assert [getattr(made, name) for name in names] == names
        assert list(astuple(made)[: len(names)]) == names
        assert replace(made, length_ft=20) == kind(**{n: n for n in names} | {"length_ft": 20})
