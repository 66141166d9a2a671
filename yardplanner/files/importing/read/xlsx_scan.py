"""What the XLSX library does not tell: a sheet's size, its errors, and what is hidden.

The library lays a sheet out as a full grid, so one cell in a far corner would exhaust memory.
It reads `#N/A`, or a formula that was never worked out, as an empty cell, and midnight as a date.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from pathlib import PurePosixPath
from xml.etree import ElementTree

from yardplanner.files.importing.limits import require_few_sheets, require_within_limits
from yardplanner.files.importing.read.worksheet import (
    DAMAGED,
    UNWORKED_FORMULA,
    damage_reported,
    shows_a_time,
)
from yardplanner.files.importing.read.xml_events import CHUNK, Archive, Attributes, XmlReader
from yardplanner.model.errors import InputError

Place = tuple[int, int]  # a row and a column, from 0

_FILLED = re.compile(rb"""r(?<=\sr)\s*=\s*["']([A-Za-z]{0,9})(\d{1,12})[^<>]*+(?<!/)>""")
_REFERENCE = re.compile(r"\$?([A-Za-z]+)\$?(\d+)")
# The parser is slow, so it reads only sheets that have one of these: an error's type, a hidden
# row, a row of no height, or a formula that no value follows.
_NO_VALUE = rb"(?!\s*<(?:\w+:)?v>[^<])"
_SIGNS = tuple(
    map(
        re.compile,
        (
            rb'"e"',
            rb"'e'",
            rb"""hidden\s*=\s*["'][1t][^<>]*+(?<!/)>""",
            rb"""ht(?<=\sht)\s*=\s*["']0["']""",
            rb"f>(?<=[/:]f>)" + _NO_VALUE,
            rb"<f\b[^<>]*/>" + _NO_VALUE,
            rb":f\b[^<>]*/>" + _NO_VALUE,
        ),
    )
)
_BUILT_IN_TIMES = {"18", "19", "20", "21", "22", "45", "46", "47"}


def sheet_parts(archive: Archive) -> dict[str, str]:
    """The part of the archive that holds each sheet, by the sheet's name."""
    with damage_reported(archive.source):
        targets = {
            link["Id"]: str(PurePosixPath("/xl", link["Target"].lower()))[1:]
            for link in _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
        }
        tabs = _elements(archive, "xl/workbook.xml", "sheet")
        found = {tab["name"]: targets[tab["id"]] for tab in tabs}
    if not archive.parts.keys() >= set(found.values()):
        raise InputError(DAMAGED, archive.source)
    require_few_sheets(len(found), archive.source)
    return found


def timed_styles(archive: Archive) -> set[str]:
    """The numbers of the cell styles that show a time of day."""
    if "xl/styles.xml" not in archive.parts:
        return set()
    with damage_reported(archive.source):
        formats = _elements(archive, "xl/styles.xml", "numFmts/{*}numFmt")
        timed = _BUILT_IN_TIMES | {f["numFmtId"] for f in formats if shows_a_time(f["formatCode"])}
        styles = _elements(archive, "xl/styles.xml", "cellXfs/{*}xf")
    return {str(number) for number, style in enumerate(styles) if style.get("numFmtId") in timed}


def measure(chunks: Iterable[bytes], source: str) -> bool:
    """Refuse a sheet that is past a limit, and tell whether `SheetScan` may find anything."""
    height = width = rows = 0
    has_signs = False
    for chunk in _cut_between_rows(chunks, source):
        places = [place for place in _FILLED.findall(chunk) if place[0]]
        rows += chunk.count(b"row>")
        if places:
            letters, numbers = map(set, zip(*places, strict=True))
            width = max(width, *(_column_number(some.decode()) for some in letters))
            height = max(height, *map(int, numbers))
        elif b"c>" in chunk:  # cells need not state their places
            width = max(width, *(row.count(b"c>") for row in chunk.split(b"row>")))
            height = max(height, rows // 2)
        require_within_limits(height, width, source, height * width)
        has_signs = has_signs or any(sign.search(chunk) for sign in _SIGNS)
    return has_signs


class SheetScan(XmlReader):
    """Finds errors, hidden rows, and the styles of the `wanted` cells."""

    def __init__(self, source: str, wanted: Collection[Place], *, to_the_end: bool) -> None:
        super().__init__(source)
        self.errors: dict[Place, str] = {}
        self.hidden_rows: set[int] = set()
        self.styles: dict[Place, str] = {}
        self._wanted, self._to_the_end = wanted, to_the_end
        self._row = self._column = 0
        self._type, self._has_formula = "", False
        self._value: str | None = None

    def start(self, tag: str, attributes: Attributes) -> None:
        self.text.clear()
        if tag == "c":
            if reference := _REFERENCE.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(reference[2]), _column_number(reference[1])
            else:
                self._column += 1
            self._type, self._has_formula, self._value = attributes.get("t", ""), False, None
            if self._place in self._wanted:
                self.styles[self._place] = attributes.get("s", "0")
                self.is_done = len(self.styles) == len(self._wanted) and not self._to_the_end
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            if attributes.get("hidden") in ("1", "true") or attributes.get("ht") == "0":
                self.hidden_rows.add(self._row)
        elif tag == "f":
            self._has_formula = True

    def end(self, tag: str) -> None:
        if tag in ("v", "t"):
            self._value = "".join(self.text).strip()
        elif tag == "c" and self._type == "e":
            self.errors[self._place] = self._value or "#ERROR!"
        elif tag == "c" and self._has_formula and not self._value:
            has_given_empty_text = self._value == "" and self._type == "str"
            if not has_given_empty_text:
                self.errors[self._place] = UNWORKED_FORMULA

    @property
    def _place(self) -> Place:
        return max(1, self._row) - 1, self._column - 1


def _elements(archive: Archive, part: str, path: str) -> list[Attributes]:
    found = ElementTree.fromstring(archive.read(part)).iterfind(f".//{{*}}{path}")
    return [{k.rpartition("}")[2]: v for k, v in one.attrib.items()} for one in found]


def _cut_between_rows(chunks: Iterable[bytes], source: str) -> Iterator[bytes]:
    rest = b""
    for chunk in chunks:
        rows, end, rest = (rest + chunk).rpartition(b"row>")
        if len(rest) > 16 * CHUNK:
            raise InputError(DAMAGED, source)
        yield rows + end
    yield rest


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - 64
    return number
