"""A crane or gate log: which container was moved when, and where it was put."""

from collections.abc import Iterator
from typing import NamedTuple

from yardplanner.files.importing.build.notation import learn_notation
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.build.timeline import ListedTimes, Timeline
from yardplanner.files.importing.cells import key
from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.headers import Field, words_in
from yardplanner.files.importing.parse.containers import Classes, read_label
from yardplanner.files.importing.parse.moments import Moment
from yardplanner.files.importing.parse.places import FROM, TO, End, Places
from yardplanner.files.importing.parse.profile import Meaning
from yardplanner.files.importing.parse.rows import Row, rows_of
from yardplanner.files.importing.parse.statuses import Statuses
from yardplanner.files.importing.parse.table import TIMES, Table
from yardplanner.files.importing.parse.table_review import Use, review
from yardplanner.files.importing.parse.time_columns import TimeColumns, When
from yardplanner.files.importing.parse.vocabulary import STOCK_NAMES
from yardplanner.files.importing.parse.word_list import kind_meanings
from yardplanner.files.importing.progress import unheard
from yardplanner.model.containers import Stack
from yardplanner.model.shift import DEPARTURES, Kind
from yardplanner.model.yard import Layout

_USE = Use(keeps_stacks=True, is_changes_only=True)
_RESHUFFLES = ("reshuffle", "rehandle", "restack", "restow", "shuffle", "shift", "yardshift")
_ZONE_WORDS = ("transferzone", "zone")
_NAMES_OF_LOGS = frozenset({"log", "logs", "gatelog", "cranelog", "events", "actuals"})


class Spot(NamedTuple):
    """Where a container was put. In a transfer zone only the block counts."""

    stack: Stack
    tier: int | None = None  # None: on top


class LoggedMove(NamedTuple):
    container: str
    minute: float
    source: str  # as a message names it
    kind: Kind | None = None  # a reshuffle counts as a relay: either is a move within the yard
    spot: Spot | None = None
    has_ends: bool = False  # the log says where each move ends, so no spot means a lane
    length_ft: int | None = None


def has_places(table: Table) -> bool:
    return table.has(Field.POSITION, Field.BAY, Field.TO_POSITION, Field.TO_BAY)


def looks_like_a_log(table: Table) -> bool:
    """A stock list may have a time of arrival and a category, but hardly these."""
    if not (has_places(table) and table.has(*TIMES, Field.ARRIVED)):
        return False
    words = words_in(" ".join(table.names)).split()
    if any(name in "".join(words) for name in STOCK_NAMES):
        return False
    has_ends = table.has(Field.POSITION, Field.BAY) and table.has(Field.TO_POSITION, Field.TO_BAY)
    names_moves = table.has(Field.KIND) and table.column_of(Field.KIND).mostly(
        lambda word: key(word) in table.kind_words or key(word) in _RESHUFFLES
    )
    return has_ends or names_moves or not _NAMES_OF_LOGS.isdisjoint(words)


def read_log(table: Table, request: Request) -> tuple[list[LoggedMove], list[Finding]]:
    """In order of time. `request` is for an update of the shift that the log is of."""
    assert request.yard is not None
    findings = review(table, _USE)
    if table.headers and not table.has(*TIMES):
        cause = "no column was recognised as the time of each move"
        findings.append(Finding(Level.PROBLEM, cause, table.source, setting="columns"))
    if any(finding.level is Level.PROBLEM for finding in findings):
        return [], findings
    reader = _LogRows(table, request, request.yard.layout)
    rows = list(rows_of(table, findings, unheard, skip_hidden=request.profile.skip_hidden_rows))
    timed = [(row, when) for row in rows if (when := reader.time_of(row)) is not None]
    moments = {table.source: [when for _, when in timed if isinstance(when, Moment)]}
    timeline = Timeline(ListedTimes(moments, {}, {}), request)
    moves = sorted(reader.moves(timed, timeline), key=lambda move: move.minute)
    findings += (*reader.times.findings, *timeline.findings)
    return moves, [*findings, *(finding for row in rows for finding in row.findings)]


