"""Tables that invite a wrong reading get the right one, or a warning that says what to do."""

from datetime import timedelta, timezone

import pytest

from tests.files.importing.forms import START, found, jobs_of, read, said
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.headers import Field
from yardplanner.files.importing.parse.profile import Holds, Profile

ONE_TRUCK = "Container,Kind,ETA\nA,in,07:00"


@pytest.mark.parametrize(
    ("header", "minute"),
    [("ETA (UTC +2)", 60), ("ETA (GMT+01:00)", 120), ("ETA UTC-1", 240), ("ETA_UTC", 180)],
)
def test_an_offset_in_the_header(header, minute):
    start = START.replace(tzinfo=timezone(timedelta(hours=2)))
    assert jobs_of(f"Container,Kind,{header}\nA,in,07:00", start=start)["A"].ready_min == minute


def test_an_impossible_offset_in_the_header_rejects_the_rows():
    assert found(read("Container,Kind,ETA (UTC+30)\nA,in,07:00")) == [(2, "ETA (UTC+30)", "07:00")]


def test_minutes_named_in_the_header_are_no_clock_times():
    job = jobs_of("Container,Kind,Arrival (min),Cut-off [minutes]\nA,in,12,615")["A"]
    assert (job.ready_min, job.due_min) == (12, 615)


def test_from_and_to_in_brackets():
    job = jobs_of("Container,Kind,ETA,Block,Bay (to),Bay (from)\nA,relay,07:00,B,40,1")["A"]
    assert (job.bay, job.to_bay) == (1, 40)


def test_teu_are_not_containers():
    assert "the count" in said(read(ONE_TRUCK, "Block,Bay,Stock (TEU)\nB,1,12"), Level.PROBLEM)


def test_a_stock_of_container_numbers_under_a_plural():
    stock = "Containers,Block,Bay\nCSQU3054383,B,1\nSUMU1234565,B,1"
    assert read(ONE_TRUCK, stock).shift.inventory["B"][0] == 2


def test_a_date_under_eta_goes_with_the_time_beside_it():
    reading = read("Container,Kind,ETA,Time\nA,in,2021-07-05,07:00\nB,in,2021-07-06,07:00")
    assert [(job.id, job.ready_min) for job in reading.shift.jobs] == [("A", 60)]


def test_half_of_a_deadline_is_not_taken_for_the_whole():
    reading = read("Container,Kind,ETA,Due Date,Due Time\nA,in,07:00,2021-07-07,08:00")
    assert "split the deadline" in said(reading, Level.PROBLEM)


def test_a_morning_shifts_deadline_at_night_is_the_coming_one():
    reading = read("Container,Kind,ETA,Cut-off\nA,in,07:00,23:00\nB,in,07:00,15:00")
    assert [job.due_min for job in reading.shift.jobs] == [17 * 60, 9 * 60]
    assert [row for row, *_ in found(reading, Level.WARNING) if row] == [2]


@pytest.mark.parametrize("kind", ["Gate in", ""])
def test_a_job_that_begins_like_a_total(kind):
    text = f"Haulier,Container,Kind,ETA\nTotal Transport,A,{kind},07:00\nTotal,1,,"
    assert list(jobs_of(text, profile=Profile(tables={"list": Holds("inbound")}))) == ["A"]


def test_a_block_that_the_stock_lacks():
    reading = read("Container,Kind,ETA,Block\nA,in,07:00,B10", "Block,Bay,Count\nB01,1,12")
    assert "jobs name B10, which the stock does not" in said(reading, Level.WARNING)


@pytest.mark.parametrize("value", ["reefer", "22R1"])
def test_types_under_a_strange_header(value):
    text = f"Container,Kind,ETA,Category\nA,in,07:00,{value}"
    assert "Category was not used" in said(read(text), Level.WARNING)
    ignoring = Profile(columns={"Category": Field.IGNORED})
    assert "Category" not in said(read(text, profile=ignoring), Level.WARNING)
