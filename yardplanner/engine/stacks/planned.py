"""An earlier plan's moves, in the terms of a problem whose shift may have changed since."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import crane_making, crane_of
from yardplanner.engine.core.state import NONE, Records
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import STACK_MOVE
from yardplanner.model.containers import Stack
from yardplanner.model.cover import is_relay_in_one_move
from yardplanner.model.plan import Move, Plan


def planned_moves(problem: StackProblem, plan: Plan | None) -> Records:
    """In order of time, with every open leg among them. They need not be possible any more.

    A leg that the plan lacks has no stacks, and a crane below 0 if its block is open.
    """
    shift, legs, encoded = problem.shift, problem.stack_legs, problem.encoded
    moves = problem.blank.moves[: len(legs)]
    leg_of = {
        (shift.jobs[job].id, picks): leg
        for leg, (job, picks) in enumerate(
            zip(moves.job.tolist(), legs.picks.tolist(), strict=True)
        )
    }
    stay = {name: number for number, name in enumerate(encoded.names[: len(shift.containers)])}
    brought = {
        getattr(cargo, "id", None): n for n, cargo in enumerate(encoded.cargo) if n >= len(stay)
    }
    container_of, happened = legs.container.tolist(), set(problem.past.moves)

    def number(stack: Stack | None) -> int:
        if stack is None or stack.block not in shift.layout.block_index:
            return NONE
        shape = shift.layout.shape(stack.block)
        exists = shape.is_storage(stack.bay) and stack.row <= (shape.rows or 0)
        return (
            encoded.numbering.of(stack)
            if exists and min(stack.half or 1, 2) <= encoded.numbering.halves
            else NONE
        )

    rows: dict[int, list[tuple[int, Move]]] = defaultdict(list)  # by container
    for move in sorted(_as_legs(plan) if plan else (), key=lambda move: move.pick_min):
        name = move.container or ""
        if move.job in brought:
            stay[name] = brought[move.job]
        leg = NONE if move.job is None else leg_of.get((move.job, move.from_row is not None))
        is_known = name in stay and move.block in shift.layout.block_index
        is_open = move not in happened and (leg != NONE or move.pick_min >= problem.past.until_min)
        if leg is not None and is_known and is_open:
            rows[stay[name] if leg == NONE else container_of[leg]].append((leg, move))

    table = [
        (
            *(leg, container, crane_making(shift.layout, move)),
            *(number(move.from_stack), number(move.to_stack), 0, 0, move.pick_min),
        )
        for container, its_rows in rows.items()
        for leg, move in its_rows
    ]
    missing = sorted(set(range(len(legs))) - {row[0] for row in table})
    cranes = crane_of(legs.block, moves.side)
    table += [(leg, container_of[leg], cranes[leg], NONE, NONE, 0, 0, 0.0) for leg in missing]
    planned = np.array(table, STACK_MOVE).view(np.recarray)
    planned.pick[len(table) - len(missing) :] = moves.ready[missing]
    _keep_legs_in_turn(planned, legs)
    return planned[np.argsort(planned.pick, kind="stable")]


def _as_legs(plan: Plan) -> Iterator[Move]:
    for move in plan.moves:
        if is_relay_in_one_move(move):
            yield from (move._replace(to_row=None), move._replace(from_row=None))
        else:
            yield move


def _keep_legs_in_turn(planned: Records, legs: Records) -> None:
    """A leg that is new may come before one that was planned for the same container."""
    row_of = np.empty(len(legs), dtype=np.intp)
    row_of[planned.leg[planned.leg != NONE]] = np.flatnonzero(planned.leg != NONE)
    later = np.flatnonzero(legs.previous != NONE)
    earlier, later = row_of[legs.previous[later]], row_of[later]
    while (is_ahead := planned.pick[later] <= planned.pick[earlier]).any():
        planned.pick[later[is_ahead]] = planned.pick[earlier[is_ahead]] + 1e-3


def announced_tidying(problem: StackProblem) -> set[tuple[int, int]]:
    """The container and the target of each announced reshuffle that no job needs."""
    plan, encoded = problem.announced, problem.encoded
    if plan is None:
        return set()
    tidying = {m.container for m in plan.moves if m.job is None and m not in plan.job_served}
    told = planned_moves(problem, plan) if tidying else st.records(0, STACK_MOVE)
    reshuffles = told[told.leg == NONE][["container", "to_stack"]].tolist()
    return {pair for pair in reshuffles if encoded.names[pair[0]] in tidying}
