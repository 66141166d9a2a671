from datetime import datetime

import pytest

from tests.files.importing.forms import found, said
from tests.files.importing.parse.test_times import minutes, read_times
from tests.shifts import small_shift
from yardplanner import InputError
from yardplanner.files.importing.findings import Level
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.model.clock import clock

BERLIN = Profile(time_zone="Europe/Berlin")
SPRING, AUTUMN = datetime(2026, 3, 28, 22), datetime(2026, 10, 24, 22)


@pytest.mark.parametrize("start", [SPRING, SPRING.time(), None])
@pytest.mark.parametrize(
    "times",
    [
        ("2026-03-28 22:10", "2026-03-29 03:20", "2026-03-29 05:00"),
        ("2026-03-28T21:10Z", "2026-03-29T01:20Z", "2026-03-29T03:00Z"),
    ],
)
def test_minutes_are_real_ones(times, start):
    assert minutes(*times, start=start, profile=BERLIN) == [10, 260, 360]


def test_the_yard_may_name_the_zone():
    yard = small_shift(start=SPRING, time_zone="Europe/Berlin")
    assert minutes("03:20", start=SPRING, yard=yard) == [260]


def test_the_skipped_hour_is_rejected_and_shortens_a_window():
    reading = read_times("01:30-03:30", "02:30", start=SPRING, profile=BERLIN)
    assert (reading.shift.jobs[0].window_min, found(reading)) == (60, [(3, "ready", "02:30")])


def test_the_repeated_hour_is_told_apart_by_its_name_or_by_the_order_of_the_rows():
    settings = {"start": AUTUMN, "profile": BERLIN}
    assert minutes("02:30 CET", "02:30 CEST", **settings) == [330, 270]
    assert minutes("01:50", "02:40", "02:10", "03:00", **settings) == [230, 280, 310, 360]
    assert "the first was taken" in said(read_times("02:30", **settings), Level.WARNING)


@pytest.mark.parametrize(
    ("times", "shown"),
    [
        (("2026-03-07T23:00-06:00", "2026-03-08T04:00-05:00"), ["23:00", "04:00"]),
        (("2026-10-24T23:00+02:00", "2026-10-25T02:30+01:00"), ["23:00", "02:30 CET"]),
        (("2026-10-03T23:00+09:30", "2026-10-04T04:00+10:30"), ["23:00", "04:00"]),
    ],
)
def test_offsets_that_change_give_a_zone_that_changes_with_them(times, shown):
    shift = read_times(*times, start=None).accepted().shift
    assert [clock(shift.start, job.ready_min) for job in shift.jobs] == shown


def test_a_night_on_which_clocks_change_gets_a_warning_if_no_zone_is_known():
    assert "give its time zone" in said(read_times("03:20", start=SPRING), Level.WARNING)
    assert "time zone" not in said(read_times("03:20", start=SPRING.replace(day=27)), Level.WARNING)


def test_an_unknown_zone():
    with pytest.raises(InputError, match="no time zone 'Berlin'"):
        Profile(time_zone="Berlin")
