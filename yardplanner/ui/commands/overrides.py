"""The planner's last word on what is selected: pins, closures and outages."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMessageBox, QWidget

from yardplanner.model.clock import clock
from yardplanner.model.shift import Closure, Job, Outage
from yardplanner.model.words import counted
from yardplanner.model.yard import Slot
from yardplanner.planning import edits
from yardplanner.planning.deviations import Deviations
from yardplanner.present.details import outage_in_words
from yardplanner.present.lookup import slot_of
from yardplanner.ui.commands.planning import PlanCommands
from yardplanner.ui.dialogs.history import HistoryDialog
from yardplanner.ui.dialogs.outage import OutageDialog
from yardplanner.ui.dialogs.pin import PinDialog
from yardplanner.ui.state.slot_chooser import SlotChooser
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask


class OverrideCommands(QObject):
    def __init__(self, window: QWidget, chooser: SlotChooser, planning: PlanCommands) -> None:
        super().__init__(window)
        self._window, self._chooser, self._planning = window, chooser, planning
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
    def has_pins(self) -> bool:
        return any(job.is_overridden for job in self.jobs)

    @property
    def closure(self) -> Closure | None:
        """The selected block or landside bay."""
        selection, shift = self._view_model.selection, self._view_model.shift
        if not (shift and selection.block) or selection.crane:
            return None
        is_landside = (selection.bay or 0) <= shift.layout.landside_bays
        return Closure(selection.block, selection.bay) if is_landside else None

    @property
    def can_close(self) -> bool:
        closure, shift = self.closure, self._view_model.shift
        return bool(closure and shift and not {closure, Closure(closure.block)} & {*shift.closed})

    @property
    def can_reopen(self) -> bool:
        closure, shift = self.closure, self._view_model.shift
        if closure and shift and closure.bay is None:
            return any(closed.block == closure.block for closed in shift.closed)
        return closure is not None and not self.can_close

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
        if view_model.shift and (jobs := [one] if one else self.jobs):
            slot = slot_of(jobs[0], view_model.run.plan if view_model.run else None)
            dialog = PinDialog(self._window, view_model.shift, jobs, slot)
            ask(dialog, lambda done: view_model.pin([job.id for job in jobs], *done.pin))

    def release(self) -> None:
        self._view_model.release([job.id for job in self.jobs if job.is_overridden])

    def select_pinned(self) -> None:
        if shift := self._view_model.shift:
            self._view_model.select_jobs(job.id for job in shift.jobs if job.is_overridden)

    def close(self) -> None:
        if (closure := self.closure) is None:
            return
        close = partial(edits.close, block=closure.block, bay=closure.bay)
        all_shift = partial(self._view_model.edit, f"Close {_name(closure)}", close)
        landed = self._landed_in(closure)
        if not (landed and self._view_model.shift):
            all_shift()
            return
        # Re-timing would move containers that, at the time cursor, are there already.
        now = clock(self._view_model.shift.start, self._view_model.minute)
        text = f"By {now}, the plan has put {counted(landed, 'container')} in {_name(closure)}."
        box = plain_text.message_box(self._window, "Close", text, QMessageBox.Icon.Question)
        role = QMessageBox.ButtonRole.AcceptRole
        from_now = partial(self._planning.replan, Deviations(closed=[closure]))
        box.addButton(f"Close from {now}, and replan…", role).clicked.connect(lambda: from_now())
        box.addButton("Close for the whole shift", role).clicked.connect(lambda: all_shift())
        box.addButton(QMessageBox.StandardButton.Cancel)
        box.open()

    def reopen(self) -> None:
        if closure := self.closure:
            reopen = partial(edits.reopen, block=closure.block, bay=closure.bay)
            self._view_model.edit(f"Reopen {_name(closure)}", reopen)

    def take_crane_out(self) -> None:
        def take_out(dialog: OutageDialog) -> None:
            outage = dialog.outage
            what = f"Take {self._crane_and_time(outage)} out of service"
            self._view_model.edit(what, partial(edits.add_outage, outage=outage))

        if shift := self._view_model.shift:
            view_model = self._view_model
            ask(
                OutageDialog(self._window, shift, view_model.selection, view_model.minute), take_out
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

    def _landed_in(self, closure: Closure) -> int:
        """How many inbound containers came between the last replan and the time cursor."""
        if (run := self._view_model.run) is None:
            return 0
        return sum(
            (move.from_bay, move.block) == (0, closure.block)
            and closure.bay in (None, move.to_bay)
            and run.plan.settled_min <= move.pick_min < self._view_model.minute
            for move in run.plan.moves
        )


def _name(closure: Closure) -> str:
    return str(Slot(closure.block, closure.bay)) if closure.bay else f"block {closure.block}"
