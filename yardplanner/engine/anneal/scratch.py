"""The scratch space of one thread: a proposed change, and the blocks that it may touch.

A change is a few steps. Each takes one move out of its list and puts it into a gap of a
list, perhaps with another slot. Gaps are numbered in the lists as they stand before the change.
"""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.state import Ints, Records, State, records

MOST_STEPS = 6
MOST_BLOCKS = 3

STEP = np.dtype(
    [("move", "i8"), ("block", "i8"), ("gap", "i8"), ("bay", "f8"), ("not_before", "f8")],
    align=True,
)

# Half a step: its move's removal from a position, or its insertion into a gap.
EDIT = np.dtype(
    [("block", "i4"), ("place", "i4"), ("step", "i4"), ("is_removal", "i4")], align=True
)

# The few blocks that a thread has to itself for a while.
BLOCK_END = np.dtype(
    [
        ("block", "i8"),
        ("end", "f8"),  # of its last move
        ("new_end", "f8"),  # after the proposed change
        ("effort", "f8"),  # the tries for this block and those before it
        ("criticality", "f8"),  # 1 if it ends the shift, and towards 0 the sooner it is done
        ("headroom", "i8"),  # the zone has at least this much room to spare
    ],
    align=True,
)


class Scratch(NamedTuple):
    steps: Records
    edits: Records  # two for each step, in the order of the lists, and then one with block NONE
    blocks: Records
    trucks: Ints  # the free moves in those blocks, by ready time
    line: Ints  # room for one block's list


def new_scratch(state: State) -> Scratch:
    longest = state.order.shape[1]
    # Padded, so that two threads' small arrays share no cache line.
    return Scratch(
        records(MOST_STEPS + 4, STEP),
        records(2 * MOST_STEPS + 8, EDIT),
        records(MOST_BLOCKS + 4, BLOCK_END),
        np.zeros(MOST_BLOCKS * longest, dtype=np.int32),
        np.zeros(longest, dtype=np.int32),
    )


@inlined
def set_step(
    state: State, scratch: Scratch, number: int, move: int, block: int, gap: int, bay: float
) -> None:
    step = scratch.steps[number]
    step.move, step.block, step.gap, step.bay = move, block, gap, bay
    step.not_before = state.moves[move].not_before
