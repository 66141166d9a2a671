"""The fields of the terminal's notation, and those that show and take a part of a place in it."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from yardplanner.editing.draft.tables import FormField
from yardplanner.editing.user_input import read_whole
from yardplanner.model.containers import Container
from yardplanner.model.errors import InputError
from yardplanner.model.notation import BayNumbers, BlockSpelling, Notation, notation_faults
from yardplanner.model.shift import Shift

_NUMBERED = "numbered"
_SPELLING = re.compile(r"(.+?)(?: as (\S+))?(?: rows (\w+))?", re.IGNORECASE)


def bay_field(name: str, heading: str, meaning: str, half: int | None = None) -> FormField:
    """`half` picks which of a bay's numbers is shown. Any of them may be typed."""
    return FormField(
        name,
        heading,
        meaning,
        lambda text, shift: shift.layout.notation.bay_numbers.bay(read_whole(text)),
        lambda bay, shift: shift.layout.notation.bay(bay, half),
    )


def row_field(name: str, heading: str, meaning: str) -> FormField:
    def show(record: Any, shift: Shift) -> str:
        return shift.layout.notation.row(record.block or "", getattr(record, name))

    def read(text: str, record: Any, shift: Shift) -> Any:
        row = _told(shift.layout.notation.read_row, record.block or "", text)
        return replace(record, **{name: row})

    return FormField(name, heading, meaning, show_record=show, read_into=read)


def _told(read: Callable[..., int], *texts: str) -> int:
    try:
        return read(*texts)
    except ValueError as error:
        raise InputError(str(error)) from None


def _read_container_bay(text: str, container: Container, shift: Shift) -> Container:
    """A number such as 021 also tells the half."""
    notation, number = shift.layout.notation, read_whole(text)
    bay, half = notation.read_bay(number, container.length_ft)
    if notation.bay_numbers is BayNumbers.PLAIN:
        half = container.half
    elif notation.number(bay, half) != number:  # it is a place for another length
        bay, half = notation.read_bay(number)
    return replace(container, bay=bay, half=half)


CONTAINER_PLACE = (
    FormField(
        "bay",
        "Bay",
        "",
        show_record=lambda one, shift: shift.layout.notation.bay(one.bay, one.half),
        read_into=_read_container_bay,
    ),
    row_field("row", "Row", ""),
    FormField(
        "tier",
        "Tier",
        "The first tier is on the ground",
        lambda text, shift: _told(shift.layout.notation.read_tier, text),
        lambda tier, shift: shift.layout.notation.tier(tier),
    ),
)


def _vetted(name: str) -> Callable[[str, Shift], str]:
    def read(text: str, _: Shift) -> str:
        stated: dict[str, Any] = {name: text}
        if causes := notation_faults(Notation(**stated), ()):
            raise InputError(causes[0])
        return text

    return read


def _read_bay_numbers(text: str, _: Shift) -> BayNumbers:
    try:
        return BayNumbers(text.casefold())
    except ValueError:
        raise InputError(f"{text!r} is not one of {', '.join(BayNumbers)}") from None


def _read_spellings(text: str, shift: Shift) -> dict[str, BlockSpelling]:
    spellings = {}
    for item in filter(None, map(str.strip, text.split(","))):
        match = _SPELLING.fullmatch(item)
        if not match or match[1] not in shift.layout.block_index or not (match[2] or match[3]):
            example = f"{shift.layout.blocks[0]} as X1 rows ABCDEF"
            raise InputError(f"{item!r} is no block with its spelling; type one like {example}")
        spellings[match[1]] = BlockSpelling(match[2], "" if match[3] == _NUMBERED else match[3])
    return spellings


def _show_spellings(spellings: Mapping[str, BlockSpelling], _: Shift) -> str:
    return ", ".join(
        block
        + f" as {name}" * bool(name)
        + ("" if letters is None else f" rows {letters or _NUMBERED}")
        for block, (name, letters) in spellings.items()
    )


NOTATION = (
    FormField(
        "pattern",
        "Pattern",
        "As {block}-{bay:3}-{row:2}-{tier}, with widths. If empty, places are put in words",
        _vetted("pattern"),
        is_optional=True,
    ),
    FormField(
        "bay_numbers",
        "Bay numbers",
        "plain; odd-even, where 01 to 03 are one 40 ft bay; or pairs, where 01 and 02 are",
        _read_bay_numbers,
    ),
    FormField(
        "long_number",
        "First 40 ft bay",
        "Its number. If empty, 2 with odd-even numbers and else 1",
        lambda text, _: read_whole(text),
        is_optional=True,
    ),
    FormField(
        "row_letters",
        "Row letters",
        "As ABCDEF or 123456789A. If empty, rows are numbered",
        _vetted("row_letters"),
    ),
    FormField("tier_letters", "Tier letters", "Likewise", _vetted("tier_letters")),
    FormField(
        "spellings",
        "Blocks spelt apart",
        "As B02 as B2, B05 rows ABCDEF, B07 rows numbered",
        _read_spellings,
        _show_spellings,
    ),
)
