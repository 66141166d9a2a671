"""Where a row says that its container is, or goes."""

from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from yardplanner.files.importing.cells import is_number, whole
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.positions import BlockNames, Position, PositionReader
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.parse.rows import Row
from yardplanner.model.containers import ACROSS, HALVES
from yardplanner.model.notation import BayNumbers, Notation
from yardplanner.model.yard import Layout

_ENOUGH_TO_TELL = 12  # a chance of 1 in 4,000 that plain numbers fall this way


class End(NamedTuple):
    """The columns that can give one end of a move."""

    position: Field
    block: Field
    bay: Field
    row: Field

    def column_for(self, field: Field, row: Row) -> Field:
        """The column that gave a part of the place, or should have."""
        by_position = row.is_filled(self.position) or not row.table.has(field)
        return self.position if by_position and not row.is_filled(field) else field


FROM = End(Field.POSITION, Field.BLOCK, Field.BAY, Field.ROW)
TO = End(Field.TO_POSITION, Field.TO_BLOCK, Field.TO_BAY, Field.TO_ROW)


class Place(NamedTuple):
    block: str | None = None
    bay: int | None = None
    half: int | None = None  # as the bay's number tells it


class StackPlace(NamedTuple):
    row: int | None
    tier: int | None
    half: int | None
    is_short: bool  # only a 20-footer can have this place


_NOWHERE = Place()


class Places:
    def __init__(self, profile: Profile, yard: Layout | None, notation: Notation) -> None:
        self.blocks, self.notation = BlockNames(yard), notation
        self._is_numbering_assumed = (
            profile.bay_numbers is None and notation.bay_numbers is BayNumbers.PLAIN
        )
        self._bay = cache(notation.read_bay)
        self._row, self._tier = cache(self._read_row), cache(self._read_tier)
        self._reader = position_reader(profile, yard)
        self._block, self._whole = cache(self.blocks.read), cache(whole)
        self._position = cache(self._read_position)
        self._example: Finding | None = None
        self._parities: Counter[tuple[bool, bool]] = Counter()  # (is 20 ft, bay is odd)

    def read(self, row: Row, end: End, length_ft: int | None = None) -> Place:
        has = row.table.columns
        block = row.get(end.block, self._block) if end.block in has else None
        number = row.get(end.bay, self._whole) or None if end.bay in has else None  # 0 is no bay
        if position := row.get(end.position, self._position):
            given = zip((block, number), position, strict=True)
            if (block or number) and any(a and b and a != b for a, b in given):
                row.reject(end.position, "the block and bay columns say otherwise")
            block, number = block or position[0], position[1] if number is None else number
            if self._example is None and block and number:
                cause = f"read as block {block}, bay {number}, and so on"
                where = (row.table.source, row.number, row.table.header_of(end.position))
                self._example = Finding(Level.NOTE, cause, *where, row.text(end.position))
        if number is None:
            return Place(block) if block else _NOWHERE
        if length_ft:
            self._parities[length_ft == 20, number % 2 == 1] += 1
        return Place(block, *self._bay(number, length_ft))

    def read_stack(self, row: Row, end: End, block: str, half: int | None = None) -> StackPlace:
        """From columns of their own, or else from the position."""
        fields = (end.row, Field.TIER, Field.HALF)
        readers: list[Callable[[str], int]] = [partial(self._row, block), self._tier, self._whole]
        parts = self._reader.read_stack(row.text(end.position))
        found = []
        for field, part, read in zip(fields, parts, readers, strict=True):
            value = row.get(field, read)
            try:
                is_no_half = field is Field.HALF and part == "0"
                if part and not is_no_half and value not in (None, value := read(part)):
                    raise ValueError(f"the {field} column says otherwise")
            except ValueError as error:
                row.reject(end.position, str(error))
            found.append(value)
        if found[2] not in (None, 0, 1, 2, ACROSS):
            row.reject(end.column_for(Field.HALF, row), "a row of a bay has halves 1 and 2")
        is_odd_even = self.notation.bay_numbers is BayNumbers.ODD_EVEN
        is_short = found[2] in HALVES or (half in HALVES and is_odd_even)
        return StackPlace(found[0], found[1], found[2] or half, is_short)

    @property
    def look_odd_even(self) -> bool:
        """Whether every 40 ft container so far is in an even bay, and no 20 ft one is."""
        seen = self._parities
        is_enough = seen[False, False] >= _ENOUGH_TO_TELL / 2 and seen.total() >= _ENOUGH_TO_TELL
        return is_enough and not seen[True, False] + seen[False, True]

    def review(self) -> list[Finding]:
        found = [self._example] if self._example else []
        if self._is_numbering_assumed and self.look_odd_even:
            cause = (
                "every 40 ft container is in an even bay, and no 20 ft one is; say whether the "
                "bay numbers are plain, odd-even or in pairs"
            )
            found.append(Finding(Level.PROBLEM, cause, setting="bay_numbers"))
        return found

    def _read_position(self, text: str) -> Position:
        block, number = self._reader.read(text)
        return block and self._block(block), number

    def _read_row(self, block: str, text: str) -> int:
        return self.notation.read_row(block, label_of(text))

    def _read_tier(self, text: str) -> int:
        return self.notation.read_tier(label_of(text))


def position_reader(profile: Profile, yard: Layout | None) -> PositionReader:
    return PositionReader(profile.position, yard.notation.pattern if yard else None)


def label_of(text: str) -> str:
    """A row or a tier as it was before a spreadsheet made 3.0 of it."""
    return str(whole(text)) if is_number(text) and not text.isdigit() else text
