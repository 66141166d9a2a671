"""The open moves as tasks: when each could start if it had the yard to itself, and what follows."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.core.cranes import crane_of, start_of
from yardplanner.engine.core.durations import duration, travel
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.score import time_figures
from yardplanner.engine.core.state import NEVER, NONE, Ints, Records, State

TASK = np.dtype(
    [
        ("release", "f8"),
        ("from_bay", "f8"),
        ("to_bay", "f8"),
        ("duration", "f8"),
        ("weight", "f8"),
        ("ideal", "f8"),
        ("due", "f8"),
        ("tail", "f8"),  # from its end to the earliest end of all that follows it
        ("part", "i8"),
    ]
)


class Start(NamedTuple):
    """When a crane is free, and where."""

    free: float
    bay: float


class Least(NamedTuple):
    """What some tasks must cost, and each part by itself."""

    cost: float
    makespan: float
    truck_wait: float
    outbound_delay: float
    relay_delay: float
    lateness: float


def of_the_past(state: State) -> Least:
    moves = state.moves[state.yard.open_moves :]
    past = time_figures(state.yard, moves)
    cost = moves.weight @ (moves.pick - moves.ideal) + state.yard.late_price * past.lateness_min
    waits = past.truck_wait_min, past.outbound_delay_min, past.relay_delay_min
    return Least(float(cost), past.makespan_min, *waits, past.lateness_min)


def tasks_of(state: State, sequence: Ints) -> Records:
    """One task for each open move. A free move goes to bay 1: any other bay is a detour by it."""
    moves = state.moves[: state.yard.open_moves]
    tasks = np.zeros(len(moves), TASK)
    for name in ("from_bay", "to_bay", "weight", "ideal", "due", "part"):
        tasks[name] = moves[name]
    tasks["duration"] = duration(state.yard, moves)
    _heads_and_tails(state, sequence, tasks.view(np.recarray))
    return tasks


def is_priced(tasks: Records) -> NDArray[np.bool_]:
    """Whether it costs anything, the makespan apart, to do each task later."""
    return (tasks["weight"] > 0) | (tasks["due"] < NEVER)


def by_crane(state: State, tasks: Records) -> list[tuple[Start, Records]]:
    """The tasks that each crane is sure to get, by release."""
    moves = state.moves[: state.yard.open_moves].view(np.ndarray)
    crane = crane_of(np.where(moves["block"] == NONE, moves["pin"], moves["block"]), moves["side"])
    order = np.lexsort((tasks["release"], crane))
    edges = np.searchsorted(crane[order], np.arange(2 * len(state.blocks) + 1))
    columns = ["land_free", "land_bay", "sea_free", "sea_bay"]
    starts = np.stack([state.blocks[name] for name in columns], axis=1).reshape(-1, 2).tolist()
    tasks = tasks[order]
    return [
        (Start(*start), tasks[first:end])
        for start, first, end in zip(starts, edges, edges[1:], strict=False)
        if end > first
    ]


@kernel
def _heads_and_tails(state: State, sequence: Ints, tasks: Records) -> None:
    yard = state.yard
    any_lane = np.inf  # the first that any landside crane can pick from a truck
    for block in state.blocks:
        any_lane = min(any_lane, block.land_free + travel(yard, block.land_bay, 0.0))
    for index in sequence:
        move, task = state.moves[index], tasks[index]
        release = move.ready
        if move.follows != NONE:
            before = tasks[move.follows]
            handover = state.blocks[move.block].turn - yard.handle_min if move.zone < 0 else 0.0
            release = max(release, before.release + before.duration + handover)
        if move.block == NONE and move.pin == NONE:
            task.release = max(release, any_lane)
            continue
        block = state.blocks[max(move.block, move.pin)]
        free, bay = start_of(block, move.side)
        release = max(release, free + travel(yard, bay, move.from_bay))
        for outage in state.stoppages[block.first_stoppage : block.end_stoppage]:
            overlaps = outage.end > free and release + task.duration > outage.start + 1e-6
            if outage.side == move.side and overlaps:
                release = max(release, outage.end + yard.setup_min)
        task.release = release
    for index in sequence[::-1]:
        move, task = state.moves[index], tasks[index]
        if move.follows != NONE:
            handover = state.blocks[move.block].turn - yard.handle_min if move.zone < 0 else 0.0
            before = tasks[move.follows]
            before.tail = max(before.tail, handover + task.duration + task.tail)


def only(tasks: Records, part: int) -> Records:
    """The tasks of one part of the objective, at a weight of 1 and with no deadline."""
    some = tasks[tasks["part"] == part]
    some["weight"], some["due"] = 1, NEVER
    return some
