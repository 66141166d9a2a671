"""Keeping the workspace in step with what is open. Each state waits here until it is saved."""

import threading
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from yardplanner.editing.open_shift import OpenShift, RunHome, ShiftHome
from yardplanner.model.shift import Shift
from yardplanner.store.errors import Trouble, WorkspaceError

if TYPE_CHECKING:
    from yardplanner.store.workspace import StoredShift, Workspace

_CLASHES = (Trouble.CONFLICT, Trouble.MISSING)


class Autosave:
    """Any thread may `note` a state. The rest is for one thread at a time."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self._unsaved: dict[tuple[ShiftHome, RunHome | None], OpenShift] = {}
        self._lock = threading.Lock()
        self._homes: set[Workspace] = set()  # earlier workspaces whose ids hold in this one

    @cached_property
    def workspace(self) -> "Workspace":
        """Opened on first use, and tried again after a failure."""
        from yardplanner.store.workspace import Workspace

        return Workspace(self.path)

    @property
    def shown_path(self) -> Path:
        from yardplanner.store.workspace import default_path

        return self.path or default_path()

    @property
    def has_unsaved(self) -> bool:
        return bool(self._unsaved)

    def note(self, open_shift: OpenShift) -> None:
        with self._lock:
            key = (open_shift.shift_home, open_shift.run_home)
            self._unsaved.pop(key, None)  # so that the latest state of a shift is saved last
            self._unsaved[key] = open_shift

    def save(self) -> list[str]:
        """Save all that waits. Returns what the planner should know about copies that were made."""
        remarks: list[str] = []
        with self._lock:
            waiting = list(self._unsaved.items())
        for key, open_shift in waiting:
            self._save_run(open_shift, self._save_shift(open_shift, remarks), remarks)
            with self._lock:
                if self._unsaved.get(key) is open_shift:
                    del self._unsaved[key]
        return remarks

    def open(self, shift_id: int, run_id: int | None = None) -> OpenShift:
        stored = self.workspace.load_shift(shift_id)
        open_shift = OpenShift(stored.shift, shift_home=ShiftHome(self.workspace, stored))
        if run_id is None:
            return open_shift
        copy = self.workspace.open_run(run_id)
        open_shift = replace(open_shift, copy=copy, run_home=RunHome(id=run_id, shift_id=shift_id))
        return open_shift.with_copy(copy)  # one set of jobs for both, where they are equal

    def find(self, shift: Shift) -> int | None:
        """The id of a stored shift that equals this one."""
        workspace = self.workspace
        alike = (entry.id for entry in workspace.shifts() if entry.name == shift.name)
        return next((one for one in alike if workspace.load_shift(one).shift == shift), None)

    def use(self, path: Path) -> None:
        """Go on in another workspace. If it is refused, this one stays."""
        from yardplanner.store.workspace import Workspace

        self.workspace, self.path, self._homes = Workspace(path), path, set()

    def move_to(self, path: Path) -> None:
        """Go on in a copy of the workspace or, if it cannot be read, in an empty one."""
        try:
            old = self.workspace
            self.workspace, self.path = old.copy_to(path), path
            self._homes.add(old)
        except WorkspaceError:
            self.use(path)

    def _save_shift(self, open_shift: OpenShift, remarks: list[str]) -> "StoredShift":
        home, workspace = open_shift.shift_home, self.workspace
        shift = replace(
            open_shift.shift, name=home.names.get(open_shift.shift.name, open_shift.shift.name)
        )
        if home.stored is None or home.workspace not in {workspace, *self._homes}:
            home.stored, home.workspace = workspace.add_shift(shift), workspace
            if open_shift.run_home:
                open_shift.run_home.id = None
        elif shift != home.stored.shift:
            try:
                home.stored = workspace.save_shift(home.stored, shift)
            except WorkspaceError as error:
                if error.trouble not in _CLASHES:
                    raise
                home.stored = self._keep_as_copy(open_shift, remarks)
        return home.stored

    def _save_run(self, open_shift: OpenShift, stored: "StoredShift", remarks: list[str]) -> None:
        home, workspace = open_shift.run_home, self.workspace
        if open_shift.copy is None or home is None:
            return
        try:
            if home.id is None or home.shift_id != stored.id:
                home.id = workspace.add_run(open_shift.copy, stored.id, home.name)
            else:
                workspace.save_edits(home.id, open_shift.copy)
        except WorkspaceError as error:
            if error.trouble not in _CLASHES:
                raise
            if any(entry.id == stored.id for entry in workspace.shifts()):
                remarks.append("Another window changed this run, so yours is saved as a copy.")
            else:
                stored = open_shift.shift_home.stored = self._keep_as_copy(open_shift, remarks)
            home.id = workspace.add_run(open_shift.copy, stored.id, "My copy")
        home.shift_id = stored.id

    def _keep_as_copy(self, open_shift: OpenShift, remarks: list[str]) -> "StoredShift":
        name = open_shift.shift_home.names[open_shift.shift.name] = (
            f"{open_shift.shift.name} (my copy)"
        )
        stored = self.workspace.add_shift(replace(open_shift.shift, name=name))
        remarks.append(f"Another window changed this shift, so yours is saved as “{name}”.")
        return stored
