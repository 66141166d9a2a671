"""How a table was understood, and what it lacks."""

from collections.abc import Iterator
from typing import NamedTuple

from yardplanner.files.importing.findings import Finding, Level, rows_in_words
from yardplanner.files.importing.headers import HEADER_WITHIN, STACK_FIELDS, VESSEL_FIELDS, Field
from yardplanner.files.importing.parse import lookalikes, words
from yardplanner.files.importing.parse.cargo_columns import OF_CONTAINERS
from yardplanner.files.importing.parse.profile import Holds
from yardplanner.files.importing.parse.table import TIMES, Table
from yardplanner.model.words import counted, listed


class Use(NamedTuple):
    """What the import is for, as far as that changes what a table needs."""

    keeps_stacks: bool = False
    has_vessels: bool = False  # whose times can stand in for those of their jobs
    is_changes_only: bool = False  # the open shift knows all that a row leaves unsaid
    skips_hidden_rows: bool = False


def review(table: Table, use: Use) -> list[Finding]:
    source = table.source
    if table.holds is Holds.IGNORED:
        cause = "not used: it was not recognised as jobs or stock, or is set to be ignored"
        cause = "not used: the sheet is hidden" if table.sheet.is_hidden else cause
        return [Finding(Level.WARNING, cause, source, setting="tables")]
    if table.holds is Holds.VESSELS and not use.has_vessels:
        return [Finding(Level.NOTE, "not used: it lists vessels, and every job has a time", source)]
    if table.late_header:
        cause = (
            f"it has {table.late_header - 1:,} rows above its header, on row {table.late_header}; "
            f"the limit is {HEADER_WITHIN - 1}, so delete some"
        )
        return [Finding(Level.PROBLEM, cause, source)]
    if not table.headers:
        return [Finding(Level.PROBLEM, "it is empty", source)]
    found = [*table.sheet.findings, *table.mapping.findings(keeps_stacks=use.keeps_stacks)]
    for what in _lacks(table, use):
        cause = f"no column was recognised as {what}; it has {listed(table.headers, 20)}"
        found.append(Finding(Level.PROBLEM, cause, source, setting="columns"))
    if not any(column.sample for column in table.all_columns):
        found.append(Finding(Level.WARNING, "it has no rows", source))
    elif table.holds is not Holds.JOBS:
        found.append(Finding(Level.NOTE, f"read as {_contents(table)}", source))
    return [*found, *_unused(table, use), *_hidden_rows(table, use), *_unknown_statuses(table)]


def _contents(table: Table) -> str:
    if table.holds is Holds.STOCK:
        form = "a count for each bay" if table.has(Field.COUNT) else "one container to a row"
        return f"the opening stock, {form}"
    return f"{table.holds} jobs" if table.lists_jobs else "the vessel schedule"


def _lacks(table: Table, use: Use) -> Iterator[str]:
    has = table.has
    if table.holds is Holds.STOCK:
        if not (has(Field.POSITION) or (has(Field.BLOCK) and has(Field.BAY))):
            yield "the position, or the block and the bay"
        if not has(Field.COUNT, Field.CONTAINER, Field.ID):
            yield "the container, or the count of containers"
    elif table.holds is Holds.VESSELS:
        if not has(Field.VESSEL):
            yield "the vessel"
        if not has(*TIMES):
            yield "the time at which its work starts"
    else:
        if not has(Field.CONTAINER, Field.ID):
            yield "the container"
        if table.holds is Holds.CANCELLED:
            return
        of_vessels = has(Field.VESSEL) or table.holds in (Holds.OUTBOUND, Holds.DISCHARGE)
        only_cancels = use.is_changes_only and has(Field.STATUS, Field.CANCELLED, Field.KIND)
        if not (has(*TIMES) or only_cancels or (use.has_vessels and of_vessels)):
            yield f"the time at which a job is ready{', and no table lists vessels' * of_vessels}"
        if table.holds is Holds.JOBS and not (has(Field.KIND) or use.is_changes_only):
            yield "the kind of job, nor does the table's name tell it"


def _unused(table: Table, use: Use) -> Iterator[Finding]:
    idle = (
        set() if use.keeps_stacks else STACK_FIELDS - (VESSEL_FIELDS if use.has_vessels else set())
    )
    if not (use.keeps_stacks or table.holds in (Holds.STOCK, Holds.VESSELS)):
        idle = {*idle, Field.LEAVES}
    used = [c for field, some in table.mapping.by_field.items() if field not in idle for c in some]
    if unused := [c.header for c in table.all_columns if c not in used and c.sample]:
        yield Finding(Level.NOTE, f"columns not used: {listed(unused, 30)}", table.source)
    sought = [*lookalikes.OF_ANY_ROW]
    if table.holds is Holds.STOCK:
        sought += lookalikes.OF_STOCK
    if table.lists_jobs or (table.holds is Holds.STOCK and use.keeps_stacks):
        sought += OF_CONTAINERS
    yield from table.mapping.question_unused(sought)


def _hidden_rows(table: Table, use: Use) -> Iterator[Finding]:
    rows = table.sheet.rows
    numbers = range(table.first_row + 1, len(rows) + 1)
    hidden = [n for n in sorted(table.sheet.hidden_rows) if n in numbers and any(rows[n - 1])]
    if hidden and not use.skips_hidden_rows:
        cause = (
            f"{counted(len(hidden), 'row is', 'rows are')} hidden or filtered out, and read like "
            f"the rest: {rows_in_words(hidden)}"
        )
        yield Finding(Level.WARNING, cause, table.source, setting="skip_hidden_rows")


def _unknown_statuses(table: Table) -> Iterator[Finding]:
    for column in table.columns_of(Field.STATUS):
        if unknown := [word for word in column.distinct if not column.knows(word, words.status)]:
            cause = (
                f"rows whose {column.header} is {listed(unknown)} were kept; say whether each "
                "word means active, cancelled or left"
            )
            yield Finding(Level.WARNING, cause, table.source, setting="words")
