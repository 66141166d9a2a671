"""Tables written as CSV or XLSX, in which a user's text never turns into a formula."""

import csv
import io
import textwrap
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from yardplanner.files.atomic import write_together
from yardplanner.model.errors import InputError, SaveError

Cell = str | float | datetime | None

FORMULA_MARKS = ("=", "+", "-", "@", "\t", "\r")
_WIDEST = 60
_HANDWRITING = 30  # characters
_FEW_COLUMNS = 15
_LINE_POINTS, _LETTER_POINTS, _TALLEST_POINTS = 15, 6.5, 409
_A4 = 9
_LONGEST_TITLE = 115  # a header holds 255 characters, and an ampersand takes two


class Handout(NamedTuple):
    """How a workbook shows a page that is worked from on paper. A CSV file is not affected."""

    hidden: Collection[str] = ()  # columns for programs; those with nothing in them are hidden too
    wrapped: Mapping[str, int] = {}  # columns of prose, and the most characters in a line
    footer: str = ""
    to_fill_in: Collection[str] = ()  # empty columns that are written in by hand


class Page(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]] = ()
    title: str = ""  # printed at the top of each sheet of paper
    breaks: Sequence[int] = ()  # the rows, from 0, that each begin a new sheet of paper
    handout: Handout | None = None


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
        for name, page in pages.items():
            sheet = book.add_worksheet(name)
            if len(page.rows) >= sheet.xls_rowmax:
                raise SaveError("cannot be written: too many rows for a sheet; use CSV", str(path))
            _write_cells(book, sheet, page)
            _set_columns(book, sheet, page)
            _set_up_printing(sheet, page)
    return content.getvalue()


def _write_cells(book: Any, sheet: Any, page: Page) -> None:
    ruled = (
        {"bottom": 1, "bottom_color": "#BBBBBB", "align": "left", "valign": "top"}
        if page.handout
        else {}
    )
    time_format = "hh:mm:ss" if page.handout else "yyyy-mm-dd hh:mm:ss"
    moment = book.add_format(ruled | {"num_format": time_format, "align": "left"})
    plain, prose = book.add_format(ruled), book.add_format(ruled | {"text_wrap": True})
    wrapped = page.handout.wrapped if page.handout else {}
    widths = {at: wrapped[title] for at, title in enumerate(page.header) if title in wrapped}
    for number, row in enumerate(page.rows, 1):
        for column, cell in enumerate(row):
            if isinstance(cell, datetime):
                sheet.write_datetime(number, column, cell, moment)
            elif isinstance(cell, int | float):
                sheet.write_number(number, column, cell, plain)
            elif cell:
                sheet.write_string(number, column, cell, prose if column in widths else plain)
            elif page.handout:
                sheet.write_blank(number, column, None, plain)
        # Not every program fits a row to its text.
        lines = (len(textwrap.wrap(_as_text(row[at]), most)) for at, most in widths.items())
        if (most_lines := max(lines, default=1)) > 1:
            sheet.set_row(number, min(most_lines * _LINE_POINTS, _TALLEST_POINTS))
    sheet.autofilter(0, 0, len(page.rows), len(page.header) - 1)
    sheet.freeze_panes(1, 0)


def _set_columns(book: Any, sheet: Any, page: Page) -> None:
    level = book.add_format({"bold": True, "bottom": 1})
    upright = book.add_format({"bold": True, "bottom": 1, "rotation": 90, "align": "left"})
    if page.handout and len(page.header) > _FEW_COLUMNS:
        sheet.set_row(0, max(map(len, page.header)) * _LETTER_POINTS)
    for column, title in enumerate(page.header):
        cells = [row[column] for row in page.rows]
        if page.handout is None:
            longest = max(map(len, map(_as_text, cells)), default=0)
            sheet.set_column(column, column, min(_WIDEST, max(len(title) + 2, longest) + 2))
            sheet.write_string(0, column, title, level)
            continue
        needed = _HANDWRITING if title in page.handout.to_fill_in else _printed_width(cells)
        width = min(needed + 1.5, page.handout.wrapped.get(title, _WIDEST) + 1.5)
        # On a wide sheet, a title that is longer than its cells would only make the print smaller.
        if is_level := len(page.header) <= _FEW_COLUMNS or not needed or len(title) <= width:
            width = max(width, len(title) + 1)
        is_hidden = title in page.handout.hidden or (bool(cells) and not needed)
        sheet.set_column(column, column, max(width, 4), None, {"hidden": is_hidden})
        sheet.write_string(0, column, title, level if is_level or is_hidden else upright)


def _printed_width(cells: Iterable[Cell]) -> float:
    """In digits, as a workbook counts. Capitals are wider."""
    texts = {"00:00:00" if isinstance(cell, datetime) else _as_text(cell) for cell in cells}
    return max((len(text) + sum(map(str.isupper, text)) / 3 for text in texts), default=0)


def _set_up_printing(sheet: Any, page: Page) -> None:
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.set_header(f"&L{page.title[:_LONGEST_TITLE].replace('&', '&&')}&RPage &P of &N")
    sheet.set_h_pagebreaks([row + 1 for row in page.breaks])
    sheet.fit_to_pages(1, 0)
    if page.handout:
        sheet.set_paper(_A4)
        sheet.set_margins(left=0.3, right=0.3)
    if page.handout and page.handout.footer:
        sheet.set_footer(f"&L{page.handout.footer.replace('&', '&&')}")
