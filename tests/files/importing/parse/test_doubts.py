"""A column is known by its values as well as its name, and any word can be mapped."""

import pytest

from tests.files.importing.forms import found, jobs_of, read, said
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.profile import Profile

ONE_TRUCK = "unit,kind,eta\nX,in,07:00"


def trucks(header, *values):
    rows = (f"C{n};in;07:{n:02};{value}" for n, value in enumerate(values))
    return "\n".join([f"unit;kind;eta;{header}", *rows])


def classes(header, *values, **settings):
    return [
        str(job.container_class) for job in jobs_of(trucks(header, *values), **settings).values()
    ]


def warnings(text, stock="block,bay,count\nA,1,1", **settings):
    return said(read(text, stock, **settings), Level.WARNING)


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("CNTR_SZ", "20 40 45"),
        ("EqLength", "BASIC20 BASIC40 NOM45"),
        ("Größe", "20ft 40' 45FT"),
        ("Length (m)", "6.06 12,19 13.72"),
        ("TEU", "1 2 2.25"),
        ("Equip ISO Cd", "22G1 45G1 55G1"),
        ("Container Type", "20DV 40'HC 45HC"),
    ],
)
def test_lengths(header, values):
    assert classes(header, *values.split()) == ["20 ft dry", "40 ft dry", "45 ft dry"]


@pytest.mark.parametrize(
    ("header", "yes", "no"),
    [
        ("IS_HAZ_FLAG", "oui", "non"),
        ("UN No.", "1203", ""),
        ("DGR Class", "6.1", "-"),
        ("危险品", "是", "否"),
        ("Gefahrgut", "UN 1263", "nee"),
        ("Cargo Type", "DG tank", "non-hazardous"),
        ("DG;IMO class", "N;3", "N;"),
    ],
)
def test_hazards(header, yes, no):
    assert classes(header, yes, no) == ["40 ft hazardous", "40 ft dry"]


@pytest.mark.parametrize(
    "pair", ["leer voll", "leeg vol", "vide plein", "vacío lleno", "空 重", "공 적"]
)
@pytest.mark.parametrize("header", ["F/E", "Status", "LoadState"])
def test_empty_and_full(header, pair):
    assert classes(header, *pair.split()) == ["40 ft empty", "40 ft dry"]


@pytest.mark.parametrize(
    ("header", "values", "looks_like"),
    [
        ("X1", ["20", "40"], "lengths"),
        ("Class", ["", "3"], "hazards"),
        ("Special", ["", "IMO 3"], "hazards"),
        ("Hazard info", ["see papers", ""], "hazards"),
        ("Non hazardous", ["Y", "N"], "hazards"),
        ("Outcome", ["Done", "No-show"], "statuses"),
        ("Reefer monitored", ["Y", "N"], "whether reefers run"),
        ("Handling", ["", "Over height"], "cargo that is out of gauge"),
        ("Cond", ["E", "F"], "full and empty"),
    ],
)
def test_an_unused_column_is_questioned_until_it_is_mapped(header, values, looks_like):
    text = trucks(header, *values)
    assert f"{header} was not used, but looks like {looks_like}" in warnings(text)
    assert not warnings(text, profile=Profile(columns={header: Field.IGNORED}))


def test_ordinary_columns_raise_no_warning():
    header = "Line;Haulier;Weight;Lane;Vessel;Vessel IMO;Booking;Status;Shift;Direction of lane"
    rows = [
        "MSC;Acme;20;1;Anna;9321483;1203;Booked;AM;In",
        "ONE;Bolt;24;2;Bo;9321484;7711;OK;AM;Out",
    ]
    assert not warnings(trucks(header, *rows))


def test_a_blank_length_and_a_hazard_in_a_remark_are_not_passed_over():
    assert "row 3, job C1, Size is empty: it gives no length" in warnings(trucks("Size", "20", ""))
    assert "speaks of a hazard" in warnings(trucks("Remarks", "UN 1203 petrol"))
    assert "a remark cancels nothing" in warnings(trucks("Remarks", "Booking cancelled"))
    assert not warnings(trucks("Remarks", "non-hazardous"))


