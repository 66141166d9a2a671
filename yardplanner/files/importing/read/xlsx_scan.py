"""A look inside a workbook before the library reads it.

The library lays a sheet out as a full grid, so one cell in a far corner would exhaust memory.
And it reads `#N/A`, or a formula that was never worked out, as an empty cell.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath
from xml.etree import ElementTree

from yardplanner.files.importing.limits import MAX_SHEETS, MAX_UNPACKED_BYTES, require_within_limits
from yardplanner.files.importing.progress import Listener, parts
from yardplanner.model.errors import InputError

Errors = dict[tuple[int, int], str]  # by row and column, from 0

DAMAGED = "is damaged, or is not an XLSX workbook; open it and save it again as XLSX or CSV"

_CHUNK = 2**21
_PLACE = re.compile(
    rb"""r(?<=\sr)\s*=\s*["']([A-Za-z]{0,9})(\d{1,12})[^<>]*+(?<!/)>"""
)  # unless empty
_ERROR = re.compile(
    rb'<c r="([A-Z]+)(\d+)"[^<>]*(?:'
    rb't="e"[^<>]*>(?:<f[^<]*(?:</f>)?)?<v>([^<]*)'
    rb'|(?<!t="str")><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>)'
)
_UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
)


def survey(content: bytes, source: str, progress: Listener) -> dict[str, Errors]:
    """Refuse a workbook that is damaged or past a limit, and find each sheet's error cells."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                cause = f"unpacks to over the limit of {MAX_UNPACKED_BYTES // 2**20} MB"
                raise InputError(cause, source)
            if archive.testzip():  # which also holds each part to the size that it claims
                raise InputError(DAMAGED, source)
            sheets = _sheet_parts(archive)
            if len(sheets) > MAX_SHEETS:
                raise InputError(f"is over the limit of {MAX_SHEETS} sheets", source)
            listeners = parts(progress, [member.file_size for member in sheets.values()])
            return {
                name: _scan(_chunks(archive, member, listener), f"{source}, sheet {name}")
                for (name, member), listener in zip(sheets.items(), listeners, strict=True)
            }
    except _UNREADABLE as error:
        raise InputError(DAMAGED, source) from error


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    members = {member.filename.lower().replace("\\", "/"): member for member in archive.infolist()}

    def elements(name: str, tag: str) -> list[dict[str, str]]:
        found = ElementTree.fromstring(archive.read(members[name])).iterfind(f".//{{*}}{tag}")
        return [{k.rpartition("}")[2]: v for k, v in one.attrib.items()} for one in found]

    targets = {
        link["Id"]: str(PurePosixPath("/xl", link["Target"].lower()))[1:]
        for link in elements("xl/_rels/workbook.xml.rels", "Relationship")
    }
    return {
        tab["name"]: members[targets[tab["id"]]] for tab in elements("xl/workbook.xml", "sheet")
    }


def _chunks(
    archive: zipfile.ZipFile, member: zipfile.ZipInfo, progress: Listener
) -> Iterator[bytes]:
    """A sheet's XML, cut between rows."""
    with archive.open(member) as file:
        rest = b""
        while chunk := file.read(_CHUNK):
            progress(file.tell() / member.file_size)
            rows, end, rest = (rest + chunk).rpartition(b"row>")
            if len(rest) > 16 * _CHUNK:
                raise ValueError("a row without end")
            yield rows + end
        yield rest


def _scan(chunks: Iterator[bytes], source: str) -> Errors:
    errors: Errors = {}
    height = width = rows = 0
    for chunk in chunks:
        places = [place for place in _PLACE.findall(chunk) if place[0]]
        rows += chunk.count(b"row>")
        if places:
            letters, numbers = map(set, zip(*places, strict=True))
            width = max(width, *map(_column_number, letters))
            height = max(height, *map(int, numbers))
        elif b"c>" in chunk:  # cells need not state their places
            width = max(width, *(row.count(b"c>") for row in chunk.split(b"row>")))
            height = max(height, rows // 2)
        require_within_limits(height, width, source, height * width)
        if b't="e"' in chunk or b"<f" in chunk:
            for column, row, error in _ERROR.findall(chunk):
                place = (max(1, int(row)) - 1, _column_number(column) - 1)
                errors[place] = error.decode(errors="replace") or "#FORMULA?"
    return errors


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters.upper()[::-1]))
