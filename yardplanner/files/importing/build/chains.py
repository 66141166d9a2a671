"""One container on several rows: its jobs follow one another, and each needs an id of its own."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, pairwise

from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.stock import StockEntry
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.containers import label_column
from yardplanner.files.importing.parse.places import FROM
from yardplanner.model.cargo import ContainerType
from yardplanner.model.notation import Notation
from yardplanner.model.shift import ARRIVALS, DEPARTURES, Kind
from yardplanner.model.yard import Slot


def link(
    jobs: Sequence[ListedJob],
    stock: Mapping[str, StockEntry],
    notation: Notation,
    *,
    among_stacks: bool,
) -> list[list[ListedJob]]:
    """Each container's jobs in order, with what each follows and the places that this gives."""
    _reject_repeated_ids(jobs)
    by_container: dict[str, list[ListedJob]] = defaultdict(list)
    for job in jobs:
        if job.row.is_sound:
            by_container[job.label.upper()].append(job)
    is_stock_whole = among_stacks and bool(stock)
    journeys = [
        _in_order(some, must_come=is_stock_whole and label not in stock) if len(some) > 1 else some
        for label, some in by_container.items()
    ]
    for label, (first, *rest) in zip(by_container, journeys, strict=True):
        if label in stock:
            _start_from_stock(first, stock[label], notation, among_stacks=among_stacks)
        elif stock and not among_stacks and first.kind in DEPARTURES and not (first.bay or rest):
            first.row.reject(label_column(first.row), "it is not in the stock, and names no bay")
            first.place_is_read = False
        last, origin = first, first.source if rest else None
        for job in rest:
            if _can_follow(last, job):
                _follow(last, job, origin, notation)
                last = job
            elif job.id and last.id and not among_stacks:
                cause = f"it has another {last.kind} job on {last.row}; the two were not linked"
                job.row.tell(Level.WARNING, label_column(job.row), cause)
            else:
                cause = f"it is repeated: it has a job already ({last.kind}), on {last.row}"
                job.row.reject(label_column(job.row), cause)
    return journeys


def name_jobs(
    jobs: Sequence[ListedJob], absent: Iterable[ListedJob], notation: Notation
) -> list[ListedJob]:
    """The sound ones, each with its id and with a job to follow or none.

    `absent` are the rows outside the shift, which a row in it may depend on.
    """
    _reject_unknown_afters(jobs, absent)
    sound = [job for job in jobs if job.row.is_sound]
    taken = {job.id.upper() for job in sound if job.id}
    # A container's first job goes by its number alone.
    for job in sorted(sound, key=lambda job: (job.follows is not None, job.ready_min)):
        if job.id is None:
            job.id = job.label if job.label.upper() not in taken else _later_id(job, taken)
            taken.add(job.id.upper())
    named = sound if any(job.after for job in sound) else []
    by_name = {job.label.upper(): job for job in named} | {(j.id or "").upper(): j for j in named}
    missing = {
        job.label.upper(): job
        for job in (*absent, *jobs)
        if not job.row.is_sound and job.kind not in DEPARTURES and job.ready_min >= 0
    }
    for job in sound:
        if job.follows and not job.follows.row.is_sound:
            job.follows = None
        if job.after:
            job.follows = by_name.get(job.after.upper())
            if job.follows is None:
                cause = "that job is not in the shift, so this one does not wait for it"
                job.row.tell(Level.WARNING, Field.AFTER, cause)
        elif job.follows:
            _pin_for(job.follows, job, notation)
        elif (lost := missing.get(job.label.upper())) and job.kind not in (
            *ARRIVALS,
            lost.kind,
        ):
            cause = f"the job that may bring it, on {lost.row}, is not in the shift"
            job.row.tell(Level.WARNING, label_column(job.row), cause)
    return sound


def _later_id(job: ListedJob, taken: set[str]) -> str:
    names = (f"{job.label}-{job.kind}{f'-{n}' if n > 1 else ''}" for n in count(1))
    return next(name for name in names if name.upper() not in taken)


