"""What takes a moment to work out about the open plan, and so comes from another thread."""

from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from yardplanner.model.rules import Slots
from yardplanner.model.run import Run
from yardplanner.present.ahead.preparing import prepared_in_words
from yardplanner.present.safety.hazards import Hazard, hazards
from yardplanner.present.summary.attention import WAIT_LIMIT_MIN, Concern, concerns, missed_etds
from yardplanner.present.summary.gain import Gain
from yardplanner.present.summary.top_row import Reading, read_vessels
from yardplanner.ui.state.library import Library
from yardplanner.ui.state.planning_worker import PlanningWorker
from yardplanner.ui.state.preferences import Preferences
from yardplanner.ui.widgets.task import LatestTask, Task

_DRAW_AFTER_MS = 600  # so that a run of edits is not slowed
_JOBS_DRAWN, _FEWEST_DAYS, _MOST_DAYS = 60_000, 5, 61


class _Findings(NamedTuple):
    concerns: list[Hazard | Concern] | None = None
    vessels: Reading | None = None
    prepares: str = ""  # for later shifts


class Appraisal(QObject):
    """Each part is None until it is known."""

    concerns_changed = Signal()
    gain_changed = Signal()

    def __init__(
        self, worker: PlanningWorker, library: Library, preferences: Preferences, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.view_model, self._worker, self._preferences = worker.view_model, worker, preferences
        self._library = library
        self.concerns, self.vessels, self.prepares = _Findings()
        self.gain: Gain | None = None
        self.why_no_gain = ""
        self._gain_is_of: Run | None = None
        self._looking = LatestTask(self._take_concerns, self)
        self._drawing = LatestTask(self._take_gain, self)
        self._drawing.failed.connect(lambda problem: self._take_gain(None, problem))
        self.pause = QTimer(self, singleShot=True, interval=_DRAW_AFTER_MS)
        self.pause.timeout.connect(self._draw_days)
        self.view_model.changed.connect(self._start_again)
        self.view_model.present_changed.connect(self.look_for_concerns)
        self.view_model.planning_changed.connect(self._give_way)
        self.view_model.repairing_changed.connect(self._give_way)
        worker.warmed.connect(self.pause.start)

    @property
    def wait_limit_min(self) -> float:
        return float(self._preferences.get("wait_limit_min", WAIT_LIMIT_MIN))

    @property
    def breaches(self) -> int:
        """Of the stacking rules: those that stand now, and that the plan does not end."""
        return sum(one.breaches for one in self.concerns or () if isinstance(one, Hazard))

    @property
    def slots(self) -> Slots:
        """As they were issued, and else the usual way."""
        open_shift = self.view_model.open_shift
        return (
            open_shift.in_force.latest.slots if open_shift and open_shift.in_force else Slots.OPEN
        )

    def look_for_concerns(self) -> None:
        """Safety comes first, and is known before there is a plan."""

        def look(_: Task) -> _Findings:
            assert shift is not None
            plan = run.plan if run else None
            found: list[Hazard | Concern] = [*hazards(shift, plan, present_min)]
            if plan:
                found += missed_etds(shift, plan, present_min)
                found += concerns(shift, plan, present_min, limit_min)
            return _Findings(found, read_vessels(shift, plan), prepared_in_words(shift, plan))

        shift, run = self.view_model.shift, self.view_model.run
        present_min, limit_min = self.view_model.present_min, self.wait_limit_min
        if shift:
            self._looking.start(look)

    def _start_again(self) -> None:
        self._looking.cancel()
        self._take_concerns(_Findings())
        self.view_model.turns.add(self._look_after_views)
        open_shift = self.view_model.open_shift
        if (run := open_shift.run if open_shift else None) is not self._gain_is_of:
            self._gain_is_of = run
            self._drawing.cancel()
            self._take_gain(None)
            self.pause.start()

    def _look_after_views(self) -> None:
        """Another thread at work would halve their speed."""
        if self.view_model.turns.are_over:
            self.look_for_concerns()
        else:
            self.view_model.turns.add(self._look_after_views)

    def _give_way(self) -> None:
        """To a search or an edit, which the planner is waiting for."""
        if self.view_model.is_busy:
            self._drawing.cancel()
        else:
            self.pause.start()

    def _draw_days(self) -> None:
        def draw(task: Task) -> Gain:
            from yardplanner.planning.days.stress import stress

            assert run is not None
            days = min(max(_JOBS_DRAWN // len(run.shift.jobs), _FEWEST_DAYS), _MOST_DAYS)
            return Gain.of(stress(run.shift, run.plan, replays=days, progress=task.report))

        run, is_free = self._gain_is_of, self._worker.is_warm and not self.view_model.is_busy
        if not (run and run.shift.jobs and is_free and self.gain is None):
            return
        if self._library.is_busy:  # saving comes first, and both at once would slow the window
            self.pause.start()
        else:
            self._drawing.start(draw)

    def _take_concerns(self, found: _Findings) -> None:
        self.concerns, self.vessels, self.prepares = found
        self.concerns_changed.emit()

    def _take_gain(self, gain: Gain | None, problem: str = "") -> None:
        self.gain, self.why_no_gain = gain, problem
        self.gain_changed.emit()
