"""What the report for a shift's handover says, apart from how it looks."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from yardplanner.model.clock import clock
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import counted, duration, gap_in_words, listed
from yardplanner.planning.explain import NOTICED_MIN, explain
from yardplanner.present.figures import FIGURES, UNKNOWN
from yardplanner.present.lookup import slot_of
from yardplanner.present.timetable import Timetable

MOST_ROWS = 200  # of a list; but no note is ever left out
_LONGEST_WAITS = 5

Row = tuple[str, ...]


class Listing(NamedTuple):
    title: str
    header: Row
    widths: tuple[int, ...]  # of the columns, against one another
    rows: Sequence[Row]
    remark: str = ""


def description(shift: Shift, plan: Plan) -> Iterator[str]:
    hours = f"{clock(shift.start, 0)} to {clock(shift.start, shift.horizon_min)}"
    yield (
        f"{shift.start:%A %Y-%m-%d}, {hours}."
        if shift.start
        else f"Times count from the start, {hours}."
    )
    kinds = Counter(job.kind for job in shift.jobs)
    work = listed([f"{kinds[kind]:,} {kind}" for kind in Kind if kinds[kind]])
    yard = f"{counted(len(shift.jobs), 'job')} in {counted(len(shift.layout.blocks), 'block')}"
    yield f"{yard}: {work}." if work else f"{yard}."
    how = f"Planned by {plan.method}" if plan.method else "Planned"
    replans = listed([clock(shift.start, minute) for minute in plan.replanned_at])
    again = f", and replanned at {replans}" if replans else ""
    yield f"{how} under {plan.rules} rules{again}. The plan has passed the check of these rules."


def verdict(plan: Plan) -> str:
    gap = gap_in_words(plan)
    return f"There is {gap}." if math.isinf(plan.gap) else f"The plan is {gap}."


def key_figures(shift: Shift, plan: Plan) -> Listing:
    rows = []
    for figure in FIGURES:
        value, bound = figure.of(plan), figure.bound_of(plan)
        least = above = UNKNOWN
        if bound is not None:
            least, spare = figure.text(min(bound, value), shift.start), max(0.0, value - bound)
            above = figure.amount(spare) if figure.shows(spare) else "none"
        rows.append((figure.name, figure.text(value, shift.start), least, above, figure.meaning))
    return Listing(
        "Key figures",
        ("Figure", "This plan", "Lower bound", "Gap", "Meaning"),
        (13, 17, 17, 16, 39),
        rows,
        "No plan can go under a lower bound. The parts pull against each other, so a plan may not "
        "be able to reach all of theirs at once.",
    )


def listings(table: Timetable) -> Iterator[Listing]:
    """Those that have something to list."""
    makers = (_overrides, _closures, _outages, _late_jobs, _notes, _longest_waits)
    return (listing for make in makers if (listing := make(table)).rows)


def _cut_remark(count: int, shown: int, which: str) -> str:
    return f"{count - shown:,} more {which} not listed." if count > shown else ""


def _overrides(table: Timetable) -> Listing:
    jobs = [job for job in table.shift.jobs if job.is_overridden]
    jobs.sort(key=lambda job: (not job.note, job.ready_min))
    shown = jobs[: max(MOST_ROWS, sum(bool(job.note) for job in jobs))]
    rows = [
        (
            job.id,
            job.kind.value,
            str(slot_of(job, table.plan)),
            f"was {job.listed}" if job.listed else "to the slot" if job.bay else "to the block",
            job.note,
        )
        for job in shown
    ]
    header, remark = ("Job", "Kind", "Slot", "Pin", "Note"), "without a note are"
    title = f"Overrides ({len(jobs):,})"
    return Listing(
        title, header, (16, 11, 14, 17, 42), rows, _cut_remark(len(jobs), len(rows), remark)
    )


def _notes(table: Timetable) -> Listing:
    jobs = (job for job in table.shift.jobs if job.note and not job.is_overridden)
    rows = [(job.id, job.kind.value, job.note) for job in jobs]
    return Listing("Notes on other jobs", ("Job", "Kind", "Note"), (16, 11, 73), rows)


def _closures(table: Timetable) -> Listing:
    closed: dict[str, set[int | None]] = defaultdict(set)
    for closure in table.shift.closed:
        closed[closure.block].add(closure.bay)
    rows = [
        (block, "all" if None in bays else ", ".join(map(str, sorted(filter(None, bays)))))
        for block, bays in sorted(closed.items())
    ]
    return Listing("Closed to inbound containers", ("Block", "Bays"), (16, 84), rows)


def _outages(table: Timetable) -> Listing:
    start = table.shift.start
    rows = [
        (o.block, o.crane.value, f"{clock(start, o.from_min)} to {clock(start, o.to_min)}", o.note)
        for o in sorted(table.shift.outages, key=lambda outage: outage.from_min)
    ]
    header = ("Block", "Crane", "Out of service", "Note")
    return Listing("Crane outages", header, (16, 11, 20, 53), rows)


def _late_jobs(table: Timetable) -> Listing:
    shift, late = table.shift, int(np.count_nonzero(table.late))
    rows = []
    for number in np.argsort(-table.late, kind="stable")[: min(late, MOST_ROWS)].tolist():
        job = shift.jobs[number]
        due, by = clock(shift.start, job.due_min or 0, seconds=True), duration(table.late[number])
        rows.append((job.id, job.kind.value, due, by, _main_reason(table, job.id)))
    header = ("Job", "Kind", "Due", "Late by", "Main cause")
    remark = _cut_remark(late, len(rows), "that are less late are")
    return Listing(f"Late jobs ({late:,})", header, (16, 11, 10, 11, 52), rows, remark)


def _longest_waits(table: Timetable) -> Listing:
    shift, rows = table.shift, []
    for number in np.argsort(-table.wait, kind="stable")[:_LONGEST_WAITS].tolist():
        job = shift.jobs[number]
        if table.wait[number] >= NOTICED_MIN:
            ready, wait = clock(shift.start, job.ready_min, seconds=True), table.wait[number]
            rows.append(
                (job.id, job.kind.value, ready, duration(wait), _main_reason(table, job.id))
            )
    header = ("Job", "Kind", "Ready", "Wait", "Main cause")
    return Listing("Longest waits", header, (16, 11, 10, 11, 52), rows)


def _main_reason(table: Timetable, job_id: str) -> str:
    reason = explain(table.shift, table.plan, job_id).main_reason
    if reason is None:
        return "it does not wait, but is due too soon"
    if len(reason.jobs) > 1:
        return f"{duration(reason.minutes)}: {reason.cause}, {len(reason.jobs):,} jobs go first"
    return str(reason)
