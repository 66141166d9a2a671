"""Rows out of an XLSX workbook."""

import io
from collections.abc import Collection, Mapping
from datetime import date

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from yardplanner.files.importing.cells import tidy_row
from yardplanner.files.importing.limits import require_within_limits
from yardplanner.files.importing.progress import Listener, paced, part, parts
from yardplanner.files.importing.read.worksheet import (
    Worksheet,
    cell_text,
    damage_reported,
    fill_down,
)
from yardplanner.files.importing.read.xlsx_scan import (
    Place,
    SheetScan,
    measure,
    sheet_parts,
    timed_styles,
)
from yardplanner.files.importing.read.xml_events import Archive


def read_xlsx(archive: Archive, progress: Listener) -> list[Worksheet]:
    source, part_of = archive.source, sheet_parts(archive)
    sizes = [archive.parts[name].file_size for name in part_of.values()]
    has_signs = {
        name: measure(archive.chunks(part_of[name], listener), f"{source}, sheet {name}")
        for name, listener in zip(part_of, parts(part(progress, 0, 0.3), sizes), strict=True)
    }
    with damage_reported(source):
        book = CalamineWorkbook.from_filelike(io.BytesIO(archive.content))
    tabs = [
        tab
        for tab in book.sheets_metadata
        if tab.typ == SheetTypeEnum.WorkSheet and tab.name in part_of
    ]
    sheets = []
    for tab, listener in zip(tabs, parts(part(progress, 0.3, 1), [1] * len(tabs)), strict=True):
        with damage_reported(source):
            sheet = book.get_sheet_by_name(tab.name)
        rows, days = _rows(sheet, source, part(listener, 0, 0.8))
        timed = {column for column in days if any(cells[column][-3:-2] == ":" for cells in rows)}
        in_doubt = {(some[0], column) for column, some in days.items() if column not in timed}
        scan = SheetScan(source, in_doubt, to_the_end=has_signs[tab.name])
        if in_doubt or has_signs[tab.name]:
            scan.read(archive.chunks(part_of[tab.name], part(listener, 0.8, 1)))
        styles = timed_styles(archive) if in_doubt else set()
        timed |= {column for (_, column), style in scan.styles.items() if style in styles}
        _mark_midnights(rows, days, timed)
        _mark_errors(rows, scan.errors, source)
        merged = sheet.merged_cell_ranges or ()
        fill_down(rows, ((column, top, bottom) for (top, column), (bottom, _) in merged))
        is_hidden = tab.visible != SheetVisibleEnum.Visible
        sheets.append(Worksheet(tab.name, rows, is_hidden, frozenset(scan.hidden_rows)))
    return sheets


def _rows(
    sheet: CalamineSheet, source: str, progress: Listener
) -> tuple[list[list[str]], dict[int, list[int]]]:
    """Also, by column, the rows that hold a bare date."""
    if sheet.start is None or sheet.end is None:
        return [], {}
    require_within_limits(sheet.end[0] + 1, sheet.end[1] + 1, source)
    margin = [""] * sheet.start[1]
    rows: list[list[str]] = []
    days: dict[int, list[int]] = {}
    for values in paced(sheet.iter_rows(), sheet.end[0], progress):
        cells = margin + tidy_row([v if type(v) is str else cell_text(v) for v in values])
        if date in map(type, values):
            for column, value in enumerate(values, len(margin)):
                if type(value) is date and ":" not in cells[column]:
                    days.setdefault(column, []).append(len(rows))
        rows.append(cells)
    return rows, days


def _mark_midnights(
    rows: list[list[str]], days: Mapping[int, list[int]], timed_columns: Collection[int]
) -> None:
    for column in timed_columns:
        for row in days[column]:
            rows[row][column] += " 00:00:00"


def _mark_errors(rows: list[list[str]], errors: Mapping[Place, str], source: str) -> None:
    for (row, column), error in errors.items():
        require_within_limits(row + 1, column + 1, source, (row + 1) * (column + 1))
        rows += ([] for _ in range(row + 1 - len(rows)))
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = rows[row][column] or error
