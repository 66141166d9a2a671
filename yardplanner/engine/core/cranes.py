"""A crane's number in the yard, where it starts, and the ends of its reach."""

from typing import Any

from yardplanner.engine.core.jit import shared
from yardplanner.engine.core.state import NONE, Record
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move
from yardplanner.model.yard import Layout

SIDES = (Side.LANDSIDE, Side.SEASIDE)
LANDSIDE, SEASIDE = 0, 1


@shared
def crane_of(block: Any, side: Any) -> Any:
    """Below 0 if the block is NONE."""
    return 2 * block + side


@shared
def block_of(crane: Any) -> Any:
    return crane >> 1


@shared
def side_of(crane: Any) -> Any:
    return crane & 1


@shared
def twin_of(crane: int) -> int:
    return crane ^ 1


@shared
def owner_of(record: Record, block: Any, side: Any) -> Any:
    """The crane whose stacks serve a side's lane. A single crane has them all."""
    return crane_of(block, side * (record.cranes - 1))


@shared
def is_past(side: int, bay: float, limit: float) -> bool:
    """Whether a bay lies beyond a limit, as seen from a side's lane."""
    return bay < limit if side else bay > limit


def crane_making(layout: Layout, move: Move) -> int:
    return crane_of(layout.block_index.get(move.block, NONE), SIDES.index(move.crane))


@shared
def start_of(block: Record, side: int) -> tuple[float, float]:
    """When a crane is first free, and where."""
    return (block.sea_free, block.sea_bay) if side else (block.land_free, block.land_bay)


@shared
def handover_point(block: Record, side: int, zone: int) -> float:
    """The end of a job's leg that is at no stack: the transfer zone, or else the crane's lane."""
    return block.transfer_point if zone else block.lane[side]
