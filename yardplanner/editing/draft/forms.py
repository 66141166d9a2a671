"""The fields of a shift's parts: what each is called, and how it is read and shown."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from yardplanner.editing import user_input
from yardplanner.editing.draft.tables import Field
from yardplanner.model.containers import LENGTHS_FT, ContainerType
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import Slot

T = TypeVar("T")


@dataclass(frozen=True)
class Basics:
    """The single values of a shift, its layout and its crane times, under their own names."""

    name: str
    horizon_min: float
    landside_bays: int
    transfer_bays: int
    seaside_bays: int
    bay_capacity: int
    transfer_capacity: int | None
    handle_min: float
    setup_min: float
    travel_min_per_bay: float

    @classmethod
    def of(cls, shift: Shift) -> "Basics":
        values = vars(shift) | vars(shift.layout) | vars(shift.crane)
        return cls(**{name: values[name] for name in cls.__annotations__})


def _matching(text: str, choices: Iterable[T]) -> T:
    names = {str(choice): choice for choice in choices}
    for name in (text, *(name for name in names if name.casefold() == text.casefold())):
        if name in names:
            return names[name]
    raise InputError(f"{text!r} is not one of {listed(list(names))}")


def _words(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


def _read_name(text: str, _: Shift) -> str:
    if not text:
        raise InputError("the shift needs a name")
    return text


def _read_block(text: str, shift: Shift) -> str:
    return _matching(text, shift.layout.blocks)


def _read_slot(text: str, shift: Shift) -> Slot:
    block, bay = user_input.read_slot(text, shift.layout, None)
    if bay is None or not 1 <= bay <= shift.layout.bays:
        raise InputError(f"a slot needs a bay from 1 to {shift.layout.bays}")
    return Slot(block, bay)


def _text(name: str, heading: str, meaning: str, *, optional: bool = False) -> Field:
    return Field(name, heading, meaning, lambda text, _: text, is_optional=optional)


def _whole(name: str, heading: str, meaning: str, *, optional: bool = False) -> Field:
    read = user_input.read_whole
    return Field(name, heading, meaning, lambda text, _: read(text), is_optional=optional)


def _minutes(name: str, heading: str, meaning: str) -> Field:
    read = user_input.read_number
    return Field(name, heading, meaning, lambda text, _: read(text), lambda n, _: f"{n:.10g}")


def _time(name: str, heading: str, meaning: str, *, optional: bool = False) -> Field:
    meaning += ": a clock time, or minutes from the start"
    return Field(
        name, heading, meaning, user_input.read_minute, user_input.minute_text, is_optional=optional
    )


def _one_of(name: str, heading: str, meaning: str, choices: Iterable[object]) -> Field:
    return Field(
        name, heading, meaning, lambda text, _: _matching(text, choices), choices=lambda _: choices
    )


_BLOCK = Field("block", "Block", "", _read_block, choices=lambda shift: shift.layout.blocks)
_LENGTH = _one_of("length_ft", "Length (ft)", "", LENGTHS_FT)
_NOTE = _text("note", "Note", "")

BASICS = (
    Field("name", "Name", "", _read_name),
    _minutes("horizon_min", "Length (min)", "Of the shift; its work may run over"),
    _whole("landside_bays", "Landside bays", "Bays count from 1, at the truck lane"),
    _whole("transfer_bays", "Transfer bays", "Both cranes work here"),
    _whole("seaside_bays", "Seaside bays", "Up to the AGV lane"),
    _whole("bay_capacity", "Bay capacity", "In 40 ft containers"),
    _whole("transfer_capacity", "Zone capacity", "If empty, what its bays hold", optional=True),
    _minutes("handle_min", "Pick or drop (min)", ""),
    _minutes("setup_min", "Set-up (min)", "Before each travel"),
    _minutes("travel_min_per_bay", "Travel (min a bay)", ""),
)
JOB = (
    _text("id", "Job", "An id that no other job has"),
    _one_of("kind", "Kind", "", Kind),
    _time("ready_min", "Ready", "When the truck or AGV is there"),
    _BLOCK._replace(meaning="On an inbound job, a pin", is_optional=True),
    _whole("bay", "Bay", "Where it is taken from; on an inbound job, a pin", optional=True),
    _whole("to_bay", "To bay", "Where a relay or a discharge ends", optional=True),
    _LENGTH,
    _one_of("type", "Type", "", ContainerType),
    _time("due_min", "Due", "When it should have ended", optional=True),
    _text("after", "After", "The id of a job that must end first", optional=True),
    _text("container", "Container", "Its number, if that is not the job's id", optional=True),
    _text("truck", "Truck", "", optional=True),
    Field(
        "in_zone",
        "In zone",
        "A relay that the shift before left in the transfer zone",
        lambda text, _: _matching(text or "no", ("no", "yes")) == "yes",
        lambda is_in, _: "yes" if is_in else "",
        lambda _: ("no", "yes"),
    ),
    Field("listed", "Listed slot", "Its slot before an override", _read_slot, is_optional=True),
    _NOTE,
)
BAY_RULE = (
    _whole("from_bay", "From bay", "A later rule overrides an earlier one"),
    _whole("to_bay", "To bay", ""),
    _LENGTH,
    Field(
        "types",
        "Types",
        f"Any of {listed(list(ContainerType))}, with commas between",
        lambda text, _: frozenset(_matching(word, ContainerType) for word in _words(text)),
        lambda types, _: ", ".join(kind for kind in ContainerType if kind in types),
        lambda _: ("dry, empty", *ContainerType),
    ),
    Field(
        "blocks",
        "Only in blocks",
        "With commas between; if empty, every block",
        lambda text, shift: tuple(_read_block(word, shift) for word in _words(text)) or None,
        lambda blocks, _: ", ".join(blocks),
    ),
)
CLOSURE = (_BLOCK, _whole("bay", "Bay", "If empty, the whole block", optional=True))
OUTAGE = (
    _BLOCK,
    _one_of("crane", "Crane", "", Side),
    _time("from_min", "From", "When it stops"),
    _time("to_min", "To", "When it may set off again"),
    _NOTE,
)

_HEADINGS = {field.name: field.heading for field in (*BASICS, *JOB) if "_" in field.name}
_FILE_NAMES = re.compile(rf"\b({'|'.join(_HEADINGS)})\b")


def in_form_words(fault: str) -> str:
    """A fault names fields as the shift file does; this names them as the form does."""
    return _FILE_NAMES.sub(lambda match: f"“{_HEADINGS[match[1]]}”", fault)
