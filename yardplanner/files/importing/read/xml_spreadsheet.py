"""Rows out of Excel 2003's XML, which many terminal systems save as `.xls`."""

from collections.abc import Iterable
from datetime import datetime

from yardplanner.files.importing.limits import require_few_sheets
from yardplanner.files.importing.read.worksheet import (
    UNWORKED_FORMULA,
    Worksheet,
    WorksheetBuilder,
    cell_text,
    shows_a_time,
)
from yardplanner.files.importing.read.xml_events import Attributes, XmlReader, without_prefixes


def read_xml_spreadsheet(chunks: Iterable[str], source: str) -> list[Worksheet]:
    reader = _SpreadsheetReader(source)
    reader.read(chunks)
    return reader.sheets


class _SpreadsheetReader(XmlReader):
    def __init__(self, source: str) -> None:
        super().__init__(source)
        self.sheets: list[Worksheet] = []
        self._builder = WorksheetBuilder("", source)
        self._open: dict[str, Attributes] = {}  # of the latest element with each tag
        self._date_styles: set[str] = set()  # which show no time of day
        self._value: str | None = None
        self._is_hidden = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self._open[tag] = attributes = without_prefixes(attributes)
        builder = self._builder
        if tag in ("Data", "Visible"):
            self.text.clear()
        elif tag == "Cell":
            builder.skip_merged()
            builder.column = max(0, int(attributes.get("Index", builder.column + 1)) - 1)
            self._value = None
        elif tag == "Row":
            builder.row = max(builder.row, int(attributes.get("Index", 0)) - 1)
        elif tag == "Worksheet":
            require_few_sheets(len(self.sheets) + 1, self.source)
            name, self._is_hidden = attributes.get("Name", ""), False
            self._builder = WorksheetBuilder(name, f"{self.source}, sheet {name}")
        elif tag == "NumberFormat" and _shows_only_a_date(attributes.get("Format", "")):
            self._date_styles.add(self._open.get("Style", {}).get("ID", ""))

    def end(self, tag: str) -> None:
        attributes = self._open[tag]
        if tag == "Data" and self._value is None and "Comment" not in self._open:
            self._value = self._text(attributes.get("Type"), "".join(self.text).strip())
        elif tag == "Comment":
            del self._open[tag]
        elif tag == "Cell":
            is_unworked = self._value is None and "Formula" in attributes
            self._builder.add(
                UNWORKED_FORMULA if is_unworked else self._value or "",
                across=int(attributes.get("MergeAcross", 0)) + 1,
                down=int(attributes.get("MergeDown", 0)) + 1,
            )
        elif tag == "Row":
            repeats = int(attributes.get("Span", 0)) + 1
            self._builder.end_row(repeats=repeats, is_hidden=attributes.get("Hidden") == "1")
        elif tag == "Visible":
            self._is_hidden = "Hidden" in "".join(self.text)
        elif tag == "Worksheet":
            self.sheets.append(self._builder.finish(is_hidden=self._is_hidden))

    def _text(self, kind: str | None, text: str) -> str:
        try:
            if kind == "DateTime":
                when = datetime.fromisoformat(text)
                is_a_day = self._open["Cell"].get("StyleID") in self._date_styles or "T" not in text
                is_midnight = when.time() == datetime.min.time()
                return cell_text(when.date() if is_a_day and is_midnight else when)
            return cell_text(float(text)) if kind == "Number" and "." in text else text
        except ValueError:  # a terminal system's own writer may call anything a date or a number
            return text


def _shows_only_a_date(number_format: str) -> bool:
    if number_format.endswith((" Date", " Time")):
        return number_format in ("Short Date", "Medium Date", "Long Date")
    return bool(number_format) and not shows_a_time(number_format)
