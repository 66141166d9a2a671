"""An update, put to the planner: the same lines in the window and in the terminal."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.notation import Notation
from yardplanner.model.shift import DEPARTURES, Job, Kind
from yardplanner.planning.lists.update import Update

_FEW = 3  # changes of one kind that are still given one by one


class Line(NamedTuple):
    change: str
    job: str
    kind: str
    detail: str


def summary(update: Update) -> str:
    logged = sum(_is_logged(*pair) for pair in update.moved)
    moved = len(update.moved) - logged
    words = f"{len(update.added):,} added, {len(update.dropped):,} dropped, {moved:,} moved"
    return f"{words}, {logged:,} arrived" if logged else words


def in_brief(update: Update) -> list[str]:
    """A line for each change while they are few, and else one for each kind of change."""
    alike: dict[tuple[str, str], list[Line]] = defaultdict(list)
    for line in lines(update):
        alike[line.change, line.kind].append(line)
    jobs = {job.id: job for job in update.dropped} | update.shift.job_by_id
    start = update.shift.start
    said: list[str] = []
    for (change, kind), some in alike.items():
        if len(some) <= _FEW:
            said += (f"{change:8}{line.job} ({kind}): {line.detail}" for line in some)
        else:
            times = [jobs[line.job].ready_min for line in some]
            span = f"ready from {clock(start, min(times))} to {clock(start, max(times))}"
            first = f"; such as {some[0].job}: {some[0].detail}" * (change == "moved")
            said.append(f"{change:8}{len(some):,} {kind} jobs, {span}{first}")
    return said


def _is_logged(was: Job, job: Job) -> bool:
    return job.arrived_min not in (None, was.arrived_min)


def lines(update: Update) -> Iterator[Line]:
    start, notation = update.shift.start, update.shift.layout.notation
    for change, jobs in (("added", update.added), ("dropped", update.dropped)):
        for job in jobs:
            yield Line(
                change,
                job.id,
                job.kind,
                f"{clock(start, job.ready_min)}, {place_in_words(notation, job)}",
            )
    for was, job in update.moved:
        before, after = (_details(one, start, notation) for one in (was, job))
        changed = (_change(k, before[k], after[k]) for k in before if before[k] != after[k])
        yield Line(
            "arrived" if _is_logged(was, job) else "moved",
            job.id,
            job.kind,
            "; ".join(changed) or "by under a second",
        )


def _change(name: str, before: object, after: object) -> str:
    if name == "came" and before is None:
        return f"came at {after}"
    if name == "came" and after is None:
        return f"did not come at {before} after all"
    return f"{name} {before} → {after}"


def _details(job: Job, start: datetime | None, notation: Notation) -> dict[str, object]:
    return {
        "ready": clock(start, job.ready_min, seconds=True),
        "came": None if job.arrived_min is None else clock(start, job.arrived_min),
        "window": f"{job.window_min:g} min" if job.window_min else "none",
        "place": place_in_words(notation, job),
        "listed place": notation.name(job.listed) if job.listed else "the same",
        "container": job.container_class,
        "truck": job.truck or "none",
        "due": "none" if job.due_min is None else clock(start, job.due_min, seconds=True),
        "leaves": "unknown" if job.leaves_min is None else clock(start, job.leaves_min),
        "weight": "unknown" if job.weight_kg is None else f"{job.weight_kg:,.0f} kg",
        "vessel": job.worked_vessel or job.vessel or "none",
        "port": job.port or "none",
        "class": " and ".join(job.imdg) or "none",
        "power": "needed" if job.needs_power else "none",
        "top-only": "yes" if job.top_only else "no",
        "ISO code": job.iso_code or "none",
        "quay crane": job.quay_crane or "none",
        "sequence": job.sequence or "none",
        "after": job.after or "none",
        "note": job.note or "none",
    }


def place_in_words(notation: Notation, job: Job) -> str:
    if job.kind in DEPARTURES and job.source is None:
        return "from its stack"
    if job.kind is Kind.RELAY and job.bay is None:
        return f"to {notation.name(job.target) if job.target else 'the other side'}"
    if job.kind is Kind.RELAY and job.block and job.bay:
        source = "the transfer zone" if job.in_zone else notation.name((job.block, job.bay))
        return f"{source} to {notation.bay(job.to_bay) if job.to_bay else 'the other side'}"
    place = job.source or job.target
    return notation.name(place) if place else job.block or "any slot"
