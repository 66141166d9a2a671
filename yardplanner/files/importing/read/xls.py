"""Rows out of an XLS workbook, the format of Excel until 2007."""

import io
from datetime import timedelta
from typing import Any

import xlrd

from yardplanner.files.importing.cells import tidy_row
from yardplanner.files.importing.limits import require_few_sheets, require_within_limits
from yardplanner.files.importing.progress import Listener, paced, parts
from yardplanner.files.importing.read.worksheet import (
    Worksheet,
    cell_text,
    damage_reported,
    fill_down,
    padded,
    shows_a_time,
)

_UNREADABLE = "is damaged, has a password, or is not a workbook; save it as plain XLSX or CSV"
_DAYS_OF_A_CLOCK_TIME = 7
_LAST_SERIAL = 2_958_000


def read_xls(content: bytes, source: str, progress: Listener) -> list[Worksheet]:
    with damage_reported(source, _UNREADABLE):
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,  # for hidden rows, merged cells and midnights
            on_demand=True,
            ragged_rows=True,
        )
    require_few_sheets(book.nsheets, source)
    sheets = []
    for index, listener in enumerate(parts(progress, [1] * book.nsheets)):
        with damage_reported(source, _UNREADABLE):
            sheet = book.sheet_by_index(index)
        rows = []
        for row in paced(range(sheet.nrows), sheet.nrows, listener):
            with damage_reported(source, _UNREADABLE):
                cells = tidy_row([_text(book, cell) for cell in sheet.row(row)])
            while cells and not cells[-1]:
                cells.pop()
            rows.append(cells)
        while rows and not rows[-1]:
            rows.pop()
        width = max(map(len, rows), default=0)
        require_within_limits(len(rows), width, f"{source}, sheet {sheet.name}", len(rows) * width)
        rows = padded(rows)
        fill_down(rows, ((column, top, end - 1) for top, end, column, _ in sheet.merged_cells))
        hidden = frozenset(row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden)
        sheets.append(Worksheet(sheet.name, rows, bool(sheet.visibility), hidden))
        book.unload_sheet(index)
    return sheets


def _text(book: Any, cell: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
    if cell.ctype != xlrd.XL_CELL_DATE or not 0 <= cell.value < _LAST_SERIAL:
        return cell_text(cell.value)
    if cell.value < _DAYS_OF_A_CLOCK_TIME:
        return cell_text(timedelta(days=cell.value))
    when = xlrd.xldate_as_datetime(cell.value, book.datemode)
    number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
    return cell_text(when if cell.value % 1 or shows_a_time(number_format) else when.date())
