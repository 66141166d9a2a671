"""The top of each sheet of a large file, and how many rows lie below it.

Counting rows is many times faster than reading them. So a copy of the file is made that
lacks all but the first rows of each sheet, and only that is read.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from python_calamine import CalamineWorkbook

from yardplanner.files.importing.cells import tidy_row
from yardplanner.files.importing.progress import unheard
from yardplanner.files.importing.read import formats
from yardplanner.files.importing.read.decoding import decode
from yardplanner.files.importing.read.worksheet import Worksheet, cell_text, damage_reported
from yardplanner.files.importing.read.xlsx_scan import sheet_parts
from yardplanner.files.importing.read.xml_events import CHUNK, Archive

LARGE_BYTES = 2**20  # a smaller file is read in about a second anyway
_TOP = 300  # rows

_ROW_TAG = re.compile(rb"<(?:\w+:)?(?:row|table-row|tr)(?=[\s>])", re.IGNORECASE)
_SHEET_TAG = re.compile(rb"<(?:\w+:)?(?:table|sheetData)(?=[\s>])", re.IGNORECASE)
_TEXT = re.compile(rb">\s*+[^<]")
_SHARED_STRING = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d{1,9})<""")
_STRINGS = "xl/sharedstrings.xml"
_BOOK = ("xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml", "_rels/.rels")

Top = tuple[Worksheet, int]  # with the number of filled rows that it lacks


def tops_of(content: bytes, source: str, encoding: str | None) -> list[Top]:
    """None for a small file. Raises InputError where the shortened copy cannot be read."""
    if content.startswith(formats.ZIP):
        return _of_archive(Archive(content, source, is_tested=False))
    if len(content) < LARGE_BYTES:
        return []
    if content.startswith(formats.XLS):
        return _of_xls(content, source)
    text, _ = decode(formats.pages_of(content), source, encoding)
    chunks = (text[at : at + CHUNK].encode(errors="replace") for at in range(0, len(text), CHUNK))
    is_markup = formats.is_markup(text[:1000])
    short, cut = _shortened_markup(chunks) if is_markup else _shortened_lines(chunks)
    return _paired(formats.read_text(short.decode(errors="replace"), source, unheard), cut)


def _of_archive(archive: Archive) -> list[Top]:
    if sum(part.file_size for part in archive.parts.values()) < LARGE_BYTES:
        return []
    is_xlsx = _BOOK[0] in archive.parts
    tables = sheet_parts(archive).values() if is_xlsx else archive.parts.keys() & {"content.xml"}
    parts, cut = {}, []
    copy = io.BytesIO()
    with damage_reported(archive.source), zipfile.ZipFile(copy, "w") as short:
        for name in tables:
            parts[name], counts = _shortened_markup(archive.chunks(name, unheard))
            cut += counts
        if _STRINGS in archive.parts:
            used = (int(index) for xml in parts.values() for index in _SHARED_STRING.findall(xml))
            parts[_STRINGS] = _first_strings(archive, max(used, default=0) + 1)
        parts |= {name: archive.read(name) for name in _BOOK if name in archive.parts}
        for name, xml in parts.items():
            short.writestr(archive.parts[name].filename, xml)
    return _paired(formats.read_worksheets(copy.getvalue(), archive.source, None, unheard)[0], cut)


def _of_xls(content: bytes, source: str) -> list[Top]:
    """This library is quicker than the one that reads such files, though it tells less."""
    tops = []
    with damage_reported(source):
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for tab in book.sheets_metadata:
            sheet = book.get_sheet_by_name(tab.name)
            if sheet.height > _TOP:
                rows = [tidy_row([*map(cell_text, row)]) for row in islice(sheet.iter_rows(), _TOP)]
                is_hidden = "Hidden" in str(tab.visible)
                tops.append((Worksheet(tab.name, rows, is_hidden), sheet.height - _TOP))
    return tops


def _paired(sheets: list[Worksheet], cut: list[int]) -> list[Top]:
    """Only long sheets lost rows. Should the two counts disagree, nothing is claimed."""
    long = [sheet for sheet in sheets if len(sheet.rows) >= _TOP / 2]
    return list(zip(long, cut, strict=True)) if len(long) == len(cut) else []


def _shortened_lines(chunks: Iterator[bytes]) -> tuple[bytes, list[int]]:
    first = next(chunks, b"")
    top = first.splitlines(keepends=True)[:_TOP]
    head = b"".join(top)
    filled, rest, is_quoted = 0, b"", head.count(b'"') % 2
    for chunk in chain([first[len(head) :]], chunks, [b"\n"]):
        # A quoted cell may hold line ends, so each stands as one letter.
        pieces = chunk.replace(b'""', b"").split(b'"')
        bare = b"x".join(pieces[is_quoted::2])
        is_quoted = (is_quoted + len(pieces) - 1) % 2
        *lines, rest = (rest + bare.translate(None, b",;|\t ")).replace(b"\r", b"\n").split(b"\n")
        filled += len(lines) - lines.count(b"")
    return head, [filled]


def _shortened_markup(chunks: Iterable[bytes]) -> tuple[bytes, list[int]]:
    """Rows are cut from one opening tag to the next, so what is left is still well formed."""
    chunks = iter(chunks)
    rest = b"".join(islice(chunks, 2))
    sheet_tag, row_tag = _SHEET_TAG.search(rest), _ROW_TAG.search(rest)
    if not (sheet_tag and row_tag):
        return rest, []
    next_sheet = (sheet_tag[0] + b" ", sheet_tag[0] + b">")
    opening, closing = row_tag[0], b"</" + row_tag[0][1:] + b">"
    kept, rest = [rest[: row_tag.start()]], rest[row_tag.end() :]
    seen, cut = [0], [0]  # for each sheet

    def take(row: bytes, *, is_last: bool) -> None:
        """What follows the last row of a sheet must stay."""
        seen[-1] += 1
        cells, is_closed, after = row.partition(closing)
        if seen[-1] <= _TOP or (is_last and not is_closed):
            kept.append(opening + row)
        else:
            cut[-1] += bool(_TEXT.search(cells))
            kept.append(after if is_last else b"")

    for chunk in chain(chunks, [b""]):
        text = rest + chunk
        *rows, rest = text.split(opening)
        if seen[-1] > _TOP and not any(tag in text for tag in next_sheet):
            cut[-1] += sum(map(bool, map(_TEXT.search, rows)))
            continue
        for row in rows:
            take(row, is_last=(ends_a_sheet := any(tag in row for tag in next_sheet)))
            seen += [0] * ends_a_sheet
            cut += [0] * ends_a_sheet
    take(rest, is_last=True)
    return b"".join(kept), [lost for rows, lost in zip(seen, cut, strict=True) if rows >= _TOP / 2]


def _first_strings(archive: Archive, count: int) -> bytes:
    """A workbook keeps its texts in one list, mostly in the order in which cells use them."""
    kept: list[bytes] = []
    for chunk in archive.chunks(_STRINGS, unheard):
        if count < 0 and b"</si>" in chunk:
            return b"".join([*kept, chunk.partition(b"</si>")[0], b"</si></sst>"])
        kept.append(chunk)
        count -= chunk.count(b"</si>")
    return b"".join(kept)
