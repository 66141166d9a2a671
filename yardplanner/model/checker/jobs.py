"""The rules of a job by itself: where its moves go, and when they may start."""

import math
from collections.abc import Iterator

from yardplanner.model.checker.case import TIME_TOLERANCE, Breach, Case
from yardplanner.model.plan import Move
from yardplanner.model.shift import Job

Route = list[tuple[str | None, str, float | None, float | None]]


def check_routes(case: Case) -> Iterator[Breach]:
    """Each job has its moves, or in an unfinished plan its first moves, and none is left over."""
    for job_id, moves in case.by_job.items():
        if job_id not in case.jobs:
            yield Breach.by(moves[0], "route", "the shift has no such job")
    for job in case.jobs.values():
        moves = case.by_job.get(job.id, [])
        if not moves:
            if case.is_whole:
                yield Breach("route", "the plan has no move for it", job.id)
            continue
        if len(moves) == 2 and moves[0].from_bay == case.block(moves[0].block).T:
            moves = moves[::-1]  # out of order, not out of place
        first, last = moves[0], moves[-1]
        route = _route(case, job, first)
        route = route if case.is_whole else route[: len(moves)]
        made: Route = [(m.block, m.crane, m.from_bay, m.to_bay) for m in moves]
        if not math.isfinite(first.pick_min + first.drop_min + last.pick_min + last.drop_min):
            yield Breach.by(first, "route", "a time of its move is not a number")
        elif made == route:
            case.routed[job.id] = moves
        else:
            cause = f"it goes {_in_words(made)}, but must go {_in_words(route)}"
            yield Breach.by(first, "route", cause)


def check_job_times(case: Case) -> Iterator[Breach]:
    for job_id, moves in case.routed.items():
        job, first = case.jobs[job_id], moves[0]
        if first.pick_min < job.ready_min - TIME_TOLERANCE:
            yield Breach.by(first, "ready", f"picked before it is ready at {job.ready_min:.3f}")
        for move in moves:
            arrives = move.pick_min + case.h + case.travel(move.from_bay, move.to_bay)
            if abs(move.drop_min - arrives) > TIME_TOLERANCE:
                cause = f"its drop starts at {move.drop_min:.3f}, but must start at {arrives:.3f}"
                yield Breach.by(move, "carry", cause)
        if len(moves) == 2:
            handed_over = first.drop_min + case.h + case.block(first.block).g
            if moves[1].pick_min < handed_over - TIME_TOLERANCE:
                cause = f"picked in the transfer zone before it is handed over at {handed_over:.3f}"
                yield Breach.by(moves[1], "handover", cause)
        if job.after is None:
            continue
        followed = case.by_job.get(job.after)
        if not followed or followed[-1].to_bay == case.block(followed[-1].block).T:
            yield Breach.by(first, "after", f"picked before job {job.after} has ended")
        else:
            ended = followed[-1].drop_min + case.h
            if first.pick_min < ended - TIME_TOLERANCE:
                yield Breach.by(
                    first, "after", f"picked before job {job.after} ends at {ended:.3f}"
                )


def _route(case: Case, job: Job, first: Move) -> Route:
    block = case.block(first.block if job.kind == "inbound" else job.block)
    if job.kind == "inbound":
        name = first.block if first.block in case.shift.inventory else None
        bay = first.to_bay if first.to_bay in block.bays["landside"] else None
        return [(name, "landside", 0, bay)]
    if job.kind == "delivery":
        return [(job.block, "landside", job.bay, 0)]
    if job.kind == "outbound":
        return [(job.block, "seaside", job.bay, block.N + 1)]
    if job.kind == "discharge":
        return [(job.block, "seaside", block.N + 1, job.to_bay)]
    seaward = job.bay is not None and job.bay <= block.L
    giver, taker = ("landside", "seaside") if seaward else ("seaside", "landside")
    route: Route = [(job.block, giver, job.bay, block.T), (job.block, taker, block.T, job.to_bay)]
    return route[1:] if job.in_zone else route


def _in_words(route: Route) -> str:
    return " and then ".join(
        f"from {start:g} to {'a landside bay' if end is None else format(end, 'g')} "
        f"by the {crane} crane of {block or 'a block of the yard'}"
        for block, crane, start, end in route
    )
