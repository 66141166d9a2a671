"""The yard: its blocks and bays, what each bay takes, and how fast the cranes work.

Along a block, positions count bays:

    0        1 .. L      L+1 .. L+W     L+W+1 .. N     N+1
    trucks   landside    transfer zone  seaside        AGVs
"""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

LENGTHS_FT = (20, 40, 45)


class Side(StrEnum):
    """One end of a block, and the crane that serves it."""

    LANDSIDE = "landside"
    SEASIDE = "seaside"

    @property
    def other(self) -> "Side":
        return Side.SEASIDE if self is Side.LANDSIDE else Side.LANDSIDE


class ContainerType(StrEnum):
    DRY = "dry"
    EMPTY = "empty"
    REEFER = "reefer"
    HAZARDOUS = "hazardous"


ORDINARY_TYPES = frozenset({ContainerType.DRY, ContainerType.EMPTY})


class Slot(NamedTuple):
    block: str
    bay: int

    def __str__(self) -> str:
        return f"{self.block} bay {self.bay}"


class ContainerClass(NamedTuple):
    length_ft: int
    type: ContainerType

    def __str__(self) -> str:
        return f"{self.length_ft} ft {self.type}"


class BayUse(NamedTuple):
    """What a bay takes. A block's bays of equal use are one group in the imbalance."""

    length_ft: int | None  # None in a yard without bay rules: any length
    types: frozenset[ContainerType]

    @property
    def per_place(self) -> int:
        """How many of its containers fit in the place of one 40-footer."""
        return 2 if self.length_ft == 20 else 1

    def takes(self, container: ContainerClass) -> bool:
        return self.length_ft in (None, container.length_ft) and container.type in self.types

    def __str__(self) -> str:
        if self.length_ft is None:
            return "anything"
        return f"{self.length_ft} ft " + " or ".join(t for t in ContainerType if t in self.types)


ANY_USE = BayUse(None, frozenset(ContainerType))
ORDINARY_USE = BayUse(40, ORDINARY_TYPES)


@dataclass(frozen=True)
class BayRule:
    from_bay: int
    to_bay: int
    length_ft: int = 40
    types: frozenset[ContainerType] = ORDINARY_TYPES
    blocks: tuple[str, ...] | None = None  # None: every block


@dataclass(frozen=True)
class Layout:
    """Like blocks, each with three zones. The defaults are those of Li et al."""

    blocks: tuple[str, ...] = tuple(f"B{number:02}" for number in range(1, 9))
    landside_bays: int = 24
    transfer_bays: int = 4
    seaside_bays: int = 22
    bay_capacity: int = 24
    transfer_capacity: int | None = None  # None: as many as the zone's bays hold
    bay_rules: tuple[BayRule, ...] = ()

    @cached_property
    def bays(self) -> int:
        return self.landside_bays + self.transfer_bays + self.seaside_bays

    @cached_property
    def transfer_point(self) -> float:
        """The middle of the transfer zone, where both cranes work."""
        return self.landside_bays + (self.transfer_bays + 1) / 2

    @property
    def zone_capacity(self) -> int:
        if self.transfer_capacity is None:
            return self.transfer_bays * self.bay_capacity
        return self.transfer_capacity

    def bays_of(self, side: Side) -> range:
        return self.storage[side]

    def side_of(self, bay: float) -> Side:
        return Side.LANDSIDE if bay < self.transfer_point else Side.SEASIDE

    def lane(self, side: Side) -> int:
        return 0 if side is Side.LANDSIDE else self.bays + 1

    def zone_edge(self, side: Side) -> int:
        """The crane's own bay next to the transfer zone."""
        return self.landside_bays + (0 if side is Side.LANDSIDE else self.transfer_bays + 1)

    def use(self, block: str, bay: int) -> BayUse:
        return self._uses[block][bay - 1] if self.bay_rules else ANY_USE

    def capacity(self, block: str, bay: int) -> int:
        return self.bay_capacity * self.use(block, bay).per_place

    @cached_property
    def block_index(self) -> dict[str, int]:
        return {block: index for index, block in enumerate(self.blocks)}

    @cached_property
    def storage(self) -> dict[Side, range]:
        return {
            Side.LANDSIDE: range(1, self.landside_bays + 1),
            Side.SEASIDE: range(self.landside_bays + self.transfer_bays + 1, self.bays + 1),
        }

    @cached_property
    def _uses(self) -> dict[str, list[BayUse]]:
        uses = {block: [ORDINARY_USE] * self.bays for block in self.blocks}
        for rule in self.bay_rules:
            stretch = [BayUse(rule.length_ft, rule.types)] * (rule.to_bay - rule.from_bay + 1)
            for block in self.blocks if rule.blocks is None else rule.blocks:
                uses[block][rule.from_bay - 1 : rule.to_bay] = stretch
        return uses


@dataclass(frozen=True)
class CraneTimes:
    handle_min: float = 0.5  # a pick or a drop
    setup_min: float = 0.08  # getting ready to travel, charged even at distance 0
    travel_min_per_bay: float = 0.028

    def travel_min(self, from_bay: float, to_bay: float) -> float:
        return self.setup_min + self.travel_min_per_bay * abs(to_bay - from_bay)
