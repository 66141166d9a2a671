"""The little that the outlook keeps of each shift, once its plan has been put away."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from yardplanner.model.cargo import ContainerType
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.state import StackState
from yardplanner.planning.ahead.outlook import ShiftAhead
from yardplanner.planning.ahead.totals import Totals
from yardplanner.planning.quay.calls import UNNAMED, calls_of
from yardplanner.present.arrays.chart_data import utilisation
from yardplanner.present.arrays.timetable import Floats, Timetable


class Berthing(NamedTuple):
    """A vessel's call. Minutes count from the start of the first shift."""

    vessel: str
    start_min: float
    finish_min: float
    etd_min: float | None
    misses_etd: bool


class BlockState(NamedTuple):
    """As a shift ends."""

    fill: dict[Side, float]  # the share of each side's room that is taken
    whole_fill: float
    plugs: int | None  # that are free; None if the yard does not say where reefers go


@dataclass(frozen=True)
class ShiftDigest:
    number: int
    start_min: float
    own: Totals
    hours: Floats  # their edges, in the shift's own minutes
    loads: Floats  # by crane and hour, the share of the time that it works
    blocks: tuple[BlockState, ...]
    berthings: tuple[Berthing, ...]

    @classmethod
    def of(cls, ahead: ShiftAhead) -> "ShiftDigest":
        shift, plan, since = ahead.run.shift, ahead.run.plan, ahead.start_min
        busy = utilisation(Timetable(shift, plan))
        hours = np.append(busy.edges[busy.edges < shift.horizon_min], shift.horizon_min)
        berthings = (
            Berthing(
                call.name,
                since + call.start_min,
                since + call.finish_min,
                None if call.stated.etd_min is None else since + call.stated.etd_min,
                call.misses_etd,
            )
            for call in calls_of(shift, plan)
            if call.name != UNNAMED
        )
        return cls(
            ahead.number,
            since,
            ahead.own,
            hours,
            busy.shares[:, : len(hours) - 1],
            block_states(StackState.at(shift, plan, shift.horizon_min)),
            tuple(berthings),
        )


def block_states(state: StackState) -> tuple[BlockState, ...]:
    """Room counts in TEU. A bay that takes reefers has a plug for each 40 ft place."""
    shift, layout = state.shift, state.shift.layout
    teu: Counter[tuple[str, Side]] = Counter()
    plugged: Counter[str] = Counter()
    for (block, bay, *_), containers in state.items():
        teu[block, layout.shape(block).side_of(bay)] += sum(one.teu for one in containers)
        if _has_plugs(shift, block, bay):
            plugged[block] += sum(one.is_powered for one in containers)

    def places(block: str, counts: Callable[[int], bool]) -> int:
        shape = layout.shape(block)
        bays = filter(counts, shape.storage_bays)
        return (shape.rows or 0) * sum(layout.max_tier(block, bay) for bay in bays)

    def state_of(block: str) -> BlockState:
        shape = layout.shape(block)
        room = {side: 2 * places(block, shape.bays_of(side).__contains__) for side in Side}
        plugs = places(block, lambda bay: _has_plugs(shift, block, bay))
        return BlockState(
            {side: teu[block, side] / room[side] for side in Side if room[side]},
            sum(teu[block, side] for side in Side) / sum(room.values()),
            max(0, plugs - plugged[block]) if plugs else None,
        )

    return tuple(map(state_of, layout.blocks))


def _has_plugs(shift: Shift, block: str, bay: int) -> bool:
    layout = shift.layout
    return bool(layout.bay_rules) and ContainerType.REEFER in layout.use(block, bay).types
