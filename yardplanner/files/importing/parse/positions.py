"""Yard positions such as `A2-22-05-1`, and a terminal's names for its blocks."""

import re
from functools import cache

from yardplanner.files.importing.cells import is_number, key, name, whole
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_BLOCKS
from yardplanner.model.position_pattern import PARTS, Part, position_pattern
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout

Position = tuple[str | None, int | None]  # a block and a bay, as the table writes them

_GAP = "[-./_: ]"
_BLOCK_AND_BAY = rf"(?P<block>[^\W_]+){_GAP}+(?:bay )?(?P<bay>\d{{1,6}})"
_USUAL = (
    re.compile(
        rf"{_BLOCK_AND_BAY}{_GAP}+(?:row )?(?P<row>\d+|[a-z])"
        rf"(?:{_GAP}*(?:tier )?(?P<tier>\d+|[a-z]))?(?:{_GAP}+(?:half )?(?P<half>[12]))?",
        re.IGNORECASE,
    ),
    re.compile(rf"{_BLOCK_AND_BAY}(?:{_GAP}.*)?", re.IGNORECASE),
)
_IN_WORDS = re.compile(
    r"(?P<block>.+?) bay (?P<bay>\d{1,6})"
    r"(?: row (?P<row>\w+))?(?: half (?P<half>[12]))?(?: tier (?P<tier>\w+))?",
    re.IGNORECASE,
)
_LONGEST = 160
_NOT_IN_THE_YARD = re.compile(r"(truck|gate|road|agv|vessel|ship|quay)(lane)?\d*|lane\d*|tb[ad]")


class PositionReader:
    """Reads by the pattern that is `stated`, or else by the one that the yard has `kept`.

    The usual form needs neither: a block, a bay, and perhaps a row and a tier, with separators.
    """

    def __init__(self, stated: str | None, kept: str | None = None) -> None:
        text = stated or kept
        self.pattern = position_pattern(text) if text else None
        names = [name for name in self.pattern.names if name != "half"] if self.pattern else []
        # Where the yard's parts come in another order, the usual form would be misread.
        self.takes_the_usual = not stated and names == list(PARTS[: len(names)])
        self.parts = cache(self._parts)

    def read(self, text: str) -> Position:
        if _NOT_IN_THE_YARD.fullmatch(key(text)):
            return None, None
        if self.takes_the_usual and is_number(text) and re.fullmatch(r"\d{1,3}([.,]0)?", text):
            return None, whole(text)
        if parts := self.parts(text):
            return parts["block"], int(parts["bay"])
        if text.isalnum() and len(text) <= 3:
            return text, None
        wanted = self.pattern.text if self.pattern else "{block}-{bay}"
        raise ValueError(f"it does not fit the position pattern {wanted}")

    def read_stack(self, text: str) -> tuple[str | None, str | None, str | None]:
        """The row, the tier and the half, as far as it gives them."""
        parts = self.parts(text)
        return parts.get("row"), parts.get("tier"), parts.get("half")

    def _parts(self, text: str) -> dict[str, str]:
        if not text or len(text) > _LONGEST:
            return {}
        if self.pattern:
            # Where parts touch, a position that is cut short could be split in several ways.
            whole_or_bare = len(self.pattern.names), self.pattern.fewest_parts
            for parts in self.pattern.readings(text):
                if len(parts) in whole_or_bare or self.pattern.parts[len(parts)].before:
                    return parts
        match = _IN_WORDS.fullmatch(text) or (_usual(text) if self.takes_the_usual else None)
        return {name: part for name, part in match.groupdict().items() if part} if match else {}


def _usual(text: str) -> re.Match[str] | None:
    return _USUAL[0].fullmatch(text) or _USUAL[1].fullmatch(text)


def is_in_words(text: str) -> bool:
    return _IN_WORDS.fullmatch(text) is not None


def usual_parts(text: str) -> list[Part]:
    """The pattern of one position in the usual form, without widths."""
    match, parts, at = _usual(text), [], 0
    for part in PARTS:
        if match and match.groupdict().get(part):
            parts.append(Part(text[at : match.start(part)], part, None))
            at = match.end(part)
    return parts


class BlockNames:
    """One name for each block, however it is spelt: `b2`, `B-02` and `B02` are the same."""

    def __init__(self, yard: Layout | None) -> None:
        self._yard = yard
        self._by_parts: dict[tuple[str, ...], list[str]] = {}
        for block in yard.blocks if yard else ():
            self._by_parts.setdefault(_parts(block), []).append(block)
        spellings = yard.notation.blocks.items() if yard else ()
        self._by_spelling = {own.name.upper(): block for block, own in spellings if own.name}

    @property
    def named(self) -> tuple[str, ...]:
        """In natural order: B2 before B10."""
        return tuple(self._by_parts[parts][0] for parts in sorted(self._by_parts))

    def read(self, text: str) -> str:
        if self._yard and text in self._yard.block_index:
            return text
        block = name(text).upper()
        if block in self._by_spelling:
            return self._by_spelling[block]
        if not self._yard:
            self._by_parts.setdefault(_parts(block), [block])
            if len(self._by_parts) > MAX_BLOCKS:
                raise InputError(f"the tables name more than the limit of {MAX_BLOCKS:,} blocks")
        alike = self._by_parts.get(_parts(block), [])
        if len(alike) > 1:
            raise ValueError(f"it could be block {listed(alike)}")
        if self._yard and not alike:
            raise ValueError(f"block {block} is not in the yard: {listed(self._yard.blocks)}")
        return alike[0]


def _parts(block: str) -> tuple[str, ...]:
    found = re.findall(r"\d+|[^\W\d_]+", block.upper()) or [block]
    return tuple(part.zfill(12) if part.isdigit() else part for part in found)
