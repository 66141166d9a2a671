from datetime import datetime

from tests.shifts import quick_run, small_shift
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.yard import Slot
from yardplanner.present.arrays.timetable import Timetable
from yardplanner.present.reports import handover


def listings_of(shift):
    table = Timetable(shift, quick_run(shift, "rule").plan)
    return {listing.title: listing for listing in handover.listings(table, handover.Standing())}


def test_all_that_the_next_planner_must_know_is_listed():
    shift = small_shift(
        Job("in", Kind.INBOUND, 1, "A", 3, due_min=4, note="by the gate"),
        Job("r", Kind.RELAY, 20, "A", 1, 9, listed=Slot("A", 10)),
        Job("o", Kind.OUTBOUND, 5, "A", 12, note="fragile"),
        start=datetime(2026, 3, 2, 23, 58),
        closed=(Closure("A", 4), Closure("A", 2)),
        outages=(Outage("A", Side.LANDSIDE, 0, 6, "hoist"),),
    )
    cause = "5.0 min: the landside crane is out of service until 00:04"
    assert {title: listing.rows for title, listing in listings_of(shift).items()} == {
        "Overrides (2)": [
            ("in", "inbound", "A bay 3", "to the slot", "by the gate"),
            ("r", "relay", "A bay 9", "was A bay 10", ""),
        ],
        "Closures": [("A", "all shift", "2, 4")],
        "Crane outages": [("A", "landside", "23:58 to 00:04", "hoist")],
        "Late jobs (1)": [("in", "inbound", "00:02:00", "3.2 min", cause)],
        "Notes on other jobs": [("o", "outbound", "fragile")],
        "Longest waits of trucks and AGVs": [("in", "truck", "23:59:00", "5.1 min", cause)],
    }


def test_a_long_list_is_cut_but_keeps_every_note(monkeypatch):
    monkeypatch.setattr(handover, "MOST_ROWS", 2)
    jobs = [Job(f"J{n}", Kind.INBOUND, 2 * n, "A", note="why" * (n > 1)) for n in range(5)]
    listing = listings_of(small_shift(*jobs))["Overrides (5)"]
    assert [row[0] for row in listing.rows] == ["J2", "J3", "J4"]
    assert listing.remark == "2 more without a note are not listed."
