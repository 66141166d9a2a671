"""Tables written as CSV or XLSX, in which a user's text never turns into a formula."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from yardplanner.files.atomic import write_together
from yardplanner.model.errors import InputError, SaveError

Cell = str | float | datetime | None

FORMULA_MARKS = ("=", "+", "-", "@", "\t", "\r")
_WIDEST = 60
_LONGEST_TITLE = 115  # a header holds 255 characters, and an ampersand takes two


class Page(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]] = ()
    title: str = ""  # printed at the top of each sheet of paper
    breaks: Sequence[int] = ()  # the rows, from 0, that each begin a new sheet of paper


def write_pages(pages: Mapping[str, Page], path: Path | str) -> list[Path]:
    """Write a workbook with a sheet for each page, and return the files written.

    A CSV file holds one page, so each later one goes beside it, as `NAME-page.csv`.
    """
    path = Path(path)
    if path.suffix.lower() == ".xlsx":
        contents = {path: _workbook(pages, path)}
    elif path.suffix.lower() == ".csv":
        beside = [csv_beside(path, name) for name in list(pages)[1:]]
        contents = dict(zip([path, *beside], map(_csv, pages.values()), strict=True))
    else:
        raise InputError("a table's name must end in .csv or .xlsx", str(path))
    write_together(contents)
    return list(contents)


def csv_beside(path: Path, page: str) -> Path:
    return path.parent / f"{path.stem}-{page.lower()}{path.suffix}"


def _csv(page: Page) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(page.header)
    writer.writerows(map(_as_text, row) for row in page.rows)
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the byte-order mark


def _as_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip(" ").startswith(FORMULA_MARKS) else cell
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d %H:%M:%S}"
    return "" if cell is None else str(cell)


def _workbook(pages: Mapping[str, Page], path: Path) -> bytes:
    import xlsxwriter  # slow to load, and seldom needed

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "remove_timezone": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss", "align": "left"})
        for name, page in pages.items():
            sheet = book.add_worksheet(name)
            if len(page.rows) >= sheet.xls_rowmax:
                raise SaveError("cannot be written: too many rows for a sheet; use CSV", str(path))
            sheet.write_row(0, 0, page.header, bold)
            for number, row in enumerate(page.rows, 1):
                for column, cell in enumerate(row):
                    if isinstance(cell, datetime):
                        sheet.write_datetime(number, column, cell, moment)
                    elif isinstance(cell, int | float):
                        sheet.write_number(number, column, cell)
                    elif cell:
                        sheet.write_string(number, column, cell)
            for column, title in enumerate(page.header):
                sheet.set_column(column, column, _width(title, (row[column] for row in page.rows)))
            sheet.autofilter(0, 0, len(page.rows), len(page.header) - 1)
            sheet.freeze_panes(1, 0)
            sheet.repeat_rows(0)
            sheet.set_landscape()
            sheet.set_header(f"&L{page.title[:_LONGEST_TITLE].replace('&', '&&')}&RPage &P of &N")
            sheet.set_h_pagebreaks([row + 1 for row in page.breaks])
            sheet.fit_to_pages(1, 0)
    return content.getvalue()


def _width(title: str, cells: Iterable[Cell]) -> int:
    longest = max(map(len, map(_as_text, cells)), default=0)
    return min(_WIDEST, max(len(title) + 2, longest) + 2)
