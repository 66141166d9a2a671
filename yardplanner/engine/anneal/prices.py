"""What the annealer charges for each move's time, a little more than the objective does."""

import math

from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.queues import find_longest_waits
from yardplanner.engine.core.state import (
    IN_ZONE_PRICE,
    NEVER,
    NO_WAIT,
    NONE,
    RELAY_PATIENCE_MIN,
    STARVING_PRICE,
    ZONE_PATIENCE_MIN,
    Floats,
    Record,
    State,
    Yard,
)

LAST_HURRY = 24.0  # at the end of the last block, the hurry is so many times greater besides

QUAY_SOFTNESS_MIN, QUAY_SOFTNESS_SHARE = 0.2, 0.1  # the least, and of a queue's longest wait


@kernel
def set_prices(state: State, hurry: float, criticality: Floats) -> None:
    """Add the hurry to the price of every job's wait, unless its time has been announced.

    A block ends late because its relays piled up in the hours before. The makespan sees only its
    last moves, so in the last blocks the hurry grows along the list.

    A thread cannot see a move outside its blocks. So a move that one there must follow is charged,
    for this round, for ending after the follower needs it.
    """
    moves = state.moves[: state.yard.open_moves]
    for move in moves:
        may_hurry = move.part != NO_WAIT and move.announced_pick == NEVER
        way = move.position / state.blocks[move.block].length
        its_hurry = hurry * (1 + LAST_HURRY * criticality[move.block] * way * way * way)
        move.price = move.weight + (its_hurry if may_hurry else 0.0)
        move.deadline = move.due
        move.deadline_price = state.yard.late_price if move.due < NEVER else 0.0
        if state.yard.has_stacks and move.zone and move.due == NEVER:
            _keep_from_starving(state, move)
    if state.yard.quay_price and len(state.queues):
        _set_quay_prices(state)
    for move in moves:
        if move.far:
            followed = state.moves[move.follows]
            needed = move.pick if move.pick > move.release else move.ready
            followed.deadline = min(followed.deadline, needed)
            followed.deadline_price += move.price + move.deadline_price + hurry


@inlined
def _keep_from_starving(state: State, relay: Record) -> None:
    """A relay's delay has no weight, but one that has waited long is hurried."""
    relay.deadline, relay.deadline_price = relay.ready + RELAY_PATIENCE_MIN, STARVING_PRICE
    if relay.zone < 0:
        since = relay.ready if relay.other_leg == NONE else state.moves[relay.other_leg].pick
        relay.deadline = min(relay.deadline, since + ZONE_PATIENCE_MIN)
        relay.deadline_price = IN_ZONE_PRICE


@inner
def _set_quay_prices(state: State) -> None:
    """A queue's moves are in many blocks, so no thread can see its longest wait. For this round
    each move is charged for its own share in a smooth maximum of that queue's waits."""
    yard, queues = state.yard, state.queues
    find_longest_waits(state.moves, queues)
    for queue in queues:
        queue.longest_wait = max(queue.longest_wait, yard.quay_buffer_min)
        queue.softness = max(QUAY_SOFTNESS_MIN, QUAY_SOFTNESS_SHARE * queue.longest_wait)
        queue.total = math.exp((yard.quay_buffer_min - queue.longest_wait) / queue.softness)
    for move in state.moves:
        if move.queue != NONE:
            queue = queues[move.queue]
            queue.total += math.exp((move.pick - move.ideal - queue.longest_wait) / queue.softness)
    for move in state.moves:
        if move.queue != NONE:
            queue = queues[move.queue]
            smooth_maximum = queue.longest_wait + queue.softness * math.log(queue.total)
            move.stops_quay, move.softness = move.ideal + smooth_maximum, queue.softness


@inlined
def quay_cost(yard: Yard, move: Record, pick: float) -> float:
    """It rises ever faster up to `stops_quay`, and from there at the quay delay's own price."""
    over = (pick - move.stops_quay) / move.softness
    if over < -8.0:
        return 0.0
    return yard.quay_price * move.softness * (1.0 + over if over > 0 else math.exp(over))
