"""Whether a shift, as it is now, can go on from what has happened."""

from dataclasses import replace

from yardplanner.model.checker import check
from yardplanner.model.errors import NoPlanError
from yardplanner.model.past import Past
from yardplanner.model.plan import Figures, Plan
from yardplanner.model.room import shortages
from yardplanner.model.rules import Rules, Weights
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.validation import require_well_formed


def require_continuable(shift: Shift, past: Past, rules: Rules) -> None:
    """Raise InputError for a malformed shift, and NoPlanError if it contradicts the past or the
    rest of its containers do not fit."""
    require_well_formed(shift)
    if past.moves and (conflicts := _conflicts(shift, past, rules)):
        raise NoPlanError(conflicts)
    landed = {m.job: m for m in past.moves if m.to_bay != shift.layout.transfer_point}

    def as_it_went(job: Job) -> Job:
        move = landed.get(job.id)
        if move is None or job.kind is not Kind.INBOUND:
            return job
        return replace(job, block=move.block, bay=int(move.to_bay))

    jobs = [as_it_went(job) for job in shift.jobs] if landed else None
    if lacking := shortages(shift, jobs, placed=landed):
        raise NoPlanError(lacking)


def _conflicts(shift: Shift, past: Past, rules: Rules) -> list[str]:
    """The checker's findings on the past alone, less its complaint that jobs are unfinished."""
    so_far = Plan(
        past.moves,
        rules,
        Weights(),
        Figures(),
        replanned_at=past.replanned_at,
        resumes=past.resumes,
    )
    begun = so_far.moves_by_job

    def is_unfinished(job_id: str | None) -> bool:
        job = shift.job_by_id.get(job_id or "")
        if job is None or job.id not in begun:
            return job is not None
        legs, first = shift.legs(job), begun[job.id][0]
        same_start = (first.block, first.crane, first.from_bay) == (job.block, *legs[0][:2])
        return same_start and len(begun[job.id]) < len(legs)

    found = [
        f"{breach}. That has happened; mend the shift, or mark the job as not done"
        for breach in check(shift, so_far).breaches
        if not (breach.rule == "route" and is_unfinished(breach.job))
    ]
    for job in shift.jobs:
        if job.id in begun and is_unfinished(job.after):
            found.append(
                f"job {job.id} has begun, but is after job {job.after}, which has not ended"
            )
    return found
