"""Which classes of dangerous goods stay apart, by the table in section 7.2.4 of the IMDG Code.

A substance can have further rules, so this is an aid and no approval under the Code.
"""

import re
from functools import lru_cache

# The columns are in the order of the rows.
_TABLE = """
    1.1/1.2/1.5  *  *  *  4  2  2  4  4  4  4  4  4  2  4  2  4  X
    1.3/1.6      *  *  *  4  2  2  4  3  3  4  4  4  2  4  2  2  X
    1.4          *  *  *  2  1  1  2  2  2  2  2  2  X  4  2  2  X
    2.1          4  4  2  X  X  X  2  1  2  2  2  2  X  4  2  1  X
    2.2          2  2  1  X  X  X  1  X  1  X  X  1  X  2  1  X  X
    2.3          2  2  1  X  X  X  2  X  2  X  X  2  X  2  1  X  X
    3            4  4  2  2  1  2  X  X  2  2  2  2  X  3  2  X  X
    4.1          4  3  2  1  X  X  X  X  1  X  1  2  X  3  2  1  X
    4.2          4  3  2  2  1  2  2  1  X  1  2  2  1  3  2  1  X
    4.3          4  4  2  2  X  X  2  X  1  X  2  2  X  2  2  1  X
    5.1          4  4  2  2  X  X  2  1  2  2  X  2  1  3  1  2  X
    5.2          4  4  2  2  1  2  2  2  2  2  2  X  1  3  2  2  X
    6.1          2  2  X  X  X  X  X  X  1  X  1  1  X  1  X  X  X
    6.2          4  4  4  4  2  2  3  3  3  2  3  3  1  X  3  3  X
    7            2  2  2  2  1  1  2  2  2  2  1  2  X  3  X  2  X
    8            4  2  2  1  X  X  X  1  1  1  2  2  X  3  2  X  X
    9            X  X  X  X  X  X  X  X  X  X  X  X  X  X  X  X  X
"""
_ROWS = [line.split() for line in _TABLE.strip().splitlines()]

# For each pair of classes or divisions: a code from 1 to 4, X or *.
TABLE = {
    (one, other): cell
    for names, *cells in _ROWS
    for (other_names, *_), cell in zip(_ROWS, cells, strict=True)
    for one in names.split("/")
    for other in other_names.split("/")
}
DIVISIONS = tuple(sorted({one for one, _ in TABLE}))

_CLASS = re.compile(r"1\.[1-6][A-HJ-LNS]?|[1-9](\.[1-3])?")


def divisions_of(imdg_class: str) -> list[str]:
    """The table's rows for a class such as 3, 5.1, 1.4S or a bare 2. Empty if it is no class."""
    if not _CLASS.fullmatch(imdg_class):
        return []
    return [name for name in DIVISIONS if name.startswith(imdg_class[:3])]


@lru_cache(maxsize=4096)
def code_between(classes_a: tuple[str, ...], classes_b: tuple[str, ...]) -> int:
    """The highest code of any pair of two containers' classes: 2, 3, 4, or 0 if nothing is asked.

    Codes 1 and X ask nothing of closed containers. A class without its division counts as the
    strictest of them.
    """
    return max((_code(a, b) for a in classes_a for b in classes_b), default=0)


def _code(a: str, b: str) -> int:
    cells = {TABLE[one, other] for one in divisions_of(a) for other in divisions_of(b)}
    if "*" in cells:  # two explosives, for which their compatibility letters decide
        letters = {a[3:], b[3:]}
        return 0 if len(letters) == 1 or "S" in letters else 2
    return max((int(cell) for cell in cells - {"1", "X"}), default=0)
