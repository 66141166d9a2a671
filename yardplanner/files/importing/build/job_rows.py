"""Job rows as drafts: all that each says, before times and chains are settled."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from yardplanner.files.importing.cells import key, name
from yardplanner.files.importing.parse.containers import Classes, read_label
from yardplanner.files.importing.findings import Finding
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.iso6346 import container_number
from yardplanner.files.importing.parse.places import FROM, TO, End, Places
from yardplanner.files.importing.parse.profile import Holds, Meaning, Profile, by_key
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.files.importing.parse.vocabulary import KINDS
from yardplanner.model.shift import Job, Kind
from yardplanner.model.containers import ContainerType
from yardplanner.model.yard import Slot

ARRIVALS = (Kind.INBOUND, Kind.DISCHARGE)
DEPARTURES = (Kind.OUTBOUND, Kind.DELIVERY)

_KINDS: dict[str, Kind] = {kind.value: kind for kind in Kind}


@dataclass(slots=True, eq=False)
class Draft:
    row: Row
    label: str  # the container; empty on a row that is rejected for want of one
    id: str | None  # only if the row gives one
    kind: Kind | None
    ready: When | None
    due: When | None
    length_ft: int
    type: ContainerType
    truck: str | None
    after: str | None
    block: str | None = None
    bay: int | None = None
    to_bay: int | None = None
    place_is_read: bool = True
    ready_min: float = 0.0
    due_min: float | None = None
    follows: "Draft | None" = None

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

    def job(self, kind: Kind) -> Job:
        job_id = self.id or self.label
        return Job(
            job_id,
            kind,
            self.ready_min,
            self.block,
            self.bay,
            self.to_bay,
            None if self.label == job_id else self.label,
            self.truck,
            self.length_ft,
            self.type,
            self.due_min,
            self.follows.id if self.follows else None,
            note=self.row.text(Field.NOTE) if self.row.is_filled(Field.NOTE) else "",
        )


def meanings(profile: Profile) -> dict[str, Meaning]:
    """Of each word for a kind of job, by `key`."""
    return {word: Meaning(kind.value) for word, kind in KINDS.items()} | by_key(profile.kinds)


def read_drafts(
    rows: Iterable[Row], times: TimeColumns, places: Places, profile: Profile
) -> Iterator[Draft]:
    words, classes = meanings(profile), Classes()
    for row in rows:
        meaning = words.get(key(row.text(Field.KIND)))
        if meaning is Meaning.IGNORED:
            row.leave_out(Field.KIND, "rows of this kind are set to be ignored")
            yield Draft(row, "", None, None, None, None, 40, ContainerType.DRY, None, None)
            continue
        label = read_label(row) or ""
        has_both = row.is_filled(Field.CONTAINER)
        job_id = row.get(Field.ID, container_number) if has_both else label or None
        length, container_type = classes.read(row)
        draft = Draft(
            row,
            label,
            job_id,
            _kind(row, meaning),
            times.ready(row),
            times.due(row),
            length or 40,
            container_type,
            row.get(Field.TRUCK, name),
            row.get(Field.AFTER, container_number),
        )
        before = len(row.findings)
        _read_place(draft, places, length)
        draft.place_is_read = len(row.findings) == before
        yield draft


def end_of(draft: Draft, field: str) -> End:
    """The columns that gave a job's `block`, `bay` or `to_bay`."""
    row = draft.row
    if draft.kind not in ARRIVALS:
        return TO if field == "to_bay" else FROM
    wanted = (TO.position, TO.block if field == "block" else TO.bay)
    is_to = any(map(row.is_filled, wanted)) or not row.table.has(FROM.position, FROM.bay)
    return TO if is_to or (field == "to_bay" and not any(map(row.is_filled, FROM))) else FROM


def _kind(row: Row, meaning: Meaning | None) -> Kind | None:
    holds = row.table.holds
    if meaning is not None:
        return _KINDS[meaning]
    if holds is not Holds.JOBS and not row.is_filled(Field.KIND):
        return Kind(holds.value)
    what = "it is not a known word" if row.is_filled(Field.KIND) else "the row has no kind of job"
    row.reject(Field.KIND, f"{what}; use one of {', '.join(Kind)}", "kinds")
    return None


def _names_a_bay(row: Row, field: Field) -> bool:
    return row.is_filled(field) and bool(row.text(field).strip("0.,"))


def _read_place(draft: Draft, places: Places, length: int | None) -> None:
    """An arriving container has one place in the yard, under whichever header, as has one that
    leaves. The other end of its move, a truck or a stowage position, is not ours to read."""
    row, kind = draft.row, draft.kind
    if kind in DEPARTURES:
        draft.block, draft.bay = places.read(row, FROM, length)
        if _names_a_bay(row, Field.TO_BAY):
            row.reject(Field.TO_BAY, f"{kind} jobs go to no bay; is this a relay?")
    elif kind in ARRIVALS:
        block, bay = places.read(row, TO, length)
        if bay is None or block is None:
            other_block, other_bay = places.read(row, FROM, length)
            block, bay = block or other_block, other_bay if bay is None else bay
        if (
            kind is Kind.INBOUND
            and _names_a_bay(row, Field.BAY)
            and _names_a_bay(row, Field.TO_BAY)
        ):
            row.reject(Field.TO_BAY, "inbound jobs have only one bay; is this a relay?")
        draft.block = block
        draft.bay, draft.to_bay = (bay, None) if kind is Kind.INBOUND else (None, bay)
    elif kind is Kind.RELAY:
        block, draft.bay = places.read(row, FROM, length)
        to_block, draft.to_bay = places.read(row, TO, length)
        draft.block = block or to_block
        if to_block and to_block != draft.block:
            row.reject(TO.column_for(TO.block, row), f"a relay stays in its block, {block}")
