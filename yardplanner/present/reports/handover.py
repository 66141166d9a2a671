"""What the report for a shift's handover says, apart from how it looks."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import nlargest
from typing import NamedTuple

import numpy as np

from yardplanner.model.clock import clock
from yardplanner.model.in_force import InForce
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.words import counted, duration, gap_in_words, listed
from yardplanner.planning.changes.edits import is_pinned
from yardplanner.planning.waits.explain import NOTICED_MIN, explain
from yardplanner.present.arrays.lookup import place_of
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.inspector.details import waits_in_words
from yardplanner.present.reports.actuals import planned_against_actual, went_otherwise
from yardplanner.present.reports.listing import Listing
from yardplanner.present.reports.vessels import calls_listing, stops_listing
from yardplanner.present.summary.figures import AGVS, OBJECTIVE, TRUCKS, UNKNOWN, figures_of

MOST_ROWS = 200  # of a list; but no note is ever left out
_LONGEST_WAITS = 5


class Standing(NamedTuple):
    """What a plan is to its shift. A plan from a file has none of this."""

    run_title: str = ""
    in_force: InForce | None = None  # if this run is the one in force
    present_min: float = 0.0
    needs_reissue: bool = False


def description(shift: Shift, plan: Plan, standing: Standing) -> Iterator[str]:
    start, in_force = shift.start, standing.in_force
    hours = f"{clock(start, 0)} to {clock(start, shift.horizon_min)}"
    yield f"{start:%A %Y-%m-%d}, {hours}." if start else f"Times count from the start, {hours}."
    yard = f"{counted(len(shift.jobs), 'job')} in {counted(len(shift.layout.blocks), 'block')}"
    yield f"{yard}: {_by_kind(shift.jobs)}." if shift.jobs else f"{yard}."
    if shift.opened_min:
        yield (
            f"The yard was corrected at {clock(start, shift.opened_min)}, when "
            f"{counted(len(shift.done), 'other job was', 'other jobs were')} done. "
            "All figures count from then."
        )
    run = f"The run “{standing.run_title}”" if standing.run_title else "The plan"
    yield f"{run} has passed the check of every {'paper ' * (plan.rules is Rules.PAPER)}rule."
    if in_force:
        latest = in_force.latest
        yield (
            f"It is in force. The work orders are at revision {latest.number}, which holds from "
            f"{clock(start, latest.at_min)}, with {latest.slots} slots."
            + " The plan has changed since, and has not been reissued."
            * standing.needs_reissue
        )
    elif standing.run_title:
        yield "It is not in force."


def what_is_left(shift: Shift, plan: Plan, present_min: float) -> Iterator[str]:
    start, moves, end_min = shift.start, plan.moves_by_job, shift.crane.end_min
    if present_min:
        left = [job for job in shift.jobs if moves[job.id][-1].pick_min >= present_min]
        begun = counted(len(shift.done) + len(shift.jobs) - len(left), "job is", "jobs are")
        done = f"At {clock(start, present_min)}, {begun} done or under way"
        yield (
            f"{done}, and {len(left):,} to come: {_by_kind(left)}."
            if left
            else f"{done}: all of them."
        )
    end = clock(start, shift.horizon_min)
    over = [j for j in shift.jobs if end_min(moves[j.id][-1].drop_min) > shift.horizon_min]
    if over:
        some, last = (
            counted(len(over), "job ends", "jobs end"),
            clock(start, plan.figures.makespan_min),
        )
        yield f"{some} after {end}, the last at {last}: {listed([job.label for job in over], 12)}."
    else:
        yield f"The plan finishes every job by {end}."
    if plan.has_stacks:
        blockers = counted(round(plan.figures.blockers), "container")
        yield f"It leaves {blockers} on top of one that leaves sooner, for later shifts to dig out."


def verdict(plan: Plan) -> str:
    gap = gap_in_words(plan)
    return f"{gap[0].upper()}{gap[1:]}."


def key_figures(shift: Shift, plan: Plan) -> Listing:
    rows = []
    for figure in (figure for figure in figures_of(plan) if figure is not OBJECTIVE):
        value, bound = figure.of(plan), figure.bound_of(plan)
        text = figure.text(value, shift.start)
        for vehicles in (v for v in (TRUCKS, AGVS) if v.wait is figure):
            text = waits_in_words([*vehicles.waits(shift, plan).values()])
        least = figure.text(min(bound, value), shift.start) if bound else UNKNOWN
        rows.append((figure.name, text, least, figure.meaning))
    return Listing(
        "Key figures",
        ("Figure", "This plan", "At best", "Meaning"),
        (13, 28, 17, 42),
        rows,
        "These hold if every truck and AGV keeps its listed time"
        + (", and trucks come evenly over their windows" * any(j.expected_min for j in shift.jobs))
        + ".",
    )


def listings(table: Timetable, standing: Standing) -> Iterator[Listing]:
    """Those that have something to list. What went otherwise is first."""
    first = standing.in_force.revisions[0] if standing.in_force else None
    if first:
        yield from went_otherwise(first.run.shift, table.shift)
    at_the_quay = (make(table.shift, table.plan) for make in (calls_listing, stops_listing))
    yield from (listing for listing in at_the_quay if listing.rows)
    makers = (_outages, _closures, _late_jobs, _longest_waits, _overrides, _notes)
    yield from (listing for make in makers if (listing := make(table)).rows)
    if first:
        yield from planned_against_actual(
            first, replace(first.run, shift=table.shift, plan=table.plan)
        )


def _by_kind(jobs: Iterable[Job]) -> str:
    kinds = Counter(job.kind for job in jobs)
    return listed([f"{kinds[kind]:,} {kind}" for kind in Kind if kinds[kind]])


def _cut_remark(count: int, shown: int, which: str) -> str:
    return f"{count - shown:,} more {which} not listed." if count > shown else ""


def _overrides(table: Timetable) -> Listing:
    jobs = [job for job in table.shift.jobs if is_pinned(table.shift, job)]
    jobs.sort(key=lambda job: (not job.note, job.called_min))
    shown = jobs[: max(MOST_ROWS, sum(bool(job.note) for job in jobs))]
    name = table.shift.layout.notation.name
    rows = [
        (
            job.id,
            job.kind.value,
            name(place) if (place := place_of(table.shift, job, table.plan)) else "",
            f"was {name(job.listed)}"
            if job.listed
            else "to the slot"
            if job.target
            else "to the block",
            job.note,
        )
        for job in shown
    ]
    header, remark = ("Job", "Kind", "Slot", "Pin", "Note"), "without a note are"
    title = f"Overrides ({len(jobs):,})"
    return Listing(
        title, header, (16, 11, 22, 17, 34), rows, _cut_remark(len(jobs), len(rows), remark)
    )


def _notes(table: Timetable) -> Listing:
    jobs = (job for job in table.shift.jobs if job.note and not is_pinned(table.shift, job))
    rows = [(job.id, job.kind.value, job.note) for job in jobs]
    return Listing("Notes on other jobs", ("Job", "Kind", "Note"), (16, 11, 73), rows)


def _closures(table: Timetable) -> Listing:
    start, notation = table.shift.start, table.shift.layout.notation
    closed: dict[tuple[str, str], set[int | None]] = defaultdict(set)
    for closure in table.shift.closed:
        since = clock(start, closure.from_min or 0)
        when = (
            f"from {since}"
            if closure.to_min is None
            else f"{since} to {clock(start, closure.to_min)}"
        )
        closed[closure.block, when if closure.period else "all shift"].add(closure.bay)
    rows = [
        (block, when, "all" if None in bays else ", ".join(notation.bays(filter(None, bays))))
        for (block, when), bays in sorted(closed.items())
    ]
    return Listing("Closures", ("Block", "Closed", "Bays"), (16, 31, 53), rows)


def _outages(table: Timetable) -> Listing:
    start = table.shift.start
    rows = [
        (o.block, o.crane.value, f"{clock(start, o.from_min)} to {clock(start, o.to_min)}", o.note)
        for o in sorted(table.shift.outages, key=lambda outage: outage.from_min)
        if not o.is_carried_over
    ]
    header = ("Block", "Crane", "Out of service", "Note")
    return Listing("Crane outages", header, (16, 11, 20, 53), rows)


def _late_jobs(table: Timetable) -> Listing:
    shift, late = table.shift, int(np.count_nonzero(table.late))
    rows = []
    for number in np.argsort(-table.late, kind="stable")[: min(late, MOST_ROWS)].tolist():
        job = shift.jobs[number]
        due, by = clock(shift.start, job.due_min or 0, seconds=True), duration(table.late[number])
        rows.append((job.label, job.kind.value, due, by, _main_reason(table, job.id)))
    header = ("Container", "Job", "Due", "Late by", "Main cause")
    remark = _cut_remark(late, len(rows), "that are less late are")
    return Listing(f"Late jobs ({late:,})", header, (16, 11, 10, 11, 52), rows, remark)


def _longest_waits(table: Timetable) -> Listing:
    shift, rows = table.shift, []
    for vehicles in (TRUCKS, AGVS):
        waits = vehicles.waits(shift, table.plan)
        for job_id in nlargest(_LONGEST_WAITS, waits, key=waits.__getitem__):
            if waits[job_id] >= NOTICED_MIN:
                ready = clock(shift.start, shift.job_by_id[job_id].called_min, seconds=True)
                wait, reason = duration(waits[job_id]), _main_reason(table, job_id)
                rows.append((shift.job_by_id[job_id].label, vehicles.name, ready, wait, reason))
    header = ("Container", "Vehicle", "Ready", "Wait", "Main cause")
    return Listing("Longest waits of trucks and AGVs", header, (16, 11, 10, 11, 52), rows)


def _main_reason(table: Timetable, job_id: str) -> str:
    reason = explain(table.shift, table.plan, job_id).main_reason
    if reason is None:
        return "it does not wait, but is due too soon"
    return str(reason)
