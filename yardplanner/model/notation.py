"""How a terminal names the places of its yard.

Shifts and plans count bays, rows and tiers from 1. A terminal may read such a number as another
place, so every place that is shown or typed goes through `layout.notation`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from yardplanner.model.containers import ACROSS, HALVES, Container
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.position_pattern import position_pattern

Place = tuple[str, int] | tuple[str, int, int, int | None]  # a Slot or a Stack


class BayNumbers(StrEnum):
    """How a terminal's numbers count the bays of a block."""

    PLAIN = "plain"
    ODD_EVEN = "odd-even"  # 20 ft at 01 and 03, or 40 ft on both at 02, are all bay 1
    PAIRS = "pairs"  # 01 and 02 are bay 1

    @property
    def per_bay(self) -> int:
        return {BayNumbers.PLAIN: 1, BayNumbers.PAIRS: 2, BayNumbers.ODD_EVEN: 4}[self]

    def bay(self, number: int) -> int:
        return -(-number // self.per_bay)


class BlockSpelling(NamedTuple):
    """What sets one block's positions apart from the others'."""

    name: str | None = None  # where the lists have `B2` for the yard's `B02`
    row_letters: str | None = None


@dataclass(frozen=True)
class Notation:
    """By default a place is put in words, with the shift's own numbers: 'B01 bay 3 row 2'."""

    pattern: str | None = None
    bay_numbers: BayNumbers = BayNumbers.PLAIN
    # A character for each row or tier, as in 'ABCDEF' or '123456789A'. Without any they are
    # numbered, and past the last the alphabet goes on.
    row_letters: str = ""
    tier_letters: str = ""
    long_number: int | None = None  # that a 40-footer has in the first bay, if not the usual one
    blocks: Mapping[str, BlockSpelling] = field(default_factory=dict, hash=False)

    # Naming

    def name(self, place: Place, tier: int | None = None) -> str:
        """A bay, a stack, or a tier of one: 'B02-022', 'B02-022-02' or 'B02-022-02-1'."""
        position = self.position(place, tier)
        half = place[3] if len(place) == 4 else None
        if half == ACROSS and self.bay_numbers is BayNumbers.PLAIN:
            return f"{position} (across to bay {self.bay(place[1] + 1)})"
        return position if half is None or self.tells_halves else f"{position} half {half}"

    def place_of(self, container: Container) -> str:
        return self.name(container.stack, container.tier)

    def position(self, place: Place, tier: int | None = None) -> str:
        """Exactly as a stock list has it, which may leave the half to another column."""
        return self._spelt(place[0], self._labels(place, tier))

    def half_of(self, slot: tuple[str, int], half: int | None) -> str:
        """The position of a bay's half, in any row. With plain numbers it is that of the bay."""
        labels = self._labels(slot, None) | {"bay": self.bay(slot[1], half)}
        return self._spelt(slot[0], labels)

    def in_block(self, place: Place, tier: int | None = None) -> str:
        """As `name`, where the block goes without saying. A terminal's position stays whole."""
        name = self.name(place, tier)
        return name if self.pattern else name.removeprefix(f"{place[0]} ")

    def along(self, block: str, shape: BlockShape, position: float) -> str:
        """A lane, the transfer zone or a bay of a block, as `in_block` names it."""
        if shape.is_lane(position):
            return "truck lane" if shape.side_of(position) is Side.LANDSIDE else "AGV lane"
        if shape.is_zone(position):
            return "transfer zone"
        return self.in_block((block, round(position)))

    def number(self, bay: int, half: int | None = None) -> int:
        """The terminal's number for a bay, which is that of a 40-footer in it, or for a half."""
        per_bay = self.bay_numbers.per_bay
        to_second_half = per_bay // 2
        in_first_bay = {1: 1, 2: 1 + to_second_half, ACROSS: self._long_number + to_second_half}
        return (bay - 1) * per_bay + in_first_bay.get(half or 0, self._long_number)

    def bay(self, bay: int, half: int | None = None) -> str:
        """A bay's number as it is spelt: '022'."""
        return self._padded("bay", str(self.number(bay, half)))

    def bays(self, bays: Iterable[int]) -> list[str]:
        return [self.bay(bay) for bay in sorted(bays)]

    def span(self, first: int, last: int) -> str:
        """All the numbers of a stretch of bays, with those of its halves: '001 to 095'."""
        return f"{self.bay(first, 1)} to {self.bay(last, 2)}"

    def row(self, block: str, row: int) -> str:
        return self._padded("row", _label(row, self.rows_of(block)))

    def tier(self, tier: int) -> str:
        return self._padded("tier", _label(tier, self.tier_letters))

    # Reading. A ValueError's text is the cause to show.

    def read_bay(self, number: int, length_ft: int | None = None) -> tuple[int, int | None]:
        """The bay that a number is in, and the `half` of a container there, if the number tells."""
        numbers = self.bay_numbers
        bay = numbers.bay(number)
        if numbers is BayNumbers.PLAIN:
            return bay, None
        if length_ft in (20, None):
            for half in HALVES:
                if self.number(bay, half) == number:
                    return bay, half
        if length_ft != 20:
            for first in (bay, bay - 1):
                if first >= 1 and self.number(first, ACROSS) == number:
                    return first, ACROSS
        return bay, None

    def read_row(self, block: str, text: str) -> int:
        return _ordinal("row", text, self.rows_of(block))

    def read_tier(self, text: str) -> int:
        return _ordinal("tier", text, self.tier_letters)

    def rows_of(self, block: str) -> str:
        """The letters of a block's rows."""
        own = self.blocks.get(block, _AS_USUAL).row_letters
        return self.row_letters if own is None else own

    @property
    def tells_halves(self) -> bool:
        """Whether a position says in which half of its bay a 20-footer stands."""
        return self.bay_numbers is not BayNumbers.PLAIN or self._has_half or not self.pattern

    @property
    def _long_number(self) -> int:
        return self.long_number or (2 if self.bay_numbers is BayNumbers.ODD_EVEN else 1)

    @property
    def _has_half(self) -> bool:
        return bool(self.pattern and "half" in position_pattern(self.pattern).names)

    def _labels(self, place: Place, tier: int | None) -> dict[str, str]:
        block, bay = place[:2]
        row, half = place[2:] if len(place) == 4 else (None, None)
        labels = {
            "block": self.blocks.get(block, _AS_USUAL).name or block,
            "bay": self.bay(bay, half),
        }
        if row is not None:
            labels["row"] = self.row(block, row)
        if tier is not None:
            labels["tier"] = self.tier(tier)
        is_plain = self.bay_numbers is BayNumbers.PLAIN
        if half not in (None, ACROSS) and (self._has_half or (is_plain and not self.pattern)):
            labels["half"] = str(half)
        return labels

    def _spelt(self, block: str, labels: Mapping[str, str]) -> str:
        """In words, where the pattern cannot say it."""
        if self.pattern and (spelt := position_pattern(self.pattern).spell(labels)):
            return spelt
        parts = (name for name in ("bay", "row", "half", "tier") if name in labels)
        return " ".join([block, *(f"{name} {labels[name]}" for name in parts)])

    def _padded(self, part: str, label: str) -> str:
        return position_pattern(self.pattern).padded(part, label) if self.pattern else label


_AS_USUAL = BlockSpelling()
_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"


def continued(letters: str) -> str:
    """With the rest of the alphabet after its last letter."""
    rest = _ALPHABET[_ALPHABET.find(letters[-1].upper()) + 1 :]
    return letters + (rest.lower() if letters[-1].islower() else rest)


def _label(ordinal: int, letters: str) -> str:
    letters = letters and continued(letters)
    return letters[ordinal - 1] if 1 <= ordinal <= len(letters) else str(ordinal)


def _ordinal(what: str, text: str, letters: str) -> int:
    is_number = re.fullmatch(r"\d{1,6}", text, re.ASCII)
    label = str(int(text)) if is_number else text.upper().lstrip("0")
    known = continued(letters).upper() if letters else _ALPHABET
    if len(label) == 1 and label in known:
        return known.index(label) + 1
    if not is_number:
        raise ValueError(f"there is no {what} {text}")
    return int(text)


def notation_faults(notation: Notation, blocks: Iterable[str]) -> list[str]:
    """Whatever would make two places look the same, or none be readable."""
    causes: list[str] = []
    if notation.pattern is not None:
        try:
            position_pattern(notation.pattern)
        except InputError as error:
            causes += error.problems
    own_letters = (spelling.row_letters or "" for spelling in notation.blocks.values())
    for letters in filter(None, (notation.row_letters, notation.tier_letters, *own_letters)):
        every = continued(letters).upper()
        if not (letters.isascii() and letters.isalnum()) or len(set(every)) < len(every):
            causes.append(f"{letters!r} does not give each row or tier a character of its own")
    most = {BayNumbers.PLAIN: 1, BayNumbers.PAIRS: 2, BayNumbers.ODD_EVEN: 3}[notation.bay_numbers]
    if notation.long_number is not None and not 1 <= notation.long_number <= most:
        causes.append(f"the first 40 ft bay has the number {notation.long_number}; use 1 to {most}")
    names = [notation.blocks.get(block, _AS_USUAL).name or block for block in set(blocks)]
    if len(set(names)) < len(names):
        causes.append("two blocks are spelt the same in positions")
    return causes
