"""The order that moves among stacks must keep, however else they are timed."""

from collections import defaultdict
from collections.abc import Iterator
from graphlib import TopologicalSorter
from typing import Any

import numpy as np

from yardplanner.engine.core.cranes import block_of
from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NONE, Floats, Ints, Records
from yardplanner.engine.stacks.state import Stacks


def neighbours(stacks: Stacks, made: Records) -> tuple[Ints, Ints]:
    """For each move, those that must stay just before it and just after it, or NONE: in each of
    its rows, and among its crane's moves of dangerous goods that are too close."""
    every = stacks.stacks
    row_of = np.append(np.minimum(np.arange(len(every)), every.mate), NONE)
    source, target = row_of[made.from_stack], row_of[made.to_stack]
    dangerous = np.full(len(made), NONE)
    for owners, place_of, _, is_near in _dangerous_ends(stacks, made):
        near = owners[is_near.any(axis=1)[place_of]]
        dangerous[near] = len(every) + made.crane[near]
    groups = source, np.where(target == source, NONE, target), dangerous
    return _neighbours_in(np.stack(groups, axis=1))


def across_the_zone(stacks: Stacks, moves: Records) -> tuple[Ints, Ints]:
    """The pairs of moves by two cranes whose dangerous goods are too close, both ways round."""
    pairs = [np.empty((0, 2), dtype=np.intp)]
    for owners, place_of, cranes, is_near in _dangerous_ends(stacks, moves):
        is_near &= cranes != cranes[:, None]
        ends = np.flatnonzero(is_near.any(axis=1)[place_of])
        pairs.append(owners[ends][np.argwhere(is_near[np.ix_(place_of[ends], place_of[ends])])])
    one, other = np.concatenate(pairs).T
    return one, other


def _dangerous_ends(stacks: Stacks, moves: Records) -> Iterator[tuple[Any, Any, Any, Any]]:
    """Block by block, for each end of a move of dangerous goods: the move, and its *place*, which
    is a stack with a hazard. Then each place's crane, and which places are too close."""
    hazards = stacks.containers.hazard[moves.container]
    owners = np.tile(np.flatnonzero(hazards != NONE), 2)
    ends = np.concatenate([moves.from_stack[hazards != NONE], moves.to_stack[hazards != NONE]])
    owners, ends = owners[ends != NONE], ends[ends != NONE]
    blocks = block_of(stacks.stacks.crane[ends])
    for block in np.unique(blocks).tolist():
        its = owners[blocks == block]
        both = np.stack([ends[blocks == block], hazards[its]], axis=1)
        places, place_of = np.unique(both, axis=0, return_inverse=True)
        there, reach = stacks.stacks[places[:, 0]], stacks.segregation.reach
        reach = reach[np.ix_(places[:, 1], places[:, 1])]
        is_near = np.abs(there.bay - there.bay[:, None]) <= reach[..., 0]
        is_near &= np.abs(there.row - there.row[:, None]) <= reach[..., 1]
        yield its, place_of.ravel(), there.crane, is_near


def _neighbours_in(groups: Ints) -> tuple[Ints, Ints]:
    """`groups` has, for each move, the groups in which it keeps its place, filled up with NONE."""
    flat, width = groups.ravel(), groups.shape[1]
    members = np.flatnonzero(flat != NONE)
    members = members[np.argsort(flat[members], kind="stable")]
    in_one_group = np.diff(flat[members]) == 0
    earlier, later = members[:-1][in_one_group], members[1:][in_one_group]
    before, after = np.full((2, *groups.shape), NONE, dtype=np.int32)
    before.flat[later], after.flat[earlier] = earlier // width, later // width
    return before, after


@kernel
def keep_order(keys: Floats, before: Ints) -> None:
    """Raise the moves' keys, so that sorting by them leaves each behind its neighbours."""
    for index in range(len(keys)):
        for neighbour in before[index]:
            if neighbour != NONE:
                keys[index] = max(keys[index], keys[neighbour] + 1e-10)


def in_turn(minutes: Floats, earlier: Ints, later: Ints, gap_min: float) -> Floats:
    """The minutes, each raised to at least a gap after those that it follows by some link."""
    before: dict[int, list[int]] = defaultdict(list)
    for one, other in zip(earlier.tolist(), later.tolist(), strict=True):
        before[other].append(one)
    raised = minutes.tolist()
    for index in TopologicalSorter(before).static_order():
        for one in before.get(index, ()):
            raised[index] = max(raised[index], raised[one] + gap_min)
    return np.array(raised, dtype=float)
