"""Keeping the workspace in step with what is open. Each state waits here until it is saved."""

import re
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
        """A shift that has been issued opens with its run in force, unless another is named."""
        workspace = self.workspace
        stored = workspace.load_shift(shift_id)
        in_force_id, in_force = workspace.in_force(shift_id) or (None, None)
        open_shift = OpenShift(stored.shift, shift_home=ShiftHome(workspace, stored))
        if (run_id := run_id or in_force_id) is None:
            return open_shift
        copy, is_what_if = workspace.open_run(run_id), in_force_id not in (None, run_id)
        return replace(
            open_shift,
            shift=replace(copy.run.shift, name=stored.shift.name) if is_what_if else stored.shift,
            copy=copy,
            run_home=RunHome(id=run_id, shift_id=shift_id),
            in_force=in_force,
            is_what_if=is_what_if,
        ).with_stored_copy(copy)  # one set of jobs for both, where they are equal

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
        elif shift != home.stored.shift and not open_shift.is_what_if:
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
                name = home.name or self._next_name(stored.id)
                home.id, home.shift_id = (
                    workspace.add_run(open_shift.copy, stored.id, name),
                    stored.id,
                )
            elif home.saved_history is not open_shift.copy.history:
                workspace.save_edits(home.id, open_shift.copy)
            self._save_in_force(open_shift, home.id)
        except WorkspaceError as error:
            if error.trouble not in _CLASHES:
                raise
            # A shift has one run in force, so a rival to it needs a shift of its own.
            if not open_shift.is_in_force and any(e.id == stored.id for e in workspace.shifts()):
                remarks.append("Another window changed this run, so yours is saved as a copy.")
            else:
                stored = open_shift.shift_home.stored = self._keep_as_copy(open_shift, remarks)
            home.id, home.shift_id = (
                workspace.add_run(open_shift.copy, stored.id, "My copy"),
                stored.id,
            )
            self._save_in_force(open_shift, home.id)
        home.saved_history = open_shift.copy.history

    def _save_in_force(self, open_shift: OpenShift, run_id: int) -> None:
        if open_shift.in_force and open_shift.is_in_force:
            self.workspace.put_in_force(run_id, open_shift.in_force)

    def _next_name(self, shift_id: int) -> str:
        taken = {run.name for run in self.workspace.runs(shift_id)}
        numbers = (int(name[5:]) for name in taken if re.fullmatch(r"Plan \d{1,9}", name))
        return f"Plan {max(numbers, default=0) + 1}"

    def _keep_as_copy(self, open_shift: OpenShift, remarks: list[str]) -> "StoredShift":
        name = open_shift.shift_home.names[open_shift.shift.name] = (
            f"{open_shift.shift.name} (my copy)"
        )
        stored = self.workspace.add_shift(replace(open_shift.shift, name=name))
        remarks.append(f"Another window changed this shift, so yours is saved as “{name}”.")
        return stored
