"""What a yard of stacks keeps of a container, from every column that speaks of it."""

import pytest

from tests.files.importing.build.test_stacks import YARD, read_lists
from tests.files.importing.forms import found, said
from tests.files.importing.parse.test_doubts import trucks
from yardplanner.files.importing.findings import Level
from yardplanner.model.cargo import ContainerType
from yardplanner.model.shift import Shift
from yardplanner.model.yard import BayRule, Layout
from yardplanner.planning.lists.from_lists import RelayChoice, complete

STOCK = "unit,slot\nS,A-1-1-1"


def arriving(header, *values):
    return read_lists(stock=STOCK, trucks=trucks(header, *values))


def values_of(name, header, *values):
    return [getattr(job, name) for job in arriving(header, *values).accepted().shift.jobs]


@pytest.mark.parametrize(
    ("cell", "classes"),
    [
        *(("3", "3"), ("9.0", "9"), ("6,1", "6.1"), ("3,8", "3 8"), ("1.4 S", "1.4S"), ("2", "2")),
        *(("5.1 (8)", "5.1 8"), ("2.3+5.1+8", "2.3 5.1 8"), ("3/6.1", "3 6.1"), ("3.2", "3")),
        ("2 1", "2.1"),
        *(("3077,9", "9"), ("8/1760", "8"), ("3-1263", "3"), ("1263.3", "3"), ("UN0336", "1")),
        *(("Class 4.1", "4.1"), ("IMO9", "9"), ("Kl. 8", "8"), ("第3类", "3"), ("Y (3)", "3")),
        ("UN 2031 nitric acid 65%, 8 (5.1), PG 2, 200 kg", "8 5.1"),
        *(("1950L", ""), ("UN1263", ""), ("LQ", ""), ("yes", "")),
    ],
)
def test_classes_in_a_cell(cell, classes):
    hazardous, plain = arriving("DG", cell, "/").accepted().shift.jobs
    assert (hazardous.type, hazardous.imdg) == ("hazardous", tuple(classes.split()))
    assert (plain.type, plain.imdg) == ("dry", ())


@pytest.mark.parametrize("cell", ["5.7", "2026-01-06", "06. Jan", "ask", "123456"])
def test_what_is_no_class_is_rejected(cell):
    assert found(arriving("IMDG Class", cell)) == [(2, "IMDG Class", cell)]


def test_a_one_is_read_by_its_column():
    assert values_of("imdg", "DG", "1", "0") == [(), ()]
    assert values_of("imdg", "DG", "1", "3") == [("1",), ("3",)]
    assert values_of("imdg", "IMO class", "1") == [("1",)]


def test_subsidiary_classes_come_last_and_a_packing_group_is_none():
    assert values_of("imdg", "Sub Risk;DG_CLS;DG PG;UNNO", "8;5.1;2;2014") == [("5.1", "8")]


@pytest.mark.parametrize(
    "rows",
    [
        ["C;A-1-1-1;3;Paint", "D;A-1-2-1;;", "C;A-1-1-1;2.1;Aerosols", "C;A-1-1-1;3;Glue"],
        ["C;A-1-1-1;3;Paint", ";;2.1;Aerosols", "C;;3;Glue", "D;A-1-2-1;;"],
    ],
)
def test_a_row_for_each_substance(rows):
    shift = read_lists(stock="\n".join(["unit;slot;IMDG;Name", *rows])).accepted().shift
    assert {one.container: one.imdg for one in shift.containers} == {"C": ("3", "2.1"), "D": ()}


def test_a_container_in_two_places_is_no_second_substance():
    assert found(read_lists(stock="unit;slot;IMDG\nC;A-1-1-1;3\nC;A-1-2-1;8")) == [(3, "unit", "C")]


