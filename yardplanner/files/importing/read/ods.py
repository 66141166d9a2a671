"""Rows out of an OpenDocument spreadsheet."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta

from yardplanner.files.importing.limits import require_few_sheets
from yardplanner.files.importing.read.worksheet import (
    UNWORKED_FORMULA,
    Worksheet,
    WorksheetBuilder,
    cell_text,
)
from yardplanner.files.importing.read.xml_events import Attributes, XmlReader, without_prefixes

_CELLS = ("table-cell", "covered-table-cell")
_DURATION = re.compile(r"P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def read_ods(chunks: Iterable[bytes | str], source: str) -> list[Worksheet]:
    reader = _OdsReader(source)
    reader.read(chunks)
    return reader.sheets


class _OdsReader(XmlReader):
    def __init__(self, source: str) -> None:
        super().__init__(source)
        self.sheets: list[Worksheet] = []
        self._builder = WorksheetBuilder("", source)
        self._open: dict[str, Attributes] = {}  # of the latest element with each tag
        self._hiding_styles: set[str | None] = set()
        self._before_a_comment: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        self._open[tag] = attributes = without_prefixes(attributes)
        if tag in _CELLS:
            self.text.clear()
        elif tag in ("p", "s", "tab", "line-break"):
            self.text.append(" ")
        elif tag == "annotation":
            self._before_a_comment = self.text[:]
        elif tag == "table":
            require_few_sheets(len(self.sheets) + 1, self.source)
            name = attributes.get("name", "")
            self._builder = WorksheetBuilder(name, f"{self.source}, sheet {name}")
        elif tag == "table-properties" and attributes.get("display") == "false":
            self._hiding_styles.add(self._open.get("style", {}).get("name", ""))

    def end(self, tag: str) -> None:
        attributes = self._open[tag]
        if tag in _CELLS:
            self._builder.add(
                _text(attributes, "".join(self.text).strip()),
                repeats=int(attributes.get("number-columns-repeated", 1)),
                down=int(attributes.get("number-rows-spanned", 1)),
            )
        elif tag == "annotation":
            self.text[:] = self._before_a_comment
        elif tag == "table-row":
            self._builder.end_row(
                repeats=int(attributes.get("number-rows-repeated", 1)),
                is_hidden=attributes.get("visibility", "visible") != "visible",
            )
        elif tag == "table":
            is_hidden = attributes.get("style-name") in self._hiding_styles
            self.sheets.append(self._builder.finish(is_hidden=is_hidden))


def _text(cell: Attributes, shown: str) -> str:
    if cell.get("value-type") == "error" or ("formula" in cell and shown[:1] == "#"):
        return shown if shown.startswith("#") else "#ERROR!"
    if written := cell.get("date-value"):
        when = datetime.fromisoformat(written)
        is_timed = ":" in shown or when.time() != datetime.min.time()
        return cell_text(when if is_timed else when.date())
    if duration := _DURATION.fullmatch(cell.get("time-value", "")):
        days, hours, minutes, seconds = map(float, duration.groups("0"))
        return cell_text(timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds))
    if "value" in cell:
        return cell_text(float(cell["value"]))
    if "formula" in cell and not shown and not cell.keys() & {"value-type", "string-value"}:
        return UNWORKED_FORMULA
    return cell.get("boolean-value") or shown or cell.get("string-value", "")