def _reject_repeated_ids(jobs: Sequence[ListedJob]) -> None:
    first_with: dict[str, ListedJob] = {}
    for job in jobs:
        if job.id and (first := first_with.setdefault(job.id.upper(), job)) is not job:
            job.row.reject(Field.ID, f"it is repeated: {first.row} has this id already")


def _reject_unknown_afters(jobs: Sequence[ListedJob], absent: Iterable[ListedJob]) -> None:
    if waiting := [job for job in jobs if job.after]:
        names = {n.upper() for one in (*jobs, *absent) for n in (one.id, one.label) if n}
        for job in waiting:
            if (job.after or "").upper() not in names:
                job.row.reject(Field.AFTER, "no job has that id")


def _in_order(journey: list[ListedJob], *, must_come: bool) -> list[ListedJob]:
    """By time, unless that makes no sense: a load is often listed as ready before its relay."""

    def stage(job: ListedJob) -> int:
        return 0 if job.kind in ARRIVALS else 2 if job.kind in DEPARTURES else 1

    by_time = sorted(journey, key=lambda job: (job.ready_min, stage(job)))
    starts_well = by_time[0].kind in ARRIVALS or not must_come
    if starts_well and all(
        _can_follow(one, other)
        and not (one.source and one.source == other.target and stage(one) == 2)
        for one, other in pairwise(by_time)
    ):
        return by_time
    return sorted(by_time, key=stage)


def _can_follow(last: ListedJob, job: ListedJob) -> bool:
    """A container comes only when it is away, and moves or leaves only when it is there."""
    if last.kind is job.kind:
        return last.kind is Kind.RELAY and job.source in (None, last.target)
    return (last.kind in DEPARTURES) == (job.kind in ARRIVALS)


def _start_from_stock(
    job: ListedJob, entry: StockEntry, notation: Notation, *, among_stacks: bool
) -> None:
    row, slot = job.row, entry.slot
    if job.kind in ARRIVALS or slot is None:
        if slot and not among_stacks:
            cause = f"it arrives, but is in stock already, in {notation.name(slot)}"
            row.tell(Level.WARNING, label_column(row), cause)
        return
    _take_class(job, entry.stated.length_ft, entry.stated.type)
    if job.bay is None and job.block in (None, slot.block):
        job.block, job.bay = slot
    elif job.source != slot:
        cause = f"the stock has it in {notation.name(slot)}"
        row.tell(Level.WARNING, FROM.column_for(Field.BAY, row), cause)


def _take_class(job: ListedJob, length_ft: int | None, its_type: ContainerType | None) -> None:
    """A row that says only `full`, or gives a plain code, does not undo what is known."""
    job.length_ft = job.length_ft or length_ft
    if its_type and job.type in (None, ContainerType.DRY):
        job.type = its_type


def _follow(last: ListedJob, job: ListedJob, origin: Slot | None, notation: Notation) -> None:
    job.follows = last
    row, target = job.row, last.target
    if job.kind not in ARRIVALS:
        _take_class(job, last.length_ft, last.type)
    if job.kind in ARRIVALS or target is None or job.source == target:
        return
    column, place = FROM.column_for(Field.BAY, row), notation.name(target)
    if job.bay is None and job.block in (None, target.block):
        job.block, job.bay = target
    elif job.source == origin:  # a list of loads gives the place where each container is now
        job.block, job.bay = target
        row.tell(Level.NOTE, column, f"taken from {place}, where {last.row} brings it")
    else:
        row.tell(Level.WARNING, column, f"{last.row} brings this container to {place} instead")


def _pin_for(last: ListedJob, job: ListedJob, notation: Notation) -> None:
    """The plan may not choose a bay for a container that a later job takes from a given one."""
    if last.kind is not Kind.INBOUND or last.target or job.source is None:
        return
    if job.kind is Kind.OUTBOUND or (job.to_bay or job.source.bay) < job.source.bay:
        cause = f"it comes by truck on {last.row}, but no relay brings it to the seaside"
        job.row.tell(Level.WARNING, label_column(job.row), cause)
    else:
        last.block, last.bay = job.source
        cause = f"pinned to {notation.name(job.source)}, where {job.row} takes it from"
        last.row.tell(Level.NOTE, label_column(last.row), cause)