@pytest.mark.parametrize(
    ("header", "cells", "types"),
    [
        ("ISO;Reefer", "45R1;0 45G1;0 45R1;−18", "reefer dry reefer"),
        ("ISO;Reefer", "45R1;0 45G1;", "reefer dry"),
        ("ISO;Reefer", "45R1;0 45G1;0 45R1;1", "dry dry reefer"),
        ("Reefer", "0,0 - +2°C 999", "reefer dry reefer dry"),
        ("Temperature", "-1.85E+01 (18.5) 18- -0.4°F", "reefer " * 4),
        ("SetTemp_C", "0 -", "reefer dry"),
        ("ISO;Kühlung aktiv", "45R1;ja 45R1;nein", "reefer dry"),
        ("ISO;NOR", "45R1;Y 45R1;N 45R1; 22G1;N", "dry reefer reefer dry"),
        ("ISO;Active", "45R1;Y 45R1;N 22G1;N", "reefer dry dry"),
        ("ISO;Active", "45R1;N 22G1;Y", "reefer dry"),
        ("ISO;Reefer", "45R1;0", "reefer"),
        ("Type", "D20 R40H D4H R45", "dry reefer dry reefer"),
        ("ISO;Reefer status", "45R1;ON 45R1;OFF", "reefer dry"),
        ("Type;Reefer;Live", "Reefer;Y;Y Reefer;Y;N", "reefer dry"),
        ("ISO;Cargo Type", "45R1;NOR 45R1;full", "dry reefer"),
        ("Size;EQ_ISO_CD", "20;22R1 40;", "reefer dry"),
        ("Type ISO", "40HT 45HW 40HQ 20HD 40NOR 40RQ RF20 40HREF", "dry " * 5 + "reefer " * 3),
    ],
)
def test_reefers(header, cells, types):
    assert values_of("type", header, *cells.split()) == types.split()


def test_a_hazardous_reefer_keeps_its_plug_and_its_code():
    (job,) = arriving("ISO;IMDG", "22r1;3").accepted().shift.jobs
    assert (job.type, job.needs_power, job.iso_code) == ("hazardous", True, "22R1")


@pytest.mark.parametrize(
    ("header", "top_only", "others"),
    [
        ("ISO", "22P1 45P3 42PC L5P0 2260 4363 40FR 20PL", "22U1 4351 40PW 45G1 22T1"),
        ("Type", "Flatrack Platform OOG", "Tank Hardtop"),
        ("OOG", "Y OH 0/0/30 OH/OW", "N IG 0/0/0"),
        ("OverHeight_cm;OverWidthLeft", "35;0 ;12", "0;0 ;"),
        ("Überhöhe", "ja", "nein"),
        ("Stackable", "N", "Y -"),
    ],
)
def test_top_only(header, top_only, others):
    top_only, others = top_only.split(), others.split()
    expected = [True] * len(top_only) + [False] * len(others)
    assert values_of("top_only", header, *top_only, *others) == expected


@pytest.mark.parametrize(
    ("header", "cell", "warning"),
    [
        ("Remarks", "OOG, 40 cm over", "speaks of cargo that is out of gauge"),
        ("Remarks", "Do not stack", "speaks of cargo that is out of gauge"),
        ("ISO", "22T6", "tank for dangerous goods, but it has no IMDG class"),
        ("ISO", "2275", "tank for dangerous goods"),
        ("DG", "Y", "hazardous, but has no IMDG class"),
        ("IMDG", "1.4S", "class 1.4S, explosives"),
        ("IMDG", "6.2", "class 6.2"),
        ("IMDG", "8 (7)", "class 7"),
        ("DG;IMDG", "N;3", "DG is 'N': it conflicts with IMDG, '3', so it was taken as hazardous"),
        ("ISO;Temp", "45G1;-18", "ISO is '45G1': it conflicts with Temp"),
        ("Live;Temp", "N;-18", "Live is 'N': it conflicts with Temp"),
        ("F/E;Type", "F;empty", "Type is 'empty': it conflicts with F/E"),
        ("VGM (t);Weight (t)", "24;4", "it conflicts with VGM (t)"),
    ],
)
def test_warnings(header, cell, warning):
    assert warning in said(arriving(header, cell), Level.WARNING)


def test_no_warning_where_all_is_said():
    rows = ("22T1;;", "22T6;3;", "42P3;;OOG", "45G1;6.1;not over height")
    assert not said(arriving("ISO;IMDG;Remarks", *rows), Level.WARNING)


