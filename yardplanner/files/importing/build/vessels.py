"""The vessel schedule, which times a vessel's jobs and tells when its containers leave."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from yardplanner.files.importing.build import queues
from yardplanner.files.importing.build.calls import ListedCall, read_call
from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.timeline import Timeline
from yardplanner.files.importing.cells import key, name
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.call_columns import Event
from yardplanner.files.importing.parse.containers import label_column
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.statuses import Statuses
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.model.clock import DAY_MIN
from yardplanner.model.shift import AGV_KINDS, Kind
from yardplanner.model.vessels import VesselCall
from yardplanner.model.words import listed

Times = list[tuple[Row, When | None]]


class Schedule:
    """`known` are the calls of the shift that the lists go into, which keep their names."""

    def __init__(self, known: Sequence[VesselCall] = ()) -> None:
        self.calls: list[ListedCall] = []
        self._known = {key(call.name): call for call in known}
        self._by_name: dict[str, list[ListedCall]] = {}  # by vessel, and by vessel and voyage
        self._rows: list[Row] = []
        self._findings: list[Finding] = []
        self._calls_of = cache(self._find)

    @property
    def findings(self) -> list[Finding]:
        return [*self._findings, *(finding for row in self._rows for finding in row.findings)]

    def read(self, table: Table, rows: Iterable[Row], times: TimeColumns) -> None:
        statuses = Statuses(table)
        starts = [one for one in table.call_times if one.event is not Event.DEPARTURE]
        if sum(len(one.columns) for one in starts) > 1:
            each = (listed([column.header for column in one.columns]) for one in starts)
            cause = f"work was taken to start at {', or else at '.join(each)}"
            self._findings.append(Finding(Level.NOTE, cause, table.source))
        for row in rows:
            self._rows.append(row)
            if statuses.leaves_out(row):
                continue
            if vessel := row.get(Field.VESSEL, name, "the row names no vessel"):
                self._add(read_call(row, vessel, times))

    def call_of(self, vessel: str | None, voyage: str | None = None) -> ListedCall | None:
        """Of several that fit, the first that is not over."""
        calls = self._calls_of(vessel, voyage) if vessel else []
        return _current(calls) if calls else None

    def name_of(self, vessel: str | None, voyage: str | None) -> str | None:
        """As the schedule has the call, or else as the shift does."""
        if call := self.call_of(vessel, voyage):
            return call.name
        spellings = (key(f"{vessel}{voyage}"), key(vessel)) if vessel else ()
        return next((self._known[one].name for one in spellings if one in self._known), vessel)

    def name_vessels(self, jobs: Iterable[ListedJob]) -> None:
        """A list may name its vessel, and its voyage, only in its own name or title."""
        named_by = cache(self._named_by)
        for job in jobs:
            if job.kind in AGV_KINDS and not job.is_cancelled:
                job.worked_vessel = job.worked_vessel or named_by(job.row.table)

    def listed_times(self, jobs: Iterable[ListedJob]) -> tuple[Times, Times]:
        """The starts of the calls that are worked, which tell when the shift is, and the rest."""
        named = {(job.worked_vessel, job.voyage) for job in jobs if job.worked_vessel}
        worked = {call for one in named for call in self._calls_of(*one)}
        starts: Times = []
        others: Times = []
        for call in self.calls:
            for number, one in enumerate((*call.starts, *filter(None, [call.etd]))):
                tells = call in worked and number == 0 and one is not call.etd
                (starts if tells and not one.is_only_a_day else others).append((call.row, one.when))
        return starts, others

    def set_minutes(
        self, jobs: Sequence[ListedJob], timeline: Timeline, horizon_min: float
    ) -> None:
        for call in self.calls:
            call.set_minutes(timeline)
        self._name_calls()
        queues.spell_cranes_alike(jobs)
        by_call: dict[ListedCall | tuple[str | None, str | None], list[ListedJob]] = {}
        unsure: dict[ListedCall, None] = {}
        for job in (job for job in jobs if job.kind in AGV_KINDS):
            named = job.worked_vessel, job.voyage
            by_call.setdefault((found := self.call_of(*named)) or named, []).append(job)
            job.worked_vessel = self.name_of(*named)
            if found and len(self._calls_of(*named)) > 1:
                unsure[found] = None
        for call in unsure:
            cause = "the vessel calls more than once, and jobs that name no voyage got this call"
            call.row.tell(Level.WARNING, Field.VESSEL, cause)
        for one, some in by_call.items():
            by_itself, said = queues.question_numbers(some)
            self._findings += said
            if not isinstance(one, ListedCall):
                self._reject_untimed(some, self._why_unknown(*one))
            elif cause := _why_untimed(one, horizon_min):
                self._reject_untimed(some, cause)
            else:
                self._findings += queues.time_in_turn(some, one, by_itself=by_itself)

    def vessels(self, jobs: Sequence[ListedJob]) -> tuple[VesselCall, ...]:
        """The calls that are not over or are still worked, and those that only jobs name."""
        timed = [job for job in jobs if job.worked_vessel and job.is_timed]
        worked = {job.worked_vessel: job.voyage for job in timed if job.row.is_sound}
        done = Counter((job.worked_vessel, job.kind) for job in timed if job.ready_min < 0)
        calls = {
            call.name: (next(iter(call.voyages), None), call.etd_min)
            for call in self.calls
            if call.name in worked or not call.is_over
        }
        calls |= {
            n: (voyage, None) for n, voyage in worked.items() if n and voyage and n not in calls
        }
        return tuple(
            VesselCall(one, *details, done[one, Kind.OUTBOUND], done[one, Kind.DISCHARGE])
            for one, details in calls.items()
        )

    def _add(self, call: ListedCall) -> None:
        for other in self._by_name.get(key(call.vessel), ()):
            same_voyage = call.voyages and _keys(call.voyages[:1]) == _keys(other.voyages[:1])
            same_time = [one.when for one in call.starts] == [one.when for one in other.starts]
            if same_voyage or (same_time and not call.voyages):
                cause = f"this call is on {other.row} already; give each call a voyage of its own"
                call.row.reject(Field.VESSEL, cause)
                return
        self.calls.append(call)
        for spelt in dict.fromkeys(key(call.vessel + voyage) for voyage in ("", *call.voyages)):
            self._by_name.setdefault(spelt, []).append(call)

    def _find(self, vessel: str, voyage: str | None) -> list[ListedCall]:
        """A vessel may come on voyage 019N and leave on 019S, and a spreadsheet drops zeros."""
        by_voyage = (call for call in self.calls if key(vessel) in map(key, call.voyages))
        calls = self._by_name.get(key(vessel)) or [*by_voyage]
        if not voyage or not any(call.voyages for call in calls):
            return calls
        wanted = _keys(re.split(r"[/,;]", voyage)) | _keys([voyage])
        same = [call for call in calls if wanted & _keys(call.voyages)]
        alike = [call for call in calls if _numbers(wanted) & _numbers(_keys(call.voyages))]
        return same or alike or [call for call in calls if not call.voyages]

    def _name_calls(self) -> None:
        """A vessel's next call goes by its name, and any other adds its voyage or its turn."""
        known = {spelt: call.voyage for spelt, call in self._known.items()}
        for calls in [*self._by_name.values()]:
            if calls is not self._by_name[key(calls[0].vessel)]:
                continue
            calls.sort(key=lambda call: math.inf if call.start_min is None else call.start_min)
            current = _current(calls)
            for turn, call in enumerate(calls, 1):
                longer = f"{call.vessel} {call.voyages[0] if call.voyages else f'call {turn}'}"
                had = known.get(key(call.vessel))
                has_it = (
                    _keys([had]) & _keys(call.voyages) if had and call.voyages else call is current
                )
                if key(longer) in known or not has_it:
                    call.name = longer
                    self._by_name.setdefault(key(longer), [call])
        self._calls_of.cache_clear()

    def _why_unknown(self, vessel: str | None, voyage: str | None) -> str:
        if not vessel:
            return "the row has neither a time nor a vessel"
        if calls := self._by_name.get(key(vessel)):
            voyages = listed([one for call in calls for one in call.voyages])
            return f"the vessel schedule has no voyage {voyage} of {vessel}, only {voyages}"
        return f"vessel {vessel} has no time: it is not in the vessel schedule"

    def _reject_untimed(self, jobs: Iterable[ListedJob], cause: str) -> None:
        for job in (job for job in jobs if job.ready_field is None and not job.is_cancelled):
            field = Field.VESSEL if job.row.table.has(Field.VESSEL) else label_column(job.row)
            job.row.reject(field, cause)

    def _named_by(self, table: Table) -> str | None:
        text = " ".join(re.findall(r"[^\W_]+", " ".join(table.names))).casefold()
        named = [
            spelt
            for spelt in self._by_name
            if re.search(rf"\b{' ?'.join(map(re.escape, spelt))}\b", text)
        ]
        is_one = len({self._by_name[spelt][0].vessel.casefold() for spelt in named}) == 1
        return max(named, key=len) if is_one else None


