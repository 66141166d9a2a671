"""Dangerous goods in a cell: yes or no, IMDG classes and UN numbers, in any order and mixture."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from yardplanner.files.importing.cells import can_read, key
from yardplanner.files.importing.headers import words_in
from yardplanner.files.importing.parse import vocabulary
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.words import is_yes
from yardplanner.model.cargo import ContainerType
from yardplanner.model.stacks.segregation import divisions_of

NAMES_A_HAZARD = re.compile(
    r"(?<!non[ -])(?<!no )(?<!not )\b(un ?\d{4}|(imo|imdg|dg|class) ?[1-9](\.\d)?|imdg|dg|hazardous"
    r"|hazmat|dangerous goods|gefahrgut)\b",
    re.IGNORECASE,
)
SUBSIDIARY = re.compile(r"\bsub ?(sid|risk|class|haz|label)|secondary|neben|副|次")

_KEYWORDS = r"(?:un(?:no|dg)?|na(?=\d)|imo|imdg|dgr?|adr|haz|cl(?:ass?e?|s)?|kl(?:asse)?|div|第)"
_BEGINS_AS_ONE = re.compile(rf"\W*(?:{_KEYWORDS}\W*(?:n[or]\W*)?)*\d|.*\b{_KEYWORDS}\W*\d")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([./])\d\d\1\d{4}$|\d\d?\W{1,2}(jan|feb|m[aä]r|apr)\w?$")
# A packing group, an amount, a flash point, or the numbers in a chemical's name.
_OTHER_NUMBERS = re.compile(
    r"\b(?:pg|vg|group)\W*\d|[\d.,]+ ?(?:%|°|(?:kgs?|ltrs?|x|pcs|drums)\b)"
    r"|\b(?:fp|flash ?point)\W*[\d.,]+|[\d,]+-(?!un)(?=[a-z]{3})"
)
_UN_NUMBER = re.compile(r"(?<!\d)(?!0000)\d{4}(?!\d)(?:\.0\b)?|(?<=un) ?\d{1,3}(?![\d.])")
_CLASS = re.compile(
    r"1[.,][1-6](?: ?[a-hj-lns](?![a-z]))?(?!\d)|(?:[24][.,][1-3]|[56][.,][12])(?![.\d])"
    r"|\d+(?:\.\d+)?"
)
_OF_CLASSES = re.compile(r"cl(as|s)|\bcl\b|klas|div|\bsub|risk|label|类|類|등급")
_OF_UN_NUMBERS = re.compile(r"\bun(no|dg|nr)?\b|\bonu\b|联合国|国連|유엔")
_FIRST_THAT_IS_NO_EXPLOSIVE = 1000


class Hazard(NamedTuple):
    is_hazardous: bool
    classes: tuple[str, ...] = ()


def reader_of(column: TableColumn) -> Callable[[str], Hazard]:
    """A 1 is a yes among yes and no, class 1 among classes, and else a UN number less its zeros."""
    header = words_in(column.header)
    is_of_classes = bool(_OF_CLASSES.search(header))
    if _OF_UN_NUMBERS.search(header) and not is_of_classes:
        return partial(hazard, numbers_are_un=not re.search("im[od]", header))
    are_classes = any(can_read(hazard, text) and hazard(text).classes for text in column.words)
    return partial(hazard, one_is_a_class=is_of_classes or are_classes)


@lru_cache(maxsize=4096)
def hazard(text: str, *, one_is_a_class: bool = False, numbers_are_un: bool = False) -> Hazard:
    word = key(text)
    if word in vocabulary.NOT_HAZARDOUS or not text.strip("0.,"):
        return Hazard(False)
    if can_read(is_yes, text) and not (one_is_a_class and word in ("1", "10")):
        return Hazard(is_yes(text))
    if vocabulary.TYPES.get(word) is ContainerType.HAZARDOUS or word in vocabulary.SOME_HAZARD:
        return Hazard(True)
    text = text[:400].casefold()
    if numbers_are_un and re.fullmatch(r"\d{2,3}", text):
        text = text.zfill(4)
    text = re.sub(r"^(?:y|yes|ja)\b", "", text)
    text = re.sub(r"^([2456])[ _-]([1-3])$", r"\1.\2", text)
    if _BEGINS_AS_ONE.match(text) and not _DATE.match(text):
        text = _OTHER_NUMBERS.sub(" ", text)
        numbers = [int(float(number)) for number in _UN_NUMBER.findall(text)]
        classes = [_spelt(name) for name in _CLASS.findall(_UN_NUMBER.sub(" ", text))]
        if numbers and not classes and min(numbers) < _FIRST_THAT_IS_NO_EXPLOSIVE:
            classes = ["1"]
        if (numbers or classes) and all(map(divisions_of, classes)):
            return Hazard(True, tuple(dict.fromkeys(classes)))
    raise ValueError("it is not yes, no, an IMDG class such as 3 or 5.1, or a UN number")


def _spelt(name: str) -> str:
    """Class 3 once had divisions, a spreadsheet adds `.0`, and some systems drop the point."""
    name = name.replace(",", ".").replace(" ", "").upper().lstrip("0")
    name = f"{name[0]}.{name[1]}" if re.fullmatch(r"[1-6][1-6]", name) else name
    return name[0] if re.fullmatch(r"\d\.0+|3\.[123]", name) else name
