"""Bad rows are all named at once, and nothing is dropped or guessed without a word."""

import pytest

from tests.files.importing.forms import HEADER, found, jobs_of, read, said
from tests.shifts import small_shift
from yardplanner import InputError, NoPlanError
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.profile import Holds, Meaning, Profile
from yardplanner.model.cargo import ContainerType
from yardplanner.model.geometry import CraneTimes
from yardplanner.model.shift import Kind
from yardplanner.model.yard import BayRule

BAD = HEADER + (
    "GOOD,inbound,06:05,,,\n"
    "BLOCK,outbound,06:05,Z,9,\n"
    "ZONE,outbound,06:05,A,2,\n"
    "GOOD,inbound,06:09,,,\n"
    "TWICE,relay,soon,A,1,1.5\n"
    "WORD,shuffle,06:05,A,1,9\n"
    ",inbound,06:05,,,\n"
    "COMMA,relay,06:05,A,1,9,5\n"
    "ERROR,inbound,06:05,#REF!,,\n"
)


def test_every_bad_cell_is_listed_with_its_row_column_and_value():
    reading = read(BAD, yard=small_shift())
    assert found(reading) == [
        (3, "block", "Z"),
        (4, "bay", "2"),
        (5, "container", "GOOD"),
        (6, "ready", "soon"),
        (6, "to_bay", "1.5"),
        (7, "kind", "shuffle"),
        (8, "container", ""),
        (9, "", ""),
        (10, "block", "#REF!"),
    ]
    with pytest.raises(
        InputError, match=r"list, row 4, job ZONE, bay is '2': .*seaside bay \(9 to 12\)"
    ):
        reading.accepted()
    assert [job.id for job in reading.accepted(skip_bad_rows=True).shift.jobs] == ["GOOD"]


def test_a_bad_row_outside_the_shift_stops_nothing():
    reading = read(HEADER + "A,inbound,06:05,,,\nB,outbound,18:00,B01,x,\n")
    assert (found(reading), found(reading, Level.LEFT_OUT)) == ([], [(3, "ready", "18:00")])


def test_stock_over_capacity_cannot_be_skipped():
    reading = read(HEADER + "X,inbound,soon,,,", "block,bay,count\nA,1,5", yard=small_shift())
    with pytest.raises(
        InputError, match="row 2, count is '5': A bay 1 holds 5, over its capacity of 4"
    ):
        reading.accepted(skip_bad_rows=True)
    assert found(reading) == [(2, "ready", "soon")]


def test_too_little_room_is_no_plan_and_is_named_beside_bad_rows():
    stock = "block,bay,count\n" + "".join(f"A,{bay},4\n" for bay in range(1, 5))
    jobs = HEADER + "X,inbound,06:05,,,\nD,delivery,06:05,A,1,\nE,outbound,06:06,A,9,\n"
    with pytest.raises(
        NoPlanError, match=r"(?s)A bay 9 holds 0 .* job E.*1 inbound container arrives"
    ):
        read(jobs, stock, yard=small_shift()).accepted()
    with pytest.raises(InputError, match=r"(?s)soon.*1 inbound container arrives"):
        read(jobs + "Y,inbound,soon,,,", stock, yard=small_shift()).accepted()


def test_bad_stock_rows():
    stock = "block;bay;qty\nA;1;2\nA;1;2\nA;6;1\nA;6;0\nA;13;1\nA;2;-1\nA;3;\n;4;1"
    reading = read(HEADER, stock, yard=small_shift())
    assert [row for row, *_ in found(reading)] == [3, 4, 6, 7, 8, 9]
    assert sum(reading.shift.inventory["A"]) == 2


def test_counts_for_parts_of_a_bay_add_up_but_a_container_counts_once():
    assert read(HEADER, "block,bay,row,count\nA,1,1,2\nA,1,2,2").shift.inventory["A"][0] == 4
    reading = read(HEADER, "unit,slot\nx1,A-1-1\nX2,A-1-2\nX1,A-2-1")
    assert (found(reading), reading.shift.inventory["A"][:2]) == ([(4, "unit", "X1")], (2, 0))


def test_stock_with_no_known_count_is_not_taken_for_one_container_a_bay():
    assert "the count" in said(read(HEADER, "block,bay,belegt\nA,1,7"), Level.PROBLEM)


def test_the_yard_gives_layout_rules_and_crane_times_and_no_more():
    yard = small_shift(layout={"bay_rules": (BayRule(1, 2, 20),)}, crane=CraneTimes(1, 1, 1))
    reading = read(HEADER + "X,outbound,06:05,a,9,", yard=yard)
    shift = reading.accepted().shift
    assert (shift.layout, shift.crane, shift.horizon_min) == (yard.layout, yard.crane, 480)
    assert shift.inventory == {"A": (0,) * 8 + (1, 0, 0, 0)}
    assert "no stock table" in said(reading, Level.WARNING)


