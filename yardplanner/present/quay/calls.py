"""How the vessels' calls go, in the same words for the window, the report and the commands."""

from yardplanner.model.clock import clock, moment
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.vessels import VesselCall
from yardplanner.model.words import duration
from yardplanner.planning.quay.calls import Call, Stop
from yardplanner.planning.waits.explain import explain
from yardplanner.planning.waits.wait_causes import Cause

_WEEK_DAYS = 7


def when(shift: Shift, minute: float | None) -> str:
    """With the day, unless it is that on which the shift starts."""
    start = shift.start
    if minute is None:
        return ""
    time = clock(start, minute)
    if start is None or (then := moment(start, minute)).date() == start.date():
        return time
    is_this_week = 0 < (then.date() - start.date()).days < _WEEK_DAYS
    return f"{then:%a} {time}" if is_this_week else f"{then:%d %b} {time}"


def span(minutes: float) -> str:
    """'12 min' or '2 h 05 min'"""
    hours, rest = divmod(round(minutes), 60)
    if hours:
        return f"{hours:,} h {rest:02} min"
    return f"{rest} min" if rest else "under 1 min"


def against_etd(call: Call) -> str:
    if call.spare_min is None:
        return ""
    return f"{span(abs(call.spare_min))} {'late' if call.misses_etd else 'to spare'}"


def delay_in_words(minutes: float) -> str:
    if not round(minutes * 60):
        return "none"
    return duration(minutes) if minutes < 60 else span(minutes)


def call_title(call: VesselCall) -> str:
    voyage = call.voyage
    return f"{call.name} {voyage}" if voyage and voyage not in call.name else call.name


def move_noun(job: Job) -> str:
    return "load" if job.kind is Kind.OUTBOUND else "discharge"


def cause_of(shift: Shift, plan: Plan, stop: Stop) -> str:
    """Where it waits for an earlier job, such as its relay, also what holds that one up."""
    reason = explain(shift, plan, stop.job.id).main_reason
    if reason is None:
        return ""
    is_passed_on = reason.cause is Cause.AFTER and reason.jobs
    earlier = explain(shift, plan, reason.jobs[-1]).main_reason if is_passed_on else None
    return f"{reason.text}, and {earlier.text}" if earlier else reason.text
