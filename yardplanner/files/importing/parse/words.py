"""What a word in a cell means. A ValueError's text is the cause to show."""

import re
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeVar

from yardplanner.files.importing.cells import can_read, is_number, key, number, word_key
from yardplanner.files.importing.parse import vocabulary
from yardplanner.files.importing.parse.iso6346 import is_size_type, size_type
from yardplanner.files.importing.parse.vocabulary import KINDS, TYPES, Status
from yardplanner.model.cargo import ContainerType
from yardplanner.model.shift import Kind

T = TypeVar("T")

_IMDG = re.compile(
    r"(class|imo|imdg|dg)? ?[1-9]([.,]\d[A-S]?)?([,;/ (+].*)?|(un ?-?)?(?!0000)\d{4}([,;/ ].*)?",
    re.IGNORECASE,
)
_TEMPERATURE = re.compile(r"[+-][\d.,]+ ?°?[CF]?|[\d.,]+ ?°?[CF]")
_HEIGHT = re.compile(r"""\b[89] ?['’′] ?6["”″]?""")
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|[^\W\d_]+")
_LONGEST_PHRASE = 3


class Description(NamedTuple):
    length_ft: int | None
    types: frozenset[ContainerType]


class Glossary:
    """The planner's own words, each standing for a known one. `Header:word` holds in one column."""

    def __init__(self, words: Mapping[str, str]) -> None:
        self._meanings: dict[tuple[str, str], str] = {}
        for word, meaning in (vocabulary.WORDS_UNDER_A_HEADER | dict(words)).items():
            header, _, rest = word.partition(":")
            self._meanings[(key(header), word_key(rest)) if rest else ("", word_key(word))] = (
                meaning
            )

    def meaning(self, header: str, text: str) -> str | None:
        word = word_key(text)
        return self._meanings.get((key(header), word)) or self._meanings.get(("", word))

    def read(
        self, header: str, text: str, convert: Callable[[str], T], beside: Collection[str]
    ) -> T:
        """`beside` are the keys of the column's other words."""
        if (meaning := self.meaning(header, text)) and can_read(convert, meaning):
            return convert(meaning)
        if any(word in beside for word in vocabulary.IN_DOUBT_BESIDE.get(word_key(text), ())):
            raise ValueError("beside the column's other letters it could mean either")
        return convert(text)


def is_meaning(text: str) -> bool:
    """Whether a planner's word can stand for this."""
    readers = (describe, is_empty, is_yes, status, is_afternoon, weight_unit)
    return any(can_read(read, text) for read in readers)


def kind_named_in(name: str) -> Kind | None:
    """The kind that a file's or a sheet's name speaks of, as in `Gate in Monday` or `loads`."""
    words = re.findall(r"[a-z]+", name.casefold())
    phrases = {*words, *map("".join, zip(words, words[1:], strict=False))}  # noqa: RUF007
    phrases |= {re.sub("s$", "", re.sub("ies$", "y", phrase)) for phrase in phrases}
    phrases |= {phrase.removesuffix("list") for phrase in phrases}
    phrases.difference_update(vocabulary.KINDS_TOO_LOOSE_FOR_A_NAME)
    kinds = {KINDS[phrase] for phrase in phrases & KINDS.keys()}
    return kinds.pop() if len(kinds) == 1 else None


@lru_cache(maxsize=1024)
def describe(text: str) -> Description:
    """A code such as 45R1, or words such as `40' high cube reefer`, of which all must be known."""
    if is_size_type(text):
        coded = size_type(text)
        return Description(coded.length_ft, frozenset({coded.type}))
    tokens = _TOKEN.findall(_HEIGHT.sub("", text[:100]))
    lengths, types = set(), set()
    while tokens:
        phrases = (
            key("".join(tokens[:n])) for n in range(1, min(len(tokens), _LONGEST_PHRASE) + 1)
        )
        known = [(n, phrase) for n, phrase in enumerate(phrases, 1) if phrase in TYPES]
        size, phrase = known[-1] if known else (1, tokens[0])
        if known:
            types.add(TYPES[phrase])
        elif is_number(phrase):
            lengths.add(vocabulary.LENGTHS.get(number(phrase)))
        elif key(phrase) not in vocabulary.FILLERS:
            break
        del tokens[:size]
    if tokens or not (lengths or types):
        raise ValueError("it is not a known length or type, such as 20, reefer or 45G1")
    if None in lengths or len(lengths) > 1:
        raise ValueError("the length must be 20, 40 or 45 ft")
    return Description(next(iter(lengths), None), frozenset(types))


def sized(text: str) -> Description:
    """As `describe`, where a length is needed."""
    if (found := describe(text)).length_ft is None:
        raise ValueError("the length must be 20, 40 or 45 ft")
    return found


def is_yes(text: str) -> bool:
    if (word := word_key(text)) not in vocabulary.IS_YES:
        raise ValueError("it is neither yes nor no")
    return vocabulary.IS_YES[word]


def is_reefer(text: str) -> bool:
    named = TYPES.get(key(text))
    if named in (ContainerType.REEFER, ContainerType.DRY):
        return named is ContainerType.REEFER
    return bool(_TEMPERATURE.fullmatch(text)) or is_yes(text)


def is_hazardous(text: str) -> bool:
    if TYPES.get(key(text)) is ContainerType.HAZARDOUS or _IMDG.fullmatch(text):
        return True
    return key(text) not in vocabulary.NOT_HAZARDOUS and is_yes(text)


def is_empty(text: str) -> bool:
    if key(text) in vocabulary.IS_EMPTY:
        return vocabulary.IS_EMPTY[key(text)]
    if not can_read(is_yes, text):
        raise ValueError("it is neither full nor empty")
    return is_yes(text)


def says_cancelled(text: str) -> bool:
    word, plainly = key(text), vocabulary.PLAINLY_CANCELLED
    is_denied = re.search(r"\b(not|un|nicht|to be)\b|^un", text.casefold())
    return word.startswith(plainly) or (word.endswith(plainly) and not is_denied)


def status(text: str) -> Status:
    if says_cancelled(text):
        return Status.CANCELLED
    return _looked_up(vocabulary.STATUSES, text, "it is not active, cancelled or left")


def is_afternoon(text: str) -> bool:
    return _looked_up(vocabulary.IS_AFTERNOON, text, "it is neither AM nor PM")


def weight_unit(text: str) -> vocabulary.WeightUnit:
    return _looked_up(vocabulary.WEIGHT_UNITS, text, "it is not kg, tonnes or pounds")


def _looked_up(words: Mapping[str, T], text: str, cause: str) -> T:
    if key(text) not in words:
        raise ValueError(cause)
    return words[key(text)]
