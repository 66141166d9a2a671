"""Whatever comes in: shift and plan files, samples, tables, and other workspaces."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QMimeData, QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from yardplanner.files.json_text import read_json
from yardplanner.files.plan_json import plan_from_json
from yardplanner.files.shift_json import shift_from_json
from yardplanner.model.clock import clock
from yardplanner.model.errors import InputError
from yardplanner.model.run import Run
from yardplanner.model.shift import Shift
from yardplanner.paths import shipped
from yardplanner.ui.commands.planning import PlanCommands
from yardplanner.ui.dialogs.files import ask_to_open, ask_to_save
from yardplanner.ui.state.library import Library
from yardplanner.ui.widgets.controls import ask
from yardplanner.ui.widgets.task import run_with_progress

if TYPE_CHECKING:
    from yardplanner.ui.importing import ImportDialog

SAMPLES = {
    "Vessels at work, and days ahead": "three-days/late-shift.json",
    "A busy yard of stacks": "shifts/stacks-mixed-1.json",
    "Monday early: a gate list, with stock": "monday-early/shift.json",
    "A quiet shift": "shifts/paper-1.json",
    "A busy shift": "shifts/busy-1.json",
    "Reefers, hazardous goods and deadlines": "shifts/mixed-1.json",
    "Imports and exports": "shifts/two-way-1.json",
}
_WORKSPACE_SUFFIXES = (".sqlite", ".sqlite3", ".db")


class OpenCommands(QObject):
    correction_wanted = Signal(object, object)  # a table, and the profile to read it by

    def __init__(self, window: QWidget, library: Library, planning: PlanCommands) -> None:
        super().__init__(window)
        self._window, self._library, self._planning = window, library, planning
        self._view_model = library.view_model

    def choose_files(self) -> None:
        ask_to_open(self._window, "Open", "Shifts and plans (*.json)", self.open_files)

    def choose_workspace(self) -> None:
        kinds = f"Workspaces ({' '.join(f'*{suffix}' for suffix in _WORKSPACE_SUFFIXES)})"
        ask_to_open(
            self._window, "Open a workspace", kinds, lambda paths: self._library.switch_to(paths[0])
        )

    def save_elsewhere(self) -> None:
        title, kinds = "Save the workspace elsewhere", {"sqlite": "Workspace"}
        ask_to_save(self._window, title, "workspace", kinds, self._library.save_elsewhere)

    def open_sample(self, file: str = next(iter(SAMPLES.values()))) -> None:
        self.open_files([shipped("data", *file.split("/"))])

    def open_files(self, paths: list[Path]) -> None:
        """A plan file goes with the shift file beside it in the list, else with the open shift."""
        suffixes = {path.suffix.lower() for path in paths}
        if suffixes == {".json"}:
            work = partial(_read, paths, self._view_model.latest_shift)
            run_with_progress(self._window, "Opening", lambda _: work(), self._take)
        elif suffixes <= set(_WORKSPACE_SUFFIXES):
            self._library.switch_to(paths[0])
        else:
            self._import(lambda dialog: dialog.add_files(paths))

    def can_take(self, mime: QMimeData) -> bool:
        from yardplanner.ui.importing import can_import

        return not self._view_model.is_busy and bool(_paths(mime) or can_import(mime))

    def take(self, mime: QMimeData) -> None:
        """What was dropped or pasted."""
        if paths := _paths(mime):
            self.open_files(paths)
        else:
            self._import(lambda dialog: dialog.add_mime(mime))

    def paste(self) -> None:
        if self.can_take(mime := QApplication.clipboard().mimeData()):
            self.take(mime)
        else:
            self._view_model.refused.emit(
                "Copy a table in your spreadsheet first, with its header row."
            )

    def import_list(self) -> None:
        open_shift = self._view_model.open_shift
        if open_shift and open_shift.is_in_force:
            self._import(lambda dialog: dialog.choose_changes_only())
        elif open_shift and (open_shift.shift_home.awaits_list or not open_shift.shift.jobs):
            self.import_more()
        else:
            self._import(lambda _: None)

    def import_update(self) -> None:
        self._import(lambda dialog: dialog.choose_updating())

    def import_more(self) -> None:
        self._import(lambda dialog: dialog.choose_adding())

    def save_templates(self) -> None:
        from yardplanner.ui.importing import save_templates

        save_templates(self._window)

    def _import(self, prepare: Callable[["ImportDialog"], Any]) -> None:
        from yardplanner.ui.importing import ImportDialog

        self._view_model.preview(None)
        view_model, run = self._view_model, self._view_model.run
        dialog = ImportDialog(
            self._window,
            yards={name: partial(self._empty_yard, name) for name in self._library.yards},
            current=view_model.latest_shift,
            plan=run.plan if run else None,
            minute=view_model.working_min,
        )
        dialog.correction_wanted.connect(self.correction_wanted)
        prepare(ask(dialog, partial(self._take_import, view_model.present_min)))

    def _take_import(self, present_min: float, dialog: "ImportDialog") -> None:
        view_model, shift, at_min = self._view_model, dialog.shift, dialog.replan_at
        if shift is None:
            return
        if dialog.is_new:
            self._library.add(shift)
        elif at_min is not None and at_min < present_min - 1 / 60:
            present = clock(shift.start, present_min)
            view_model.refused.emit(f"The present is {present}. A list cannot be taken in earlier.")
        elif view_model.apply_report(shift, "Import a list") and view_model.open_shift:
            view_model.open_shift.shift_home.awaits_list = False
            if at_min is not None and (order := self._planning.order_from(at_min)):
                self._planning.replan_now(order)

    def _empty_yard(self, name: str) -> Shift:
        layout, crane = self._library.autosave.workspace.load_yard(name)
        return Shift(name, layout, {}, crane=crane)

    def _take(self, opened: list[tuple[str, Shift | Run]]) -> None:
        for name, subject in opened:
            open_shift = self._view_model.open_shift
            if isinstance(subject, Run) and open_shift:
                self._view_model.step(
                    f"Open {name}", open_shift.with_run(subject, name, is_what_if=True)
                )
            elif isinstance(subject, Shift) and len(opened) == 1:
                self._library.add_unless_there(subject)
            else:
                self._library.add(subject)


def _paths(mime: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in mime.urls() if url.isLocalFile()]


def _read(paths: list[Path], shift: Shift | None) -> list[tuple[str, Shift | Run]]:
    documents = {path: read_json(path) for path in paths}
    plans = [
        path for path, found in documents.items() if isinstance(found, dict) and "moves" in found
    ]
    opened: list[tuple[str, Shift | Run]] = []
    for path in (path for path in paths if path not in plans):
        opened.append((path.name, shift := shift_from_json(documents[path], str(path))))
    for path in plans:
        from yardplanner.planning.plan_from_file import run_from_plan

        plan = plan_from_json(documents[path], str(path))
        if shift is None or (plan.moves and shift.job_by_id.keys().isdisjoint(plan.moves_by_job)):
            raise InputError("is a plan for another shift. Open that shift first", str(path))
        opened.append((path.name, run_from_plan(shift, plan, str(path))))
    return opened
