"""Rows out of an XLSX workbook."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any, NamedTuple

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from yardplanner.files.importing.cells import tidy_row
from yardplanner.files.importing.limits import require_within_limits
from yardplanner.files.importing.progress import Listener, paced, part, parts
from yardplanner.files.importing.read.xlsx_scan import DAMAGED, survey
from yardplanner.model.errors import InputError

_HALF_SECOND = timedelta(seconds=0.5)


class Worksheet(NamedTuple):
    name: str
    rows: list[list[str]]
    is_hidden: bool


def read_workbook(content: bytes, source: str, progress: Listener) -> list[Worksheet]:
    errors = survey(content, source, part(progress, 0, 0.3))
    with _guarded(source):
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
    sheets = []
    for tab, listener in zip(tabs, parts(part(progress, 0.3, 1), [1] * len(tabs)), strict=True):
        with _guarded(source):
            sheet = book.get_sheet_by_name(tab.name)
        rows = _rows(sheet, source, listener)
        for (row, column), error in errors.get(tab.name, {}).items():
            rows += ([] for _ in range(row + 1 - len(rows)))
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = rows[row][column] or error
        sheets.append(Worksheet(tab.name, rows, tab.visible != SheetVisibleEnum.Visible))
    return sheets


@contextmanager
def _guarded(source: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in the library's Rust is no Exception
        raise InputError(DAMAGED, source) from error


def _rows(sheet: CalamineSheet, source: str, progress: Listener) -> list[list[str]]:
    if sheet.start is None or sheet.end is None:
        return []
    require_within_limits(sheet.end[0] + 1, sheet.end[1] + 1, source)
    margin = [""] * sheet.start[1]
    rows: list[list[str]] = []
    days: list[tuple[int, int]] = []
    for values in paced(sheet.iter_rows(), sheet.end[0], progress):
        if date in map(type, values):
            days += ((len(rows), n) for n, v in enumerate(values, len(margin)) if type(v) is date)
        rows.append(margin + tidy_row([v if type(v) is str else _text(v) for v in values]))
    # The library gives midnight as a bare date.
    timed = {n for n in {n for _, n in days} if any(cells[n][-3:-2] == ":" for cells in rows)}
    for row, column in days:
        if column in timed:
            rows[row][column] += " 00:00:00"
    for first, last in sheet.merged_cell_ranges or ():
        _fill_down(rows, first, last[0])
    return rows


def _fill_down(rows: list[list[str]], first: tuple[int, int], last_row: int) -> None:
    """A cell merged over several rows speaks for each of them."""
    top, column = first
    if top < len(rows) and column < len(rows[top]):
        for cells in rows[top + 1 : last_row + 1]:
            cells[column] = cells[column] or rows[top][column]


def _text(value: Any) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    if isinstance(value, time):
        value = datetime.combine(date.min, value)
    elif isinstance(value, timedelta) and 0 <= value.days < 7:
        value = datetime.min + value
    if isinstance(value, datetime) and value.year < date.max.year:
        value += _HALF_SECOND  # a fraction of a day seldom gives a whole second
        # A clock time that has run past midnight lands on the first days of the calendar.
        return value.isoformat(" ", "seconds")[0 if value.year > 1904 else 11 :]
    return str(value)
