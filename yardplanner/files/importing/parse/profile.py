"""A profile: how one terminal writes its lists. It is a small JSON file."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from pathlib import Path
from typing import Any, TypeVar

from yardplanner.files.importing.cells import key, word_key
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.moments import DateOrder
from yardplanner.files.importing.parse.vocabulary import WeightUnit
from yardplanner.files.importing.parse.words import is_meaning
from yardplanner.files.importing.read.decoding import is_encoding
from yardplanner.files.json_fields import Record, flag, one_of, require_format, text
from yardplanner.files.json_text import read_json, write_json
from yardplanner.model.clock import true_zone_name, zone_named
from yardplanner.model.errors import InputError
from yardplanner.model.notation import BayNumbers
from yardplanner.model.position_pattern import position_pattern

FORMAT = "yardplanner-profile/1"

T = TypeVar("T")
E = TypeVar("E", bound=StrEnum)


class Meaning(StrEnum):
    """Of a word in the kind column."""

    INBOUND = "inbound"
    RELAY = "relay"
    OUTBOUND = "outbound"
    DISCHARGE = "discharge"
    DELIVERY = "delivery"
    IGNORED = "ignore"


class Holds(StrEnum):
    """What a table lists."""

    JOBS = "jobs"
    INBOUND = "inbound"
    RELAY = "relay"
    OUTBOUND = "outbound"
    DISCHARGE = "discharge"
    DELIVERY = "delivery"
    CANCELLED = "cancelled"
    STOCK = "stock"
    VESSELS = "vessels"
    IGNORED = "ignore"


@dataclass(frozen=True)
class Profile:
    """What is left unsaid is recognised from the tables. Names match in any case or spacing."""

    columns: Mapping[str, Field] = field(default_factory=dict)  # by header
    kinds: Mapping[str, Meaning] = field(default_factory=dict)  # by word
    tables: Mapping[str, Holds] = field(default_factory=dict)  # by name of sheet or file
    position: str | None = None
    bay_numbers: BayNumbers | None = None
    date_order: DateOrder | None = None
    encoding: str | None = None
    words: Mapping[str, str] = field(default_factory=dict)  # see `Glossary`
    time_zone: str | None = None
    stacks: bool = False  # keep rows and tiers, also where the yard does not ask for them
    weight_unit: WeightUnit | None = None  # where a table names none
    skip_hidden_rows: bool = False

    def __post_init__(self) -> None:
        if self.position:
            position_pattern(self.position)
        if self.encoding is not None and not is_encoding(self.encoding):
            raise InputError(f"there is no encoding {self.encoding!r}; try utf-8 or cp1252")
        if self.time_zone:
            object.__setattr__(self, "time_zone", true_zone_name(self.time_zone))
        if self.time_zone is not None and zone_named(self.time_zone) is None:
            raise InputError(
                f"there is no time zone {self.time_zone!r}; try one like Europe/Berlin"
            )
        for word, meaning in self.words.items():
            if not is_meaning(meaning):
                raise InputError(
                    f"the word {word!r} is mapped to {meaning!r}; use a length, a type, full, yes, "
                    "no, active, cancelled or left"
                )

    def amended(self, changes: "Profile") -> "Profile":
        """With all that `changes` states."""
        stated = {name: value for name, value in vars(changes).items() if value}
        for name in stated.keys() & {"columns", "kinds", "tables", "words"}:
            changed = set(map(word_key, stated[name]))
            rest = {k: v for k, v in getattr(self, name).items() if word_key(k) not in changed}
            stated[name] = rest | stated[name]
        return replace(self, **stated)


def by_key(mapping: Mapping[str, T]) -> dict[str, T]:
    return {key(name): value for name, value in mapping.items()}


def read_profile(path: Path | str) -> Profile:
    document = read_json(path)
    require_format(document, FORMAT, str(path))
    return profile_from_json(document, str(path))


def profile_from_json(document: Any, source: str | None = None) -> Profile:
    problems: list[str] = []
    record = Record(document, "", problems)
    record.allow_only({"format", *(one.name for one in fields(Profile))})
    words = record.child("words")
    try:
        profile = Profile(
            _mapping(record.child("columns"), Field),
            _mapping(record.child("kinds"), Meaning),
            _mapping(record.child("tables"), Holds),
            record.get("position", _trimmed, None),
            record.get("bay_numbers", one_of(BayNumbers), None),
            record.get("date_order", one_of(DateOrder), None),
            record.get("encoding", _trimmed, None),
            {word: words.get(word, _trimmed) or "" for word in words.fields},
            record.get("time_zone", _trimmed, None),
            record.get("stacks", flag, False),
            record.get("weight_unit", one_of(WeightUnit), None),
            record.get("skip_hidden_rows", flag, False),
        )
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(problems, source)
    return profile


def write_profile(profile: Profile, path: Path | str) -> None:
    stated = {name: value for name, value in vars(profile).items() if value}
    write_json({"format": FORMAT, **stated}, path)


def _mapping(record: Record, choices: type[E]) -> dict[str, E]:
    return {name: record.get(name, one_of(choices)) for name in record.fields}


def _trimmed(value: Any) -> str:
    return text(value).strip()
