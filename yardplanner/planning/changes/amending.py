"""Small changes to moves that no search or repair may touch, made in place."""

from collections.abc import Iterable
from operator import attrgetter

from yardplanner.model.containers import HALVES, Stack
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.refusals import refusal
from yardplanner.model.stacks.state import StackState

_ROUNDING_MIN = 1e-6


def amended(shift: Shift, happened: Iterable[Move], moves: Iterable[Move]) -> list[Move] | None:
    """The same moves in the same order, each to where its job is now pinned, and later if it must.

    Those of a container that is pinned to another block are left out. None if a container is then
    buried or has no place. Whether the result keeps all other rules is for the checker to say.
    """
    state, times = StackState(shift), shift.crane
    last: dict[tuple[str, Side], Move] = {}
    for move in sorted(happened, key=attrgetter("pick_min")):
        state.make(move)
        last[move.block, move.crane] = move
    result, elsewhere = [], set()
    put_on: dict[str | None, Stack | None] = {}
    for move in sorted(moves, key=attrgetter("pick_min")):
        job = shift.job_by_id.get(move.job or "")
        if source := move.from_stack and put_on.get(move.container, move.from_stack):
            move = move._replace(from_bay=source.bay, from_row=source.row, from_half=source.half)
        if move.container in elsewhere or (job and job.block not in (None, move.block)):
            elsewhere.add(move.container)
            continue
        if source and state.labels_in(source)[-1:] != [move.container]:
            return None
        if move.to_stack:
            if (target := _target(state, move)) is None:
                return None
            move = move._replace(to_bay=target.bay, to_row=target.row, to_half=target.half)
            move = move._replace(to_tier=len(state[target]) + 1)

        pick = max(move.pick_min, job.called_min if job else 0.0)
        if before := last.get((move.block, move.crane)):
            there = times.end_min(before.drop_min) + times.travel_min(before.to_bay, move.from_bay)
            pick = there if there > pick + _ROUNDING_MIN else pick
        drop = times.end_min(pick) + times.travel_min(move.from_bay, move.to_bay)
        if abs(drop - move.drop_min) > _ROUNDING_MIN or pick != move.pick_min:
            move = move._replace(pick_min=pick, drop_min=drop)
        move = move._replace(from_tier=len(state[source]) if source else None)
        state.make(move)
        last[move.block, move.crane], put_on[move.container] = move, move.to_stack
        result.append(move)
    return result


def _target(state: StackState, move: Move) -> Stack | None:
    job, planned = state.shift.job_by_id.get(move.job or ""), move.to_stack
    assert planned is not None
    if job is None or job.target_bay is None:
        return planned
    if job.target_bay == planned.bay and job.to_row in (None, planned.row):
        return planned
    rows = (
        [job.to_row]
        if job.to_row
        else range(1, (state.shift.layout.shape(move.block).rows or 0) + 1)
    )
    halves = HALVES if planned.half else (None,)
    stacks = (Stack(move.block, job.target_bay, row, half) for row in rows for half in halves)
    container = state.carried_by(move)
    return next((s for s in stacks if not refusal(state, container, s, move.drop_min)), None)
