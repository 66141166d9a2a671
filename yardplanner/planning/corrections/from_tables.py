"""A stock list or a log, read for a shift at some minute."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from yardplanner.files.importing.build.move_log import has_places, looks_like_a_log, read_log
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Finding, Level, in_order, summed_up
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.parse.profile import Holds, Profile
from yardplanner.files.importing.parse.table import TIMES, Table
from yardplanner.files.importing.read.sheets import Source, read_sheets
from yardplanner.model.clock import moment
from yardplanner.model.errors import InputError
from yardplanner.model.notation import BayNumbers, Notation
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.planning.corrections.sightings import as_logged
from yardplanner.planning.corrections.stocktake import (
    Stocktake,
    as_planned,
    in_the_zone,
    is_in_zone,
)

_GRAVE = (Level.PROBLEM, Level.REJECTED)
_MOST_NAMED = 200  # findings that an error gives one by one


class YardTable(NamedTuple):
    """The terminal's word for its yard, and how to read it."""

    source: Source
    is_log: bool = False
    profile: Profile | None = None
    settle_stacks: bool = False


def is_a_log(source: Source, profile: Profile | None = None) -> bool:
    profile = profile or Profile()
    sheets = read_sheets([source], profile.encoding).sheets
    if len(sheets) != 1:
        return False
    table = Table(sheets[0], profile)
    return looks_like_a_log(table) or (table.has(*TIMES) and not has_places(table))


def tells_of_the_yard(tables: Sequence[Table]) -> bool:
    """Whether an import has been given only a stock list, or what may be a log with positions."""
    return len(tables) == 1 and (tables[0].holds is Holds.STOCK or has_places(tables[0]))


def read_stocktake(table: YardTable, shift: Shift, plan: Plan | None, at_min: float) -> Stocktake:
    """Raises InputError, naming every row that cannot be true. No row is ever skipped: its
    container would be taken to have left."""
    expected = as_planned(shift, plan, at_min)
    request = Request(profile=table.profile or Profile(), settle_stacks=table.settle_stacks)
    read = _from_log if table.is_log else _from_stock_list
    found, findings = read(table.source, request, shift, plan, expected, at_min)
    worth_a_look = (f for f in findings if f.level in (Level.LEFT_OUT, Level.WARNING))
    return replace(found, remarks=(*found.remarks, *map(str, summed_up(worth_a_look))))


def _from_stock_list(
    source: Source,
    request: Request,
    shift: Shift,
    _: Plan | None,
    expected: Stocktake,
    at_min: float,
) -> tuple[Stocktake, Sequence[Finding]]:
    if is_a_log(source, request.profile):
        cause = "it reads as a log of moves, not as a stock list; give it as a log (--log)"
        raise InputError(cause, _name_of(source))
    # The list is of that minute, so what had left by then is not in it.
    then = replace(
        shift,
        start=shift.start and moment(shift.start, at_min),
        containers=tuple(c for c in expected.containers if not is_in_zone(shift, c)),
        jobs=(),
    )
    reading = read_files([], source, replace(request.into(then), is_stock_only=True))
    _require_sound(reading.findings)
    listed = reading.shift
    assert listed is not None
    is_empty = not (listed.jobs or any(map(any, listed.inventory.values())))
    if is_empty and (expected.containers or any(map(any, expected.counts.values()))):
        raise InputError("it lists no container in this yard", _name_of(source))
    # Where the terminal counts bays otherwise, the shift's own numbers would name other places.
    learnt = listed.layout.notation
    is_needed = shift.layout.notation == Notation() and learnt.bay_numbers is not BayNumbers.PLAIN
    notation = learnt if is_needed else None
    if not shift.layout.has_stacks:
        return Stocktake(counts=listed.inventory, notation=notation), reading.findings
    waiting = (in_the_zone(shift, job.label, job, job.block or "") for job in listed.jobs)
    containers = (
        one if one.leaves_min is None else replace(one, leaves_min=one.leaves_min + at_min)
        for one in (*listed.containers, *waiting)
    )
    return Stocktake(tuple(containers), notation=notation), reading.findings


def _from_log(
    source: Source, request: Request, shift: Shift, plan: Plan | None, _: Stocktake, at_min: float
) -> tuple[Stocktake, Sequence[Finding]]:
    cause = "a log's positions need a yard of stacks; for its times, import it as changes only"
    shift.require_stacks(cause, _name_of(source))
    moves, findings = [], []
    for sheet in read_sheets([source], request.profile.encoding).sheets:
        table = Table(sheet, request.profile)
        if table.holds is Holds.STOCK:
            table = Table(sheet, request.profile, Holds.JOBS)
        if table.lists_jobs:
            its_moves, its_findings = read_log(table, request.into(shift, is_changes_only=True))
            moves += its_moves
            findings += its_findings
    _require_sound(findings := list(in_order(findings)))
    try:
        return as_logged(shift, plan, at_min, moves), findings
    except InputError as error:
        raise InputError(error.problems, _name_of(source)) from error


def _require_sound(findings: Sequence[Finding]) -> None:
    if grave := [finding for finding in findings if finding.level in _GRAVE]:
        raise InputError(map(str, grave if len(grave) <= _MOST_NAMED else summed_up(grave)))


def _name_of(source: Source) -> str:
    return source[0] if isinstance(source, tuple) else str(source)
