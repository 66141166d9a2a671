"""Stacks as the kernels see them, and the two things that can be done to one.

Each container has a *key*, which is lower the sooner it must be on top: below 0 if it has a job
to come, and else its `order`. So one comparison says whether it is in another's way.
"""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.core.jit import inlined, inner, kernel, shared
from yardplanner.engine.core.state import NONE, Ints, Record, Records, clone

CALLED = -1.0  # the key of a container whose truck or AGV is on its way
EMPTY = 1.2  # the `soonest` of a stack with nothing in it
HALF_FT = 20

# One stay of a container in the yard.
CONTAINER = np.dtype(
    [
        ("key", "f8"),
        ("soonest", "f8"),  # the lowest key of it and all under it
        ("order", "f8"),  # the share of all containers that leave no later
        ("least_order", "f8"),  # as `soonest`, but of the orders
        ("dig_price", "f4"),  # to a later shift, of each blocker above it
        ("lane_price", "f4", 2),  # and of each minute's travel to the lane, on either side
        ("first_out", "i4"),  # the container with that `least_order`
        ("stack", "i4"),  # NONE while it is in none
        ("below", "i4"),
        ("next_hazard", "i4"),  # among the dangerous containers that stand on its side
        ("hazard", "i4"),  # its row in the tables of `Segregation`, or NONE
        ("class_bit", "i2"),
        ("needs", "i2"),  # the classes that its bay must take: its own, and reefers for power
        ("carries", "i2"),  # the classes that may be put on it
        ("tier", "i1"),
        ("length_ft", "i1"),
        ("is_undated", "?"),  # it has no leaving time, so its `order` is a guess
    ],
    align=True,
)

# In a yard with 20-footers, each row has two of these. A longer container stands in the first.
STACK = np.dtype(
    [
        ("soonest", "f8"),  # of its top container
        ("bay", "f8"),
        ("top", "i4"),
        ("mate", "i4"),  # the other half of its row, or else itself
        ("crane", "i4"),
        ("takes", "i2"),  # a bit for each class of container
        ("carries", "i2"),  # of its top container
        ("is_last_row", "?"),
        ("row", "i1"),
        ("half", "i1"),
        ("height", "i1"),
        ("undated", "i1"),  # of its containers
        ("limit", "i1"),  # on the height after a drop
        ("length_ft", "i1"),  # 0 while it is empty
    ],
    align=True,
)

# What a leg of a job does with its container: one for each open move of the blank state.
STACK_LEG = np.dtype(
    [
        ("container", "i4"),
        ("previous", "i4"),  # the container's leg before this one, also from an earlier stay
        ("next", "i4"),  # its next leg that picks it from a stack
        ("block", "i4"),  # NONE: the plan chooses
        ("pin_bay", "i4"),  # 0: any
        ("pin_row", "i4"),
        ("picks", "?"),  # from a stack
        ("drops", "?"),  # on one
    ],
    align=True,
)

# A move among stacks. A list of them has each row's moves in their order.
STACK_MOVE = np.dtype(
    [
        ("leg", "i4"),  # NONE for a reshuffle
        ("container", "i4"),
        ("crane", "i4"),
        ("from_stack", "i4"),  # NONE at a lane or in the zone
        ("to_stack", "i4"),
        ("from_tier", "i1"),
        ("to_tier", "i1"),
        ("pick", "f8"),
    ],
    align=True,
)


class Segregation(NamedTuple):
    """A *hazard* is a set of classes of dangerous goods that some other must stay away from."""

    reach: Ints  # by two hazards: the bays and the rows within which they are too close, or -1
    first_bay: Ints  # by crane and hazard: it may be put only from this bay
    last_bay: Ints  # to this one
    first_hazard: Ints  # by crane: a dangerous container that stands on its side, or NONE
    sees_twin: bool = False  # both sides are played in one order, so the other's can be looked at


class Stacks(NamedTuple):
    stacks: Records
    containers: Records
    first_stack: Ints  # of each crane's side, and one past the last
    horizon_min: float
    halves: int  # stacks to a row
    step_tiers: int
    segregation: Segregation

    def copy(self) -> "Stacks":
        segregation = self.segregation._replace(first_hazard=self.segregation.first_hazard.copy())
        stacks, containers = clone(self.stacks), clone(self.containers)
        return self._replace(stacks=stacks, containers=containers, segregation=segregation)


@inlined
def job_key(stacks: Stacks, minute: float) -> float:
    """The key of a container that is to be picked at a minute."""
    return -0.25 / (1.0 + minute / stacks.horizon_min)


@shared
def is_blocker(container: Record) -> bool:
    return container.order > container.least_order


@inlined
def push(stacks: Stacks, number: int, index: int) -> None:
    """Put container `index` on stack `number`."""
    stack, container = stacks.stacks[number], stacks.containers[index]
    container.least_order, container.first_out = container.order, index
    if stack.height:
        below = stacks.containers[stack.top]
        if below.least_order < container.order:
            container.least_order, container.first_out = below.least_order, below.first_out
    container.stack, container.below, container.tier = number, stack.top, stack.height + 1
    container.soonest = stack.soonest = min(container.key, stack.soonest)
    stack.top, stack.height, stack.length_ft = index, stack.height + 1, container.length_ft
    stack.undated += container.is_undated
    stack.carries = container.carries
    if container.hazard != NONE:
        first = stacks.segregation.first_hazard
        container.next_hazard, first[stack.crane] = first[stack.crane], index


@inlined
def pop(stacks: Stacks, number: int) -> None:
    stack = stacks.stacks[number]
    container = stacks.containers[stack.top]
    if container.hazard != NONE:
        _unlist_hazard(stacks.containers, stacks.segregation.first_hazard, stack.crane, stack.top)
    container.stack, stack.top, stack.height = NONE, container.below, stack.height - 1
    stack.undated -= container.is_undated
    if stack.height:
        top = stacks.containers[stack.top]
        stack.soonest, stack.carries = top.soonest, top.carries
    else:
        stack.soonest, stack.length_ft, stack.carries = EMPTY, 0, 0


@inner
def _unlist_hazard(containers: Records, first: Ints, crane: int, index: int) -> None:
    if first[crane] == index:
        first[crane] = containers[index].next_hazard
        return
    before = containers[first[crane]]
    while before.next_hazard != index:
        before = containers[before.next_hazard]
    before.next_hazard = containers[index].next_hazard


@inner
def set_key(stacks: Stacks, index: int, key: float) -> None:
    """Also for a container that stands in a stack."""
    containers = stacks.containers
    containers[index].key = key
    if containers[index].stack == NONE:
        return
    stack = stacks.stacks[containers[index].stack]
    upper = stack.top
    while upper != NONE:
        soonest, lower = EMPTY, upper
        while lower != NONE:
            soonest, lower = min(soonest, containers[lower].key), containers[lower].below
        containers[upper].soonest, upper = soonest, containers[upper].below
    stack.soonest = containers[stack.top].soonest


@inlined
def depth_of(stacks: Stacks, index: int) -> int:
    """How many containers are on top of one that stands in a stack."""
    container = stacks.containers[index]
    return stacks.stacks[container.stack].height - container.tier


@kernel
def make_moves(stacks: Stacks, made: Records) -> None:
    for move in made:
        if move.from_stack != NONE:
            pop(stacks, move.from_stack)
        if move.to_stack != NONE:
            push(stacks, move.to_stack, move.container)


def blockers_in(stacks: Stacks) -> int:
    return int(np.count_nonzero(is_blocker(stacks.containers[stacks.containers.stack != NONE])))
