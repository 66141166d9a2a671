"""Why a job waited, and for what, read from the plan alone.

Each possible cause claims the stretches of time in which it stood in the job's way. The first
claim on a moment wins, and what none claims is put down to the plan's own choice.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.errors import InputError
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Job, Shift
from yardplanner.model.words import counted, duration, listed
from yardplanner.planning.waits.wait_causes import Cause, Claim, Obstacles

NOTICED_MIN = 0.005  # less is the rounding of a plan's times


class Reason(NamedTuple):
    cause: Cause
    minutes: float
    jobs: tuple[str, ...]  # the ids of the jobs that it names
    text: str

    def __str__(self) -> str:
        return f"{duration(self.minutes)}: {self.text}"


@dataclass(frozen=True)
class Explanation:
    """The reasons, less a relay's handover, add up to `wait_min`, the job's share of its figure."""

    job: Job
    wait_min: float
    reasons: tuple[Reason, ...]  # earliest first

    @property
    def headline(self) -> str:
        kind = self.job.kind
        who = "The truck" if kind in TRUCK_KINDS else "The AGV" if kind in AGV_KINDS else "It"
        if self.wait_min < NOTICED_MIN:
            return f"{who} does not wait."
        return f"{who} waits {duration(self.wait_min)}."

    @property
    def main_reason(self) -> Reason | None:
        waits = (reason for reason in self.reasons if reason.cause is not Cause.HANDOVER)
        return max(waits, key=lambda reason: reason.minutes, default=None)

    def __str__(self) -> str:
        return "\n".join([self.headline, *map(str, self.reasons)])


def explain(shift: Shift, plan: Plan, job_id: str) -> Explanation:
    if job_id not in shift.job_by_id:
        raise InputError(f"job {job_id}: the shift has no such job")
    job = shift.job_by_id[job_id]
    reasons: list[Reason] = []
    since, wait = job.called_min, 0.0
    for move in plan.moves_by_job[job_id]:
        granted = _grant(since, move.pick_min, list(Obstacles(shift, plan, move, since).claims()))
        for cause in dict.fromkeys(claim.cause for claim in granted):
            claims = [claim for claim in granted if claim.cause is cause]
            minutes = sum(claim.to_min - claim.from_min for claim in claims)
            wait += 0 if cause is Cause.HANDOVER else minutes
            if minutes >= NOTICED_MIN:
                jobs = tuple(dict.fromkeys(claim.job for claim in claims if claim.job))
                reasons.append(Reason(cause, minutes, jobs, _words(shift, move, claims, jobs)))
        since = shift.crane.end_min(move.drop_min)
    return Explanation(job, wait, tuple(reasons))


def _grant(since: float, until: float, claims: list[Claim]) -> list[Claim]:
    """The claims, cut down so that each moment goes to the first; earliest first."""
    free = [(since, until)] if since < until else []
    granted = []
    for claim in claims:
        index = bisect_right(free, claim.from_min, key=lambda stretch: stretch[1])
        while index < len(free) and max(free[index][0], claim.from_min) < claim.to_min:
            start, end = free[index]
            first, last = max(start, claim.from_min), min(end, claim.to_min)
            if last - first > 1e-5:
                granted.append(claim._replace(from_min=first, to_min=last))
            left = [(a, b) for a, b in ((start, first), (last, end)) if a < b]
            free[index : index + 1] = left
            index += len(left)
    return sorted(granted, key=lambda claim: claim.from_min)


def _name(shift: Shift, other: Job, move: Move) -> str:
    """Its container, unless that is the very one that waits."""
    waiting = shift.job_by_id[move.job or ""]
    is_earlier_job = other.label == waiting.label and other.id != waiting.id
    return f"its {other.kind} job" if is_earlier_job else other.label


def _words(shift: Shift, move: Move, claims: list[Claim], jobs: tuple[str, ...]) -> str:
    crane = f"the {move.crane} crane"
    reshuffled = [*dict.fromkeys(claim.reshuffled for claim in claims if claim.reshuffled)]
    work = [_name(shift, shift.job_by_id[job], move) for job in jobs]
    work += [counted(len(reshuffled), "reshuffle")] if reshuffled else []
    others = listed(work, most=4)
    minute = claims[-1].minute
    when = "" if math.isnan(minute) else clock(shift.start, minute)
    source, target = (
        shift.layout.notation.in_block((move.block, round(bay)))
        for bay in (move.from_bay, move.to_bay)
    )
    return {
        Cause.AFTER: f"{others} must end first",
        Cause.HANDOVER: "the cranes hand over in the transfer zone, which is not counted as a wait",
        Cause.BAY_FULL: f"{target} is full until {others} leaves it",
        Cause.BAY_CLOSED: f"{target} is closed until {when}",
        Cause.BAY_EMPTY: f"{source} is empty until {others} arrives",
        Cause.ZONE_FULL: f"the transfer zone is full until {others} leaves it",
        Cause.DIGGING: f"{crane} digs it out from under {listed(reshuffled, most=4)}",
        Cause.BUSY: f"{crane} is busy with {others}",
        Cause.OUTAGE: f"{crane} is out of service until {when}",
        Cause.BEFORE_OUTAGE: f"{crane} could not finish it before its outage at {when}",
        Cause.TRAVEL: f"{crane} travels to it",
        Cause.CLEARING: f"the {move.crane.other} crane is not yet out of the way",
        Cause.ZONE_TAKEN: f"the {move.crane.other} crane has the transfer zone, for {others}",
        Cause.REPLAN: f"it had not begun by the replan at {when}",
        Cause.CHOICE: f"the plan leaves it for later: {crane} "
        + (f"waits to do {others} first" if work else "is free"),
    }[claims[0].cause]
