"""Job rows: all that each says, before times and chains are settled."""

from collections.abc import Iterator
from dataclasses import dataclass

from yardplanner.files.importing.build.cargo import Cargo, CargoColumns
from yardplanner.files.importing.build.known_jobs import KnownJobs
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.cells import key, name, number
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.containers import Classes, StatedClass, read_label
from yardplanner.files.importing.parse.iso6346 import container_number
from yardplanner.files.importing.parse.places import FROM, TO, End, Places
from yardplanner.files.importing.parse.profile import Holds, Meaning
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.statuses import Statuses
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.parse.table_review import Use
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.files.importing.parse.word_list import kind_meanings
from yardplanner.model.cargo import ContainerType
from yardplanner.model.shift import AGV_KINDS, ARRIVALS, DEPARTURES, Job, Kind
from yardplanner.model.yard import Slot

_UNSTATED = StatedClass()
_KINDS: dict[str, Kind] = {kind.value: kind for kind in Kind}


@dataclass(slots=True, eq=False)
class ListedJob:
    row: Row
    label: str = ""  # the container; empty on a row that is rejected for want of one
    id: str | None = None  # only if the row gives one
    kind: Kind | None = None
    is_cancelled: bool = False
    ready_field: Field | None = None  # None: its vessel gives its time
    ready: When | None = None
    due: When | None = None
    stated: StatedClass = _UNSTATED
    length_ft: int | None = None  # these two may come from other rows
    type: ContainerType | None = None
    cargo: Cargo | None = None  # in a yard of stacks, of a container that the job brings
    worked_vessel: str | None = None
    voyage: str | None = None
    quay_crane: str | None = None
    sequence: float | None = None
    truck: str | None = None
    after: str | None = None
    block: str | None = None
    bay: int | None = None
    to_bay: int | None = None
    to_row: int | None = None
    place_is_read: bool = True
    is_timed: bool = False
    ready_min: float = 0.0
    window_min: float | None = None
    due_min: float | None = None
    follows: "ListedJob | None" = None

    @property
    def source(self) -> Slot | None:
        return self._placed.source

    @property
    def target(self) -> Slot | None:
        return self._placed.target

    @property
    def _placed(self) -> Job:
        return Job("", self.kind or Kind.RELAY, 0, self.block, self.bay, self.to_bay)

    @property
    def findings(self) -> Iterator[Finding]:
        """The row's, each naming the job unless it is about that very cell."""
        for finding in self.row.findings:
            is_named = not self.label or self.label == finding.value
            yield finding if is_named else finding._replace(job=self.id or self.label)

    def as_job(self, kind: Kind, *, in_stacks: bool) -> Job:
        job_id, turn = self.id or self.label, self.sequence
        return Job(
            job_id,
            kind,
            self.ready_min,
            self.block,
            self.bay,
            self.to_bay,
            None if self.label == job_id and not in_stacks else self.label,
            self.truck,
            length_ft=self.length_ft or 40,
            type=self.type or ContainerType.DRY,
            due_min=self.due_min,
            after=self.follows.id if self.follows else None,
            note=self.row.joined(Field.NOTE),
            window_min=self.window_min,
            to_row=self.to_row,
            worked_vessel=self.worked_vessel,
            quay_crane=self.quay_crane,
            sequence=int(turn) if turn is not None and turn >= 0 and turn % 1 == 0 else None,
            **(self.cargo.details() | self.stated.marks() if self.cargo else {}),
        )


