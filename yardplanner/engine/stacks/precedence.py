"""The order that moves among stacks must keep, however else they are timed."""

from collections import defaultdict
from graphlib import TopologicalSorter
from typing import Any

import numpy as np

from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NONE, Floats, Ints, Records
from yardplanner.engine.stacks.state import Stacks


def neighbours(stacks: Stacks, made: Records) -> tuple[Ints, Ints]:
    """For each move, those that must stay just before it and just after it, or NONE: in each of
    its rows, and among its crane's moves of dangerous goods."""
    every = stacks.stacks
    row_of = np.append(np.minimum(np.arange(len(every)), every.mate), NONE)
    source, target = row_of[made.from_stack], row_of[made.to_stack]
    dangerous = np.where(_takes_turns_with_a_hazard(stacks, made), len(every) + made.crane, NONE)
    groups = source, np.where(target == source, NONE, target), dangerous
    return _neighbours_in(np.stack(groups, axis=1))


def _takes_turns_with_a_hazard(stacks: Stacks, made: Records) -> Any:
    """Whether a move has an end too close to an end of another's, so that their order matters."""
    hazards, found = stacks.containers.hazard[made.container], np.zeros(len(made), dtype=bool)
    for crane in np.unique(made.crane[hazards != NONE]).tolist():
        moves = np.flatnonzero((hazards != NONE) & (made.crane == crane))
        ends = np.concatenate([made.from_stack[moves], made.to_stack[moves]])
        moves, ends = np.tile(moves, 2)[ends != NONE], stacks.stacks[ends[ends != NONE]]
        reach = stacks.segregation.reach[np.ix_(hazards[moves], hazards[moves])]
        is_near = np.abs(ends.bay - ends.bay[:, None]) <= reach[..., 0]
        is_near &= np.abs(ends.row - ends.row[:, None]) <= reach[..., 1]
        found[moves[(is_near & (moves != moves[:, None])).any(axis=1)]] = True
    return found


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
