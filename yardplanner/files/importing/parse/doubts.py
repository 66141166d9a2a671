"""A header is not taken on trust. Each doubt about a column is one small check here."""

import re
from collections.abc import Callable, Collection
from datetime import date
from typing import NamedTuple

from yardplanner.files.importing.cells import is_number, key, number
from yardplanner.files.importing.headers import Field, words_in
from yardplanner.files.importing.parse import vocabulary, words
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.iso6346 import size_type
from yardplanner.files.importing.parse.moments import read_moment
from yardplanner.files.importing.parse.vocabulary import Status
from yardplanner.files.importing.parse.windows import read_window
from yardplanner.model.cargo import ContainerType

ISO_NUMBER = re.compile(r"^[A-Za-z]{4} ?\d{6}")
NAMES_A_HAZARD = re.compile(
    r"(?<!non[ -])(?<!no )(?<!not )\b(un ?\d{4}|(imo|imdg|dg|class) ?[1-9](\.\d)?|imdg|dg|hazardous"
    r"|hazmat|dangerous goods|gefahrgut)\b",
    re.IGNORECASE,
)

_CLOCK = re.compile(r"(?<![\w:])\d\d?:\d\d(?![:\d])|\d[-./]\d.* \d\d?:\d\d")
_IMDG_DIVISION = re.compile(r"(1\.[1-6][A-S]?|2\.[123]|4\.[123]|[56]\.[12]|[23789])")

Test = Callable[[TableColumn], object]


# A used column whose values look like something else.


def what_it_holds(
    column: TableColumn, field: Field, named: Collection[Field], kinds: Collection[str]
) -> tuple[Field, str]:
    """`Type`, `Slot`, `Job` and their like mean different things to different terminals.

    `named` are the fields that the table's headers name, and `kinds` the words for a kind of job.
    With the field comes what the values look like, where the planner should be told.
    """
    header, mostly = key(column.header), column.mostly
    if field in (Field.POSITION, Field.TO_POSITION) and mostly(_is_no_place):
        return Field.READY if field is Field.POSITION else Field.READY_UNTIL, "times"
    if field in (Field.POSITION, Field.TO_POSITION) and _is_stowage(column, named):
        return Field.IGNORED, "places on a vessel"
    if field is Field.BLOCK and len(column.words) <= 2 and mostly(_is_yes_or_no):
        return Field.IGNORED, "yes and no"
    if field is Field.CONTAINER and "equipment" in header and mostly(_is_a_code):
        return Field.SIZE_TYPE, "size-type codes"
    if field is Field.READY and mostly(is_date):
        return Field.DATE, ""
    if field is Field.TYPE and mostly(lambda value: key(value) in kinds):
        return Field.KIND, ""
    if field in (Field.TYPE, Field.LENGTH) and mostly(size_type):
        return Field.SIZE_TYPE, ""
    if field is Field.STATUS and _says_full_or_empty(column):
        return Field.EMPTY, ""
    if field in (Field.LEFT, Field.LEAVES, Field.ARRIVED) and not mostly(is_time):
        return Field.IGNORED, ""
    if header == "imo" and _numbers_vessels(column):
        return Field.IGNORED, ""
    if header in ("slot", "pos") and mostly(is_number) and Field.BAY in named:
        return Field.IGNORED, ""
    if header in ("job", "move", "task") and mostly(lambda value: re.search(r"\d", value)):
        return Field.ID, ""
    return field, ""


def names_containers(column: TableColumn) -> bool:
    """Whether each row is one container, so that a quantity beside it is of cargo."""
    is_varied = len(set(column.sample)) > 0.9 * len(column.sample)
    is_a_class = column.mostly(lambda text: _is_a_code(text) or _is_feet(text))
    return column.mostly(ISO_NUMBER.match) or (
        is_varied and not (is_a_class or _gives_types(column))
    )


def holds_counts(column: TableColumn) -> bool:
    sample = column.sample
    return all(map(_is_a_count, sample)) and len(set(sample)) < 0.75 * len(sample)


def is_time(text: str) -> bool:
    return bool(read_window(text, date.today()) or read_moment(text, date.today()))


def is_date(text: str) -> bool:
    return read_moment(text, date.today()).seconds is None


def is_midnight(text: str) -> bool:
    moment = read_moment(text, date.today())
    return moment.day is not None and not moment.seconds


def is_clock_time(text: str) -> bool:
    return read_moment(text, date.today()).day is None


def _is_no_place(text: str) -> bool:
    return bool(read_window(text, date.today()) or (_CLOCK.search(text) and is_time(text)))


def _is_stowage(column: TableColumn, named: Collection[Field]) -> bool:
    """Bay, row and tier on board, as in 0140682, in a vessel's list."""
    is_a_vessels_list = Field.VESSEL in named and Field.SEQUENCE in named
    return is_a_vessels_list and column.mostly(lambda text: re.fullmatch(r"\d{6,7}", text))


def _is_yes_or_no(text: str) -> bool:
    return len(text) > 1 and not is_number(text) and key(text) in vocabulary.IS_YES


def _is_a_code(text: str) -> bool:
    return not is_number(text) and bool(words.sized(text))


def _is_a_count(text: str) -> bool:
    return is_number(text) and len(text) < 5


def _numbers_vessels(column: TableColumn) -> bool:
    return column.mostly(lambda text: re.fullmatch(r"(IMO ?)?\d{7}", text))


