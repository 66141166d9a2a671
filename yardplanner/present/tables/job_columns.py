"""The columns of the job table: what each cell says, and how each column sorts."""

import numpy as np

from yardplanner.model.shift import TRUCK_KINDS, Kind
from yardplanner.model.words import duration
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.planning.waits.explain import NOTICED_MIN
from yardplanner.present.arrays.lookup import place_of
from yardplanner.present.arrays.timetable import KINDS
from yardplanner.present.inspector.container_details import end_in_words, leaving_in_words
from yardplanner.present.tables.job_list import STATUSES, JobColumn, JobList, JobStatus
from yardplanner.present.tables.vessels import has_vessels


def _is_planned(jobs: JobList) -> bool:
    return jobs.table is not None


def _has_deadlines(jobs: JobList) -> bool:
    return any(job.due_min is not None for job in jobs.jobs)


def _pin(jobs: JobList, number: int) -> str:
    job = jobs.jobs[number]
    if job.listed:
        return f"◆ was {jobs.shift.layout.notation.name(job.listed)}"
    if not is_pinned(jobs.shift, job):
        return ""
    return "◆ stack" if job.to_row else "◆ block" if job.target_bay is None else "◆ bay"


def _slot_order(jobs: JobList) -> list[tuple[int, ...]]:
    places = (place_of(jobs.shift, job, jobs.plan) or (job.block or "", 0) for job in jobs.jobs)
    return [(jobs.shift.layout.block_index.get(place[0], -1), *place[1:3]) for place in places]


def _route(jobs: JobList, number: int) -> str:
    """The end of the job that is not its slot."""
    job = jobs.jobs[number]
    if job.kind is Kind.RELAY and jobs.plan:
        move = jobs.plan.moves_by_job[job.id][0]
        return f"from {end_in_words(jobs.shift, move.block, move.from_bay, move.from_stack)}"
    if job.kind is Kind.RELAY:
        if job.in_zone or not job.bay:
            return "from transfer zone" * job.in_zone
        return f"from bay {jobs.shift.layout.notation.bay(job.bay)}"
    lane = "truck lane" if job.kind in TRUCK_KINDS else "AGV lane"
    return f"{'from' if job.brings_container else 'to'} {lane}"


def _waits_for(jobs: JobList, number: int) -> str:
    if jobs.times.wait[number] < NOTICED_MIN:
        return ""
    reason = jobs.explanation(number).main_reason
    return reason.cause if reason else ""


def _wait(jobs: JobList, number: int) -> str:
    return duration(wait) if (wait := jobs.times.wait[number]) >= NOTICED_MIN else ""


def _has_stacks(jobs: JobList) -> bool:
    return jobs.shift.layout.has_stacks


def _vessel(jobs: JobList, number: int) -> str:
    job = jobs.jobs[number]
    return job.worked_vessel or jobs.shift.cargo_of(job).vessel or ""


def _leaves(jobs: JobList, number: int) -> str:
    minute = jobs.shift.cargo_of(jobs.jobs[number]).leaves_min
    return "" if minute is None else leaving_in_words(jobs.shift, minute).removeprefix("at ")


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
    "Where the container is put, or is taken from. Double-click to type or pick another.",
    "B00-000-00",
    lambda js, n: js.slot_text(js.jobs[n]),
    _slot_order,
)
PIN = JobColumn("Pin", "What the planner has overridden", "◆ block", _pin)
READY = JobColumn(
    "Ready",
    "When the truck or AGV is expected, or the relay may begin",
    _TIME,
    lambda js, n: js.clock(js.jobs[n].called_min),
    lambda js: [job.called_min for job in js.jobs],
)
WAIT = JobColumn(
    "Wait",
    "How long its truck or AGV waits for the crane; for a relay, how long it is held up",
    "000.0 min",
    _wait,
    lambda js: js.times.wait.tolist(),
    _is_planned,
    is_number=True,
)
WAITS_FOR = WAIT._replace(
    name="Main cause",
    meaning="The main cause of the wait. Point at a cell to see every cause.",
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
    "By how much the job misses its deadline",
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
    JobColumn(
        "Digging",
        "How many reshuffles it takes to dig the container out",
        "00",
        lambda js, n: str(js.times.reshuffles[n] or ""),
        lambda js: js.times.reshuffles.tolist(),
        lambda js: _is_planned(js) and _has_stacks(js),
        is_number=True,
    ),
    STATUS,
    NOTE,
    JobColumn(
        "Due",
        "The job's deadline",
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
        lambda js, n: str(js.shift.cargo_of(js.jobs[n]).container_class),
    ),
    JobColumn(
        "Vessel",
        "The vessel that the job works, or else that the container leaves on",
        "MMMMMMMM",
        _vessel,
        is_shown=lambda js: has_vessels(js.shift),
    ),
    JobColumn(
        "Leaves",
        "When the container should leave the yard",
        "Wed 00 Mar 00:00",
        _leaves,
        lambda js: [js.shift.leaving_order(js.shift.cargo_of(job)) for job in js.jobs],
        _has_stacks,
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
