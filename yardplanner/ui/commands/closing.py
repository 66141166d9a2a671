"""Closing bays and blocks for a time, and opening them again."""

import math
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from yardplanner.model.shift import Closure
from yardplanner.model.yard import Slot
from yardplanner.planning.changes import edits
from yardplanner.ui.dialogs.closure import ClosureDialog
from yardplanner.ui.dialogs.form import FormDialog, choice_box
from yardplanner.ui.state.view_model import ViewModel
from yardplanner.ui.widgets.controls import ask


@dataclass
class CloseCommands:
    """They act on the selected place. With none selected, they ask for one."""

    window: QWidget
    view_model: ViewModel

    @property
    def place(self) -> Closure | None:
        """The selected block or bay, if it is one that can be closed."""
        selection, shift = self.view_model.selection, self.view_model.shift
        if not (shift and selection.block) or selection.crane:
            return None
        is_closable = selection.bay in (None, *edits.closable_bays(shift.layout, selection.block))
        return Closure(selection.block, selection.bay) if is_closable else None

    @property
    def can_close(self) -> bool:
        place, minute = self.place, self.view_model.working_min
        return place is None or not any(
            closure.bay in (None, place.bay) and (closure.from_min or 0) <= minute < _end(closure)
            for closure in self.closures_to_come()
        )

    def closures_to_come(self) -> list[Closure]:
        """Those that last beyond the present: at the selected place, or else anywhere."""
        place, shift = self.place, self.view_model.shift
        return [
            closure
            for closure in (shift.closed if shift else ())
            if _end(closure) > self.view_model.present_min
            and (not place or _overlap(closure, place))
        ]

    def close(self) -> None:
        def close(dialog: ClosureDialog) -> None:
            closure = dialog.closure
            since = max(closure.from_min or 0.0, self._after_locked_drops(closure))
            view_model.edit(
                f"Close {self._name(closure)}",
                lambda shift: edits.close(shift, closure.block, closure.bay, since, closure.to_min),
            )

        view_model = self.view_model
        if shift := view_model.shift:
            times = view_model.working_min, view_model.present_min
            ask(ClosureDialog(self.window, shift, self.place, *times), close)

    def reopen(self) -> None:
        if place := self.place:
            self._reopen(place)
            return
        places = {self._name(closure): closure for closure in self.closures_to_come()}
        dialog = FormDialog(self.window, "Reopen", "Reopen")
        dialog.form.addRow("&Place", names := choice_box(list(places)))
        names.setFocus()
        ask(dialog, lambda _: self._reopen(places[names.currentText()]))

    def _reopen(self, place: Closure) -> None:
        at_min = self.view_model.present_min
        reopen = partial(edits.reopen, block=place.block, bay=place.bay, at_min=at_min)
        self.view_model.edit(f"Reopen {self._name(place)}", reopen)

    def _name(self, closure: Closure) -> str:
        if closure.bay is None:
            return f"block {closure.block}"
        return self.view_model.notation.name(Slot(closure.block, closure.bay))

    def _after_locked_drops(self, place: Closure) -> float:
        """A crane that has set off for the place by now still puts its container there."""
        run, present_min = self.view_model.run, self.view_model.present_min
        under_way = (
            m for m in (run.plan.moves if run else ()) if m.pick_min < present_min <= m.drop_min
        )
        there = (m for m in under_way if _overlap(Closure(m.block, round(m.to_bay)), place))
        return max((move.drop_min + 0.01 for move in there), default=0.0)


def _end(closure: Closure) -> float:
    return math.inf if closure.to_min is None else closure.to_min


def _overlap(one: Closure, other: Closure) -> bool:
    return one.block == other.block and (None in (one.bay, other.bay) or one.bay == other.bay)
