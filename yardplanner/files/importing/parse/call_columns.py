"""A vessel schedule has several times for each call, and may give each as a date and a clock."""

import re
from collections.abc import Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from yardplanner.files.importing.cells import is_number, key
from yardplanner.files.importing.headers import Field, field_of, words_in
from yardplanner.files.importing.parse import doubts
from yardplanner.files.importing.parse.columns import TableColumn


class Event(IntEnum):
    """The first three in the order in which they tell when work starts."""

    WORK = 0
    BERTHING = 1
    ARRIVAL = 2
    DEPARTURE = 3


class CallTime(NamedTuple):
    event: Event
    columns: list[TableColumn]


_HEADERS = {
    Event.DEPARTURE: r"\b[eas]t[dsu]\b|depart|sail|unberth|leaves|abfahrt|ablegen|vertrek|départ"
    r"|salida|zarpe|desatra|partenza|sa[ií]da|[离離出][泊港]|开航|출항|이안",
    Event.WORK: r"work|\bops\b|operat|commenc|first (lift|move)|\b[ea]tw\b|beginn"
    r"|开工|開工|荷役|작업",
    Event.BERTHING: r"\b[eas]tb\b|berth|alongside|all fast|moor|anlege|liege|afmeer|accost|atra[qc]"
    r"|ormegg|靠泊|着岸|접안",
    Event.ARRIVAL: r"\b[eas]ta\b|arriv|ankunft|aankomst|llegada|arribo|chegada|[抵到入]港|입항",
}
_OTHER_TIMES = re.compile(
    r"cut ?off|clos(e|ing)|receiv|gate|\bend|finish|complet|\bstop|ende\b|until|duration|updat"
    r"|(next|last|prev\w*) port|pro ?forma|original|截|마감"
)
_ACTUAL = re.compile(r"\bat[abdsuw]\b|actual|\breal|\bist\b|实际|실제")
_REVISED = re.compile(r"revis|\bnew\b|latest|current|\bneu")
_BY_FIELD = {
    Field.READY: Event.WORK,
    Field.ARRIVED: Event.ARRIVAL,
    Field.LEAVES: Event.DEPARTURE,
    Field.LEFT: Event.DEPARTURE,
}


def call_times(columns: Sequence[TableColumn], mapped: Mapping[str, Field]) -> list[CallTime]:
    """Those that the planner mapped come first, and an actual time before an estimate."""
    found: dict[tuple[bool, Event, bool, bool], list[TableColumn]] = {}
    last = None  # that of the column to the left, if it holds dates alone
    for column in columns:
        header, is_stated = words_in(column.header), key(column.header) in mapped
        field, _ = field_of(column.header, mapped) or (None, 0)
        named = next((one for one, words in _HEADERS.items() if re.search(words, header)), None)
        event = _BY_FIELD.get(field) if field else None
        if not is_stated:
            event = event if named is None else named
            event = event if _holds_times(column) and not _OTHER_TIMES.search(header) else None
        rank = None
        if last and named is None and not is_stated and column.mostly(doubts.is_clock_time):
            rank = (
                last if re.match(r"time|zeit|uhr|hora|heure|column|\w?[时時시]", header) else None
            )
        if rank is None and event is not None:
            rank = (not is_stated, event, not _ACTUAL.search(header), not _REVISED.search(header))
        if rank:
            found.setdefault(rank, []).append(column)
        last = rank if column.mostly(doubts.is_midnight) else None
    return [CallTime(rank[1], found[rank]) for rank in sorted(found)]


def _holds_times(column: TableColumn) -> bool:
    """Bare numbers under `Berth` are its name."""
    if column.mostly(is_number) and re.fullmatch(r"berth( \w{1,3})?", words_in(column.header)):
        return False
    is_known = field_of(column.header, {}) is not None or key(column.header).endswith("time")
    return is_known or any(doubts.can_be_a_time(text) for text in column.sample)
