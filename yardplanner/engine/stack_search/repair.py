"""A schedule with no search for a better one: an earlier plan repaired, or any that has room."""

import numpy as np

from yardplanner.engine.core.cranes import (
    SIDES,
    block_of,
    crane_making,
    crane_of,
    side_of,
)
from yardplanner.engine.core.rng import rng_states
from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import NONE, Ints, Records, State
from yardplanner.engine.search import Search
from yardplanner.engine.simulate.policies import with_plan, without_plan
from yardplanner.engine.simulate.simulator import StuckError
from yardplanner.engine.stack_search.candidate import Candidate
from yardplanner.engine.stack_search.diverting import away_from_stoppages
from yardplanner.engine.stack_search.encode import Keep
from yardplanner.engine.stack_search.state import BROKEN, Prices
from yardplanner.engine.stack_search.tight_yards import any_moves
from yardplanner.engine.stack_search.timing import in_order_of_time, timed, with_turns_in_the_zone
from yardplanner.engine.stacks.planned import planned_moves
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.errors import NoPlanError
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Slots

REPAIR_ROUNDS = 60  # from each start
FRESH_STARTS = 4
MOST_REPAIRED_AT_ONCE = 8  # blocks
CLOSURES_HINT = (
    ". A closed bay takes no container, not even a reshuffled one, so it may help to open one"
)


def dispatched(problem: StackProblem, search: Search) -> State:
    """The dispatcher's moves, or where it comes to a halt, any that can be found."""
    try:
        return without_plan(problem).schedule()[0]
    except StuckError:
        found = repaired(problem, None, search)
        return min(found, with_vehicles_first(problem, found), key=score)


def with_vehicles_first(problem: StackProblem, state: State) -> State:
    """As the cranes would work it on the day, which may change a few of its stacks."""
    try:
        worked, _ = with_plan(problem, problem.plan(state), Slots.FIXED).schedule()
    except StuckError:
        return state
    return in_order_of_time(problem, worked) or state


def repaired(
    problem: StackProblem, plan: Plan | None, search: Search | None = None, *, diverts: bool = False
) -> State:
    """An earlier plan for a shift that may have changed, with as little else changed as will do.
    With `diverts`, arrivals also leave a crane that an outage holds up.

    Raises NoPlanError if a short search finds no room for some container.
    """
    start = with_turns_in_the_zone(problem, planned_moves(problem, plan))
    start = away_from_stoppages(problem, start, from_outages=diverts)
    _require_twins_for_relays(problem)
    prices = Prices.of(problem.weights)._replace(change=bool(plan))
    keeps = (Keep.STACKS, Keep.ORDER) if plan else ()
    for keep in keeps:
        if state := _timed_if_whole(Candidate(problem, start, prices, keep), plan):
            return state
    rng, stuck = np.random.default_rng(0), 0
    for keep in (*keeps, *[Keep.BLOCKS] * FRESH_STARTS):
        candidate = Candidate(problem, start, prices, keep)
        _look_for_room(candidate, rng)
        if state := _timed_if_whole(candidate, plan):
            return state
        stuck = candidate.stuck_leg or stuck
        if search and search.is_stopped:
            break
        start = _with_other_blocks(candidate, start, rng)
    made = None if search and search.is_stopped else any_moves(problem)
    if made is not None and (state := timed(problem, made)):
        return state
    raise NoPlanError(_no_room_for(problem, stuck))


def as_candidate(problem: StackProblem, plan: Plan, digs_at: float | None = None) -> Candidate:
    """A plan as it is, priced by the objective alone.

    What a reshuffle at the minute `digs_at` has to dig off goes where a repair would put it.
    """
    prices = Prices.of(problem.weights)
    start = with_turns_in_the_zone(problem, planned_moves(problem, plan))
    if digs_at is not None:
        made = Candidate(problem, start, prices._replace(change=1), Keep.STACKS).moves()
        is_dug, was_dug = ((each.leg == NONE) & (each.pick == digs_at) for each in (made, start))
        both = np.concatenate([start[~was_dug], made[is_dug]])
        start = both[np.argsort(both["pick"], kind="stable")].view(np.recarray)
    prices = prices._replace(room=0, undated=0, risk=0, work=0, gap=1)
    # A change costs next to nothing here, but no other job may lose its slot.
    return Candidate(problem, start, prices._replace(change=1e-6, other_slot=BROKEN), Keep.STACKS)


