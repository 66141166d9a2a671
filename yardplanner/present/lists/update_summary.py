"""An update, put to the planner: the same lines in the window and in the terminal."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.shift import Job, Kind
from yardplanner.planning.lists.update import Update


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


def _is_logged(was: Job, job: Job) -> bool:
    return job.arrived_min not in (None, was.arrived_min)


def lines(update: Update) -> Iterator[Line]:
    start = update.shift.start
    for change, jobs in (("added", update.added), ("dropped", update.dropped)):
        for job in jobs:
            yield Line(
                change, job.id, job.kind, f"{clock(start, job.ready_min)}, {place_in_words(job)}"
            )
    for was, job in update.moved:
        before, after = _details(was, start), _details(job, start)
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


def _details(job: Job, start: datetime | None) -> dict[str, object]:
    return {
        "ready": clock(start, job.ready_min, seconds=True),
        "came": None if job.arrived_min is None else clock(start, job.arrived_min),
        "window": f"{job.window_min:g} min" if job.window_min else "none",
        "place": place_in_words(job),
        "listed place": job.listed or "the same",
        "container": job.container_class,
        "truck": job.truck or "none",
        "due": "none" if job.due_min is None else clock(start, job.due_min, seconds=True),
        "leaves": "unknown" if job.leaves_min is None else clock(start, job.leaves_min),
        "weight": "unknown" if job.weight_kg is None else f"{job.weight_kg:,.0f} kg",
        "vessel": job.worked_vessel or job.vessel or "none",
        "port": job.port or "none",
        "after": job.after or "none",
        "note": job.note or "none",
    }


def place_in_words(job: Job) -> str:
    if job.kind in (Kind.DELIVERY, Kind.OUTBOUND) and job.source is None:
        return "from its stack"
    if job.kind is Kind.RELAY and job.bay is None:
        return f"to {job.target or 'the other side'}"
    if job.kind is Kind.RELAY:
        return f"{job.block} bay {job.bay} to {job.to_bay}"
    return str(job.source or job.target or job.block or "any slot")
