"""What a file is, by its content: terminal systems call anything `.xls`."""

import binascii
import re
from collections.abc import Callable
from contextlib import suppress

from yardplanner.files.importing.findings import Finding
from yardplanner.files.importing.limits import require_few_sheets, require_within_limits
from yardplanner.files.importing.progress import Listener, unheard
from yardplanner.files.importing.read.decoding import NotATableError, decode
from yardplanner.files.importing.read.delimited import split_rows
from yardplanner.files.importing.read.html_tables import read_html
from yardplanner.files.importing.read.ods import read_ods
from yardplanner.files.importing.read.worksheet import Worksheet
from yardplanner.files.importing.read.xlsx import read_xlsx
from yardplanner.files.importing.read.xml_events import Archive, pieces
from yardplanner.files.importing.read.xml_spreadsheet import read_xml_spreadsheet

ZIP = b"PK\x03\x04"
XLS = (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_BY_FIRST_BYTES = {
    "a PDF document": (b"%PDF-",),
    "a picture": (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"),
    "a database": (b"SQLite format 3", b"\0\x01\0\0Standard "),
    "a compressed archive": (b"\x1f\x8b", b"Rar!\x1a", b"7z\xbc\xaf"),
    "a Parquet file": (b"PAR1\x15",),
    "an RTF document": (b"{\\rtf",),
}
_BY_PART = {
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "xl/workbook.bin": "a binary XLSB workbook",
    "index/document.iwa": "an Apple Numbers document",
}
_BY_FIRST_TEXT = {
    "an EDIFACT message": r"UNA[^\w\s]{2}[.,]|UNB\+|UNH\+",
    "an ANSI X12 message": r"ISA[^\w\s]\d\d[^\w\s]",
    "a JSON file": r"""\[?\s*\{\s*"[^"\n]*"\s*:|\[\s*\[""",
}
_MESSAGE_TYPE = re.compile(r"UNH\+[^+]*\+([A-Z]{6})")
_MARKUP = re.compile(r"<[?!a-z]", re.IGNORECASE)
_HTML = re.compile(r"<(?:table|html)[\s>]", re.IGNORECASE)
_WEB_ARCHIVE = re.compile(rb"(?im)\A(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?MIME-Version:")
_TRANSFER: dict[str, Callable[[bytes], bytes]] = {
    "quoted-printable": binascii.a2b_qp,
    "base64": binascii.a2b_base64,
}
_ROW_TAGS = ("<tr", "<TR", "<Row", "<ss:Row")
_CELL_TAGS = ("<td", "<TD", "<Cell", "<ss:Cell")
_START = 2**14


def read_worksheets(
    content: bytes, source: str, encoding: str | None, progress: Listener
) -> tuple[list[Worksheet], list[Finding]]:
    """Text, and a page with one table, give one sheet with no name."""
    for what, marks in _BY_FIRST_BYTES.items():
        if content.startswith(marks):
            raise NotATableError.of(what, source)
    if content.startswith(ZIP):
        return _read_archive(Archive(content, source), progress), []
    if content.startswith(XLS):
        from yardplanner.files.importing.read.xls import read_xls  # slow to load, seldom needed

        return read_xls(content, source, progress), []
    text, findings = decode(pages_of(content), source, encoding)
    return read_text(text, source, progress), findings


def read_text(text: str, source: str, progress: Listener) -> list[Worksheet]:
    start = text[:_START].lstrip("\ufeff \t\r\n")
    for what, pattern in _BY_FIRST_TEXT.items():
        if re.match(pattern, start):
            kind = _MESSAGE_TYPE.search(start)
            raise NotATableError.of(f"{what} ({kind[1]})" if kind else what, source)
    if is_markup(start) and (sheets := _read_markup(text, start, source, progress)):
        return sheets
    return [Worksheet("", split_rows(text, source, progress))]


def is_markup(start: str) -> bool:
    return bool(_MARKUP.match(start.lstrip("\ufeff \t\r\n")))


def _read_archive(archive: Archive, progress: Listener) -> list[Worksheet]:
    if "xl/workbook.xml" in archive.parts:
        return read_xlsx(archive, progress)
    if "content.xml" in archive.parts:
        if "mimetype" in archive.parts and b"spreadsheet" not in archive.read("mimetype"):
            raise NotATableError.of("an OpenDocument text or drawing", archive.source)
        cells = sum(c.count(b"</table:table-cell>") for c in archive.chunks("content.xml", unheard))
        require_within_limits(0, 0, archive.source, cells)
        return read_ods(archive.chunks("content.xml", progress), archive.source)
    what = next((what for part, what in _BY_PART.items() if part in archive.parts), "a zip archive")
    raise NotATableError.of(what, archive.source)


def _read_markup(text: str, start: str, source: str, progress: Listener) -> list[Worksheet]:
    """None at all if it only begins like markup, as a header such as `<none>` does."""
    rows, cells = (sum(map(text.count, tags)) for tags in (_ROW_TAGS, _CELL_TAGS))
    require_within_limits(rows, 0, source, cells)  # now, since parsing so much would take minutes
    chunks = pieces(text.lstrip("\ufeff \t\r\n"), progress)
    if re.search(r"<(\w+:)?Workbook[\s>]", start):
        return read_xml_spreadsheet(chunks, source)
    if "opendocument.spreadsheet" in start:
        return read_ods(chunks, source)
    if _HTML.search(text):
        sheets = read_html(chunks, source)
        require_few_sheets(len(sheets), source)
        if not sheets:
            raise NotATableError.of("a web page with no rows in it", source)
        return sheets if len(sheets) > 1 else [sheets[0]._replace(name="")]
    if start.startswith("<?xml") or text.rstrip().endswith(">"):
        raise NotATableError.of("an XML document", source)
    return []


def pages_of(content: bytes) -> bytes:
    """Excel's "single file web page" is a mail message with a page for each sheet."""
    if not _WEB_ARCHIVE.match(content[:_START]):
        return content
    import email  # slow to load, and seldom needed

    # The parser of whole messages goes line by line, so it is given only the headers.
    headers, body = _split_message(content)
    boundary = email.message_from_bytes(headers).get_boundary()
    pages = []
    for part in body.split(b"--" + boundary.encode(errors="ignore"))[1:] if boundary else [content]:
        headers, body = _split_message(part.lstrip())
        message = email.message_from_bytes(headers)
        if message.get_content_subtype() == "html":
            unpack = _TRANSFER.get(str(message.get("Content-Transfer-Encoding")).strip().lower())
            with suppress(binascii.Error):
                pages.append(unpack(body) if unpack else body)
    return b"".join(pages) or content


def _split_message(message: bytes) -> tuple[bytes, bytes]:
    gap = re.search(rb"\r?\n\r?\n", message)
    return (message[: gap.start()], message[gap.end() :]) if gap else (message, b"")
