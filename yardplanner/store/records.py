"""The model as plain rows and JSON, and back. The JSON is that of the shift and plan files."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache
from operator import attrgetter
from typing import Any

from sqlite_utils import Database

from yardplanner.files.json_fields import Record, plain
from yardplanner.files.plan_json import plan_from_json, plan_to_json
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.files.shift_records import CONTAINERS, JOBS, Records
from yardplanner.files.shift_versions import released_fields
from yardplanner.model.cargo import Cargo, ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.objective import Weights
from yardplanner.model.plan import Move, Plan
from yardplanner.model.run import Settings
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Slot
from yardplanner.store.errors import Trouble, WorkspaceError

Row = Sequence[Any]
Document = dict[str, Any]

to_text = json.JSONEncoder(separators=(",", ":")).encode

_KINDS = {kind.value: kind for kind in Kind}
_TYPES = {kind.value: kind for kind in ContainerType}
_SIDES = {side.value: side for side in Side}


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def _real(value: float | None) -> float | None:
    """SQLite gives 3 back as 3.0, and a row's digest must not tell them apart."""
    return None if value is None else float(value)


class _Details:
    """The fields of a job or a container that have no column, as JSON in the column `details`."""

    def __init__(self, records: Records, kind: str) -> None:
        self._records = records
        self._names = [name for name in records.names if name not in released_fields(kind)]
        self._values = attrgetter(*self._names)
        # Many rows have the same few.
        self._text, self.read = lru_cache(4096)(self._to_text), lru_cache(4096)(self._from_text)

    def column(self, item: Cargo) -> Row:
        """Empty if there is nothing to state, so that the row keeps its released digest."""
        return self._text(self._values(item))

    def _to_text(self, values: Row) -> Row:
        stated = {
            name: plain(value) if isinstance(value, float) else value
            for name, value in zip(self._names, values, strict=True)
            if value != self._records.names[name]
        }
        return (to_text(stated),) if stated else ()

    def _from_text(self, text: str | None = None) -> Document:
        record = Record(json.loads(text or "{}"), "details", [])
        record.allow_only(self._names)
        values = self._records.optional(record)
        if record.problems:
            raise ValueError(record.problems[0])
        return values


_OF_JOBS, _OF_CONTAINERS = _Details(JOBS, "jobs"), _Details(CONTAINERS, "containers")


def job_row(job: Job) -> Row:
    """A job that has nothing in the later columns has the row, and the digest, of version 1.0."""
    later = (
        _real(job.window_min),
        job.to_row,
        _real(job.weight_kg),
        _real(job.leaves_min),
        job.vessel,
        job.port,
        job.worked_vessel,
        _real(job.arrived_min),
        *_OF_JOBS.column(job),
    )
    return (
        job.id,
        job.kind.value,
        float(job.ready_min),
        job.block,
        job.bay,
        job.to_bay,
        job.container,
        job.truck,
        job.length_ft,
        job.type.value,
        _real(job.due_min),
        job.after,
        job.in_zone,
        *(job.listed or (None, None)),
        job.note,
        *(later if later.count(None) < len(later) else ()),
    )


def job_from_row(row: Row) -> Job:
    job_id, kind, *values, container_type, due_min, after, in_zone, block, bay, note = row[:16]
    listed = None if block is None else Slot(block, bay)
    values += (_TYPES[container_type], due_min, after, bool(in_zone), listed, note)
    return Job(job_id, _KINDS[kind], *values, *row[16:24], **_OF_JOBS.read(*row[24:]))


def container_row(container: Container) -> Row:
    return (
        container.container,
        container.block,
        container.bay,
        container.row,
        container.tier,
        container.half,
        container.length_ft,
        container.type.value,
        _real(container.weight_kg),
        _real(container.leaves_min),
        container.vessel,
        container.port,
        *_OF_CONTAINERS.column(container),
    )


def container_from_row(row: Row) -> Container:
    values = [*row[:12]]
    values[7] = _TYPES[values[7]]
    return Container(*values, **_OF_CONTAINERS.read(*row[12:]))


def move_from_row(row: Row) -> Move:
    job, block, crane, from_bay, to_bay, pick_min, drop_min, *in_stacks = row
    times = float(pick_min), float(drop_min)
    return Move(job, block, _SIDES[crane], float(from_bay), float(to_bay), *times, *in_stacks)


def shift_details(shift: Shift) -> Document:
    """All of a shift but its jobs, its later jobs and its containers."""
    details = shift_to_json(replace(shift, jobs=(), containers=(), later=()))
    return {name: value for name, value in details.items() if name not in ("jobs", "containers")}


def shift_from(
    details: Document,
    jobs: Iterable[Job],
    containers: Iterable[Container],
    later: Iterable[Job] = (),
) -> Shift:
    bare = shift_from_json(details | {"jobs": []})
    return replace(bare, jobs=tuple(jobs), containers=tuple(containers), later=tuple(later))


def plan_details(plan: Plan) -> Document:
    """All of a plan but its moves."""
    details = plan_to_json(replace(plan, moves=()))
    del details["moves"]
    return dict(json.loads(to_text(details)))  # a number from numpy becomes a plain one


def plan_from(details: Document, moves: Iterable[Move]) -> Plan:
    return replace(plan_from_json(details | {"moves": []}), moves=tuple(moves))


def settings_from(details: Document) -> Settings:
    weights: Document = {"weights": details["weights"] and Weights(**details["weights"])}
    return Settings(**details | weights)


def add_row(db: Database, table: str, **values: Any) -> int:
    marks = ", ".join("?" * len(values))
    sql = f"INSERT INTO {table} ({', '.join(values)}) VALUES ({marks})"
    return db.execute(sql, list(values.values())).lastrowid or 0


def add_list(db: Database, table: str, owner_id: int, rows: Iterable[Row], first: int = 0) -> None:
    """Fill a table whose columns are its owner's id, a position, and then those of `rows`.

    A row that ends early has NULL in the rest.
    """
    width = len(db.table(table).columns)
    marks, blanks = ", ".join("?" * width), (None,) * width
    numbered = ((owner_id, at, *row, *blanks)[:width] for at, row in enumerate(rows, first))
    db.conn.executemany(f"INSERT INTO {table} VALUES ({marks})", numbered)


def read_list(db: Database, table: str, owner: str, owner_id: int) -> list[Row]:
    sql = f"SELECT * FROM {table} WHERE {owner} = ? ORDER BY position"
    return [row[2:] for row in db.execute(sql, [owner_id])]


def read_row(db: Database, noun: str, key: int | str, column: str = "id") -> Document:
    """The row of a shift, run, snapshot or yard."""
    for row in db.query(f"SELECT * FROM {noun}s WHERE {column} = ?", [key]):
        return row
    raise WorkspaceError(Trouble.MISSING, f"{noun} {key!r}")
