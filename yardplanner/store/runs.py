"""Runs and their edits, into the tables and out again."""

import json
from dataclasses import asdict, fields
from datetime import datetime

from sqlite_utils import Database

from yardplanner.model.objective import PARTS, Figures
from yardplanner.model.run import Run, Sample
from yardplanner.store import records
from yardplanner.store.errors import Trouble, WorkspaceError, decoding
from yardplanner.store.snapshots import read_snapshot
from yardplanner.store.working_copy import Action, Step

# The fields of the plan file that have columns of their own. The rest are in `details`.
RECENT_FIGURES = tuple(part.figure for part in PARTS if part.is_recent)
FIGURE_COLUMNS = tuple(field.name for field in fields(Figures) if field.name not in RECENT_FIGURES)
_PLAN_COLUMNS = ("method", "rules", "seed", "seconds", "lower_bound", *FIGURE_COLUMNS)


def write_run(db: Database, run: Run, shift_id: int, snapshot_id: int, name: str) -> int:
    details = records.plan_details(run.plan)
    records.plan_from(details, ())  # what could not be read back must not go in
    columns = {column: details.pop(column) for column in _PLAN_COLUMNS if column in details}
    run_id = records.add_row(
        db,
        "runs",
        shift_id=shift_id,
        snapshot_id=snapshot_id,
        name=name,
        planned_as=run.shift.name,
        created_at=records.now().isoformat(),
        version=run.version,
        stopped=run.stopped,
        settings=records.to_text(asdict(run.settings)),
        details=records.to_text(details),
        **columns,
    )
    records.add_list(db, "moves", run_id, run.plan.moves)
    records.add_list(db, "convergence", run_id, run.convergence)
    return run_id


def read_run(db: Database, run_id: int) -> Run:
    """Its plan is not checked yet."""
    row = records.read_row(db, "run", run_id)
    shift = read_snapshot(db, row["snapshot_id"], row["planned_as"])
    moves = records.read_list(db, "moves", "run_id", run_id)
    with decoding(f"run {run_id}"):
        details = json.loads(row["details"]) | {column: row[column] for column in _PLAN_COLUMNS}
        return Run(
            shift,
            records.settings_from(json.loads(row["settings"])),
            records.plan_from(details, map(records.move_from_row, moves)),
            read_convergence(db, run_id),
            bool(row["stopped"]),
            row["version"],
        )


def read_convergence(db: Database, run_id: int) -> tuple[Sample, ...]:
    return tuple(map(Sample._make, records.read_list(db, "convergence", "run_id", run_id)))


def write_history(
    db: Database, run_id: int, history: tuple[Step, ...], edited_digest: str | None
) -> None:
    """Add the steps that the file lacks, provided that it has none that `history` lacks."""
    records.read_row(db, "run", run_id)
    sql = "SELECT position + 1, token FROM edits WHERE run_id = ? ORDER BY position DESC LIMIT 1"
    saved, token = db.execute(sql, [run_id]).fetchone() or (0, None)
    if saved and (saved > len(history) or history[saved - 1].token != token):
        raise WorkspaceError(Trouble.CONFLICT, f"run {run_id}")
    rows = (
        (step.action, step.description, step.made_at.isoformat(), step.token, step.difference)
        for step in history[saved:]
    )
    records.add_list(db, "edits", run_id, rows, first=saved)
    db.execute("UPDATE runs SET edited_digest = ? WHERE id = ?", [edited_digest, run_id])


def read_history(db: Database, run_id: int) -> list[Step]:
    rows = records.read_list(db, "edits", "run_id", run_id)
    with decoding(f"the history of run {run_id}"):
        return [
            Step(Action(action), description, datetime.fromisoformat(made_at), token, difference)
            for action, description, made_at, token, difference in rows
        ]