def test_a_gap_in_one_column_is_filled_from_another():
    assert values_of("length_ft", "ISO;BOX_SIZE", "22G1;", ";20", ";45") == [20, 20, 45]
    assert values_of("weight_kg", "VGM (t);Weight (kg)", "24;23900", ";9000") == [24_000, 9_000]


def test_a_danger_that_only_a_later_job_names_is_kept():
    reading = read_lists(
        stock="unit,slot,ISO\nS,A-1-1-1,45R1", trucks="unit,kind,eta,IMDG\nS,gate out,07:00,3"
    )
    (one,) = reading.accepted().shift.containers
    assert (one.type, one.imdg, one.needs_power) == ("hazardous", ("3",), True)
    assert "row 2 of trucks has it as of class 3" in said(reading, Level.WARNING)


def test_reefers_need_bays_and_unsafe_stock_stops_nothing():
    stock = "unit,slot,ISO,IMDG\nF,A-1-1-1,42P1,3\nO,A-1-1-2,45G1,5.1\nR,A-1-2-1,45R1,5.2"
    assert "1 reefer, but the yard has no bays" in said(
        read_lists(YARD, stock=stock), Level.WARNING
    )
    rule = BayRule(5, 6, types=frozenset(ContainerType))
    yard = Shift("yard", Layout(("A",), rows=3, tiers=3, bay_rules=(rule,)))
    reading = complete(read_lists(yard, stock=stock), RelayChoice()).reading
    assert len(reading.accepted().shift.containers) == 3
    assert "no bays" not in said(reading, Level.WARNING)


@pytest.mark.parametrize(
    ("header", "here", "gone"),
    [
        ("slot;IsOnSite", "A-1-1-1;1", "A-1-2-1;0"),
        ("slot;Im Lager", "A-1-1-1;ja", "A-1-2-1;nein"),
        ("slot;Loc Type", "A-1-1-1;YARD", "A-1-2-1;VESSEL"),
        ("slot;T-State", "A-1-1-1;S40_YARD", "A-1-2-1;S70_DEPARTED"),
        ("slot;Departed", "A-1-1-1;N", "A-1-2-1;Y"),
        ("slot;GATED_OUT_FLAG", "A-1-1-1;false", "A-1-2-1;true"),
        *(("slot", "A-1-1-1", place) for place in ("Werkstatt", "M&R", "Truck 12", "RAIL-03-1")),
        *(
            ("slot", "A-1-1-1", place)
            for place in ("V-PLV207E-140284", "On board", "QC3", "洗箱区")
        ),
        ("block;bay;row;tier", "A;1;1;1", "Depot;;;"),
    ],
)
def test_stock_that_is_not_in_the_yard(header, here, gone):
    reading = read_lists(stock=f"unit;{header}\nG;{gone}\nH;{here}\nI;{gone}")
    assert [one.container for one in reading.accepted().shift.containers] == ["H"]
    assert reading.count(Level.LEFT_OUT) == 2


@pytest.mark.parametrize("place", ["A", "A-O3-1-1", "A-", ""])
def test_a_mistyped_place_is_not_left_out_in_silence(place):
    stock = f"unit,slot\nH,A-1-1-1\nI,A-2-1-1\nG,{place}"
    assert [row for row, *_ in found(read_lists(stock=stock))] == [4]


def test_a_block_may_be_called_rail():
    stock = "unit,slot\nH,A-1-1-1\nR,RAIL-1-1-1\nT,RAIL 7\nV,VESSEL-14-02-84"
    assert read_lists(None, stock=stock).accepted().shift.layout.blocks == ("A", "RAIL")


def test_what_is_no_vessel():
    names = ("GEN_TRAIN", "By road", "LKW", "Train 4711", "TBN", "铁路", "Road Runner", "Gen Star")
    assert values_of("vessel", "Outbound Carrier", *names) == [None] * 6 + [*names[6:]]
    assert values_of("vessel", "O/B Visit;O/B Mode", "X1;Truck", "X2;Vessel") == [None, "X2"]
