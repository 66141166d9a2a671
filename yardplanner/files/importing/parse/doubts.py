"""A header is not taken on trust. Each doubt about a column is one small check here."""

import re
from collections.abc import Collection
from datetime import date

from yardplanner.files.importing.cells import can_read, is_number, key, number
from yardplanner.files.importing.headers import Field, counts_minutes
from yardplanner.files.importing.parse import vocabulary, words
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.iso6346 import size_type
from yardplanner.files.importing.parse.moments import read_moment
from yardplanner.files.importing.parse.windows import read_window

ISO_NUMBER = re.compile(r"^[A-Za-z]{4} ?\d{6}")

# A yard crane, or the result of a quality check.
NO_QUAY_CRANE = re.compile(
    r"(a?rtg|a?rmg|asc|yc|tc|rs)\W?\w{0,4}|(land|sea|water)side|y|n|yes|no|ok|pass(ed)?|fail(ed)?",
    re.IGNORECASE,
)
_CLOCK = re.compile(r"(?<![\w:])\d\d?:\d\d(?![:\d])|\d[-./]\d.* \d\d?:\d\d")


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
    if field is Field.STATUS and says_full_or_empty(column):
        return Field.EMPTY, ""
    if field is Field.LEFT and says_yes_or_no(column):
        return Field.HAS_LEFT, ""
    if field is Field.HAS_LEFT and not column.is_mostly(words.has_left):
        return Field.LEFT if mostly(is_time) else Field.IGNORED, ""
    if field is Field.COUNT and mostly(lambda text: text.isalpha() and [words.is_yes(text)]):
        return Field.IN_YARD, ""
    if field is Field.IN_YARD and not column.is_mostly(words.is_present):
        return Field.IGNORED, ""
    if header in ("vesselvisit", "vesselcall") and list(named).count(Field.VESSEL) > 1:
        return Field.VOYAGE, ""
    if field is Field.QUAY_CRANE and mostly(NO_QUAY_CRANE.fullmatch):
        return Field.IGNORED, ""
    if field is Field.REEFER and column.is_mostly(_is_on_or_off):
        return Field.POWER, ""
    is_real_time = field in (Field.LEFT, Field.LEAVES, Field.ARRIVED)
    if is_real_time and not (mostly(is_time) or counts_minutes(column.header)):
        return Field.IGNORED, ""
    if header == "imo" and numbers_vessels(column):
        return Field.IGNORED, ""
    if header in ("slot", "pos") and mostly(is_number) and Field.BAY in named:
        return Field.IGNORED, ""
    if header in ("job", "move", "task") and mostly(lambda value: re.search(r"\d", value)):
        return Field.ID, ""
    return field, ""


def names_containers(column: TableColumn) -> bool:
    """Whether each row is one container, so that a quantity beside it is of cargo."""
    is_varied = len(set(column.sample)) > 0.9 * len(column.sample)
    is_a_class = column.mostly(lambda text: _is_a_code(text) or is_feet(text))
    return column.mostly(ISO_NUMBER.match) or (
        is_varied and not (is_a_class or gives_types(column))
    )


def holds_counts(column: TableColumn) -> bool:
    sample = column.sample
    return all(map(_is_a_count, sample)) and len(set(sample)) < 0.75 * len(sample)


def is_time(text: str) -> bool:
    return bool(read_window(text, date.today()) or read_moment(text, date.today()))


def can_be_a_time(text: str) -> bool:
    return can_read(is_time, text)


def is_date(text: str) -> bool:
    return read_moment(text, date.today()).seconds is None


def is_midnight(text: str) -> bool:
    moment = read_moment(text, date.today())
    return moment.day is not None and not moment.seconds


def is_clock_time(text: str) -> bool:
    return read_moment(text, date.today()).day is None


def _is_no_place(text: str) -> bool:
    return bool(read_window(text, date.today()) or (_CLOCK.search(text) and is_time(text)))


def _is_yes_or_no(text: str) -> bool:
    return len(text) > 1 and not is_number(text) and key(text) in vocabulary.IS_YES


def _is_on_or_off(text: str) -> bool:
    if key(text) not in vocabulary.IS_RUNNING:
        raise ValueError("it is neither on nor off")
    return vocabulary.IS_RUNNING[key(text)]


def _is_a_code(text: str) -> bool:
    return not is_number(text) and bool(words.sized(text))


def _is_a_count(text: str) -> bool:
    return is_number(text) and len(text) < 5


def numbers_vessels(column: TableColumn) -> bool:
    return column.mostly(lambda text: re.fullmatch(r"(IMO ?)?\d{7}", text))


def is_feet(text: str) -> bool:
    return is_number(text) and number(text) in (20, 40, 45)


def gives_types(column: TableColumn) -> bool:
    return not column.mostly(is_number) and column.is_mostly(words.describe)


def says_full_or_empty(column: TableColumn) -> bool:
    def is_either(text: str) -> bool:
        return key(column.glossary.meaning(column.header, text) or text) in (
            *vocabulary.IS_EMPTY,
            "v",
        )

    return column.mostly(is_either)


def says_yes_or_no(column: TableColumn) -> bool:
    return bool(column.words) and column.is_mostly(words.is_yes)
