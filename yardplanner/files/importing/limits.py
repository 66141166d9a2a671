"""The largest tables that are taken. The limits of a shift are in `model.limits`."""

from yardplanner.model.errors import InputError

MAX_UNPACKED_BYTES = 512 * 2**20
MAX_ROWS = 1_000_000
MAX_COLUMNS = 500
MAX_CELLS = 15_000_000
MAX_SHEETS = 200


def require_few_sheets(sheets: int, source: str) -> None:
    if sheets > MAX_SHEETS:
        raise InputError(f"is over the limit of {MAX_SHEETS} sheets", source)


def require_within_limits(rows: int, columns: int, source: str, cells: int = 0) -> None:
    sizes = (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (cells, MAX_CELLS, "cells"),
    )
    for size, most, what in sizes:
        if size > most:
            raise InputError(f"is over the limit of {most:,} {what}", source)