def test_without_a_yard_the_blocks_are_those_named():
    jobs = HEADER + "X,outbound,06:05,A10,30,\nY,outbound,06:05,a2,30,\nZ,outbound,06:05,JUNK,x,"
    assert read(jobs).shift.layout.blocks == ("A2", "A10")
    assert len(read(HEADER + "X,inbound,06:05,,,").shift.layout.blocks) == 8


def test_import_kinds():
    jobs = jobs_of(HEADER + "A,DSCH,06:05,B,30,\nB,discharge,06:05,B,,31\nC,Gate Out,06:05,B,3,")
    assert [(job.kind, job.bay, job.to_bay) for job in jobs.values()] == [
        (Kind.DISCHARGE, None, 30),
        (Kind.DISCHARGE, None, 31),
        (Kind.DELIVERY, 3, None),
    ]


def test_a_profile_maps_columns_words_and_tables():
    text = "Kiste;Was;Wann\nA;ANL;06:05\nB;UMST;06:06\nC;;06:07"
    assert "no column was recognised as the container" in said(read(text), Level.PROBLEM)
    profile = Profile(
        {"kiste": Field.CONTAINER, "WAS": Field.KIND, "Wann": Field.READY},
        {"anl": Meaning.INBOUND, "umst": Meaning.IGNORED},
        {"List": Holds.INBOUND},
    )
    reading = read(text, profile=profile)
    assert list(reading.accepted().shift.job_by_id) == ["A", "C"]
    assert found(reading, Level.LEFT_OUT) == [(3, "Was", "UMST")]


def test_a_table_without_a_header_loses_no_row():
    names = {"Column 1": Field.CONTAINER, "Column 2": Field.KIND, "Column 3": Field.READY}
    assert list(jobs_of("A\tin\t06:05\nB\tin\t06:06", profile=Profile(names))) == ["A", "B"]


def test_a_row_above_the_header_is_rejected():
    assert found(read("A,inbound,06:05,,,\n" + HEADER + "B,inbound,06:05,,,")) == [(1, "", "")]


def test_a_column_named_type_is_known_by_what_it_holds():
    (job,) = jobs_of("unit,type,size,time\nA,inbound,22R1,06:05").values()
    assert (job.kind, job.length_ft, job.type) == (Kind.INBOUND, 20, ContainerType.REEFER)


def test_rival_and_unused_columns_are_named():
    reading = read("unit,kind,time,ETA,owner\nA,in,06:01,06:05,MSC")
    assert reading.shift.jobs[0].ready_min == 5
    assert "ETA was used" in said(reading, Level.WARNING)
    assert "not used: time and owner" in said(reading, Level.NOTE)
    twins = read("unit,kind,ETA,block,bay,bay\nA,relay,06:05,B,1,30")
    assert "both bay and bay (2)" in said(twins, Level.PROBLEM)


def test_a_second_table_on_the_sheet_is_not_read_with_the_first_header():
    text = (
        HEADER
        + "A,relay,06:05,B,1,30\n\ncontainer,kind,ready,block,to_bay,bay\nC,relay,06:05,B,30,1"
    )
    assert "row 4: another table starts here" in said(read(text), Level.PROBLEM)


def test_a_row_that_is_cut_short_gets_a_warning():
    text = "unit,kind,eta,length\nA,in,06:01,20\nB,in,06:01,20\nC,in,06:01"
    assert "row 4, job C: it ends before length" in said(read(text), Level.WARNING)


def test_a_container_is_not_taken_for_a_footer():
    assert len(jobs_of("unit,kind,eta\nTotal 1,in,06:01\nSUMU1234565,in,06:02\nTotal,2")) == 2


def test_headers_that_often_mean_something_else():
    text = "unit,kind,eta,block,bay,to bay,slot,IMO,Status\nA,load,06:05,B,30,0,2,9321483,{}"
    assert jobs_of(text.format("E"))["A"].type is ContainerType.EMPTY
    assert jobs_of(text.format("Released"))["A"].type is ContainerType.DRY


def test_counts_under_a_singular_header_are_not_taken_for_ids():
    stock = "Block;Bay;Container\nA;1;8\nA;2;7\nA;3;8\nA;4;7\nA Total;;30"
    assert read(HEADER, stock).accepted().shift.inventory["A"][:4] == (8, 7, 8, 7)


def test_an_update_keeps_a_carried_over_job_that_is_listed_at_its_old_time():
    shift = read(HEADER + "A,in,06:00,,,").shift
    reading = read(HEADER + "A,in,05:50,,,\nB,in,05:50,,,", yard=shift, is_update=True)
    assert reading.shift.jobs == shift.jobs


def test_text_stays_text():
    text = 'unit;kind;eta;truck;note\n\'=1+1;in;06:01;="007";<b>x</b>\n0012;in;06:02;;'
    one, other = jobs_of(text).values()
    assert (one.id, one.truck, one.note, other.id) == ("=1+1", "007", "<b>x</b>", "0012")


def test_an_id_that_a_spreadsheet_has_rounded_is_rejected():
    assert found(read("unit,kind,eta\n1.23457E+11,in,06:01")) == [(2, "unit", "1.23457E+11")]
