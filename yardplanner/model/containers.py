"""Containers: their classes, and where each stands in a yard of stacks."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

LENGTHS_FT = (20, 40, 45)
WEIGHT_CLASS_KG = 5000


class ContainerType(StrEnum):
    DRY = "dry"
    EMPTY = "empty"
    REEFER = "reefer"
    HAZARDOUS = "hazardous"


ORDINARY_TYPES = frozenset({ContainerType.DRY, ContainerType.EMPTY})


class ContainerClass(NamedTuple):
    length_ft: int
    type: ContainerType

    def __str__(self) -> str:
        return f"{self.length_ft} ft {self.type}"


class Stack(NamedTuple):
    """A row of a bay holds one stack of 40 or 45 ft, or two of 20 ft, in halves 1 and 2."""

    block: str
    bay: int
    row: int
    half: int | None = None

    def __str__(self) -> str:
        half = "" if self.half is None else f" half {self.half}"
        return f"{self.block} bay {self.bay} row {self.row}{half}"


@dataclass(frozen=True, slots=True)
class Container:
    """One container of a yard of stacks, as the shift opens. Tier 1 is on the ground."""

    container: str
    block: str
    bay: int
    row: int
    tier: int
    half: int | None = None
    length_ft: int = 40
    type: ContainerType = ContainerType.DRY
    weight_kg: float | None = None
    leaves_min: float | None = None  # when it should leave the yard
    vessel: str | None = None
    port: str | None = None

    @property
    def stack(self) -> Stack:
        return Stack(self.block, self.bay, self.row, self.half)

    @property
    def place(self) -> str:
        return f"{self.stack} tier {self.tier}"

    @property
    def container_class(self) -> ContainerClass:
        return ContainerClass(self.length_ft, self.type)
