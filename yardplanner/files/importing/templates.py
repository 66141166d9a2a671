"""Blank tables for a planner to fill in."""

from pathlib import Path

from yardplanner.files.importing.headers import Field
from yardplanner.files.spreadsheet import Page, write_pages

_JOBS = (
    Field.CONTAINER,
    Field.KIND,
    Field.READY,
    Field.BLOCK,
    Field.BAY,
    Field.TO_BAY,
    Field.LENGTH,
    Field.TYPE,
    Field.TRUCK,
    Field.DUE,
    Field.NOTE,
)
_STOCK = (Field.BLOCK, Field.BAY, Field.COUNT)


def write_templates(path: Path | str) -> list[Path]:
    """A workbook with the sheets Jobs and Stock, or `NAME.csv` and `NAME-stock.csv`."""
    return write_pages({"Jobs": Page(_JOBS), "Stock": Page(_STOCK)}, path)
