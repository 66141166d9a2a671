from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from yardplanner.model.clock import clock, minute_at, minutes_showing, moment, round_minutes

BERLIN = ZoneInfo("Europe/Berlin")
SPRING = datetime(2026, 3, 28, 22, tzinfo=BERLIN)
AUTUMN = datetime(2026, 10, 24, 22, tzinfo=BERLIN)


def test_the_clock_skips_an_hour_in_spring():
    assert [clock(SPRING, minute) for minute in (220, 260, 360)] == ["01:40", "03:20", "05:00"]
    assert minutes_showing(SPRING, datetime(2026, 3, 29, 2, 30)) == []


def test_the_repeated_hour_is_told_apart():
    shown = [clock(AUTUMN, minute) for minute in (239, 270, 330, 360)]
    assert shown == ["01:59", "02:30 CEST", "02:30 CET", "03:00"]
    assert minutes_showing(AUTUMN, datetime(2026, 10, 25, 2, 30)) == [270, 330]


@pytest.mark.parametrize("start", [SPRING, AUTUMN, SPRING.astimezone(UTC), datetime(2026, 3, 28)])
def test_a_moment_gives_its_minute_back(start):
    minutes = range(-30, 600, 15)
    assert [minute_at(start, moment(start, minute)) for minute in minutes] == [*minutes]


def test_round_minutes_follow_the_clock():
    assert round_minutes(SPRING, 120, 0, 480) == [0, 120, 300, 420]
    assert round_minutes(AUTUMN, 60, 200, 400) == [240, 300, 360]
    assert round_minutes(datetime(2026, 3, 2, 6, 10), 30, 0, 60) == [20, 50]
    assert round_minutes(None, 30, 10, 60) == [30, 60]
