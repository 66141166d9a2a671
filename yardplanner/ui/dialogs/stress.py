"""How a plan stands up to drawn days, beside fixed slots and beside no plan at all."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QGridLayout,
    QProgressBar,
    QSpinBox,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.present.summary.stress_tables import block_rows, day_rows, windows_in_words
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import button, dialog_buttons, fill, number_box, row, table
from yardplanner.ui.widgets.task import Task, end_tasks
from yardplanner.ui.widgets.theme import themes

if TYPE_CHECKING:
    from yardplanner.planning.days.stress import StressResult

_INTRO = (
    "Many days are drawn on which vehicles miss their listed times. Each day is worked in three "
    "ways: by this plan, with its slots handed out at the gate; with each truck held to its own "
    "slot; and by a dispatcher with no plan."
)
_SPREAD = "The standard deviation: two in three come within this of their time"
_WORKED = ("worked by this plan", "worked with fixed slots", "worked with no plan")  # as `Way`
_DAYS = {"A typical day (the median)": False, "A bad day (one in twenty is worse)": True}
_BLOCK_HEADER = ["Block", "Trucks", "Mean wait as planned", "On a typical day", "On a bad day"]
_MOST_JOBS_DRAWN = 2_500_000  # by default, over all days; one among stacks counts as ten
_STEPS = 1000


class StressDialog(QDialog):
    """`earlier` is a result for the same run, to show again after one of its days was watched."""

    day_chosen = Signal(Run, str)

    def __init__(self, parent: QWidget, run: Run, earlier: "StressResult | None" = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Stress test")
        self._run, self.outcome = run, earlier
        self._task: Task | None = None
        self.spread, self.agv_spread = (number_box(n, 0, 600, "min", 0) for n in (10, 0))
        self.no_show = number_box(0, 0, 100, "%", 0)
        self.replays = number_box(_days_to_draw(run.shift), 1, 100_000, "", 0)
        self.again = button("Draw the days", self._start_or_stop)
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.status = plain_text.label(role="muted", wrap=True)
        self.figures, self.blocks = table([""], []), table(_BLOCK_HEADER, [])
        self.which_day, self.day, self.way = QComboBox(), QSpinBox(prefix="day "), QComboBox()
        self.which_day.addItems(["The worst day", "A typical day", "Another day"])
        self.way.addItems(_WORKED)
        self.which_day.activated.connect(self._choose_day)
        self.day.valueChanged.connect(self._name_day)
        self.watch = button("Open in the yard", self._open_day)
        self._lay_out()
        if earlier:
            self._restore(earlier)
        else:
            self._start_or_stop()

    def done(self, result: int) -> None:
        end_tasks(self)
        super().done(result)

    def _lay_out(self) -> None:
        fields = QGridLayout()
        for place, (name, field, tip) in enumerate(
            (
                ("&Trucks are off by", self.spread, _SPREAD),
                ("&AGVs are off by", self.agv_spread, _SPREAD),
                ("Trucks that do &not come", self.no_show, "Their share of all trucks"),
                ("&Days", self.replays, "How many days to draw"),
            )
        ):
            label = plain_text.label(name)
            label.setBuddy(field)
            field.setToolTip(tip)
            fields.addWidget(label, 0, place)
            fields.addWidget(field, 1, place)
            fields.setColumnStretch(place, 1)
        fields.addWidget(self.again, 1, 4)
        for widget, name in ((self.which_day, "Day"), (self.day, "Number"), (self.way, "Worked")):
            widget.setAccessibleName(name)
        self.figures.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.figures.setStyleSheet("QTreeView::item { padding: 3px 4px; }")
        self.bar.setFixedHeight(6)
        tabs = QTabWidget()
        tabs.addTab(self.figures, "Three ways")
        tabs.addTab(self.blocks, "By block, the most fragile first")
        column = QVBoxLayout(self)
        intro = f"{_INTRO} {windows_in_words(self._run.shift)}"
        column.addWidget(plain_text.label(intro, role="muted", wrap=True))
        column.addLayout(fields)
        for part in (self.bar, self.status, tabs):
            column.addWidget(part)
        close = dialog_buttons(self, None)
        column.addLayout(row(self.which_day, self.day, self.way, self.watch, None, close))
        self.resize(760, 560)

    def _restore(self, result: "StressResult") -> None:
        self.spread.setValue(result.spread_min)
        self.agv_spread.setValue(result.agv_spread_min)
        self.no_show.setValue(100 * result.no_show)
        self.replays.setValue(result.replays)
        self._show(result)

    def _start_or_stop(self) -> None:
        if self._task:
            self._task.stop.set()
            return
        run, replays, no_show = self._run, int(self.replays.value()), self.no_show.value() / 100
        trucks_off, agvs_off = self.spread.value(), self.agv_spread.value()

        def work(task: Task) -> "StressResult":
            from yardplanner.planning.days.stress import stress

            return stress(
                run.shift,
                run.plan,
                replays=replays,
                spread_min=trucks_off,
                agv_spread_min=agvs_off,
                no_show=no_show,
                progress=task.report,
                stop=task.stop,
            )

        self._work_on(work, self._show, "Drawing the days. Stop keeps those drawn so far.")

    def _open_day(self) -> None:
        if (result := self.outcome) is None:
            return
        run, day, way = self._run, self.day.value() - 1, [*result.ways][self.way.currentIndex()]
        known = {result.typical_day: " (a typical one)", result.worst_day: " (the worst)"}
        how = _WORKED[self.way.currentIndex()]
        title = f"Drawn day {day + 1:,} of {result.replays:,}{known.get(day, '')}, {how}"

        def work(_: Task) -> Run:
            from yardplanner.planning.days.stress import drawn_day

            return drawn_day(run.shift, run.plan, result, day, way)

        self._work_on(work, partial(self._hand_over, title), "Working that day, and checking it.")

    def _work_on(
        self, work: Callable[[Task], Any], then: Callable[[Any], None], doing: str
    ) -> None:
        self._task = task = Task(work, self)
        task.progressed.connect(self._advance)
        task.succeeded.connect(then)
        task.failed.connect(self.status.setText)
        task.ended.connect(self._end_work)
        self.status.setText(doing)
        self._enable()
        task.start()

    def _advance(self, fraction: float) -> None:
        self.bar.setValue(round(fraction * _STEPS))

    def _end_work(self) -> None:
        self._task = None
        self.bar.reset()
        self._enable()

    def _enable(self) -> None:
        self.again.setText("Stop" if self._task else "Draw the days")
        for widget in (self.which_day, self.day, self.way, self.watch):
            widget.setEnabled(self.outcome is not None and self._task is None)

    def _hand_over(self, title: str, run: Run) -> None:
        self.day_chosen.emit(run, title)
        self.accept()

    def _show(self, result: "StressResult") -> None:
        self.outcome = result
        days = counted(result.replays, "drawn day")
        self.status.setText(f"Over {days}. The best of each line is green.")
        self._show_figures(result)
        fill(self.blocks, block_rows(result))
        self.day.setRange(1, result.replays)
        self._choose_day(0)

    def _show_figures(self, result: "StressResult") -> None:
        tree, good = self.figures, QColor(themes.current.good)
        tree.clear()
        tree.setHeaderLabels(["", *result.ways])
        bold = tree.font()
        bold.setBold(True)
        for heading, is_bad_day in _DAYS.items():
            item = QTreeWidgetItem(tree, [heading])
            item.setFont(0, bold)
            item.setFirstColumnSpanned(True)
            for name, cells, is_best in day_rows(self._run.shift, result, is_bad_day=is_bad_day):
                item = QTreeWidgetItem(tree, [name, *cells])
                for column in (column for column, best in enumerate(is_best, 1) if best):
                    item.setForeground(column, good)
        tree.header().setSectionResizeMode(tree.header().ResizeMode.Stretch)

    def _choose_day(self, which: int) -> None:
        if self.outcome and which < 2:
            self.day.setValue(1 + (self.outcome.worst_day, self.outcome.typical_day)[which])
            self.which_day.setCurrentIndex(which)
        else:
            self.day.setFocus()
            self.day.selectAll()

    def _name_day(self, number: int) -> None:
        if self.outcome:
            known = [self.outcome.worst_day, self.outcome.typical_day, number - 1]
            self.which_day.setCurrentIndex(known.index(number - 1))


def _days_to_draw(shift: Shift) -> int:
    """A thousand, or for a large shift as many as take some seconds."""
    work = max(1, len(shift.jobs)) * (10 if shift.layout.has_stacks else 1)
    return next((days for days in (1000, 500, 200, 100, 50) if days * work <= _MOST_JOBS_DRAWN), 20)
