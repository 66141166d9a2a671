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
        for resume in case.resumes[block.name]:
            if resume.crane == crane:
                yield from _check_resume(case, block, moves, resume)
        for outage in case.outages[block.name]:
            if outage.crane == crane:
                yield from _check_outage(case, block, moves, outage)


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


def _check_outage(case: Case, block: Block, moves: list[Move], outage: Outage) -> Iterator[Breach]:
    period = f"out of service from {outage.from_min:g} to {outage.to_min:g}"
    last, move = _around(moves, outage.from_min)
    if last:
        # A crane that failed in mid-move was taken out, at a replan, from the end of that move.
        failed_in_it = last.pick_min < case.replanned_min
        if failed_in_it and outage.to_min <= last.drop_min + case.h:
            return
        still, _ = _after(case, block, last)
        if still > outage.from_min + TIME_TOLERANCE and not failed_in_it:
            yield Breach.by(last, "outage", f"the crane works until {still:.3f}, but is {period}")
    if move is None:
        return
    still, bay = _standing(case, block, outage)
    if outage.cleared:
        still, bay = at_its_lane(case, block, outage), block.lane[outage.crane]
    there = max(outage.to_min, still) + case.travel(
        move.from_bay if bay is None else bay, move.from_bay
    )
    if move.pick_min < there - TIME_TOLERANCE:
        cause = f"the crane is {period}, and cannot be there before {there:.3f}"
        yield Breach.by(move, "outage", cause)


def at_its_lane(case: Case, block: Block, outage: Outage) -> float:
    """When the crane of a cleared outage has been driven there."""
    still, bay = _standing(case, block, outage)
    lane = block.lane[outage.crane]
    drive = 0.0 if bay is None or bay == lane else case.travel(bay, lane)
    return max(still, outage.from_min) + drive


def _standing(case: Case, block: Block, outage: Outage) -> tuple[float, float | None]:
    """From when and where a crane stands still for an outage; None if that may be anywhere."""
    last, move = _around(block.by_crane.get(outage.crane, []), outage.from_min)
    still = 0.0
    bay: float | None = block.lane[outage.crane] if case.safe else None
    if last:
        still, bay = _after(case, block, last)
    since, until = last.pick_min if last else -math.inf, move.pick_min if move else math.inf
    for resume in sorted(case.resumes[block.name], key=lambda resume: resume.at_min):
        if resume.crane == outage.crane and since < resume.at_min <= min(until, outage.to_min):
            still, bay = resume.path[-1]
    for other in block.cleared:  # it may have been driven away for another outage since
        by_then = other.to_min <= outage.from_min if outage.cleared else other.from_min < until
        if other.crane == outage.crane and still < other.to_min and by_then:
            bay = block.lane[outage.crane]
    return still, bay


def _after(case: Case, block: Block, move: Move) -> tuple[float, float]:
    """When and where a crane can first stand still on its own side after a move."""
    end, edge = move.drop_min + case.h, block.edge[move.crane]
    if block.is_off_its_side(move.crane, move.to_bay):
        return end + case.travel(move.to_bay, edge), edge
    return end, move.to_bay
