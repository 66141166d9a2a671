"""Which change the annealer tries next. Each sets the bench's steps and returns their count."""

from yardplanner.engine.anneal.reorder import exchange, shift
from yardplanner.engine.anneal.reslot import other_slot, swap_slots
from yardplanner.engine.anneal.scratch import Bench
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.rng import Dice, below, uniform
from yardplanner.engine.core.state import State

OTHER_SLOT, ANY_SLOT_CHANGE = 0.09, 0.3  # shares of all tries
SHIFT = 0.6  # of the changes of order; the rest are exchanges


@inlined
def propose(state: State, bench: Bench, dice: Dice, crew: int, trucks: int) -> int:
    kind = uniform(dice)
    if trucks and kind < ANY_SLOT_CHANGE:
        truck = below(dice, trucks)
        if kind < OTHER_SLOT:
            block = bench.crew[below(dice, crew)].block
            return other_slot(state, bench, dice, bench.trucks[truck], block)
        other = (truck + 1 + below(dice, 4 if uniform(dice) < 0.7 else trucks)) % trucks
        return swap_slots(state, bench, bench.trucks[truck], bench.trucks[other])

    drawn, member = uniform(dice) * bench.crew[crew - 1].effort, 0
    while bench.crew[member].effort < drawn:
        member += 1
    block = bench.crew[member].block
    length = state.blocks[block].length
    position = below(dice, length)
    if length and state.moves[state.order[block, position]].weight > 0:
        position = below(dice, length)  # a move that someone waits for seldom gains by moving
    # Mostly near, but a relay may have to jump a whole busy spell to find a gap.
    scale = uniform(dice)
    reach = 1 + below(dice, min(length, 6 if scale < 0.6 else 30 if scale < 0.88 else 150))
    target = position + (reach if uniform(dice) < 0.5 else -reach)
    if not 0 <= target < length:
        return 0
    if uniform(dice) < SHIFT:
        return shift(state, bench, dice, block, position, target)
    return exchange(state, bench, dice, block, position, target)
