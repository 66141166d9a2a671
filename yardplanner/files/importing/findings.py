"""What an import has to tell the planner."""

from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from yardplanner.files.json_fields import shown
from yardplanner.files.spreadsheet import Page, write_pages


class Level(StrEnum):
    """Gravest first."""

    PROBLEM = "problem"  # no shift can be made until it is mended or answered
    REJECTED = "rejected"  # a bad row: the planner may choose to go on without it
    LEFT_OUT = "left out"  # a row that is no part of this shift
    WARNING = "warning"  # taken, but worth a look
    NOTE = "note"  # how something was understood


class Finding(NamedTuple):
    level: Level
    cause: str
    source: str = ""
    row: int | None = None
    column: str = ""
    value: str = ""
    setting: str = ""  # the choice that would settle it, for a dialog or a command to point at
    job: str = ""

    def __str__(self) -> str:
        cell = self.column and f"{self.column} is {shown(self.value) if self.value else 'empty'}"
        row, job = f"row {self.row}" if self.row else "", self.job and f"job {self.job}"
        place = ", ".join(filter(None, (self.source, row, job, cell)))
        return f"{place}: {self.cause}" if place else self.cause


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    rank = {level: number for number, level in enumerate(Level)}
    return tuple(sorted(findings, key=lambda f: (rank[f.level], f.source, f.row or 0)))


def write_findings(findings: Iterable[Finding], path: Path | str) -> None:
    rows = [(f.level.value, f.source, f.row, f.job, f.column, f.value, f.cause) for f in findings]
    header = ("level", "file", "row", "job", "column", "value", "cause")
    write_pages({"Findings": Page(header, rows)}, path)
