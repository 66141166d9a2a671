"""The vessel schedule, which times a vessel's jobs and tells when its containers leave."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.timeline import DECIMALS, Timeline
from yardplanner.files.importing.cells import key, name, number
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.containers import label_column
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.statuses import Statuses
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.model.shift import AGV_KINDS, Kind

_FASTEST = 1_000  # moves per hour


@dataclass
class VesselCall:
    row: Row
    vessel: str
    start_field: Field
    start: When | None
    moves_per_hour: float | None
    start_min: float | None = None


class Schedule:
    def __init__(self) -> None:
        self.calls: dict[str, VesselCall] = {}  # by the key of the vessel
        self._rows: list[Row] = []

    @property
    def findings(self) -> list[Finding]:
        return [finding for row in self._rows for finding in row.findings]

    def call_of(self, vessel: str | None) -> VesselCall | None:
        return self.calls.get(key(vessel)) if vessel else None

    def read(self, table: Table, rows: Iterable[Row], times: TimeColumns) -> None:
        statuses = Statuses(table)
        for row in rows:
            self._rows.append(row)
            if statuses.leaves_out(row):
                continue
            if not (vessel := row.get(Field.VESSEL, name, "the row names no vessel")):
                continue
            if first := self.call_of(vessel):
                cause = f"it is on {first.row} already; give each call a name of its own"
                row.reject(Field.VESSEL, cause)
                continue
            field = times.ready_column(row)
            with row.lenient():  # only the jobs that need it are rejected
                start = times.ready(row, field) if row.is_filled(field) else None
                rate = row.get(Field.RATE, _rate)
            if not row.is_filled(field):
                row.tell(Level.WARNING, field, f"vessel {vessel} has no time")
            self.calls[key(vessel)] = VesselCall(row, vessel, field, start, rate)

    def name_vessels(self, jobs: Iterable[ListedJob]) -> None:
        """As the schedule spells them. A list may name its vessel only in its own name or title."""
        named_by = cache(self._named_by)
        for job in jobs:
            if job.kind in AGV_KINDS and not job.is_cancelled:
                call = self.call_of(job.worked_vessel or named_by(job.row.table))
                job.worked_vessel = call.vessel if call else job.worked_vessel

    def set_minutes(self, jobs: Sequence[ListedJob], timeline: Timeline) -> None:
        """A vessel's loads and its discharges run side by side, each at its rate."""
        for call in self.calls.values():
            try:
                if call.start is not None:
                    call.start_min = timeline.minute(call.start, call.row.table.source)
            except ValueError as error:
                call.row.tell(Level.WARNING, call.start_field, str(error))
        lists: dict[tuple[str | None, Kind | None], list[ListedJob]] = {}
        for job in jobs:
            if job.kind in AGV_KINDS and job.ready_field is None and not job.is_cancelled:
                lists.setdefault((job.worked_vessel, job.kind), []).append(job)
        for (vessel, _), some in lists.items():
            self._time_in_turn(some, vessel)

    def _time_in_turn(self, jobs: list[ListedJob], vessel: str | None) -> None:
        call = self.call_of(vessel)
        if call and call.start_min is not None and call.moves_per_hour:
            jobs.sort(key=lambda job: math.inf if job.sequence is None else job.sequence)
            for turn, job in enumerate(jobs):
                job.ready_min = round(call.start_min + turn * 60 / call.moves_per_hour, DECIMALS)
                job.is_timed = True
            return
        if call is None:
            cause = f"vessel {vessel} has no time: it is not in the vessel schedule"
        else:
            lacks = "time" if call.start_min is None else "moves per hour"
            cause = f"vessel {vessel} has no {lacks}, on {call.row}"
        for job in jobs:
            field = Field.VESSEL if job.row.table.has(Field.VESSEL) else label_column(job.row)
            job.row.reject(field, cause if vessel else "the row has neither a time nor a vessel")

    def _named_by(self, table: Table) -> str | None:
        text = " ".join(re.findall(r"[^\W_]+", " ".join(table.names))).casefold()
        named = [
            call.vessel
            for spelt, call in self.calls.items()
            if re.search(rf"\b{' ?'.join(map(re.escape, spelt))}\b", text)
        ]
        return named[0] if len(named) == 1 else None


def _rate(text: str) -> float:
    if not 0.1 <= (rate := number(text)) <= _FASTEST:
        raise ValueError(f"a vessel makes up to {_FASTEST:,} moves per hour, and more than none")
    return rate
