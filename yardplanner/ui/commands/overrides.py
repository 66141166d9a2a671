"""The planner's last word on what is selected: pins, reshuffles and outages."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.model.plan import Plan
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Outage
from yardplanner.planning.changes import edits
from yardplanner.present.arrays.lookup import can_be_moved
from yardplanner.present.inspector.details import outage_in_words
from yardplanner.ui.dialogs.history import HistoryDialog
from yardplanner.ui.dialogs.outage import OutageDialog
from yardplanner.ui.dialogs.pin import PinDialog
from yardplanner.ui.state.selected import container_of
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.widgets.controls import ask


class OverrideCommands(QObject):
    def __init__(self, window: QWidget, chooser: SlotChooser) -> None:
        super().__init__(window)
        self._window, self._chooser = window, chooser
        self._view_model = chooser.view_model

    @property
    def jobs(self) -> list[Job]:
        shift = self._view_model.shift
        return [shift.job_by_id[job] for job in self._view_model.selection.jobs] if shift else []

    @property
    def current_job(self) -> Job | None:
        """The one selected job, or of one container's jobs the one that is under way or next."""
        view_model, jobs = self._view_model, self.jobs
        if len({job.label for job in jobs}) != 1:
            return None
        if view_model.run and view_model.playback:
            return view_model.playback.current_job(view_model.selection.jobs, view_model.minute)
        return jobs[0]

    @property
    def can_move(self) -> bool:
        job = self.current_job
        return bool(self._container or (job and self._movable([job])))

    @property
    def can_pin(self) -> bool:
        return bool(self._movable(self.jobs))

    @property
    def has_pins(self) -> bool:
        return bool(self._pinned(self.jobs)) or self._has_requests

    @property
    def outage(self) -> Outage | None:
        """Of the selected crane's outages, the one under way or next, else the last."""
        selection, shift = self._view_model.selection, self._view_model.shift
        if not (shift and selection.block and selection.crane):
            return None
        outages = shift.outages_of(selection.block, selection.crane)
        return next(
            (o for o in outages if o.to_min > self._view_model.minute), (None, *outages)[-1]
        )

    def choose_slot(self) -> None:
        job, is_by_itself = self.current_job, self._view_model.selection.container
        if self._container and (is_by_itself or not (job and self._movable([job]))):
            self._chooser.pick_up(self._container)
        elif job:
            self._chooser.begin(job)

    def pin(self) -> None:
        view_model, one = self._view_model, self.current_job
        jobs = self._movable([one] if one else []) or self._movable(self.jobs)
        if view_model.shift and jobs:
            plan = view_model.run.plan if view_model.run else None
            dialog = PinDialog(self._window, view_model.shift, plan, jobs)
            ask(dialog, lambda done: view_model.pin([job.id for job in jobs], *done.pin))

    def release(self) -> None:
        """A container that has both loses its requested reshuffles first, and then its pins."""

        def retime(run: Run) -> Run:
            from yardplanner.planning.replanning.override import release_reshuffles

            return release_reshuffles(run, name)

        name = self._container or ""
        if self._has_requests:
            self._view_model.edit(f"Release the reshuffle of {name}", lambda shift: shift, retime)
        else:
            self._view_model.release(self._pinned(self.jobs))

    def select_pinned(self) -> None:
        if shift := self._view_model.shift:
            self._view_model.select_jobs(self._pinned(shift.jobs))

    def take_crane_out(self) -> None:
        def take_out(dialog: OutageDialog) -> None:
            outage = dialog.outage
            what = f"Take {self._crane_and_time(outage)} out of service"
            self._view_model.edit(what, partial(edits.add_outage, outage=outage))

        def trial(outage: Outage | None) -> Plan:
            from yardplanner.planning.replanning.override import adapt

            assert open_shift is not None
            run = open_shift.locked_run()
            return (adapt(run, edits.add_outage(run.shift, outage)) if outage else run).plan

        view_model = self._view_model
        shift, open_shift = view_model.shift, view_model.open_shift
        if shift:
            opening = view_model.selection, view_model.working_min
            has_plan = open_shift is not None and open_shift.run is not None
            ask(OutageDialog(self._window, shift, *opening, trial if has_plan else None), take_out)

    def remove_outage(self) -> None:
        if outage := self.outage:
            what = f"Remove the outage of {self._crane_and_time(outage)}"
            self._view_model.edit(what, partial(edits.remove_outage, outage=outage))

    def show_history(self) -> None:
        if self._view_model.open_shift and self._view_model.open_shift.copy:
            ask(HistoryDialog(self._window, self._view_model.open_shift.copy))

    @property
    def _container(self) -> str | None:
        """The one that is selected in a planned yard of stacks."""
        run = self._view_model.run
        if run is None or not run.shift.layout.has_stacks:
            return None
        return container_of(run.shift, self._view_model.selection)

    @property
    def _has_requests(self) -> bool:
        run, name, present_min = self._view_model.run, self._container, self._view_model.present_min
        asked_for = run.plan.requested if run else ()
        return any(move.container == name and move.pick_min >= present_min for move in asked_for)

    def _crane_and_time(self, outage: Outage) -> str:
        time = outage_in_words(self._view_model.shift, outage) if self._view_model.shift else ""
        return f"the {outage.block} {outage.crane} crane ({time})"

    def _movable(self, jobs: list[Job]) -> list[Job]:
        shift = self._view_model.shift
        return [job for job in jobs if can_be_moved(shift, job)] if shift else []

    def _pinned(self, jobs: Iterable[Job]) -> list[str]:
        shift = self._view_model.shift
        return [job.id for job in jobs if edits.is_pinned(shift, job)] if shift else []
