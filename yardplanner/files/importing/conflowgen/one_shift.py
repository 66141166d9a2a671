"""One shift of a ConFlowGen export, as a yard of counts or of stacks."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from yardplanner.files.importing.build.request import Reading, Request
from yardplanner.files.importing.build.yard import question_plugs
from yardplanner.files.importing.conflowgen.export import read_visits
from yardplanner.files.importing.conflowgen.flow import Flow
from yardplanner.files.importing.conflowgen.synthetic_places import make_shift
from yardplanner.files.importing.conflowgen.visits import PACE_MIN, Visit
from yardplanner.files.importing.findings import Finding, Level, in_order
from yardplanner.files.importing.progress import Listener
from yardplanner.files.importing.read.sheets import Sheet
from yardplanner.model.cargo import ContainerType
from yardplanner.model.clock import DAY_MIN
from yardplanner.model.containers import Container
from yardplanner.model.errors import NoPlanError
from yardplanner.model.later import in_step, split
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import Job, Shift
from yardplanner.model.validation import require_well_formed
from yardplanner.model.words import counted

LATER_DAYS = 7  # of a flow that may last for months


def read_export(sheets: Sequence[Sheet], request: Request, progress: Listener) -> Reading:
    visits, findings = read_visits(sheets, request, progress)
    if not isinstance(start := request.start, datetime) or _has_a_problem(findings):
        return Reading(None, in_order(findings))
    try:
        shift = _shift(visits, request, start)
    except NoPlanError as error:
        return Reading(None, in_order(findings), error.problems)
    findings += _what_was_drawn(visits, request, start)
    if _has_a_problem(findings):
        return Reading(None, in_order(findings))
    findings += () if request.is_update else question_plugs(shift)
    if shift.layout.has_stacks:
        findings += _question_hazards(shift)
        if shift.later:
            some = counted(len(shift.later), "job", "jobs")
            findings.append(Finding(Level.NOTE, f"{some} of the next week, kept for later shifts"))
        return Reading(shift, in_order(findings), has_stock=True)
    require_well_formed(shift)
    return Reading(shift, in_order(findings), tuple(shortages(shift)), has_stock=True)


def _question_hazards(shift: Shift) -> list[Finding]:
    cargo: tuple[Container | Job, ...] = (*shift.containers, *shift.jobs)
    count = len({one.label for one in cargo if one.type is ContainerType.HAZARDOUS})
    cause = (
        f"{counted(count, 'container holds', 'containers hold')} dangerous goods, but ConFlowGen "
        "gives no IMDG classes, so none is kept apart from another"
    )
    return [Finding(Level.WARNING, cause)] if count else []


def _has_a_problem(findings: Sequence[Finding]) -> bool:
    return any(finding.level is Level.PROBLEM for finding in findings)


def _shift(visits: Sequence[Visit], request: Request, start: datetime) -> Shift:
    zone = request.zone
    if zone:
        start = start.astimezone(zone) if start.tzinfo else start.replace(tzinfo=zone)
    has_stacks = bool(request.yard and request.yard.layout.has_stacks)
    if has_stacks or (request.profile.stacks and not request.is_update):
        flow = Flow(visits, start)
        opening = flow.opening(request.yard, request.horizon_min, request.seed)
        until_min = min(request.horizon_min + LATER_DAYS * DAY_MIN, MAX_MINUTES)
        whole = flow.with_jobs(replace(opening, horizon_min=until_min))
        shift = in_step(split(replace(whole, horizon_min=request.horizon_min)))
    else:
        shift = make_shift(visits, request, start)
    return replace(
        shift, name=request.name or shift.name, start=start, time_zone=zone.key if zone else None
    )


def _what_was_drawn(visits: Sequence[Visit], request: Request, start: datetime) -> list[Finding]:
    gone = sum(visit.leaves.minute < 0 for visit in visits)
    later = sum(visit.comes.minute >= request.horizon_min for visit in visits)
    drawn = (
        f"ConFlowGen's flows are synthetic and have no positions: those were drawn from seed "
        f"{request.seed}, and a vessel or train handles a container every {PACE_MIN * 60:g} "
        "seconds each way"
    )
    counts = (
        f"of {counted(len(visits), 'container')}, {gone:,} left before the shift and "
        f"{later:,} come after it; the rest are its stock and its jobs"
    )
    found = [Finding(Level.WARNING, drawn), Finding(Level.NOTE, counts)]
    if gone + later == len(visits):
        cause = f"no container is in the yard at {start:%Y-%m-%d %H:%M}; check the start"
        found.append(Finding(Level.PROBLEM, cause, setting="start"))
    return found
