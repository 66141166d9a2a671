"""Whether a shift, as it is now, can go on from what has happened."""

from dataclasses import replace

from yardplanner.model.checker import check_so_far
from yardplanner.model.errors import NoPlanError
from yardplanner.model.objective import Figures, Weights
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.room.shortages import shortages
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Kind, Shift


def require_continuable(shift: Shift, past: Past, rules: Rules) -> None:
    """Raise NoPlanError if a well-formed shift contradicts the past, or the rest does not fit."""
    if past.moves and (conflicts := _conflicts(shift, past, rules)):
        raise NoPlanError(conflicts)
    landed = {
        m.job: m for m in past.moves if m.job and not shift.layout.shape(m.block).is_zone(m.to_bay)
    }

    def as_it_went(job: Job) -> Job:
        move = landed.get(job.id)
        if move is None or job.kind is not Kind.INBOUND:
            return job
        return replace(job, block=move.block, bay=int(move.to_bay))

    jobs = [as_it_went(job) for job in shift.jobs] if landed else None
    if lacking := shortages(shift, jobs, placed=landed):
        raise NoPlanError(lacking)


def _conflicts(shift: Shift, past: Past, rules: Rules) -> list[str]:
    so_far = Plan(past.moves, rules, Weights(), Figures())
    so_far = replace(so_far, replanned_at=past.replanned_at, resumes=past.resumes)
    return [
        f"{breach}. That has happened; mend the shift, or mark the job as not done"
        for breach in check_so_far(shift, so_far)
    ]