class JobRows:
    """Reads the rows of one table of jobs."""

    def __init__(
        self, table: Table, request: Request, use: Use, places: Places, known: KnownJobs
    ) -> None:
        self._use, self._places, self._known = use, places, known
        self._meanings = kind_meanings(request.profile)
        self._statuses, self._classes = Statuses(table), Classes(table)
        self._times = TimeColumns(table, request.near, request.horizon_min, use)
        self._cargo = CargoColumns(table, request, self._times) if use.keeps_stacks else None
        self.findings = [*self._times.findings, *(self._cargo.findings if self._cargo else ())]

    def read(self, row: Row) -> ListedJob:
        meaning = self._meanings.get(key(row.text(Field.KIND)))
        if meaning is Meaning.IGNORED:
            row.leave_out(Field.KIND, "rows of this kind are set to be ignored")
            return ListedJob(row)
        job = ListedJob(row, read_label(row) or "")
        has_both = row.is_filled(Field.CONTAINER)
        job.id = row.get(Field.ID, container_number) if has_both else job.label or None
        job.kind = _KINDS[meaning] if meaning else _KINDS.get(row.table.holds)
        if self._statuses.leaves_out(row):
            job.is_cancelled = True
            self._read_turn(job, Row(row.table, row.number, row.cells))  # it leaves no gap
            return job
        was = self._known.find(job.label, job.id, job.kind) if self._use.is_changes_only else None
        if was:
            job.kind, job.label = was.kind, was.label
        job.stated = self._classes.read(row)
        job.length_ft, job.type = job.stated.length_ft, job.stated.type
        if meaning is None and (job.kind is None or row.is_filled(Field.KIND)):
            self._reject_kind(job)
        self._read_times(job)
        if job.ready_field and job.ready is None and row.findings[-1].level is Level.LEFT_OUT:
            return job
        job.truck, job.after = row.get(Field.TRUCK, name), row.get(Field.AFTER, container_number)
        if self._cargo and job.kind in ARRIVALS:
            job.cargo = self._cargo.read(row, works_a_vessel=job.kind is Kind.DISCHARGE)
        before = len(row.findings)
        _read_place(job, self._places, keeps_stacks=self._use.keeps_stacks)
        job.place_is_read = len(row.findings) == before
        if was:
            _fill_in(job, was)
        return job

    def _reject_kind(self, job: ListedJob) -> None:
        row, job.kind, kinds = job.row, None, ", ".join(Kind)
        if row.is_filled(Field.KIND):
            row.reject(Field.KIND, f"it is not a known word; use one of {kinds}", "kinds")
        elif self._use.is_changes_only and row.table.holds is Holds.JOBS:
            cause = "the shift has no job for it, and the row gives no kind for a new one"
            row.reject(Field.CONTAINER if row.is_filled(Field.CONTAINER) else Field.ID, cause)
        else:
            row.reject(Field.KIND, f"the row has no kind of job; use one of {kinds}", "kinds")

    def _read_times(self, job: ListedJob) -> None:
        row, use = job.row, self._use
        field = self._times.ready_column(row)
        works_a_vessel = use.has_vessels and job.kind in AGV_KINDS
        if works_a_vessel and (field is Field.DATE or not row.is_filled(field)):
            self._read_turn(job, row)
        elif use.is_changes_only and not row.is_filled(field):
            job.ready_field = field
            row.leave_out(None, "it has no time, so it changes nothing")
            return
        else:
            job.ready_field, job.ready = field, self._times.ready(row, field)
            with row.lenient():  # it has a time of its own
                self._read_turn(job, row)
        job.due = self._times.due(row)

    def _read_turn(self, job: ListedJob, row: Row) -> None:
        """Its vessel, its quay crane and its place in their order."""
        use = self._use
        if job.kind not in AGV_KINDS or not (use.has_vessels or use.keeps_stacks):
            return
        job.worked_vessel, job.voyage = row.get(Field.VESSEL, name), row.get(Field.VOYAGE, name)
        if job.kind is Kind.OUTBOUND:
            job.worked_vessel = job.worked_vessel or row.get(Field.OUTBOUND_VESSEL, name)
            job.voyage = row.get(Field.OUTBOUND_VOYAGE, name) or job.voyage
        job.quay_crane = row.get(Field.QUAY_CRANE, name)
        if not (use.is_changes_only and job.ready_field):
            job.sequence = row.get(Field.SEQUENCE, number)


def end_of(job: ListedJob, field: str) -> End:
    """The columns that gave a job's `block`, `bay` or `to_bay`."""
    row = job.row
    if job.kind not in ARRIVALS:
        return TO if field == "to_bay" else FROM
    wanted = (TO.position, TO.block if field == "block" else TO.bay)
    is_to = any(map(row.is_filled, wanted)) or not row.table.has(FROM.position, FROM.bay)
    is_unplaced = not any(map(row.is_filled, FROM[:3]))
    return TO if is_to or (field == "to_bay" and is_unplaced) else FROM


def _fill_in(job: ListedJob, was: Job) -> None:
    """A change need not repeat what stays the same."""
    job.length_ft, job.type = job.length_ft or was.length_ft, job.type or was.type
    job.truck, job.worked_vessel = job.truck or was.truck, job.worked_vessel or was.worked_vessel
    job.due_min = was.due_min
    if job.block in (None, was.block) and was.kind is not Kind.INBOUND:
        job.block, job.bay, job.to_bay = was.block, job.bay or was.bay, job.to_bay or was.to_bay
    if job.cargo:
        job.cargo.fill_in(was)
        stated, is_the_same = job.stated, job.type is was.type
        job.stated = stated._replace(
            imdg=stated.imdg or (was.imdg if is_the_same else ()),
            needs_power=stated.needs_power or (was.needs_power and is_the_same),
            top_only=stated.top_only or was.top_only,
            iso_code=stated.iso_code or was.iso_code,
        )


def _names_a_bay(row: Row, field: Field) -> bool:
    return row.is_filled(field) and bool(row.text(field).strip("0.,"))


def _read_place(job: ListedJob, places: Places, *, keeps_stacks: bool) -> None:
    """An arriving container has one place in the yard, under whichever header, as has one that
    leaves. The other end of its move, a truck or a stowage position, is not ours to read."""
    row, kind, length = job.row, job.kind, job.length_ft
    end = TO
    if kind in DEPARTURES:
        job.block, job.bay, _ = places.read(row, FROM, length)
        if _names_a_bay(row, Field.TO_BAY):
            row.reject(Field.TO_BAY, f"{kind} jobs go to no bay; is this a relay?")
    elif kind in ARRIVALS:
        block, bay, _ = places.read(row, TO, length)
        if bay is None or block is None:
            other = places.read(row, FROM, length)
            end = FROM if bay is None else TO
            block, bay = block or other.block, other.bay if bay is None else bay
        if kind is Kind.INBOUND and all(_names_a_bay(row, one) for one in (FROM.bay, TO.bay)):
            row.reject(Field.TO_BAY, "inbound jobs have only one bay; is this a relay?")
        job.block = block
        job.bay, job.to_bay = (bay, None) if kind is Kind.INBOUND else (None, bay)
    elif kind is Kind.RELAY:
        block, job.bay, _ = places.read(row, FROM, length)
        to_block, job.to_bay, _ = places.read(row, TO, length)
        job.block = block or to_block
        if to_block and to_block != job.block:
            row.reject(TO.column_for(TO.block, row), f"a relay stays in its block, {block}")
    if keeps_stacks and kind not in DEPARTURES and (job.target or job.to_bay):
        job.to_row = places.read_stack(row, end, job.block or "").row
