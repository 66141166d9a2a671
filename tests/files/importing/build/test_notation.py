"""The notation is learnt from the stock list, and gives each position back as it was listed."""

import pytest

from tests.files.importing.build.test_stacks import read_lists
from tests.files.importing.forms import said
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.containers import ACROSS
from yardplanner.model.geometry import Side
from yardplanner.model.notation import BayNumbers
from yardplanner.model.shift import Shift
from yardplanner.model.yard import Layout

YARD = Shift("yard", Layout(("A", "B02"), rows=12, tiers=3))
ODD_EVEN, PAIRS = Profile(bay_numbers=BayNumbers.ODD_EVEN), Profile(bay_numbers=BayNumbers.PAIRS)


def reading_of(positions, profile=None, yard=YARD, **tables):
    """A position that ends in a star is a 20-footer's."""
    rows = (f"C{n},{40 - 20 * ('*' in p)},{p.rstrip('*')}" for n, p in enumerate(positions.split()))
    return read_lists(yard, profile, stock="\n".join(["unit,size,position", *rows]), **tables)


def spelt_back(shift):
    by_number = sorted(shift.containers, key=lambda one: int(one.container[1:]))
    return [shift.layout.notation.position(one.stack, one.tier) for one in by_number]


@pytest.mark.parametrize(
    ("positions", "profile"),
    [
        ("B02-022-02-1 B02-021-03-1* B02-143-03-1* A-002-01-1", ODD_EVEN),
        ("A-01-1-1 A-05-1-1 A-05-2-1* A-07-2-1* A-11-3-1", ODD_EVEN),
        ("A.02.1.1 A.04.1.1 A.03.2.1* A.04.2.1* A.07.3.1", PAIRS),
        ("b2/7/c/1 A/12/a/1", None),
        ("A-07-C1 A-07-C2 A-12-A1", None),
        ("A_07_01_A A_07_01_B", None),
        ("A-1-A-1 B02-1-3-1 A-1-F-1", None),
        ("A0221 A0222 A1011", Profile(position="{block:1}{bay:2}{row:1}{tier:1}")),
        (
            "T1-A-03-007-1 T1-A-03-007-2 T1-A-01-012-1",
            Profile(position="{t}-{block}-{row}-{bay}-{tier}"),
        ),
    ],
)
def test_positions_are_spelt_as_listed_and_need_no_flag_next_time(positions, profile):
    shift = reading_of(positions, profile).accepted().shift
    assert spelt_back(shift) == positions.replace("*", "").split()
    document = shift_to_json(shift)
    assert document["format"] == "yardplanner-shift/3"
    again = reading_of(positions, yard=shift_from_json(document)).accepted().shift
    assert (again.layout, again.containers) == (shift.layout, shift.containers)


@pytest.mark.parametrize(
    ("positions", "rows"),
    [
        ("A-1-1-1 A-1-9-1 A-2-A-1 A-2-B-1", [1, 9, 10, 11]),
        ("A-1-01-1 A-1-09-1 A-2-a-1", [1, 9, 10]),
        ("A-1-9-1 B02-2-A-1", [9, 10]),
        ("A-1-9-1 A-1-A-1 B02-1-A-1 B02-1-F-1", [9, 10, 1, 6]),
        ("A-1-A-1 A-1-C-1", [1, 3]),
        ("A-1-H-1 A-1-J-1 A-1-K-1", [8, 9, 10]),
        ("A-1-H-1 A-1-I-1 A-1-J-1", [8, 9, 10]),
    ],
)
def test_a_letter_is_judged_by_all_the_rows(positions, rows):
    shift = reading_of(positions).accepted().shift
    assert [shift.container_by_name[f"C{n}"].row for n in range(len(rows))] == rows
    assert spelt_back(shift) == positions.split()


def test_a_letter_among_digits_with_no_nine_is_questioned():
    assert "row A was read as the tenth" in said(reading_of("A-1-2-1 A-1-A-1"), Level.WARNING)


def test_the_yards_letters_serve_a_list_that_could_not_tell():
    yard = reading_of("A-1-9-1 A-1-A-1").accepted().shift
    pinned = "unit,kind,eta,to position\nNEW,in,07:00,A-3-A-1"
    shift = reading_of("A-1-A-1", yard=yard, trucks=pinned).accepted().shift
    assert (shift.containers[0].row, shift.jobs[0].to_row) == (10, 10)


def test_a_forty_footer_may_stand_across_two_bays():
    positions = "A-01-1-1* A-04-1-1 A-04-1-2 A-07-1-1* A-10-1-1 A-08-2-1 A-12-2-1"
    shift = reading_of(positions, ODD_EVEN).accepted().shift
    assert shift.container_by_name["C2"].stack == ("A", 1, 1, ACROSS)
    assert spelt_back(shift) == positions.replace("*", "").split()


@pytest.mark.parametrize("other", ["A-02-1-1", "A-03-1-1*", "A-05-1-1*", "A-06-1-1"])
def test_nothing_else_stands_on_its_ground(other):
    reading = reading_of(f"A-04-1-1 {other}", ODD_EVEN)
    assert "stands on part of the same ground" in said(reading, Level.REJECTED)


@pytest.mark.parametrize(
    ("job", "side"), [("delivery", Side.LANDSIDE), ("load", Side.SEASIDE), ("", Side.LANDSIDE)]
)
def test_one_in_the_transfer_zone_is_halfway_through_a_relay(job, side):
    trucks = "unit,kind,eta\nNEW,in,07:00" + f"\nC1,{job},08:00" * bool(job)
    shift = reading_of("A-002-01-1 A-101-01-1*", ODD_EVEN, trucks=trucks).accepted().shift
    (relay,) = (job for job in shift.jobs if job.in_zone)
    assert (relay.label, relay.block, relay.length_ft) == ("C1", "A", 20)
    assert shift.layout.shape("A").side_of(relay.bay) is side.other
    assert [*shift.container_by_name] == ["C0"]
