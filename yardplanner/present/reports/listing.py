"""A titled table of text, for a report or a dialog."""

from collections.abc import Sequence
from typing import NamedTuple

Row = tuple[str, ...]


class Listing(NamedTuple):
    title: str
    header: Row
    widths: tuple[int, ...]  # of the columns, against one another
    rows: Sequence[Row]
    remark: str = ""
