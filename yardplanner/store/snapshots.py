"""What a shift held at one time. Equal shifts share a snapshot, whatever they are called."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any

from sqlite_utils import Database

from yardplanner.model.containers import Container
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.store import records
from yardplanner.store.errors import decoding

_ROWS_AT_A_TIME = 1000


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
        stock = [self._list_digest] if self._containers else []
        self.digest = _digest([self._details, self._jobs, *stock])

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
            list_id=self._store_containers(db) if self._containers else None,
        )
        stock = (
            (snapshot_id, block, bay, count)
            for block, counts in inventory.items()
            for bay, count in enumerate(counts, 1)
        )
        db.conn.executemany("INSERT INTO stock VALUES (?, ?, ?, ?)", stock)
        records.add_list(db, "jobs", snapshot_id, self._jobs)
        return snapshot_id

    def _store_containers(self, db: Database) -> int:
        if known := _id_of(db, "container_lists", self._list_digest):
            return known
        list_id = records.add_row(
            db, "container_lists", digest=self._list_digest, container_count=len(self._containers)
        )
        records.add_list(db, "containers", list_id, self._containers)
        return list_id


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
        containers = _read_containers(db, row["list_id"]) if row["list_id"] else []
        shift = records.shift_from(details, map(records.job_from_row, jobs), containers)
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


def _read_containers(db: Database, list_id: int) -> list[Container]:
    count = records.read_row(db, "container_list", list_id)["container_count"]
    rows = records.read_list(db, "containers", "list_id", list_id)
    if len(rows) != count:
        raise ValueError(f"{len(rows)} of its {count} containers are there")
    return [records.container_from_row(row) for row in rows]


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
