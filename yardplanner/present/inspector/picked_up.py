"""What a planner changes by picking up a container that stands in a stack."""

from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job
from yardplanner.present.arrays.lookup import ends_in_yard

# A job whose place is chosen, or a reshuffle: one of the plan's, or a new one with no end yet.
Overridable = Job | Move

HOW_LONG_IT_HOLDS = "Later edits keep your choice, but Plan and Replan may choose otherwise."


def last_move_of(plan: Plan, held: Overridable) -> Move:
    return held if isinstance(held, Move) else plan.moves_by_job[held.id][-1]


def move_to_override(
    playback: Playback, name: str, minute: float, present_min: float
) -> Overridable | None:
    """The container's next move, if that sets it down. Else the move that put it where it is,
    if that has not happened. Else a new reshuffle, unless it has left its stack for good."""
    shift, plan, minute = playback.shift, playback.plan_if_any, max(minute, present_min)
    if plan is None:
        return next(filter(ends_in_yard, shift.jobs_by_container.get(name, ())), None)
    moves = plan.moves_by_container.get(name, [])
    made = [m for m in moves if m.pick_min < present_min or playback.end_of(m) <= minute]
    coming = moves[len(made) :][:1]
    for move in (*coming, *made[-1:]):
        job = shift.job_by_id[move.job] if move.job else None
        if move.pick_min >= present_min and (job is None or ends_in_yard(job)):
            return job or move
    stack = made[-1].to_stack if made else shift.container_by_name[name].stack
    if stack is None:
        return None
    block, bay, row, half = stack
    crane = shift.layout.shape(block).side_of(bay)
    # It takes its turn while the crane sets down what it holds, and so before the next move.
    held = (m for m in plan.moves_by_crane.get((block, crane), []) if m.pick_min < minute)
    start = max([minute, *(move.drop_min + shift.crane.handle_min / 2 for move in held)])
    if any(move.pick_min <= start for move in coming):
        return None
    return Move(None, block, crane, bay, bay, start, start, name, from_row=row, from_half=half)
