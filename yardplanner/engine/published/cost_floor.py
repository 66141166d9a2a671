"""What some slots must cost when served first come, first served, at a tenth of the work.

Each crane does its moves in their order, and never waits for the zone, a closure or another job.
So no move is later than in the real schedule, and most are just as late.
"""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.core.cranes import LANDSIDE, SEASIDE
from yardplanner.engine.core.durations import carry_time, end_after, travel
from yardplanner.engine.core.jit import inner
from yardplanner.engine.core.score import imbalance
from yardplanner.engine.core.state import NEVER, Floats, Ints, State
from yardplanner.engine.problem import Problem


class Relaxation(NamedTuple):
    moves: Ints  # in the order of service
    least_makespan: float
    free: Floats  # scratch, by block and crane
    bay: Floats


def relaxations(problem: Problem, count: int) -> list[Relaxation]:
    """One for each thread. The seaside is left out if no wait there has a price."""
    blank, sequence = problem.blank, problem.sequence
    moves = blank.moves[sequence]
    is_priced = (moves.weight > 0) | (moves.due < NEVER)
    if not is_priced[moves.side == SEASIDE].any():
        sequence = sequence[moves.side == LANDSIDE]
    makespan = float(lower_bound(problem).makespan_min)
    return [
        Relaxation(sequence, makespan, *np.zeros((2, len(blank.blocks), 2))) for _ in range(count)
    ]


@inner
def cost_floor(state: State, relaxation: Relaxation) -> float:
    yard, free, bay = state.yard, relaxation.free, relaxation.bay
    for index, block in enumerate(state.blocks):
        free[index, LANDSIDE], free[index, SEASIDE] = block.land_free, block.sea_free
        bay[index, LANDSIDE], bay[index, SEASIDE] = block.land_bay, block.sea_bay
    cost, makespan = yard.stacking_cost, relaxation.least_makespan
    last, drop = len(state.moves), 0.0  # the move before, which for a relay's leg may be its first
    for index in relaxation.moves:
        move = state.moves[index]
        crane = move.block, move.side
        pick = max(move.ready, free[crane] + travel(yard, bay[crane], move.from_bay))
        if move.zone < 0 and move.other_leg == last:
            pick = max(pick, drop + state.blocks[move.block].turn)
        drop = pick + carry_time(yard, move.from_bay, move.to_bay)
        end, last = end_after(yard, pick, move.from_bay, move.to_bay), index
        free[crane], bay[crane], makespan = end, move.to_bay, max(makespan, end)
        cost += move.weight * (pick - move.ideal) + yard.late_price * max(0.0, end - move.due)
    return cost + yard.makespan_price * makespan + yard.imbalance_price * imbalance(state)
