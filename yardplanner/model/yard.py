"""The yard: its blocks, and what each bay takes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from yardplanner.model.cargo import ORDINARY_TYPES, BayNeeds, ContainerClass, ContainerType
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.notation import Notation

# For each code of segregation, the bays and the rows within which two containers are too close.
DISTANCES = {2: (1, 1), 3: (1, 2), 4: (4, 30)}


class Slot(NamedTuple):
    block: str
    bay: int

    def __str__(self) -> str:
        """In the shift's own numbers, for scripts. A planner is shown `notation.name(slot)`."""
        return f"{self.block} bay {self.bay}"


class BayUse(NamedTuple):
    """What a bay takes. A block's bays of equal use are one group in the imbalance."""

    length_ft: int | None  # None: any length
    types: frozenset[ContainerType]

    @property
    def per_place(self) -> int:
        """How many of its containers fit in the place of one 40-footer."""
        return 2 if self.length_ft == 20 else 1

    def takes(self, container: ContainerClass | BayNeeds) -> bool:
        needs_power = isinstance(container, BayNeeds) and container.is_powered
        if needs_power and ContainerType.REEFER not in self.types:
            return False
        return self.length_ft in (None, container.length_ft) and container.type in self.types

    def __str__(self) -> str:
        if self == ANY_USE:
            return "anything"
        types = " or ".join(t for t in ContainerType if t in self.types)
        return f"{self.length_ft} ft {types}" if self.length_ft else f"{types} of any length"


ANY_USE = BayUse(None, frozenset(ContainerType))
ORDINARY_USE = BayUse(40, ORDINARY_TYPES)


@dataclass(frozen=True)
class BayRule:
    from_bay: int
    to_bay: int
    length_ft: int | None = 40  # None: any length, each counting as one
    types: frozenset[ContainerType] = ORDINARY_TYPES
    blocks: tuple[str, ...] | None = None  # None: every block
    max_tier: int | None = None  # in a yard of stacks


@dataclass(frozen=True)
class Layout:
    """The blocks. The defaults are those of Li et al.

    The counts of bays, rows and tiers are those of the usual block, and `shapes` has the blocks
    that differ. So ask `shape(block)` for any geometry.
    """

    blocks: tuple[str, ...] = tuple(f"B{number:02}" for number in range(1, 9))
    landside_bays: int = 24
    transfer_bays: int = 4
    seaside_bays: int = 22
    bay_capacity: int = 24
    transfer_capacity: int | None = None  # None: as many as the zone's bays hold
    bay_rules: tuple[BayRule, ...] = ()
    rows: int | None = None  # with `tiers`, they make it a yard of stacks
    tiers: int | None = None
    shapes: Mapping[str, BlockShape] = field(default_factory=dict, hash=False)
    # The site's own rules for stacks.
    step_tiers: int = 2  # how far a stack may rise above those beside it and not be exposed
    laden_on_empty: bool = True
    segregation: Mapping[int, tuple[int, int]] = field(default_factory=DISTANCES.copy, hash=False)
    notation: Notation = field(default_factory=Notation)
    quay_buffer_min: float = 2.0  # the longest wait in the yard that does not stop a quay crane
    cranes: int = 2

    def __post_init__(self) -> None:
        object.__setattr__(self, "bay_capacity", self.usual_shape.bay_capacity)
        object.__setattr__(self, "segregation", DISTANCES | dict(self.segregation))

    @property
    def has_stacks(self) -> bool:
        return self.rows is not None or self.tiers is not None

    @property
    def planned_sides(self) -> tuple[Side, ...]:
        """Those on which a plan chooses where containers go, and so on which closures bear."""
        return tuple(Side) if self.has_stacks else (Side.LANDSIDE,)

    @property
    def place_noun(self) -> str:
        """What a container is sent to."""
        return "stack" if self.has_stacks else "bay"

    @cached_property
    def usual_shape(self) -> BlockShape:
        bays = self.landside_bays, self.transfer_bays, self.seaside_bays
        return BlockShape(*bays, self.bay_capacity, self.rows, self.tiers, self.cranes)

    def shape(self, block: str) -> BlockShape:
        return self.shapes.get(block) or self.usual_shape

    def has_one_crane(self, block: str | None) -> bool:
        """With no block, whether that holds whichever the plan chooses."""
        return self.shape(block).cranes == 1 if block else self.crane_counts == {1}

    @cached_property
    def crane_counts(self) -> frozenset[int]:
        return frozenset(self.shape(block).cranes for block in self.blocks)

    @cached_property
    def most_bays(self) -> int:
        """Of the longest block."""
        return max((self.shape(block).bays for block in self.blocks), default=0)

    @cached_property
    def most_rows(self) -> int:
        return max((self.shape(block).rows or 0 for block in self.blocks), default=0)

    @cached_property
    def most_tiers(self) -> int:
        return max((self.shape(block).tiers or 0 for block in self.blocks), default=0)

    @cached_property
    def all_landside_bays(self) -> int:
        """How many there are in the yard: n·L in the objective."""
        return sum(self.shape(block).landside_bays for block in self.blocks)

    def zone_room(self, block: str) -> int:
        """How many containers may wait in a block's transfer zone. Among stacks it is one high."""
        if self.transfer_capacity is not None:
            return self.transfer_capacity
        shape = self.shape(block)
        return shape.transfer_bays * (shape.rows or shape.bay_capacity)

    def use(self, block: str, bay: int) -> BayUse:
        if not self.bay_rules:
            return ANY_USE
        rule = self._rules[block][bay - 1]
        return BayUse(rule.length_ft, rule.types) if rule else ORDINARY_USE

    def capacity(self, block: str, bay: int) -> int:
        """In a yard of counts, how many containers a bay holds."""
        return self.shape(block).bay_capacity * self.use(block, bay).per_place

    def max_tier(self, block: str, bay: int) -> int:
        """In a yard of stacks, how high a container may be put in a bay."""
        tiers = self.shape(block).tiers or 0
        rule = self._rules[block][bay - 1] if self.bay_rules else None
        return min(tiers, rule.max_tier) if rule and rule.max_tier else tiers

    @cached_property
    def block_index(self) -> dict[str, int]:
        return {block: index for index, block in enumerate(self.blocks)}

    @cached_property
    def _rules(self) -> dict[str, list[BayRule | None]]:
        """The rule in force in each bay. In a shorter block, a rule ends with the block."""
        rules: dict[str, list[BayRule | None]] = {b: [None] * self.most_bays for b in self.blocks}
        for rule in self.bay_rules:
            for block in self.blocks if rule.blocks is None else rule.blocks:
                stretch = [rule] * (rule.to_bay - rule.from_bay + 1)
                rules[block][rule.from_bay - 1 : rule.to_bay] = stretch
        return rules

    # Those of the usual block, for programs from before blocks could differ.

    @property
    def bays(self) -> int:
        return self.usual_shape.bays

    @property
    def transfer_point(self) -> float:
        return self.usual_shape.transfer_point

    @property
    def zone_capacity(self) -> int:
        return self.zone_room("")

    def bays_of(self, side: Side) -> range:
        return self.usual_shape.bays_of(side)

    def side_of(self, bay: float) -> Side:
        return self.usual_shape.side_of(bay)

    def lane(self, side: Side) -> int:
        return self.usual_shape.lane(side)

    def zone_edge(self, side: Side) -> int:
        return self.usual_shape.zone_edge(side)
