"""The search: choose the stacks, order the cranes' moves, and then do both at more length."""

import math
from queue import SimpleQueue

import numpy as np

from yardplanner.engine.anneal.annealer import Annealer
from yardplanner.engine.core.rng import rng_states
from yardplanner.engine.core.state import NONE, Records, State
from yardplanner.engine.search import Search
from yardplanner.engine.simulate.simulator import StuckError
from yardplanner.engine.simulate.ways import without_plan
from yardplanner.engine.stack_search.candidate import Candidate, Keep
from yardplanner.engine.stack_search.state import BROKEN, Prices
from yardplanner.engine.stack_search.timing import timed
from yardplanner.engine.stacks.planned import planned_moves
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.errors import NoPlanError
from yardplanner.model.plan import Plan
from yardplanner.model.run import Settings

TIDINESS_PRICE = 0.8
HOTTEST, COLDEST = 0.12, 0.01  # in minutes
TRIES = 2.0  # for each event in a round
STACKING_SHARE = 0.6  # of the effort; the rest goes to the order of the moves
FIRST_SHARE = 0.1  # of the effort, for a first plan to show
DIG_AHEAD_MIN = 20.0
MOST_MENDING_ROUNDS = 400
MOST_MENDED_AT_ONCE = 8  # blocks


def run_iooa_plus(problem: StackProblem, search: Search) -> State:
    search.limit_by_default(seconds=default_seconds(problem.blank.yard.open_moves))
    prices = prices_for(problem, search.settings)
    is_replan = bool(problem.change_min and problem.announced) and search.start is not None
    starts = [] if search.start is None else [search.start]
    if not is_replan:
        starts.append(_in_order_of_time(problem, dispatched(problem, search)))
    starts = [_with_preferences(problem, state, prices) for state in starts]
    annealer = Annealer(problem, search, starts[0])
    for state in starts[1:]:
        annealer.offer(state)
    if not problem.blank.yard.open_moves:
        return annealer.best

    keep = Keep.BLOCKS if search.start is None else Keep.STACKS
    candidate = Candidate(
        problem,
        _with_turns_in_the_zone(problem, problem.moves_made(starts[0])),
        prices,
        keep,
    )
    for share in (FIRST_SHARE, 1.0):
        if search.is_over or annealer.is_proven:
            break
        end = search.fraction + share * (1 - search.fraction)
        _cool(
            candidate, search, annealer, search.fraction + STACKING_SHARE * (end - search.fraction)
        )
        found = None
        if candidate.stuck_leg is None:
            found = timed(problem, candidate.moves(), 0.0 if is_replan else DIG_AHEAD_MIN)
        state = annealer.best if found is None else _with_preferences(problem, found, prices)
        annealer.anneal(state, math.inf, until=end)
    return annealer.best


def default_seconds(moves: int) -> float:
    """10 s for eight busy blocks, and a minute for sixty."""
    return max(0.5, min(moves / 190, 4 + moves / 285, 300.0))


def prices_for(problem: StackProblem, settings: Settings) -> Prices:
    weights, shift = problem.weights, problem.shift
    until = shift.horizon_min + 60 * settings.tidy_hours
    is_soon = np.array(
        [shift.leaving_order(cargo)[0] <= until for cargo in problem.encoded.cargo], bool
    )
    return Prices(
        reshuffle=weights.reshuffles,
        blocker=weights.blockers,
        tidiness=TIDINESS_PRICE * bool(settings.tidy_hours),
        tidy_order=problem.encoded.opening.containers.order[is_soon].max(initial=0.0),
        change=problem.change_min if problem.announced else 0.0,
    )


def dispatched(problem: StackProblem, search: Search) -> State:
    """The dispatcher's moves, or where it comes to a halt, any that can be found."""
    try:
        return without_plan(problem).schedule()[0]
    except StuckError:
        return mended(problem, None, search)


def _in_order_of_time(problem: StackProblem, state: State) -> State:
    made = _with_turns_in_the_zone(problem, problem.moves_made(state))
    return timed(problem, made) or mended(problem, problem.plan(state))


