"""Yard positions such as `A2-22-05-1`, a terminal's bay numbers, and its names for blocks."""

import re
from enum import StrEnum

from yardplanner.files.importing.cells import is_number, key, name, whole
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_BLOCKS
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout

Position = tuple[str | None, int | None]  # a block and a bay, as the table writes them

_USUAL = re.compile(r"(?P<block>[^\W_]+)[-./_: ]+(?:bay )?(?P<bay>\d{1,6})(?:[-./_: ].*)?", re.I)
_BELOW_THE_BAY = re.compile(
    r"[^\W_]+[-./_: ]+(?:bay )?\d+[-./_: ]+(?:row )?(?P<row>\d+|[a-z])"
    r"(?:[-./_: ]*(?:tier )?(?P<tier>\d+|[a-z]))?(?:[-./_: ]+(?P<half>[12]))?",
    re.IGNORECASE,
)
_KEPT_PARTS = ("block", "bay", "row", "tier", "half")
_PART = re.compile(r"\{(\w+)(?::([1-9]))?\}")
_MOST_PARTS = 8
_NOT_IN_THE_YARD = re.compile(r"(truck|gate|road|agv|vessel|ship|quay)(lane)?\d*|lane\d*|tb[ad]")


class BayNumbers(StrEnum):
    """How a terminal's numbers count the bays of a block."""

    PLAIN = "plain"
    ODD_EVEN = "odd-even"  # 20 ft at 01 and 03, or 40 ft across both at 02, are all bay 1
    PAIRS = "pairs"  # 01 and 02 are bay 1

    def bay(self, number: int) -> int:
        per_bay = {BayNumbers.PLAIN: 1, BayNumbers.PAIRS: 2, BayNumbers.ODD_EVEN: 4}[self]
        return -(-number // per_bay)

    def half(self, number: int) -> int | None:
        """The half of its bay in which a 20-footer with this number stands, if that tells."""
        if self is BayNumbers.ODD_EVEN:
            return {1: 1, 3: 2}.get(number % 4)
        return 2 - number % 2 if self is BayNumbers.PAIRS else None


class PositionPattern:
    """Such as `{block}-{bay}-{row}-{tier}`, or with widths `{block:2}{bay:2}{row:2}{tier:1}`.

    Without a pattern, a position is a block, a bay, and perhaps a row and a tier, in that order.
    """

    def __init__(self, pattern: str | None) -> None:
        self._wanted = pattern or "{block}-{bay}"
        self._regex = _compiled(pattern) if pattern else _USUAL
        self._stack_regex = self._regex if pattern else _BELOW_THE_BAY
        self._takes_a_bare_bay = not pattern

    def read(self, text: str) -> Position:
        if _NOT_IN_THE_YARD.fullmatch(key(text)):
            return None, None
        if self._takes_a_bare_bay and is_number(text) and re.fullmatch(r"\d{1,3}([.,]0)?", text):
            return None, whole(text)
        if len(text) <= 40 and (match := self._regex.fullmatch(text)):
            return match["block"], int(match["bay"])
        if text.isalnum() and len(text) <= 3:
            return text, None
        raise ValueError(f"it does not fit the position pattern {self._wanted}")

    def read_stack(self, text: str) -> tuple[str | None, str | None, str | None]:
        """The row, the tier and the half, as far as it gives them."""
        match = self._stack_regex.fullmatch(text) if len(text) <= 40 else None
        found = match.groupdict() if match else {}
        return found.get("row"), found.get("tier"), found.get("half")


def _compiled(pattern: str) -> re.Pattern[str]:
    found = list(_PART.finditer(pattern))
    names = [part[1].lower() for part in found]
    if names.count("block") != 1 or names.count("bay") != 1 or len(names) > _MOST_PARTS:
        raise InputError(
            f"the position pattern {pattern!r} needs {{block}} and {{bay}} once each, among "
            f"{_MOST_PARTS} parts at most, as in {{block}}-{{bay}}-{{row}}-{{tier}}"
        )
    pieces, at, is_open = [], 0, False
    for part, title in zip(found, names, strict=True):
        between, width = pattern[at : part.start()], part[2]
        if is_open and not between and not width:
            raise InputError(
                f"the position pattern {pattern!r} has parts that touch; give their widths, "
                "as in {block:2}{bay:2}{row:2}{tier:1}"
            )
        body = (r"\d" if title == "bay" else r"[^\W_]") + (f"{{{width}}}" if width else "+")
        group = f"(?P<{title}>{body})" if title in _KEPT_PARTS and names.count(title) == 1 else body
        pieces.append(re.escape(between) + group)
        at, is_open = part.end(), not width or (is_open and not between)
    needed = max(names.index("block"), names.index("bay")) + 1
    rest = "".join(pieces[needed:]) + re.escape(pattern[at:])
    return re.compile(f"{''.join(pieces[:needed])}(?:{rest})?", re.IGNORECASE)


class BlockNames:
    """One name for each block, however it is spelt: `b2`, `B-02` and `B02` are the same."""

    def __init__(self, yard: Layout | None) -> None:
        self._yard = yard
        self._by_parts: dict[tuple[str, ...], list[str]] = {}
        for block in yard.blocks if yard else ():
            self._by_parts.setdefault(_parts(block), []).append(block)

    @property
    def named(self) -> tuple[str, ...]:
        """In natural order: B2 before B10."""
        return tuple(self._by_parts[parts][0] for parts in sorted(self._by_parts))

    def read(self, text: str) -> str:
        if self._yard and text in self._yard.block_index:
            return text
        block = name(text).upper()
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
