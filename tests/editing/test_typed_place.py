from itertools import product

import pytest

from tests.notations import NOTATIONS, ODD_EVEN
from yardplanner.editing.typed_place import read_place
from yardplanner.model.containers import Stack
from yardplanner.model.errors import InputError
from yardplanner.model.yard import Layout, Slot

YARD = Layout(("A", "B03", "C-1"), rows=10, tiers=4, notation=ODD_EVEN)


@pytest.mark.parametrize("kind", NOTATIONS)
def test_whatever_is_shown_can_be_typed_and_no_two_places_look_alike(kind):
    notation = NOTATIONS[kind]
    layout, names = Layout(("A", "B"), rows=10, tiers=4, notation=notation), []
    for block, bay in product(layout.blocks, (1, 2, 11)):
        assert read_place(notation.name(Slot(block, bay)), layout)[:2] == (block, bay)
        for row, tier in product((1, 3, 10), (None, 1, 4)):
            for half in (None, 1, 2):
                name = notation.name(Stack(block, bay, row, half), tier)
                typed = read_place(name, layout)
                assert typed[:4] == (block, bay, row, tier), name
                assert half in (None, typed.half), name
                names += [name] * bool(half)
    assert len(set(names)) == len(names)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("B03-022", ("B03", 6, None, None, None)),
        ("b03 21 2", ("B03", 6, 2, None, 1)),
        ("B03 bay 023 row 2 tier 1", ("B03", 6, 2, 1, 2)),
        ("c-1-022-02-1", ("C-1", 6, 2, 1, None)),
        ("022", ("A", 6, None, None, None)),
        ("22-4", ("A", 6, 4, None, None)),
    ],
)
def test_a_place_is_typed_in_the_terminals_numbers(text, place):
    assert read_place(text, YARD, "A") == place


@pytest.mark.parametrize("text", ["Z-022", "B03-022-02-1-1-1", "B03-x", "022"])
def test_what_is_no_place_gets_an_example_in_the_terminals_spelling(text):
    with pytest.raises(InputError, match="type one like A-002"):
        read_place(text, YARD)
