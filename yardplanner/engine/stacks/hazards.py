"""The tables by which dangerous goods are kept apart."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from yardplanner.engine.core.cranes import LANDSIDE, SEASIDE, crane_of
from yardplanner.engine.core.state import NONE, Ints
from yardplanner.engine.stacks.state import Segregation
from yardplanner.model.cargo import Cargo
from yardplanner.model.containers import Container
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.past import Past
from yardplanner.model.shift import Job, Shift
from yardplanner.model.stacks.segregation import code_between


def encode_hazards(shift: Shift, cargo: Sequence[Cargo], past: Past) -> tuple[Ints, Segregation]:
    """Also the hazard of each container. The first of `cargo` are the opening stock."""
    layout, kinds = shift.layout, sorted({each.imdg for each in cargo if each.imdg})
    distances = {0: (-1, -1), **layout.segregation}
    reach = np.array([[distances[code_between(a, b)] for b in kinds] for a in kinds], np.int32)
    reach = reach.reshape(len(kinds), len(kinds), 2)
    number_of = {kind: n for n, kind in enumerate(kinds) if (reach[n] >= 0).any()}
    hazards = np.array([number_of.get(each.imdg, NONE) for each in cargo], np.int32)

    cranes = 2 * len(layout.blocks)
    first_bay = np.zeros((cranes, len(kinds)), np.int32)
    last_bay = np.full_like(first_bay, layout.most_bays)
    for block, (placed, to_come) in _hazards_by_block(shift, cargo, hazards, past).items():
        shape, index = layout.shape(block), layout.block_index[block]
        if shape.cranes == 1:
            continue
        last, first = _bays_clear_of_the_twin(shape, reach[:, :, 0], placed, to_come)
        last_bay[crane_of(index, LANDSIDE)], first_bay[crane_of(index, SEASIDE)] = last, first
    return hazards, Segregation(reach, first_bay, last_bay, np.full(cranes, NONE, np.int32))


def _hazards_by_block(
    shift: Shift, cargo: Sequence[Cargo], hazards: Ints, past: Past
) -> dict[str, tuple[list[tuple[int, float]], set[int]]]:
    """For each block, the hazards that have stood in it, with their bays, and all that may come."""
    found: dict[str, tuple[list[tuple[int, float]], set[int]]] = {
        block: ([], set()) for block in shift.layout.blocks
    }
    by_name: dict[str | None, list[int]] = defaultdict(list)
    for index in np.flatnonzero(hazards != NONE).tolist():
        its, hazard = cargo[index], int(hazards[index])
        assert isinstance(its, Container | Job)
        by_name[its.label].append(hazard)
        if isinstance(its, Container):
            found[its.block][0].append((hazard, its.bay))
        for block in [its.block] if its.block else found:
            found[block][1].add(hazard)
    for move in past.moves:
        if move.to_stack:
            found[move.block][0].extend((h, move.to_bay) for h in by_name.get(move.container, ()))
    return {block: both for block, both in found.items() if both[1]}


def _bays_clear_of_the_twin(
    shape: BlockShape, bays: Ints, placed: list[tuple[int, float]], to_come: set[int]
) -> tuple[Ints, Ints]:
    """For each hazard, the last landside bay and the first seaside bay that it may be put in.

    Each side is planned without regard to the other's times. So where two hazards reach across
    the transfer zone, each keeps half of the missing distance away from it, and all of the
    distance from where the other has stood.
    """
    missing = np.maximum(bays[:, sorted(to_come)].max(axis=1) - shape.transfer_bays, 0)
    last = shape.zone_edge(Side.LANDSIDE) - (missing + 1) // 2
    first = shape.zone_edge(Side.SEASIDE) + missing // 2
    for hazard, bay in placed:
        if shape.side_of(bay) is Side.SEASIDE:
            last = np.minimum(last, int(bay) - bays[hazard] - 1)
        else:
            first = np.maximum(first, int(bay) + bays[hazard] + 1)
    return last, first
