"""The columns of the job table: what each cell says, and how each column sorts."""

import numpy as np

from yardplanner.model.shift import TRUCK_KINDS, Kind
from yardplanner.model.words import duration
from yardplanner.planning.explain import NOTICED_MIN
from yardplanner.present.job_list import STATUSES, JobColumn, JobList, JobStatus
from yardplanner.present.lookup import slot_of
from yardplanner.present.timetable import KINDS


def _is_planned(jobs: JobList) -> bool:
    return jobs.table is not None


def _has_deadlines(jobs: JobList) -> bool:
    return any(job.due_min is not None for job in jobs.jobs)


def _pin(jobs: JobList, number: int) -> str:
    job = jobs.jobs[number]
    if job.listed:
        return f"◆ was {job.listed}"
    return ("◆ block" if job.bay is None else "◆ slot") if job.is_overridden else ""


def _slot_order(jobs: JobList) -> list[tuple[int, int]]:
    places = (slot_of(job, jobs.plan) or (job.block or "", 0) for job in jobs.jobs)
    return [(jobs.shift.layout.block_index.get(block, -1), bay) for block, bay in places]


def _route(jobs: JobList, number: int) -> str:
    """The end of the job that is not its slot."""
    job = jobs.jobs[number]
    if job.kind is Kind.RELAY:
        return "from transfer zone" if job.in_zone else f"from bay {job.bay}"
    lane = "truck lane" if job.kind in TRUCK_KINDS else "AGV lane"
    return f"{'from' if job.brings_container else 'to'} {lane}"


def _waits_for(jobs: JobList, number: int) -> str:
    if jobs.times.wait[number] < NOTICED_MIN:
        return ""
    reason = jobs.explanation(number).main_reason
    return reason.cause if reason else ""


def _wait(jobs: JobList, number: int) -> str:
    return duration(wait) if (wait := jobs.times.wait[number]) >= NOTICED_MIN else ""


_TIME = "00:00:00"
JOB = JobColumn("Job", "The job's id", "MMMU0000000", lambda js, n: js.jobs[n].id)
KIND = JobColumn(
    "Kind",
    "Inbound, relay, outbound, discharge or delivery",
    "discharge",
    lambda js, n: js.jobs[n].kind.value,
    lambda js: [KINDS.index(job.kind) for job in js.jobs],
)
SLOT = JobColumn(
    "Slot",
    "Where the container goes, or leaves the yard from. Double-click to type or pick another.",
    "B00 bay 00",
    lambda js, n: js.slot_text(js.jobs[n]),
    _slot_order,
)
PIN = JobColumn("Pin", "What the planner has overridden", "◆ block", _pin)
READY = JobColumn(
    "Ready",
    "When the truck or AGV is there, or the relay may begin",
    _TIME,
    lambda js, n: js.clock(js.jobs[n].ready_min),
    lambda js: [job.ready_min for job in js.jobs],
)
WAIT = JobColumn(
    "Wait",
    "Its share of the truck wait, the AGV delay or the relay delay",
    "000.0 min",
    _wait,
    lambda js: js.times.wait.tolist(),
    _is_planned,
    is_number=True,
)
WAITS_FOR = WAIT._replace(
    name="Mainly for",
    meaning="The main cause of the wait; point at a cell for all. It sorts by the wait.",
    sample="other crane in z",
    text=_waits_for,
    is_number=False,
)
STATUS = JobColumn(
    "Now",
    "How far the job is at the time cursor",
    JobStatus.UNDER_WAY,
    lambda js, n: STATUSES[js.statuses(np.array([n]))[0]].value,
    lambda js: js.statuses(np.arange(len(js.jobs))).tolist(),
    _is_planned,
)
LATE = JobColumn(
    "Late",
    "How long after it is due the job ends",
    "▲ 00.0 min",
    lambda js, n: f"▲ {duration(js.times.late[n])}" if js.is_late(n) else "",
    lambda js: js.times.late.tolist(),
    lambda js: _is_planned(js) and _has_deadlines(js),
    is_number=True,
)
NOTE = JobColumn(
    "Note", "Double-click to write one", "A note of a few words", lambda js, n: js.jobs[n].note
)
COLUMNS = (
    JOB,
    KIND,
    SLOT,
    PIN,
    READY,
    WAIT,
    WAITS_FOR,
    JobColumn(
        "Ends",
        "When its last drop ends",
        _TIME,
        lambda js, n: js.clock(js.times.end[js.times.last_move[n]]),
        lambda js: js.times.end[js.times.last_move].tolist(),
        _is_planned,
    ),
    LATE,
    STATUS,
    NOTE,
    JobColumn(
        "Due",
        "When it should have ended",
        _TIME,
        lambda js, n: js.clock(js.jobs[n].due_min),
        lambda js: [(job.due_min is None, job.due_min or 0) for job in js.jobs],
        _has_deadlines,
    ),
    JobColumn("Route", "The other end of its move", "from truck lane", _route),
    JobColumn(
        "Container",
        "The container's number",
        JOB.sample,
        lambda js, n: js.jobs[n].label,
        is_shown=lambda js: any(job.label != job.id for job in js.jobs),
    ),
    JobColumn(
        "Class",
        "Length and type",
        "40 ft hazardous",
        lambda js, n: str(js.jobs[n].container_class),
    ),
    JobColumn(
        "Truck",
        "The truck that brings or fetches it",
        "MM-00-0000",
        lambda js, n: js.jobs[n].truck or "",
        is_shown=lambda js: any(job.truck for job in js.jobs),
    ),
    JobColumn(
        "After",
        "The job that must end first",
        JOB.sample,
        lambda js, n: js.jobs[n].after or "",
        is_shown=lambda js: any(job.after for job in js.jobs),
    ),
)