def mended(problem: StackProblem, plan: Plan | None, search: Search | None = None) -> State:
    """An earlier plan for a shift that may have changed, with as little else changed as will do.

    Raises NoPlanError if a short search finds no room for some container.
    """
    start = _with_turns_in_the_zone(problem, planned_moves(problem, plan))
    prices = prices_for(problem, Settings())._replace(change=1.0 if plan else 0.0)
    candidates = []
    for keep in (Keep.STACKS, Keep.ORDER, Keep.BLOCKS) if plan else (Keep.BLOCKS,):
        candidates.append(candidate := Candidate(problem, start, prices, keep))
        if candidate.stuck_leg is None and (state := timed(problem, candidate.moves())):
            return state
    rng, stuck = np.random.default_rng(0), 0
    for candidate in candidates:
        scratch, sides = candidate.new_scratch(), candidate.search.sides
        for attempt in range(MOST_MENDING_ROUNDS):
            if candidate.stuck_leg is None or (search and search.is_stopped):
                break
            stuck = candidate.stuck_leg
            # It warms now and then, enough to give up some of the way that it has come.
            temperature = BROKEN if attempt % 8 == 7 else 2.0
            for block in np.unique(np.flatnonzero(sides.cost >= BROKEN) // 2)[:MOST_MENDED_AT_ONCE]:
                pair = np.array([block, rng.integers(len(sides) // 2)], np.int32)
                candidate.anneal(pair, 100, temperature, scratch, rng_states(rng, 1)[0])
        if candidate.stuck_leg is None and (state := timed(problem, candidate.moves())):
            return state
    raise NoPlanError(problem.no_room_for(stuck))


def as_candidate(problem: StackProblem, plan: Plan) -> Candidate:
    """A plan as it is, priced by the objective alone."""
    prices = prices_for(problem, Settings())._replace(
        room=0.0, risk=0.0, work=0.0, gap=1.0, change=0.0
    )
    start = _with_turns_in_the_zone(problem, planned_moves(problem, plan))
    return Candidate(problem, start, prices, Keep.STACKS)


def _with_turns_in_the_zone(problem: StackProblem, planned: Records) -> Records:
    """A relay's first leg takes its place in a block's order by its drop."""
    yard, stacks = problem.blank.yard, problem.encoded.opening.stacks
    is_first = (
        (planned.leg != NONE)
        & (problem.blank.moves.zone[planned.leg] > 0)
        & (planned.from_stack != NONE)
    )
    middle = problem.blank.blocks.transfer_point[planned.crane // 2]
    planned = planned.copy()
    planned.pick += is_first * (
        yard.handle_min + yard.travel_min(stacks.bay[planned.from_stack], middle)
    )
    return planned


def _with_preferences(problem: StackProblem, state: State, prices: Prices) -> State:
    if not prices.tidiness:
        return state
    untidy = prices.tidiness * problem.blockers(problem.moves_made(state), prices.tidy_order)
    return state._replace(
        yard=state.yard._replace(preference_cost=state.yard.preference_cost + untidy)
    )


def _cool(candidate: Candidate, search: Search, annealer: Annealer, until: float) -> None:
    """Anneal pairs of blocks on all threads, until the search has used this share of its limit."""
    scratches = [candidate.new_scratch() for _ in range(search.threads)]
    begin, prices = search.fraction, candidate.search.prices
    scale = max(prices.reshuffle, prices.blocker, 0.1)
    while search.fraction < until and not search.is_stopped:
        way = (search.fraction - begin) / (until - begin)
        _round(candidate, search, scale * HOTTEST * (COLDEST / HOTTEST) ** way, scratches)
        search.iteration += 1
        annealer.report()


def _round(
    candidate: Candidate, search: Search, temperature: float, scratches: list[Records]
) -> None:
    events = candidate.search.sides.events.reshape(-1, 2).sum(axis=1)
    blocks = search.rng.permutation(len(events)).astype(np.int32)
    pairs = np.array_split(blocks, max(1, len(blocks) // 2))
    states = rng_states(search.rng, len(pairs))
    waiting: SimpleQueue[int] = SimpleQueue()
    for number in [*range(len(pairs)), *[NONE] * search.threads]:
        waiting.put(number)

    def work(thread: int, *_: int) -> None:
        for number in iter(waiting.get, NONE):
            tries = max(200, int(TRIES * events[pairs[number]].sum()))
            if not search.is_stopped:
                candidate.anneal(
                    pairs[number], tries, temperature, scratches[thread], states[number]
                )

    search.in_parallel(work, len(pairs))
