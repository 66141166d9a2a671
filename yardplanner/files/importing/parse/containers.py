"""What a row says about its container: its number, its length and its type."""

from collections.abc import Callable
from typing import NamedTuple

from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse import words
from yardplanner.files.importing.parse.doubts import NAMES_A_HAZARD
from yardplanner.files.importing.parse.iso6346 import container_number, due_check_digit
from yardplanner.files.importing.parse.rows import Row
from yardplanner.files.importing.parse.table import Table
from yardplanner.model.cargo import ContainerType

DESCRIPTIONS: dict[Field, Callable[[str], words.Description]] = {
    Field.LENGTH: words.sized,
    Field.SIZE_TYPE: words.describe,
    Field.TYPE: words.describe,
}
FLAGS = {
    Field.EMPTY: (words.is_empty, ContainerType.EMPTY),
    Field.REEFER: (words.is_reefer, ContainerType.REEFER),
    Field.HAZARDOUS: (words.is_hazardous, ContainerType.HAZARDOUS),
}


class StatedClass(NamedTuple):
    """None for what the row does not say."""

    length_ft: int | None = None
    type: ContainerType | None = None


def label_column(row: Row) -> Field:
    by_id = Field.ID in row.table.columns and not row.is_filled(Field.CONTAINER)
    return Field.ID if by_id else Field.CONTAINER


def read_label(row: Row) -> str | None:
    field = label_column(row)
    label = row.get(field, container_number, "the row names no container")
    if label and (digit := due_check_digit(label)):
        row.tell(Level.WARNING, field, f"its check digit should be {digit}; is it mistyped?")
    return label


class Classes:
    """Reads the length and type of a table's rows. Rows that say the same are read once."""

    def __init__(self, table: Table) -> None:
        self._columns = [c for field in (*DESCRIPTIONS, *FLAGS) for c in table.columns_of(field)]
        self._known: dict[tuple[str, ...], StatedClass] = {}

    def read(self, row: Row) -> StatedClass:
        said = tuple([row.cell(column) for column in self._columns])
        if said in self._known:
            return self._known[said]
        before, found = row.findings, _read_class(row)
        if row.findings is before:
            self._known[said] = found
        return found


def question_class(row: Row, length_ft: int | None, its_type: ContainerType | None) -> None:
    """A doubt about a length, or one that a remark raises, is never settled in silence."""
    columns = row.table.columns
    if length_ft is None and row.is_sound:
        field = Field.LENGTH if Field.LENGTH in columns else Field.SIZE_TYPE
        if field in columns and row.table.column_of(field).sample:
            row.tell(Level.WARNING, field, "it gives no length, so 40 ft was taken")
    for column in row.table.columns_of(Field.NOTE) if Field.NOTE in columns else ():
        if its_type is not ContainerType.HAZARDOUS and NAMES_A_HAZARD.search(row.cell(column)):
            cause = "it speaks of a hazard, but no column marks the container as hazardous"
            row.tell(Level.WARNING, column, cause)
        elif words.says_cancelled(row.cell(column)):
            cause = "a remark cancels nothing; to leave such rows out, map this column to status"
            row.tell(Level.WARNING, column, cause, "columns")


def strictest(types: set[ContainerType] | frozenset[ContainerType]) -> ContainerType:
    """An empty reefer needs no plug, but an empty tank may still be hazardous."""
    order = (ContainerType.HAZARDOUS, ContainerType.EMPTY, ContainerType.REEFER)
    return next((one for one in order if one in types), ContainerType.DRY)


def _read_class(row: Row) -> StatedClass:
    said = {
        field: found for field, read in DESCRIPTIONS.items() if (found := row.word(field, read))
    }
    lengths = [(field, one.length_ft) for field, one in said.items() if one.length_ft]
    for field, length in lengths[1:]:
        if length != lengths[0][1]:
            row.reject(
                field, f"this is for {length} ft, but the length is given as {lengths[0][1]}"
            )
    types = {one for description in said.values() for one in description.types}
    is_a_live_reefer = Field.TYPE in said and ContainerType.REEFER in said[Field.TYPE].types
    for field, (read, meaning) in FLAGS.items():
        answers = {row.word(column, read) for column in row.table.columns_of(field)} - {None}
        if answers:
            types.add(meaning if True in answers else ContainerType.DRY)
        if answers == {False} and field is Field.REEFER and not is_a_live_reefer:
            types.discard(meaning)  # a reefer by its code, but switched off
    if (
        types >= {ContainerType.HAZARDOUS, ContainerType.REEFER}
        and ContainerType.EMPTY not in types
    ):
        cause = "a hazardous reefer is planned as hazardous; see that its bay has a plug"
        row.tell(Level.WARNING, label_column(row), cause)
    return StatedClass(lengths[0][1] if lengths else None, strictest(types) if types else None)
