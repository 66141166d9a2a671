"""The tabs that hold a chart, with the few controls that each needs."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QGridLayout, QHBoxLayout, QLayout, QToolButton, QWidget

from yardplanner.model.playback.meetings import Meeting, meetings
from yardplanner.model.playback.playback import Playback
from yardplanner.model.rules import Rules
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.ui.charts.chart import Chart
from yardplanner.ui.charts.crane_paths import CranePaths
from yardplanner.ui.charts.time_chart import focus_in
from yardplanner.ui.charts.waits import WAITING, WaitHistogram, Waiting
from yardplanner.ui.dialogs.files import ask_to_save
from yardplanner.ui.state.lazy_tab import NO_PLAN, NO_SHIFT, LazyTab
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.task import run_at_once
from yardplanner.ui.widgets.theme import themes

if TYPE_CHECKING:
    from yardplanner.ui.charts.view import ChartView

_ZOOM_STEP = 2.0


class ChartTab(LazyTab):
    """Its controls share a line with the legend, to save height. The view is made when needed."""

    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self.view: ChartView | None = None
        self.shown: Chart | None = None
        self._shift_name: str | None = None
        self.message = plain_text.label(role="muted", wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._corner = QWidget()
        self._controls = QHBoxLayout(self._corner)
        self._controls.setContentsMargins(0, 1, 4, 0)
        self._controls.setSpacing(2)
        self.zoom_buttons = [
            self._button("−", "Zoom out (−, or the wheel)", "-", lambda v: v.zoom(1 / _ZOOM_STEP)),
            self._button(
                "+", "Zoom in (+, or the wheel). Drag to pan.", "+", lambda v: v.zoom(_ZOOM_STEP)
            ),
            self._button("All", "Show all (0)", "0", lambda view: view.show_all()),
        ]
        self.save_button = self._button(
            "Save…", "Save as PNG or SVG", "", lambda _: self.ask_to_save()
        )
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._grid.setRowStretch(1, 1)
        self._grid.addWidget(self.message, 1, 0)
        self._grid.addWidget(
            self._corner, 1, 0, Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignRight
        )
        themes.changed.connect(self.fall_behind)

    def make_chart(self) -> None:
        """End in `show_chart`."""
        raise NotImplementedError

    def add_control(self, control: QWidget, name: str) -> None:
        control.setAccessibleName(name)
        control.setToolTip(name)
        self._controls.insertWidget(0, control)

    def add_above(self, line: QLayout) -> None:
        self._grid.addLayout(line, 0, 0)

    def start_afresh(self) -> None:
        if self.view:
            self.view.start_afresh()

    def refresh(self) -> None:
        shift = self.view_model.shift
        if shift is None or shift.name != self._shift_name:
            self._shift_name = shift.name if shift else None
            self.start_afresh()
        if shift:
            self.make_chart()
        else:
            self.show_chart(NO_SHIFT)

    def show_chart(self, chart: Chart | str) -> None:
        """The chart, or why there is none."""
        self.shown = None if isinstance(chart, str) else chart
        self.message.setText(chart if isinstance(chart, str) else "")
        self.save_button.setVisible(self.shown is not None)
        for button in self.zoom_buttons:
            button.setVisible(self.shown is not None and self.shown.least_zoom is not None)
        if self.shown:
            view = self.make_view()
            view.corner_width = self._controls.sizeHint().width()
            view.change_chart(self.shown, themes.current)
        if self.view:
            self.view.setVisible(self.shown is not None)

    def show_selection(self) -> None:
        if self.view and self.shown:
            self.view.show_selection()

    def show_minute(self) -> None:
        if self.view and self.shown:
            self.view.show_minute()

    def ask_to_save(self) -> None:
        if self.shown:
            name = f"{self._shift_name} {self.shown.title}"
            ask_to_save(self, "Save the chart", name, {"png": "PNG", "svg": "SVG"}, self.save)

    def save(self, path: Path) -> None:
        from yardplanner.ui.charts.saving import save_chart

        if self.view and self.shown:
            subject, across = self._shift_name or "", self.view.across
            save = partial(
                save_chart, self.shown, path, themes.current, subject=subject, across=across
            )
            run_at_once(self, "The chart was not saved", save)

    def make_view(self) -> "ChartView":
        from yardplanner.ui.charts.view import ChartView

        if self.view is None:
            self.view = ChartView(self.view_model, self.font())
            self._grid.addWidget(self.view, 1, 0)
            self.view.resize(self.size())
            self.view.hide()
            self._corner.raise_()
        return self.view

    def _button(
        self, text: str, tip: str, key: str, action: Callable[["ChartView"], None]
    ) -> QToolButton:
        button = QToolButton()
        button.setText(text)
        button.setToolTip(tip)
        button.setStyleSheet("QToolButton { padding: 1px 4px; }")
        button.clicked.connect(lambda: action(self.view) if self.view else None)
        if key:
            shortcut = QShortcut(QKeySequence(key), self, button.click)
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._controls.addWidget(button)
        return button


class PlanChartTab(ChartTab):
    """A chart of the open plan, which `make` makes of its timetable and the tab's `choices`."""

    def __init__(self, view_model: ViewModel, make: Callable[..., Chart | str]) -> None:
        super().__init__(view_model)
        self._make = make

    def choices(self) -> tuple[object, ...]:
        return ()

    def make_chart(self) -> None:
        if table := self.view_model.timetable:
            self.make_view()  # now, and not in one turn with the drawing
            self.work_out(partial(self._make, table, *self.choices()), self.show_chart)
        else:
            self.show_chart(NO_PLAN)


class WaitsTab(PlanChartTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model, _histogram)
        self.who = QComboBox()
        self.who.addItems([waiting.heading for waiting in WAITING])
        self.who.currentIndexChanged.connect(self.fall_behind)
        self.add_control(self.who, "Who waits")

    def choices(self) -> tuple[Waiting]:
        return (WAITING[self.who.currentIndex()],)


def _histogram(table: Timetable, who: Waiting) -> Chart | str:
    chart = WaitHistogram(table, who)
    return chart if len(chart.histogram.jobs) else f"This shift has no {who.noun}s."


class CranePathsTab(PlanChartTab):
    """It turns to the block of whatever is selected."""

    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model, self._paths)
        self._blocks: tuple[str, ...] = ()
        self._meetings: tuple[Timetable, list[Meeting]] | None = None
        self.block = QComboBox()
        self.block.setMaximumWidth(160)
        self.block.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.block.currentIndexChanged.connect(self.fall_behind)
        self.add_control(self.block, "Block")

    def refresh(self) -> None:
        blocks = self.view_model.shift.layout.blocks if self.view_model.shift else ()
        if blocks != self._blocks:
            self._blocks = blocks
            with QSignalBlocker(self.block):
                self.block.clear()
                self.block.addItems(blocks)
        self.block.setVisible(self.view_model.run is not None)
        super().refresh()

    def show_selection(self) -> None:
        table = self.view_model.timetable
        if table and (crane := focus_in(table, self.view_model.selection).row) is not None:
            self.block.setCurrentIndex(crane // 2)
        super().show_selection()

    def choices(self) -> tuple[str]:
        return (self._blocks[self.block.currentIndex()],)

    def _paths(self, table: Timetable, block: str) -> Chart:
        if self._meetings is None or self._meetings[0] is not table:
            can_meet = table.plan.rules is Rules.PAPER
            self._meetings = table, meetings(Playback(table.shift, table.plan)) if can_meet else []
        return CranePaths(table, block, self._meetings[1])
