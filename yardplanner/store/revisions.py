"""Which run of a shift is in force, its present, and the revisions of its work orders."""

from dataclasses import replace
from datetime import datetime

from sqlite_utils import Database

from yardplanner.model.checker import checked
from yardplanner.model.in_force import InForce, Revision
from yardplanner.model.rules import Slots
from yardplanner.store.errors import Trouble, WorkspaceError, decoding
from yardplanner.store.records import add_row, read_row
from yardplanner.store.runs import read_run, write_run
from yardplanner.store.snapshots import Snapshot


def write_in_force(db: Database, run_id: int, in_force: InForce) -> None:
    """Add the revisions that the file lacks, provided that it has none that `in_force` lacks."""
    shift_id = read_row(db, "run", run_id)["shift_id"]
    sql = "SELECT number, issued_at FROM revisions WHERE shift_id = ? ORDER BY number DESC LIMIT 1"
    last = db.execute(sql, [shift_id]).fetchone()
    if last and last not in [(r.number, r.issued_at.isoformat()) for r in in_force.revisions]:
        raise WorkspaceError(Trouble.CONFLICT, "the work orders")
    for revision in (r for r in in_force.revisions if not last or r.number > last[0]):
        # A copy of the run, so that neither an edit nor a deletion changes what was issued.
        snapshot_id = Snapshot(revision.run.shift).store(db)
        copy = replace(revision.run, convergence=())
        add_row(
            db,
            "revisions",
            shift_id=shift_id,
            number=revision.number,
            run_id=write_run(db, copy, shift_id, snapshot_id, f"Revision {revision.number}"),
            at_min=revision.at_min,
            issued_at=revision.issued_at.isoformat(),
            slots=revision.slots,
        )
    db.execute(
        """
        INSERT INTO in_force VALUES (?, ?, ?, ?) ON CONFLICT (shift_id) DO UPDATE SET
            run_id = excluded.run_id,
            present_min = max(present_min, excluded.present_min),
            follows_clock = excluded.follows_clock
        """,
        [shift_id, run_id, in_force.present_min, in_force.follows_clock],
    )


def read_in_force(db: Database, shift_id: int) -> tuple[int, InForce] | None:
    sql = "SELECT run_id, present_min, follows_clock FROM in_force WHERE shift_id = ?"
    if (found := db.execute(sql, [shift_id]).fetchone()) is None:
        return None
    run_id, present_min, follows_clock = found
    rows = list(db.query("SELECT * FROM revisions WHERE shift_id = ? ORDER BY number", [shift_id]))
    revisions = []
    with decoding("the work orders"):
        for row in [rows[0], *rows[1:][-2:]]:
            run = read_run(db, row["run_id"])
            run = replace(run, plan=checked(run.shift, run.plan, f"revision {row['number']}"))
            at_min, issued_at = float(row["at_min"]), datetime.fromisoformat(row["issued_at"])
            revisions.append(Revision(row["number"], run, at_min, issued_at, Slots(row["slots"])))
        return run_id, InForce(tuple(revisions), float(present_min), bool(follows_clock))
