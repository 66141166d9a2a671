"""The search for stacks keeps each side's cost as it goes. Here that is worked out from scratch."""

from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.stack_shifts import STACK_FEATURES, stack_shifts
from yardplanner import Weights
from yardplanner.engine.core import state
from yardplanner.engine.core.rng import rng_states
from yardplanner.engine.core.state import NONE
from yardplanner.engine.methods import problem_for
from yardplanner.engine.stack_search.anneal import decode_all
from yardplanner.engine.stack_search.candidate import Candidate
from yardplanner.engine.stack_search.encode import Keep, set_keys, stacks_of_items
from yardplanner.engine.stack_search.repair import repaired
from yardplanner.engine.stack_search.state import UNTOUCHED, Prices
from yardplanner.model.rules import Rules

TRIES = 25


def candidate_of(shift, prices, weights):
    problem = problem_for(shift, Rules.SAFE, weights)
    return Candidate(problem, problem.moves_made(repaired(problem, None)), prices, Keep.STACKS)


def single_tries(candidate, seed):
    """Hot tries are mostly taken, and cold ones mostly undone."""
    rng = np.random.default_rng(seed)
    blocks = np.arange(len(candidate.search.blocks), dtype=np.int32)
    for _ in range(TRIES):
        candidate.anneal(blocks, 1, rng.choice([1e-9, 5.0]), rng_states(rng, 1)[0])
        yield


def on_fresh_stacks(candidate):
    """A copy that shares only the events and the choices, and has counted nothing yet."""
    search = candidate.search
    stacks = stacks_of_items(candidate.problem)[0]
    picks = search.legs[:-1][search.legs.picks[:-1]]
    set_keys(stacks, picks["item"].copy(), picks.minute.copy())
    sides = state.clone(search.sides)
    sides.cost = np.inf
    return search._replace(
        stacks=stacks,
        sides=sides,
        steps=state.clone(search.steps),
        choices=state.clone(search.choices),
        drops=np.zeros_like(search.drops),
        settled=np.full_like(search.settled, UNTOUCHED),
    )


@given(stack_shifts(), st.integers(0, 99))
def test_after_each_change_and_each_undo_the_cost_is_that_of_a_fresh_start(shift, seed):
    candidate = candidate_of(shift, Prices(1, 1, 1), Weights(imbalance=0))
    for _ in single_tries(candidate, seed):
        fresh = on_fresh_stacks(candidate)
        decode_all(fresh, candidate.new_trials(rng_states(np.random.default_rng(0), 1)[0]))
        assert candidate.search.sides.cost == pytest.approx(fresh.sides.cost)
        assert candidate.search.stacks.stacks.tobytes() == fresh.stacks.stacks.tobytes()


def blockers_by_hand(orders, standing, moves):
    stacks = defaultdict(list, {stack: [*items] for stack, items in standing.items()})
    for move in moves:
        if move.from_stack != NONE:
            assert stacks[move.from_stack].pop() == move.container
        if move.to_stack != NONE:
            stacks[move.to_stack].append(move.container)
    return sum(
        orders[item] > min(orders[stack[: tier + 1]])
        for stack in stacks.values()
        for tier, item in enumerate(stack)
    )


@given(stack_shifts(STACK_FEATURES - {"timed_closures", "outages", "due"}), st.integers(0, 99))
def test_each_reshuffle_and_each_blocker_is_counted_once(shift, seed):
    """Their prices are so high that the search's preferences add up to less than half of one."""
    candidate = candidate_of(shift, Prices(3000, 100, 0, undated=0), Weights(0, 0, 0, 0))
    search, containers = candidate.search, candidate.problem.encoded.opening.containers
    standing = defaultdict(list)
    for number in np.argsort(containers.tier).tolist():
        if containers.stack[number] != NONE:
            standing[containers.stack[number]].append(number)
    at_the_start = blockers_by_hand(containers.order, standing, [])
    for _ in single_tries(candidate, seed):
        if candidate.stuck_leg is None:
            moves = candidate.moves()
            blockers = blockers_by_hand(containers.order, standing, moves) - at_the_start
            expected = 3000 * np.count_nonzero(moves.leg == NONE) + 100 * blockers
            assert search.sides.cost.sum() == pytest.approx(expected, abs=49)
