"""Making, editing, copying, renaming and deleting shifts and runs, and keeping their yards."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from yardplanner.editing.open_shift import OpenShift, ShiftHome
from yardplanner.model.geometry import CraneTimes
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import counted
from yardplanner.model.yard import Layout
from yardplanner.planning.ahead.next_shift import next_shift, shift_after
from yardplanner.planning.corrections.correction import Correction
from yardplanner.ui.dialogs.form import FormDialog, NameDialog, choice_box
from yardplanner.ui.state.library import Library
from yardplanner.ui.widgets import plain_text
from yardplanner.ui.widgets.controls import ask
from yardplanner.ui.widgets.task import run_with_progress


class ShiftCommands(QObject):
    said = Signal(str)

    def __init__(self, window: QWidget, library: Library) -> None:
        super().__init__(window)
        self._window, self._library, self._view_model = window, library, library.view_model

    @property
    def _workspace(self) -> Any:
        """Only for the library's errands, since it may have to be opened."""
        return self._library.autosave.workspace

    def new(self) -> None:
        from yardplanner.ui.editor import ShiftEditor

        ask(ShiftEditor(self._window), lambda done: self._library.add(done.shift))

    def edit(self) -> None:
        from yardplanner.ui.editor import ShiftEditor

        editor = ShiftEditor(self._window, self._view_model.latest_shift)
        ask(editor, lambda done: self._view_model.apply_shift(done.shift))

    def start_next(self) -> None:
        if run := self._view_model.run:
            self._start(lambda: next_shift(run.shift, run.plan), "the plan's closing stock")

    def start_after(self, correction: Correction) -> None:
        self._start(lambda: shift_after(correction), "the corrected stock")

    def _start(self, following: Callable[[], Shift], stock: str) -> None:
        def show(shift: Shift) -> None:
            self._library.add(OpenShift(shift, shift_home=ShiftHome(awaits_list=not is_listed)))
            jobs = counted(len(shift.jobs), "job")
            self.said.emit(
                f"It opens with {stock}, and has {jobs} from the lists."
                if is_listed
                else f"It opens with {stock} and {jobs} left over. Import adds its own list."
            )

        is_listed = bool(self._view_model.shift and self._view_model.shift.later)
        run_with_progress(self._window, "Starting the next shift", lambda _: following(), show)

    def duplicate(self) -> None:
        (shift_id, run_id), shift = self._library.open_ids, self._view_model.latest_shift
        if shift_id and run_id:
            name = f"{self._library.open_run_title} (copy)"
            self._library.change(
                lambda: self._workspace.duplicate_run(run_id, name),
                partial(self._library.open, shift_id),
            )
        elif shift:
            self._library.add(replace(shift, name=f"{shift.name} (copy)"))

    def rename(self) -> None:
        run_id, shift = self._own_run_id, self._view_model.latest_shift

        def rename(dialog: NameDialog) -> None:
            name = dialog.name
            if run_id:
                self._library.change(lambda: self._workspace.rename_run(run_id, name))
            elif shift:
                self._view_model.apply_shift(replace(shift, name=name), "Rename the shift")

        if shift:
            name = self._library.open_run_title if run_id else shift.name
            ask(
                NameDialog(self._window, f"Rename the {'run' if run_id else 'shift'}", name), rename
            )

    def delete(self) -> None:
        library, shift = self._library, self._view_model.latest_shift
        shift_id, run_id = library.open_ids[0], self._own_run_id
        if not (shift and shift_id):
            return

        runs = counted(len(library.runs_of(shift_id)), "run")
        what = (
            f"“{self._library.open_run_title}” and its edits"
            if run_id
            else f"“{shift.name}” and its {runs}"
        )
        question = f"Delete {what}? This cannot be undone."
        plain_text.confirm(
            self._window, "Delete", question, partial(library.delete, shift_id, run_id)
        )

    def keep_yard(self) -> None:
        if (shift := self._view_model.latest_shift) is None:
            return

        def keep(name: str) -> None:
            self._library.change(
                lambda: self._workspace.save_yard(name, shift.layout, shift.crane, replace=True),
                lambda _: self.said.emit(f"The yard is kept as “{name}”."),
            )

        def named(dialog: NameDialog) -> None:
            if (name := dialog.name) in self._library.yards:
                question = f"Replace the kept yard “{name}”?"
                plain_text.confirm(self._window, "Replace", question, partial(keep, name))
            else:
                keep(name)

        intro = "Its layout, bay rules and crane times will be on offer for later shifts."
        ask(NameDialog(self._window, "Keep this yard", "", intro), named)

    def use_yard(self) -> None:
        intro = "This shift takes that yard's layout, bay rules and crane times."
        dialog = FormDialog(self._window, "Use a kept yard", "Use", intro)
        dialog.form.addRow("&Yard", names := choice_box(self._library.yards))

        def use(_: FormDialog) -> None:
            name = names.currentText()
            self._library.do(
                lambda: self._workspace.load_yard(name),
                lambda yard: self._view_model.attempt(
                    f"Use the yard {name}", partial(_in_yard, *yard)
                ),
            )

        ask(dialog, use)

    @property
    def _own_run_id(self) -> int | None:
        """The run in force stands for its whole shift, which never opens without it."""
        open_shift = self._view_model.open_shift
        return None if open_shift and open_shift.is_in_force else self._library.open_ids[1]


def _in_yard(layout: Layout, crane: CraneTimes, open_shift: OpenShift) -> OpenShift:
    """Blocks that the shift does not know open empty, and its empty ones may go."""
    stock = {block: (0,) * layout.shape(block).bays for block in layout.blocks}
    stock |= {block: counts for block, counts in open_shift.shift.inventory.items() if any(counts)}
    shift = replace(open_shift.shift, layout=layout, crane=crane, inventory=stock)
    require_well_formed(shift, "this shift in that yard")
    return replace(open_shift.without_run(), shift=shift)
