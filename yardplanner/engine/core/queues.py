"""The quay delay. One late container holds up all that follow it at its quay crane."""

import numpy as np

from yardplanner.engine.core import state as st
from yardplanner.engine.core.jit import inner, kernel
from yardplanner.engine.core.state import NEVER, NONE, Floats, Records, State, Yard


@inner
def find_longest_waits(moves: Records, queues: Records) -> None:
    for queue in queues:
        queue.longest_wait = 0.0
    for move in moves:
        if move.queue != NONE and move.pick < NEVER:
            queue = queues[move.queue]
            queue.longest_wait = max(queue.longest_wait, move.pick - move.ideal)


@kernel
def quay_delay(state: State) -> float:
    find_longest_waits(state.moves, state.queues)
    delay = 0.0
    for queue in state.queues:
        delay += max(0.0, queue.longest_wait - state.yard.quay_buffer_min)
    return delay


def queue_delays(yard: Yard, queues: Records) -> Floats:
    return np.maximum(queues.view(np.ndarray)["longest_wait"] - yard.quay_buffer_min, 0.0)


def waits_so_far(blank: State) -> Records:
    """The queues, with the longest waits of the moves that have happened."""
    queues = st.records(len(blank.queues), st.QUEUE)
    past = blank.moves[blank.yard.open_moves :]
    past = past[past.queue != NONE]
    np.maximum.at(queues.longest_wait, past.queue, past.pick - past.ideal)
    return queues
