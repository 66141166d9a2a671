"""The rules of one crane: it has time to reach each pick, and stands still when out of service."""

import math
from collections.abc import Iterator
from itertools import pairwise

from yardplanner.model.checker.case import TIME_TOLERANCE, Block, Breach, Case, name_of
from yardplanner.model.plan import Move, Resume
from yardplanner.model.shift import Outage


def check_cranes(case: Case, block: Block) -> Iterator[Breach]:
    for crane, moves in block.by_crane.items():
        yield from _check_travel(case, block, moves)
        resumes = [resume for resume in case.resumes[block.name] if resume.crane == crane]
        for resume in resumes:
            yield from _check_resume(case, block, moves, resume)
        for outage in case.outages[block.name]:
            if outage.crane == crane:
                yield from _check_outage(case, block, moves, outage, resumes)


def _check_travel(case: Case, block: Block, moves: list[Move]) -> Iterator[Breach]:
    first = moves[0]
    there = case.travel(block.lane[first.crane], first.from_bay) if case.safe else 0.0
    if first.pick_min < there - TIME_TOLERANCE:
        yield Breach.by(first, "travel", f"the crane cannot be there before {there:.3f}")
    for last, move in pairwise(moves):
        there = last.drop_min + case.h + case.travel(last.to_bay, move.from_bay)
        if move.pick_min < there - TIME_TOLERANCE:
            before = name_of(last.job, last.container)
            cause = f"after {before} the crane cannot be there before {there:.3f}"
            yield Breach.by(move, "travel", cause)


def _around(moves: list[Move], minute: float) -> tuple[Move | None, Move | None]:
    """The last move that starts before a minute, and the first that does not."""
    begun = sum(move.pick_min < minute for move in moves)
    return moves[begun - 1] if begun else None, moves[begun] if begun < len(moves) else None


def _check_resume(case: Case, block: Block, moves: list[Move], resume: Resume) -> Iterator[Breach]:
    last, move = _around(moves, resume.at_min)
    path: list[tuple[float, float]] = [*resume.path]
    if last:
        path.insert(0, (last.drop_min + case.h, last.to_bay))
    elif case.safe:
        path.insert(0, (0.0, block.lane[resume.crane]))
    if any(
        t1 - t0 < case.c * abs(x1 - x0) - TIME_TOLERANCE for (t0, x0), (t1, x1) in pairwise(path)
    ):
        cause = "the crane cannot have got to where the replan takes it over"
        yield Breach("replan", cause, None, resume.block, resume.crane, resume.at_min)
    minute, bay = path[-1]
    if move and move.pick_min < minute + case.travel(bay, move.from_bay) - TIME_TOLERANCE:
        position = block.in_words(bay)
        cause = f"the crane cannot be there from position {position}, where the replan found it"
        yield Breach.by(move, "replan", cause)


def _check_outage(
    case: Case, block: Block, moves: list[Move], outage: Outage, resumes: list[Resume]
) -> Iterator[Breach]:
    period = f"out of service from {outage.from_min:g} to {outage.to_min:g}"
    last, move = _around(moves, outage.from_min)
    bay: float | None = block.lane[outage.crane] if case.safe else None
    still = 0.0
    if last:
        bay, still = last.to_bay, last.drop_min + case.h
        # A crane that failed in mid-move was taken out, at a replan, from the end of that move.
        failed_in_it = last.pick_min < case.replanned_min
        if failed_in_it and outage.to_min <= still:
            return
        if bay == block.T:
            bay = block.L if outage.crane == "landside" else block.L + block.W + 1
            still += case.travel(block.T, bay)
        if still > outage.from_min + TIME_TOLERANCE and not failed_in_it:
            yield Breach.by(last, "outage", f"the crane works until {still:.3f}, but is {period}")
    if move is None:
        return
    since = last.pick_min if last else -math.inf
    for resume in sorted(resumes, key=lambda resume: resume.at_min):
        if since < resume.at_min <= min(move.pick_min, outage.to_min):
            still, bay = resume.path[-1]
    there = max(outage.to_min, still) + case.travel(
        move.from_bay if bay is None else bay, move.from_bay
    )
    if move.pick_min < there - TIME_TOLERANCE:
        cause = f"the crane is {period}, and cannot be there before {there:.3f}"
        yield Breach.by(move, "outage", cause)
