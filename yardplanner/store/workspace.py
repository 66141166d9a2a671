"""A planner's shifts, runs, edits and yards, in one file that windows and commands can share."""

import json
from dataclasses import asdict, replace
from pathlib import Path
from typing import NamedTuple

from sqlite_utils import Database

from yardplanner.files.json_fields import Record, text
from yardplanner.files.shift_json import crane_from_json, layout_from_json, layout_to_json
from yardplanner.model.checker import checked
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import CraneTimes
from yardplanner.model.in_force import InForce
from yardplanner.model.run import Run, Sample
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.yard import Layout
from yardplanner.paths import data_folder
from yardplanner.store.database import DatabaseFile
from yardplanner.store.errors import Trouble, WorkspaceError, decoding, in_plain_words
from yardplanner.store.listing import RunEntry, ShiftEntry, list_runs, list_shifts
from yardplanner.store.records import add_row, now, read_row, to_text
from yardplanner.store.revisions import read_in_force, write_in_force
from yardplanner.store.runs import (
    read_convergence,
    read_history,
    read_run,
    write_history,
    write_run,
)
from yardplanner.store.snapshots import Snapshot, drop_unused_snapshots, read_snapshot
from yardplanner.store.working_copy import WorkingCopy


class StoredShift(NamedTuple):
    """A shift as one window last saw it in the workspace."""

    id: int
    revision: int
    shift: Shift


def default_path() -> Path:
    return data_folder() / "workspace.sqlite"


