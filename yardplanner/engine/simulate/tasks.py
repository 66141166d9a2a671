"""A shift's moves as the tasks of a day, with what a plan says of each."""

from typing import Any, NamedTuple

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.encode import duration, held_until
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NEVER, NONE, Ints, Records, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.state import DIG_AHEAD_MIN, RESHUFFLE, STACK_TASK, TASK, UNCOVER
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import Stacks, pop, push

EXPECTED_SPREAD_MIN = 10.0  # of a truck with no appointment window
AGV_SPREAD_MIN = 1.0
URGENT_MIN = 12.0  # so long before a vehicle or a deadline needs a task, it is pressed
PLANNED_DIG_AHEAD_MIN = 40.0  # of the time that a plan has for a reshuffle
SPARE_DIG_AHEAD_MIN = 20.0  # with a plan, for what it has not foreseen


class Tasks(NamedTuple):
    """The open moves of the problem's blank state come first."""

    tasks: Records
    successors: Ints
    among_stacks: Records | None = None


def tasks_of_counts(problem: Problem, is_listed: Any, slots: Ints, planned: Any) -> Tasks:
    """`slots` are set aside for the free moves, and may be NONE. `planned` are the picks."""
    blank = problem.blank
    tasks = _legs(problem, is_listed)
    tasks.planned = np.where(planned >= 0, planned, tasks.listed)
    free = tasks[: blank.yard.free_moves]
    free.needs_block = True
    free.slot_block[slots != NONE] = blank.slots.block[slots[slots != NONE]]
    free.slot_bay = blank.slots.bay[slots]

    last_fill: dict[tuple[int, float], int] = {}
    for index in problem.sequence[tasks.sea_change[problem.sequence] > 0].tolist():
        bay = tasks.block[index], tasks.to_bay[index]
        tasks.earlier_fill[index], last_fill[bay] = last_fill.get(bay, NONE), index
    follows = blank.moves.follows[: len(tasks)]
    return Tasks(tasks, _link(tasks, blank, [follows]))


def tasks_of_stacks(
    problem: StackProblem, is_listed: Any, planned: Records | None, digs_ahead: bool = True
) -> Tasks:
    """`planned` are a plan's moves. Its reshuffles become tasks, and its stacks are advised."""
    legs, jobs = problem.stack_legs, _legs(problem, is_listed)
    jobs.block = legs.block
    jobs.needs_block = (legs.block == NONE) & (jobs.zone == 0) & legs.drops

    is_first_pick = legs.picks & (legs.previous == NONE)
    is_first_pick &= jobs.is_vehicle | (planned is None)  # a plan knows when to dig for a relay
    uncovered = np.flatnonzero(is_first_pick & (jobs.listed < NEVER) & digs_ahead)
    reshuffles = np.flatnonzero(planned.leg == NONE) if planned is not None else uncovered[:0]
    tasks = np.concatenate([jobs, _blank(len(uncovered) + len(reshuffles))]).view(np.recarray)
    its = st.records(len(tasks), STACK_TASK)
    its.next_pick = its.next_move = its.from_stack = its.to_stack = its.stuck_at = NONE
    its.before, its.picks = NONE, True
    for name in ("container", "pin_bay", "pin_row", "picks", "drops"):
        its[name][: len(jobs)] = legs[name]
    its.next_pick[: len(jobs)] = np.where(jobs.zone > 0, legs.next[jobs.other_leg], legs.next)

    digs = slice(len(jobs), len(jobs) + len(uncovered))
    ahead = DIG_AHEAD_MIN if planned is None else SPARE_DIG_AHEAD_MIN
    tasks.kind[digs], tasks.arrival[digs] = UNCOVER, jobs.listed[uncovered] - ahead
    tasks.urgent_from[digs] = np.where(
        jobs.is_vehicle[uncovered], jobs.listed[uncovered] - 2 * URGENT_MIN, NEVER
    )
    its.container[digs], its.next_pick[digs] = legs.container[uncovered], uncovered

    previous = np.full(len(tasks), NONE)
    previous[: len(jobs)] = legs.previous
    in_order = _in_chain_order(legs.previous)
    if planned is not None:
        in_order = planned.leg.copy()
        in_order[reshuffles] = digs.stop + np.arange(len(reshuffles))
        _take_advice(problem, tasks, its, planned, in_order)
    last_leg: dict[int, int] = {}
    last_task: dict[int, int] = {}
    for index, container in zip(in_order.tolist(), its.container[in_order].tolist(), strict=True):
        if container in last_task:
            its.next_move[last_task[container]] = index
        last_task[container] = index
        if index < len(jobs):
            last_leg[container] = index
        else:
            previous[index] = last_leg.get(container, NONE)

    follows = np.full(len(tasks), NONE)
    follows[: len(jobs)] = problem.blank.moves.follows[: len(jobs)]
    previous[previous == follows] = NONE
    return Tasks(tasks, _link(tasks, problem.blank, [follows, previous]), its)


