"""A plan for a corrected shift, which keeps what was announced wherever it still can."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from yardplanner.model.geometry import Side
from yardplanner.model.past import Past
from yardplanner.model.plan import Move, Plan, Resume, Waypoint
from yardplanner.model.playback.motion import resume_at
from yardplanner.model.run import Run, Settings
from yardplanner.model.shift import Kind, Shift
from yardplanner.planning.changes import edits
from yardplanner.planning.corrections.correction import Correction
from yardplanner.planning.replanning.past_at import with_moves_under_way
from yardplanner.planning.replanning.replan import KEEP_MIN, replan_after


def plan_rest(correction: Correction, settings: Settings | None = None, **search: Any) -> Run:
    """On the same clock, with each crane taken over where it is. `search` is as for `replan`."""
    assert correction.plan is not None
    at_min, resumes = correction.at_min, tuple(_cranes(correction, correction.plan))
    past = Past((at_min,), (), resumes) if at_min else Past()
    rest = _with_zones_cleared(correction, correction.plan)
    announced = _announced(correction, 0.0)
    if search.get("keep_min", KEEP_MIN):
        past = with_moves_under_way(rest, announced, past)
    return replan_after(rest, announced, past, settings, **search)


def plan_after(
    correction: Correction, shift: Shift, settings: Settings | None = None, **search: Any
) -> Run:
    """For `shift_after(correction)`, whose minutes count from the correction."""
    return replan_after(
        shift, _announced(correction, correction.at_min), Past(), settings, **search
    )


def _announced(correction: Correction, origin_min: float) -> Plan:
    """The moves to come, but for those of containers that have turned up on another side."""
    plan, shift = correction.plan, correction.rest
    assert plan is not None
    expected, found = correction.expected.by_name, correction.found.by_name

    def side(container: str, yard: dict[str, Any]) -> object:
        if (one := yard.get(container)) is None:
            return None
        shape = shift.layout.shape(one.block)
        return one.block, shape.is_zone(one.bay) or shape.side_of(one.bay)

    def still_holds(move: Move) -> bool:
        name = move.container or ""
        is_left = move.job is None or move.job in shift.job_by_id
        return is_left and side(name, expected) == side(name, found)

    moves = tuple(
        move._replace(pick_min=move.pick_min - origin_min, drop_min=move.drop_min - origin_min)
        for move in plan.moves
        if move.pick_min >= correction.at_min and still_holds(move)
    )
    requests = tuple(
        request._replace(not_before_min=max(0.0, request.not_before_min - origin_min))
        for move, request in plan.requested.items()
        if move.pick_min >= correction.at_min and still_holds(move)
    )
    return replace(plan, moves=moves, requests=requests, replanned_at=(), resumes=())


def _cranes(correction: Correction, plan: Plan) -> Iterator[Resume]:
    """The new plan has no earlier moves, so each crane goes straight to where it is free."""
    shift, at_min = correction.before, correction.at_min
    for block in shift.layout.blocks:
        for crane in shift.layout.shape(block).sides:
            lane, (minute, bay) = (
                shift.layout.shape(block).lane(crane),
                _free(shift, plan, block, crane, at_min),
            )
            leaves_min = max(0.0, minute - shift.crane.rolling_min(lane, bay))
            path = Waypoint(0.0, lane), Waypoint(leaves_min, lane), Waypoint(minute, bay)
            yield Resume(at_min, block, crane, path)


def _free(shift: Shift, plan: Plan, block: str, crane: Side, at_min: float) -> Waypoint:
    """When and where a crane can take its next order, clear of the transfer zone."""
    held = [r.path[-1] for r in plan.resumes if (r.block, r.crane) == (block, crane)]
    if resume := resume_at(shift, plan, block, crane, at_min):
        return max(resume.path[-1], *held, Waypoint(0.0, 0.0))
    shape = shift.layout.shape(block)
    begun = [m for m in plan.moves_by_crane.get((block, crane), ()) if m.pick_min < at_min]
    if not begun:
        return Waypoint(at_min, shape.lane(crane))
    minute, bay = shift.crane.end_min(begun[-1].drop_min), begun[-1].to_bay
    if shape.is_off_side(crane, bay):
        edge = shape.zone_edge(crane)
        return Waypoint(minute + shift.crane.travel_min(bay, edge), edge)
    return Waypoint(minute, bay)


def _with_zones_cleared(correction: Correction, plan: Plan) -> Shift:
    """A move that is under way may still need the zone, so what is to be fetched there waits."""
    shift, at_min = correction.rest, correction.at_min
    clear_min: dict[str, float] = {}
    for move in (move for move in plan.moves if move.pick_min < at_min):
        shape = shift.layout.shape(move.block)
        if shape.is_zone(move.from_bay) or shape.is_zone(move.to_bay):
            turn = move.drop_min if shape.is_zone(move.to_bay) else move.pick_min
            clear = turn + shift.crane.handle_min + shift.crane.clearance_min(shape)
            clear_min[move.block] = max(clear, clear_min.get(move.block, 0.0))
    held_up = {
        job.id: round(clear - job.ready_min, 6)
        for job in shift.jobs
        if job.kind is Kind.RELAY and job.in_zone
        if (clear := clear_min.get(job.block or "", 0.0)) > job.ready_min
    }
    return edits.delay(shift, held_up) if held_up else shift