def test_a_letter_that_may_mean_its_opposite_is_asked_about():
    assert len(found(read(trucks("Status", "L", "V")))) == 2
    assert len(found(read(trucks("DG", "O", "X")))) == 2


def test_a_mapped_word_holds_where_it_makes_sense_or_under_its_header():
    profile = Profile(words={"BIG": "45 ft", "DG:*": "yes", "1": "empty"})
    assert classes("Size;DG;F/E", "BIG;*;F", "20;1;F", "20;;1", profile=profile) == [
        "45 ft hazardous",
        "20 ft hazardous",
        "20 ft empty",
    ]


@pytest.mark.parametrize(
    ("header", "live", "gone"),
    [
        ("APPT_STATUS", "OK", "Cancelled by haulier"),
        ("Status", "gebucht", "storniert"),
        ("Cancelled", "N", "Y"),
        ("Cancelled at", "", "2021-07-04 18:00"),
        ("Status;State", "F;Open", "E;No show"),
    ],
)
def test_cancelled_rows_are_left_out(header, live, gone):
    reading = read(trucks(header, live, gone))
    assert (list(reading.accepted().shift.job_by_id), reading.count(Level.LEFT_OUT)) == (["C0"], 1)


def test_an_unknown_status_is_kept_with_a_warning_until_it_is_mapped():
    text = trucks("Status", "OK", "ZZ")
    assert "rows whose Status is ZZ were kept" in warnings(text)
    assert list(jobs_of(text, profile=Profile(words={"zz": "cancelled"}))) == ["C0"]


@pytest.mark.parametrize(
    ("header", "here", "gone"),
    [("T-State", "Yard", "Departed"), ("Time Out", "2021-07-05 09:00", "2021-07-04 09:00")],
)
def test_stock_that_has_left_is_left_out(header, here, gone):
    reading = read(ONE_TRUCK, f"unit,slot,{header}\nA,,{gone}\nA,B-1,{here}\nC,B-1,{gone}\nD,B-1,")
    assert (reading.accepted().shift.inventory["B"][0], reading.count(Level.LEFT_OUT)) == (2, 2)


def test_stock_that_was_to_leave_before_the_shift_is_questioned():
    stock = "unit,slot,Departure\nA,B-1,04/07/2021 09:00\nB,B-1,09/07/2021 09:00"
    assert [row for row, *_ in found(read(ONE_TRUCK, stock), Level.WARNING)] == [2]


def test_yes_under_full_is_not_empty():
    assert classes("Full", "Y", "N") == ["40 ft dry", "40 ft empty"]


def test_times_of_leaving_under_a_strange_header():
    stock = "unit,slot,EXIT_DT\nA,B-1,2021-07-04 09:00"
    assert "EXIT_DT was not used, but looks like the times" in warnings(ONE_TRUCK, stock)


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Slot", "06:15-06:45"), ("Slot", "0615-0645"), ("From,To", "06:15,06:45")],
)
def test_times_under_the_header_of_a_position_are_the_appointment(header, cells):
    job = jobs_of(f"unit,kind,{header}\nA,in,{cells}")["A"]
    assert (job.ready_min, job.window_min, job.block) == (15, 30, None)


def test_a_count_beside_a_class_of_container_is_still_a_count():
    stock = "Block,Bay,Container,Qty\nA,1,20GP,3\nA,1,40HC,2"
    assert read(ONE_TRUCK, stock).accepted().shift.inventory["A"][0] == 5


def test_ilu_numbers_are_one_with_or_without_spaces():
    reading = read("unit,kind,eta\nqrsd 600300 6,in,07:00\nQRSD6003006,in,07:10")
    assert (list(reading.shift.job_by_id), len(found(reading))) == (["QRSD6003006"], 1)
