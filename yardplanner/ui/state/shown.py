"""What the planner is looking at: the shift and its run, the selection, and the time cursor."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from yardplanner.editing.open_shift import OpenShift
from yardplanner.model.notation import Notation
from yardplanner.model.playback.playback import Playback
from yardplanner.model.run import Progress, Run, Sample
from yardplanner.model.shift import Shift
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.yard.colouring import Colouring
from yardplanner.ui.state.other_runs import OtherRuns
from yardplanner.ui.state.prepared import Prepared, Ready
from yardplanner.ui.state.selected import Selection
from yardplanner.ui.state.turns import Turns

_MANY_JOBS, _MANY_CONTAINERS = 5_000, 20_000


class Shown(QObject):
    changed = Signal()  # the shift or the run
    stepped = Signal(str)  # after `changed`, for an edit, an undo or a redo: what was done
    refused = Signal(str)  # why something was not done; all stays as it was
    selection_changed = Signal()
    minute_changed = Signal(float)
    present_changed = Signal()
    colouring_changed = Signal()
    planning_changed = Signal(bool)
    repairing_changed = Signal()
    opening_changed = Signal()
    progressed = Signal()

    def __init__(self, subject: Run | Shift | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.open_shift = OpenShift.of(subject) if subject else None
        self.before: Run | None = None  # the run before the last step, to show what it changed
        self.is_outdated = False  # the shift has changed since the run was planned
        self.other_runs = OtherRuns(self)
        self.selection = Selection()
        self.minute = 0.0
        self.colouring = Colouring.STOCK
        self.is_planning = False
        self.is_repairing = False  # an edit is being timed and checked, on another thread
        self.is_opening = False  # another shift or run is being read
        self.preview_title = ""
        self._previewed: Run | None = None
        self._shift_ahead: Run | None = None
        self.progress: Progress | None = None
        self.live_samples: list[Sample] = []
        self.live_bound: float | None = None
        self.turns = Turns(self)  # for what is slow to follow a change
        self._prepared: Prepared | None = None

    @property
    def notation(self) -> Notation:
        return self.shift.layout.notation if self.shift else Notation()

    @property
    def run(self) -> Run | None:
        return self._previewed or (self.open_shift.run if self.open_shift else None)

    @property
    def present_min(self) -> float:
        """Moves that start before this minute have happened, and are locked."""
        return self.open_shift.present_min if self.open_shift and not self._previewed else 0.0

    @property
    def working_min(self) -> float:
        """From when a change is to hold, unless the planner says otherwise."""
        if self.open_shift and self.open_shift.follows_clock:
            return self.present_min
        return max(self.minute, self.present_min)

    @property
    def is_busy(self) -> bool:
        return self.is_planning or self.is_repairing

    @property
    def shift(self) -> Shift | None:
        """The shift to show: with a run, the one that it was planned for."""
        return self.run.shift if self.run else self.latest_shift

    @property
    def latest_shift(self) -> Shift | None:
        """The shift as it is now, to edit or to plan."""
        return self.open_shift.shift if self.open_shift else None

    @property
    def is_large(self) -> bool:
        """Whether going through the shift just once is enough to hold up the window."""
        shift = self.shift
        return shift is not None and (
            len(shift.jobs) > _MANY_JOBS or len(shift.containers) > _MANY_CONTAINERS
        )

    @property
    def end_min(self) -> float:
        """Where the timeline ends."""
        horizon = self.shift.horizon_min if self.shift else 0.0
        return max(horizon, self.run.plan.figures.makespan_min) if self.run else horizon

    @property
    def prepared(self) -> Prepared | None:
        shift, plan, made = self.shift, self.run.plan if self.run else None, self._prepared
        if not (shift and made and made.is_of(shift, plan)):
            self._prepared = Prepared(shift, plan, made) if shift else None
        return self._prepared

    @property
    def playback(self) -> Playback | None:
        return self.prepared.playback if self.prepared else None

    @property
    def timetable(self) -> Timetable | None:
        return self.prepared.timetable if self.prepared else None

    def expect(self, ready: Ready) -> OpenShift:
        """Take what has been made ready for the state that is shown next, and return that."""
        open_shift, self._prepared = ready
        return open_shift

    def preview(self, run: Run | None, title: str = "") -> None:
        """Show a run that is only to look at, or with None go back. What is open stays open."""
        if run is not self._previewed:
            self._previewed, self.preview_title, self.before = run, title, None
            self._announce()

    def preview_ahead(self, run: Run, title: str, prepared: Prepared) -> None:
        """As `preview`, for a shift of the outlook."""
        self._shift_ahead, self._prepared = run, prepared
        self.preview(run, title)

    @property
    def is_previewing_ahead(self) -> bool:
        return self._previewed is not None and self._previewed is self._shift_ahead

    @property
    def preview_kind(self) -> str:
        return "A shift ahead" if self.is_previewing_ahead else "A drawn day"

    def colour_by(self, colouring: Colouring) -> None:
        if colouring is not self.colouring:
            self.colouring = colouring
            self.colouring_changed.emit()

    def select(self, selection: Selection) -> None:
        selection = selection.left_in(self.shift)  # it may come from a view that awaits its turn
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def select_jobs(self, job_ids: Iterable[str]) -> None:
        self.select(Selection(jobs=tuple(job_ids)))

    def set_minute(self, minute: float) -> None:
        minute = min(max(minute, 0.0), self.end_min)
        if minute != self.minute:
            self.minute = minute
            self.minute_changed.emit(minute)

    def jump_to_job(self, job_id: str) -> None:
        """Select a job, and put the time cursor at its first pick."""
        self.select_jobs([job_id])
        if self.run:
            self.set_minute(self.run.plan.moves_by_job[job_id][0].pick_min)

    def set_planning(self, is_planning: bool) -> None:
        self.is_planning, self.progress = is_planning, None
        self.live_samples, self.live_bound = [], None
        self.planning_changed.emit(is_planning)

    def set_opening(self, is_opening: bool) -> None:
        if is_opening != self.is_opening:
            self.is_opening = is_opening
            self.opening_changed.emit()

    def report(self, progress: Progress) -> None:
        self.progress = progress
        if progress.sample:
            self.live_samples.append(progress.sample)
        if progress.lower_bound is not None:
            self.live_bound = progress.lower_bound
        self.progressed.emit()

    def _switch_to(self, open_shift: OpenShift | None, step: str = "") -> None:
        self._previewed, self.preview_title = None, ""
        self.before = self.run if step and open_shift and open_shift.run is not self.run else None
        if (
            self.before
            and open_shift
            and self.before.shift.opened_min != open_shift.shown.opened_min
        ):
            self.before = None  # its figures count from another minute
        self.open_shift = open_shift
        self._announce()
        if step:
            self.stepped.emit(step)

    def _announce(self) -> None:
        open_shift, selection, minute = self.open_shift, self.selection, self.minute
        self.is_outdated = bool(open_shift and open_shift.is_outdated and not self._previewed)
        self.selection, self.minute = selection.left_in(self.shift), min(minute, self.end_min)
        self.changed.emit()
        if self.selection != selection:
            self.selection_changed.emit()
        if self.minute != minute:
            self.minute_changed.emit(self.minute)
