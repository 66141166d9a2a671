"""Bytes as text, in whatever encoding they were saved."""

import codecs
import io
import re
from itertools import islice

from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.json_fields import shown
from yardplanner.model.errors import InputError

_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257")
# Almost any bytes are text in Windows' code pages for Asia, so a guess goes by their common cores.
_CORES = {"shift_jis": "cp932", "euc_kr": "cp949", "gb2312": "gbk", "big5": "cp950"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # begins as UTF-16's does
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 2**16
_DECLARED = re.compile(rb"""(?is)\s*<.*?\b(?:charset|encoding)\s*=\s*["']?([\w-]+)""")
_CONTROLS = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_HALF_WIDTH_KANA = re.compile("[\uff61-\uff9f]{4}")
# Western words have an accent here and there; other scripts, read as Western, have little else.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[A-Za-z][\xb3\xb9\xbf][a-z]")


class NotATableError(InputError):
    """A file of another kind, which may well lie in a folder of lists."""

    @classmethod
    def of(cls, what: str, source: str) -> "NotATableError":
        return cls(f"is {what}, not a table; save the list as CSV or XLSX", source)


def decode(content: bytes, source: str, encoding: str | None) -> tuple[str, list[Finding]]:
    """A byte-order mark goes before `encoding`, and that before a guess, which is reported."""
    encoding = _marked(content) or encoding or _wide(content)
    encoding = encoding or ("utf-8" if _is_utf8(content) else _declared(content))
    guessed = encoding is None
    encoding = encoding or _code_page(content)
    if len(_CONTROLS.findall(content[:_SAMPLE].decode(encoding, "ignore"))) > 20:
        raise NotATableError("is not a table in text or in a workbook", source)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"line {line} is not {encoding.removesuffix('-sig')} text"
        raise InputError(f"{cause}; name its encoding, or save it as UTF-8", source) from error
    if not guessed:
        return text, []
    example = shown(b"".join(_foreign_cells(content)[:1]).decode(encoding, "ignore").strip())
    cause = f"it is not UTF-8, and was read as {encoding}; check that {example} is spelt right"
    return text, [Finding(Level.WARNING, cause, source, setting="encoding")]


def is_encoding(name: str) -> bool:
    try:
        return "a,1\n".encode(name).decode(name, "ignore") == "a,1\n"
    except (LookupError, ValueError):
        return False


def _marked(content: bytes) -> str | None:
    return next((name for mark, name in _MARKS if content.startswith(mark)), None)


def _declared(content: bytes) -> str | None:
    """By a web page or an XML file. Those that say UTF-8 and are not get a guess."""
    found = _DECLARED.match(content[:_SAMPLE])
    name = found[1].decode().lower() if found else "utf"
    name = {"iso-8859-1": "cp1252", "gb2312": "gbk", "euc-kr": "cp949"}.get(name, name)
    return name if not name.startswith("utf") and is_encoding(name) else None


def _wide(content: bytes) -> str | None:
    """UTF-16 without a mark: every other byte of a digit or a separator is zero."""
    even, odd = (content[first:_SAMPLE:2].count(0) for first in (0, 1))
    if max(even, odd) > min(len(content), _SAMPLE) / 4 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_utf8(content: bytes) -> bool:
    """Also if a few stray bytes spoil it: a code page would garble all the rest."""
    if content.isascii():
        return True
    text = content.decode("utf-8", "surrogateescape")
    broken = len(text) - len(text.encode("utf-8", "ignore").decode())
    foreign = len(text) - len(text.encode("ascii", "ignore"))
    return broken <= foreign / 4


def _code_page(content: bytes) -> str:
    if not _NOT_WESTERN.search(content):
        return _CODE_PAGES[0]
    import charset_normalizer  # slow to load, and seldom needed

    sample = b" ".join(_foreign_cells(content))
    matches = charset_normalizer.from_bytes(sample, cp_isolation=[*_CODE_PAGES, *_CORES])
    # Chinese and Korean, read as Japanese, come out as half-width kana.
    names = [match.encoding for match in matches if not _HALF_WIDTH_KANA.search(str(match))]
    return _CORES.get(names[0], names[0]) if names else _CODE_PAGES[0]


def _foreign_cells(content: bytes) -> list[bytes]:
    lines = islice((line for line in io.BytesIO(content) if not line.isascii()), 200)
    cells = (cell for line in lines for cell in re.split(rb'[,;\t\r\n"]', line))
    return [cell for cell in islice(cells, 100_000) if not cell.isascii()]
