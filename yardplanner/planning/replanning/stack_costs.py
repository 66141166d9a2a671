"""About what it would cost to send a container to each row of a yard of stacks.

The reshuffles and blockers are counted, and the waits estimated, since the times are repaired only
by the override itself.
"""

from collections.abc import Callable, Iterable

import numpy as np

from yardplanner.engine.core.cranes import crane_making
from yardplanner.engine.core.state import NEVER, NONE
from yardplanner.engine.stack_search.repair import as_candidate
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.containers import HALVES, Stack
from yardplanner.model.cover import side_worked
from yardplanner.model.errors import NoPlanError
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Job, Shift
from yardplanner.model.stacks.refusals import closure_refusal
from yardplanner.model.stacks.state import Stacked, StackState
from yardplanner.model.yard import Slot
from yardplanner.planning.changes import requests
from yardplanner.planning.replanning.refused import row_refusal

RowCost = tuple[Stack, float | None, str]  # in minutes, or None and the reason

_MADE = "the move has been made"


def stack_costs(problem: StackProblem, plan: Plan, job: Job) -> list[RowCost]:
    """For a job that sets its container down. Cheapest first, and the refused last."""
    shift, last = problem.shift, plan.moves_by_job[job.id][-1]
    if last.to_stack is None:
        return []
    now, legs = last.to_stack._replace(half=None), problem.stack_legs
    is_its = (problem.blank.moves.job[: len(legs)] == shift.jobs.index(job)) & legs.drops
    leg = int(np.argmax(is_its)) if is_its.any() else None
    is_free = (
        leg is not None and legs.next[leg] == NONE and job.brings_container and not job.in_zone
    )
    blocks = shift.layout.blocks if is_free else (now.block,)
    rows = [row for row in _rows(shift, blocks, last) if row != now]
    if leg is None:
        return _in_order(now, dict.fromkeys(rows, NEVER), lambda _: _MADE)

    container = shift.cargo_of(job)
    open_rows = [
        row
        for row in rows
        if not shift.is_closed(row.block, row.bay)
        and shift.layout.use(row.block, row.bay).takes(container.bay_needs)
    ]
    numbers = [*map(problem.encoded.numbering.of, open_rows)]
    costs = dict.fromkeys(rows, NEVER)
    costs.update(zip(open_rows, as_candidate(problem, plan).costs_in(leg, numbers), strict=True))
    return _in_order(now, costs, _refusals(shift, plan, container, last.pick_min))


def reshuffle_costs(problem: StackProblem, plan: Plan, reshuffle: Move) -> list[RowCost]:
    """As `stack_costs`, for the rows of its side. The reshuffle is the plan's, or a new one."""
    now = reshuffle.to_stack or reshuffle.from_stack
    assert now is not None
    now = now._replace(half=None)
    rows = [row for row in _rows(problem.shift, [now.block], reshuffle) if row != now]
    side = crane_making(problem.shift.layout, reshuffle)
    as_it_is = float(as_candidate(problem, plan).search.sides.cost[side])
    costs = dict.fromkeys(rows, NEVER)
    for stack, cost in _open_stacks(problem, plan, reshuffle, rows).items():
        row = stack._replace(half=None)
        costs[row] = min(costs[row], cost - as_it_is)
    return _in_order(now, costs, _reshuffle_refusals(problem, plan, reshuffle))


def stack_for_reshuffle(problem: StackProblem, plan: Plan, reshuffle: Move, row: Stack) -> Stack:
    """The row itself, or for 20 ft its cheaper half. Raises NoPlanError with any refusal."""
    row, reason = row._replace(half=None), requests.reach_in_words(problem.shift, reshuffle)
    if row in _rows(problem.shift, [reshuffle.block], reshuffle):
        if costs := _open_stacks(problem, plan, reshuffle, [row]):
            return min(costs, key=costs.__getitem__)
        reason = _reshuffle_refusals(problem, plan, reshuffle)(row)
    raise NoPlanError(f"{reshuffle.container} cannot go there: {reason}")


def _open_stacks(
    problem: StackProblem, plan: Plan, reshuffle: Move, rows: list[Stack]
) -> dict[Stack, float]:
    """Those that can take a reshuffle, with what its side would then cost in all."""
    if _is_too_late(problem, reshuffle):
        return {}
    minute = requests.minute_of(plan, reshuffle)
    # The engine would have the crane wait for a bay to reopen, with all its later moves.
    rows = [row for row in rows if not closure_refusal(problem.shift, Slot(*row[:2]), minute)]
    halves = HALVES if reshuffle.from_half in HALVES else (None,)
    stacks = [row._replace(half=half) for row in rows for half in halves]
    draft = requests.with_reshuffle(problem.shift, plan, reshuffle, None)
    costs = as_candidate(problem, draft, digs_at=minute).costs_with_reshuffle_to(
        reshuffle.container or "", minute, [*map(problem.encoded.numbering.of, stacks)]
    )
    return {stack: cost for stack, cost in zip(stacks, costs, strict=True) if cost < NEVER}


def _is_too_late(problem: StackProblem, reshuffle: Move) -> bool:
    its_own = (move for move in problem.past.moves if move.container == reshuffle.container)
    return any(move.pick_min >= reshuffle.pick_min for move in its_own)


def _rows(shift: Shift, blocks: Iterable[str], move: Move) -> list[Stack]:
    """Those on the side where a move ends."""
    side, shapes = side_worked(shift, move), {block: shift.layout.shape(block) for block in blocks}
    return [
        Stack(block, bay, row)
        for block, shape in shapes.items()
        for bay in shape.bays_of(shape.crane_for(side))
        for row in range(1, (shape.rows or 0) + 1)
    ]


def _in_order(
    now: Stack, costs: dict[Stack, float], refusal: Callable[[Stack], str]
) -> list[RowCost]:
    priced = sorted((cost, row) for row, cost in costs.items() if cost < NEVER)
    found: list[RowCost] = [(row, cost, "") for cost, row in priced]
    found.insert(sum(cost < 0 for cost, _ in priced), (now, 0.0, ""))
    return [*found, *((row, None, refusal(row)) for row, cost in costs.items() if cost == NEVER)]


def _refusals(
    shift: Shift, plan: Plan, container: Stacked, minute: float
) -> Callable[[Stack], str]:
    state, name = StackState.at(shift, plan, minute), shift.layout.notation.name
    return lambda row: (
        row_refusal(state, container, row, minute)
        or f"{name(row)} has no room that other moves can spare"
    )


def _reshuffle_refusals(
    problem: StackProblem, plan: Plan, reshuffle: Move
) -> Callable[[Stack], str]:
    shift, name = problem.shift, reshuffle.container or ""
    if _is_too_late(problem, reshuffle):
        return lambda _: "its crane has already set off for it"
    minute = requests.minute_of(plan, reshuffle)
    earlier = [
        m.job for m in plan.moves_by_container.get(name, []) if m.job and m.pick_min < minute
    ]
    cargo = (
        shift.cargo_of(shift.job_by_id[earlier[-1]]) if earlier else shift.container_by_name[name]
    )
    of_others = _refusals(shift, plan, cargo, minute)
    source = Stack(reshuffle.block, round(reshuffle.from_bay), reshuffle.from_row or 0)
    is_its_own = f"{shift.layout.notation.name(source)} is where it is taken from"
    return lambda row: is_its_own if row == source else of_others(row)
