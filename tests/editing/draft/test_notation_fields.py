from tests.notations import spelt
from tests.stacked_run import stacked_run
from yardplanner.editing.draft.shift_draft import Draft
from yardplanner.model.notation import BayNumbers


def test_places_are_shown_and_typed_in_the_notation_which_can_be_edited():
    draft = Draft(spelt(stacked_run().shift))
    table, basics = draft.containers, draft.basics
    short, bay = table.find("b-015-02-1"), table.column_of("bay")
    assert (table.records[short].container, table.text(short, bay)) == ("SHORT", "015")
    table.type_in(short, bay, "5")
    assert table.records[short].stack == ("B", 2, 2, 1)

    for name, text in (("bay_numbers", "pairs"), ("spellings", "B as 2B rows XY")):
        basics.type_in(0, basics.column_of(name), text)
    notation = draft.shift().layout.notation
    assert notation.bay_numbers is BayNumbers.PAIRS
    assert notation.place_of(table.records[short]) == "2B-003-Y-1"
    basics.type_in(0, basics.column_of("pattern"), "{bay}")
    assert any("needs {block} and {bay}" in problem.text for problem in draft.problems())
