"""Columns under strange headers that look like something that matters."""

import re
from collections.abc import Callable
from typing import NamedTuple

from yardplanner.files.importing.cells import is_number, key, number
from yardplanner.files.importing.headers import Field, words_in
from yardplanner.files.importing.parse import reefers, vocabulary, words
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.doubts import (
    NO_QUAY_CRANE,
    is_time,
    says_yes_or_no,
)
from yardplanner.files.importing.parse.vocabulary import Status

_OF_OTHER_THINGS = re.compile(r"chassis|trailer|truck|vehicle|wagon|vessel|ship\b|packag|\bbay\b")

_MOST_CRANES = 60

Test = Callable[[TableColumn], object]


class Lookalike(NamedTuple):
    """A column is used if its header hints at the field and its values fit. If only its header or
    only its values tell, it gets a warning, unless the table says that thing elsewhere."""

    field: Field
    what: str
    hint: str  # a pattern for the header's words
    fits: Test | None  # None: never used unasked
    tells: Test | None
    said_by: tuple[Field, ...]

    def is_hinted(self, column: TableColumn) -> bool:
        header = words_in(column.header)
        return bool(re.search(self.hint, header)) and not _OF_OTHER_THINGS.search(header)

    def takes(self, column: TableColumn) -> bool:
        return bool(self.fits and self.is_hinted(column) and self.fits(column))


def _tells_presence(column: TableColumn) -> bool:
    is_loose = "activ" in key(column.header)
    return says_yes_or_no(column) and not (is_loose and reefers.goes_with_reefers(column))


def _has_absent_rows(column: TableColumn) -> bool:
    """`Out` or `Delivered` may just as well be a kind of move."""
    known = (word for word in column.words if column.knows(word, words.status))
    return any(
        column.read_word(word, words.status) is not Status.ACTIVE
        and key(word) not in vocabulary.KINDS
        for word in known
    )


def _names_quay_cranes(column: TableColumn) -> bool:
    header = words_in(column.header)
    if re.search(r"pos|loc|from|\bto\b|yard|stack|rate|time|seq|order|driver|operator", header):
        return False
    if re.search(r"crane|kra+n|gr[uú][ae]|gantry|\b(qc|sts)\b", header):
        return 0 < len(column.words) <= _MOST_CRANES and not column.mostly(NO_QUAY_CRANE.fullmatch)
    return column.mostly(re.compile(r"(?i)(qc|sts)\W?\d{1,3}").fullmatch)


def _says_am_or_pm(column: TableColumn) -> bool:
    """Under `Shift` they name a crew, not the half of the day."""
    values = [] if "shift" in key(column.header) else column.words
    return bool(values) and all(len(v) > 1 and column.knows(v, words.is_afternoon) for v in values)


def _gives_times_of_leaving(column: TableColumn) -> bool:
    """Without a hint, it is one if only some rows have it."""
    if column.mostly(lambda text: is_number(text) and not 40_000 < number(text) < 60_000):
        return False
    is_sparse = column.distinct.total() < 0.9 * sum(map(any, column.rows)) - 2
    return (_LEAVING.is_hinted(column) or is_sparse) and column.mostly(is_time)


_LEAVING = Lookalike(
    Field.LEFT,
    "the times at which containers left, or are to leave",
    r"\bout|left|depart|exit|leav|\b[ea]td\b|pick|deliver|abgang|ausgang|salida|sortie|出|반출",
    None,
    _gives_times_of_leaving,
    (Field.LEFT,),
)
OF_ANY_ROW = (
    Lookalike(
        Field.STATUS,
        "statuses, with rows that are cancelled or gone",
        r"\bstat|estado|[ée]tat|zustand|状态|状態|상태",
        _has_absent_rows,
        _has_absent_rows,
        (),
    ),
    Lookalike(Field.AM_PM, "AM and PM", "", _says_am_or_pm, _says_am_or_pm, ()),
)
OF_VESSELS_JOBS = (
    Lookalike(
        Field.QUAY_CRANE,
        "quay cranes",
        "",
        _names_quay_cranes,
        None,
        (Field.QUAY_CRANE,),
    ),
    Lookalike(
        Field.SEQUENCE,
        "sequence numbers",
        r"\bs[eé]q|reihenf|顺序|順|^((move|loading|discharge|crane|qc) )?(order|orden|ordre|turn)$",
        lambda column: column.mostly(lambda text: is_number(text) and len(text) < 5),
        None,
        (Field.SEQUENCE,),
    ),
)
OF_VESSELS = (
    Lookalike(
        Field.VOYAGE,
        "voyages",
        r"^(?!.*\b(out\w*|exp\w*|o ?b|next)\b).*\b(voy|vyg)",
        lambda column: not column.mostly(is_time) or column.mostly(is_number),
        None,
        (Field.VOYAGE,),
    ),
)
OF_STOCK = (
    Lookalike(
        Field.HAS_LEFT,
        "whether containers have left",
        r"\b(left|gone|departed|delivered|exited|shipped|picked|out ?gated|abgeholt|ausgeliefert)\b"
        r"|^(is )?(gated? )?out( flag)?$|\b(not (in|on)|off) (yard|site|terminal|dock)|已出|반출",
        says_yes_or_no,
        None,
        (),
    ),
    Lookalike(
        Field.IN_YARD,
        "whether containers are in the yard",
        r"\b(in|on|at|im|auf|en|op) ?(the )?(yard|stock|site|terminal|depot|dock|hand|ground"
        r"|inventory|lager|bestand|platz|patio|parc)|\bpresent|anwesend"
        r"|^(is )?(active|here|grounded)( flag)?$|vorhanden|aanwezig|在场|在場|在庫|재고"
        r"|^(is )?yard( flag| ind\w*)?$",
        _tells_presence,
        None,
        (),
    ),
    _LEAVING,
)
