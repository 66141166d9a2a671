"""Blank tables for a planner to fill in."""

from pathlib import Path

from yardplanner.files.importing.headers import Field
from yardplanner.files.spreadsheet import Page, write_pages

_CARGO = (
    *(Field.SIZE_TYPE, Field.HAZARDOUS, Field.POWER, Field.OUT_OF_GAUGE),
    *(Field.WEIGHT, Field.OUTBOUND_VESSEL, Field.PORT),
)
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
    *(Field.VESSEL, Field.VOYAGE, Field.QUAY_CRANE, Field.SEQUENCE),
    *_CARGO,
)
# A row is a count for a bay, or else one container.
_STOCK = (
    *(Field.BLOCK, Field.BAY, Field.COUNT, Field.CONTAINER, Field.ROW, Field.TIER),
    *(Field.LENGTH, Field.TYPE, *_CARGO),
)
_VESSELS = (Field.VESSEL, Field.VOYAGE, "work_starts", "etd", Field.RATE)


def write_templates(path: Path | str) -> list[Path]:
    """A workbook with the sheets Jobs, Stock and Vessels, or `NAME.csv` and two more beside it."""
    return write_pages(
        {"Jobs": Page(_JOBS), "Stock": Page(_STOCK), "Vessels": Page(_VESSELS)}, path
    )
