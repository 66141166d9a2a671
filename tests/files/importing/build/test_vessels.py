"""Quay cranes, sequence numbers, voyages and the times of a call."""

import pytest

from tests.files.importing.build.test_stacks import read_lists
from tests.files.importing.forms import START, said
from yardplanner import import_shift
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.parse.profile import Profile, write_profile
from yardplanner.files.importing.read.sheets import Pasted
from yardplanner.files.importing.templates import write_templates
from yardplanner.model.vessels import VesselCall
from yardplanner.planning.lists.from_lists import Merge, Purpose, RelayChoice, complete

STOCK = "unit,slot\n" + "".join(f"L{n},A-{30 + n}-1-1\n" for n in range(1, 7))
ANNA = "Vessel,ETB,ETD,Rate\nAnna,2021-07-05 07:00,2021-07-05 13:00,60"


def listed(rows, header="Container,Crane,Seq"):
    return "\n".join([f"Vessel,{header}", *(f"Anna,{row}" for row in rows.split())])


def lists(vessels=ANNA, stock=STOCK, **tables):
    return read_lists(stock=stock, vessels=vessels, **tables)


def turns(reading):
    jobs = reading.accepted().shift.jobs
    return {job.id: (job.quay_crane, job.ready_min) for job in jobs if job.id != "NEW"}


@pytest.mark.parametrize(
    ("discharges", "loads"),
    [
        ("D2,QC1,2 D1,QC1,1 D3,QC2,1", "L1,QC1,3 L2,QC2,2"),
        ("D1,QC1,1 D2,QC1,2 D3,QC2,1", "L1,qc-01,1 L2,2,1"),
        ("D1,QC1,10 D2,QC1,20 D3,QC2,30", "L1,QC1,10 L2,QC2,20"),
        ("D1,QC1,1 D2,QC1,3 D3,QC2,2", "L1,QC1,5 L2,QC2,4"),
    ],
    ids=["by crane", "by crane and list", "by list", "by vessel"],
)
def test_the_rate_is_shared_and_discharges_come_first(discharges, loads):
    reading = lists(discharges=listed(discharges), loads=listed(loads))
    assert turns(reading) == {
        **{"D1": ("QC1", 60), "D2": ("QC1", 62), "L1": ("QC1", 64)},
        **{"D3": ("QC2", 60), "L2": ("QC2", 62)},
    }
    assert not said(reading, Level.WARNING)
    assert reading.shift.vessels == (VesselCall("Anna", None, 420),)


def test_loads_and_discharges_may_take_turns():
    reading = lists(discharges=listed("D1,A,1 D2,A,3"), loads=listed("L1,A,2 L2,A,4"))
    jobs = [job for job in reading.shift.jobs if job.quay_crane]
    assert [(job.id, job.sequence) for job in jobs] == [("D1", 1), ("L1", 2), ("D2", 3), ("L2", 4)]


@pytest.mark.parametrize(
    ("header", "name"),
    [("POW", "7"), ("Containerbrücke", "CB 3"), ("CHE", "STS04"), ("Kran Nr", "2")],
)
def test_other_names_for_the_column(header, name):
    loads = f"Vessel,Container,{header}\nAnna,L1,{name}"
    assert turns(lists(loads=loads)) == {"L1": (name, 60)}


def test_a_yard_crane_is_no_quay_crane_and_such_lists_run_side_by_side():
    reading = lists(discharges=listed("D1,RTG1,1"), loads=listed("L1,ASC2,1 L2,ASC3,2"))
    assert turns(reading) == {"D1": ("all", 60), "L1": ("all", 60), "L2": ("all", 61)}


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        ("L1,Q,1 L2,Q,2 L3,Q,2", "row 4, job L3, Seq is '2': the sequence number is repeated"),
        ("L1,Q,1 L2,Q,2 L3,Q,4", "row 4, job L3, Seq is '4': sequence number 3 is missing"),
        ("L1,Q,10 L2,Q,20 L3,Q,50", "sequence numbers 30 to 40 are missing"),
        ("L1,Q,1 L3,Q, L2,Q,2", "row 3, job L3, Seq is empty: its sequence number is missing"),
    ],
)
def test_a_missing_or_repeated_number_is_named(rows, warning):
    reading = lists(loads=listed(rows))
    assert warning in said(reading, Level.WARNING)
    assert turns(reading)["L3"] == ("Q", 62)


