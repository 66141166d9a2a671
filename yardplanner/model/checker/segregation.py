"""Dangerous goods stay apart at every moment, whichever crane puts them down."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from yardplanner.model.checker.case import TIME_TOLERANCE, Breach, Case
from yardplanner.model.containers import Stack
from yardplanner.model.plan import Move
from yardplanner.model.stacks.segregation import TABLE


@dataclass
class Stay:
    """A container is in its stack from the start of its drop until the start of its pick."""

    container: str
    classes: tuple[str, ...]
    stack: Stack
    drop: Move | None = None  # None: it stood there at the start
    until_min: float = math.inf

    @property
    def from_min(self) -> float:
        return self.drop.drop_min if self.drop else -math.inf


def check_segregation(case: Case, stays: list[Stay]) -> Iterator[Breach]:
    """Where a container stood at the start, or went before a replan, is held against nobody."""
    layout = case.shift.layout
    present: list[Stay] = []
    for stay in sorted(stays, key=lambda stay: stay.from_min):
        if stay.drop and stay.drop.pick_min >= case.replanned_min:
            present = [one for one in present if one.until_min > stay.from_min + TIME_TOLERANCE]
            for other in present:
                code = _code(stay.classes, other.classes)
                bays, rows = layout.segregation.get(code, (-1, -1))
                here, there = stay.stack, other.stack
                if abs(here.bay - there.bay) <= bays and abs(here.row - there.row) <= rows:
                    cause = f"{_in_words(case, stay)} is too close to {_in_words(case, other)}"
                    yield Breach.by(
                        stay.drop, "segregation", f"{cause}: code {code}", stay.from_min
                    )
                    break
        present.append(stay)


def _in_words(case: Case, stay: Stay) -> str:
    place = case.shift.layout.notation.in_block(stay.stack)
    return f"{stay.container} of class {' and '.join(stay.classes)} in {place}"


@lru_cache(maxsize=4096)
def _code(some: tuple[str, ...], others: tuple[str, ...]) -> int:
    codes = [0]
    for (row, column), cell in TABLE.items():
        for one in (name for name in some if _is_in(name, row)):
            for other in (name for name in others if _is_in(name, column)):
                if cell.isdigit():
                    codes.append(int(cell))
                elif cell == "*" and one[3:] != other[3:] and "S" not in one + other:
                    codes.append(2)
    return max(codes)


def _is_in(name: str, division: str) -> bool:
    """A bare class is in each of its divisions, and an explosive may end in a letter."""
    return name.startswith(division) or name == division[0]
