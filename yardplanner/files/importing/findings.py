"""What an import has to tell the planner."""

import re
from collections.abc import Iterable, Sequence
from enum import StrEnum
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from yardplanner.files.json_fields import shown
from yardplanner.files.spreadsheet import Page, write_pages
from yardplanner.model.words import listed

_FEW = 3  # findings of one kind that are still given one by one
_MOST_NAMED = 8
# Causes are written in small letters, so a word with a digit or a capital is a name or a number.
_PARTICULARS = re.compile(r"\d\S* (?:min|hours|days)\b|'[^']*'|\S*[^\W_a-z]\S*|\bhalf\b")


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


def summed_up(findings: Iterable[Finding]) -> list[Finding]:
    """Of many rows' findings of one kind: the first, and then one that stands for the rest."""
    by_kind: dict[object, list[Finding]] = {}
    for one in findings:
        kind = (one.level, one.source, one.column, _gist(_unquoted(one), bool(one.column)))
        by_kind.setdefault(kind if one.row else one, []).append(one)
    return [
        one
        for some in by_kind.values()
        for one in (some if len(some) <= _FEW else (some[0], _the_rest(some[1:])))
    ]


def rows_in_words(numbers: Iterable[int]) -> str:
    """'rows 3–7, 9 and 12', cut short where there are many."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    names = [str(first) if first == last else f"{first}–{last}" for first, last in runs]
    noun = "row" if len(runs) == 1 and runs[0][0] == runs[0][1] else "rows"
    return f"{noun} {listed(names[:_MOST_NAMED] + ['others'] * (len(names) > _MOST_NAMED), 99)}"


def write_findings(findings: Iterable[Finding], path: Path | str) -> None:
    rows = [(f.level.value, f.source, f.row, f.job, f.column, f.value, f.cause) for f in findings]
    header = ("level", "file", "row", "job", "column", "value", "cause")
    write_pages({"Findings": Page(header, rows)}, path)


def _unquoted(finding: Finding) -> str:
    """Its cause, less the cell, which it may repeat."""
    return finding.cause.replace(f" {finding.value} ", " ") if finding.value else finding.cause


@lru_cache(maxsize=4096)
def _gist(cause: str, is_about_a_cell: bool) -> str:
    """Less its numbers and names. The cause for a whole row goes on, after a colon, to quote it."""
    cause = cause if is_about_a_cell else cause.partition(":")[0]
    return " ".join(_PARTICULARS.sub("", cause).split())


def _the_rest(some: Sequence[Finding]) -> Finding:
    first, values = some[0], list(dict.fromkeys(shown(one.value) for one in some if one.value))
    cause = f"{len(some):,} more like it, on {rows_in_words(one.row or 0 for one in some)}"
    if values and (first.level is not Level.LEFT_OUT or len(values) <= _FEW):
        cause += f", where {first.column} is {listed(values, _MOST_NAMED // 2)}"
    return Finding(first.level, cause, first.source)
