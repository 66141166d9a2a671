"""A shift's legs as the tasks of a day."""

from typing import Any, NamedTuple

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.durations import duration
from yardplanner.engine.core.encode import held_until, links_of
from yardplanner.engine.core.state import NEVER, NONE, Ints, Records, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.state import (
    TASK,
)

EXPECTED_SPREAD_MIN = 10.0  # of a truck with no appointment window
AGV_SPREAD_MIN = 1.0
URGENT_MIN = 12.0  # so long before a vehicle or a deadline needs a task, it is pressed


class Tasks(NamedTuple):
    """The open moves of the problem's blank state come first."""

    tasks: Records
    successors: Ints
    among_stacks: Records | None = None


def tasks_of_counts(problem: Problem, is_listed: Any, slots: Ints, planned: Any) -> Tasks:
    """`slots` are set aside for the free moves, and may be NONE. `planned` are the picks."""
    blank = problem.blank
    tasks = leg_tasks(problem, is_listed)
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
    return Tasks(tasks, link(tasks, blank, [follows]))


def blank_tasks(count: int) -> Records:
    tasks = st.records(count, TASK)
    tasks.due = tasks.urgent_from = tasks.listed = tasks.pick = NEVER
    tasks.other_leg = tasks.earlier_fill = tasks.next_expected = NONE
    tasks.pin = tasks.queue = tasks.slot_block = tasks.next_slot = NONE
    return tasks


def leg_tasks(problem: Problem, is_listed: Any) -> Records:
    """`is_listed` says of each job whether it is known before its notice."""
    shift, past = problem.shift, problem.past
    moves = problem.blank.moves[: problem.blank.yard.open_moves]
    tasks = blank_tasks(len(moves))
    for name in (
        *("from_bay", "to_bay", "weight", "due", "block", "side", "zone", "part"),
        *("sea_change", "minds_closures", "other_leg", "pin", "queue"),
    ):
        tasks[name] = moves[name]
    tasks.is_vehicle = moves.zone == 0
    tasks.class_index = np.log2(np.maximum(moves.container_class, 1))
    tasks.weight = np.where(moves.zone > 0, moves.weight[moves.other_leg], moves.weight)

    ready = np.array([job.called_min for job in shift.jobs], np.float64)[moves.job]
    window = np.array([job.window_min or 0.0 for job in shift.jobs], np.float64)[moves.job]
    tasks.arrival, tasks.ideal = ready, moves.ideal - ready
    tasks.listed = tasks.planned = np.where(is_listed[moves.job], ready, NEVER)
    usual = np.where(moves.part == st.TRUCK_WAIT, EXPECTED_SPREAD_MIN, AGV_SPREAD_MIN)
    tasks.spread = np.where(window > 0, window / 3, usual)
    early = np.array([job.called_min - job.ready_min for job in shift.jobs], np.float64)[moves.job]
    tasks.likeliest = tasks.listed - early + window / 2

    tasks.release = held_until(shift, past)[moves.job]
    return tasks


def link(tasks: Records, blank: State, predecessors: list[Any]) -> Ints:
    """Say what each task waits for, and what presses it. Returns the lists of successors."""
    earlier, later = links_of(*predecessors)
    is_announced = (tasks.zone >= 0) | (tasks.other_leg == NONE)
    tasks.unmet = is_announced + np.bincount(later, minlength=len(tasks))
    _press(tasks, blank, earlier, later)
    order = np.argsort(earlier, kind="stable")
    tasks.first_successor = np.searchsorted(earlier[order], np.arange(len(tasks)))
    tasks.end_successor = np.searchsorted(earlier[order], np.arange(len(tasks)), side="right")
    return later[order].astype(np.int32)


def _press(tasks: Records, blank: State, earlier: Ints, later: Ints) -> None:
    """A task is urgent shortly before its deadline, or a vehicle that follows it, needs it."""
    legs = blank.yard.open_moves
    takes = np.zeros(len(tasks))
    takes[:legs] = duration(blank.yard, blank.moves[:legs])
    needed = np.where(tasks.listed < NEVER, tasks.due - takes, NEVER)
    for _ in range(4):  # along chains of a usual length
        wanted = np.where(tasks.is_vehicle, np.minimum(needed, tasks.listed), needed)
        np.minimum.at(needed, earlier, wanted[later] - 2 * takes[earlier])
    tasks.urgent_from = np.minimum(tasks.urgent_from, needed - URGENT_MIN)
