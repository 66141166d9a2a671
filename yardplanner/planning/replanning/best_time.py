"""Among stacks, when to do a job that is sent elsewhere. Its old time suited the old place."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Shift

_WORTH_TRYING_MIN = 0.5
_JUST_AFTER_MIN = 1e-3


def sooner_drafts(
    shift: Shift, before: Plan, repaired: Plan, jobs: Collection[str]
) -> Iterator[Plan]:
    """`before`, with those of the jobs that still wait in `repaired` brought forward: to when their
    vehicles come, and then to when the other moves at their new rows are over."""
    waiting: dict[Move, tuple[float, float]] = {}
    for job in (shift.job_by_id[job_id] for job_id in jobs):
        was, now = before.moves_by_job[job.id][0], repaired.moves_by_job[job.id][0]
        first_min = max(job.called_min, before.settled_min)
        is_elsewhere = job.brings_container and now.to_stack != was.to_stack
        if is_elsewhere and now.pick_min - first_min > _WORTH_TRYING_MIN:
            waiting[was] = first_min, max(first_min, _row_is_free_min(repaired, now))
    for minutes in dict.fromkeys(zip(*waiting.values(), strict=True)):
        sooner = dict(zip(waiting, minutes, strict=True))
        moves = (m._replace(pick_min=sooner[m]) if m in sooner else m for m in before.moves)
        yield replace(before, moves=tuple(moves))


def harm(before: Plan, after: Plan) -> tuple[int, float]:
    """How many jobs end in another stack, and then the objective."""
    was = before.moves_by_job
    moved = sum(
        own[-1].to_stack != was[job][-1].to_stack for job, own in after.moves_by_job.items()
    )
    return moved, after.figures.objective


def _row_is_free_min(plan: Plan, drop: Move) -> float:
    row = drop.to_bay, drop.to_row
    earlier = (
        move.pick_min + _JUST_AFTER_MIN
        for move in plan.moves_by_crane[drop.block, drop.crane]
        if move.pick_min < drop.pick_min
        and row in ((move.from_bay, move.from_row), (move.to_bay, move.to_row))
    )
    return max(earlier, default=0.0)
