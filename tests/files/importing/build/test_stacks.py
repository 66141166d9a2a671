"""A stock down to row and tier, and the lists that go with it."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.files.importing.forms import START, found, said
from tests.files.importing.read.test_files import (
    assert_a_sound_shift_or_a_clear_error,
    damage,
    damaged,
)
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.read.sheets import Pasted
from yardplanner.model.geometry import BlockShape
from yardplanner.model.notation import BayNumbers
from yardplanner.model.shift import Shift
from yardplanner.model.yard import Layout

YARD = Shift("yard", Layout(("A", "B"), rows=3, tiers=3))
TRUCKS = "unit,kind,eta\nNEW,in,07:00"
STOCK = "unit,slot,Outbound Vessel\nS1,A-30-1-1,Anna\nS2,A-30-1-2,Anna\nS3,B-31-2-1,Bo\nS4,A-1-1-1,"
VESSELS = "Vessel,Work starts,Moves per hour\nANNA,2021-07-05 07:00,30\nBo,2021-07-06 06:00,60"


def read_lists(yard=YARD, profile=None, settle_stacks=False, **tables):
    sources = [Pasted(name, text) for name, text in ({"trucks": TRUCKS} | tables).items()]
    request = Request(yard, START, profile=profile or Profile(), settle_stacks=settle_stacks)
    return read_files(sources, None, request)


def places(stock, **settings):
    containers = read_lists(stock=stock, **settings).accepted().shift.containers
    return {one.container: (one.bay, one.row, one.tier, one.half) for one in containers}


@pytest.mark.parametrize(
    ("stock", "profile"),
    [
        ("unit,size,block,bay,row,tier,half\nC,20,A,2,3,1,2", Profile()),
        ("unit,size,slot\nC,20,A.02.C.1.2", Profile()),
        ("unit,slot\nC,A-07-C1", Profile(bay_numbers=BayNumbers.ODD_EVEN)),
        ("unit,size,slot,tier\nC,20,A-04-3,A", Profile(bay_numbers=BayNumbers.PAIRS)),
        ("unit,slot\nC,A30221", Profile(position="{block:1}{row:1}{bay:2}{half:1}{tier:1}")),
    ],
)
def test_row_tier_and_half_from_columns_or_a_position(stock, profile):
    assert places(stock, profile=profile) == {"C": (2, 3, 1, 2)}


def test_twenty_footers_with_no_half_take_the_free_ones():
    stock = "unit,size,slot\nC,20,A-1-1-2\nD,20,A-1-1-1\nE,20,A-1-1-1"
    assert places(stock) == {"C": (1, 1, 2, 1), "D": (1, 1, 1, 1), "E": (1, 1, 1, 2)}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Weight (kg)", '"24,000"'),
        ("VGM_T", "24.000"),
        ("Gross Weight [lbs]", '"52,910.9"'),
        ("Weight", "24"),
        ("Weight", "24.000"),
        ("Weight", "52911"),
        ("Weight (kg)", "24 t"),
        ("Weight,UOM", "52911,LB"),
    ],
)
def test_weights(header, cells):
    shift = read_lists(stock=f"unit,slot,{header}\nC,A-1-1-1,{cells}").accepted().shift
    assert shift.containers[0].weight_kg == pytest.approx(24_000, abs=1)


def test_a_bad_weight_does_not_cost_the_container():
    reading = read_lists(stock="unit,slot,Weight (t)\nC,A-1-1-1,24000")
    assert reading.accepted().shift.containers[0].weight_kg is None
    assert "no container weighs 24,000 tonnes" in said(reading, Level.WARNING)


def test_stacks_only_where_they_are_asked_for_and_the_stock_has_them():
    assert not read_lists(None, stock=STOCK).shift.layout.has_stacks
    assert read_lists(None, Profile(stacks=True), stock=STOCK).shift.layout.has_stacks
    counts = read_lists(stock="unit,slot\nC,A-1").shift
    assert (counts.layout.has_stacks, counts.layout.bay_capacity) == (False, 9)


def test_a_gap_is_named_and_can_be_settled():
    stock = "unit,slot\nC,A-1-1-1\nD,A-1-1-3"
    problem = said(read_lists(stock=stock), Level.PROBLEM)
    assert "row 3, slot is 'A-1-1-3': there is a gap under D, in A-1-1-2" in problem
    assert places(stock, settle_stacks=True)["D"] == (1, 1, 2, None)


def test_places_that_cannot_be():
    rows = [
        "C,40,A-1-1-1",
        "D,40,A-1-1-1",
        "E,20,A-1-1-2",
        "F,40,A-1-4-1",
        "G,40,A-1-2-4",
        "H,40,A-2",
    ]
    reading = read_lists(stock="\n".join(["unit,size,slot", *rows]))
    assert [row for row, *_ in found(reading)] == [3, 4, 5, 6, 7]
    assert "C, on row 2 of stock, is in the same place" in said(reading, Level.REJECTED)


def test_each_block_has_its_own_shape():
    yard = Shift("yard", Layout(("A", "B"), shapes={"B": BlockShape(4, 2, 4, 3)}))
    jobs = "unit,kind,eta,slot\nL1,load,07:00,B-7\nL2,load,07:00,A-7\nL3,load,07:00,B-30"
    reading = read_lists(yard, trucks=jobs, stock="block,bay,count\nB,7,3\nB,5,1\nB,11,1\nA,5,9")
    assert [(row, value) for row, _, value in found(reading)] == [
        *((3, "5"), (4, "11")),
        *((3, "A-7"), (4, "B-30")),
    ]
    assert reading.shift.inventory["B"] == (0,) * 6 + (3, 0, 0, 0)
    smaller = replace(yard, layout=replace(yard.layout, shapes={"B": BlockShape(4, 2, 4, 2)}))
    assert "capacity of 2" in said(
        read_lists(smaller, stock="block,bay,count\nB,7,3"), Level.PROBLEM
    )


def test_a_vessels_jobs_are_timed_by_its_start_its_rate_and_their_order():
    shift = (
        read_lists(
            stock=STOCK,
            vessels=VESSELS,
            loads="Vessel,Seq,Container\nAnna,20,s1\nAnna,10,S2",
            **{"Anna discharge list": "Container,Size,Next Vessel\nD1,20,Bo\nD2,40,"},
        )
        .accepted()
        .shift
    )
    timed = {
        job.label: (job.ready_min, job.worked_vessel) for job in shift.jobs if job.label != "NEW"
    }
    assert timed == {"S2": (60, "ANNA"), "S1": (62, "ANNA"), "D1": (60, "ANNA"), "D2": (62, "ANNA")}
    assert (shift.job_by_id["D1"].vessel, shift.job_by_id["D1"].leaves_min) == ("Bo", 1440)
    assert all(job.block is None for job in shift.jobs)


def test_a_container_leaves_with_its_job_or_its_vessel():
    trucks = f"{TRUCKS}\nS4,gate out,2021-07-06 08:00-09:00"
    shift = read_lists(stock=STOCK, vessels=VESSELS, trucks=trucks).accepted().shift
    leaving = {one.container: one.leaves_min for one in shift.containers}
    assert leaving == {"S1": 60, "S2": 60, "S3": 1440, "S4": 1560}


def test_a_container_that_is_not_there_and_a_vessel_with_no_time_are_named_with_their_rows():
    reading = read_lists(
        stock=STOCK,
        vessels=f"{VESSELS}\nCy,,60",
        loads="Vessel,Container\nAnna,GHOST\nCy,S1\nDee,S2",
        trucks="unit,kind,eta\nS3,in,07:00",
    )
    assert said(reading, Level.REJECTED).splitlines() == [
        "loads, row 2, Container is 'GHOST': it is not in the stock, and no job brings it",
        "loads, row 3, job S1, Vessel is 'Cy': vessel Cy has no time, on row 4 of vessels",
        "loads, row 4, job S2, Vessel is 'Dee': vessel Dee has no time: "
        "it is not in the vessel schedule",
        "trucks, row 2, unit is 'S3': it arrives, but is in the stock, at B-31-2-1 already",
    ]


def test_a_load_waits_for_the_truck_that_brings_its_container():
    reading = read_lists(
        stock=STOCK,
        vessels=VESSELS,
        loads="Vessel,Container\nAnna,T",
        trucks="unit,kind,eta\nT,in,08:00",
    )
    assert [job.ready_min for job in reading.accepted().shift.jobs_by_container["T"]] == [120, 120]
    assert "waits for it" in said(reading, Level.WARNING)


def test_a_place_on_an_arrival_is_a_pin_down_to_the_row():
    job = read_lists(stock=STOCK, trucks="unit,kind,eta,slot\nT,in,07:00,B-3-2").shift.jobs[0]
    assert (job.block, job.bay, job.to_row) == ("B", 3, 2)


@given(damage, st.sampled_from(["stock", "vessels", "loads", "trucks"]), st.booleans())
def test_damaged_lists(tmp_path, cuts, victim, stacks):
    tables = {
        "stock": "unit,size,slot,Weight,Vessel,ETD,Time out\nS1,20,A-1-1-1,9000,Anna,,\n"
        "S2,20,A-1-1-2,9000,Bo,2021-07-06,\nS3,40,B-31-2-1,20 t,,,2021-07-05 09:00",
        "vessels": VESSELS,
        "loads": "Vessel,Seq,Container\nAnna,1,S1\nAnna,2,T",
        "trucks": "unit,kind,eta,Status\nT,in,06:30-07:00,OK\nS3,gate out,MO0900,OK",
    }
    for name, text in tables.items():
        content = damaged(text.encode(), cuts) if name == victim else text.encode()
        (tmp_path / f"{name}.csv").write_bytes(content)
    settings = {"stacks": stacks, "settle_stacks": True, "look_ahead_min": 2000}
    assert_a_sound_shift_or_a_clear_error(tmp_path, start=START, **settings)
