"""A place as a planner types it: in the terminal's spelling, in words, or only its beginning."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from yardplanner.model.errors import InputError
from yardplanner.model.position_pattern import PARTS, position_pattern
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout

_GAP = r"[\s,/._:-]"
_PART = re.compile(rf"(?:(bay|row|tier|half){_GAP}*)?(\d{{1,6}}|[a-z])(?:{_GAP}+|$|(?=[a-z\d]))")


class TypedPlace(NamedTuple):
    """In the shift's own numbers. Whether the block has such a bay or row is not yet judged."""

    block: str
    bay: int | None = None
    row: int | None = None
    tier: int | None = None
    half: int | None = None


def read_place(text: str, layout: Layout, block_now: str | None = None) -> TypedPlace:
    """'B03-022-02-1', 'b03 22', 'B03 bay 22 row 2', a block alone, or a bay of `block_now`."""
    text, blocks = text.strip(), _blocks_by_name(layout)
    if block := (text if text in layout.block_index else blocks.get(text.casefold())):
        return TypedPlace(block)
    for block, labels in _readings(text, layout, blocks, block_now):
        if block and labels.get("bay", "").isdecimal():
            try:
                return _place(block, labels, layout)
            except ValueError as error:
                raise InputError(f"{text!r} is no place: {error}") from None
    example = layout.notation.name((layout.blocks[0], 1))
    raise InputError(
        f"{text!r} is no slot; type one like {example}. The blocks are {listed(layout.blocks)}"
    )


def _blocks_by_name(layout: Layout) -> dict[str, str]:
    spelt = {own.name: block for block, own in layout.notation.blocks.items() if own.name}
    names = spelt | {block: block for block in layout.blocks}
    return {name.casefold(): block for name, block in names.items() if block in layout.block_index}


def _readings(
    text: str, layout: Layout, blocks: Mapping[str, str], block_now: str | None
) -> Iterator[tuple[str | None, dict[str, str]]]:
    order: tuple[str, ...] = PARTS[1:]
    text = text.casefold()
    if layout.notation.pattern:
        pattern = position_pattern(layout.notation.pattern)
        order = tuple(dict.fromkeys(name for name in (*pattern.names, *order) if name in order))
        yield from ((blocks.get(labels["block"]), labels) for labels in pattern.readings(text))
    for name in sorted(blocks, key=len, reverse=True):
        if rest := re.fullmatch(rf"{re.escape(name)}{_GAP}+(.+)", text):
            yield blocks[name], _labels(rest[1], order)
    yield block_now, _labels(text, order)


def _labels(text: str, order: tuple[str, ...]) -> dict[str, str]:
    """Each part under the word before it, or else in the order of the terminal's positions."""
    parts = [*_PART.finditer(text)]
    if "".join(part[0] for part in parts) != text:
        return {}
    labels = {part[1]: part[2] for part in parts if part[1]}
    bare = [part[2] for part in parts if not part[1]]
    is_only_the_bay = len(bare) == 1 and "bay" not in labels
    names = ["bay"] if is_only_the_bay else [name for name in order if name not in labels]
    labels |= dict(zip(names, bare, strict=False))
    return labels if len(labels) == len(parts) else {}


def _place(block: str, labels: Mapping[str, str], layout: Layout) -> TypedPlace:
    notation = layout.notation
    bay, half = notation.read_bay(int(labels["bay"]))
    if labels.get("half", "0") not in ("0", "1", "2"):
        raise ValueError("a row of a bay has halves 1 and 2")
    return TypedPlace(
        block,
        bay,
        notation.read_row(block, labels["row"]) if "row" in labels else None,
        notation.read_tier(labels["tier"]) if "tier" in labels else None,
        int(labels.get("half", 0)) or half,
    )
