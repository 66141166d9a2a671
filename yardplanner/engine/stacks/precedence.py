"""The order that moves among stacks must keep, however else they are timed."""

import numpy as np

from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NONE, Floats, Ints, Records
from yardplanner.engine.stacks.state import Stacks


def neighbours(stacks: Stacks, made: Records) -> tuple[Ints, Ints]:
    """For each move, those just before it and those just after it, or NONE, in each of its rows."""
    every = stacks.stacks
    row_of = np.append(np.minimum(np.arange(len(every)), every.mate), NONE)
    source, target = row_of[made.from_stack], row_of[made.to_stack]
    return _neighbours_in(np.stack([source, np.where(target == source, NONE, target)], axis=1))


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
