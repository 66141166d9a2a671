"""One crane for a block, in plans written by hand."""

import math
from dataclasses import replace

import pytest

from yardplanner import check
from yardplanner.model.checker import checked
from yardplanner.model.containers import Container
from yardplanner.model.cover import Cover, covers
from yardplanner.model.geometry import CraneTimes, Side
from yardplanner.model.objective import Figures, Weights
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.meetings import meetings
from yardplanner.model.playback.playback import Playback
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Job, Kind, Outage, Shift
from yardplanner.model.validation import faults
from yardplanner.model.yard import Layout

LAND, SEA = Side
# Bays 1 to 4, a zone of 5 and 6, bays 7 to 10, and the AGVs at 11. A bay takes a minute.
LAYOUT = Layout(("A",), 4, 2, 4, rows=2, tiers=2)
TIMES = CraneTimes(handle_min=1, setup_min=0, travel_min_per_bay=1)
STOCK = Container("land", "A", 2, 1, 1), Container("sea", "A", 9, 1, 1)
LOAD, RELAY = Job("load", Kind.OUTBOUND, 0, container="sea"), Job("land", Kind.RELAY, 0)
DISCHARGE = Job("new", Kind.DISCHARGE, 0)
CLEARED = Outage("A", SEA, 20, 60, cleared=True)


def shift_of(*jobs, outages=(CLEARED,), **layout):
    layout = replace(LAYOUT, **layout)
    return Shift("s", layout, jobs=jobs, crane=TIMES, containers=STOCK, outages=tuple(outages))


def move(job, crane, from_bay, to_bay, pick):
    ends = {} if from_bay in (0, 11, 5.5) else {"from_row": 1, "from_tier": 1}
    ends |= {} if to_bay in (0, 11, 5.5) else {"to_row": 2, "to_tier": 1}
    drop = pick + 1 + abs(to_bay - from_bay)
    return Move(job.id, "A", crane, from_bay, to_bay, pick, drop, job.label, **ends)


def plan_of(*moves):
    return Plan(moves, Rules.SAFE, Weights(), Figures(reshuffles=math.nan, blockers=math.nan))


def broken(shift, *moves):
    assert not faults(shift)
    return [breach.rule for breach in check(shift, plan_of(*moves)).breaches]


def test_the_twin_crosses_only_once_the_crane_is_at_its_lane():
    shift = shift_of(LOAD, DISCHARGE)
    before = move(DISCHARGE, SEA, 11, 7, 0)  # so it is at its lane at 20 + 4
    assert broken(shift, before, move(LOAD, LAND, 9, 11, 24 + 3.5)) == []
    assert broken(shift, before, move(LOAD, LAND, 9, 11, 24 + 3.4)) == ["cover"]


def test_the_twin_is_back_on_its_own_side_when_the_outage_ends():
    assert broken(shift_of(LOAD), move(LOAD, LAND, 9, 11, 60 - 7 - 4)) == []
    assert broken(shift_of(LOAD), move(LOAD, LAND, 9, 11, 60 - 7 - 3.9)) == ["cover"]


def test_the_twin_is_back_before_an_outage_of_its_own():
    shift = shift_of(LOAD, outages=[CLEARED, Outage("A", LAND, 45, 50)])
    assert covers(shift, "A") == [Cover(LAND, 20, 45), Cover(LAND, 50, 60)]
    assert broken(shift, move(LOAD, LAND, 9, 11, 34)) == []
    assert broken(shift, move(LOAD, LAND, 9, 11, 34.1)) == ["outage"]


def test_a_crane_that_was_cleared_away_starts_again_from_its_lane():
    moves = move(DISCHARGE, SEA, 11, 9, 0), move(LOAD, SEA, 9, 11, 61)
    assert broken(shift_of(LOAD, DISCHARGE), *moves) == ["outage"]
    standing = replace(CLEARED, cleared=False)
    assert broken(shift_of(LOAD, DISCHARGE, outages=[standing]), *moves) == []


def test_no_crane_covers_for_one_that_only_stands_still():
    shift = shift_of(LOAD, outages=[replace(CLEARED, cleared=False)])
    assert broken(shift, move(LOAD, LAND, 9, 11, 30)) == ["route"]


def test_a_relay_is_one_move_only_under_cover():
    assert broken(shift_of(RELAY), move(RELAY, LAND, 2, 8, 30)) == []
    assert broken(shift_of(RELAY), move(RELAY, LAND, 2, 8, 5)) == ["cover"]
    assert broken(shift_of(RELAY), move(RELAY, LAND, 2, 3, 30)) == ["route"]
    assert broken(shift_of(RELAY), move(RELAY, SEA, 2, 8, 70)) == ["route"]
    verdict = check(shift_of(RELAY), plan_of(move(RELAY, LAND, 2, 8, 30)))
    assert verdict.figures.relay_delay_min == 30


def test_playback_takes_the_crane_out_of_the_way_and_the_twin_back_in_time():
    shift = shift_of(LOAD, DISCHARGE)
    moves = move(DISCHARGE, SEA, 11, 7, 0), move(LOAD, LAND, 9, 11, 30)
    playback = Playback(shift, checked(shift, plan_of(*moves)))
    land, sea = (playback.track("A", side) for side in Side)
    assert [sea.at(minute) for minute in (20, 24, 40, 60)] == [7, 11, 12.5, 11]
    assert [land.at(minute) for minute in (40, 53, 60)] == [11, 11, 4]
    assert meetings(playback) == []
    assert playback.plan.has_cover


def test_one_crane_serves_both_lanes_from_every_bay():
    load = replace(LOAD, container="land")
    shift = shift_of(load, DISCHARGE, outages=[], cranes=1)
    first = move(load, LAND, 2, 11, 2)
    assert broken(shift, first, move(DISCHARGE, LAND, 11, 5, 13)) == []
    assert broken(shift, first, move(DISCHARGE, SEA, 11, 7, 13)) == ["route"]
    assert "add a relay" in str(faults(shift_of(load))[0])


@pytest.mark.parametrize(
    ("shift", "cause"),
    [
        (shift_of(outages=[], cranes=3), "cranes is 3; use 1 or 2"),
        (shift_of(cranes=1), "the block has only one, which is called landside"),
        (shift_of(outages=[replace(CLEARED, crane=LAND)], cranes=1), "no other crane to cover"),
        (
            shift_of(replace(DISCHARGE, kind=Kind.RELAY, in_zone=True, block="A", bay=1), cranes=1),
            "A has one crane, and so no transfer zone",
        ),
        (Shift("s", Layout(("A",), cranes=1)), "one crane to a block, which"),
        (Shift("s", Layout(("A",)), {"A": (0,) * 50}, outages=(CLEARED,)), "is cleared, which"),
    ],
)
def test_what_makes_no_sense_is_refused(shift, cause):
    assert any(cause in str(fault) for fault in faults(shift))
