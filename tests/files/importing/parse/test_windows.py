import pytest

from tests.files.importing.forms import found, said
from tests.files.importing.parse.test_times import NIGHT, minutes, read_times
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse.start import read_start


def windows(*times, **settings):
    jobs = read_times(*times, **settings).accepted().shift.jobs
    return [(job.ready_min, job.window_min) for job in jobs]


@pytest.mark.parametrize(
    "text",
    [
        *("07:00-08:00", "7:00 – 8:00", "0700-0800", "07.00-08.00", "7-8 AM", "7:00 to 8:00 am"),
        *("2021-07-05 07:00-08:00", "05/07/2021 07:00 ~ 08:00", "5 Jul 2021 0700-0800"),
        *("2021-07-05 07:00 - 2021-07-05 08:00", "2021-07-05T07:00/2021-07-05T08:00"),
        *("Mon 07:00-08:00", "07:00:00-08:00:00", "7-8 Uhr", "2021-07-05 07:00 AM - 08:00 AM"),
    ],
)
def test_seven_to_eight(text):
    assert windows(text) == [(60, 60)]


def test_windows_across_noon_and_midnight():
    assert windows("11:30-12:30 PM", "1:00-2:00 PM") == [(330, 60), (420, 60)]
    assert windows("2021-07-05 23:00-01:00", "23:30-24:00", start=NIGHT) == [(60, 120), (90, 30)]


def test_a_window_that_ends_before_it_starts():
    assert found(read_times("06:10", "09:00-08:00")) == [(3, "ready", "09:00-08:00")]


def test_a_window_that_opens_before_the_shift_is_named_and_can_be_kept():
    assert "reaches into it" in said(read_times("05:30-06:30", "07:00"), Level.LEFT_OUT)
    assert windows("05:30-06:30", keep_outside=True) == [(0, 30)]


@pytest.mark.parametrize(
    "times",
    [
        ("2021-07-05 06:10-07:00", "2021-07-05 09:00-07:00"),
        ("2021-07-05T06:10-07:00", "2021-07-05T09:00-07:00"),
        ("2021-07-05 06:10:00-07", "2021-07-05 09:00:00 -0700"),
    ],
)
def test_an_offset_is_no_window(times):
    assert windows(*times, start=read_start("2021-07-05T06:00-07:00")) == [(10, None), (180, None)]


def test_windows_that_could_be_offsets_get_a_warning():
    reading = read_times("2021-07-05 06:10-07:00", "2021-07-05 06:25-07:00")
    assert "if that end is a UTC offset" in said(reading, Level.WARNING)


def test_a_deadline_is_the_end_of_its_window():
    assert read_times("07:00;09:00-10:00", header="ready;due").shift.jobs[0].due_min == 240


@pytest.mark.parametrize(
    "text",
    [
        *("2021/7/5 下午 1:05:00", "2021年7月5日 下午1时5分", "2021年7月5日星期一 13时05分00秒"),
        *("2021-07-05 오후 1:05:00", "2021. 7. 5. 오후 1:05", "2021년 7월 5일 월요일 오후 1시 5분"),
        *("2021/7/5(月) 午後1:05", "下午1:05", "7月5日 PM 1:05", "2021-07-05 1:05 下午"),
        *("Mon Jul 05 2021 13:05:00 GMT+0200 (Central European Summer Time)", "1625483100000"),
        *("Mon, 05 Jul 2021 11:05:00 GMT", "7/5/2021, 1:05:00\u202fPM", "2021-07-05T11:05:00.000Z"),
        *("MO1305", "-Mo1305", "Monday 1:05 PM", "Mon 13:05", "13:05 Mon", "Montag, 13:05"),
        *("2021-Jul-05 13:05", "21-Jul-05 1305", "2021 July 5 13:05", "21JUL05 1305"),
    ],
)
def test_five_past_one(text):
    assert minutes(text, start=read_start("2021-07-05T06:00+02:00")) == [425]


def test_a_weekday_tells_the_day():
    assert minutes("MO2300", "TU0100", start=NIGHT) == [60, 180]
    assert len(found(read_times("MO0700", "TU0700"), Level.LEFT_OUT)) == 1


@pytest.mark.parametrize("header", ["time;AM/PM", "time;", "time;Period"])
def test_am_and_pm_in_a_column_of_their_own(header):
    assert minutes("7:15;AM", "12:10;p.m.", "1:30;PM", header=header) == [75, 370, 450]


def test_am_and_pm_that_name_a_crew_change_no_time():
    assert minutes("12:30;AM", "13:30;AM", header="time;Crew") == [390, 450]
