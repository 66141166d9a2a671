"""What a shift held at one time. Equal shifts share a snapshot, whatever they are called."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from sqlite_utils import Database

from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.store import records
from yardplanner.store.errors import decoding

_ROWS_AT_A_TIME = 1000


class _SharedList(NamedTuple):
    """Rows that seldom change from one snapshot to the next, and are stored once."""

    noun: str  # of the table that has one row for each list
    table: str
    count_column: str

    def store(self, db: Database, digest: str, rows: list[records.Row]) -> int | None:
        if not rows:
            return None
        if known := _id_of(db, f"{self.noun}s", digest):
            return known
        list_id = records.add_row(
            db, f"{self.noun}s", digest=digest, **{self.count_column: len(rows)}
        )
        records.add_list(db, self.table, list_id, rows)
        return list_id

    def read(self, db: Database, list_id: int | None) -> list[records.Row]:
        if list_id is None:
            return []
        count = records.read_row(db, self.noun, list_id)[self.count_column]
        rows = records.read_list(db, self.table, "list_id", list_id)
        if len(rows) != count:
            raise ValueError(f"{len(rows)} of its {count} {self.table.replace('_', ' ')} are there")
        return rows


_CONTAINERS = _SharedList("container_list", "containers", "container_count")
_LATER = _SharedList("later_list", "later_jobs", "job_count")


class Snapshot:
    """A shift made ready to store, before any lock is taken."""

    def __init__(self, shift: Shift) -> None:
        require_well_formed(shift)
        self._details = records.shift_details(shift)
        records.shift_from(self._details, (), ())  # what could not be read back must not go in
        del self._details["name"]
        self._jobs = [records.job_row(job) for job in shift.jobs]
        self._containers = [records.container_row(container) for container in shift.containers]
        self._list_digest = _digest(self._containers)
        self._later = [records.job_row(job) for job in shift.later]
        self._later_digest = _digest(self._later)
        stock = [self._list_digest] if self._containers else []
        later = [{"later": self._later_digest}] if self._later else []
        self.digest = _digest([self._details, self._jobs, *stock, *later])

    def store(self, db: Database) -> int:
        if known := _id_of(db, "snapshots", self.digest):
            return known
        details = dict(self._details)
        inventory = details.pop("inventory", {})
        snapshot_id = records.add_row(
            db,
            "snapshots",
            digest=self.digest,
            start=details.get("start"),
            job_count=len(self._jobs),
            details=records.to_text(details),
            list_id=_CONTAINERS.store(db, self._list_digest, self._containers),
            later_id=_LATER.store(db, self._later_digest, self._later),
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
        details = json.loads(row["details"]) | {"name": name}
        if inventory:
            details["inventory"] = {b: inventory[b] for b in details["layout"]["blocks"]}
        containers = map(records.container_from_row, _CONTAINERS.read(db, row["list_id"]))
        later = map(records.job_from_row, _LATER.read(db, row["later_id"]))
        shift = records.shift_from(details, map(records.job_from_row, jobs), containers, later)
        require_well_formed(shift)
    return shift


def drop_unused_snapshots(db: Database) -> None:
    db.execute("""
        DELETE FROM snapshots
        WHERE id NOT IN (SELECT snapshot_id FROM shifts UNION SELECT snapshot_id FROM runs)
    """)
    db.execute("""
        DELETE FROM container_lists
        WHERE id NOT IN (SELECT list_id FROM snapshots WHERE list_id IS NOT NULL)
    """)
    db.execute("""
        DELETE FROM later_lists
        WHERE id NOT IN (SELECT later_id FROM snapshots WHERE later_id IS NOT NULL)
    """)


def _digest(content: Any) -> str:
    digest = hashlib.sha256()
    for piece in _text(content):
        digest.update(piece.encode())
    return digest.hexdigest()


def _text(content: Any) -> Iterator[str]:
    """As `to_text`, but a long list in pieces, since the encoder keeps other threads waiting."""
    if not isinstance(content, list):
        yield records.to_text(content)
        return
    yield "["
    if any(isinstance(part, list) for part in content[:3]):
        for place, part in enumerate(content):
            yield "," * bool(place)
            yield from _text(part)
    else:
        for first in range(0, len(content), _ROWS_AT_A_TIME):
            yield "," * bool(first)
            yield records.to_text(content[first : first + _ROWS_AT_A_TIME])[1:-1]
    yield "]"


def _id_of(db: Database, table: str, digest: str) -> int | None:
    found = db.execute(f"SELECT id FROM {table} WHERE digest = ?", [digest]).fetchone()
    return int(found[0]) if found else None
