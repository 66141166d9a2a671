"""Two runs side by side: their figures, and the jobs that differ."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from statistics import fmean
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QSignalBlocker
from PySide6.QtWidgets import QComboBox

from yardplanner.model.clock import clock
from yardplanner.model.run import Run
from yardplanner.model.words import duration
from yardplanner.present.summary.comparison import (
    Comparison,
    Difference,
    JobChange,
    Placing,
    compare_runs,
)
from yardplanner.present.summary.figures import AGVS, OBJECTIVE, TRUCKS, Figure, Vehicles
from yardplanner.ui.state.lazy_tab import NO_PLAN, LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.tables.grid import Grid
from yardplanner.ui.tables.text_rows import TextRows
from yardplanner.ui.widgets import controls, plain_text
from yardplanner.ui.widgets.change_colours import change_role
from yardplanner.ui.widgets.task import run_with_progress
from yardplanner.ui.widgets.theme import themes

_CHOOSE = "Choose a run to compare this one with."
_ONLY_RUN = "This is the shift's only run. Plan again, or make an edit, to have two to compare."

_Row = tuple[str, str, str, str]


class _Compared(NamedTuple):
    """All that takes a look at every job."""

    other: Run
    run: Run
    comparison: Comparison
    summary: str
    wait_rows: dict[Figure, list[_Row]]


class CompareTab(LazyTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self._changes: tuple[JobChange, ...] = ()
        self._is_following = False
        self._figures = TextRows("Figure", "Other run", "This run", "Change")
        self._jobs = TextRows("Job", "Differs by", "Other run", "This run")
        self.figures = Grid(self._figures, "Figures").as_list()
        self.figures.setSelectionMode(Grid.SelectionMode.NoSelection)
        self.figures.horizontalHeader().setStretchLastSection(False)
        self.jobs = Grid(self._jobs, "Jobs that differ").as_list()
        self.jobs.selectionModel().selectionChanged.connect(self._tell_view_model)
        self.jobs.activated.connect(self._jump)
        self.other = QComboBox(placeholderText="Compare with…")
        self.other.setAccessibleName("The other run")
        self.other.setMinimumContentsLength(18)
        self.other.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.other.activated.connect(self._choose)
        self.summary = plain_text.label(role="muted", wrap=True)

        bar = controls.row(self.other, (self.summary, 1), margins=(2, 2, 2, 0))
        right = controls.column(bar, (self.jobs, 1))
        self.setLayout(controls.row(self.figures, (right, 1), margins=0, spacing=4))
        for signal in (
            self.view_model.other_runs.listed,
            self.view_model.other_runs.compared_changed,
            themes.changed,
        ):
            signal.connect(self.fall_behind)

    def refresh(self) -> None:
        run, others = self.view_model.run, self.view_model.other_runs
        entries, other = others.entries, others.compared
        self._list_others()
        self.figures.setVisible(bool(run and other))
        if run and other:
            self.work_out(partial(_compared, other, run), self._show)
        else:
            self._changes = ()
            self._jobs.show(0, lambda _: ())
            self.summary.clear()
            self.jobs.message = NO_PLAN if not run else _CHOOSE if entries else _ONLY_RUN

    def show_selection(self) -> None:
        selected = set(self.view_model.selection.jobs)
        changes = self._changes if selected else ()
        rows = [row for row, change in enumerate(changes) if change.job in selected]
        if not self._is_following and rows != self.jobs.selected_rows():
            self._is_following = True
            self.jobs.select_rows(rows)
            self._is_following = False

    def _list_others(self) -> None:
        others = self.view_model.other_runs
        keys = [entry.key for entry in others.entries]
        chosen = others.compared_entry.key if others.compared_entry else None
        with QSignalBlocker(self.other):
            self.other.clear()
            self.other.addItems([entry.name for entry in others.entries])
            self.other.setCurrentIndex(keys.index(chosen) if chosen in keys else -1)
        self.other.setEnabled(bool(keys) and self.view_model.run is not None)

    def _show(self, compared: _Compared) -> None:
        other, run, comparison, summary, wait_rows = compared
        theme, inks = themes.current, {}
        rows: list[_Row] = []
        for change in comparison.figures:
            figure, verdict = change.figure, change.figure.change(change.change)
            name = figure.name
            if figure in wait_rows:
                rows += wait_rows[figure]
                name = f"{name} in all"
            if not comparison.same_span or (figure is OBJECTIVE and not comparison.same_objective):
                verdict = "not comparable"
            else:
                inks[len(rows), 3] = getattr(theme, change_role(change, run.plan))
            before = figure.text(change.before, other.shift.start)
            rows.append((name, before, figure.text(change.after, run.shift.start), verdict))
        gaps = [_gap(one) for one in (other, run)]
        rows += [
            ("A better plan gains", gaps[0], gaps[1], ""),
            ("Method", other.plan.method, run.plan.method, ""),
            ("Rules", other.plan.rules.value, run.plan.rules.value, ""),
        ]
        self._figures.show(len(rows), rows.__getitem__, inks)
        self._changes = changes = comparison.jobs
        self._jobs.show(len(changes), lambda row: _job_row(changes[row], other, run))
        for table, model in ((self.figures, self._figures), (self.jobs, self._jobs)):
            table.fit_columns(model.samples())
        bar = self.figures.verticalScrollBar().sizeHint().width()
        self.figures.setFixedWidth(sum(map(self.figures.columnWidth, range(4))) + bar + 4)
        self.summary.setText(summary)
        self.jobs.message = "Every job has the same slot and time in both."
        self.show_selection()

    def _choose(self, place: int) -> None:
        others = self.view_model.other_runs
        entry = others.entries[place]
        take = partial(others.compare_with, entry)
        task = run_with_progress(self, "Reading the run", lambda _: entry.load(), take)
        task.ended.connect(self._list_others)

    def _tell_view_model(self) -> None:
        if not self._is_following:
            changes = (self._changes[row] for row in self.jobs.selected_rows())
            self._is_following = True
            self.view_model.select_jobs(change.job for change in changes if change.after)
            self._is_following = False

    def _jump(self, index: QModelIndex) -> None:
        if (change := self._changes[index.row()]).after:
            self.view_model.jump_to_job(change.job)


def _compared(other: Run, run: Run) -> _Compared:
    comparison = compare_runs(other, run)
    wait_rows = {who.wait: [*_wait_rows(who, other, run)] for who in (TRUCKS, AGVS)}
    return _Compared(other, run, comparison, comparison.jobs_in_words(), wait_rows)


def _wait_rows(vehicles: Vehicles, other: Run, run: Run) -> Iterator[_Row]:
    """The mean and the worst for one vehicle."""
    waits = [[*vehicles.waits(one.shift, one.plan).values()] for one in (other, run)]
    summaries: dict[str, Callable[[list[float]], float]] = {"mean": fmean, "worst": max}
    for what, summary in summaries.items() if any(waits) else ():
        before, after = (summary(some or [0.0]) for some in waits)
        change = f"{'+' if after > before else '−'}{duration(abs(after - before))}"
        change = change if round((after - before) * 60) else "no change"
        yield f"{vehicles.wait.name}, {what}", duration(before), duration(after), change


def _gap(run: Run) -> str:
    """In the minutes of the objective, rounded up so that the claim stays true."""
    plan = run.plan
    if plan.is_optimal or math.isinf(plan.gap):
        return "nothing" if plan.is_optimal else "not known"
    minutes = (plan.figures.objective - plan.bound.objective) * run.shift.horizon_min
    return f"at most {math.ceil(minutes * 10) / 10:,.1f} min"


def _job_row(change: JobChange, other: Run, run: Run) -> tuple[str, ...]:
    def said(placing: Placing | None, its_run: Run) -> str:
        if placing is None:
            return ""
        place = run.shift.layout.notation.name(placing.slot)
        return f"{place}, {clock(its_run.shift.start, placing.first_pick_min)}"

    is_only_time = change.difference is Difference.TIME
    how = change.in_words(run.shift) if is_only_time else change.difference.value
    return change.job, how, said(change.before, other), said(change.after, run)
