"""A pattern such as `{block}-{bay:3}-{row:2}-{tier}`, which both spells and reads positions."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from yardplanner.model.errors import InputError

PARTS = ("block", "bay", "row", "tier", "half")

_PART = re.compile(r"\{(\w+)(?::([1-9]))?\}")
_MOST_PARTS = 8
_LONGEST_PATTERN = 120
_LONGEST_POSITION = 60


class Part(NamedTuple):
    before: str  # the text between it and the part before
    name: str
    width: int | None

    def __str__(self) -> str:
        return f"{self.before}{{{self.name}{f':{self.width}' if self.width else ''}}}"


class PositionPattern:
    """A number is padded with zeros to its part's width. Parts that touch need their widths."""

    def __init__(self, text: str) -> None:
        self.text, self.parts, at = text, [], 0
        for found in _PART.finditer(text[:_LONGEST_PATTERN]):
            width = int(found[2]) if found[2] else None
            self.parts.append(Part(text[at : found.start()], found[1].lower(), width))
            at = found.end()
        self.ending = text[at:]
        self.names = [part.name for part in self.parts]
        self._require_sound()
        self.fewest_parts = max(self.names.index("block"), self.names.index("bay")) + 1
        self._regexes = [self._regex(n) for n in range(len(self.parts), self.fewest_parts - 1, -1)]

    def padded(self, name: str, label: str) -> str:
        width = self.parts[self.names.index(name)].width if name in self.names else None
        return label.zfill(width or 0) if label.isdigit() and name != "block" else label

    def spell(self, labels: Mapping[str, str]) -> str | None:
        """As far as the labels go. None if that would leave a hole, leave one out or not fit."""
        if "row" in labels and "half" in self.names[:-1]:
            labels = {"half": "0", **labels}  # a long container's, where other parts follow it
        count = next((n for n, name in enumerate(self.names) if name not in labels), None)
        parts = self.parts[:count]
        if labels.keys() - {part.name for part in parts}:
            return None
        for index, (_, name, width) in enumerate(parts):
            if width and self._touches(index) and len(self.padded(name, labels[name])) != width:
                return None  # it would run into the next part
        text = "".join(part.before + self.padded(part.name, labels[part.name]) for part in parts)
        return text + self.ending if count is None else text

    def readings(self, text: str) -> Iterator[dict[str, str]]:
        """The parts that a text may give, the fullest first. It may end after block and bay."""
        if len(text) <= _LONGEST_POSITION:
            for regex in self._regexes:
                if match := regex.fullmatch(text):
                    yield dict(zip(self.names, match.groups(), strict=False))

    def _require_sound(self) -> None:
        names = self.names
        is_short = len(names) <= _MOST_PARTS and len(self.text) <= _LONGEST_PATTERN
        is_repeated = any(names.count(name) > 1 for name in PARTS)
        if "block" not in names or "bay" not in names or is_repeated or not is_short:
            raise InputError(
                f"the position pattern {self.text[:_LONGEST_PATTERN]!r} needs {{block}} and "
                f"{{bay}} once each, among {_MOST_PARTS} parts at most, as in "
                "{block}-{bay}-{row}-{tier}"
            )
        is_open = False  # whether a part of any width has gone before, with nothing between
        for before, _, width in self.parts:
            if is_open and not before and not width:
                raise InputError(
                    f"the position pattern {self.text!r} has parts that touch; give their widths, "
                    "as in {block:2}{bay:2}{row:2}{tier:1}"
                )
            is_open = not width or (is_open and not before)

    def _touches(self, index: int) -> bool:
        return any(not part.before for part in self.parts[index or 1 : index + 2])

    def _regex(self, count: int) -> re.Pattern[str]:
        pieces = []
        for index, (before, name, width) in enumerate(self.parts[:count]):
            # A part that stands alone is clear without its zeros, which spreadsheets drop.
            body = r"\d" if name == "bay" else r"[^\W_]"
            body += f"{{{width}}}" if width and self._touches(index) else "{1,20}"
            pieces.append(f"{re.escape(before)}({body})")
        ending = f"(?:{re.escape(self.ending)})?" if self.ending else ""
        return re.compile("".join(pieces) + ending, re.IGNORECASE)


@lru_cache(maxsize=64)
def position_pattern(text: str) -> PositionPattern:
    """Raises InputError for a text that is no pattern."""
    return PositionPattern(text)