def test_a_cancelled_row_leaves_no_gap():
    loads = listed("L1,Q,1,OK L2,Q,2,Cancelled L3,Q,3,OK", "Container,Crane,Seq,Status")
    assert not said(lists(loads=loads), Level.WARNING)


@pytest.mark.parametrize(
    ("column", "cell", "second_min"), [("Rate", "", 62.4), ("GCR", "30", 62), ("Rate", "30/h", 64)]
)
def test_rates(column, cell, second_min):
    vessels = f"Vessel,ETB,{column}\nAnna,2021-07-05 07:00,{cell}"
    reading = lists(vessels, loads=listed("L1,1,1 L2,1,2 L3,2,1"))
    assert turns(reading)["L2"] == ("1", second_min)
    assumed = "25 moves an hour were assumed for each of its 2 quay cranes"
    assert (assumed in said(reading, Level.WARNING)) == (not cell)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        (
            "ETA,Berthing Date,Berthing Time,ETD",
            "2021-07-04 22:00,2021-07-05,0800,2021-07-05 20:00",
        ),
        ("Containers,Berthing,Departure", "420,2021-07-05 08:00,2021-07-05 20:00"),
        ("ETA,ETB,ETD", "2021-07-04 22:00,08:00,20:00"),
        ("Date,ETA,ETB,ETD", "2021-07-04,22:00,08:00,20:00"),
        ("ETB Date,Time,ETD Date,Time", "05.07.2021,08:00,05.07.2021,20:00"),
        ("ETB,ATB,Sails", "2021-07-05 07:00,2021-07-05 08:00,2021-07-05 20:00"),
        ("ETA,ETB,Ops Commence,ETD", "2021-07-05 08:00,,,2021-07-05 20:00"),
        ("ETA,ETB,ETB Time,ETD", "2021-07-05 08:00,2021-07-05,,2021-07-05 20:00"),
        ("Berth,Anlegen,Abfahrt,Cargo cut-off", "1001,5.7.2021 8:00,5.7.2021 20:00,4.7.2021 6:00"),
    ],
)
def test_the_times_of_a_call(header, cells):
    reading = lists(f"Vessel,Rate,{header}\nAnna,30,{cells}", loads=listed("L1,Q,1"))
    assert turns(reading) == {"L1": ("Q", 120)}
    assert reading.shift.vessels[0].etd_min == 840


def test_a_berthing_day_in_the_shift_needs_its_time():
    reading = lists("Vessel,ETA,ETB\nAnna,2021-07-04 22:00,2021-07-05", loads=listed("L1,Q,1"))
    assert "has a day but no time of day" in said(reading, Level.REJECTED)


def test_times_out_of_order_are_named():
    vessels = "Vessel,ETA,ETB,ETD\nAnna,2021-07-05 09:00,2021-07-05 08:00,2021-07-04 20:00"
    warnings = said(lists(vessels, loads=listed("L1,Q,1")), Level.WARNING)
    assert "it is before ETA" in warnings
    assert "it does not follow ETB" in warnings


CALLS = (
    "Vessel,Voy In,Voy Out,ETB,Rate\nAnna,020N,020S,2021-07-12 06:00,30\n"
    "Anna,018N,018S,2021-06-28 07:00,30\nAnna,019N,019S,2021-07-05 07:00,30"
)


@pytest.mark.parametrize(
    "tables",
    [
        {"loads": "Vessel,Voyage,Container\nAnna,19S,L1"},
        {"loads": "Vessel,VOYAGE_REF,Container\nAnna,19,L1"},
        {"loads": "Vessel,Container\nANNA / 019N,L1"},
        {"Anna 019S load list": "Container,Seq\nL1,1"},
    ],
)
def test_a_voyage_picks_the_call(tables):
    stock = "unit,slot,Vessel,Voyage\nL1,A-31-1-1,,\nL2,A-32-1-1,Anna,020S"
    reading = lists(CALLS, stock, **tables)
    shift = reading.accepted().shift
    assert (shift.job_by_id["L1"].worked_vessel, shift.job_by_id["L1"].ready_min) == ("Anna", 60)
    assert [(c.vessel, c.leaves_min) for c in shift.containers] == [
        ("Anna", 60),
        ("Anna 020N", 10_080),
    ]
    assert {(c.name, c.voyage) for c in shift.vessels} == {("Anna", "019N"), ("Anna 020N", "020N")}
    assert not said(reading, Level.WARNING)


