"""Container numbers and size-type codes, by ISO 6346. ILU numbers (EN 13044) check alike."""

import re
from operator import mul
from string import ascii_uppercase, digits
from typing import NamedTuple

from yardplanner.files.importing.cells import can_read, key, name
from yardplanner.files.importing.parse.vocabulary import TRAITS, TYPES, Trait
from yardplanner.model.cargo import ContainerType

_NUMBER = re.compile(
    r"([A-Z]{3}[UJZABDEK])[ -]?(\d{3}) ?(\d{3})[ /-]?(\d)", re.ASCII | re.IGNORECASE
)
_PLAIN_NUMBER = re.compile(r"[A-Z]{3}[UJZABDEK][0-9]{7}")
_CODE = re.compile(r"([1-9A-P])[0-9C-FLMNP]([ABGHKNPRSTUVW][0-9A-Z]|\d\d)")
# Not ISO, but as common: 40HC, 20'RF. ISO's own groups, such as 45GP, have the height second.
_TRADE_CODE = re.compile(r"(20|40|45) ?(?:'|FT)? ?(?!FT)([A-Z]{2})")
_TYPE_FIRST = re.compile(r"([DR])(2(?=0)|4(?=[05H]))(?:0?H?|(5)H?)")  # D20, R40H, D4H
_HIGH_CUBE_GROUPS = re.compile(r"45(G.|V.|U.|B[UK]|R[EST]|H[RI]|P[LFCS]|T[NDG])")
_REFRIGERATED = re.compile(r"R.|H[0-4R]|[34]\d")  # H5 and H6 are only insulated
_PLATFORM = re.compile(r"P[^W]|6\d")
_DANGEROUS_TANK = re.compile(r"T[3-9DG]|K[1-8]|7[3-9]")
# Digits count as themselves, and letters from 10 up, passing over the multiples of 11.
_VALUES = dict(
    zip(digits + ascii_uppercase, (n for n in range(39) if n < 11 or n % 11), strict=True)
)
_WEIGHTS = tuple(2**place for place in range(10))
_LENGTHS = {"2": 20, "4": 40, "5": 45, "L": 45, "9": 45}  # 9 is of the codes before 1995
_MILLIMETRES = ("6058", "6068", "6096")  # of a 20-footer


class SizeType(NamedTuple):
    length_ft: int
    type: ContainerType
    trait: Trait | None = None
    iso_code: str | None = None


def container_number(text: str) -> str:
    """An ISO number in its usual spelling. Any other id is fine too."""
    if len(text) == 11 and text.isalnum() and text.isupper():  # as below, but faster
        return text
    match = _NUMBER.fullmatch(text)
    return "".join(match.groups()).upper() if match else name(text)


def check_digit(container: str) -> str:
    """Of the first ten characters of an ISO number."""
    return str(sum(map(mul, _WEIGHTS, map(_VALUES.__getitem__, container))) % 11 % 10)


def due_check_digit(container: str) -> str | None:
    """The check digit that an ISO number should have, if it has another."""
    if not _PLAIN_NUMBER.fullmatch(container):
        return None
    digit = check_digit(container)
    return None if digit == container[-1] else digit


def is_size_type(text: str) -> bool:
    """Whether it has the form of a code, be it for a length that the yard takes or not."""
    code = name(text).upper() if can_read(name, text) else ""
    return bool(_of_the_trade(code) or _CODE.fullmatch(code)) and code not in _MILLIMETRES


def size_type(text: str) -> SizeType:
    """The first character is the length, the second the height: 45G1 is a 40 ft high cube.

    In the codes before 1995, two digits give the type.
    """
    code = name(text).upper()
    if trade := _of_the_trade(code):
        return trade
    if not (iso := _CODE.fullmatch(code)):
        raise ValueError("it is not an ISO 6346 size-type code, such as 22G1, 45R1 or 4310")
    if iso[1] not in _LENGTHS:
        raise ValueError("the yard takes only 20, 40 and 45 ft containers")
    length_ft, kind = _LENGTHS[iso[1]], iso[2]
    if _REFRIGERATED.fullmatch(kind):
        return SizeType(length_ft, ContainerType.REEFER, None, code)
    trait = Trait.UNCOOLED if kind[0] in "GVU015" else None  # a tank may well be heated
    if _PLATFORM.fullmatch(kind):
        trait = Trait.TOP_ONLY
    elif _DANGEROUS_TANK.fullmatch(kind):
        trait = Trait.DANGEROUS_TANK
    return SizeType(length_ft, ContainerType.DRY, trait, code)


def _of_the_trade(code: str) -> SizeType | None:
    """In the trade an H is a high cube or a hard top, where ISO's is a thermal container."""
    if turned := _TYPE_FIRST.fullmatch(code):
        code = f"{turned[2]}{turned[3] or 0}{'RF' if turned[1] == 'R' else 'DV'}"
    if not (trade := _TRADE_CODE.fullmatch(code)) or _HIGH_CUBE_GROUPS.fullmatch(code):
        return None
    letters = key(trade[2])
    by_first_letter = {"r": ContainerType.REEFER, "h": ContainerType.DRY}.get(letters[0])
    its_type = TYPES.get(letters, by_first_letter)
    return SizeType(int(trade[1]), its_type, TRAITS.get(letters)) if its_type else None
