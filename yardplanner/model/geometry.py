"""The geometry of a block, and how long a crane takes along it.

Along a block, positions count bays:

    0        1 .. L      L+1 .. L+W     L+W+1 .. N     N+1
    trucks   landside    transfer zone  seaside        AGVs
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
        return range(self.landside_bays + 1, self.zone_edge(Side.SEASIDE))

    def bays_of(self, side: Side) -> range:
        if side is Side.LANDSIDE:
            return range(1, self.landside_bays + 1)
        return range(self.zone_edge(side), self.bays + 1)

    def lane(self, side: Side) -> int:
        return 0 if side is Side.LANDSIDE else self.bays + 1

    def zone_edge(self, side: Side) -> int:
        """The crane's own bay next to the transfer zone."""
        return self.landside_bays + (0 if side is Side.LANDSIDE else self.transfer_bays + 1)

    def side_of(self, position: float) -> Side:
        return Side.LANDSIDE if position < self.transfer_point else Side.SEASIDE

    def is_zone(self, position: float) -> bool:
        return 0 < position - self.landside_bays <= self.transfer_bays

    def is_lane(self, position: float) -> bool:
        return not 1 <= position <= self.bays

    def is_storage(self, position: float) -> bool:
        """Whether a position is a bay that holds stock."""
        return not (self.is_lane(position) or self.is_zone(position))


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
