"""What a row says about its container: its number, its length and its type."""

from functools import lru_cache

from yardplanner.files.tables import vocabulary
from yardplanner.files.tables.findings import Level
from yardplanner.files.tables.headers import Field
from yardplanner.files.tables.iso6346 import container_number, due_check_digit, size_type
from yardplanner.files.tables.rows import Row
from yardplanner.model.yard import ContainerType

_size_type, _length_ft = lru_cache(size_type), lru_cache(vocabulary.length_ft)
_FLAGS = (
    (Field.EMPTY, vocabulary.is_empty, ContainerType.EMPTY),
    (Field.REEFER, vocabulary.is_reefer, ContainerType.REEFER),
    (Field.HAZARDOUS, vocabulary.is_hazardous, ContainerType.HAZARDOUS),
)


def label_column(row: Row) -> Field:
    by_id = row.table.has(Field.ID) and not row.is_filled(Field.CONTAINER)
    return Field.ID if by_id else Field.CONTAINER


def read_label(row: Row) -> str | None:
    field = label_column(row)
    label = row.get(field, container_number, "the row names no container")
    if label and (digit := due_check_digit(label)):
        row.tell(Level.WARNING, field, f"its check digit should be {digit}; is it mistyped?")
    return label


def read_class(row: Row) -> tuple[int | None, ContainerType]:
    """The length, if the row gives one, and the type."""
    coded, length = row.get(Field.SIZE_TYPE, _size_type), row.get(Field.LENGTH, _length_ft)
    if coded and length and coded.length_ft != length:
        cause = f"this code is for {coded.length_ft} ft, but the length is given as {length}"
        row.reject(Field.SIZE_TYPE, cause)
    stated = row.get(Field.TYPE, vocabulary.container_type)
    types = {stated, coded and coded.type}
    for field, read, meaning in _FLAGS:
        says = row.get(field, read) if field in row.table.columns else None
        if says:
            types.add(meaning)
        elif says is False and stated is not meaning:  # a reefer that is switched off
            types.discard(meaning)
    return length or (coded.length_ft if coded else None), _strictest(row, types)


def _strictest(row: Row, types: set[ContainerType | None]) -> ContainerType:
    """An empty reefer needs no plug, but an empty tank may still be hazardous."""
    if ContainerType.HAZARDOUS in types:
        if ContainerType.REEFER in types and ContainerType.EMPTY not in types:
            cause = "a hazardous reefer is planned as hazardous; see that its bay has a plug"
            row.tell(Level.WARNING, label_column(row), cause)
        return ContainerType.HAZARDOUS
    if ContainerType.EMPTY in types:
        return ContainerType.EMPTY
    return ContainerType.REEFER if ContainerType.REEFER in types else ContainerType.DRY
