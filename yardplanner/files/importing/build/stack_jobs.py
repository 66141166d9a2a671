"""In a yard of stacks, each job finds its container: in the stock, or on a job that brings it."""

from collections.abc import Iterable, Mapping, Sequence

from yardplanner.files.importing.build.job_rows import ListedJob
from yardplanner.files.importing.build.known_jobs import KnownJobs
from yardplanner.files.importing.build.stock import StockEntry
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse.containers import label_column
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.notation import Notation
from yardplanner.model.shift import ARRIVALS, Job, Kind
from yardplanner.model.words import listed


def share_dangers(jobs: Iterable[ListedJob], stock: Mapping[str, StockEntry]) -> None:
    """A load list may be the only one to say that a container is hazardous or out of gauge."""
    sources: dict[str, StockEntry | ListedJob] = dict(stock)
    for job in sorted(jobs, key=lambda job: (job.ready_min, job.kind not in ARRIVALS)):
        said, source = job.stated, sources.get(job.label.upper())
        if job.kind in ARRIVALS:
            sources[job.label.upper()] = job
        elif source and (said.top_only or said.type is ContainerType.HAZARDOUS):
            had = source.stated
            now = had._replace(top_only=had.top_only or said.top_only)
            if said.type is ContainerType.HAZARDOUS:
                now = now._replace(
                    type=said.type,
                    imdg=tuple(dict.fromkeys((*had.imdg, *said.imdg))),
                    needs_power=had.needs_power or had.type is ContainerType.REEFER,
                    may_be_dangerous=False,
                )
            if now != had:
                what = "top only" if now.top_only != had.top_only else "hazardous"
                what = f"of class {listed(said.imdg)}" if now.imdg != had.imdg else what
                cause = f"{job.row} has it as {what}, and this row does not; it is taken as that"
                source.row.tell(Level.WARNING, label_column(source.row), cause)
                source.stated = now
                if isinstance(source, ListedJob):
                    source.type = now.type


def find_containers(
    journeys: Sequence[list[ListedJob]],
    in_stock: Mapping[str, Container],
    known: KnownJobs,
    absent: Mapping[str, ListedJob],
    notation: Notation,
) -> None:
    """Both mappings go by container, in capitals. `absent` has the arrivals that are not taken."""
    for journey in journeys:
        label = journey[0].label.upper()
        held: Container | Job | ListedJob | None = in_stock.get(label)
        if journey[0].kind not in ARRIVALS:
            held = held or known.bringing(label)
        last: ListedJob | None = None
        for job in journey:
            job.follows = None  # here, their times alone keep a container's jobs in order
            if not job.row.is_sound or not _is_possible(job, held, absent.get(label), notation):
                continue
            if held and job.kind not in ARRIVALS:
                _take_from(held, job)
            if last:
                _keep_in_turn(last, job)
            last = job
            held = job if job.kind in ARRIVALS else held if job.kind is Kind.RELAY else None


def _is_possible(
    job: ListedJob,
    held: Container | Job | ListedJob | None,
    arrival: ListedJob | None,
    notation: Notation,
) -> bool:
    if job.kind in ARRIVALS and held:
        where = "in the yard"
        if isinstance(held, Container):
            where = f"in the stock, at {notation.place_of(held)}"
        job.row.reject(label_column(job.row), f"it arrives, but is {where} already")
    elif job.kind not in ARRIVALS and not held:
        why = (
            f"its arrival, on {arrival.row}, is not in the shift" if arrival else "no job brings it"
        )
        job.row.reject(label_column(job.row), f"it is not in the stock, and {why}")
    return job.row.is_sound


def _take_from(held: Container | Job | ListedJob, job: ListedJob) -> None:
    """The job needs no place: its container may be reshuffled first."""
    job.label = held.container if isinstance(held, Container) else held.label
    length_ft = held.length_ft or 40
    if job.length_ft not in (None, length_ft):
        cause = (
            f"this row has it as {job.length_ft} ft, but it is taken as {length_ft} ft, as it came"
        )
        job.row.tell(Level.WARNING, label_column(job.row), cause)
    job.length_ft, job.type = length_ft, held.type
    job.block, job.bay = (held.block or job.block) if job.to_bay else None, None


def _keep_in_turn(last: ListedJob, job: ListedJob) -> None:
    """At one minute a container comes, is relayed and leaves, so any other order needs a gap."""
    is_in_order = last.kind is not job.kind and job.kind not in ARRIVALS
    earliest = last.ready_min if is_in_order else round(last.ready_min + 0.01, 4)
    if job.ready_min < earliest:
        job.ready_min = earliest
        cause = (
            f"it is listed before its container's {last.kind} job, on {last.row}, and waits for it"
        )
        job.row.tell(Level.WARNING, job.ready_field or label_column(job.row), cause)
