"""One cell's text, and the plain values in it. A ValueError's text is the cause to show."""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

from yardplanner.files.spreadsheet import FORMULA_MARKS

BLANKS = frozenset(
    {"", "-", "--", "---", "–", "—", "/", "//", "\\", ".", "_"}
    | {"n/a", "n.a.", "n/d", "k.a.", "null", "(null)", "\\n", "none", "nan", "nat"}
)
SPREADSHEET_ERROR = re.compile(
    r"#(N/[AD]|N[VAB]|N\.A\.|Н/Д|GETTING_DATA|[¡¿]?[^\W\da-z][\w/]*[!?]|#+)"
)

_LONGEST_NAME = 100
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u2060\ufeff\ud800-\udfff]")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_GUARDED = tuple(f"'{mark}" for mark in (*FORMULA_MARKS, *"0123456789"))
_NUMBER = re.compile(r"[+-]?(\d{1,20}([.,]\d{0,30})?|[.,]\d{1,30})([eE][+-]?\d{1,2})?", re.ASCII)
_SPREADSHEET_NUMBER = re.compile(r"\d+[.,]0{1,2}|\d([.,]\d+)?[eE]\+\d\d", re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([,. ])\d{3}(\1\d{3})*", re.ASCII)


def tidy_row(cells: list[str]) -> list[str]:
    """Without padding, unseen characters, and the guards that keep text from being a formula."""
    line = "".join(cells)
    if line.isascii() and line.isprintable() and "'" not in line and '="' not in line:
        return [cell.strip() for cell in cells]
    return [_tidy(cell) for cell in cells]


def _tidy(cell: str) -> str:
    cell = " ".join(
        _UNSEEN.sub("", unicodedata.normalize("NFC", cell)).translate(_FULL_WIDTH).split()
    )
    if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:
        return cell[2:-1].strip()
    return cell[1:] if cell.startswith(_GUARDED) else cell


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """A header or a word, less its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def word_key(text: str) -> str:
    """As `key`, but a number keeps its point, and a word may be only a sign, such as `*`."""
    text = text.strip()
    return f"{number(text):g}" if is_number(text) else key(text) or text


def can_read(convert: Callable[[str], object], text: str) -> bool:
    try:
        convert(text)
    except ValueError:
        return False
    return True


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def number(text: str) -> float:
    """With a decimal point or a decimal comma."""
    if not is_number(text):
        raise ValueError("it is not a number")
    return float(text.replace(",", "."))


def whole(text: str) -> int:
    if not is_number(text) or not (value := number(text)).is_integer():
        raise ValueError("it is not a whole number")
    return int(value)


def name(text: str) -> str:
    """An id as it was before a spreadsheet took it for a number."""
    if len(text) > _LONGEST_NAME:
        raise ValueError(f"a name has at most {_LONGEST_NAME} characters")
    if text.isalnum():
        return text
    if _GROUPED.fullmatch(text) and "." not in text:
        return re.sub(r"\D", "", text)
    if not _SPREADSHEET_NUMBER.fullmatch(text):
        return text
    value = Decimal(text.replace(",", "."))
    # A spreadsheet shows numbers of twelve digits or more this way, and saves what it shows.
    if value.adjusted() >= max(11, len(value.as_tuple().digits)):
        raise ValueError("a spreadsheet has rounded this number; format the column as text")
    return str(int(value)) if value == int(value) else text
