"""What a row says about its container: its number, its length and its type."""

from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse import vocabulary
from yardplanner.files.importing.parse.iso6346 import container_number, due_check_digit, size_type
from yardplanner.files.importing.parse.rows import Row
from yardplanner.model.containers import ContainerType

_FLAGS = (
    (Field.EMPTY, vocabulary.is_empty, ContainerType.EMPTY),
    (Field.REEFER, vocabulary.is_reefer, ContainerType.REEFER),
    (Field.HAZARDOUS, vocabulary.is_hazardous, ContainerType.HAZARDOUS),
)
_CLASS_FIELDS = (Field.SIZE_TYPE, Field.LENGTH, Field.TYPE, *(field for field, *_ in _FLAGS))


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
    """Reads each row's length, if it gives one, and type. Rows that say the same are read once."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, ...], tuple[int | None, ContainerType]] = {}

    def read(self, row: Row) -> tuple[int | None, ContainerType]:
        said = tuple(map(row.text, _CLASS_FIELDS))
        if said in self._known:
            return self._known[said]
        before, found = row.findings, _read_class(row)
        if row.findings is before:
            self._known[said] = found
        return found


def _read_class(row: Row) -> tuple[int | None, ContainerType]:
    coded, length = row.get(Field.SIZE_TYPE, size_type), row.get(Field.LENGTH, vocabulary.length_ft)
    if coded and length and coded.length_ft != length:
        cause = f"this code is for {coded.length_ft} ft, but the length is given as {length}"
        row.reject(Field.SIZE_TYPE, cause)
    stated = row.get(Field.TYPE, vocabulary.container_type)
    types = {stated, coded and coded.type}
    for field, read, meaning in _FLAGS:
        says = row.get(field, read)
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
