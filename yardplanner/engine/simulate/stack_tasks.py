"""The tasks of a day among stacks: the legs, then the digging ahead, then a plan's reshuffles."""

from typing import Any

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import block_of
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, Records
from yardplanner.engine.simulate.state import (
    PREPARE,
    RESHUFFLE,
    STACK_TASK,
    UNCOVER,
    UNCOVER_AHEAD_MIN,
)
from yardplanner.engine.simulate.tasks import URGENT_MIN, Tasks, blank_tasks, leg_tasks, link
from yardplanner.engine.stacks.ahead import next_shifts_containers
from yardplanner.engine.stacks.precedence import neighbours
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import Stacks, pop, push

RESHUFFLE_AHEAD_MIN = 40.0  # a plan's reshuffle may be made so long before its time
UNCOVER_AHEAD_WITH_PLAN_MIN = 20.0  # for what the plan has not foreseen


def tasks_of_stacks(
    problem: StackProblem, is_listed: Any, planned: Records | None, digs_ahead: bool = True
) -> Tasks:
    """`planned` are a plan's moves. Its reshuffles become tasks, and its stacks are advised."""
    legs, jobs = problem.stack_legs, leg_tasks(problem, is_listed)
    jobs.block, jobs.pin = legs.block, NONE
    jobs.needs_block = (legs.block == NONE) & (jobs.zone == 0) & legs.drops

    if planned is None:
        jobs.planned = np.where(jobs.listed < NEVER, _listed_in_turn(problem, jobs), NEVER)

    is_uncovered = legs.picks & (legs.previous == NONE) & (jobs.listed < NEVER) & digs_ahead
    if planned is None:
        ahead_min, reshuffles = UNCOVER_AHEAD_MIN, 0
    else:
        ahead_min, reshuffles = UNCOVER_AHEAD_WITH_PLAN_MIN, int((planned.leg == NONE).sum())
        is_uncovered &= jobs.is_vehicle  # a plan knows when to dig for a relay
    prepared = next_shifts_containers(problem) if planned is None and digs_ahead else []
    parts = (
        jobs,
        _uncovering(jobs[is_uncovered], ahead_min),
        _preparing(problem, len(prepared)),
        blank_tasks(reshuffles),
    )
    tasks = np.concatenate(parts).view(np.recarray)
    its = _stack_columns(legs, tasks, np.flatnonzero(is_uncovered))
    its.container[tasks.kind == PREPARE] = prepared

    in_order = _in_chain_order(legs.previous)
    if planned is not None:
        in_order = planned.leg.copy()
        in_order[planned.leg == NONE] = np.arange(len(tasks) - reshuffles, len(tasks))
        _take_advice(problem, tasks, its, planned, in_order)
    previous = _chain_by_container(legs, its, in_order)
    follows = np.full(len(tasks), NONE)
    follows[: len(jobs)] = problem.blank.moves.follows[: len(jobs)]
    previous[previous == follows] = NONE
    return Tasks(tasks, link(tasks, problem.blank, [follows, previous]), its)


def _uncovering(jobs: Records, ahead_min: float) -> Records:
    tasks = blank_tasks(len(jobs))
    tasks.kind, tasks.arrival = UNCOVER, jobs.planned - ahead_min
    tasks.urgent_from = np.where(jobs.is_vehicle, jobs.planned - 2 * URGENT_MIN, NEVER)
    return tasks


def _listed_in_turn(problem: StackProblem, jobs: Records) -> Floats:
    """A job that is after another is expected after it, whatever its own time."""
    is_after = (problem.blank.moves.follows[: len(jobs)] != NONE) & (jobs.zone >= 0)
    return np.where(is_after, problem.expected_picks, jobs.listed)


def _preparing(problem: StackProblem, count: int) -> Records:
    tasks = blank_tasks(count)
    tasks.kind, tasks.due = PREPARE, problem.shift.horizon_min - 2 * problem.move_min
    return tasks


def _stack_columns(legs: Records, tasks: Records, uncovered: Any) -> Records:
    its, jobs = st.records(len(tasks), STACK_TASK), tasks[: len(legs)]
    its.next_pick = its.next_move = its.from_stack = its.to_stack = its.stuck_at = NONE
    its.before, its.picks = NONE, True
    for name in ("container", "pin_bay", "pin_row", "picks", "drops"):
        its[name][: len(legs)] = legs[name]
    its.next_pick[: len(legs)] = np.where(jobs.zone > 0, legs.next[jobs.other_leg], legs.next)
    is_dig = tasks.kind == UNCOVER
    its.container[is_dig], its.next_pick[is_dig] = legs.container[uncovered], uncovered
    return its


def _chain_by_container(legs: Records, its: Records, in_order: Ints) -> Any:
    """Set each task's `next_move`. Returns, for each, the leg of its container that it follows."""
    previous = np.full(len(its), NONE)
    previous[: len(legs)] = legs.previous
    last_leg: dict[int, int] = {}
    last_task: dict[int, int] = {}
    for index, container in zip(in_order.tolist(), its.container[in_order].tolist(), strict=True):
        if container in last_task:
            its.next_move[last_task[container]] = index
        last_task[container] = index
        if index < len(legs):
            last_leg[container] = index
        else:
            previous[index] = last_leg.get(container, NONE)
    return previous


def _take_advice(
    problem: StackProblem, tasks: Records, its: Records, planned: Records, task_of: Ints
) -> None:
    for name in ("container", "from_stack", "to_stack"):
        its[name][task_of] = planned[name]
    onto = np.full(len(planned), NONE, dtype=np.int32)
    _find_what_each_lands_on(problem.opening(), planned, onto)
    its.onto[task_of] = onto
    before, _ = neighbours(problem.encoded.opening, planned)
    its.before[task_of] = np.append(task_of, NONE)[before]
    tasks.planned[task_of], tasks.slot_block[task_of] = planned.pick, block_of(planned.crane)

    reshuffles = task_of[planned.leg == NONE]
    tasks.kind[reshuffles], tasks.urgent_from[reshuffles] = RESHUFFLE, tasks.planned[reshuffles]
    tasks.arrival[reshuffles] = tasks.planned[reshuffles] - RESHUFFLE_AHEAD_MIN
    tasks.release[reshuffles] = tasks.arrival[reshuffles]


@kernel
def _find_what_each_lands_on(stacks: Stacks, planned: Records, onto: Ints) -> None:
    """Moves that the shift, as it now is, does not allow are passed over."""
    for place, move in enumerate(planned):
        container = stacks.containers[move.container]
        if container.stack != NONE and stacks.stacks[container.stack].top == move.container:
            pop(stacks, container.stack)
        if container.stack == NONE and move.to_stack != NONE:
            onto[place] = stacks.stacks[move.to_stack].top
            push(stacks, move.to_stack, move.container)


def _in_chain_order(previous: Ints) -> Ints:
    """The legs, each after the one before it for its container."""
    depth, at = np.zeros(len(previous), dtype=int), previous
    while (at != NONE).any():
        depth += at != NONE
        at = np.where(at == NONE, NONE, previous[at])
    return np.argsort(depth, kind="stable").astype(np.int32)