def _require_twins_for_relays(problem: StackProblem) -> None:
    """Only the simulator makes a relay in a block of one crane, and it has not found room."""
    layout, legs = problem.shift.layout, problem.stack_legs
    moves = problem.blank.moves[: len(legs)]
    for leg in np.flatnonzero(moves.zone).tolist() if 1 in layout.crane_counts else ():
        if layout.has_one_crane(
            None if legs.block[leg] == NONE else layout.blocks[legs.block[leg]]
        ):
            raise NoPlanError(
                f"no plan was found with the relay {problem.shift.jobs[moves.job[leg]].id}; a "
                "block of one crane needs no relays, and without them the search goes further"
            )


def _timed_if_whole(candidate: Candidate, plan: Plan | None) -> State | None:
    if candidate.stuck_leg is not None:
        return None
    problem, made = candidate.problem, candidate.moves()
    state = timed(problem, made)
    if state and plan and plan.requests:
        _hold_back_requests(problem, state, made, plan)
        return state if problem.timed_in_turn(state) else None
    return state


def _hold_back_requests(problem: StackProblem, state: State, made: Records, plan: Plan) -> None:
    """An idle crane would make a reshuffle at once, and not when the planner asked for it.

    What is dug off its container has the same minute among the moves, and waits with it.
    """
    move_of, not_before = problem.move_of(state, made), state.moves.not_before
    for move, request in plan.requested.items():
        crane = crane_making(problem.shift.layout, move)
        its = move_of[(made.leg == NONE) & (made.crane == crane) & (made.pick == move.pick_min)]
        not_before[its] = np.maximum(not_before[its], request.not_before_min)


def _broken_blocks(candidate: Candidate) -> Ints:
    return np.unique(block_of(np.flatnonzero(candidate.search.sides.cost >= BROKEN))).astype(
        np.int32
    )


def _look_for_room(candidate: Candidate, rng: np.random.Generator) -> None:
    blocks = len(candidate.search.blocks)
    for attempt in range(REPAIR_ROUNDS):
        # It warms now and then, enough to give up some of the way that it has come.
        temperature = BROKEN if attempt % 8 == 7 else 2.0
        for block in _broken_blocks(candidate)[:MOST_REPAIRED_AT_ONCE]:
            pair = np.array([block, rng.integers(blocks)], np.int32)
            candidate.anneal(pair, 100, temperature, rng_states(rng, 1)[0])


def _with_other_blocks(candidate: Candidate, start: Records, rng: np.random.Generator) -> Records:
    """Arrivals in a block with no room go to any. The annealer can send only those elsewhere
    that have no further job."""
    legs, start = candidate.search.legs, start.copy()
    rows = np.flatnonzero(start.leg != NONE)
    blocks = block_of(legs.crane[start.leg[rows]])
    anywhere = rng.integers(len(candidate.search.blocks), size=len(rows))
    blocks = np.where(np.isin(blocks, _broken_blocks(candidate)), anywhere, blocks)
    start.crane[rows] = crane_of(blocks, side_of(start.crane[rows]))
    return start


def _no_room_for(problem: StackProblem, leg: int) -> str:
    """Where the search came to a halt, for a planner. That proves nothing."""
    its, move, opening = problem.stack_legs[leg], problem.blank.moves[leg], problem.encoded.opening
    name, job = problem.encoded.names[its.container], problem.shift.jobs[move.job]
    block = "any block" if its.block == NONE else problem.shift.layout.blocks[its.block]
    is_alone = problem.shift.layout.has_one_crane(None if its.block == NONE else block)
    side = block if is_alone else f"the {SIDES[move.side]} of {block}"
    shape = problem.shift.layout.shape(block)
    bays = None, *shape.bays_of(shape.crane_for(SIDES[move.side]))
    lasting = (c for c in problem.shift.closed if c.to_min is None and c.bay in bays)
    hint = CLOSURES_HINT if any(its.block == NONE or c.block == block for c in lasting) else ""
    if its.drops:
        where = f"in {side}" if is_alone else f"on {side}"
        return f"job {job.id}: no plan was found with room for container {name} {where}{hint}"
    stack = opening.stacks[opening.containers.stack[its.container]]
    is_there = opening.containers.stack[its.container] != NONE and its.previous == NONE
    there = block, round(stack.bay), int(stack.row), None
    place = f" in {problem.shift.layout.notation.name(there)}" if is_there else ""
    return (
        f"job {job.id}: no plan was found in which {side} has room to dig out {name}{place}{hint}"
    )
