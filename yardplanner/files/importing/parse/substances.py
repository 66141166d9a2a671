"""A list of dangerous goods has a row for each substance, and so several for one container."""

from yardplanner.files.importing.cells import BLANKS, key
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.table import Table

# The line's number, its weight and its remark may be the substance's too.
_OF_A_SUBSTANCE = (
    *(Field.CONTAINER, Field.HAZARDOUS, Field.NOTE),
    *(Field.ID, Field.SEQUENCE, Field.WEIGHT, Field.WEIGHT_UNIT),
)


def further_substances(table: Table) -> dict[int, int]:
    """For each row that only adds a substance, the row that it adds to. Both go by index.

    It repeats that row's other cells or leaves them empty. With no container, it follows that row.
    """
    hazards = [column for column in table.columns_of(Field.HAZARDOUS) if column.sample]
    if not hazards or not table.has(Field.CONTAINER):
        return {}
    rows, label = table.sheet.rows, table.column_of(Field.CONTAINER)
    by_field = table.mapping.by_field
    others = [c for field, some in by_field.items() if field not in _OF_A_SUBSTANCE for c in some]
    firsts: dict[str, list[int]] = {}
    found: dict[int, int] = {}
    for index in range(table.first_row, len(rows)):
        cells = rows[index]
        if all(key(column.of(cells)) in ("", "n", "no", "0", *BLANKS) for column in hazards):
            continue
        if name := key(label.of(cells)):
            earlier = firsts.setdefault(name, [])
        else:
            is_bare = not any(column.of(cells) for column in others)
            earlier = [found.get(index - 1, index - 1)] * (is_bare and index > table.first_row)
        for first in earlier[-3:]:
            is_alike = all(column.of(cells) in ("", column.of(rows[first])) for column in others)
            if is_alike and cells != rows[first] and label.of(rows[first]):
                found[index] = first
                break
        else:
            earlier.append(index)
    return found
