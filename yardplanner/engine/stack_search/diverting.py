"""Sending arrivals away from a block that cannot take them at their planned time."""

from functools import partial

import numpy as np

from yardplanner.engine.core.cranes import SIDES, block_of, owner_of
from yardplanner.engine.core.durations import carry_time
from yardplanner.engine.core.state import NEVER, NONE, SAME_TIME_MIN, Records
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Shift


def away_from_stoppages(problem: StackProblem, start: Records) -> Records:
    """An arrival goes to a block that can take it soonest, if its own is closed at its drop. In a
    replan it also does if its crane is out for longer than a change is worth."""
    shift, legs, start = problem.shift, problem.stack_legs, start.copy()
    if not (shift.outages or any(closure.period for closure in shift.closed)):
        return start
    blocks, sides = problem.blank.blocks, problem.blank.moves.side
    is_free = np.append((legs.block == NONE) & legs.drops & (legs.previous == NONE), False)
    for row in np.flatnonzero(is_free[start.leg] & (start.crane >= 0)).tolist():
        move = start[row]
        own, side = int(block_of(move.crane)), int(sides[move.leg])
        lane, bay = blocks.lane[own, side], problem.encoded.opening.stacks.bay[move.to_stack]
        drop = float(move.pick + carry_time(problem.blank.yard, lane, bay)) + SAME_TIME_MIN
        wait = partial(_wait_min, shift, side=SIDES[side], minute=drop)
        is_closed = _reopens(shift, own, drop) > drop
        worth_min = problem.change_min + problem.move_min if problem.change_min else NEVER
        if is_closed or wait(own) > worth_min:
            in_rotation = ((move.leg + step) % len(blocks) for step in range(len(blocks)))
            block = min((own, *in_rotation), key=wait)
            move.crane = owner_of(blocks[block], block, side)
    return start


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
