"""The analysis tabs, the editor and the report, in processor time, in a pane of 1400 × 380."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication

from yardplanner import Settings, override, read_shift, solve
from yardplanner.model.run import Run
from yardplanner.model.shift import Kind, Shift
from yardplanner.paths import shipped
from yardplanner.planning.job_columns import JOB, WAIT
from yardplanner.ui.analysis_tabs import AnalysisTabs
from yardplanner.ui.app import application
from yardplanner.ui.desk import Desk, RunEntry
from yardplanner.ui.editor import ShiftEditor
from yardplanner.ui.report import write_report
from yardplanner.ui.tables.jobs_tab import JobsTab
from yardplanner.ui.theme import DARK, themes

Line = tuple[str, str, str]

_FRAME_MIN = 600 / 3600  # at 600×, and 60 frames a second


def _ms(change: Callable[[], object]) -> float:
    """The time for a change, and for it to be painted."""
    began = time.process_time()
    change()
    QApplication.processEvents()
    QApplication.processEvents()
    return (time.process_time() - began) * 1000


def _planned(shift: Shift) -> Run:
    return solve(shift, Settings("rule"))


def _tabs(desk: Desk) -> AnalysisTabs:
    tabs = AnalysisTabs(desk)
    tabs.resize(1400, 380)
    _ms(tabs.show)
    return tabs


def _times_over(shift: Shift, copies: int) -> Shift:
    """Copies of a yard side by side."""
    tags = [f"-{copy}" for copy in range(copies)]
    inventory = {block + tag: stock for tag in tags for block, stock in shift.inventory.items()}
    jobs = tuple(
        replace(job, id=job.id + tag, block=job.block and job.block + tag)
        for tag in tags
        for job in shift.jobs
    )
    layout = replace(shift.layout, blocks=tuple(inventory))
    return replace(shift, layout=layout, inventory=inventory, jobs=jobs)


def each_tab(run: Run, redraw_target: str) -> Iterator[Line]:
    job = next(job for job in run.shift.jobs if job.kind is Kind.INBOUND)
    edits = [override(run, [job.id], block) for block in run.shift.layout.blocks[:2]]
    desk = Desk(run)
    desk.set_other_runs([other := RunEntry.of(0, "before", run)])
    desk.compare_with(other)
    tabs = _tabs(desk)
    for name in tabs.tabs:
        _ms(partial(tabs.turn_to, name))
        redraws = [_ms(partial(desk.show, shown)) for shown in edits * 5]
        frames = [_ms(partial(desk.set_minute, 200 + n * _FRAME_MIN)) for n in range(200)]
        subject = f"{name}, `{run.shift.name}`"
        yield f"{subject}: an override", f"{statistics.median(redraws):.0f} ms", redraw_target
        yield f"{subject}: the cursor, a frame", f"{statistics.mean(frames):.1f} ms", "2 ms"
    tabs.hide()


def job_table(run: Run) -> Iterator[Line]:
    tabs = _tabs(Desk(run))
    tab = tabs.tabs["Jobs"]
    assert isinstance(tab, JobsTab)

    def sort(column: object) -> None:
        tab.grid.horizontalHeader().sectionClicked.emit(tab.model.columns.index(column))

    for what, change in (
        ("open", partial(tabs.turn_to, "Jobs")),
        ("sort by wait", partial(sort, WAIT)),
        ("sort by id", partial(sort, JOB)),
        ("filter, the first letter", partial(tab.search.setText, "y")),
        ("filter, the next", partial(tab.search.setText, "yp")),
        ("select all", tab.grid.selectAll),
        ("scroll, with all selected", tab.grid.scrollToBottom),
    ):
        yield f"Table of {len(run.shift.jobs):,} jobs: {what}", f"{_ms(change):,.0f} ms", ""
    tabs.hide()


def editor_and_report(run: Run) -> Iterator[Line]:
    jobs, editor = f"{len(run.shift.jobs):,} jobs", ShiftEditor(None, run.shift)
    yield f"The editor's check of {jobs}", f"{_ms(editor.check):,.0f} ms", ""
    with tempfile.TemporaryDirectory() as folder:
        report = partial(write_report, run.shift, run.plan, Path(folder, "report.pdf"))
        yield f"The report of {jobs}", f"{_ms(report):,.0f} ms", ""


def lines() -> Iterator[Line]:
    peak, mega = (read_shift(shipped("data", "shifts", f"{n}-1.json")) for n in ("peak", "mega"))
    yield from each_tab(_planned(peak), "25 ms")
    yield from each_tab(large := _planned(mega), "")
    for run in (large, _planned(_times_over(mega, 11))):
        yield from job_table(run)
        yield from editor_and_report(run)


def main() -> None:
    app = application()
    themes.use(DARK)
    print("| Figure | Measured | Target |\n|---|---|---|")
    for line in lines():
        print(f"| {' | '.join(line)} |", flush=True)
    app.quit()


if __name__ == "__main__":
    main()
