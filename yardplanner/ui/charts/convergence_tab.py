"""The searches of a shift's runs together, and the one under way as it happens."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton

from yardplanner.model.errors import YardplannerError
from yardplanner.model.run import Sample
from yardplanner.ui.charts.chart import Chart
from yardplanner.ui.charts.convergence import Convergence, Curve
from yardplanner.ui.charts.tabs import ChartTab
from yardplanner.ui.state.other_runs import OtherRun
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets import plain_text

_REDRAW_MS = 100
_SHOWN_UNASKED = 3  # of the other runs
_LONGEST_NAME = 32


class ConvergenceTab(ChartTab):
    def __init__(self, view_model: ViewModel) -> None:
        super().__init__(view_model)
        self._ticked: dict[int, bool] = {}  # by key, where the planner has said
        self._samples: dict[int, tuple[Sample, ...]] = {}
        self.along = QComboBox()
        self.along.addItems(["By time", "By iteration"])
        self.along.currentIndexChanged.connect(self.fall_behind)
        self.add_control(self.along, "What the curves are drawn against")
        self.runs_menu = QMenu(self)
        self.runs_menu.aboutToShow.connect(self._list_runs)
        self.runs_button = QPushButton("Runs")
        self.runs_button.setStyleSheet("QPushButton { padding: 3px 10px; }")
        self.runs_button.setMenu(self.runs_menu)
        self.add_control(self.runs_button, "The other runs to show")

        self._pace = QTimer(self, singleShot=True, interval=_REDRAW_MS)
        self._pace.timeout.connect(self.fall_behind_for_a_turn)
        self.view_model.progressed.connect(self._redraw_soon)
        self.view_model.planning_changed.connect(self._begin_or_end)
        self.view_model.other_runs.listed.connect(self._forget_samples)

    def make_chart(self) -> None:
        self.show_chart(self._chart())

    def _chart(self) -> Chart | str:
        view_model, run = self.view_model, self.view_model.run
        self.runs_button.setVisible(bool(view_model.other_runs.entries))
        curves = [Curve("Planning now", view_model.live_samples)] * view_model.is_planning
        if run is not None:
            name = "The run before" if view_model.is_planning else "This run"
            curves.append(Curve(f"{name} ({run.plan.method})", run.convergence))
        curves += [self._curve(entry) for entry in self._shown()]
        curves = [curve for curve in curves if curve.samples]
        self.along.setVisible(bool(curves))
        if view_model.is_planning and not curves:
            return "The curve appears as soon as the search has its first plan."
        if not curves:
            if run is None:
                return "Press Plan, and watch the search lower the objective here."
            return "This plan has no record of a search. Press Plan to watch one."
        bound = (
            view_model.live_bound
            if view_model.is_planning
            else run.plan.bound.objective
            if run
            else None
        )
        return Convergence(curves, bound or None, by_iteration=self.along.currentIndex() == 1)

    def _shown(self) -> list[OtherRun]:
        entries = enumerate(self.view_model.other_runs.entries)
        return [e for place, e in entries if self._ticked.get(e.key, place < _SHOWN_UNASKED)]

    def _curve(self, entry: OtherRun) -> Curve:
        if entry.key not in self._samples:
            try:
                self._samples[entry.key] = entry.convergence()
            except YardplannerError as error:
                self._samples[entry.key] = ()
                self.view_model.refused.emit(str(error))
        name = entry.name
        short = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
        return Curve(short, self._samples[entry.key])

    def _list_runs(self) -> None:
        self.runs_menu.clear()
        shown = self._shown()
        for entry in self.view_model.other_runs.entries:
            action = self.runs_menu.addAction(plain_text.menu_text(entry.name))
            action.setCheckable(True)
            action.setChecked(entry in shown)
            action.toggled.connect(lambda is_on, key=entry.key: self._tick(key, is_on))

    def _tick(self, key: int, is_on: bool) -> None:
        self._ticked[key] = is_on
        self.fall_behind()

    def _redraw_soon(self) -> None:
        if not self.isVisible():
            self.fall_behind()
        elif not self._pace.isActive():
            self._pace.start()

    def _begin_or_end(self) -> None:
        self._pace.stop()
        self.start_afresh()
        self.fall_behind_for_a_turn()

    def _forget_samples(self) -> None:
        self._samples.clear()
        self.fall_behind()
