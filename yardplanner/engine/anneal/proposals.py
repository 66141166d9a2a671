"""Which change the annealer tries next. Each sets the scratch's steps and returns their count."""

from yardplanner.engine.anneal.reorder import exchange, other_time, shift
from yardplanner.engine.anneal.reslot import other_slot, swap_slots
from yardplanner.engine.anneal.scratch import Scratch
from yardplanner.engine.core.jit import inlined
from yardplanner.engine.core.rng import RngState, below, uniform
from yardplanner.engine.core.state import NEVER, State

OTHER_SLOT, ANY_SLOT_CHANGE = 0.09, 0.3  # shares of all tries
RETIME = 0.1  # in a replan, of the tries that change no slot
SHIFT = 0.6  # of the changes of order; the rest are exchanges
ENDING = 0.35  # of a block's list: the part that decides when the block is done
AT_THE_ENDING = 0.6  # the share of the last block's tries that is kept for that part


@inlined
def propose(state: State, scratch: Scratch, rng: RngState, held: int, trucks: int) -> int:
    kind = uniform(rng)
    if trucks and kind < ANY_SLOT_CHANGE:
        truck = below(rng, trucks)
        if kind < OTHER_SLOT:
            block = scratch.blocks[below(rng, held)].block
            return other_slot(state, scratch, rng, scratch.trucks[truck], block)
        other = (truck + 1 + below(rng, 4 if uniform(rng) < 0.7 else trucks)) % trucks
        return swap_slots(state, scratch, scratch.trucks[truck], scratch.trucks[other])

    drawn, member = uniform(rng) * scratch.blocks[held - 1].effort, 0
    while scratch.blocks[member].effort < drawn:
        member += 1
    block = scratch.blocks[member].block
    length = state.blocks[block].length
    at_the_ending = uniform(rng) < AT_THE_ENDING * scratch.blocks[member].criticality
    first = int((1 - ENDING) * length) if at_the_ending else 0
    position = first + below(rng, length - first)
    if length and state.moves[state.order[block, position]].weight > 0:
        # A move that someone waits for seldom gains by moving.
        position = first + below(rng, length - first)
    if length and state.yard.change_price and uniform(rng) < RETIME:
        return other_time(state, scratch, block, position)
    # Mostly near, but a relay may have to jump a whole busy spell to find a gap.
    scale = uniform(rng)
    reach = 1 + below(rng, min(length, 6 if scale < 0.6 else 30 if scale < 0.88 else 150))
    target = position + (reach if uniform(rng) < 0.5 else -reach)
    if not 0 <= target < length:
        return 0
    if uniform(rng) < SHIFT:
        count = shift(state, scratch, rng, block, position, target)
    else:
        count = exchange(state, scratch, rng, block, position, target)
    if state.yard.change_price:
        for step in scratch.steps[:count]:
            announced = state.moves[step.move].announced_pick
            step.not_before = announced if announced < NEVER and uniform(rng) < 0.5 else 0.0
    return count
