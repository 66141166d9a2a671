"""How the vessels' calls go, in the same words for the window, the report and the commands."""

from yardplanner.model.clock import clock, moment
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.vessels import VesselCall
from yardplanner.model.words import duration
from yardplanner.planning.quay.calls import Call, Stop
from yardplanner.planning.waits.explain import explain


def when(shift: Shift, minute: float | None) -> str:
    """With the day, unless it is that on which the shift starts."""
    start = shift.start
    if minute is None:
        return ""
    if start and (then := moment(start, minute)).date() != start.date():
        return f"{then:%a %d} {clock(start, minute)}"
    return clock(start, minute)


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
    return duration(minutes) if round(minutes * 60) else "none"


def call_title(call: VesselCall) -> str:
    voyage = call.voyage
    return f"{call.name} {voyage}" if voyage and voyage not in call.name else call.name


def move_noun(job: Job) -> str:
    return "load" if job.kind is Kind.OUTBOUND else "discharge"


def cause_of(shift: Shift, plan: Plan, stop: Stop) -> str:
    reason = explain(shift, plan, stop.job.id).main_reason
    return reason.text if reason else ""