def _current(calls: Sequence[ListedCall]) -> ListedCall:
    """One that has begun and has no ETD gives way to a call that is nearer."""
    first, *later = [call for call in calls if not call.is_over] or calls[-1:]
    since = -(first.start_min or 0) if first.etd_min is None else -math.inf
    is_nearer = later and later[0].start_min is not None and later[0].start_min < since
    return later[0] if is_nearer else first


def _why_untimed(call: ListedCall, horizon_min: float) -> str:
    """A day with no time of day will do only if none of it lies in the shift."""
    if call.start_min is None:
        return f"vessel {call.vessel} has no time, on {call.row}"
    if call.starts[0].is_only_a_day:
        if -DAY_MIN < call.start_min < horizon_min:
            return f"vessel {call.vessel} has a day but no time of day, on {call.row}"
        cause = "it has no time of day, so work was taken to start as that day begins"
        call.row.tell(Level.WARNING, call.starts[0].column, cause)
    return ""


def _keys(voyages: Iterable[str]) -> set[str]:
    return {re.sub(r"^(v|voy)?0*(?=\d)", "", key(voyage)) for voyage in voyages}


def _numbers(voyages: Iterable[str]) -> set[str]:
    return {re.sub(r"(?<=\d)[nsew]b?$", "", voyage) for voyage in voyages}
