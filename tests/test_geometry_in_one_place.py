"""Blocks may differ, so the package asks `layout.shape(block)` for geometry.

What a Layout tells of its usual block is kept only for programs written before they could.
"""

import ast
from pathlib import Path

import yardplanner

PACKAGE = Path(yardplanner.__file__).parent
OF_THE_USUAL_BLOCK = {
    *("bays", "transfer_point", "zone_capacity", "bays_of", "side_of", "lane", "zone_edge"),
    *("landside_bays", "transfer_bays", "seaside_bays", "bay_capacity"),
}


def uses(source):
    return [
        node.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Attribute)
        and node.attr in OF_THE_USUAL_BLOCK
        and ast.unparse(node.value).endswith("layout")
    ]


def test_the_package_never_takes_the_usual_block_for_every_block():
    assert uses("shift.layout.bays\nlayout.shape(block).bays\nself._layout.lane(side)") == [1, 3]
    found = {path: uses(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}
    assert {path: lines for path, lines in found.items() if lines} == {}
