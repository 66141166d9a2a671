"""Planned against actual: the shift as it was first issued, and as it has gone."""

from collections.abc import Iterator

from yardplanner.model.clock import clock
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Shift
from yardplanner.model.words import duration
from yardplanner.present.figures import AGVS, EMPTY_TRAVEL, OBJECTIVE, TRUCKS, UNKNOWN, figures_of
from yardplanner.present.listing import Listing

ON_TIME_MIN = 1.0
_MOST_LISTED = 15


def planned_against_actual(issued: Run, now: Run) -> list[Listing]:
    made = _figures(issued, now), _vehicles(issued.shift, now.shift)
    return [listing for listing in made if listing.rows]


def went_otherwise(issued: Shift, now: Shift) -> Iterator[Listing]:
    """The jobs that were late, cancelled or added, if there are any."""
    start, before = now.start, issued.job_by_id
    late = [
        (by, job)
        for job in now.jobs
        if job.id in before and (by := _late_min(issued, job)) >= ON_TIME_MIN
    ]
    late.sort(key=lambda pair: -pair[0])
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


def _late_min(issued: Shift, job: Job) -> float:
    """Negative if it is early. Any time within its appointment is on time."""
    listed = issued.job_by_id[job.id]
    off_min = (job.ready_min if job.arrived_min is None else job.arrived_min) - listed.ready_min
    return off_min if off_min < 0 else max(0.0, off_min - (listed.window_min or 0.0))


def _figures(issued: Run, now: Run) -> Listing:
    start = now.shift.start
    rows = [("Jobs", f"{len(issued.shift.jobs):,}", f"{len(now.shift.jobs):,}", "")]
    for figure in figures_of(now.plan):
        planned, actual = figure.of(issued.plan), figure.of(now.plan)
        if figure not in (OBJECTIVE, EMPTY_TRAVEL) and (planned or actual):
            texts = figure.text(planned, start), figure.text(actual, start)
            rows.append((figure.name, *texts, figure.change(actual - planned)))
    return Listing(
        "Planned against actual",
        ("", "As first issued", "As it stands", "Change"),
        (25, 25, 25, 25),
        rows,
        "Waits are totals. A gate log has no crane times, so moves made count as planned.",
    )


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
