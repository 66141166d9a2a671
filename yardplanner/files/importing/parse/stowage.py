"""A vessel's list gives places on board by bay, row and tier too. They are none of the yard's."""

import re
from collections.abc import Mapping, Sequence

from yardplanner.files.importing.cells import BLANKS, can_read, key, whole
from yardplanner.files.importing.headers import Field, field_of
from yardplanner.files.importing.parse.columns import TableColumn
from yardplanner.files.importing.parse.vocabulary import KINDS
from yardplanner.model.shift import AGV_KINDS

_CELL = re.compile(r"(\d{1,3})([-./ ]?)(\d\d)\2(\d\d)")  # as in 0140682 and 14-06-82
_LOWEST_ON_DECK = 70  # tiers on board are even: from 02 in the hold, and from about 80 on deck
_PARTS = (Field.BAY, Field.ROW, Field.TIER)


def stowage_columns(
    columns: Sequence[TableColumn], mapped: Mapping[str, Field], *, is_a_vessels_list: bool
) -> list[TableColumn]:
    """In a list of mixed jobs, such a column is filled only for loads and discharges."""
    named: dict[Field, list[TableColumn]] = {}
    for column in (column for column in columns if column.sample):
        if found := field_of(column.header, mapped):
            named.setdefault(found[0], []).append(column)
    kinds = [*named.get(Field.KIND, ()), *named.get(Field.TYPE, ())]

    def candidates(*fields: Field) -> list[TableColumn]:
        return [
            column
            for field in fields
            for column in named.get(field, ())
            if key(column.header) not in mapped and "yard" not in key(column.header)
            if is_a_vessels_list or any(_is_only_for_vessels(column, kind) for kind in kinds)
        ]

    found_cells = [c for c in candidates(Field.POSITION, Field.TO_POSITION) if _holds_cells(c)]
    bays, rows, tiers = (candidates(field)[:1] for field in _PARTS)
    has_blocks = Field.BLOCK in named or Field.TO_BLOCK in named
    is_on_board = tiers and _are_on_board(rows[0].words if rows else (), tiers[0].words)
    if is_on_board or (bays and (rows or tiers) and not has_blocks and not _agree(bays[0], named)):
        return [*found_cells, *bays, *rows, *tiers]
    return found_cells


def _is_only_for_vessels(column: TableColumn, kind: TableColumn) -> bool:
    filled = (cells for cells in column.rows if column.of(cells).lower() not in BLANKS)
    return all(KINDS.get(key(kind.of(cells))) in AGV_KINDS for cells in filled)


def _holds_cells(column: TableColumn) -> bool:
    """Block 14, bay 06 and row 02 may be written alike, so parts set apart need more to tell."""
    if not column.mostly(_CELL.fullmatch):
        return False
    cells = [match for text in column.distinct if (match := _CELL.fullmatch(text))]
    rows, tiers = [match[3] for match in cells], [match[4] for match in cells]
    is_packed = not any(match[2] for match in cells)
    return _are_on_board(rows, tiers) or (is_packed and not any(int(tier) % 2 for tier in tiers))


def _are_on_board(rows: Sequence[str], tiers: Sequence[str]) -> bool:
    """Even tiers, with one on deck, or a row 00 on the centre line, or none on the ground."""
    heights = {whole(text) for text in tiers if can_read(whole, text)}
    if not heights or any(height % 2 for height in heights):
        return False
    return (
        max(heights) >= _LOWEST_ON_DECK or len(heights) > 3 or any(r in ("0", "00") for r in rows)
    )


def _agree(bay: TableColumn, named: Mapping[Field, Sequence[TableColumn]]) -> bool:
    """Whether a yard position gives the block for these bays."""
    positions = (*named.get(Field.POSITION, ()), *named.get(Field.TO_POSITION, ()))
    return any(
        all(bay.of(cells).lstrip("0") in one.of(cells) for cells in bay.rows[:200])
        or one.mostly(str.isalpha)
        for one in positions
    )
