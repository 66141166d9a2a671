"""Where each container stands in a yard of stacks."""

from dataclasses import dataclass
from typing import NamedTuple

from yardplanner.model.cargo import (
    Cargo,
    positional,
)

HALVES = (1, 2)
# The `half` of a long container that stands across two bays: on the second half of its own, and
# on the first half of the next.
ACROSS = 3

# For each `half`, the other stacks that stand on some of its ground: bays further on, and half.
_OVERLAPS: dict[int | None, tuple[tuple[int, int | None], ...]] = {
    None: ((0, 1), (0, 2), (0, ACROSS), (-1, ACROSS)),
    1: ((0, None), (-1, ACROSS)),
    2: ((0, None), (0, ACROSS)),
    ACROSS: ((0, None), (0, 2), (1, None), (1, 1)),
}


class Stack(NamedTuple):
    """A row of a bay holds one stack of 40 or 45 ft, or two of 20 ft, in halves 1 and 2."""

    block: str
    bay: int
    row: int
    half: int | None = None

    def overlapping(self) -> list["Stack"]:
        """The stacks that cannot hold a container while this one does."""
        block, bay, row, half = self
        return [Stack(block, bay + step, row, other) for step, other in _OVERLAPS.get(half, ())]

    def __str__(self) -> str:
        """In the shift's own numbers, for scripts. A planner is shown `notation.name(stack)`."""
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
