"""The yard that the lists are for: of counts or of stacks, and how its bays are numbered."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.containers import Classes
from yardplanner.files.importing.parse.places import FROM, Places
from yardplanner.files.importing.parse.positions import BayNumbers, PositionPattern
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.model.words import listed
from yardplanner.model.yard import Layout

_ROWS_TO_JUDGE_BY = 500


def gives_stacks(tables: Sequence[Table], position: str | None) -> bool:
    """Whether there is a stock, and all of it goes down to row and tier."""
    pattern = PositionPattern(position)

    def gives_them(table: Table) -> bool:
        if table.has(Field.COUNT):
            return False
        if table.has(Field.ROW) and table.has(Field.TIER):
            return all(table.column_of(field).sample for field in (Field.ROW, Field.TIER))
        by_columns = table.has(Field.ROW), table.has(Field.TIER)
        return table.has(Field.POSITION) and table.column_of(Field.POSITION).mostly(
            lambda text: all(map(any, zip(pattern.read_stack(text), by_columns, strict=False)))
        )

    stock = [table for table in tables if table.holds is Holds.STOCK]
    return bool(stock) and all(map(gives_them, stock))


def with_bay_numbers(request: Request, tables: Sequence[Table]) -> tuple[Request, list[Finding]]:
    """Odd and even numbers are taken unasked only where no other numbering fits the blocks."""
    if request.profile.bay_numbers is not None:
        return request, []
    layout = request.yard.layout if request.yard else None
    places, highest = Places(request.profile, layout), 0
    for table in (table for table in tables if table.holds is Holds.STOCK):
        classes = Classes(table)
        for cells in islice(table.sheet.rows, table.first_row, table.first_row + _ROWS_TO_JUDGE_BY):
            row = Row(table, 0, cells)
            highest = max(highest, places.read(row, FROM, classes.read(row).length_ft).bay or 0)
    most = (layout or Layout()).most_bays
    if not (places.look_odd_even and 2 * most < highest <= 4 * most):
        return request, []
    cause = (
        f"bay numbers were read as odd-even: they reach {highest}, and only 20 ft containers "
        "have odd ones"
    )
    profile = replace(request.profile, bay_numbers=BayNumbers.ODD_EVEN)
    return replace(request, profile=profile), [Finding(Level.NOTE, cause, setting="bay_numbers")]


def blocks_in_use(
    named: Sequence[str], stocked: set[str], of_jobs: set[str | None]
) -> tuple[tuple[str, ...], list[Finding]]:
    """Where no yard is given."""
    blocks = tuple(block for block in named if block in stocked or block in of_jobs)
    if not stocked or not (strangers := [block for block in blocks if block not in stocked]):
        return blocks, []
    cause = (
        f"jobs name {listed(strangers)}, which the stock does not; mistyped or not, "
        "each is added as an empty block, and trucks will be sent there"
    )
    return blocks, [Finding(Level.WARNING, cause, setting="yard")]
