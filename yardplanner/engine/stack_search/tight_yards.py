"""The last resort in a nearly full yard: any way at all to do the legs, one at a time.

It does the first leg that it can, and digs for it. Where none can be done, it tries again after a
few chance reshuffles, such as emptying a row, and takes back those that do not help.
"""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.cranes import block_of, owner_of
from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.rng import RngState, below, rng_states, uniform
from yardplanner.engine.core.state import NEVER, NONE, Ints, Record, Records
from yardplanner.engine.stacks.placement import fits, keeps_pins
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.engine.stacks.state import STACK_LEG, STACK_MOVE, Stacks, depth_of, pop, push

MOST_EFFORT = 40  # failed passes over the legs, after which it starts afresh
ATTEMPTS, ATTEMPTS_PER_LEG = 60_000, 20
MOVES_PER_LEG = 40

_LEG = np.dtype(
    [
        *((name, STACK_LEG[name]) for name in STACK_LEG.names or ()),
        ("follows", "i4"),
        ("side", "i4"),
        ("zone", "i4"),
        ("done", "?"),
    ],
    align=True,
)


class _Yard(NamedTuple):
    stacks: Stacks
    legs: Records
    blocks: Records
    block_with: Ints  # by container, once it is known
    made: Records
    moves: Ints  # one: how many have been made
    rng: RngState


def any_moves(problem: StackProblem) -> Records | None:
    """In an order that can be driven. Their picks say only that order."""
    its, rng = problem.stack_legs, np.random.default_rng(0)
    moves, legs = problem.blank.moves[: len(its)], st.records(len(its), _LEG)
    for name in _LEG.names or ():
        legs[name] = its[name] if name in (STACK_LEG.names or ()) else moves[name]
    legs.done = False
    made = st.records(MOVES_PER_LEG * (len(legs) + 5), STACK_MOVE)
    attempts, patience = ATTEMPTS + ATTEMPTS_PER_LEG * len(legs), 0
    order = np.argsort(problem.expected_picks, kind="stable").astype(np.int32)
    while attempts > 0:
        yard = _Yard(
            stacks=_opening(problem),
            legs=st.clone(legs),
            blocks=st.clone(problem.blank.blocks),
            block_with=np.zeros(len(problem.encoded.names), np.int32),
            made=made,
            moves=np.zeros(1, np.int32),
            rng=rng_states(rng, 1)[0],
        )
        attempts = _do_all(yard, order, patience, attempts)
        if yard.legs.done.all():
            made = made[: yard.moves[0]]
            made.pick = problem.past.until_min + 1e-3 * np.arange(len(made))
            return made
        order, patience = rng.permutation(order), int(rng.integers(MOST_EFFORT))
    return None


def _opening(problem: StackProblem) -> Stacks:
    """A bay that closes for good is taken to be closed all along."""
    stacks, layout = problem.opening(), problem.shift.layout
    every = stacks.stacks
    for closure in problem.shift.closed:
        if closure.to_min is None:
            is_in = block_of(every.crane) == layout.block_index[closure.block]
            every.takes[is_in & (closure.bay is None or every.bay == closure.bay)] = 0
    return stacks._replace(segregation=stacks.segregation._replace(sees_twin=True))


@kernel
def _do_all(yard: _Yard, order: Ints, patience: int, attempts: int) -> int:
    """Arrivals take room, so they wait `patience` passes. Returns the attempts that are left."""
    first, effort = 0, 0
    while first < len(order) and effort < MOST_EFFORT and attempts > 0:
        effort, attempts = effort + 1, attempts - 1
        for index in order[first:]:
            leg = yard.legs[index]
            if _is_due(yard, leg) and (leg.picks or leg.zone or effort > patience):
                attempts -= 1
                if _attempt(yard, index, below(yard.rng, 1 + min(effort - 1, 6))):
                    effort = 0
                    break
        while first < len(order) and yard.legs[order[first]].done:
            first += 1
    return attempts


