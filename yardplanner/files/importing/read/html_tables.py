"""Rows out of the tables of a web page, which many terminal systems save as `.xls`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from html.parser import HTMLParser

from yardplanner.files.importing.read.worksheet import (
    Worksheet,
    WorksheetBuilder,
    damage_reported,
    padded,
)

_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*collapse", re.IGNORECASE)
_CELLS = ("td", "th")
_SILENT = ("script", "style")


def read_html(chunks: Iterable[str], source: str) -> list[Worksheet]:
    reader = _HtmlReader(source)
    for chunk in chunks:
        with damage_reported(source):
            reader.feed(chunk)
    with damage_reported(source):
        reader.close()
    while reader.open_tables:
        reader.handle_endtag("table")
    return _joined([table for table in reader.tables if table.rows])


def _joined(tables: list[Worksheet]) -> list[Worksheet]:
    """A title, or a header that stays put while the rows scroll, has a table of its own."""
    sheets: list[Worksheet] = []
    above: list[list[str]] = []
    for table in tables:
        rows = above + table.rows
        is_a_strip = len(table.rows) == 1 or max(map(len, table.rows)) == 1
        if is_a_strip and table is not tables[-1]:
            above = rows
            continue
        hidden = frozenset(number + len(above) for number in table.hidden_rows)
        sheets.append(Worksheet(f"Table {len(sheets) + 1}", padded(rows), hidden_rows=hidden))
        above = []
    return sheets


@dataclass
class _OpenTable:
    builder: WorksheetBuilder
    row: dict[str, str | None] | None = None  # the attributes of the open row
    cell: dict[str, str | None] | None = None
    text: list[str] = field(default_factory=list)

    def end_cell(self) -> None:
        if self.cell is not None:
            self.builder.skip_merged()
            across, down = (_span(self.cell.get(name)) for name in ("colspan", "rowspan"))
            self.builder.add(" ".join("".join(self.text).split()), across=across, down=down)
        self.cell, self.text = None, []

    def end_row(self) -> None:
        self.end_cell()
        if self.row is not None:
            is_hidden = "hidden" in self.row or _HIDDEN.search(self.row.get("style") or "")
            self.builder.end_row(is_hidden=bool(is_hidden))
        self.row = None


class _HtmlReader(HTMLParser):
    """HTML need not close its rows and cells, so each also ends where the next begins."""

    def __init__(self, source: str) -> None:
        super().__init__()
        self.tables: list[Worksheet] = []
        self.open_tables: list[_OpenTable] = []
        self._source, self._is_silent = source, False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_silent = tag in _SILENT
        if tag == "table":
            self.open_tables.append(_OpenTable(WorksheetBuilder("", self._source)))
        elif self.open_tables:
            table = self.open_tables[-1]
            if tag in _CELLS:
                table.end_cell()
                table.row, table.cell = table.row or {}, dict(attrs)
            elif tag == "tr":
                table.end_row()
                table.row = dict(attrs)
            elif tag in ("br", "p", "div"):
                table.text.append(" ")

    def handle_endtag(self, tag: str) -> None:
        self._is_silent = False
        if not self.open_tables:
            return
        if tag in _CELLS:
            self.open_tables[-1].end_cell()
        elif tag in ("tr", "thead", "table"):
            self.open_tables[-1].end_row()
        if tag == "table":
            self.tables.append(self.open_tables.pop().builder.finish())

    def handle_data(self, data: str) -> None:
        if self.open_tables and not self._is_silent:
            self.open_tables[-1].text.append(data)


def _span(text: str | None) -> int:
    return int(text) if text and re.fullmatch(r"[0-9]{1,9}", text.strip()) else 1