# An unused column that looks like something that matters.


class Lookalike(NamedTuple):
    """A column is used if its header hints at the field and its values fit. If only its header or
    only its values tell, it gets a warning, unless the table says that thing elsewhere."""

    field: Field
    what: str
    hint: str  # a pattern for the header's words
    fits: Test | None  # None: never used unasked
    tells: Test
    said_by: tuple[Field, ...]

    def is_hinted(self, column: TableColumn) -> bool:
        return bool(re.search(self.hint, words_in(column.header)))

    def takes(self, column: TableColumn) -> bool:
        return bool(self.fits and self.is_hinted(column) and self.fits(column))


def _gives_lengths(column: TableColumn) -> bool:
    return column.is_mostly(words.sized)


def _looks_like_lengths(column: TableColumn) -> bool:
    """A count of days or of tonnes may be 20 or 40 too, but seldom nothing else."""
    is_coded = not column.mostly(is_number)
    is_feet = column.words and all(map(_is_feet, column.words))
    return bool(is_feet or (_gives_lengths(column) and (is_coded or len(column.words) <= 8)))


def _is_feet(text: str) -> bool:
    return is_number(text) and number(text) in (20, 40, 45)


def _gives_types(column: TableColumn) -> bool:
    return not column.mostly(is_number) and column.is_mostly(words.describe)


def _names_special_types(column: TableColumn) -> bool:
    special = (ContainerType.REEFER, ContainerType.EMPTY)
    return any(
        len(word) > 2 and vocabulary.TYPES.get(key(word)) in special for word in column.words
    )


def _gives_temperatures(column: TableColumn) -> bool:
    is_named = re.search(r"\btemp|set ?point", words_in(column.header))
    return bool(is_named) and column.mostly(lambda text: re.match(r"[+-]?\d", text))


def _gives_hazards(column: TableColumn) -> bool:
    is_turned_round = re.search(r"\b(non|not)\b", words_in(column.header))
    is_known = all(column.knows(text, words.is_hazardous) for text in column.distinct)
    return is_known and not is_turned_round


def _looks_like_hazards(column: TableColumn) -> bool:
    values = column.words
    if _HAZARD.is_hinted(column):
        return not _numbers_vessels(column)
    are_classes = all(map(_IMDG_DIVISION.fullmatch, values)) and (
        any("." in text for text in values) or "class" in words_in(column.header)
    )
    return bool(values and are_classes) or any(map(NAMES_A_HAZARD.search, values))


def _says_full_or_empty(column: TableColumn) -> bool:
    def is_either(text: str) -> bool:
        return key(column.glossary.meaning(column.header, text) or text) in (
            *vocabulary.IS_EMPTY,
            "v",
        )

    return column.mostly(is_either)


def _has_empties(column: TableColumn) -> bool:
    known = [vocabulary.IS_EMPTY.get(key(word)) for word in column.words]
    return None not in known and True in known and False in known


def _has_absent_rows(column: TableColumn) -> bool:
    """`Out` or `Delivered` may just as well be a kind of move."""
    known = (word for word in column.words if column.knows(word, words.status))
    return any(
        column.read_word(word, words.status) is not Status.ACTIVE
        and key(word) not in vocabulary.KINDS
        for word in known
    )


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


_CLASS = (Field.LENGTH, Field.SIZE_TYPE)
_HAZARD = Lookalike(
    Field.HAZARDOUS,
    "hazards",
    r"haz|danger|\bdgr?\b|\bimo|imdg|\bun( ?(no|nr|nbr|num\w*|code|dg))?$|\badr\b|gefahr|gevaar"
    r"|peligro|perigo|pericol|危|위험",
    _gives_hazards,
    _looks_like_hazards,
    (),
)
_LEAVING = Lookalike(
    Field.LEFT,
    "the times at which containers left, or are to leave",
    r"\bout|left|depart|exit|leav|\b[ea]td\b|pick|deliver|abgang|ausgang|salida|sortie|出|반출",
    None,
    _gives_times_of_leaving,
    (Field.LEFT,),
)
OF_CONTAINERS = (
    Lookalike(
        Field.LENGTH,
        "lengths",
        r"size|\bsz|len(gth)?\b|\bl?gth|feet|\bft\b|\bteu\b|\biso|type|gr(o|ö|oe)(ss|ß)e|l(a|ä|ae)nge"
        r"|lengte|taille|longueur|tama[nñ]o|尺|サイズ|규격",
        _gives_lengths,
        _looks_like_lengths,
        _CLASS,
    ),
    _HAZARD,
    Lookalike(
        Field.EMPTY,
        "full and empty",
        r"full|empty|laden|\b[fle] ?[efl]\b|status|state|leer|leeg|vide|vac[ií]o|空|공",
        _says_full_or_empty,
        _has_empties,
        (Field.EMPTY,),
    ),
    Lookalike(
        Field.TYPE,
        "types of container",
        r"\btyp|tipo|箱型",
        _gives_types,
        _names_special_types,
        (Field.TYPE, Field.SIZE_TYPE),
    ),
    Lookalike(
        Field.REEFER,
        "the temperatures of reefers",
        "",
        None,
        _gives_temperatures,
        (Field.REEFER, Field.TYPE, Field.SIZE_TYPE),
    ),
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
OF_STOCK = (_LEAVING,)