def _take_advice(
    problem: StackProblem, tasks: Records, its: Records, planned: Records, task_of: Ints
) -> None:
    for name in ("container", "from_stack", "to_stack"):
        its[name][task_of] = planned[name]
    onto = np.full(len(planned), NONE, dtype=np.int32)
    _find_what_each_lands_on(problem.opening(), planned, onto)
    its.onto[task_of] = onto
    its.before[task_of] = np.append(task_of, NONE)[problem.neighbours(planned)[:, :2]]
    tasks.planned[task_of], tasks.slot_block[task_of] = planned.pick, planned.crane // 2
    reshuffles = task_of[planned.leg == NONE]
    tasks.kind[reshuffles] = RESHUFFLE
    tasks.arrival[reshuffles] = tasks.planned[reshuffles] - PLANNED_DIG_AHEAD_MIN
    tasks.release[reshuffles] = tasks.arrival[reshuffles]
    tasks.urgent_from[reshuffles] = tasks.planned[reshuffles]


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


def _blank(count: int) -> Records:
    tasks = st.records(count, TASK)
    tasks.due = tasks.urgent_from = tasks.listed = tasks.pick = NEVER
    tasks.other_leg = tasks.earlier_fill = tasks.next_expected = NONE
    tasks.pin = tasks.slot_block = tasks.next_slot = NONE
    return tasks


def _legs(problem: Problem, is_listed: Any) -> Records:
    """`is_listed` says of each job whether it is known before its notice."""
    shift, past = problem.shift, problem.past
    moves = problem.blank.moves[: problem.blank.yard.open_moves]
    tasks = _blank(len(moves))
    for name in (
        *("from_bay", "to_bay", "weight", "due", "block", "crane", "zone", "part"),
        *("sea_change", "minds_closures", "other_leg", "pin"),
    ):
        tasks[name] = moves[name]
    if shift.layout.has_stacks:
        tasks.pin = NONE
    tasks.is_vehicle = moves.zone == 0
    tasks.class_index = np.log2(np.maximum(moves.container_class, 1))
    tasks.weight = np.where(moves.zone > 0, moves.weight[moves.other_leg], moves.weight)

    ready = np.array([job.ready_min for job in shift.jobs], np.float64)[moves.job]
    window = np.array([job.window_min or 0.0 for job in shift.jobs], np.float64)[moves.job]
    tasks.arrival, tasks.ideal = ready, moves.ideal - ready
    tasks.listed = tasks.planned = np.where(is_listed[moves.job], ready, NEVER)
    usual = np.where(moves.part == st.TRUCK_WAIT, EXPECTED_SPREAD_MIN, AGV_SPREAD_MIN)
    tasks.spread = np.where(window > 0, window / 3, usual)
    tasks.likeliest = tasks.listed + window / 2

    tasks.release = held_until(shift, past)[moves.job]
    return tasks


def _link(tasks: Records, blank: State, predecessors: list[Any]) -> Ints:
    """Say what each task waits for, and what presses it. Returns the lists of successors."""
    later = np.concatenate([np.flatnonzero(each != NONE) for each in predecessors])
    earlier = np.concatenate([each[each != NONE] for each in predecessors])
    is_announced = (tasks.zone >= 0) | (tasks.other_leg == NONE)
    tasks.unmet = is_announced + np.bincount(later, minlength=len(tasks))
    order = np.argsort(earlier, kind="stable")
    tasks.first_successor = np.searchsorted(earlier[order], np.arange(len(tasks)))
    tasks.end_successor = np.searchsorted(earlier[order], np.arange(len(tasks)), side="right")

    legs = blank.yard.open_moves
    takes = np.zeros(len(tasks))
    takes[:legs] = duration(blank.yard, blank.moves[:legs])
    needed = np.where(tasks.listed < NEVER, tasks.due - takes, NEVER)
    for _ in range(4):  # along chains of a usual length
        wanted = np.where(tasks.is_vehicle, np.minimum(needed, tasks.listed), needed)
        np.minimum.at(needed, earlier, wanted[later] - 2 * takes[earlier])
    tasks.urgent_from = np.minimum(tasks.urgent_from, needed - URGENT_MIN)
    return later[order].astype(np.int32)
