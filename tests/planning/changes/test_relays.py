from dataclasses import replace

from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Job, Kind, Outage, Shift
from yardplanner.model.validation import require_plannable
from yardplanner.model.yard import Layout
from yardplanner.planning.changes.preparing import prepared
from yardplanner.planning.changes.relays import job_served, with_relays, without_relays

LAYOUT = Layout(("A",), rows=6, tiers=4)


def landside(count, **details):
    return tuple(
        Container(f"C{n}", "A", n // 6 + 1, n % 6 + 1, 1, leaves_min=500 + n, **details)
        for n in range(count)
    )


def relays_of(shift):
    require_plannable(shift)
    return {job.label: job.ready_min for job in shift.jobs if job.kind is Kind.RELAY}


def load(name, minute):
    return Job(f"load {name}", Kind.OUTBOUND, minute, container=name)


def test_only_a_container_on_the_wrong_side_gets_a_relay_and_only_once():
    jobs = (
        load("C0", 300),
        Job("C1", Kind.DELIVERY, 300),
        Job("T", Kind.INBOUND, 250),
        load("T", 300),
    )
    shift = with_relays(Shift("s", LAYOUT, jobs=jobs, containers=landside(3)))
    relays = relays_of(shift)
    assert (relays.keys(), relays["T"]) == ({"C0", "T"}, 250)
    assert 170 < relays["C0"] <= 180
    assert with_relays(shift) is shift


def test_many_relays_in_one_block_start_early_enough_for_all():
    jobs = tuple(load(f"C{n}", 400) for n in range(100))
    shift = with_relays(Shift("s", LAYOUT, jobs=jobs, containers=landside(100)))
    assert min(relays_of(shift).values()) < 400 - 120 - 100 * 2 * shift.crane.handle_min


def test_a_relay_follows_its_job_forward():
    shift = with_relays(Shift("s", LAYOUT, jobs=(load("C0", 400),), containers=landside(1)))
    earlier = replace(shift, jobs=(shift.job_by_id["C0-relay"], load("C0", 150)))
    assert relays_of(with_relays(earlier)) == {"C0": 30}


def test_the_look_ahead_takes_those_that_leave_within_it_by_the_other_side():
    shift = Shift("s", LAYOUT, containers=landside(30, vessel="V"))
    assert relays_of(prepared(shift, 25)).keys() == {f"C{n}" for n in range(5)}
    assert not relays_of(prepared(replace(shift, containers=landside(30)), 25))


def test_the_look_ahead_stops_where_the_cranes_have_no_time():
    outage = Outage("A", Side.SEASIDE, 0, 420)
    shift = Shift("s", LAYOUT, containers=landside(100, vessel="V"), outages=(outage,))
    relays = relays_of(prepared(shift, 600))
    assert 5 < len(relays) < 60 / (2 * shift.crane.handle_min)
    assert relays.keys() == {f"C{n}" for n in range(len(relays))}
    assert min(relays.values()) == 420


def test_later_jobs_are_prepared_for_unasked_in_the_idlest_hours():
    trucks = tuple(Job(f"T{n}", Kind.INBOUND, 4 * n) for n in range(60))
    later = (load("C0", 500), load("C1", 600), load("C2", 5000))
    shift = Shift("s", LAYOUT, jobs=trucks, containers=landside(4), later=later)
    relays = relays_of(prepared(shift))
    assert relays.keys() == {"C0", "C1"}
    assert min(relays.values()) >= 240
    assert prepared(prepared(shift)) == prepared(shift)


def test_the_look_ahead_leaves_room_to_dig():
    layout = replace(LAYOUT, seaside_bays=1, tiers=1)
    shift = Shift("s", layout, containers=landside(30, vessel="V"))
    assert len(relays_of(prepared(shift, 600))) == 4


def test_a_dropped_relay_takes_the_job_that_needs_it():
    opening = Shift("s", LAYOUT, jobs=(load("C0", 300),), containers=landside(2, vessel="V"))
    shift = prepared(opening, 600)
    assert job_served(shift, shift.job_by_id["C0-relay"]).id == "load C0"
    assert list(without_relays(shift, ["C0-relay"]).job_by_id) == ["C1-relay"]
    assert list(without_relays(shift, ["C1-relay"]).job_by_id) == ["C0-relay", "load C0"]


def test_a_shifts_own_relays_leave_an_hour_that_has_no_time_for_them():
    rush = tuple(Job(f"D{n}", Kind.DISCHARGE, 240 + 2 * n) for n in range(100))
    jobs, later = (*rush, load("C0", 400)), (load("C1", 9000),)
    shift = Shift("s", LAYOUT, jobs=jobs, containers=landside(2), later=later)
    assert relays_of(prepared(shift))["C0"] < 240 < relays_of(with_relays(shift))["C0"]


def test_a_side_that_a_later_vessel_would_overfill_gives_stock_to_the_other():
    layout = replace(LAYOUT, seaside_bays=1, rows=5, tiers=2)
    bay = layout.shape("A").bays
    stock = tuple(
        Container(f"S{row}", "A", bay, row, 1, leaves_min=9000.0 + row) for row in range(1, 6)
    )
    later = tuple(Job(f"D{n}", Kind.DISCHARGE, 500 + n) for n in range(6))
    shift = Shift("s", layout, containers=stock, later=later)
    assert relays_of(prepared(shift)).keys() == {"S5", "S4", "S3"}
    assert not relays_of(prepared(replace(shift, later=later[:3])))
