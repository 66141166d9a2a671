"""Container numbers and size-type codes, by ISO 6346. ILU numbers (EN 13044) check alike."""

import re
from operator import mul
from string import ascii_uppercase, digits
from typing import NamedTuple

from yardplanner.files.importing.cells import can_read, name
from yardplanner.model.cargo import ContainerType

_NUMBER = re.compile(
    r"([A-Z]{3}[UJZABDEK])[ -]?(\d{3}) ?(\d{3})[ /-]?(\d)", re.ASCII | re.IGNORECASE
)
_PLAIN_NUMBER = re.compile(r"[A-Z]{3}[UJZABDEK][0-9]{7}")
_CODE = re.compile(r"([1-9A-P])[0-9C-FLMNP]([ABGHKNPRSTUV][0-9A-Z]|\d\d)")
# Not ISO, but as common: 40HC, 20'RF.
_TRADE_CODE = re.compile(
    r"(20|40|45) ?(?:'|FT)? ?(GP|DV|DC|ST|SD|HC|HQ|OT|FR|TK|PW|RF|RH|RE|HR|RQ)"
)
_TRADE_REEFERS = ("RF", "RH", "RE", "HR", "RQ")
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
    return bool(_TRADE_CODE.fullmatch(code) or _CODE.fullmatch(code)) and code not in _MILLIMETRES


def size_type(text: str) -> SizeType:
    """The first character is the length, the second the height: 45G1 is a 40 ft high cube."""
    code = name(text).upper()
    # 45GP and 45RE are ISO's own names for groups of 40 ft high cubes.
    if (trade := _TRADE_CODE.fullmatch(code)) and code not in ("45GP", "45RE", "45HR"):
        return _size_type(int(trade[1]), trade[2] in _TRADE_REEFERS)
    if not (iso := _CODE.fullmatch(code)):
        raise ValueError("it is not an ISO 6346 size-type code, such as 22G1, 45R1 or 4310")
    if iso[1] not in _LENGTHS:
        raise ValueError("the yard takes only 20, 40 and 45 ft containers")
    # H5 and H6 are only insulated; of the old codes, 30 to 49 are refrigerated or heated.
    is_reefer = iso[2][0] in "RH34" and iso[2] not in ("H5", "H6", "HI")
    return _size_type(_LENGTHS[iso[1]], is_reefer)


def _size_type(length_ft: int, is_reefer: bool) -> SizeType:
    return SizeType(length_ft, ContainerType.REEFER if is_reefer else ContainerType.DRY)
