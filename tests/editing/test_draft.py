from dataclasses import fields, replace
from datetime import date, datetime, timedelta, timezone

import pytest
from hypothesis import given

from tests.shifts import shifts, small_shift
from yardplanner.editing.draft import forms
from yardplanner.editing.draft.shift_draft import Draft, blank_shift
from yardplanner.model.geometry import CraneTimes, Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.yard import BayRule, Layout, Slot

RELAY = Job("r", Kind.RELAY, 1 / 3, "A", 1, 9, listed=Slot("A", 10))


def type_in(table, row, name, text):
    table.type_in(row, table.column_of(name), text)


def places(draft):
    return [
        (p.table.title, p.row, None if p.column is None else p.table.headings()[p.column])
        for p in draft.problems()
    ]


@pytest.mark.parametrize(
    ("form", "kind"),
    [
        (forms.JOB, Job),
        (forms.BAY_RULE, BayRule),
        (forms.CLOSURE, Closure),
        (forms.OUTAGE, Outage),
    ],
)
def test_every_field_can_be_edited(form, kind):
    assert {field.name for field in form} == {field.name for field in fields(kind)}


def test_a_blank_shift_is_sound():
    assert Draft(blank_shift(date(2026, 3, 2))).problems() == []


@given(shifts())
def test_typing_over_every_cell_what_it_shows_changes_nothing(shift):
    start = datetime(2026, 3, 2, 22, 0, 7, tzinfo=timezone(timedelta(hours=2)))
    shift = replace(shift, start=start, crane=CraneTimes(1 / 3, 1 / 7, 1 / 11))
    draft = Draft(shift)
    for table in (draft.basics, *draft.tables):
        for row in range(len(table)):
            for column in range(len(table.headings())):
                table.type_in(row, column, table.text(row, column))
    assert (draft.shift(), draft.is_changed, draft.problems()) == (shift, False, [])


def test_a_job_is_typed_in_full():
    draft = Draft(small_shift(RELAY, start=datetime(2026, 3, 2, 6)))
    draft.jobs.add()
    texts = ["x", "Outbound", "06:05", "a", "9", "", "20", "REEFER"]
    texts += ["7,5", "r", "MSKU1", "T1", "no", "", "=1+1"]
    for column, text in enumerate(texts):
        draft.jobs.type_in(1, column, text)
    assert draft.shift().jobs == (
        RELAY,
        Job("x", "outbound", 5, "A", 9, None, "MSKU1", "T1", 20, "reefer", 7.5, "r", note="=1+1"),
    )
    assert draft.problems() == []


def test_every_problem_is_found_at_its_field():
    outages = (Outage("A", Side.SEASIDE, 1, 2),) * 2
    draft = Draft(small_shift(RELAY, replace(RELAY, id="s"), outages=outages))
    type_in(draft.basics, 0, "handle_min", "0")
    type_in(draft.jobs, 0, "ready_min", "soon")
    type_in(draft.jobs, 1, "to_bay", "2")
    type_in(draft.outages, 1, "to_min", "0.5")
    draft.stock.type_in(0, 3, "5")
    draft.rules.add()
    assert places(draft) == [
        ("Jobs", 0, "Ready"),
        ("Shift", 0, "Pick or drop (min)"),
        ("Stock", 0, "3"),
        ("Outages", 1, None),
        ("Jobs", 1, "To bay"),
    ]
    assert draft.problems()[-1].text.startswith("job s: “To bay” is 2, but this relay job needs")
    type_in(draft.rules, 0, "to_bay", "99")
    assert ("Bay rules", 0, None) in places(draft)


def test_a_repeated_id_marks_both_rows():
    assert places(Draft(small_shift(RELAY, RELAY))) == [("Jobs", 0, "Job"), ("Jobs", 1, "Job")]


def test_a_lack_of_room_points_at_the_bay_or_the_job_and_is_no_fault():
    pinned = Job("in", Kind.INBOUND, 0, "A", 2)
    draft = Draft(small_shift(RELAY, pinned, closed=(Closure("A", 2),)))
    draft.stock.type_in(0, 9, "4")
    assert places(draft) == [("Jobs", 1, "Bay"), ("Stock", 0, "9")]
    assert not any(problem.is_fault for problem in draft.problems())


def test_unread_text_moves_with_its_row():
    draft = Draft(small_shift(RELAY, replace(RELAY, id="s")))
    type_in(draft.jobs, 1, "bay", "one")
    draft.jobs.remove([0])
    assert places(draft) == [("Jobs", 0, "Bay")]
    assert draft.jobs.text(0, draft.jobs.column_of("bay")) == "one"


def test_stock_in_a_lost_bay_must_be_cleared_by_hand():
    draft = Draft(small_shift())
    type_in(draft.basics, 0, "seaside_bays", "3")
    assert [problem.text for problem in draft.problems()] == [
        "A bay 12: it holds 2 containers, but the blocks now end at bay 11"
    ]
    draft.stock.type_in(0, 12, "")
    assert (draft.problems(), draft.shift().layout) == ([], Layout(("A",), 4, 4, 3, 4))


def test_blocks_taken_off_come_back_with_their_stock():
    shift = small_shift(blocks=("A", "B", "C"))
    draft = Draft(shift)
    draft.stock.resize(1)
    draft.stock.resize(4)
    assert draft.shift().inventory == {**shift.inventory, "B04": (0,) * 12}


def test_everything_follows_a_renamed_block():
    draft = Draft(
        small_shift(
            RELAY,
            blocks=("A", "B"),
            layout={"bay_rules": (BayRule(1, 2, blocks=("A", "B")),)},
            closed=(Closure("A", 2),),
            outages=(Outage("A", Side.SEASIDE, 1, 2),),
        )
    )
    draft.stock.type_in(0, 0, "B")
    assert places(draft) == [("Stock", 0, "Block")]
    draft.stock.type_in(0, 0, "North")
    assert draft.problems() == []
    assert draft.shift().jobs == (replace(RELAY, block="North", listed=Slot("North", 10)),)
