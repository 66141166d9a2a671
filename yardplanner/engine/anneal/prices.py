"""What the annealer charges for each move's time, a little more than the objective does."""

from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NEVER, NO_WAIT, Floats, State

LAST_HURRY = 24.0  # at the end of the last block, the hurry is so many times greater besides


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
    for move in moves:
        if move.far:
            followed = state.moves[move.follows]
            needed = move.pick if move.pick > move.release else move.ready
            followed.deadline = min(followed.deadline, needed)
            followed.deadline_price += move.price + move.deadline_price + hurry
