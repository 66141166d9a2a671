import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from tests.shifts import quick_run, random_shift, small_shift
from tests.ui.analysis_kit import MARKUP, varied_run
from yardplanner import BrokenPlanError, SaveError, write_plan, write_shift
from yardplanner.model.shift import Job, Kind
from yardplanner.ui.report import write_report
from yardplanner.ui.report.pages import Pages

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler-utils")


def pages_of(run, folder):
    write_report(run.shift, run.plan, folder / "report.pdf")
    text = subprocess.check_output(["pdftotext", "-layout", folder / "report.pdf", "-"])
    return [" ".join(page.split()) for page in text.decode().split("\f")[:-1]]


@needs_poppler
def test_the_report_has_what_a_handover_needs_and_text_stays_text(tmp_path):
    text = " ".join(pages_of(varied_run("paper"), tmp_path))
    for wanted in (
        f"Night {MARKUP}",
        "Monday 2026-03-02, 23:30 to 00:30",
        "Do not drive this plan",
        "the best possible",
        "(1.1 min in all)",
        f"in1 inbound A bay 3 to the slot {MARKUP}",
        "A seaside 23:55 to 00:05 hoist",
        "=1+1 outbound 00:03:00 3.2 min",
        "Closures",
        "Gantt chart of the cranes",
        "Closing stock",
    ):
        assert wanted in text


@needs_poppler
def test_a_shift_with_no_jobs_takes_one_page(tmp_path):
    (page,) = pages_of(quick_run(small_shift(), "rule"), tmp_path)
    assert "0 jobs in 1 block" in page
    assert "Gantt" not in page


@needs_poppler
def test_long_lists_and_many_blocks_go_on_over_pages(tmp_path):
    blocks = [f"B{n}" for n in range(40)]
    jobs = [Job(f"J{n}", Kind.INBOUND, n, b, note="word " * 30) for n, b in enumerate(blocks)]
    pages = pages_of(quick_run(small_shift(*jobs, blocks=blocks), "rule"), tmp_path)
    assert all("Job Kind Slot Pin Note" in page for page in pages[:2])
    assert " ".join(pages).count("word") == 40 * 30
    (last,) = (page for page in pages if "Gantt chart of the cranes, part 2 of 2" in page)
    assert "B39 sea" in last


@pytest.mark.parametrize("seed", range(2))
def test_any_shift_has_a_report(tmp_path, seed):
    run = quick_run(random_shift(seed), "rule")
    write_report(run.shift, run.plan, tmp_path / "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().rstrip().endswith(b"%%EOF")


def test_it_needs_no_display(tmp_path):
    write_shift(varied_run().shift, tmp_path / "shift.json")
    write_plan(varied_run().plan, tmp_path / "plan.json")
    code = (
        "import sys, yardplanner as y; from yardplanner.ui.report import write_report;"
        "write_report(y.read_shift(sys.argv[1]), y.read_plan(sys.argv[2]), sys.argv[3])"
    )
    files = [tmp_path / name for name in ("shift.json", "plan.json", "report.pdf")]
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    bare = {name: value for name, value in os.environ.items() if name not in hidden}
    subprocess.run([sys.executable, "-c", code, *files], env=bare, check=True)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


def test_a_failure_leaves_the_earlier_file(tmp_path, monkeypatch):
    run, path = varied_run(), tmp_path / "report.pdf"
    path.write_text("yesterday's")
    with pytest.raises(BrokenPlanError):
        write_report(run.shift, replace(run.plan, moves=run.plan.moves[1:]), path)
    with pytest.raises(SaveError, match="cannot be written"):
        write_report(run.shift, run.plan, tmp_path / "nowhere" / "report.pdf")
    monkeypatch.setattr(Pages, "chart", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        write_report(run.shift, run.plan, path)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "yesterday's")