class Workspace:
    """Each call is one transaction, from any thread, and there is nothing to close.

    Trouble with the file raises WorkspaceError, and leaves the file as it was.
    """

    def __init__(self, path: Path | str | None = None) -> None:
        """Open a workspace, by default the user's own. A missing one is made."""
        self._file = DatabaseFile(Path(path or default_path()))
        self.path = self._file.path

    def copy_to(self, path: Path | str) -> "Workspace":
        """A new workspace with all that this one holds, under the same ids."""
        self._file.copy_to(Path(path))
        return Workspace(path)

    # Shifts

    def shifts(self) -> list[ShiftEntry]:
        """Newest first."""
        with self._file.reading() as db:
            return list_shifts(db)

    def add_shift(self, shift: Shift) -> StoredShift:
        snapshot = Snapshot(shift)
        with self._file.writing() as db:
            return StoredShift(_new_shift(db, shift.name, snapshot.store(db)), 1, shift)

    def load_shift(self, shift_id: int) -> StoredShift:
        with self._file.reading() as db:
            row = read_row(db, "shift", shift_id)
            shift = read_snapshot(db, row["snapshot_id"], row["name"])
        return StoredShift(shift_id, row["revision"], shift)

    def save_shift(self, stored: StoredShift, shift: Shift) -> StoredShift:
        """Put `shift` in the place of `stored`, unless someone else has saved there since."""
        snapshot = Snapshot(shift)
        with self._file.writing() as db:
            row = read_row(db, "shift", stored.id)
            if row["revision"] != stored.revision:
                raise WorkspaceError(Trouble.CONFLICT, f"shift {row['name']}")
            saved = StoredShift(stored.id, stored.revision + 1, shift)
            changes = {
                "name": shift.name,
                "snapshot_id": snapshot.store(db),
                "revision": saved.revision,
                "changed_at": now().isoformat(),
            }
            db.table("shifts").update(stored.id, changes)
            drop_unused_snapshots(db)
        return saved

    def delete_shift(self, shift_id: int) -> None:
        """Its runs go with it."""
        self._delete("shift", shift_id)

    # Runs

    def runs(self, shift_id: int | None = None) -> list[RunEntry]:
        """Those of one shift or of all, newest first."""
        with self._file.reading() as db:
            return list_runs(db, shift_id)

    def add_run(self, run: Run | WorkingCopy, shift_id: int | None = None, name: str = "") -> int:
        """Store a run, or a working copy with its history, and return its id.

        Without `shift_id` it goes under an equal shift of the same name, or else a new one.
        """
        original, history = (run, ()) if isinstance(run, Run) else (run.original, run.history)
        snapshot = Snapshot(original.shift)
        original = replace(original, plan=checked(original.shift, original.plan))
        edited = (
            Snapshot(run.run.shift).digest if isinstance(run, WorkingCopy) and history else None
        )
        with self._file.writing() as db:
            snapshot_id = snapshot.store(db)
            if shift_id is None:
                shift_id = _equal_or_new_shift(db, original.shift.name, snapshot_id)
            read_row(db, "shift", shift_id)
            run_id = write_run(db, original, shift_id, snapshot_id, name)
            write_history(db, run_id, history, edited)
        return run_id

    def load_run(self, run_id: int) -> Run:
        """The optimiser's own plan, checked, with the shift as it was when planned."""
        with self._file.reading() as db:
            run = read_run(db, run_id)
        return replace(run, plan=checked(run.shift, run.plan, f"run {run_id} in {self.path}"))

    def convergence(self, run_id: int) -> tuple[Sample, ...]:
        """A run's curve, without the time that loading its plan takes."""
        with self._file.reading() as db:
            read_row(db, "run", run_id)
            return read_convergence(db, run_id)

    def open_run(self, run_id: int) -> WorkingCopy:
        """A run with the planner's edits, checked."""
        with self._file.reading() as db:
            history = read_history(db, run_id)
        original = self.load_run(run_id)
        with in_plain_words(self.path):
            return WorkingCopy.of(original, history)

    def save_edits(self, run_id: int, copy: WorkingCopy) -> None:
        """Store the steps made since the last save, unless someone else has added their own."""
        edited = Snapshot(copy.run.shift).digest if copy.history else None
        with self._file.writing() as db:
            write_history(db, run_id, copy.history, edited)

    def duplicate_run(self, run_id: int, name: str = "") -> int:
        """A new run like this one, with its edits."""
        with self._file.reading() as db:
            shift_id = read_row(db, "run", run_id)["shift_id"]
        return self.add_run(self.open_run(run_id), shift_id, name)

    def rename_run(self, run_id: int, name: str) -> None:
        with self._file.writing() as db:
            read_row(db, "run", run_id)
            db.table("runs").update(run_id, {"name": name})

    def delete_run(self, run_id: int) -> None:
        if any(run.id == run_id and run.is_in_force for run in self.runs()):
            raise InputError(f"run {run_id} is in force, and goes only with its shift")
        self._delete("run", run_id)

    # The shift in force

    def in_force(self, shift_id: int) -> tuple[int, InForce] | None:
        """The id of the shift's run in force, and how far it has got, if it has been issued."""
        with self._file.reading() as db:
            return read_in_force(db, shift_id)

    def put_in_force(self, run_id: int, in_force: InForce) -> None:
        """Unless someone else has issued a revision since. The stored present never moves back."""
        with self._file.writing() as db:
            write_in_force(db, run_id, in_force)

    # Yards

    def yards(self) -> list[str]:
        with self._file.reading() as db:
            return [name for (name,) in db.execute("SELECT name FROM yards ORDER BY name")]

    def save_yard(
        self, name: str, layout: Layout, crane: CraneTimes, *, replace: bool = False
    ) -> None:
        """Keep a layout, with its bay rules and crane times, for later shifts."""
        name = _name(name)
        _require_sound_yard(layout, crane)
        with self._file.writing() as db:
            if db.execute("DELETE FROM yards WHERE name = ?", [name]).rowcount and not replace:
                raise InputError(f"there is a yard named {name} already")
            yard = {"layout": to_text(layout_to_json(layout)), "crane": to_text(asdict(crane))}
            add_row(db, "yards", name=name, changed_at=now().isoformat(), **yard)

    def load_yard(self, name: str) -> tuple[Layout, CraneTimes]:
        with self._file.reading() as db, decoding(f"yard {name}"):
            row = read_row(db, "yard", name, "name")
            problems: list[str] = []
            layout = layout_from_json(Record(json.loads(row["layout"]), "layout", problems))
            crane = crane_from_json(Record(json.loads(row["crane"]), "crane", problems))
            if problems:
                raise InputError(problems)
            _require_sound_yard(layout, crane)
        return layout, crane

    def _delete(self, noun: str, row_id: int) -> None:
        with self._file.writing() as db:
            db.execute(f"DELETE FROM {noun}s WHERE id = ?", [row_id])
            drop_unused_snapshots(db)


def _name(name: str) -> str:
    if not name.strip():
        raise InputError("the name is empty")
    try:
        return text(name)
    except ValueError as error:
        raise InputError(f"the name must be {error}") from None


def _require_sound_yard(layout: Layout, crane: CraneTimes) -> None:
    empty = {block: (0,) * layout.shape(block).bays for block in layout.blocks}
    require_well_formed(Shift("", layout, empty, crane=crane))


def _new_shift(db: Database, name: str, snapshot_id: int) -> int:
    times = dict.fromkeys(("created_at", "changed_at"), now().isoformat())
    return add_row(db, "shifts", name=name, snapshot_id=snapshot_id, revision=1, **times)


def _equal_or_new_shift(db: Database, name: str, snapshot_id: int) -> int:
    sql = "SELECT max(id) FROM shifts WHERE name = ? AND snapshot_id = ?"
    return db.execute(sql, [name, snapshot_id]).fetchone()[0] or _new_shift(db, name, snapshot_id)
