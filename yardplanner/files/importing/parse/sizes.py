"""Tables past the limit on jobs or containers, which are refused before their rows are read."""

from collections.abc import Iterable, Sequence

from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.limits import require_within_limits
from yardplanner.files.importing.parse.profile import Holds, Profile
from yardplanner.files.importing.parse.table import TIMES, Table
from yardplanner.files.importing.read.sheets import Source, read_tops
from yardplanner.model.errors import InputError
from yardplanner.model.limits import MAX_CONTAINERS, MAX_JOBS
from yardplanner.model.words import listed


def require_few_rows_in_files(
    sources: Sequence[Source], stock: Source | None, profile: Profile
) -> None:
    tables = [(Table(top, profile), cut) for top, cut in read_tops(sources, profile.encoding)]
    if stock:
        tables = [(table, cut) for table, cut in tables if table.holds is not Holds.STOCK]
        tops = read_tops([stock], profile.encoding)
        for top, cut in tops:
            table = Table(top, profile, Holds.STOCK if len(tops) == 1 else None)
            tables += [(table, cut)] * (table.holds is Holds.STOCK)
    require_few_rows(tables)


def _names_its_jobs(table: Table) -> bool:
    """Any table that is not recognised counts as jobs, until the planner says what it is."""
    is_known = table.holds is not Holds.JOBS or table.has(Field.KIND, *TIMES)
    return is_known and table.has(Field.CONTAINER, Field.ID)


def require_few_rows(tables: Iterable[tuple[Table, int]]) -> None:
    """Each table comes with the number of its rows that were not read."""
    jobs: dict[str, int] = {}
    containers: dict[str, int] = {}
    for table, unread in tables:
        rows = unread + sum(map(any, table.sheet.rows[table.first_row :]))
        require_within_limits(rows, 0, table.source)
        if table.holds is Holds.STOCK and not table.has(Field.COUNT):
            containers[table.source] = rows
        elif table.lists_jobs and _names_its_jobs(table):
            jobs[table.source] = rows
    for counts, most, what in (
        (jobs, MAX_JOBS, "jobs"),
        (containers, MAX_CONTAINERS, "containers"),
    ):
        if (total := sum(counts.values())) > most:
            verb = "lists" if len(counts) == 1 else "together they list"
            raise InputError(
                f"{verb} {total:,} {what}; the limit is {most:,}", listed([*counts], 3)
            )
