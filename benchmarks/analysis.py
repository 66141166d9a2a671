"""The analysis tabs, the editor and the report, in processor time, in a pane of 1400 × 380."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication

from benchmarks import driving
from benchmarks.measuring import (
    Line,
    print_table,
    sample_shift,
)
from yardplanner import Settings, generate, override, solve
from yardplanner.model.run import Run
from yardplanner.model.shift import Kind, Shift
from yardplanner.present.tables.job_columns import JOB, WAIT
from yardplanner.ui.app import application
from yardplanner.ui.editor import ShiftEditor
from yardplanner.ui.report import write_report
from yardplanner.ui.shell.analysis_tabs import AnalysisTabs
from yardplanner.ui.state.other_runs import OtherRun
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.jobs_tab import JobsTab
from yardplanner.ui.widgets.theme import DARK, themes

_FRAME_MIN = 600 / 3600  # at 600×, and 60 frames a second


def _ms(change: Callable[[], object], tabs: AnalysisTabs | None = None) -> float:
    """The time for a change, for the tabs to follow it on any thread, and for it to be painted."""
    began = time.process_time()
    change()
    if tabs:
        driving.wait_until(partial(driving.has_caught_up, tabs))
    QApplication.processEvents()
    QApplication.processEvents()
    return (time.process_time() - began) * 1000


def _planned(shift: Shift) -> Run:
    return solve(shift, Settings("rule"))


def _tabs(view_model: ViewModel) -> AnalysisTabs:
    tabs = AnalysisTabs(view_model)
    tabs.resize(1400, 380)
    _ms(tabs.show, tabs)
    return tabs


def each_tab(run: Run) -> Iterator[Line]:
    job = next(job for job in run.shift.jobs if job.kind is Kind.INBOUND)
    edits = [override(run, [job.id], block) for block in run.shift.layout.blocks[:2]]
    view_model = ViewModel(run)
    view_model.other_runs.offer([other := OtherRun.of(0, "before", run)])
    view_model.other_runs.compare_with(other, run)
    tabs, redraw_ms, frame_ms = _tabs(view_model), {}, {}
    for name in tabs.pages:
        _ms(partial(tabs.turn_to, name), tabs)
        redraw_ms[name] = statistics.median(
            _ms(partial(view_model.show, shown), tabs) for shown in edits * 5
        )
        minutes = (200 + frame * _FRAME_MIN for frame in range(200))
        frame_ms[name] = statistics.mean(_ms(partial(view_model.set_minute, at)) for at in minutes)
    tabs.hide()
    for what, taken in (("an override", redraw_ms), ("a move of the cursor", frame_ms)):
        slowest = max(taken, key=taken.__getitem__)
        yield (
            f"The slowest tab after {what}",
            f"{taken[slowest]:.1f} ms ({slowest})",
        )


def job_table(run: Run) -> Iterator[Line]:
    tabs = _tabs(ViewModel(run))
    tab = tabs.pages["Jobs"]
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
        yield f"The job table: {what}", f"{_ms(change, tabs):,.0f} ms"
    tabs.hide()


def editor_and_report(run: Run) -> Iterator[Line]:
    editor = ShiftEditor(None, run.shift)
    yield "The editor's check", f"{_ms(editor.check):,.0f} ms"
    with tempfile.TemporaryDirectory() as folder:
        report = partial(write_report, run.shift, run.plan, Path(folder, "report.pdf"))
        yield "The report", f"{_ms(report):,.0f} ms"


def lines() -> Iterator[Line]:
    def figures(run: Run) -> list[Line]:
        return [*job_table(run), *editor_and_report(run)]

    for figure, measured in each_tab(mega := _planned(sample_shift("mega-1"))):
        yield figure, measured, ""
    large, larger = figures(mega), figures(_planned(generate("mega", blocks=660)))
    for (figure, measured), (_, of_larger) in zip(large, larger, strict=True):
        yield figure, measured, of_larger


def main() -> None:
    driving.ensure_display()
    app = application()
    themes.use(DARK)
    print_table(lines(), ("Figure", "`mega-1`, 18,000 jobs", "198,000 jobs"))
    app.quit()


if __name__ == "__main__":
    main()
