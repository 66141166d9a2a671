"""From files to a reading: the three steps, one after the other."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from yardplanner.files.importing.build.lists import read_lists
from yardplanner.files.importing.build.move_log import has_places, looks_like_a_log
from yardplanner.files.importing.build.request import Reading, Request
from yardplanner.files.importing.conflowgen.export import is_export
from yardplanner.files.importing.conflowgen.one_shift import read_export
from yardplanner.files.importing.findings import Finding, Level, in_order
from yardplanner.files.importing.parse.profile import Holds, Profile
from yardplanner.files.importing.parse.sizes import require_few_rows, require_few_rows_in_files
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.progress import Listener, part, unheard
from yardplanner.files.importing.read.sheets import Opened, Sheet, Source, read_sheets
from yardplanner.model.errors import InputError
from yardplanner.model.support.collector import collector_paused

STOCK_NOT_USED = "this stock list is not used: the shift keeps the stock that it opens with"
_USE_A_LOG = "use Correct the yard in the window, or `yardplanner next --log`"
OPENING_SHARE = 0.3  # of an import's time, which goes on reading the files


@collector_paused()
def read_files(
    sources: Sequence[Source], stock: Source | None, request: Request, progress: Listener = unheard
) -> Reading:
    """`stock` takes the place of any stock table among `sources`."""
    require_few_rows_in_files(sources, stock, request.profile)
    opened: list[Opened] = []
    problems: list[str] = []
    steps = ((sources, 0, OPENING_SHARE - 0.05), ([stock] if stock else [], 0.25, OPENING_SHARE))
    for some, begin, end in steps:
        try:
            opened.append(read_sheets(some, request.profile.encoding, part(progress, begin, end)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    (sheets, passed_over), (stock_sheets, beside_the_stock) = opened
    rest = part(progress, OPENING_SHARE, 1)
    if is_export(sheets) and stock:
        raise InputError("a ConFlowGen export has its own stock, so it takes no stock table")
    tables = tables_of(sheets, request.profile)
    if stock:
        tables = [t for t in tables if t.holds is not Holds.STOCK or not t.sheet.is_one_of_many]
        tables += _stock_tables(stock_sheets, request.profile)
    return read_tables(Opened(sheets, [*passed_over, *beside_the_stock]), tables, request, rest)


def tables_of(sheets: Sequence[Sheet], profile: Profile) -> list[Table]:
    """None for a ConFlowGen export, whose columns are fixed."""
    return [] if is_export(sheets) else [Table(sheet, profile) for sheet in sheets]


@collector_paused()
def read_tables(
    opened: Opened, tables: Sequence[Table], request: Request, progress: Listener
) -> Reading:
    unwanted = [t for t in tables if t.holds is Holds.STOCK and request.passes_over_stock]
    said = [*opened.passed_over, *_of_misplaced(tables, request)]
    said += (
        Finding(Level.WARNING, STOCK_NOT_USED, t.source, setting="take_stock") for t in unwanted
    )
    if is_export(opened.sheets):
        reading = read_export(opened.sheets, request, progress)
    else:
        require_few_rows((table, 0) for table in tables)
        reading = read_lists([t for t in tables if t not in unwanted], request, progress)
    progress(1.0)
    return replace(reading, findings=in_order([*said, *reading.findings])) if said else reading


def _of_misplaced(tables: Sequence[Table], request: Request) -> Iterator[Finding]:
    """A log with positions is neither stock nor jobs, and must not pass for either in silence."""
    has_stacks = request.yard is not None and request.yard.layout.has_stacks
    for table in tables:
        if table.holds is Holds.STOCK and looks_like_a_log(table):
            yield Finding(
                Level.PROBLEM, f"it reads as a log, not as stock; {_USE_A_LOG}", table.source
            )
        elif has_stacks and request.is_changes_only and table.lists_jobs and has_places(table):
            cause = (
                "as an update it moves no container, and a truck that it lacks still counts as "
                f"done; to take it as the record of the yard, {_USE_A_LOG}"
            )
            yield Finding(Level.WARNING, cause, table.source, setting="correction")


def _stock_tables(sheets: Sequence[Sheet], profile: Profile) -> list[Table]:
    if len(sheets) <= 1:
        return [Table(sheet, profile, Holds.STOCK) for sheet in sheets]
    tables = [t for t in tables_of(sheets, profile) if t.holds is Holds.STOCK]
    if not tables:
        raise InputError("none of its tables was recognised as stock", sheets[0].file_name)
    return tables
