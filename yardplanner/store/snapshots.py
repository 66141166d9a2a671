"""What a shift held at one time. Equal shifts share a snapshot, whatever they are called."""

import hashlib
import json

from sqlite_utils import Database

from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.store import records
from yardplanner.store.errors import decoding


class Snapshot:
    """A shift made ready to store, before any lock is taken."""

    def __init__(self, shift: Shift) -> None:
        require_well_formed(shift)
        self._details = records.shift_details(shift)
        records.shift_from(self._details, ())  # what could not be read back must not go in
        del self._details["name"]
        self._jobs = [records.job_row(job) for job in shift.jobs]
        content = records.to_text([self._details, self._jobs])
        self._digest = hashlib.sha256(content.encode()).hexdigest()

    def store(self, db: Database) -> int:
        for (known,) in db.execute("SELECT id FROM snapshots WHERE digest = ?", [self._digest]):
            return int(known)
        details = dict(self._details)
        inventory = details.pop("inventory")
        snapshot_id = records.add_row(
            db,
            "snapshots",
            digest=self._digest,
            start=details.get("start"),
            job_count=len(self._jobs),
            details=records.to_text(details),
        )
        stock = (
            (snapshot_id, block, bay, count)
            for block, counts in inventory.items()
            for bay, count in enumerate(counts, 1)
        )
        db.conn.executemany("INSERT INTO stock VALUES (?, ?, ?, ?)", stock)
        records.add_list(db, "jobs", snapshot_id, self._jobs)
        return snapshot_id


def read_snapshot(db: Database, snapshot_id: int, name: str) -> Shift:
    row = records.read_row(db, "snapshot", snapshot_id)
    jobs = records.read_list(db, "jobs", "snapshot_id", snapshot_id)
    inventory: dict[str, list[int]] = {}
    sql = "SELECT block, containers FROM stock WHERE snapshot_id = ? ORDER BY block, bay"
    for block, count in db.execute(sql, [snapshot_id]):
        inventory.setdefault(block, []).append(count)
    with decoding(f"shift {name}"):
        if len(jobs) != row["job_count"]:
            raise ValueError(f"{len(jobs)} of its {row['job_count']} jobs are there")
        details = json.loads(row["details"])
        in_order = {block: inventory[block] for block in details["layout"]["blocks"]}
        details |= {"name": name, "inventory": in_order}
        shift = records.shift_from(details, map(records.job_from_row, jobs))
        require_well_formed(shift)
    return shift


def drop_unused_snapshots(db: Database) -> None:
    db.execute("""
        DELETE FROM snapshots
        WHERE id NOT IN (SELECT snapshot_id FROM shifts UNION SELECT snapshot_id FROM runs)
    """)
