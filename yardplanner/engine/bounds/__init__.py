"""Lower bounds: each drops some rules, and solves what is left exactly."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from yardplanner.engine.bounds.ending import Ending, earliest_finish, ending, pressure
from yardplanner.engine.bounds.imbalance import least_imbalance
from yardplanner.engine.bounds.stacks import lower_bound_among_stacks
from yardplanner.engine.bounds.tasks import (
    TASK,
    Least,
    Start,
    by_crane,
    of_the_past,
    only,
    tasks_of,
)
from yardplanner.engine.bounds.waiting import alone, least_cost, queueing
from yardplanner.engine.core import state as st
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.state import NONE, Records, State, Yard
from yardplanner.engine.problem import Problem
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.objective import Bound

ENDINGS = 4  # the cranes under most pressure, whose ending is worked out


def lower_bound(problem: Problem) -> Bound:
    """No plan that keeps the problem's past goes under this."""
    if problem.past.begun is not problem.past:
        problem = replace(problem, past=problem.past.begun, announced=None)
    if isinstance(problem, StackProblem):
        return lower_bound_among_stacks(problem)
    state = problem.blank
    # The counts of moves mean nothing to a crane by itself, and would only spoil the caches.
    yard = state.yard._replace(free_moves=0, open_moves=0)
    tasks = tasks_of(state, problem.sequence)
    cranes = by_crane(state, tasks)
    by_itself = [_crane(yard, start, some.tobytes()) for start, some in cranes]
    shares = np.array([*by_itself, _unpinned_trucks(state, tasks), of_the_past(state)])
    least = Least(*shares.sum(axis=0).tolist())._replace(makespan=float(shares[:, 1].max()))

    pressed = sorted(range(len(cranes)), key=lambda index: -pressure(yard, cranes[index][1]))
    endings = [
        _ending(yard, cranes[i][0], cranes[i][1].tobytes(), least.makespan, by_itself[i].cost)
        for i in (pressed[:ENDINGS] if yard.makespan_price else ())
    ]
    makespans = np.concatenate([[least.makespan], *(each.finish for each in endings)])
    at_the_end = yard.makespan_price * makespans + sum(e.extra_by(makespans) for e in endings)

    imbalance = least_imbalance(state)
    cost = least.cost + float(at_the_end.min()) + yard.imbalance_price * imbalance
    return Bound(
        objective=cost / problem.shift.horizon_min,
        makespan_min=least.makespan,
        truck_wait_min=least.truck_wait,
        outbound_delay_min=least.outbound_delay,
        imbalance=imbalance,
        relay_delay_min=least.relay_delay,
        lateness_min=least.lateness,
    )


# A planner's edit leaves most cranes' tasks as they were, so these two remember their answers.
@lru_cache(maxsize=256)
def _crane(yard: Yard, start: Start, packed: bytes) -> Least:
    tasks = np.frombuffer(packed, TASK).copy()
    return Least(
        least_cost(yard, start, tasks),
        earliest_finish(yard, start, tasks),
        least_cost(yard, start, only(tasks, st.TRUCK_WAIT)),
        least_cost(yard, start, only(tasks, st.OUTBOUND_DELAY)),
        alone(yard, only(tasks, st.RELAY_DELAY)),
        _lateness(tasks),
    )


@lru_cache(maxsize=32)
def _ending(yard: Yard, start: Start, packed: bytes, floor: float, least: float) -> Ending:
    return ending(yard, start, np.frombuffer(packed, TASK).copy(), floor, least)


def _lateness(tasks: Records) -> float:
    return float(np.maximum(tasks["release"] + tasks["duration"] - tasks["due"], 0).sum())


def _unpinned_trucks(state: State, tasks: Records) -> Least:
    yard = state.yard
    trucks = tasks[: yard.free_moves][state.moves.pin[: yard.free_moves] == NONE]
    if not len(trucks):
        return Least(0, 0, 0, 0, 0, 0)
    cycle = float(trucks["duration"].min() + travel(yard, 1, 0))
    cranes = int(np.count_nonzero(((state.bays.room > 0) & (state.bays.takes != 0)).any(axis=1)))
    cost, makespan = queueing(yard, trucks, cycle, cranes)
    makespan = max(makespan, (trucks["release"] + trucks["duration"] + trucks["tail"]).max())
    wait, _ = queueing(yard, only(trucks, st.TRUCK_WAIT), cycle, cranes)
    return Least(cost, makespan, wait, 0, 0, _lateness(trucks))
