import json
import signal
from dataclasses import replace
from pathlib import Path

import pytest

from tests.shifts import sample
from yardplanner import SaveError, Settings, Weights, read_plan, read_shift, write_shift
from yardplanner.cli import searching
from yardplanner.model.run import Phase, Progress
from yardplanner.model.shift import Closure
from yardplanner.model.words import gap_in_words
from yardplanner.paths import data_folder
from yardplanner.planning import solve as solving
from yardplanner.store.workspace import Workspace


def test_a_plan_is_summed_up_written_and_stored_with_every_flag(yardplanner):
    said = yardplanner(
        "solve shift.json --method ga --rules paper --seed 7 --seconds 30 --iterations 2 "
        "--population 12 --weight truck-wait=3 --buffer 1 --threads 1 --out plan.json --db w.db"
    )
    run = Workspace("w.db").load_run(1)
    weights = Weights(truck_wait=3, outbound_delay=0)
    assert run.settings == Settings("ga", "paper", weights, 7, 30, 2, 12, 1)
    assert read_plan("plan.json") == run.plan
    for words in ("12 jobs (5 inbound", gap_in_words(run.plan), "Imbalance", "Do not drive"):
        assert words in said
    assert f"{run.plan.figures.objective:.4f}" in yardplanner("runs --db w.db")


def test_an_earlier_plan_is_built_on(planned):
    planned("solve shift.json --from plan.json --iterations 1 --out better.json")
    assert read_plan("better.json").figures.objective <= read_plan("plan.json").figures.objective
    assert "not ga" in planned("solve shift.json --from plan.json --method ga", 2)


def test_all_problems_are_told_at_once_and_nothing_is_written(yardplanner):
    document = json.loads(Path("shift.json").read_text())
    document["jobs"][0]["block"], document["jobs"][1]["ready_min"] = "B99", "soon"
    Path("shift.json").write_text(json.dumps(document))
    said = yardplanner("solve shift.json --out plan.json --db w.db", 2)
    assert all(words in said for words in ("shift.json: 2 problems", "B99", "YPBU2768105"))
    assert [path.name for path in Path().iterdir()] == ["shift.json"]


def test_a_shift_with_no_plan_has_status_1(yardplanner):
    write_shift(replace(sample("tiny-1"), closed=(Closure("B01"), Closure("B02"))), "shift.json")
    assert "5 inbound containers arrive" in yardplanner("solve shift.json", 1)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--out nowhere/plan.json", "cannot be written"),
        ("--out .", "not an ordinary file"),
        ("--out ./shift.json", "needs that file"),
        ("--db shift.json", "not a Yardplanner workspace"),
        ("--weight speed=1", "PART=NUMBER"),
        ("--weight imbalance=nan", "weight of imbalance is nan"),
        ("--seconds 0", "seconds is 0"),
        ("--threads 0", "--threads"),
    ],
)
def test_a_wrong_call_is_noticed_before_the_search(yardplanner, monkeypatch, flags, words):
    monkeypatch.setattr(solving, "solve", None)
    assert words in yardplanner(f"solve shift.json {flags}", 2)
    assert read_shift("shift.json") == sample("tiny-1")


def fail(*_):
    raise SaveError("the disk is full")


@pytest.mark.parametrize(
    ("owner", "name", "flags"),
    [(Workspace, "add_run", "--db w.db"), (searching, "write_plan", "--out plan.json")],
)
def test_a_failed_save_does_not_lose_the_plan(yardplanner, monkeypatch, owner, name, flags):
    real, calls = getattr(owner, name), []
    monkeypatch.setattr(owner, name, lambda *a: real(*a) if calls else fail(calls.append(1)))
    said = yardplanner(f"solve shift.json --method rule {flags}", 2)
    (spare,) = Path().glob("yardplanner-plan-*.json")
    assert all(words in said for words in ("the disk is full", spare.name, "Objective Z"))
    yardplanner(f"check shift.json {spare}")


def test_trouble_with_the_default_workspace_is_only_a_warning(yardplanner):
    data_folder().mkdir()
    (data_folder() / "workspace.sqlite").write_text("not a database")
    assert "not stored" in yardplanner("solve shift.json --method rule --out plan.json")
    yardplanner("check shift.json plan.json")


def test_ctrl_c_keeps_the_best_so_far(yardplanner, monkeypatch):
    real = solving.solve

    def interrupted(*arguments, progress, **options):
        def listen(event):
            if event.phase is Phase.SEARCHING and not options["stop"].is_set():
                signal.raise_signal(signal.SIGINT)
            progress(event)

        return real(*arguments, progress=listen, **options)

    monkeypatch.setattr(solving, "solve", interrupted)
    said = yardplanner("solve shift.json --method ga --seconds 100 --out plan.json")
    assert "stopped early" in said
    assert "stopped early" in yardplanner("runs")
    yardplanner("check shift.json plan.json")


def test_ctrl_c_while_compiling_ends_at_once(yardplanner, monkeypatch):
    def compiling(*_, progress, **__):
        progress(Progress(Phase.COMPILING, 0.1))
        signal.raise_signal(signal.SIGINT)
        progress(Progress(Phase.COMPILING, 0.2))

    monkeypatch.setattr(solving, "solve", compiling)
    assert "Compiling" in yardplanner("solve shift.json", 130)


def test_a_replan_lists_what_changed(planned):
    shift, before = sample("tiny-1"), read_plan("plan.json")
    added = replace(shift.jobs[1], id="EXTRA", ready_min=8)
    write_shift(replace(shift, jobs=(*shift.jobs[:-1], added)), "now.json")
    said = planned(
        "replan now.json plan.json --at 6 --not-done YPBU2768105 --keep 100 --iterations 2 "
        "--out new.json"
    )
    assert all(words in said for words in ("from 06:06", "EXTRA  added", "YPCU8089471  dropped"))
    plan = read_plan("new.json")
    assert plan.moves_by_job["YPAU1136035"] == before.moves_by_job["YPAU1136035"]
    assert plan.moves_by_job["YPBU2768105"][0].pick_min >= 6
    planned("check now.json new.json")
    assert "no such job" in planned("replan now.json plan.json --at 6 --not-done X --out n.json", 2)
