"""Sending arrivals away from a block that cannot take them at their planned time."""

from functools import partial

import numpy as np

from yardplanner.engine.core.cranes import SIDES, block_of, owner_of, side_of
from yardplanner.engine.core.durations import carry_time
from yardplanner.engine.core.state import NEVER, NONE, SAME_TIME_MIN, Records
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Shift


def away_from_stoppages(problem: StackProblem, start: Records, *, from_outages: bool) -> Records:
    """An arrival whose block is closed at its drop goes to one that can take it soonest.

    With `from_outages`, so does one that an outage, or the queue after it, keeps waiting.
    """
    shift, legs, start = problem.shift, problem.stack_legs, start.copy()
    if not (from_outages or any(closure.period for closure in shift.closed)):
        return start
    blocks, moves, yard = problem.blank.blocks, problem.blank.moves, problem.blank.yard
    is_free = np.append((legs.block == NONE) & legs.drops & (legs.previous == NONE), False)
    for row in np.flatnonzero(is_free[start.leg] & (start.crane >= 0)).tolist():
        move = start[row]
        own, side, ready = (
            int(block_of(move.crane)),
            int(moves.side[move.leg]),
            moves.ready[move.leg],
        )
        lane, bay = blocks.lane[own, side], problem.encoded.opening.stacks.bay[move.to_stack]
        drop = float(move.pick + carry_time(yard, lane, bay)) + SAME_TIME_MIN
        outages = shift.outages_of(shift.layout.blocks[own], SIDES[side_of(move.crane)])
        starts = move.pick + _wait_min(shift, own, SIDES[side], move.pick)
        is_held = from_outages and any(outage.from_min <= starts for outage in outages)
        is_held = is_held and starts - ready > problem.change_min + 2 * problem.move_min
        if is_held or _reopens(shift, own, drop) > drop:
            wait = partial(_wait_min, shift, side=SIDES[side], minute=ready if is_held else drop)
            others = np.roll(np.delete(np.arange(len(blocks)), own), move.leg).tolist()
            block = min([*others, own], key=wait)
            if block != own:
                move.crane = owner_of(blocks[block], block, side)
                move.pick = ready if is_held else move.pick
    return start[np.argsort(start.pick, kind="stable")]


def _reopens(shift: Shift, block: int, minute: float) -> float:
    name = shift.layout.blocks[block]
    whole = (c.period for c in shift.closed if c.period and c.block == name and c.bay is None)
    for first, end in sorted(whole):
        minute = end if first <= minute < end else minute
    return minute


def _wait_min(shift: Shift, block: int, side: Side, minute: float) -> float:
    name, start = shift.layout.blocks[block], _reopens(shift, block, minute)
    if Closure(name) in shift.closed:
        return NEVER
    for outage in shift.outages_of(name, shift.layout.shape(name).crane_for(side)):
        start = outage.to_min if outage.from_min <= start < outage.to_min else start
    return start - minute
