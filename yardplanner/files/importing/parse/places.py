"""Where a row says that its container is, or goes."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from yardplanner.files.importing.cells import whole
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.positions import (
    BayNumbers,
    BlockNames,
    Position,
    PositionPattern,
)
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.parse.rows import Row
from yardplanner.model.yard import Layout

_ENOUGH_TO_TELL = 12  # a chance of 1 in 4,000 that plain numbers fall this way


class End(NamedTuple):
    """The columns that can give one end of a move."""

    position: Field
    block: Field
    bay: Field

    def column_for(self, field: Field, row: Row) -> Field:
        """The column that gave the block or the bay, or should have."""
        by_position = row.is_filled(self.position) or not row.table.has(field)
        return self.position if by_position and not row.is_filled(field) else field


FROM = End(Field.POSITION, Field.BLOCK, Field.BAY)
TO = End(Field.TO_POSITION, Field.TO_BLOCK, Field.TO_BAY)


class Places:
    def __init__(self, profile: Profile, yard: Layout | None) -> None:
        self.blocks = BlockNames(yard)
        self._profile = profile
        self._bay = cache((profile.bay_numbers or BayNumbers.PLAIN).bay)
        self._pattern = PositionPattern(profile.position)
        self._block, self._whole = cache(self.blocks.read), cache(whole)
        self._position = cache(self._read_position)
        self._example: Finding | None = None
        self._parities: Counter[tuple[bool, bool]] = Counter()  # (is 20 ft, bay is odd)

    def read(self, row: Row, end: End, length_ft: int | None = None) -> Position:
        block, number = (
            row.get(end.block, self._block),
            row.get(end.bay, self._whole) or None,
        )  # 0: no bay
        if position := row.get(end.position, self._position):
            given = zip((block, number), position, strict=True)
            if (block or number) and any(a and b and a != b for a, b in given):
                row.reject(end.position, "the block and bay columns say otherwise")
            block, number = block or position[0], position[1] if number is None else number
            if self._example is None and block and number:
                cause = f"read as block {block}, bay {self._bay(number)}, and so on"
                where = (row.table.source, row.number, row.table.header_of(end.position))
                self._example = Finding(Level.NOTE, cause, *where, row.text(end.position))
        if number is None:
            return block, None
        if length_ft:
            self._parities[length_ft == 20, number % 2 == 1] += 1
        return block, self._bay(number)

    def review(self) -> list[Finding]:
        found = [self._example] if self._example else []
        seen = self._parities
        if (
            self._profile.bay_numbers is None
            and seen[False, False] >= _ENOUGH_TO_TELL / 2
            and seen.total() >= _ENOUGH_TO_TELL
            and not seen[True, False] + seen[False, True]
        ):
            cause = (
                "every 40 ft container is in an even bay, and no 20 ft one is; say whether the "
                "bay numbers are plain, odd-even or in pairs"
            )
            found.append(Finding(Level.PROBLEM, cause, setting="bay_numbers"))
        return found

    def _read_position(self, text: str) -> Position:
        block, number = self._pattern.read(text)
        return block and self._block(block), number
