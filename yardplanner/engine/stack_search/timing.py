"""From moves in a nominal order to a schedule that the annealer of crane orders can work on."""

from collections import defaultdict

import numpy as np

from yardplanner.engine.core.cranes import block_of
from yardplanner.engine.core.durations import carry_time
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.score import move_cost, score, time_change_cost
from yardplanner.engine.core.state import NEVER, NONE, SAME_TIME_MIN, Floats, Ints, Records, State
from yardplanner.engine.core.timing import headroom_of
from yardplanner.engine.repair.carry_over import set_lists
from yardplanner.engine.stacks.planned import announced_tidying, planned_moves
from yardplanner.engine.stacks.precedence import keep_order, neighbours
from yardplanner.engine.stacks.problem import StackProblem


def timed(
    problem: StackProblem, made: Records, lead_min: float = 0.0, own_picks: Floats | None = None
) -> State | None:
    """Each block does its moves in the order of their `pick`s, and reshuffles that much sooner
    where their rows allow. None if that order cannot be driven.

    A move waits for its announced time, unless that is after its time in `own_picks`.
    """
    state = problem.schedule(made)
    keys = made.pick - lead_min * (made.leg == NONE)
    keep_order(keys, neighbours(problem.encoded.opening, made)[0])
    move_of = problem.move_of(state, made)
    if problem.announced:
        state = _with_announcements(problem, state, made, move_of)
        if own_picks is not None:
            not_before = state.moves.not_before
            not_before[move_of] = np.minimum(not_before[move_of], own_picks)
    by_move = np.empty(len(made))
    by_move[move_of] = keys
    return _in_order(problem, state, by_move)


def in_order_of_time(problem: StackProblem, state: State) -> State | None:
    """The moves of a simulated day as a schedule to anneal, if they can be one."""
    made = problem.moves_made(state)
    if problem.needs_simulator(made):
        return None
    return timed(problem, with_turns_in_the_zone(problem, made), own_picks=made.pick)


def _in_order(problem: StackProblem, state: State, keys: Floats) -> State | None:
    set_lists(state, keys)
    for block, length in enumerate(state.blocks.length.tolist()):
        if headroom_of(state, block, state.order[block, :length]) < 0:
            return None
    return state if problem.timed_in_turn(state) else None


def _with_announcements(problem: StackProblem, state: State, made: Records, move_of: Ints) -> State:
    """A move that the cranes have been told of keeps its time; any other change has a price."""
    assert problem.announced
    told = planned_moves(problem, problem.announced)
    told = told[(told.from_stack != NONE) | (told.to_stack != NONE)]
    names = ["leg", "container", "to_stack"]
    pick_of = dict(zip(told[names].tolist(), told.pick.tolist(), strict=True))
    picks = np.array([pick_of.get(move, NEVER) for move in made[names].tolist()], dtype=float)
    left_out = announced_tidying(problem).difference(made[["container", "to_stack"]].tolist())
    changed = int(np.count_nonzero(picks == NEVER)) + len(left_out)
    picks[picks < state.moves.ready[move_of] - SAME_TIME_MIN] = NEVER
    state.moves.announced_pick[move_of] = picks
    state.moves.not_before[move_of] = np.where(picks < NEVER, picks, 0.0)
    return state._replace(
        yard=state.yard._replace(preference_cost=problem.change_min * float(changed))
    )


def with_turns_in_the_zone(problem: StackProblem, planned: Records) -> Records:
    """A relay's first leg takes its place in a block's order by its drop."""
    yard, stacks = problem.blank.yard, problem.encoded.opening.stacks
    is_first = (np.append(problem.blank.moves.zone, 0)[planned.leg] > 0) & (
        planned.from_stack != NONE
    )
    middle = problem.blank.blocks.transfer_point[block_of(planned.crane)]
    planned = planned.copy()
    planned.pick += is_first * carry_time(yard, stacks.bay[planned.from_stack], middle)
    return planned


def better_by_block(problem: StackProblem, one: State, other: State) -> State:
    """Each block's moves from the schedule in which its times cost less."""
    own, others = problem.moves_made(one), problem.moves_made(other)
    takes_other = time_costs(other) < time_costs(one)
    parts = own[~takes_other[block_of(own.crane)]], others[takes_other[block_of(others.crane)]]
    made: Records = np.concatenate(parts).view(np.recarray)
    made, merged = made[np.argsort(made.pick, kind="stable")], None
    if np.array_equal(np.sort(made.leg[made.leg != NONE]), np.arange(len(problem.stack_legs))):
        merged = timed(problem, with_turns_in_the_zone(problem, made), own_picks=made.pick)
    return merged or min(one, other, key=score)


def time_costs(state: State) -> Floats:
    """By block, of the waits and of the times that are not as announced."""
    costs = np.zeros(len(state.blocks))
    _add_time_costs(state, costs)
    return costs


@kernel
def _add_time_costs(state: State, costs: Floats) -> None:
    for move in state.moves:
        costs[move.block] += move_cost(state.yard, move)
        costs[move.block] += time_change_cost(state.yard, move, move.pick)


def in_order_of(problem: StackProblem, state: State, worked: State) -> State | None:
    """The moves of `state`, as nearly as their stacks allow in the order of a day that was worked
    by them. The simulator finds a good order quickly, but changes some stacks on the way."""
    made, day = (
        problem.moves_made(state),
        with_turns_in_the_zone(problem, problem.moves_made(worked)),
    )
    times: dict[tuple[int, int], list[float]] = defaultdict(list)
    for leg, container, pick in day[["leg", "container", "pick"]][::-1].tolist():
        times[leg, container].append(pick)
    moves = made[["leg", "container", "pick"]].tolist()
    keys = np.array([times[move[:2]].pop() if times[move[:2]] else 0.0 for move in moves])

    row_of = np.full(len(problem.stack_legs) + 1, NONE, dtype=np.int32)
    row_of[made.leg[made.leg != NONE]] = np.flatnonzero(made.leg != NONE)
    links = problem.blank.moves.follows[: len(problem.stack_legs)], problem.stack_legs.previous
    followed = [row_of[np.append(column, NONE)[made.leg]] for column in links]
    keep_order(keys, np.column_stack([neighbours(problem.encoded.opening, made)[0], *followed]))
    made.pick = keys
    return timed(problem, made[np.argsort(keys, kind="stable")])
