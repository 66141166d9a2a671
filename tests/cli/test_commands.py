import inspect
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from tests.shifts import sample
from yardplanner import generate, read_shift, replan, stress, write_shift
from yardplanner.cli.group import COMMANDS
from yardplanner.log import log_path
from yardplanner.paths import data_folder, shipped
from yardplanner.planning.ahead import next_shift
from yardplanner.ui import display


def test_help_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "yardplanner", "--help"]
    done = subprocess.run(command, cwd=shipped(), capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & {"numpy", "numba", "PySide6", "sqlite_utils", "rich"}
    assert all(f"  {name} " in done.stdout for name in COMMANDS)


def test_help_states_the_true_defaults(yardplanner):
    for function, name in ((replan, "keep_min"), (stress, "replays"), (stress, "spread_min")):
        default = inspect.signature(function).parameters[name].default
        said = " ".join(yardplanner(f"{function.__name__} --help").split())
        assert f"[default: {default:g}]" in said


def test_a_misspelt_command_gets_a_hint(yardplanner):
    assert "Did you mean solve?" in yardplanner("slove shift.json", 2)


@pytest.mark.parametrize("words", ["check", "stress", "export --out x.csv", "next --out x.json"])
def test_a_broken_plan_is_of_use_to_no_command(planned, words):
    document = json.loads(Path("plan.json").read_text())
    document["moves"][0]["pick_min"] = 0
    Path("plan.json").write_text(json.dumps(document))
    assert f"job {document['moves'][0]['job']}" in planned(f"{words} shift.json plan.json", 1)
    assert not list(Path().glob("x.*"))


def test_check_does_not_repeat_a_bound_that_it_cannot_prove(planned):
    said = planned("check shift.json plan.json")
    assert "keeps all safe rules" in said
    assert "best possible" not in said
    assert "missing.json: cannot be read" in planned("check shift.json missing.json", 2)
    assert "is not a shift file" in planned("check plan.json shift.json", 2)


def test_stress_is_seeded(planned):
    words = "stress shift.json plan.json --replays 30 --spread 2"
    said = planned(words)
    assert all(part in said for part in ("30 replays", "of 2 min", "95th percentile", "B02"))
    assert planned(words) == said != planned(f"{words} --seed 2")


@pytest.mark.parametrize(
    ("words", "mark"),
    [
        ("plan.json --out x.csv", b"YPAU1136035"),
        ("plan.json --out x.XLSX", b"xl/workbook.xml"),
        ("plan.json --out x.pdf", b"%PDF"),
        ("plan.json --out x.png --at 5", b"PNG"),
        ("--out x.lp --rules paper --weight imbalance=2", b"bounds"),
        ("--out x.mps", b"ROWS"),
    ],
)
def test_export_writes_what_the_ending_says(planned, qapp, words, mark):
    assert "Wrote x." in planned(f"export shift.json {words}")
    assert mark in next(Path().glob("x.*")).read_bytes()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("plan.json --out x.doc", "must end in"),
        ("--out x.csv", "needs a PLAN"),
        ("plan.json --out x.lp", "takes no PLAN"),
        ("plan.json --out x.csv --at 3", "only for a .png"),
        ("plan.json --out x.png --at nan", "--at is nan"),
        ("plan.json --out x.csv --rules paper", "only for a model"),
    ],
)
def test_export_refuses_what_it_would_have_to_ignore(planned, words, cause):
    assert cause in planned(f"export shift.json {words}", 2)


def test_next_carries_the_unfinished_job_over(planned):
    planned("next shift.json plan.json --name Late --out next.json")
    shift = read_shift("next.json")
    assert shift.name == "Late"
    assert "YPCU8089471" in shift.job_by_id


def test_generate_takes_its_flags(yardplanner):
    yardplanner(
        "generate --family tiny --seed 4 --blocks 3 --jobs 9 --mixed --two-way --out g.json"
    )
    made = generate("tiny", seed=4, blocks=3, jobs=9, mixed=True, two_way=True)
    assert read_shift("g.json") == made


def test_runs_makes_no_workspace(yardplanner):
    assert "0 runs" in yardplanner("runs")
    assert "no such workspace" in yardplanner("runs --db typo.db", 2)
    assert not data_folder().exists()
    assert not Path("typo.db").exists()


def test_a_name_is_neither_markup_nor_a_terminal_code(yardplanner):
    write_shift(replace(sample("tiny-1"), name="[/red]:smile:\x1b[2J"), "shift.json")
    for words in ("solve shift.json --method rule", "runs"):
        assert r"[/red]:smile:\x1b[2J" in yardplanner(words)


def test_a_fault_of_our_own_goes_to_the_log(planned, monkeypatch):
    monkeypatch.setattr(next_shift, "shift_after", lambda *_: 1 / 0)
    assert str(log_path()) in planned("next shift.json plan.json --out next.json", 3)
    assert "Traceback" in log_path().read_text()


@pytest.mark.parametrize(
    ("words", "arguments"),
    [
        ("", (None, None)),
        ("shift.json --db w.db", (Path("shift.json"), Path("w.db"))),
        ("--db w.db shift.json", (Path("shift.json"), Path("w.db"))),
        ("--db w.db", (None, Path("w.db"))),
    ],
)
def test_the_window_gets_its_file_and_workspace(yardplanner, monkeypatch, words, arguments):
    calls = []
    monkeypatch.setattr("yardplanner.ui.app.main", lambda *given: calls.append(given) or 0)
    yardplanner(words)
    assert calls == [arguments]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_with_no_display_the_sample_is_planned_in_the_terminal(yardplanner, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    said = yardplanner("")
    assert all(words in said for words in ("there is no display", "931 jobs", "keeps all safe"))
    assert "no window can open" in yardplanner("shift.json", 2)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere Qt brings all that it needs")
def test_the_library_that_is_truly_missing_is_named(monkeypatch):
    def load(path):
        if path.endswith("libqxcb.so"):
            raise OSError("libxcb-icccm.so.4: cannot open shared object file: No such file")

    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setenv("DISPLAY", "unused")
    monkeypatch.setattr(display.ctypes, "CDLL", load)
    assert "libxcb-icccm.so.4 is missing" in display.why_no_window()


def test_a_replan_that_has_no_plan_names_the_shift(planned):
    shift = json.loads(Path("shift.json").read_text())
    Path("shut.json").write_text(
        json.dumps(shift | {"closed": [{"block": "B01"}, {"block": "B02"}]})
    )
    assert "shut.json: 5 inbound" in planned("replan shut.json plan.json --at 1 --out new.json", 1)


def test_a_command_does_not_wait_for_a_thread_left_behind():
    script = (
        "import threading; threading.Thread(target=threading.Event().wait).start();"
        "from yardplanner.cli import main; main()"
    )
    command = [sys.executable, "-c", script, "slove"]
    done = subprocess.run(command, cwd=shipped(), capture_output=True, text=True, timeout=60)
    assert done.returncode == 2
    assert "Did you mean solve?" in done.stderr


def test_an_exported_stock_list_is_the_yard_that_the_plan_has(planned):
    assert "the yard holds" in planned("export shift.json plan.json --stock --at 5 --out yard.xlsx")
    said = planned("next shift.json plan.json --at 5 --stock yard.xlsx --out next.json")
    assert "just as the plan has it" in said
    assert ".csv or .xlsx" in planned("export shift.json plan.json --stock --out x.pdf", 2)
