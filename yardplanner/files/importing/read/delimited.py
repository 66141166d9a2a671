"""Rows out of CSV, TSV and pasted text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from yardplanner.files.importing.cells import tidy_row
from yardplanner.files.importing.headers import HEADER_WITHIN, recognised
from yardplanner.files.importing.limits import require_within_limits
from yardplanner.files.importing.progress import Listener, paced
from yardplanner.model.errors import InputError

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([^\w"\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE = 2**16


def split_rows(text: str, source: str, progress: Listener) -> list[list[str]]:
    """Every row, empty ones too, so that each keeps its number."""
    text = text.lstrip("\ufeff").replace("\0", "")
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    separator = declared[1] if declared else _separator(text[:_SAMPLE])
    lines = max(text.count("\n"), text.count("\r"))
    require_within_limits(lines, 0, source, text.count(separator) + lines)
    rows: list[list[str]] = []
    try:
        for cells in paced(_reader(text, separator), lines, progress):
            require_within_limits(0, len(cells), source)
            if _swallows_rows(cells, separator, len(rows[-1]) if rows else 0):
                raise csv.Error
            rows.append(tidy_row(cells))
    except csv.Error as error:
        cause = f'row {len(rows) + 1} has a quote (") that is not closed, or a cell without end'
        raise InputError(cause, source) from error
    return rows


def resplit(rows: list[list[str]], source: str, progress: Listener) -> list[list[str]]:
    """A CSV file that was opened with the wrong separator, and saved, has it all in one column."""
    if any(any(cells[1:]) for cells in rows):
        return rows
    return split_rows("\n".join(cells[0] if cells else "" for cells in rows), source, progress)


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=separator != " "
    )


def _separator(sample: str) -> str:
    """The one that reveals a header; failing that, the one that gives rows of one width."""

    def merit(separator: str) -> tuple[float, int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            rows += islice(_reader(sample, separator), HEADER_WITHIN)
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        known = max((recognised(cells, {}) for cells in rows if len(cells) > 1), default=0)
        return known if known > 1 else 0, max(widths.values(), default=0), sum(widths.values())

    return max(_SEPARATORS, key=merit)


def _swallows_rows(cells: list[str], separator: str, width: int) -> bool:
    """A cell may have several lines, but not lines that are rows of the table."""
    line = "".join(cells)
    if "\n" not in line and "\r" not in line:
        return False
    return any(
        len(cell.splitlines()) > 1 and cell.count(separator) >= max(1, width - 1) for cell in cells
    )
