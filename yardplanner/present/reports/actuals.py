"""Planned against actual: the shift as it was first issued, and as it has gone."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from yardplanner.model.clock import clock
from yardplanner.model.errors import YardplannerError
from yardplanner.model.in_force import Revision
from yardplanner.model.plan import Plan
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.words import duration
from yardplanner.planning.changes import edits
from yardplanner.present.reports.listing import Listing
from yardplanner.present.summary.figures import (
    AGVS,
    EMPTY_TRAVEL,
    OBJECTIVE,
    TRUCKS,
    UNKNOWN,
    figures_of,
)

ON_TIME_MIN = 1.0
_MOST_LISTED = 15


def planned_against_actual(first: Revision, now: Run) -> list[Listing]:
    """With a gate log this replays a day, so it is not for the UI thread."""
    issued = first.run
    made = (
        _figures(issued, now, _on_logged_times(first, now.shift)),
        _vehicles(_whole(issued.shift), _whole(now.shift)),
    )
    return [listing for listing in made if listing.rows]


def went_otherwise(issued: Shift, now: Shift) -> Iterator[Listing]:
    """The jobs that were late, cancelled or added, if there are any."""
    issued, now = _whole(issued), _whole(now)
    start, before = now.start, issued.job_by_id
    late = [
        (by, job)
        for job in now.jobs
        if job.id in before and (by := _late_min(issued, job)) >= ON_TIME_MIN
    ]
    late = sorted(
        (pair for pair in late if pair[1].kind is not Kind.RELAY), key=lambda pair: -pair[0]
    )
    by_vessel: dict[str, list[float]] = defaultdict(list)
    for by, job in late:
        by_vessel[job.worked_vessel or ""].append(by)
    vessels = [(name, f"{len(by):,}", duration(max(by))) for name, by in by_vessel.items() if name]
    if vessels:
        yield Listing(
            "Vessels with late work", ("Vessel", "Jobs", "Late by up to"), (20, 14, 66), vessels
        )
    late = [(by, job) for by, job in late if not job.worked_vessel]
    rows = [
        (
            job.label,
            job.kind.value,
            job.truck or "",
            clock(start, before[job.id].ready_min),
            duration(by),
        )
        for by, job in late[:_MOST_LISTED]
    ]
    if rows:
        header = ("Container", "Job", "Truck", "Listed for", "Late by")
        rest = f"{len(late) - len(rows):,} more were less late." * (len(late) > len(rows))
        yield Listing(
            f"Later than listed ({len(late):,})", header, (20, 14, 18, 14, 34), rows, rest
        )
    for title, ours, theirs in (("Cancelled", issued, now), ("Added", now, issued)):
        jobs = [job for job in ours.jobs if job.id not in theirs.job_by_id]
        if jobs:
            yield Listing(
                f"{title} ({len(jobs):,})",
                ("Container", "Job", "Truck", "Listed for", "Note"),
                (20, 14, 18, 14, 34),
                [
                    (j.label, j.kind.value, j.truck or "", clock(start, j.ready_min), j.note)
                    for j in jobs
                ],
            )


def _whole(shift: Shift) -> Shift:
    """With the jobs that were done before a correction. It is only to be read, not planned."""
    return replace(shift, jobs=(*shift.done, *shift.jobs)) if shift.done else shift


def _late_min(issued: Shift, job: Job) -> float:
    """Negative if it is early. Any time within its appointment is on time."""
    listed = issued.job_by_id[job.id]
    off_min = (job.ready_min if job.arrived_min is None else job.arrived_min) - listed.ready_min
    return off_min if off_min < 0 else max(0.0, off_min - (listed.window_min or 0.0))


def _on_logged_times(first: Revision, now: Shift) -> Plan | None:
    """What the cranes would have made of the first orders, with vehicles as they really came."""
    from yardplanner.planning.days.replay import replay

    logged = {j.id: j.arrived_min - j.ready_min for j in now.jobs if j.arrived_min is not None}
    if not logged or now.opened_min:  # a corrected yard is not the one that those orders were for
        return None
    jobs = (replace(job, expected_min=None) if job.id in logged else job for job in now.jobs)
    day = edits.delay(replace(now, jobs=tuple(jobs)), logged)
    try:
        return replay(first.run.shift, first.run.plan, day, slots=first.slots).plan
    except YardplannerError:  # as when the yard itself has been edited since
        return None


def _figures(issued: Run, now: Run, replayed: Plan | None) -> Listing:
    start, plans = now.shift.start, [issued.plan, now.plan, *([replayed] if replayed else [])]
    rows = [
        (figure.name, *(figure.text(figure.of(plan), start) for plan in plans))
        for figure in figures_of(now.plan)
        if figure not in (OBJECTIVE, EMPTY_TRAVEL) and any(map(figure.of, plans))
    ]
    header = ("", "As first issued", "As it stands", "On the logged times")[: 1 + len(plans)]
    remark = "Waits are totals. As it stands, the moves that were made count as planned."
    if opened_min := now.shift.opened_min:
        remark = (
            f"Waits are totals. The yard was corrected at {clock(start, opened_min)}, so as it "
            "stands, the figures count only from then."
        )
    if replayed:
        remark += (
            " A gate log has no crane times, so the last column is simulated from the first orders."
        )
    return Listing("Planned against actual", header, (25,) * len(header), rows, remark)


def _vehicles(issued: Shift, now: Shift) -> Listing:
    rows = []
    for name, vehicles in (("Trucks", TRUCKS), ("AGVs", AGVS)):
        listed = {job.id for job in issued.jobs if job.kind in vehicles.kinds}
        jobs = [job for job in now.jobs if job.kind in vehicles.kinds]
        off = [_late_min(issued, j) for j in jobs if j.id in listed and j.arrived_min is not None]
        late = [minutes for minutes in off if minutes >= ON_TIME_MIN]
        counts = (
            len(listed),
            len(listed - now.job_by_id.keys()),
            sum(job.id not in listed for job in jobs),
            len(off),
            sum(minutes <= -ON_TIME_MIN for minutes in off),
            len(late),
        )
        by = f"{duration(sum(late) / len(late))}, worst {duration(max(late))}" if late else UNKNOWN
        if off:
            rows.append((name, *(f"{count:,}" for count in counts), by))
    header = ("", "Listed", "Cancelled", "Added", "Logged", "Early", "Late", "Mean lateness")
    return Listing("Who came, and when", header, (10, 9, 12, 9, 10, 8, 8, 34), rows)