def test_a_visit_may_stand_for_the_vessel_and_the_nearer_call_is_the_likelier():
    calls = "Vessel Name,Vessel Visit,ETB\nAnna,AN1,2021-07-04 08:00\nAnna,AN2,2021-07-05 08:00"
    for loads in ("Container,Vessel Visit\nL1,AN2", "Container,Vessel\nL1,Anna"):
        assert turns(lists(calls, loads=loads)) == {"L1": ("all", 120)}


def test_with_no_voyage_the_next_call_is_taken_and_an_unknown_one_is_rejected():
    reading = lists(CALLS, loads=listed("L1, L2,021N", "Container,Voyage"))
    assert reading.shift.job_by_id["L1"].ready_min == 60
    assert "row 4, Vessel is 'Anna': the vessel calls more than once" in said(
        reading, Level.WARNING
    )
    assert "has no voyage 021N of Anna" in said(reading, Level.REJECTED)


def test_moves_before_the_shift_count_as_done():
    vessels = "Vessel,ETB,Rate\nAnna,2021-07-05 05:57,30"
    reading = lists(vessels, discharges=listed("D1,Q,1 D2,Q,2 D3,Q,3"))
    assert reading.shift.vessels == (VesselCall("Anna", discharged=2),)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Position", "0140682 0140604"),
        ("Slot", "14-06-82 14-00-04"),
        ("Bay,Row,Tier", "14,02,04 14,01,06"),
        ("Block,Bay,Row,Tier", "A,14,02,84 A,14,01,06"),
    ],
)
def test_a_place_on_board_is_no_pin(header, cells):
    rows = " ".join(f"{place},D{n}" for n, place in enumerate(cells.split()))
    jobs = lists(discharges=listed(rows, f"{header},Container")).accepted().shift.jobs
    assert [(job.to_bay, job.to_row) for job in jobs] == [(None, None)] * 3


def test_a_place_in_the_yard_is_still_one():
    shift = lists(discharges=listed("D1,A,32,2,2", "Container,Block,Bay,Row,Tier")).accepted().shift
    assert (shift.job_by_id["D1"].to_bay, shift.job_by_id["D1"].to_row) == (32, 2)


def test_filled_templates_and_a_profile_give_the_same(tmp_path):
    jobs, stock, vessels = write_templates(tmp_path / "blank.csv")
    rows = {
        jobs: {"container": "L1", "kind": "load", "vessel": "Anna", "quay_crane": "7"},
        stock: {"container": "L1", "block": "A", "bay": 31, "row": 1, "tier": 1, "top_only": "yes"},
        vessels: {"vessel": "Anna", "work_starts": "2021-07-05 07:00", "etd": "09:00"},
    }
    for path, row in rows.items():
        header = path.read_text("utf-8-sig").strip()
        cells = (str(row.get(name, "")) for name in header.split(","))
        path.write_text(f"{header}\n{','.join(cells)}")
    shift = import_shift(tmp_path, start=START, stacks=True).shift
    assert (shift.jobs[0].quay_crane, shift.containers[0].top_only) == ("7", True)
    assert shift.vessels == (VesselCall("Anna", None, 180),)

    jobs.write_text(jobs.read_text().replace("quay_crane", "X"))
    stock.write_text(stock.read_text().replace("top_only", "Y"))
    profile = tmp_path / "profile.json"
    write_profile(Profile({"X": Field.QUAY_CRANE, "Y": Field.OUT_OF_GAUGE}), profile)
    assert import_shift(tmp_path, start=START, stacks=True, profile=profile).shift == shift


def test_an_update_takes_a_new_etd_and_keeps_what_it_does_not_say():
    shift = complete(lists(loads=listed("L1,QC7,4")), RelayChoice()).reading.shift
    merge = Merge(Purpose.CHANGES, shift)
    sources = [
        Pasted("vessels", ANNA.replace("13:00", "15:00")),
        Pasted("changes", "unit,kind,eta\nL1,load,08:00"),
    ]
    reading = read_files(sources, None, merge.suited(Request()))
    after = complete(reading, RelayChoice(), merge).reading.accepted().shift
    job = after.job_by_id["L1"]
    assert (job.ready_min, job.worked_vessel, job.quay_crane, job.sequence) == (
        120,
        "Anna",
        "QC7",
        4,
    )
    assert after.vessels == (VesselCall("Anna", None, 540),)
