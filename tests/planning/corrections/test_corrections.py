"""The hand-made run has TOP dug off WANTED at 4, WANTED loaded at 10, and NEW brought at 12."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.shifts import quick_run, sample, sample_plan, small_shift
from tests.stack_shifts import stack_cases
from tests.stacked_run import stacked_run
from yardplanner import InputError, NoPlanError, Settings, check, next_shift
from yardplanner.files.importing.build.move_log import Spot
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.importer import read_files
from yardplanner.files.importing.parse.profile import Profile
from yardplanner.files.shift_json import shift_from_json, shift_to_json
from yardplanner.model.containers import Stack
from yardplanner.model.notation import BayNumbers
from yardplanner.model.shift import Job, Kind
from yardplanner.planning.corrections.carry_on import plan_rest
from yardplanner.planning.corrections.correction import correct
from yardplanner.planning.corrections.from_tables import YardTable, read_stocktake
from yardplanner.planning.corrections.sightings import really_at
from yardplanner.planning.corrections.stocktake import Stocktake, as_planned
from yardplanner.planning.lists.from_lists import Merge, Purpose, RelayChoice, complete
from yardplanner.present.lists.yard_differences import YardDifferences

QUICK = Settings(iterations=1)
STILL = {"LOW": "A-1-2-1", "HIGH": "A-1-2-2", "SHORT": "B-4-2-1"}


@pytest.fixture
def table(tmp_path):
    def write(text, name="list.csv"):
        (path := tmp_path / name).write_text(text.replace(";", "\n"))
        return path

    return write


@pytest.fixture
def stock(table):
    def write(**places):
        rows = (f"{name},{place}" for name, place in (STILL | places).items() if place)
        return table(";".join(["Container,Position", *rows]))

    return write


def corrected(source, at_min, *, is_log=False, run=None):
    run = run or stacked_run()
    found = read_stocktake(YardTable(source, is_log), run.shift, run.plan, at_min)
    return correct(run.shift, run.plan, at_min, found)


def places(shift):
    return {c.container: f"{c.block}-{c.bay}-{c.row}-{c.tier}" for c in shift.containers}


def test_the_rest_of_a_shift_opens_with_exactly_the_list(stock):
    run, listed = stacked_run(), {"TOP": "A-7-1-1", "NEW": "A-3-3-1", "ODD": "A-3-3-2"}
    after = next_shift(run.shift, run.plan, at_min=20, stock=stock(**listed))
    assert places(after) == STILL | listed
    assert (after.start.minute, after.horizon_min, after.jobs, after.done) == (20, 10, (), ())


def test_what_the_list_does_not_say_of_a_container_still_holds(stock):
    run = stacked_run()
    risky = {"imdg": ("3",), "type": "hazardous", "top_only": True}
    containers = [replace(c, **risky) if c.container == "HIGH" else c for c in run.shift.containers]
    shift = replace(run.shift, containers=tuple(containers))
    after = next_shift(shift, run.plan, at_min=20, stock=stock(new="A-3-3-1")).container_by_name
    assert after["HIGH"] == replace(containers[3], leaves_min=19_980)
    assert after["SHORT"] == replace(containers[4], leaves_min=580)
    assert after["NEW"].leaves_min == 280


def test_the_list_and_not_the_plan_says_which_jobs_are_done(stock):
    late = corrected(stock(WANTED="A-6-1-1", TOP="A-6-1-2"), 20)
    assert [(job.id, job.ready_min) for job in late.rest.jobs] == [("load", 20), ("in", 20)]
    early = corrected(stock(TOP="A-6-3-1", NEW="A-2-1-1"), 5)
    assert (early.rest.jobs, [job.id for job in early.rest.done]) == ((), ["load", "in"])
    assert YardDifferences(early).lines == [
        ("WANTED", "missing", "A bay 6 row 1 tier 1", "not in the yard", "its load counts as done"),
        (
            "NEW",
            "unexpected",
            "not in the yard",
            "A bay 2 row 1 tier 1",
            "its inbound counts as done",
        ),
    ]


def test_a_container_on_the_wrong_side_gets_a_relay(stock):
    correction = corrected(stock(WANTED="B-1-1-1", TOP="A-6-3-1"), 6)
    assert [job.id for job in correction.rest.jobs if job.container == "WANTED"] == [
        "WANTED-relay",
        "load",
    ]
    run = plan_rest(correction, QUICK)
    assert {move.block for move in run.plan.moves_by_container["WANTED"]} == {"B"}
    assert run.plan.moves_by_job["in"] == stacked_run().plan.moves_by_job["in"]


def test_a_corrected_shift_keeps_its_clock_and_its_done_jobs_in_its_file(stock):
    rest = corrected(stock(TOP="A-6-3-1"), 11).rest
    assert (rest.opened_min, [job.id for job in rest.done]) == (11, ["load"])
    assert shift_from_json(shift_to_json(rest)) == rest


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ("LOW,A-1-2-1;HIGH,A-1-2-1", "row 3.*LOW, on row 2 .*same place"),
        ("LOW,A-1-2-1;LOW,A-1-3-1", "row 3.*already, on row 2"),
        ("LOW,A-1-2-1;HIGH,A-1-2-3", "row 3.*gap"),
        ("LOW,A-1-2-1;SHORT,A-1-2-2", "row 3.*one length"),
        ("LOW,C-1-2-1", "row 2.*not in the yard"),
        ("", "lists no container"),
    ],
)
def test_a_list_that_cannot_be_true_names_its_rows(table, rows, named):
    with pytest.raises(InputError, match=named):
        corrected(table(f"Container,Position;{rows}"), 20)


def test_a_yard_of_counts_takes_the_counts(table):
    shift = small_shift(Job("out", Kind.OUTBOUND, 0, "A", 12), Job("in", Kind.INBOUND, 8))
    run = quick_run(shift, "rule")
    correction = corrected(table("Block,Bay,Count;A,1,4;A,12,1"), 5, run=run)
    assert correction.rest.inventory["A"] == (4, *[0] * 10, 1)
    assert YardDifferences(correction).lines[0][1:4] == (
        "unexpected",
        "2 in A bay 1",
        "4 in A bay 1",
    )
    assert list(plan_rest(correction, QUICK).plan.moves_by_job) == ["in"]


@given(stack_cases(), st.floats(0, 1), st.floats(0, 1))
def test_a_list_from_any_minute_of_another_day_tells_what_that_day_had_left(case, early, late):
    shift, day = case
    assume(day.moves)
    shift = replace(shift, horizon_min=day.moves[-1].drop_min + 1)
    try:
        plan = quick_run(shift, "dispatch").plan
    except NoPlanError:
        assume(False)
    truth = correct(shift, day, late * shift.horizon_min)
    at_min = round(early * plan.figures.makespan_min, 3)
    correction = correct(shift, plan, at_min, Stocktake(truth.found.containers))

    visits = Counter(job.label for job in shift.jobs if job.brings_container)
    visits.update(shift.container_by_name.keys())
    relays = Counter(job.label for job in shift.jobs if job.kind is Kind.RELAY)

    def plain(rest):
        """Of the containers whose place can mean only one thing."""
        there = truth.found.by_name.keys() | shift.container_by_name.keys()
        is_plain = {name for name in there if visits[name] == 1 and relays[name] < 2}
        return {(job.id, job.in_zone) for job in rest.jobs if job.label in is_plain}

    assert plain(correction.rest) == plain(truth.rest)
    assert set(correction.rest.containers) == set(truth.rest.containers)
    try:
        run = plan_rest(correction, QUICK)
    except NoPlanError:  # closures and pins are timed to suit the other day
        assume(False)
    assert check(run.shift, run.plan).breaches == ()
    assert all(move.pick_min >= at_min for move in run.plan.moves)


def test_a_yard_that_is_as_planned_keeps_every_announced_place():
    shift, plan = sample("stacks-tiny-1"), sample_plan("stacks-tiny-1")
    found = Stocktake(as_planned(shift, plan, 8.5).containers)
    correction = correct(shift, plan, 8.5, found)
    assert YardDifferences(correction).summary == "The yard is just as the plan has it."
    moves = plan_rest(correction, replace(QUICK, weights=None), keep_min=1000).plan.moves
    assert [(m.job, m.to_stack) for m in moves] == [(m.job, m.to_stack) for m in plan.moves[6:]]
    assert [m.pick_min for m in moves] == pytest.approx([m.pick_min for m in plan.moves[6:]])


def sighted(name, spot, at_min=20, run=None):
    run = run or stacked_run()
    found = really_at(run.shift, run.plan, at_min, name, spot)
    return correct(run.shift, run.plan, at_min, found).rest


def test_one_container_is_really_elsewhere_and_its_neighbours_close_up():
    rest = sighted("LOW", Spot(Stack("A", 2, 1), 1))
    assert places(rest).items() >= {"LOW": "A-2-1-1", "NEW": "A-2-1-2", "HIGH": "A-1-2-1"}.items()


def test_a_container_that_never_left_or_never_came_has_its_job_again():
    assert [job.id for job in sighted("WANTED", Spot(Stack("A", 7, 1))).jobs] == ["load"]
    assert [job.id for job in sighted("NEW", None).jobs] == ["in"]


def test_a_container_in_a_full_stack_changes_places_with_the_one_there():
    shift, plan = sample("stacks-tiny-1"), sample_plan("stacks-tiny-1")
    found = really_at(shift, plan, 0, "YPBU0189892", Spot(Stack("B01", 8, 1), 2))
    assert found.by_name["YPBU0189892"].tier == 2
    assert found.by_name["YPBU5539231"].stack == Stack("B01", 2, 1)
    assert "YPBU5539231" in found.remarks[0]


@pytest.mark.parametrize(
    ("spot", "why"),
    [
        (Spot(Stack("A", 3, 1), 2), "nothing is known"),
        (Spot(Stack("B", 4, 2)), "20 ft, with SHORT"),
    ],
)
def test_a_place_that_cannot_be_is_refused(spot, why):
    with pytest.raises(InputError, match=why):
        sighted("LOW", spot)


def test_a_log_with_one_position_and_no_kinds_is_read_by_where_each_container_is(table):
    log = table("Time,Container,Position;06:15,WANTED,A-6-1-1;06:16,NEW,A-3-2-1;06:17,ODD,A-3-1-1")
    rest = corrected(log, 20, is_log=True).rest
    assert rest.jobs == ()
    assert places(rest) == STILL | {"TOP": "A-6-3-1", "NEW": "A-3-2-1", "ODD": "A-3-1-1"}


def test_a_gate_log_gives_places_and_times(table):
    log = table("Time,Move,Container,Position;06:14,Gate in,new,A-1-2-3")
    rest = corrected(log, 20, is_log=True).rest
    assert places(rest) == STILL | {"TOP": "A-6-3-1", "NEW": "A-1-2-3"}
    assert [(job.id, job.arrived_min) for job in rest.done] == [("load", None), ("in", 14)]


@pytest.mark.parametrize("row", ["", ";06:12,,Gate in,NEW,A-2-1-1"])
def test_a_truck_that_never_came_is_not_done(table, row):
    log = table(f"Appointment,Arrived,Move,Container,Position;06:10,06:15,Gate in,ODD,A-3-1-1{row}")
    correction = corrected(log, 20, is_log=True)
    assert [job.id for job in correction.rest.jobs] == ["in"]
    assert [line[:2] for line in YardDifferences(correction).lines] == [
        ("NEW", "missing"),
        ("ODD", "unexpected"),
    ]


def test_a_crane_log_is_read_by_the_ends_of_its_moves(table):
    rows = "06:05,TOP,A-6-1-2,A-8-1-1;06:11,WANTED,A-6-1-1,AGV;06:13,NEW,Truck,A-3-2-1"
    rest = corrected(table(f"Time,Container,From,To;{rows}"), 20, is_log=True).rest
    assert (places(rest), rest.jobs) == (STILL | {"TOP": "A-8-1-1", "NEW": "A-3-2-1"}, ())


def test_a_log_that_cannot_be_true_names_its_rows(table):
    log = table("Time,Container,From,To;06:05,TOP,A-6-1-2,A-8-1-1;06:06,HIGH,A-1-2-2,A-8-1-1")
    with pytest.raises(InputError, match=r"row 3 of list.*HIGH.*TOP, on row 2"):
        corrected(log, 20, is_log=True)


def test_a_log_is_not_taken_for_stock(table):
    with pytest.raises(InputError, match="reads as a log"):
        corrected(table("Time,Container,Position;06:14,NEW,A-1-2-3", "crane_log.csv"), 20)


def test_a_full_list_does_not_bring_back_the_jobs_that_a_correction_found_done(stock, table):
    rest = corrected(stock(TOP="A-6-3-1", NEW="A-2-1-1"), 20).rest
    jobs = table("Time,Move,Container;06:08,load,WANTED;06:12,in,NEW;06:25,in,LATE", "jobs.csv")
    merge = Merge(Purpose.UPDATE, rest, at_min=20)
    reading = read_files([jobs], None, merge.suited(Request()))
    updated = complete(reading, RelayChoice(), merge).reading.accepted().shift
    assert ([job.id for job in updated.jobs], updated.done) == (["LATE"], rest.done)


def test_a_shift_learns_from_a_list_that_the_terminal_counts_bays_otherwise(table):
    run, listed = stacked_run(), table("Container,Position;LOW,A-06-2-1")
    source = YardTable(listed, profile=Profile(bay_numbers=BayNumbers.ODD_EVEN))
    rest = correct(run.shift, run.plan, 20, read_stocktake(source, run.shift, run.plan, 20)).rest
    (low,) = rest.containers
    assert (low.bay, rest.layout.notation.place_of(low)) == (2, "A-06-2-1")
