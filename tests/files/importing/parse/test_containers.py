import pytest

from tests.files.importing.forms import found, jobs_of, read, said
from yardplanner import InputError
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse.iso6346 import size_type
from yardplanner.files.importing.parse.positions import PositionReader
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.model.notation import BayNumbers


@pytest.mark.parametrize(
    ("codes", "length_ft", "its_type"),
    [
        ("22G1 2210 2200 22T6 22u1 20GP 20'DV 22H5", 20, "dry"),
        ("45G1 42G1 4310 4510 4510.0 40HC 45GP 4EG1 42P3", 40, "dry"),
        ("L5G1 LEG1 9510 45HC", 45, "dry"),
        ("22R1 2232 20RF", 20, "reefer"),
        ("45R1 4532 4332 45RE 40RH 42H0", 40, "reefer"),
        ("L5R1 9532", 45, "reefer"),
    ],
)
def test_size_type_codes(codes, length_ft, its_type):
    assert {size_type(code)[:2] for code in codes.split()} == {(length_ft, its_type)}


@pytest.mark.parametrize("code", ["12G1", "M5G1", "40", "dry", "45G"])
def test_other_codes_are_refused(code):
    with pytest.raises(ValueError, match=r"ISO 6346|only 20, 40 and 45"):
        size_type(code)


def test_a_wrong_check_digit_is_only_a_warning():
    reading = read("unit,kind,eta\ncsqu 305438-3,in,06:01\nCSQU3054384,in,06:02\nbox 7,in,06:03")
    assert list(reading.accepted().shift.job_by_id) == ["CSQU3054383", "CSQU3054384", "box 7"]
    assert found(reading, Level.WARNING)[1:] == [(3, "unit", "CSQU3054384")]
    assert "should be 3" in said(reading, Level.WARNING)


def test_columns_on_the_type_combine():
    rows = ("45R1,F,,", "45R1,E,,", "45R1,F,N,", "22T6,E,,3", "45R1,F,Y,9", "45G1,,,no")
    lines = (f"C{n},in,06:01,{row}" for n, row in enumerate(rows))
    reading = read("\n".join(["unit,kind,eta,ISO,F/E,Reefer,IMO class", *lines]))
    types = [job.type for job in reading.accepted().shift.jobs]
    assert types == ["reefer", "empty", "dry", "hazardous", "hazardous", "dry"]
    assert "row 6, unit is 'C4': a hazardous reefer" in said(reading, Level.WARNING)


def test_a_length_that_contradicts_its_code_is_rejected():
    text = "unit,kind,eta,ISO,length\nA,in,06:01,45G1,45\nB,in,06:01,L5G1,45'\nC,in,06:01,,30"
    assert found(read(text)) == [(2, "ISO", "45G1"), (4, "length", "30")]


@pytest.mark.parametrize(
    ("pattern", "text"),
    [
        (None, "A2-22-05-1"),
        (None, "A2.022.E.1"),
        (None, "A2 bay 22"),
        ("{block}-{row}-{bay}-{tier}", "A2-05-22-1"),
        ("{block}-{row}-{bay}-{tier}", "A2-05-22"),
        ("{block:2}{bay:2}{row:2}{tier:1}", "A222051"),
        ("Y-{terminal}-{block}{bay:3}{row:1}.{tier}", "y-CTA-A2022E.1"),
    ],
)
def test_positions(pattern, text):
    assert PositionReader(pattern).read(text) == ("A2", 22)


@pytest.mark.parametrize("pattern", ["A2-22-05-1", "{block}{bay}", "{bay}-{bay}-{block}"])
def test_a_pattern_that_cannot_work_is_refused(pattern):
    with pytest.raises(InputError, match="position pattern"):
        PositionReader(pattern)


def test_a_position_that_fits_no_pattern_or_contradicts_its_bay_is_rejected():
    text = "unit,kind,eta,position,bay\nA,in,06:01,A222051,\nB,in,06:01,A2-03,4"
    assert found(read(text)) == [(2, "position", "A222051"), (3, "position", "A2-03")]


def test_bay_numbers():
    assert [BayNumbers.ODD_EVEN.bay(number) for number in (1, 2, 3, 5, 6, 7, 22)] == [
        1,
        1,
        1,
        2,
        2,
        2,
        6,
    ]
    assert [BayNumbers.PAIRS.bay(number) for number in (1, 2, 3, 4, 22)] == [1, 1, 2, 2, 11]


def test_odd_and_even_numbers_are_not_taken_for_plain_ones_unasked():
    rows = (
        f"C{n},delivery,06:01,A2-{n:02}-05-1,{'22G1' if n % 2 else '45G1'}" for n in range(1, 15)
    )
    text = "\n".join(["unit,kind,eta,position,ISO", *rows])
    assert "even bay" in said(read(text), Level.PROBLEM)
    assert jobs_of(text, profile=Profile(bay_numbers=BayNumbers.ODD_EVEN))["C14"].bay == 4
    assert jobs_of(text, profile=Profile(bay_numbers=BayNumbers.PLAIN))["C14"].bay == 14
