"""An earlier plan as a schedule for a shift that may have changed, with as little else changed."""

from typing import Any

import numpy as np

from yardplanner.engine.construct.job_order import job_order
from yardplanner.engine.core.durations import key_time
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, State
from yardplanner.engine.core.timing import headroom_of, retime
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.reinsert import reinsert
from yardplanner.engine.slots.assign import assign, fill_in
from yardplanner.model.plan import Plan

_LONG_WAIT_MIN = 2.0


def carry_over(problem: Problem, plan: Plan) -> State:
    """Keep each slot that is still allowed, and each crane's order. A move that is new, later,
    or has another slot is fitted in where it does the least harm. No move starts before
    the time that the problem has announced for it."""
    state = problem.blank.copy()
    yard = state.yard
    moves = state.moves[: yard.open_moves].view(np.ndarray)
    block, from_bay, to_bay, pick, slots = problem.as_planned(plan, state)
    moves["not_before"] = np.where(moves["announced_pick"] < NEVER, moves["announced_pick"], 0.0)
    moves["pick"] = np.maximum(pick, moves["ready"])
    if not fill_in(state, slots):
        assign(state, slots, problem.level_slots)

    is_later = pick < moves["ready"] - 1e-3
    is_elsewhere = (block != moves["block"]) | (from_bay != moves["from_bay"])
    is_elsewhere |= to_bay != moves["to_bay"]
    starts_afresh = is_elsewhere & is_kept_waiting(moves)
    moves["not_before"][starts_afresh] = 0.0
    pick = np.where(is_later | starts_afresh, moves["ready"], pick)
    arrange(problem, state, slots, key_time(yard, moves.view(np.recarray), pick))

    for index in np.flatnonzero((is_later | is_elsewhere) & (moves["zone"] == 0)).tolist():
        reinsert(state, index)
    retime(state)
    return state


def is_kept_waiting(moves: Any) -> Any:
    """Moves whose time suited only their old slots, and that need nothing done before them."""
    is_free = (moves["zone"] == 0) & (moves["follows"] == NONE) & (moves["sea_change"] == 0)
    return is_free & (moves["pick"] - moves["ready"] > _LONG_WAIT_MIN)


def arrange(problem: Problem, state: State, slots: Ints, keys: Floats) -> None:
    """Set and time the lists of a state that has its slots, in the order of the moves' key times.

    A block where that order cannot be driven is served first come, first served instead.
    """
    set_lists(state, keys)
    moves = state.moves[: state.yard.open_moves].view(np.ndarray)
    block, lengths = moves["block"], state.blocks.length

    followed = moves[moves["follows"]]
    is_ahead = (moves["follows"] != NONE) & (followed["block"] == block)
    is_ahead &= followed["position"] > moves["position"]
    stuck = {
        b for b in range(len(lengths)) if headroom_of(state, b, state.order[b, : lengths[b]]) < 0
    }
    stuck |= set(block[is_ahead].tolist())
    if not stuck and retime(state):
        return
    served = problem.served(slots, job_order(state, problem.shift.jobs, keys))
    state.order[sorted(stuck)] = served.order[sorted(stuck)]
    if not retime(state):
        state.order[:] = served.order
        retime(state)


def set_lists(state: State, keys: Floats) -> None:
    """Put each block's open moves in the order of their keys."""
    moves = state.moves[: state.yard.open_moves].view(np.ndarray)
    block = moves["block"]
    by_key = np.lexsort((keys, block))
    lengths = np.bincount(block, minlength=len(state.blocks))
    moves["position"][by_key] = np.arange(len(moves)) - (lengths.cumsum() - lengths)[block[by_key]]
    state.order[block, moves["position"]] = np.arange(len(moves))
    state.blocks.length = lengths
