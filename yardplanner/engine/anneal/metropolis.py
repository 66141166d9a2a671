"""The annealer's inner loop, on two or three blocks that no other thread touches."""

import math
from typing import NamedTuple

from yardplanner.engine.anneal.change import commit, has_room, keeps_order, slot_cost
from yardplanner.engine.anneal.delta import list_edits, retimed_cost
from yardplanner.engine.anneal.proposals import propose
from yardplanner.engine.anneal.scratch import Scratch
from yardplanner.engine.core.jit import inlined, inner, kernel
from yardplanner.engine.core.rng import RngState, uniform
from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, State


class Heat(NamedTuple):
    temperature: float
    softness: float  # of the makespan, in minutes
    patience: float


@kernel
def anneal_blocks(
    state: State,
    scratch: Scratch,
    blocks: Ints,
    ends: Floats,
    criticality: Floats,
    efforts: Floats,
    heat: Heat,
    rng: RngState,
) -> float:
    """Try changes within some blocks, and return the sum of the costs of those made."""
    held = len(blocks)
    trucks, effort = 0, 0.0
    for member in scratch.blocks:
        member.block = NONE
    for number, block in enumerate(blocks):
        member, length = scratch.blocks[number], state.blocks[block].length
        effort += efforts[block]
        member.block, member.headroom, member.effort = block, 0, effort
        member.end = member.new_end = ends[block]
        member.criticality = criticality[block]
        for index in state.order[block, :length]:
            if index < state.yard.free_moves:
                place = trucks
                while place and scratch.trucks[place - 1] > index:
                    scratch.trucks[place] = scratch.trucks[place - 1]
                    place -= 1
                scratch.trucks[place] = index
                trucks += 1

    others_end = -NEVER
    for block, end in enumerate(ends):
        if block != blocks[0] and block != blocks[-1] and block != blocks[held // 2]:
            others_end = _soft_max(others_end, end, heat.softness)

    total = 0.0
    makespan = _soft_makespan(scratch, held, others_end, heat.softness)
    for _ in range(int(effort)):
        count = propose(state, scratch, rng, held, trucks)
        if count == 0 or not keeps_order(state, scratch, count):
            continue
        allowance = -heat.temperature * math.log(1.0 - uniform(rng))
        change = slot_cost(state, scratch, count)
        if change > allowance + heat.patience:
            continue
        list_edits(state, scratch, count)
        change += retimed_cost(state, scratch, allowance - change, heat.patience, False)
        new_makespan, end_moved = makespan, False
        for member in scratch.blocks[:held]:
            end_moved |= member.new_end != member.end
        if end_moved and change < NEVER / 2:
            new_makespan = _soft_makespan(scratch, held, others_end, heat.softness)
            change += state.yard.makespan_price * (new_makespan - makespan)
        is_taken = change <= allowance and has_room(state, scratch, count, held)
        if is_taken:
            commit(state, scratch, count)
            makespan = new_makespan
            total += change
        for member in scratch.blocks[:held]:
            member.end = member.new_end = member.new_end if is_taken else member.end
    return total


@inlined
def _soft_makespan(scratch: Scratch, held: int, others_end: float, softness: float) -> float:
    """A smooth maximum of the blocks' ends. Under the true one, a block that is not the very last
    would gain nothing by ending sooner, and the last could never gain by it either."""
    latest = others_end
    for member in scratch.blocks[:held]:
        latest = _soft_max(latest, member.new_end, softness)
    return latest


@inner
def _soft_max(one: float, other: float, softness: float) -> float:
    return max(one, other) + softness * math.log1p(math.exp(-abs(one - other) / softness))
