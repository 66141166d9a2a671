"""The yard that the lists are for: of counts or of stacks, and with which blocks."""

from collections.abc import Sequence
from itertools import islice

from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.columns import SAMPLE
from yardplanner.files.importing.parse.places import position_reader
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.statuses import places_off_the_yard
from yardplanner.files.importing.parse.table import Table
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.shift import Job, Shift
from yardplanner.model.words import counted, listed


def gives_stacks(tables: Sequence[Table], request: Request) -> bool:
    """Whether there is a stock, and all of it goes down to row and tier."""
    reader = position_reader(request.profile, request.yard.layout if request.yard else None)

    def gives_them(table: Table) -> bool:
        if table.has(Field.COUNT):
            return False
        if table.has(Field.ROW) and table.has(Field.TIER):
            return all(table.column_of(field).sample for field in (Field.ROW, Field.TIER))
        by_columns = table.has(Field.ROW), table.has(Field.TIER)
        if not table.has(Field.POSITION):
            return False
        column = table.column_of(Field.POSITION)
        elsewhere = places_off_the_yard(table).get(column, set())
        sample = [*islice((text for text in column.values() if text not in elsewhere), SAMPLE)]
        parts = (zip(reader.read_stack(text), by_columns, strict=False) for text in sample)
        return sum(all(map(any, one)) for one in parts) > len(sample) / 2

    stock = [table for table in tables if table.holds is Holds.STOCK]
    return bool(stock) and all(map(gives_them, stock))


def question_plugs(shift: Shift) -> list[Finding]:
    """Of a yard that has reefers, and no bay that is set aside for them."""
    rules = shift.layout.bay_rules
    if any(ContainerType.REEFER in rule.types for rule in rules):
        return []
    cargo: tuple[Container | Job, ...] = (*shift.containers, *shift.jobs)
    reefers = {one.label for one in cargo if one.is_powered}
    outcome = "none has a place" if rules else "a plan may put them where there is no plug"
    cause = (
        f"the shift has {counted(len(reefers), 'reefer')}, but the yard has no bays for reefers, "
        f"so {outcome}; mark those bays in the yard editor"
    )
    return [Finding(Level.WARNING, cause, setting="yard")] if reefers else []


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