class _LogRows:
    def __init__(self, table: Table, request: Request, layout: Layout) -> None:
        self.times = TimeColumns(table, request.near, request.horizon_min, _USE)
        notation, _ = learn_notation(request, [table])
        self._layout, self._places = layout, Places(request.profile, layout, notation)
        self._statuses, self._classes = Statuses(table), Classes(table)
        self._meanings = dict.fromkeys(_RESHUFFLES, Meaning.RELAY) | kind_meanings(request.profile)
        self._has_ends = table.has(Field.TO_POSITION, Field.TO_BAY)
        self._known = request.yard.container_by_name if request.yard else {}

    def time_of(self, row: Row) -> When | None:
        """Beside a column of real times, a listed time alone says that nothing has happened."""
        if self._meaning(row) is Meaning.IGNORED:
            row.leave_out(Field.KIND, "rows of this kind are set to be ignored")
        if not row.is_sound or self._statuses.leaves_out(row):
            return None
        field = Field.ARRIVED if row.table.has(Field.ARRIVED) else self.times.ready_column(row)
        if not row.is_filled(field):
            row.leave_out(field, "it has no time, so it has not happened")
            return None
        return self.times.ready(row, field)

    def moves(self, timed: list[tuple[Row, When]], timeline: Timeline) -> Iterator[LoggedMove]:
        for row, when in timed:
            try:
                minute = timeline.minute(when, row.table.source)
            except ValueError as error:
                row.reject(self.times.ready_column(row), str(error))
                continue
            label, kind, length_ft = read_label(row), self._kind(row), self._classes.read(row)[0]
            known = self._known.get(label or "")
            length_ft = length_ft or (known.length_ft if known else None)
            leaves = kind in DEPARTURES
            spot = None if leaves else self._spot(row, TO if self._has_ends else FROM, length_ft)
            if kind is None and spot and self._has_ends and self._starts_in_the_yard(row):
                kind = Kind.RELAY
            if label and row.is_sound:
                yield LoggedMove(label, minute, str(row), kind, spot, self._has_ends, length_ft)

    def _starts_in_the_yard(self, row: Row) -> bool:
        """What is no position of ours, such as a place on board, is not the row's fault."""
        aside = Row(row.table, row.number, row.cells)
        is_zone = key(row.text(FROM.position)) in _ZONE_WORDS
        return is_zone or self._places.read(aside, FROM).bay is not None

    def _meaning(self, row: Row) -> Meaning | None:
        return self._meanings.get(key(row.text(Field.KIND)))

    def _kind(self, row: Row) -> Kind | None:
        if meaning := self._meaning(row):
            return Kind(meaning.value)
        if row.is_filled(Field.KIND) and not self._has_ends:
            row.reject(Field.KIND, f"it is not a known word; use one of {', '.join(Kind)}", "kinds")
        return next((kind for kind in Kind if kind.value == row.table.holds.value), None)

    def _spot(self, row: Row, end: End, length_ft: int | None) -> Spot | None:
        if key(row.text(end.position)) in _ZONE_WORDS:
            if block := self._places.read(row, FROM).block if end is TO else None:
                return Spot(Stack(block, self._layout.shape(block).zone_bays[0], 1))
            row.reject(end.position, "the row does not say of which block")
            return None
        block, bay, half = self._places.read(row, end, length_ft)
        if block is None and bay is not None and end is TO:
            block = self._places.read(row, FROM).block
        if block is None or bay is None:
            return None
        shape, place = self._layout.shape(block), self._places.read_stack(row, end, block, half)
        if shape.is_zone(bay):
            return Spot(Stack(block, bay, 1))
        if place.row is None:
            row.reject(end.column_for(end.row, row), "in a yard of stacks, a position needs a row")
        elif not (shape.is_storage(bay) and 1 <= place.row <= (shape.rows or 0)):
            row.reject(end.column_for(end.bay, row), f"{block} has no such bay or row")
        elif place.tier is not None and not 1 <= place.tier <= (shape.tiers or 0):
            row.reject(end.column_for(Field.TIER, row), f"{block} has {shape.tiers} tiers")
        return Spot(Stack(block, bay, place.row or 0, place.half), place.tier)
