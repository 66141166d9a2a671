"""The way in: from files to a shift."""

from collections.abc import Sequence
from datetime import datetime, time
from pathlib import Path

from yardplanner.files.importing.build.assemble import read_lists
from yardplanner.files.importing.build.request import Imported, Reading, Request
from yardplanner.files.importing.conflowgen.export import is_export, read_export
from yardplanner.files.importing.parse.profile import Holds, Profile, read_profile
from yardplanner.files.importing.parse.start import read_start
from yardplanner.files.importing.parse.table import Table
from yardplanner.files.importing.progress import Listener, part, unheard
from yardplanner.files.importing.read.sheets import Sheet, Source, read_sheets
from yardplanner.model.collector import collector_paused
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift

OPENING_SHARE = 0.3  # of an import's time, which goes on reading the files


def import_shift(
    jobs: Path | str | Sequence[Path | str],
    stock: Path | str | None = None,
    *,
    yard: Shift | None = None,
    start: datetime | time | str | None = None,
    horizon_min: float = 480,
    profile: Path | str | None = None,
    seed: int = 1,
    skip_bad_rows: bool = False,
    progress: Listener | None = None,
) -> Imported:
    """Make a shift from CSV, TSV or XLSX tables, a folder of them, or a ConFlowGen export.

    The result has the `shift`, and `findings` that name every row left out and every assumption.
    `yard` gives the layout, bay rules and crane times, and `profile` is a saved mapping.
    `progress` is called with fractions of 1, and an exception from it abandons the import.

    Raises InputError with everything that is wrong, and NoPlanError if the containers do not fit.
    """
    mapping = Profile() if profile is None else read_profile(profile)
    if isinstance(start, str):
        start = read_start(start, mapping.date_order)
    request = Request(yard, start, horizon_min, mapping, seed=seed)
    sources = [jobs] if isinstance(jobs, Path | str) else jobs
    return read_files(sources, stock, request, progress or unheard).accepted(skip_bad_rows)


@collector_paused()
def read_files(
    sources: Sequence[Source], stock: Source | None, request: Request, progress: Listener = unheard
) -> Reading:
    """`stock` takes the place of any stock table among `sources`."""
    opened: list[list[Sheet]] = []
    problems: list[str] = []
    steps = ((sources, 0, OPENING_SHARE - 0.05), ([stock] if stock else [], 0.25, OPENING_SHARE))
    for some, begin, end in steps:
        try:
            opened.append(read_sheets(some, request.profile.encoding, part(progress, begin, end)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    sheets, stock_sheets = opened
    rest = part(progress, OPENING_SHARE, 1)
    if is_export(sheets) and stock:
        raise InputError("a ConFlowGen export has its own stock, so it takes no stock table")
    tables = tables_of(sheets, request.profile)
    if stock:
        tables = [t for t in tables if t.holds is not Holds.STOCK or not t.sheet.is_one_of_many]
        tables += _stock_tables(stock_sheets, request.profile)
    return read_tables(sheets, tables, request, rest)


def tables_of(sheets: Sequence[Sheet], profile: Profile) -> list[Table]:
    """None for a ConFlowGen export, whose columns are fixed."""
    return [] if is_export(sheets) else [Table(sheet, profile) for sheet in sheets]


@collector_paused()
def read_tables(
    sheets: Sequence[Sheet], tables: Sequence[Table], request: Request, progress: Listener
) -> Reading:
    if is_export(sheets):
        reading = read_export(sheets, request, progress)
    else:
        reading = read_lists(tables, request, progress)
    progress(1.0)
    return reading


def _stock_tables(sheets: Sequence[Sheet], profile: Profile) -> list[Table]:
    if len(sheets) == 1:
        return [Table(sheets[0], profile, Holds.STOCK)]
    tables = [t for t in tables_of(sheets, profile) if t.holds is Holds.STOCK]
    if not tables:
        raise InputError("none of its tables was recognised as stock", sheets[0].file_name)
    return tables
