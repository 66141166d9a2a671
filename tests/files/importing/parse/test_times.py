from datetime import date, datetime, time, timedelta

import pytest

from tests.files.importing.forms import found, read, said, save_workbook
from yardplanner import InputError, import_shift
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse.moments import DateOrder
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.importing.parse.start import read_start

NIGHT = datetime(2021, 7, 5, 22)


def read_times(*times, header="ready", **settings):
    rows = (f"C{number};inbound;{text}" for number, text in enumerate(times))
    return read("\n".join([f"container;kind;{header}", *rows]), **settings)


def minutes(*times, **settings):
    jobs = read_times(*times, **settings).accepted().shift.jobs
    return [job.ready_min for job in sorted(jobs, key=lambda job: int(job.id[1:]))]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "05.07.2021 06:02",
            "7/5/2021 6:02 AM",
            "05-Jul-21 0602",
            "5/7/21 6:02",
            "21-07-05 06:02",
        ),
        *("2021/07/05 06:02:00.000", "05JUL21 0602", "5. Juli 2021, 06.02 Uhr", "06:02 05/07/2021"),
        *("Mon Jul  5 06:02:00 2021", "20210705T0602", "202107050602", "5 Jul 06:02", "5/7 06:02"),
        *("6:02", "0602", "06h02", "6:02 a.m.", "06.02", "2021年7月5日 6:02", "44382.251389"),
    ],
)
def test_two_minutes_past_six(text):
    assert minutes(text) == [2]


@pytest.mark.parametrize(
    "text",
    [
        *("soon", "2021-07-05", "5 Jul 2021", "05.07.21", "2021-02-30 06:02", "06:61", "13:02 AM"),
        *(
            "2021-07-05 25:00",
            "06:02 EST",
            "July 06:02",
            "22",
            "-5",
            "inf",
            "1e9",
        ),
        *("2021-07-05 06:02+25:00", "06:02 06:30", "20210705"),
    ],
)
def test_what_is_no_time_is_rejected(text):
    assert found(read_times("06:10", "06:20", text)) == [(4, "ready", text)]


def test_noon_and_midnight_by_the_twelve_hour_clock():
    assert minutes("12:05 PM", "1 pm") == [365, 420]
    assert minutes("7/6/2021 12:05 AM", "2021-07-05 24:00", start=NIGHT) == [125, 120]


@pytest.mark.parametrize("start", [NIGHT, time(22), None])
@pytest.mark.parametrize(
    "times", ["00:05 22:10 05:59", "0005 2210 0559", "5 2210 559", "24:05 22:10 29:59"]
)
def test_bare_clock_times_cross_midnight(times, start):
    assert minutes(*times.split(), start=start) == [125, 10, 479]


def test_a_workbook_keeps_midnight_and_clock_times(tmp_path):
    rows = [("A", datetime(2021, 7, 6)), ("B", datetime(2021, 7, 5, 23)), ("C", time(1, 30))]
    path = save_workbook(tmp_path / "inbound.xlsx", Sheet1=[("container", "ETA"), *rows])
    jobs = import_shift(path, start=NIGHT).shift.jobs
    assert {job.id: job.ready_min for job in jobs} == {"A": 120, "B": 60, "C": 210}


def test_the_start_settles_day_against_month():
    assert minutes("05/07/2021 06:02") == minutes("07/05/2021 06:02") == [2]


def test_without_a_start_it_asks_and_takes_the_answer():
    reading = read_times("05/07/2021 06:02", start=None)
    assert reading.shift is None
    assert "5 July 2021 or 7 May 2021" in said(reading, Level.PROBLEM)
    answer = Profile(date_order=DateOrder.MONTH_FIRST)
    assert read_times("05/07/2021 06:02", start=None, profile=answer).shift.start.month == 5


