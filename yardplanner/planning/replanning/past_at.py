"""What has happened by a minute of a plan, given the shift as it is now."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from yardplanner.model.checker import check_so_far
from yardplanner.model.cover import cover_at, is_covering, standing_at
from yardplanner.model.geometry import Side
from yardplanner.model.past import Past
from yardplanner.model.plan import Move, Plan, Resume
from yardplanner.model.playback.motion import resume_at
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.refusals import can_stand
from yardplanner.model.stacks.state import StackState

_SLACK_MIN = 1e-3  # for the rounding of a plan's times


def past_at(
    shift: Shift,
    plan: Plan,
    at_min: float,
    undone: Collection[Move] = frozenset(),
    *,
    commits: bool = True,
) -> Past:
    """The moves begun before a minute, less those that are `undone`, and where each crane is.

    With `commits`, a crane that has set off for its next move goes through with it if it can.
    Stopping and setting off again would only make that move later.
    """
    kept = tuple(move for move in plan.moves if move not in undone)
    begun = tuple(move for move in kept if move.pick_min < at_min)
    if shift.layout.has_stacks and undone:
        begun = tuple(_restacked(shift, begun))
        kept = (*begun, *(move for move in kept if move.pick_min >= at_min))
    still_made = {(move.block, move.crane, move.pick_min) for move in kept}
    earlier = tuple(r for r in plan.resumes if _still_holds(r, plan, still_made))
    as_it_went = replace(plan, moves=kept, resumes=earlier)
    past = Past(
        replanned_at=(*(minute for minute in plan.replanned_at if minute < at_min), at_min),
        moves=begun,
        resumes=(*(r for r in earlier if r.at_min < at_min), *_resumes(shift, as_it_went, at_min)),
    )
    return with_moves_under_way(shift, as_it_went, past) if commits else past


def with_moves_under_way(shift: Shift, plan: Plan, past: Past) -> Past:
    """With the moves that cranes have set off for, in each block where they keep every rule."""
    under_way = {block: _under_way(shift, plan, past, block) for block in shift.layout.blocks}
    while True:
        extended = _extended(past, [move for moves in under_way.values() for move in moves])
        if extended is past:
            return past
        so_far = replace(plan, moves=extended.moves, resumes=extended.resumes)
        breaches = check_so_far(shift, replace(so_far, replanned_at=past.replanned_at))
        if not breaches:
            return extended
        blamed = {breach.block for breach in breaches if under_way.get(breach.block or "")}
        under_way = {b: moves for b, moves in under_way.items() if blamed and b not in blamed}


def undone_moves(
    shift: Shift,
    plan: Plan,
    at_min: float,
    not_done: Collection[str] = (),
    still_in_zone: Collection[str] = (),
) -> set[Move]:
    """The moves of the plan that did not happen, or will not, as planned."""
    undone: set[Move] = set()
    unfinished: set[str] = set()
    held_up: set[str] = set()  # among stacks, containers with a job that is unfinished
    last: dict[tuple[str, Side], Move] = {}
    for move in plan.moves_by_time:
        crane, job = (move.block, move.crane), shift.job_by_id.get(move.job or "")
        is_second = shift.layout.shape(move.block).is_zone(move.from_bay)
        is_off = move.job is not None and (
            job is None
            or job.id in not_done
            or (is_second and job.id in still_in_zone)
            or job.called_min > move.pick_min + _SLACK_MIN
            or job.id in unfinished
            or job.after in unfinished
            or move.container in held_up
        )
        if is_off or _is_out(shift, plan, move, last.get(crane), at_min):
            undone.add(move)
            if move.job:
                unfinished.add(move.job)
                held_up.update(filter(None, [move.container]))
        else:
            last[crane] = move
    return undone


def _is_out(shift: Shift, plan: Plan, move: Move, last: Move | None, at_min: float) -> bool:
    """Whether an outage keeps the crane from a move, or the lack of one from covering.

    A crane that fails in mid-move finishes it.
    """
    shape, end_min = shift.layout.shape(move.block), shift.crane.end_min
    free, bay = 0.0, shape.lane(move.crane) if plan.rules is Rules.SAFE else move.from_bay
    if last:
        free, bay = end_min(last.drop_min), last.to_bay
    if is_covering(shape, move) and not cover_at(shift, move.block, move.crane, move.pick_min):
        return True
    busy_until = move.pick_min if move.pick_min < at_min else end_min(move.drop_min) - _SLACK_MIN
    for outage in shift.outages_of(move.block, move.crane):
        if outage.from_min > busy_until or outage.to_min <= free:
            continue
        stood = [
            resume.path[-1].bay
            for resume in plan.resumes
            if (resume.block, resume.crane) == (move.block, move.crane)
            and free < resume.at_min <= min(move.pick_min, outage.to_min)
        ]
        if last or stood or plan.rules is Rules.SAFE:  # else it starts at its first pick
            bay = standing_at(shape, outage, [bay, *stood][-1])
        there = outage.to_min + shift.crane.travel_min(bay, move.from_bay)
        if move.pick_min < there - _SLACK_MIN:
            return True
    return False


def _restacked(shift: Shift, begun: tuple[Move, ...]) -> Iterator[Move]:
    """Where a move was not made, later ones at its stacks met other tiers. One that then found
    its container buried, or no place for it, cannot have been made either."""
    state = StackState(shift)
    unmade: set[str] = set()  # containers
    for move in sorted(begun, key=lambda move: move.pick_min):
        name, source, target = move.container or "", move.from_stack, move.to_stack
        job = shift.job_by_id.get(move.job or "")
        followed = shift.job_by_id.get(job.after or "") if job else None
        is_made = name not in unmade and not (followed and followed.label in unmade)
        is_made &= not source or state.labels_in(source)[-1:] == [name]
        if is_made and target:
            is_made = can_stand(state, state.carried_by(move), target)
        if not is_made:
            unmade.add(name)
            continue
        from_tier = len(state[source]) if source else None
        state.make(move)
        yield move._replace(from_tier=from_tier, to_tier=len(state[target]) if target else None)


def _still_holds(resume: Resume, plan: Plan, made: Collection[tuple[str, Side, float]]) -> bool:
    """An earlier replan's path starts at the crane's last move, so it falls with that move."""
    moves = plan.moves_by_crane.get((resume.block, resume.crane), [])
    last = max((move.pick_min for move in moves if move.pick_min < resume.at_min), default=None)
    return last is None or (resume.block, resume.crane, last) in made


def _resumes(shift: Shift, plan: Plan, at_min: float) -> Iterator[Resume]:
    for block in shift.layout.blocks:
        for crane in Side:
            if resume := resume_at(shift, plan, block, crane, at_min):
                yield resume


def _under_way(shift: Shift, plan: Plan, past: Past, block: str) -> list[Move]:
    """A block's moves that are yet to begin, but cannot keep their times unless they go ahead:
    those that a crane has set off for, and those with an earlier turn in the zone than such."""
    shape, at_min = shift.layout.shape(block), past.until_min

    def turn(move: Move) -> float:
        if shape.is_zone(move.from_bay):
            return move.pick_min
        return move.drop_min if shape.is_zone(move.to_bay) else -math.inf

    moves = [plan.moves_by_crane.get((block, side), []) for side in Side]
    counts = [sum(move.pick_min < at_min for move in own) for own in moves]
    begun = list(counts)
    for resume in (r for r in past.resumes if r.block == block and r.at_min == at_min):
        side, (minute, bay) = list(Side).index(resume.crane), resume.path[-1]
        for move in moves[side][counts[side] :][:1]:
            counts[side] += move.pick_min < minute + shift.crane.travel_min(bay, move.from_bay)
    while True:
        last_turn = max((turn(m) for s in (0, 1) for m in moves[s][: counts[s]]), default=-math.inf)
        needed = [
            max([n for n, m in enumerate(own, 1) if -math.inf < turn(m) < last_turn] + [count])
            for own, count in zip(moves, counts, strict=True)
        ]
        if needed == counts:
            return [move for side in (0, 1) for move in moves[side][begun[side] : counts[side]]]
        counts = needed


def _extended(past: Past, under_way: list[Move]) -> Past:
    if not under_way:
        return past
    busy = {(past.until_min, move.block, move.crane) for move in under_way}
    resumes = (r for r in past.resumes if (r.at_min, r.block, r.crane) not in busy)
    return replace(past, moves=(*past.moves, *under_way), resumes=tuple(resumes))
