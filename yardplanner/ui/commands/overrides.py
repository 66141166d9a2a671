"""The planner's last word on what is selected: pins, closures and outages."""

import math
from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Outage
from yardplanner.model.yard import Slot
from yardplanner.planning import edits
from yardplanner.present.details import outage_in_words
from yardplanner.present.lookup import can_be_moved
from yardplanner.ui.dialogs.closure import ClosureDialog
from yardplanner.ui.dialogs.history import HistoryDialog
from yardplanner.ui.dialogs.outage import OutageDialog
from yardplanner.ui.dialogs.pin import PinDialog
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
    def job_in_hand(self) -> Job | None:
        """The one selected job, or of one container's jobs the one that is under way or next."""
        view_model, jobs = self._view_model, self.jobs
        if len({job.label for job in jobs}) != 1:
            return None
        if view_model.run and view_model.playback:
            return view_model.playback.job_in_hand(view_model.selection.jobs, view_model.minute)
        return jobs[0]

    @property
    def can_move(self) -> bool:
        job = self.job_in_hand
        return job is not None and bool(self._movable([job]))

    @property
    def can_pin(self) -> bool:
        return bool(self._movable(self.jobs))

    @property
    def has_pins(self) -> bool:
        return bool(self._pinned(self.jobs))

    @property
    def closure(self) -> Closure | None:
        """The selected block or bay, if anything can be kept out of it."""
        selection, shift = self._view_model.selection, self._view_model.shift
        if not (shift and selection.block) or selection.crane:
            return None
        shape, bay = shift.layout.shape(selection.block), selection.bay or 1
        takes_drops = shift.layout.has_stacks or shape.side_of(bay) is Side.LANDSIDE
        return (
            Closure(selection.block, selection.bay)
            if takes_drops and shape.is_storage(bay)
            else None
        )

    @property
    def can_close(self) -> bool:
        place, minute = self.closure, self._view_model.working_min
        return place is not None and not any(
            closure.bay in (None, place.bay) and (closure.from_min or 0) <= minute < until
            for closure, until in self._closures_to_come()
        )

    @property
    def can_reopen(self) -> bool:
        return bool(self._closures_to_come())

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
        if job := self.job_in_hand:
            self._chooser.begin(job)

    def pin(self) -> None:
        view_model, one = self._view_model, self.job_in_hand
        jobs = self._movable([one] if one else []) or self._movable(self.jobs)
        if view_model.shift and jobs:
            plan = view_model.run.plan if view_model.run else None
            dialog = PinDialog(self._window, view_model.shift, plan, jobs)
            ask(dialog, lambda done: view_model.pin([job.id for job in jobs], *done.pin))

    def release(self) -> None:
        self._view_model.release(self._pinned(self.jobs))

    def select_pinned(self) -> None:
        if shift := self._view_model.shift:
            self._view_model.select_jobs(self._pinned(shift.jobs))

    def close(self) -> None:
        """Always for a period: a bay closed outright leaves the imbalance, which looks a gain."""
        view_model, place = self._view_model, self.closure
        if not (place and view_model.shift):
            return

        def close(dialog: ClosureDialog) -> None:
            since, until = dialog.period
            since = max(since, self._after_locked_drops(place))
            change = partial(
                edits.close, block=place.block, bay=place.bay, from_min=since, to_min=until
            )
            view_model.edit(f"Close {_name(place)}", change)

        times = view_model.working_min, view_model.present_min
        ask(ClosureDialog(self._window, view_model.shift, _name(place), *times), close)

    def reopen(self) -> None:
        if place := self.closure:
            at_min = self._view_model.present_min
            reopen = partial(edits.reopen, block=place.block, bay=place.bay, at_min=at_min)
            self._view_model.edit(f"Reopen {_name(place)}", reopen)

    def take_crane_out(self) -> None:
        def take_out(dialog: OutageDialog) -> None:
            outage = dialog.outage
            what = f"Take {self._crane_and_time(outage)} out of service"
            self._view_model.edit(what, partial(edits.add_outage, outage=outage))

        if shift := self._view_model.shift:
            view_model = self._view_model
            ask(
                OutageDialog(self._window, shift, view_model.selection, view_model.working_min),
                take_out,
            )

    def remove_outage(self) -> None:
        if outage := self.outage:
            what = f"Remove the outage of {self._crane_and_time(outage)}"
            self._view_model.edit(what, partial(edits.remove_outage, outage=outage))

    def show_history(self) -> None:
        if self._view_model.open_shift and self._view_model.open_shift.copy:
            ask(HistoryDialog(self._window, self._view_model.open_shift.copy))

    def _crane_and_time(self, outage: Outage) -> str:
        time = outage_in_words(self._view_model.shift, outage) if self._view_model.shift else ""
        return f"the {outage.block} {outage.crane} crane ({time})"

    def _movable(self, jobs: list[Job]) -> list[Job]:
        shift = self._view_model.shift
        return [job for job in jobs if can_be_moved(shift, job)] if shift else []

    def _pinned(self, jobs: Iterable[Job]) -> list[str]:
        shift = self._view_model.shift
        return [job.id for job in jobs if edits.is_pinned(shift, job)] if shift else []

    def _closures_to_come(self) -> list[tuple[Closure, float]]:
        """Those at the selected place that last beyond the present, each with its end."""
        place, shift = self.closure, self._view_model.shift
        if not (place and shift):
            return []
        ends = ((c, math.inf if c.to_min is None else c.to_min) for c in shift.closed)
        return [
            (closure, until)
            for closure, until in ends
            if closure.block == place.block
            and (None in (closure.bay, place.bay) or closure.bay == place.bay)
            and until > self._view_model.present_min
        ]

    def _after_locked_drops(self, place: Closure) -> float:
        """A crane that has set off for the place by now still puts its container there."""
        run, present_min = self._view_model.run, self._view_model.present_min
        return max(
            (
                move.drop_min + 0.01
                for move in (run.plan.moves if run else ())
                if move.pick_min < present_min <= move.drop_min
                and move.block == place.block
                and place.bay in (None, round(move.to_bay))
            ),
            default=0.0,
        )


def _name(closure: Closure) -> str:
    return str(Slot(closure.block, closure.bay)) if closure.bay else f"block {closure.block}"