@pytest.mark.parametrize(
    ("times", "day", "level"),
    [
        (["13/07/2021 06:02"], date(2021, 7, 13), Level.NOTE),
        (["07/05/2021 23:00", "07/06/2021 01:00"], date(2021, 7, 5), Level.NOTE),
        (["2021-07-05 06:00", "05/07/2021 07:00"], date(2021, 7, 5), Level.NOTE),
        (["05.07.2021 06:02"], date(2021, 7, 5), Level.WARNING),
        (["7/5/2021 6:02 AM"], date(2021, 7, 5), Level.WARNING),
    ],
)
def test_other_evidence_is_used_and_told(times, day, level):
    reading = read_times(*times, start=None)
    assert reading.shift.start.date() == day
    assert "dates were read" in said(reading, level)


def test_one_mistyped_date_does_not_move_the_start():
    reading = read_times("2020-07-05 06:10", "2021-07-05 06:20", "2021-07-05 13:00", start=None)
    assert reading.shift.start == datetime(2021, 7, 5, 6)
    assert found(reading, Level.LEFT_OUT) == [(2, "ready", "2020-07-05 06:10")]


def test_a_shift_may_start_on_the_half_hour():
    assert minutes("06:31", "14:25", start=None) == [1, 475]


def test_a_start_without_a_date_takes_that_of_the_jobs():
    assert read_times("2021-07-06 01:00", start=time(22)).shift.start == NIGHT


def test_the_night_on_which_the_clocks_go_back():
    times = ("2021-10-31T02:30+02:00", "2021-10-31T02:30+01:00")
    assert minutes(*times, start=datetime(2021, 10, 30, 22)) == [270, 330]


def test_offsets_that_cannot_be_related_to_the_start_are_asked_about():
    for times in (
        ("2021-07-05T04:02Z", "2021-07-05T11:00Z"),
        ("2021-07-05T07:00Z", "2021-07-05T08:00+02:00"),
    ):
        assert "give the start with" in said(read_times(*times), Level.PROBLEM)


def test_a_header_can_say_that_times_are_in_utc():
    start = read_start("2021-07-05 06:00 +02:00")
    assert minutes("2021-07-05 04:02", header="ETA (UTC)", start=start) == [2]


def test_rows_outside_the_shift_are_listed_or_kept():
    times = ("05:50", "06:00", "14:00")
    reading = read_times(*times)
    assert [job.id for job in reading.accepted().shift.jobs] == ["C1"]
    assert found(reading, Level.LEFT_OUT) == [(2, "ready", "05:50"), (4, "ready", "14:00")]
    assert "10 min before the shift starts" in said(reading, Level.LEFT_OUT)
    assert minutes(*times, keep_outside=True) == [0, 0, 480]


def test_a_list_for_another_day_is_refused():
    assert "no job lies in the shift" in said(read_times("2021-07-09 06:10"), Level.PROBLEM)


def test_numbers_that_could_mean_two_things_are_rejected():
    assert len(found(read_times("6.5", "7.25"))) == 2
    assert found(read_times("1,200", "30", header="ready_min")) == [(2, "ready_min", "1,200")]
    assert minutes("1,200", "2,5", header="Ready (min)") == [1.2, 2.5]


def test_a_long_shift_needs_dates():
    assert "needs a date" in said(read_times("07:00", horizon_min=2000), Level.REJECTED)


def test_deadlines():
    shift = read_times(
        "23:00;00:30", "23:10;", "23:20;21:00", header="ready;due", start=NIGHT
    ).shift
    assert [job.due_min for job in shift.jobs] == [150, None, -60]


def test_a_deadline_without_a_time_is_the_end_of_its_day_and_dates_the_shift():
    shift = read_times("06:10;2021-07-05", header="ready;due", start=None).shift
    assert (shift.start, shift.jobs[0].due_min) == (datetime(2021, 7, 5, 6), 18 * 60)


def test_a_deadline_in_another_form_than_the_ready_time():
    assert read_times("07:00;07/05/2021 09:00", header="ready;due").shift.jobs[0].due_min == 180


def test_the_start_as_typed():
    assert (
        read_start("05.07.2021 06:00") == read_start("5 Jul 2021 6 am") == datetime(2021, 7, 5, 6)
    )
    assert read_start("2021-07-05T06:00-05:00").utcoffset() == timedelta(hours=-5)
    assert read_start("22:00") == time(22)
    for text in ("05/07/2021 06:00", "2021-07-05", "early"):
        with pytest.raises(InputError, match=text):
            read_start(text)