@inlined
def _is_due(yard: _Yard, leg: Record) -> bool:
    for before in (leg.previous, leg.follows):
        if before != NONE and not yard.legs[before].done:
            return False
    return not leg.done


@inner
def _attempt(yard: _Yard, index: int, chances: int) -> bool:
    """Do a leg after so many chance changes to its side, or else leave all as it was."""
    leg, stacks, count = yard.legs[index], yard.stacks, yard.moves[0]
    container = stacks.containers[leg.container]
    if leg.block != NONE:
        block = int(leg.block)
    elif leg.picks or leg.zone:
        block = int(yard.block_with[leg.container])
    else:
        block = below(yard.rng, len(yard.blocks))
    record = yard.blocks[block]
    if leg.zone > 0 and record.waiting >= record.zone_capacity:
        return False
    crane = owner_of(record, block, leg.side)
    for _ in range(chances):
        _change_by_chance(yard, crane)

    is_possible, target = True, NONE
    if leg.picks:
        while is_possible and depth_of(stacks, leg.container):
            is_possible = _reshuffle(yard, container.stack, NONE)
    else:
        target = _some_stack(yard, crane, container, NONE, leg.pin_bay, leg.pin_row)
        is_possible = target != NONE
    if not is_possible or yard.moves[0] == len(yard.made):
        _take_back(yard, count)
        return False
    _move(yard, index, leg.container, crane, target)
    leg.done, yard.block_with[leg.container] = True, block
    record.waiting += leg.zone
    return True


@inlined
def _change_by_chance(yard: _Yard, crane: int) -> None:
    """Move one container, or empty the lower of two rows as far as there is room."""
    every, first = yard.stacks.stacks, yard.stacks.first_stack[crane]
    count = yard.stacks.first_stack[crane + 1] - first
    one, other = first + below(yard.rng, count), first + below(yard.rng, count)
    if uniform(yard.rng) < 0.5:
        _reshuffle(yard, one, NONE)
        return
    lower = one if 0 < every[one].height <= every[other].height else other
    for half in (lower, every[lower].mate + 0):
        while _reshuffle(yard, half, every[half].mate):
            pass


@inner
def _reshuffle(yard: _Yard, source: int, barred: int) -> bool:
    stack = yard.stacks.stacks[source]
    if not stack.height or yard.moves[0] == len(yard.made):
        return False
    target = _some_stack(yard, stack.crane, yard.stacks.containers[stack.top], barred, 0, 0)
    if target != NONE:
        _move(yard, NONE, stack.top, stack.crane, target)
    return target != NONE


@inner
def _some_stack(
    yard: _Yard, crane: int, container: Record, barred: int, pin_bay: int, pin_row: int
) -> int:
    """Mostly one where it is in no job's way, and seldom one that starts a new stack."""
    stacks, best, least = yard.stacks, NONE, NEVER
    for target in range(stacks.first_stack[crane], stacks.first_stack[crane + 1]):
        stack = stacks.stacks[target]
        is_other = target != container.stack and target != barred
        if is_other and keeps_pins(stack, pin_bay, pin_row) and fits(stacks, stack, container):
            cost = 0.7 * (stack.soonest < 0) + 0.3 * (stack.height == 0) + uniform(yard.rng)
            if cost < least:
                best, least = target, cost
    return best


@inner
def _move(yard: _Yard, leg: int, carried: int, crane: int, target: int) -> None:
    made, container = yard.made[yard.moves[0]], yard.stacks.containers[carried]
    yard.moves[0] += 1
    made.leg, made.container, made.crane = leg, carried, crane
    made.from_stack, made.from_tier, made.to_stack = container.stack, container.tier, target
    if container.stack != NONE:
        pop(yard.stacks, container.stack)
    if target != NONE:
        push(yard.stacks, target, carried)
        made.to_tier = container.tier


@inlined
def _take_back(yard: _Yard, count: int) -> None:
    while yard.moves[0] > count:
        yard.moves[0] -= 1
        made = yard.made[yard.moves[0]]
        pop(yard.stacks, made.to_stack)
        push(yard.stacks, made.from_stack, made.container)
