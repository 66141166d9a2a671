from dataclasses import fields, replace
from datetime import date, datetime, timedelta, timezone

import pytest
from hypothesis import given

from tests.shifts import sample, shifts, small_shift
from yardplanner.editing.draft import forms
from yardplanner.editing.draft.history import DraftHistory
from yardplanner.editing.draft.shift_draft import Draft, blank_shift
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.geometry import BlockShape, CraneTimes, Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.vessels import VesselCall
from yardplanner.model.yard import BayRule, Layout, Slot
from yardplanner.store.workspace import Workspace

REEFER = ContainerType.REEFER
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
        (forms.CONTAINER, Container),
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
        "A bay 12: it holds 2 containers, but the block now ends at bay 11"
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


def test_a_block_takes_a_shape_of_its_own():
    draft = Draft(small_shift(blocks=("A", "B"), stock=0))
    draft.shapes.add()
    type_in(draft.shapes, 0, "block", "b")
    type_in(draft.shapes, 0, "landside_bays", "0")
    assert places(draft) == [("Blocks that differ", 0, None)]
    type_in(draft.shapes, 0, "landside_bays", "2")
    draft.stock.type_in(1, 7, "3")
    shift = draft.shift()
    assert (draft.problems(), shift.layout.shapes) == ([], {"B": BlockShape(2, 4, 4, 4)})
    assert shift.inventory["B"] == (0,) * 6 + (3, 0, 0, 0)
    assert Draft(shift).shift() == shift


def test_a_yard_of_stacks_loses_nothing_and_its_containers_follow_a_renamed_block():
    box = Container("C1", "A", 1, 2, 1, weight_kg=1000 / 3, leaves_min=9000, vessel="V", port="P")
    rule = BayRule(1, 2, None, max_tier=2)
    shift = small_shift(
        Job("J", Kind.DELIVERY, 1, container="C1", window_min=30),
        layout={"rows": 2, "tiers": 3, "bay_rules": (rule,)},
        containers=(box,),
        closed=(Closure("A", 3, 2, 4),),
        dwell_min=99,
    )
    draft = Draft(shift)
    assert (draft.shift(), draft.rules.text(0, 2)) == (shift, "any")
    draft.stock.type_in(0, 0, "North")
    assert draft.shift().containers == (replace(box, block="North"),)


def test_rows_and_tiers_do_not_silently_empty_a_counted_yard():
    draft = Draft(small_shift())
    type_in(draft.basics, 0, "rows", "2")
    type_in(draft.basics, 0, "tiers", "2")
    assert "lists each container" in draft.problems()[0].text


def test_a_time_zone_leaves_the_start_at_its_clock_time():
    draft = Draft(small_shift(start=datetime(2026, 3, 29, 1)))
    type_in(draft.basics, 0, "time_zone", "Mars/Olympus")
    assert places(draft) == [("Shift", 0, "Time zone")]
    type_in(draft.basics, 0, "time_zone", "europe/berlin")
    assert draft.shift().start.isoformat() == "2026-03-29T01:00:00+01:00"


def test_every_kind_of_edit_is_undone_and_redone():
    draft = Draft(small_shift(RELAY))
    history, states = DraftHistory(draft), [draft.shift()]
    for edit in (
        lambda: draft.stock.type_in(0, 1, "3"),
        lambda: draft.stock.type_in(0, 0, "North"),
        lambda: draft.stock.resize(2),
        lambda: type_in(draft.basics, 0, "name", "Other"),
        lambda: draft.jobs.remove([0]),
    ):
        edit()
        history.record()
        states.append(draft.shift())
    for step, expected in ((history.undo, states[-2::-1]), (history.redo, states[1:])):
        for state in expected:
            step()
            assert draft.shift() == state


def test_a_container_in_mid_air_and_a_job_for_none_are_found_at_their_rows():
    draft = Draft(shift := sample("stacks-tiny-1"))
    assert (draft.shift(), draft.problems()) == (shift, [])
    type_in(draft.containers, 5, "tier", "3")
    type_in(draft.jobs, 0, "container", "NONE")
    assert {place[:2] for place in places(draft)} == {("Containers", 5), ("Jobs", 0)}


def test_a_first_rule_leaves_the_other_bays_every_length_and_type_that_it_does_not_name():
    short, cold = Job("s", Kind.INBOUND, 0, length_ft=20), Job("c", Kind.INBOUND, 0, type=REEFER)
    draft = Draft(small_shift(short, cold))
    assert [(p.is_warning, "no bays for them" in p.text) for p in draft.problems()] == [(1, 1)]
    draft.rules.add()
    type_in(draft.rules, 0, "types", "reefer")
    assert draft.problems() == []
    uses = [str(draft.shift().layout.use("A", bay)) for bay in (1, 2)]
    assert uses == ["40 ft reefer", "dry or empty or hazardous of any length"]
    assert Draft(draft.shift()).shift() == draft.shift()


def test_a_file_s_rules_keep_their_meaning_and_what_they_leave_out_is_told():
    stock = (Container("X", "A", 2, 1, 1, 1, 20),)
    layout = {"rows": 2, "tiers": 3, "bay_rules": (BayRule(1, 1, 40, frozenset({REEFER})),)}
    draft = Draft(shift := small_shift(layout=layout, containers=stock))
    assert draft.shift() == shift
    assert draft.other_bays() == "Bays with no rule take 40 ft dry or empty."
    covered = (BayRule(1, 4), BayRule(9, 12))
    assert Draft(small_shift(layout={"bay_rules": covered})).other_bays() == ""
    assert draft.problems()[0].text.startswith("No bay takes 20 ft dry (1 container)")


def test_the_site_s_rules_and_dangerous_cargo_are_typed_and_kept_with_the_yard(tmp_path):
    draft = Draft(sample("stacks-tiny-1"))
    typed = {"step_tiers": "1", "laden_on_empty": "No", "segregation_3": "2 bays, 3 rows"}
    for name, text in typed.items():
        type_in(draft.basics, 0, name, text)
    type_in(draft.containers, 0, "imdg", "5.1 (8)")
    type_in(draft.containers, 0, "top_only", "yes")
    shift = draft.shift()
    assert (shift.containers[0].imdg, shift.containers[0].top_only) == (("5.1", "8"), True)
    (workspace := Workspace(tmp_path / "w.sqlite")).save_yard("y", shift.layout, shift.crane)
    kept = workspace.load_yard("y")[0]
    assert (kept.step_tiers, kept.laden_on_empty, kept.segregation[3]) == (1, False, (2, 3))
    assert Draft(shift).shift() == shift
    type_in(draft.basics, 0, "segregation_2", "12")
    type_in(draft.containers, 0, "imdg", "1203")
    assert [place[2] for place in places(draft)] == ["Segregation code 2", "IMDG classes"]


def test_what_no_table_shows_is_kept():
    shift = replace(sample("stacks-tiny-1"), vessels=(VesselCall("TERN", etd_min=99),))
    assert Draft(shift).shift() == shift
