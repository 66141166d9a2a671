"""Where each container stands in a yard of stacks."""

from dataclasses import dataclass
from typing import NamedTuple

from yardplanner.model.cargo import (  # noqa: F401
    LENGTHS_FT,
    ORDINARY_TYPES,
    WEIGHT_CLASS_KG,
    Cargo,
    ContainerClass,
    ContainerType,
    positional,
)


class Stack(NamedTuple):
    """A row of a bay holds one stack of 40 or 45 ft, or two of 20 ft, in halves 1 and 2."""

    block: str
    bay: int
    row: int
    half: int | None = None

    def __str__(self) -> str:
        half = "" if self.half is None else f" half {self.half}"
        return f"{self.block} bay {self.bay} row {self.row}{half}"


@positional("container block bay row tier half length_ft type weight_kg leaves_min vessel port")
@dataclass(frozen=True, slots=True)
class Container(Cargo):
    """One container of a yard of stacks, as the shift opens. Tier 1 is on the ground."""

    container: str
    block: str
    bay: int
    row: int
    tier: int
    half: int | None = None

    @property
    def label(self) -> str:
        return self.container

    @property
    def stack(self) -> Stack:
        return Stack(self.block, self.bay, self.row, self.half)

    @property
    def place(self) -> str:
        return f"{self.stack} tier {self.tier}"
