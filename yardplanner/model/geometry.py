"""The geometry of a block, and how long a crane takes along it.

Along a block, positions count bays:

    0        1 .. L      L+1 .. L+W     L+W+1 .. N     N+1
    trucks   landside    transfer zone  seaside        AGVs

A block of one crane has no transfer zone. All its bays are that crane's, and so are both lanes.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Any, TypeVar

Minutes = TypeVar("Minutes", bound=Any)  # a number, or an array of them


class Side(StrEnum):
    """One end of a block, and the crane that serves it."""

    LANDSIDE = "landside"
    SEASIDE = "seaside"

    @property
    def other(self) -> Side:
        return Side.SEASIDE if self is Side.LANDSIDE else Side.LANDSIDE


@dataclass(frozen=True)
class BlockShape:
    """The bays of one block. With `rows` and `tiers`, those set `bay_capacity`."""

    landside_bays: int = 24
    transfer_bays: int = 4
    seaside_bays: int = 22
    bay_capacity: int = 24  # in 40-footers
    rows: int | None = None
    tiers: int | None = None
    cranes: int = 2  # a single one is called landside

    def __post_init__(self) -> None:
        if self.rows is not None and self.tiers is not None:
            object.__setattr__(self, "bay_capacity", self.rows * self.tiers)

    @cached_property
    def bays(self) -> int:
        return self.landside_bays + self.transfer_bays + self.seaside_bays

    @cached_property
    def transfer_point(self) -> float:
        """The middle of the transfer zone, where both cranes work."""
        return self.landside_bays + self.half_zone

    @property
    def half_zone(self) -> float:
        """From the transfer point to either crane's own nearest bay."""
        return (self.transfer_bays + 1) / 2

    @property
    def zone_bays(self) -> range:
        if self.cranes == 1:
            return range(0)
        return range(self.landside_bays + 1, self.zone_edge(Side.SEASIDE))

    @property
    def sides(self) -> tuple[Side, ...]:
        """Those that have a crane."""
        return (Side.LANDSIDE,) if self.cranes == 1 else (Side.LANDSIDE, Side.SEASIDE)

    def crane_for(self, side: Side) -> Side:
        """The one that serves a side's lane."""
        return Side.LANDSIDE if self.cranes == 1 else side

    def bays_of(self, side: Side) -> range:
        """A crane's own."""
        if self.cranes == 1:
            return range(1, self.bays + 1) if side is Side.LANDSIDE else range(0)
        if side is Side.LANDSIDE:
            return range(1, self.landside_bays + 1)
        return range(self.zone_edge(side), self.bays + 1)

    @property
    def storage_bays(self) -> list[int]:
        return [bay for side in Side for bay in self.bays_of(side)]

    def lane(self, side: Side) -> int:
        return 0 if side is Side.LANDSIDE else self.bays + 1

    def zone_edge(self, side: Side) -> int:
        """The crane's own bay next to the transfer zone."""
        return self.landside_bays + (0 if side is Side.LANDSIDE else self.transfer_bays + 1)

    def parking(self, side: Side) -> float:
        """Where a crane that is cleared away stands, so that its twin can work in its lane."""
        return self.lane(side) + (-self.half_zone if side is Side.LANDSIDE else self.half_zone)

    def side_of(self, position: float) -> Side:
        seaside_from = self.bays + 1 if self.cranes == 1 else self.transfer_point
        return Side.LANDSIDE if position < seaside_from else Side.SEASIDE

    def is_zone(self, position: float) -> bool:
        return 0 < position - self.landside_bays <= self.transfer_bays and self.cranes == 2

    def is_off_side(self, crane: Side, position: float) -> bool:
        """Whether a crane there may be in the way of a twin."""
        return self.cranes == 2 and _is_past(crane, position, self.zone_edge(crane))

    def is_beyond(self, crane: Side, position: float) -> bool:
        """Whether a crane is there only while it covers for its twin."""
        return self.cranes == 2 and _is_past(crane, position, self.transfer_point)

    def is_lane(self, position: float) -> bool:
        return not 1 <= position <= self.bays

    def is_storage(self, position: float) -> bool:
        """Whether a position is a bay that holds stock."""
        return not (self.is_lane(position) or self.is_zone(position))


def _is_past(crane: Side, position: float, limit: float) -> bool:
    return position > limit if crane is Side.LANDSIDE else position < limit


@dataclass(frozen=True)
class CraneTimes:
    handle_min: float = 0.5  # a pick or a drop
    setup_min: float = 0.08  # getting ready to travel, charged even at distance 0
    travel_min_per_bay: float = 0.028

    def rolling_min(self, from_bay: float, to_bay: float) -> float:
        """The part of a travel in which the crane moves. It takes arrays too."""
        return self.travel_min_per_bay * abs(to_bay - from_bay)

    def travel_min(self, from_bay: float, to_bay: float) -> float:
        """The engine compiles this very function, so it may use nothing but the two fields."""
        return self.setup_min + self.travel_min_per_bay * abs(to_bay - from_bay)

    def end_min(self, start_min: Minutes) -> Minutes:
        """When a pick or a drop ends. A move ends with its drop."""
        return start_min + self.handle_min

    def clearance_min(self, shape: BlockShape) -> float:
        """Under `safe` rules, from the end of one crane's work in the zone to the other's start."""
        return self.travel_min(0, shape.transfer_bays)
