from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import small_shift
from yardplanner import InputError
from yardplanner.editing.typed_place import read_place
from yardplanner.editing.user_input import (
    minute_text,
    read_clock,
    read_minute,
    read_whole,
)
from yardplanner.model.yard import Layout

NIGHT = small_shift(start=datetime(2026, 3, 2, 22), horizon_min=480)
YARD = Layout(("B01", "A 2", "C-1"))


@pytest.mark.parametrize(
    ("text", "minute"),
    [("22:00", 0), ("23:10:30", 70.5), ("1:00", 180), (" 12,5 ", 12.5), ("0,028", 0.028)],
)
def test_times_are_clock_times_or_minutes(text, minute):
    assert read_minute(text, NIGHT) == minute


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("21:50", "outside the shift, which starts at 22:00"),
        ("25:00", "no time"),
        ("", "no time"),
        ("nan", "no time"),
        ("6,30", "no time"),
        ("0675", "no time"),
        ("1,200", "could mean two numbers"),
    ],
)
def test_a_doubtful_time_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_minute(text, NIGHT)


@given(st.floats(-100, 3000))
def test_a_time_as_shown_reads_back_to_the_second(minute):
    assert read_minute(minute_text(minute, NIGHT), NIGHT) == pytest.approx(minute, abs=0.51 / 60)


@pytest.mark.parametrize(
    ("text", "minute"),
    [("0610", 10), ("610", 10), ("6.30", 30), ("6h30", 30), ("1 pm", 420), ("1230", 390)],
)
def test_a_typed_time_means_what_it_does_in_an_import(text, minute):
    morning = small_shift(start=datetime(2026, 3, 2, 6), horizon_min=480)
    assert read_minute(text, morning) == read_clock(text, morning.start, 0) == minute
    assert read_minute("610 min", morning) == 610


def test_times_in_the_nights_on_which_the_clocks_change():
    spring, autumn = (
        small_shift(
            start=datetime(2026, month, day, 22, tzinfo=ZoneInfo("Europe/Berlin")),
            time_zone="Europe/Berlin",
            horizon_min=480,
        )
        for month, day in ((3, 28), (10, 24))
    )
    assert read_minute("03:20", spring) == 260
    with pytest.raises(InputError, match="the clocks skip it"):
        read_minute("02:30", spring)
    assert [read_minute(minute_text(m, autumn), autumn) for m in (270, 330, 400)] == [270, 330, 400]
    assert read_clock("02:30", autumn.start, near=325) == 330


def test_whole_numbers():
    assert read_whole("12.0") == 12
    with pytest.raises(InputError, match="not a whole number"):
        read_whole("1.5")


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("B01 bay 3", ("B01", 3)),
        ("b01-03", ("B01", 3)),
        ("a 2 7", ("A 2", 7)),
        ("A 2", ("A 2", None)),
        ("C-1-4", ("C-1", 4)),
        ("9", ("C-1", 9)),
        ("Bay 9", ("C-1", 9)),
    ],
)
def test_slots_as_people_type_them(text, place):
    assert read_place(text, YARD, "C-1")[:2] == place


@pytest.mark.parametrize("text", ["B09 3", "B01 bay x", "3"])
def test_an_unknown_slot_names_the_blocks(text):
    with pytest.raises(InputError, match="The blocks are B01, A 2 and C-1"):
        read_place(text, YARD, None)
