"""What a word in a cell means. A ValueError's text is the cause to show."""

import re
from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeVar

from yardplanner.files.importing.cells import can_read, is_number, key, number, word_key
from yardplanner.files.importing.headers import words_in
from yardplanner.files.importing.parse import vocabulary
from yardplanner.files.importing.parse.iso6346 import is_size_type, size_type
from yardplanner.files.importing.parse.vocabulary import KINDS, TYPES, Status, Trait
from yardplanner.model.cargo import ContainerType
from yardplanner.model.shift import Kind

T = TypeVar("T")

NAMES_OVERSIZE = re.compile(
    r"(?<!non[ -])(?<!no )(?<!not )\b(oog|o\.o\.g|out[ -]of[ -]gauge|o/?[hw] ?[:+]? ?\d"
    r"|over[ -]?(height|high|width|wide|length|size|dimension|hang)|top[ -](only|stow|tier only)"
    r"|on top only|(do not|don't|no|not|non)[ -](over)?(stack|stow)|nothing on top"
    r"|(ü|ue)ber(höhe|hoehe|breite|länge|maß|mass)|hors gabarit|sobredimension)|超[高宽寬长長限]",
    re.IGNORECASE,
)

_EMPTY_IN_A_WORD = re.compile(r"(?<!non)(?<!not)empt(y|ies)|leer|^mty?(in|out)|[空吉공]")
_OVERHANG = re.compile(r"(?:[a-z]{1,6}[ :=]*)?\+?(\d+(?:[.,]\d+)?) ?(?:[cm]?m|in|\")?", re.I)
_HEIGHT = re.compile(r"""\b[89] ?['’′] ?6["”″]?""")
_TOKEN = re.compile(r"\d+(?:[.,]\d+)?|[^\W\d_]+")
_LONGEST_PHRASE = 3


class Description(NamedTuple):
    length_ft: int | None
    types: frozenset[ContainerType]
    traits: frozenset[Trait] = frozenset()
    iso_code: str | None = None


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
        of_code = frozenset({coded.trait} if coded.trait else ())
        return Description(coded.length_ft, frozenset({coded.type}), of_code, coded.iso_code)
    tokens = _TOKEN.findall(_HEIGHT.sub("", text[:100]))
    lengths, types, traits = set(), set(), set()
    while tokens:
        phrases = (
            key("".join(tokens[:n])) for n in range(1, min(len(tokens), _LONGEST_PHRASE) + 1)
        )
        known = [(n, phrase) for n, phrase in enumerate(phrases, 1) if phrase in TYPES]
        size, phrase = known[-1] if known else (1, tokens[0])
        if known:
            types.add(TYPES[phrase])
            traits |= {vocabulary.TRAITS[phrase]} if phrase in vocabulary.TRAITS else set()
        elif is_number(phrase):
            lengths.add(vocabulary.LENGTHS.get(number(phrase)))
        elif key(phrase) not in vocabulary.FILLERS:
            break
        del tokens[:size]
    if tokens or not (lengths or types):
        raise ValueError("it is not a known length or type, such as 20, reefer or 45G1")
    if None in lengths or len(lengths) > 1:
        raise ValueError("the length must be 20, 40 or 45 ft")
    return Description(next(iter(lengths), None), frozenset(types), frozenset(traits))


def sized(text: str) -> Description:
    """As `describe`, where a length is needed."""
    if (found := describe(text)).length_ft is None:
        raise ValueError("the length must be 20, 40 or 45 ft")
    return found


def is_yes(text: str) -> bool:
    if (word := word_key(text)) not in vocabulary.IS_YES:
        raise ValueError("it is neither yes nor no")
    return vocabulary.IS_YES[word]


def is_out_of_gauge(text: str) -> bool:
    """Yes or no, a word such as `OH`, or the overhangs, as in `30 cm` and `0/0/25`."""
    if key(text) in vocabulary.IS_OUT_OF_GAUGE:
        return vocabulary.IS_OUT_OF_GAUGE[key(text)]
    parts = [part for part in re.split(r" ?[/;x+] ?|, ", text[:100]) if part]
    overhangs = [_OVERHANG.fullmatch(part) for part in parts]
    if parts and all(overhangs):
        return any(number(match[1]) for match in overhangs if match)
    is_named = parts and all(vocabulary.IS_OUT_OF_GAUGE.get(key(part)) for part in parts)
    return bool(is_named or NAMES_OVERSIZE.search(text)) or is_yes(text)


@lru_cache(maxsize=1024)
def moves_an_empty(kind: str) -> bool | None:
    """What a word for a kind of job, such as `Drop empty` or `Full in`, tells of the container."""
    tokens = [key(token) for token in words_in(kind).split()]
    # `Loaded` is as likely to be what happened to it.
    known = {vocabulary.IS_EMPTY.get(token) for token in tokens if token not in ("l", "loaded")}
    if "non" in tokens or "not" in tokens:
        return False if True in known else None
    is_coded = key(kind) in vocabulary.MOVES_OF_EMPTIES
    if True in known or is_coded or _EMPTY_IN_A_WORD.search(kind.casefold()):
        return None if False in known else True
    return False if False in known else None


def is_present(text: str) -> bool:
    """Under `In yard`: yes or no, a status, or a place such as `Vessel`."""
    if key(text) in vocabulary.OFF_YARD and len(text) > 2:
        return False
    return is_yes(text) if can_read(is_yes, text) else status(text) is Status.ACTIVE


def has_left(text: str) -> bool:
    return is_yes(text) if can_read(is_yes, text) else status(text) is Status.LEFT


def is_by_land(mode: str) -> bool:
    return any(key(token) in vocabulary.BY_LAND for token in _TOKEN.findall(mode[:100]))


def names_no_vessel(text: str) -> bool:
    """`GEN_TRUCK`, `By rail`, `Train 4711` and `TBN` stand where a vessel's name would."""
    tokens = [key(token) for token in _TOKEN.findall(text[:100])]
    if tokens and tokens[0] in vocabulary.BY_LAND and re.search(r"\d", text):
        return all(len(token) <= 4 or token.isdigit() for token in tokens[1:])
    return all(token in vocabulary.BY_LAND or token in vocabulary.NO_VESSEL for token in tokens)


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
    text = re.sub(r"^S\d\d_", "", text)  # as in S70_DEPARTED
    return _looked_up(vocabulary.STATUSES, text, "it is not active, cancelled or left")


def is_afternoon(text: str) -> bool:
    return _looked_up(vocabulary.IS_AFTERNOON, text, "it is neither AM nor PM")


def weight_unit(text: str) -> vocabulary.WeightUnit:
    return _looked_up(vocabulary.WEIGHT_UNITS, text, "it is not kg, tonnes or pounds")


def _looked_up(words: Mapping[str, T], text: str, cause: str) -> T:
    if key(text) not in words:
        raise ValueError(cause)
    return words[key(text)]
