"""The scratch space of one thread: a proposed change, and the blocks that it may touch.

A change is a few steps. Each takes one move out of its list and puts it into a gap of a
list, perhaps with another slot. Gaps are numbered in the lists as they stand before the change.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import Ints, Records, State, records

MOST_STEPS = 6
MOST_BLOCKS = 3

STEP = np.dtype([("move", "i8"), ("block", "i8"), ("gap", "i8"), ("bay", "f8")], align=True)

# The few blocks that a thread has to itself for a while.
MEMBER = np.dtype(
    [
        ("block", "i8"),
        ("end", "f8"),  # of its last move
        ("new_end", "f8"),  # after the proposed change
        ("effort", "f8"),  # the tries for this block and those before it in the crew
        ("headroom", "i8"),  # the zone has at least this much room to spare
    ],
    align=True,
)


class Bench(NamedTuple):
    steps: Records
    edits: NDArray[np.int64]  # two for each step, in the order that a walk meets them
    crew: Records
    trucks: Ints  # the free moves in the crew's blocks, by ready time
    line: Ints  # room for one block's list


def new_bench(state: State) -> Bench:
    longest = state.order.shape[1]
    # Padded, so that two threads' small arrays share no cache line.
    return Bench(
        records(MOST_STEPS + 4, STEP),
        np.zeros(2 * MOST_STEPS + 16, dtype=np.int64),
        records(MOST_BLOCKS + 4, MEMBER),
        np.zeros(MOST_BLOCKS * longest, dtype=np.int32),
        np.zeros(longest, dtype=np.int32),
    )


@inlined
def set_step(bench: Bench, number: int, move: int, block: int, gap: int, bay: float) -> None:
    step = bench.steps[number]
    step.move, step.block, step.gap, step.bay = move, block, gap, bay
