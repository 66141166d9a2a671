"""How a plan stands up to trucks that come early or late."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.core import state as st
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.simulate.replay import Replayer
from yardplanner.model.checker import checked
from yardplanner.model.errors import InputError
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift

REPLAYS = 1000
SPREAD_MIN = 10.0
MAX_REPLAYS = 100_000
MAX_SPREAD_MIN = 600


class Spread(NamedTuple):
    """One figure: in the plan, and over the replays."""

    planned: float
    median: float
    p95: float


class BlockStress(NamedTuple):
    block: str
    trucks: int
    truck_wait_min: Spread  # of its trucks in all


@dataclass(frozen=True)
class StressResult:
    replays: int
    spread_min: float
    seed: int
    truck_wait_min: Spread  # of all trucks together
    longest_wait_min: Spread  # of any one truck
    outbound_delay_min: Spread
    makespan_min: Spread
    blocks: tuple[BlockStress, ...]  # most fragile first: by what a bad day adds to the wait


def stress(
    shift: Shift,
    plan: Plan,
    *,
    replays: int = REPLAYS,
    spread_min: float = SPREAD_MIN,
    seed: int = 1,
    progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
) -> StressResult:
    """Replay a plan with each truck off its time by a normal draw with deviation `spread_min`.

    Slots stay, and the cranes serve what has arrived. `stop` ends it with the replays made so far.
    """
    _require_sense(replays, spread_min, seed)
    plan = checked(shift, plan)
    problem = Problem(shift, plan.rules, plan.weights, Past.of(plan))
    replayer = Replayer(carry_over(problem, plan), problem.past.until_min)
    rng = np.random.default_rng(seed)
    rows = [replayer.as_planned()]
    while len(rows) <= replays and not (len(rows) > 1 and stop and stop.is_set()):
        rows.append(replayer.with_trucks_off(rng.normal(0, spread_min, replayer.trucks)))
        if progress and len(rows) % 20 == 0:
            progress(len(rows) / replays)

    by_block = np.array([row.truck_wait_by_block for row in rows])
    moves = replayer.planned.moves
    trucks = np.bincount(moves.block[moves.part == st.TRUCK_WAIT], minlength=by_block.shape[1])
    blocks = map(BlockStress, shift.layout.blocks, trucks.tolist(), map(_spread, by_block.T))
    return StressResult(
        replays=len(rows) - 1,
        spread_min=spread_min,
        seed=seed,
        truck_wait_min=_spread(by_block.sum(axis=1)),
        longest_wait_min=_spread(np.array([row.longest_wait for row in rows])),
        outbound_delay_min=_spread(np.array([row.outbound_delay for row in rows])),
        makespan_min=_spread(np.array([row.makespan for row in rows])),
        blocks=tuple(sorted(blocks, key=lambda b: b.truck_wait_min.planned - b.truck_wait_min.p95)),
    )


def _spread(values: NDArray[np.float64]) -> Spread:
    """The first value is the plan's own."""
    return Spread(float(values[0]), *np.percentile(values[1:], [50, 95]).tolist())


def _require_sense(replays: int, spread_min: float, seed: int) -> None:
    problems = []
    if not 1 <= replays <= MAX_REPLAYS:
        problems.append(f"replays is {replays}; use 1 to {MAX_REPLAYS:,}")
    if not 0 <= spread_min <= MAX_SPREAD_MIN:
        problems.append(f"the spread is {spread_min} minutes; use 0 to {MAX_SPREAD_MIN}")
    if seed < 0:
        problems.append(f"seed is {seed}; use 0 or more")
    if problems:
        raise InputError(problems)
