"""The fields of a shift's parts: what each is called, and how it is read and shown."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace

from yardplanner.editing.draft.field_kinds import (
    choice_field,
    matching,
    number_field,
    of_stacks,
    text_field,
    time_field,
    whole_field,
    words_in,
    yes_or_no_field,
)
from yardplanner.editing.draft.notation_fields import (
    CONTAINER_PLACE,
    NOTATION,
    bay_field,
    row_field,
)
from yardplanner.editing.draft.safety_fields import SAFE_CARGO, SITE_RULES
from yardplanner.editing.draft.tables import FormField
from yardplanner.editing.typed_place import read_place
from yardplanner.model.cargo import LENGTHS_FT, ContainerType
from yardplanner.model.clock import true_zone_name, zone_named
from yardplanner.model.errors import InputError
from yardplanner.model.geometry import BlockShape, Side
from yardplanner.model.notation import BayNumbers, BlockSpelling, Notation
from yardplanner.model.shift import Kind, Shift
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout, Slot


@dataclass(frozen=True)
class Basics:
    """The single values of a shift, its layout and its crane times, under their own names."""

    name: str
    horizon_min: float
    time_zone: str | None
    landside_bays: int
    transfer_bays: int
    seaside_bays: int
    bay_capacity: int
    rows: int | None
    tiers: int | None
    cranes: int
    transfer_capacity: int | None
    dwell_min: float
    quay_buffer_min: float
    step_tiers: int
    laden_on_empty: bool
    segregation_2: tuple[int, int]
    segregation_3: tuple[int, int]
    segregation_4: tuple[int, int]
    handle_min: float
    setup_min: float
    travel_min_per_bay: float
    pattern: str | None
    bay_numbers: BayNumbers
    long_number: int | None
    row_letters: str
    tier_letters: str
    spellings: Mapping[str, BlockSpelling]

    @classmethod
    def of(cls, shift: Shift) -> "Basics":
        values = vars(shift) | vars(shift.layout) | vars(shift.crane)
        values |= vars(shift.layout.notation) | {"spellings": shift.layout.notation.blocks}
        values |= {f"segregation_{code}": its for code, its in shift.layout.segregation.items()}
        return cls(**{name: values[name] for name in cls.__annotations__})

    @property
    def segregation(self) -> dict[int, tuple[int, int]]:
        return {2: self.segregation_2, 3: self.segregation_3, 4: self.segregation_4}

    def notation(self, blocks: Iterable[str]) -> Notation:
        spellings = {block: self.spellings[block] for block in blocks if block in self.spellings}
        letters = self.row_letters, self.tier_letters
        return Notation(self.pattern, self.bay_numbers, *letters, self.long_number, spellings)


@dataclass(frozen=True)
class OwnShape:
    """How one block differs. None stands for what the usual block has."""

    block: str
    landside_bays: int | None = None
    transfer_bays: int | None = None
    seaside_bays: int | None = None
    bay_capacity: int | None = None
    rows: int | None = None
    tiers: int | None = None
    cranes: int | None = None

    @classmethod
    def of(cls, block: str, layout: Layout) -> "OwnShape":
        own, usual = asdict(layout.shape(block)), asdict(layout.usual_shape)
        if layout.has_stacks:  # rows and tiers set it
            del own["bay_capacity"]
        return cls(block, **{name: value for name, value in own.items() if value != usual[name]})

    def shape(self, usual: BlockShape) -> BlockShape:
        own = {name: value for name, value in asdict(self).items() if value is not None}
        del own["block"]
        return replace(usual, **own)


def _read_name(text: str, _: Shift) -> str:
    if not text:
        raise InputError("the shift needs a name")
    return text


def _read_block(text: str, shift: Shift) -> str:
    return matching(text, shift.layout.blocks)


def _read_slot(text: str, shift: Shift) -> Slot:
    block, bay, *_ = read_place(text, shift.layout)
    last = shift.layout.shape(block).bays
    if bay is None or not 1 <= bay <= last:
        raise InputError(f"a slot needs a bay from {shift.layout.notation.span(1, last)}")
    return Slot(block, bay)


def _read_zone(text: str, _: Shift) -> str:
    if zone_named(name := true_zone_name(text)):
        return name
    raise InputError(f"{text!r} is no time zone; type one like Europe/Berlin")


def _read_rule_length(text: str, _: Shift) -> int | None:
    length = matching(text, (*LENGTHS_FT, "any"))
    return length if isinstance(length, int) else None


def _bay(name: str, heading: str, meaning: str) -> FormField:
    return bay_field(name, heading, meaning)._replace(is_optional=True)


_BLOCK = FormField("block", "Block", "", _read_block, choices=lambda shift: shift.layout.blocks)
_LENGTH = choice_field("length_ft", "Length (ft)", "", LENGTHS_FT)
_TYPE = choice_field("type", "Type", "", ContainerType)
_NOTE = text_field("note", "Note", "")
_CARGO = (
    *of_stacks(
        number_field("weight_kg", "Weight (kg)", ""),
        time_field("leaves_min", "Leaves", "When it should leave the yard"),
        text_field("vessel", "Vessel", "The one that it leaves on"),
        text_field("port", "Port", ""),
        text_field("iso_code", "ISO code", "Of its size and type"),
    ),
    *SAFE_CARGO,
)
_BAYS = (
    whole_field("landside_bays", "Landside bays", "How many of 40 ft, counted from the truck lane"),
    whole_field("transfer_bays", "Transfer bays", "Both cranes work here"),
    whole_field("seaside_bays", "Seaside bays", "Up to the AGV lane"),
    whole_field("bay_capacity", "Bay capacity", "In 40 ft containers; rows and tiers replace it"),
)
_STACKS = (
    whole_field(
        "rows", "Rows", "Of a bay; leave empty if the stock is only counted", optional=True
    ),
    whole_field("tiers", "Tiers", "How high a stack may be", optional=True),
)

_CRANES = choice_field(
    "cranes", "Cranes", "To a block. A single one serves both lanes, and needs no relays", (2, 1)
)._replace(needs_stacks=True)

BASICS = (
    FormField("name", "Name", "", _read_name),
    number_field("horizon_min", "Length (min)", "Of the shift; its work may run over"),
    FormField("time_zone", "Time zone", "For a change of the clocks", _read_zone, is_optional=True),
    *_BAYS,
    *_STACKS,
    _CRANES,
    whole_field(
        "transfer_capacity", "Zone capacity", "If empty, what its bays hold", optional=True
    ),
    number_field("dwell_min", "Stay (min)", "Of a container with no leaving time")._replace(
        needs_stacks=True
    ),
    number_field(
        "quay_buffer_min", "Quay buffer (min)", "An AGV's longest wait that stops no quay crane"
    )._replace(needs_stacks=True),
    *SITE_RULES,
    number_field("handle_min", "Pick or drop (min)", ""),
    number_field("setup_min", "Set-up (min)", "Before each travel"),
    number_field("travel_min_per_bay", "Travel (min a bay)", ""),
    *NOTATION,
)
OWN_SHAPE = (
    _BLOCK,
    *(
        field._replace(meaning="If empty, as in the other blocks", is_optional=True)
        for field in (*_BAYS, *of_stacks(*_STACKS, _CRANES))
    ),
)
CONTAINER = (
    text_field("container", "Container", "Its number"),
    _BLOCK,
    *CONTAINER_PLACE,
    whole_field(
        "half",
        "Half",
        "1 or 2 for 20 ft, and 3 for a longer one that stands across two bays",
        optional=True,
    ),
    _LENGTH,
    _TYPE,
    *_CARGO,
)
JOB = (
    text_field("id", "Job", "An id that no other job has"),
    choice_field("kind", "Kind", "", Kind),
    time_field("ready_min", "Ready", "When the truck or AGV is there"),
    _BLOCK._replace(meaning="On an inbound job, a pin", is_optional=True),
    _bay("bay", "Bay", "Where it is taken from; on an inbound job, a pin"),
    _bay("to_bay", "To bay", "Where a relay or a discharge ends"),
    _LENGTH,
    _TYPE,
    time_field("due_min", "Due", "When it should have ended", optional=True),
    text_field("after", "After", "The id of a job that must end first", optional=True),
    text_field("container", "Container", "Its number, if that is not the job's id", optional=True),
    text_field("truck", "Truck", "", optional=True),
    yes_or_no_field(
        "in_zone", "In zone", "A relay that the shift before left in the transfer zone"
    ),
    FormField(
        "listed",
        "Listed slot",
        "Its slot before an override",
        _read_slot,
        lambda slot, shift: shift.layout.notation.name(slot),
        is_optional=True,
    ),
    _NOTE,
    number_field(
        "window_min", "Window (min)", "The length of its appointment, from Ready", optional=True
    ),
    time_field("arrived_min", "Came", "When its vehicle really came, by a gate log", optional=True),
    text_field(
        "worked_vessel", "Ship worked", "The vessel of a load or a discharge", optional=True
    ),
    text_field("quay_crane", "Quay crane", "That works a load or a discharge", optional=True),
    whole_field("sequence", "Sequence", "Its number in the vessel's list", optional=True),
    time_field("expected_min", "Expected", "When in its window the truck comes", optional=True),
    *of_stacks(row_field("to_row", "To row", "A pin")),
    *_CARGO,
)
BAY_RULE = (
    bay_field("from_bay", "From bay", "A later rule overrides an earlier one", half=1),
    bay_field("to_bay", "To bay", "", half=2),
    _LENGTH._replace(
        read=_read_rule_length, choices=lambda _: (*LENGTHS_FT, "any"), none_text="any"
    ),
    FormField(
        "types",
        "Types",
        f"Any of {listed(list(ContainerType))}, with commas between",
        lambda text, _: frozenset(matching(word, ContainerType) for word in words_in(text)),
        lambda types, _: ", ".join(kind for kind in ContainerType if kind in types),
        lambda _: ("dry, empty", *ContainerType),
    ),
    FormField(
        "blocks",
        "Only in blocks",
        "With commas between; if empty, every block",
        lambda text, shift: tuple(_read_block(word, shift) for word in words_in(text)) or None,
        lambda blocks, _: ", ".join(blocks),
    ),
    *of_stacks(whole_field("max_tier", "Highest tier", "As for reefer racks")),
)
CLOSURE = (
    _BLOCK,
    _bay("bay", "Bay", "If empty, the whole block"),
    time_field("from_min", "From", "If empty, from the start", optional=True),
    time_field("to_min", "To", "If empty, to the end", optional=True),
)
OUTAGE = (
    _BLOCK,
    choice_field("crane", "Crane", "", Side),
    time_field("from_min", "From", "When it stops"),
    time_field("to_min", "To", "When it may set off again"),
    yes_or_no_field(
        "cleared", "Twin covers", "It is driven out of the way, and the other crane does its work"
    )._replace(needs_stacks=True),
    _NOTE,
)

_HEADINGS = {field.name: field.heading for field in (*BASICS, *BAY_RULE, *JOB) if "_" in field.name}
_FILE_NAMES = re.compile(rf"\b({'|'.join(_HEADINGS)})\b")


def in_form_words(fault: str) -> str:
    """A fault names fields as the shift file does; this names them as the form does."""
    return _FILE_NAMES.sub(lambda match: f"“{_HEADINGS[match[1]]}”", fault)
