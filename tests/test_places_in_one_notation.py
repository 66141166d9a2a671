"""A terminal may read the shift's own bay numbers as other places, so no text is made of them.

`conftest.py` also fails any test in which the package puts a Slot or a Stack into a text.
"""

import ast
import re
from pathlib import Path

import pytest

import yardplanner
from yardplanner.model.yard import Slot

PACKAGE = Path(yardplanner.__file__).parent
OWN_NUMBER = re.compile(r"(round\(|int\()?[\w.]*\b(\w+_)?bay\)?")
# They define a place's own text, or name the variables of the exact model.
EXEMPT = ("model/containers.py", "model/yard.py", "engine/exact/")


def own_numbers(source):
    """The lines of f-strings that put in a bay as the shift numbers it."""
    return [
        part.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.JoinedStr)
        for part in node.values
        if isinstance(part, ast.FormattedValue)
        and OWN_NUMBER.fullmatch(text := ast.unparse(part.value))
        and not text.endswith("per_bay")
    ]


def test_no_text_has_a_bay_in_the_shifts_own_numbers():
    assert own_numbers("f'{job.to_bay}'\nf'{notation.bay(bay)}'\nf'{round(bay)}'") == [1, 3]
    files = (p for p in PACKAGE.rglob("*.py") if not any(e in p.as_posix() for e in EXEMPT))
    found = {path: own_numbers(path.read_text(encoding="utf-8")) for path in files}
    assert {path: lines for path, lines in found.items() if lines} == {}


def test_the_package_cannot_put_a_slot_into_a_text_unnoticed():
    assert f"{Slot('A', 1)}" == "A bay 1"
    with pytest.raises(AssertionError, match=r"layout\.notation"):
        eval(compile("f'{slot}'", PACKAGE / "any.py", "eval"), {"slot": Slot("A", 1)})
