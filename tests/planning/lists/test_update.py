from dataclasses import replace

import pytest
from hypothesis import given

from tests.shifts import quick_run, sample, shifts, small_shift
from yardplanner import InputError, Settings, next_shift, replan
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Closure, Job, Kind, Outage
from yardplanner.model.yard import Slot
from yardplanner.planning.changes import edits
from yardplanner.planning.lists.update import take_list
from yardplanner.present.lists.update_summary import lines, summary

IN = Job("I", Kind.INBOUND, 1)
LATER = Job("J", Kind.INBOUND, 6)
RELAY = Job("C", Kind.RELAY, 2, "A", 1, 9)
LOAD = Job("C-outbound", Kind.OUTBOUND, 7, "A", 9, container="C", after="C")
LOAD_ALONE = Job("C", Kind.OUTBOUND, 7, "A", 9)


def test_added_dropped_and_moved_are_told():
    fresh = small_shift(replace(IN, ready_min=3.5), Job("N", Kind.INBOUND, 4), RELAY)
    update = take_list(small_shift(IN, LATER, RELAY), fresh)
    assert summary(update) == "1 added, 1 dropped, 1 moved"
    assert list(lines(update)) == [
        ("added", "N", "inbound", "0:04, any slot"),
        ("dropped", "J", "inbound", "0:06, any slot"),
        ("moved", "I", "inbound", "ready 0:01:00 → 0:03:30"),
    ]


def test_pins_overrides_notes_closures_outages_and_stock_stay():
    shift = small_shift(
        replace(IN, due_min=9),
        RELAY,
        LOAD,
        closed=(Closure("A", 4),),
        outages=(Outage("A", Side.SEASIDE, 0, 1),),
    )
    shift = edits.pin(edits.pin(shift, ["I"], "A", 2, "customs"), ["C"], "A", 11, "lashing")
    moved = replace(RELAY, to_bay=10), replace(LOAD, bay=10)
    new = take_list(shift, small_shift(replace(IN, ready_min=5), *moved, stock=0)).shift
    jobs = new.job_by_id
    assert jobs["I"] == replace(IN, ready_min=5, block="A", bay=2, due_min=9, note="customs")
    assert jobs["C"] == replace(RELAY, to_bay=11, listed=Slot("A", 10), note="lashing")
    assert jobs["C-outbound"].source == Slot("A", 11)
    assert replace(new, jobs=shift.jobs) == shift


def test_an_override_that_cannot_hold_and_a_dropped_pin_are_told():
    shift = small_shift(IN, LATER, RELAY, blocks="AB")
    shift = edits.pin(edits.pin(shift, ["C"], "A", 11), ["I"], "B")
    update = take_list(shift, small_shift(LATER, replace(RELAY, block="B"), blocks="AB"))
    assert update.shift.job_by_id["C"].target == Slot("B", 9)
    assert "I is dropped, and its pin" in update.remarks[0]
    assert "no longer holds: job C" in update.remarks[1]


def test_a_list_in_mid_shift_need_not_repeat_what_is_done():
    run = quick_run(small_shift(IN, RELAY, LATER, LOAD), "rule")
    fresh = small_shift(
        replace(LATER, ready_min=8), LOAD_ALONE, Job("R", Kind.RELAY, 9, "A", 2, 10)
    )
    update = take_list(run.shift, fresh, run.plan, 5)
    assert (update.dropped, update.shift.job_by_id["C-outbound"]) == ((), LOAD)
    new = replan(update.shift, run.plan, 5, Settings("rule")).plan
    assert {move for move in run.plan.moves if move.pick_min < 5} < set(new.moves)


def test_a_job_that_has_begun_changes_only_if_it_is_now_later():
    run = quick_run(small_shift(IN, RELAY), "rule")
    fresh = small_shift(replace(IN, ready_min=8), replace(RELAY, to_bay=12))
    update = take_list(run.shift, fresh, run.plan, 5)
    assert [job.id for _, job in update.moved] == ["I"]
    assert "C has begun" in update.remarks[0]


def test_a_list_of_one_kind_leaves_the_others():
    update = take_list(small_shift(IN, LATER, RELAY), small_shift(IN))
    assert update.dropped == (LATER,)
    assert "no relay jobs" in update.remarks[0]


def test_nothing_waits_for_a_dropped_job():
    other = Job("R", Kind.RELAY, 3, "A", 2, 10)
    jobs = take_list(small_shift(RELAY, LOAD), small_shift(other, LOAD_ALONE)).shift.jobs
    assert jobs == (other, replace(LOAD, after=None))


def test_the_next_shift_keeps_what_carries_over():
    run = quick_run(
        small_shift(IN, replace(RELAY, ready_min=9.9), replace(LATER, ready_min=11)), "rule"
    )
    carried = next_shift(run.shift, run.plan)
    fresh = small_shift(Job("N", Kind.INBOUND, 2), LOAD_ALONE, replace(LATER, ready_min=3), stock=0)
    update = take_list(carried, fresh, changes_only=True)
    jobs = update.shift.job_by_id
    assert (jobs["C"].in_zone, jobs["C-outbound"], jobs["J"].ready_min) == (True, LOAD, 3)
    assert (len(jobs), update.shift.inventory) == (4, carried.inventory)
    assert len(quick_run(update.shift, "rule").plan.moves) == 4


def test_the_stock_is_replaced_only_on_request():
    fresh = small_shift(IN, stock=3)
    assert take_list(small_shift(IN), fresh, take_stock=True).shift.inventory == fresh.inventory


def test_a_list_for_another_yard_is_refused():
    with pytest.raises(InputError, match="another yard"):
        take_list(small_shift(IN), small_shift(IN, blocks="AB"))


@given(shifts())
def test_the_same_list_changes_nothing_and_costs_no_pin(shift):
    unpinned = [
        replace(job, block=None, bay=None) if job.kind is Kind.INBOUND else job
        for job in shift.jobs
    ]
    for jobs in (shift.jobs, tuple(unpinned)):
        update = take_list(shift, replace(shift, jobs=jobs, closed=(), outages=()))
        assert update.shift.job_by_id == shift.job_by_id
        assert update.added == update.dropped == update.moved == update.remarks == ()


def test_a_list_of_changes_drops_nothing_and_a_short_full_list_is_flagged():
    trucks = [Job(f"T{n}", Kind.INBOUND, n) for n in range(8)]
    shift, fresh = small_shift(*trucks), small_shift(replace(trucks[3], ready_min=9))
    update = take_list(shift, fresh, changes_only=True, cancelled=["T0"])
    assert (summary(update), update.drops_much) == ("0 added, 1 dropped, 1 moved", False)
    assert take_list(shift, fresh).drops_much
    assert not take_list(shift, small_shift(*trucks[1:])).drops_much


def test_a_gate_log_is_recorded_and_leaves_the_moves_that_were_made():
    run = quick_run(small_shift(IN, LATER, Job("K", Kind.INBOUND, 2)), "rule")
    log = small_shift(replace(IN, ready_min=3), replace(LATER, ready_min=4))
    update = take_list(run.shift, log, run.plan, 5, changes_only=True, cancelled=["K"])
    assert update.shift.jobs == (
        replace(IN, arrived_min=3),
        replace(LATER, ready_min=4, arrived_min=4),
    )
    assert summary(update) == "0 added, 1 dropped, 0 moved, 2 arrived"
    assert "never did: K" in update.remarks[0]
    moves = replan(update.shift, run.plan, 5, Settings("rule")).plan.moves_by_job
    assert moves["I"] == run.plan.moves_by_job["I"]


def test_among_stacks_pins_stay_and_a_container_that_never_comes_takes_its_jobs_along():
    shift = sample("stacks-tiny-1")
    onward = Job("on", Kind.RELAY, 12, container=shift.job_by_id["J00004"].container)
    shift = edits.pin(replace(shift, jobs=(*shift.jobs, onward)), ["J00005"], "B01", 8, row=2)
    discharge = Job("X", Kind.DISCHARGE, 11, container="YPBU1000344")
    update = take_list(
        shift, replace(shift, jobs=(discharge,)), changes_only=True, cancelled=["J00004"]
    )
    assert [job.id for job in update.dropped] == ["J00004", "on"]
    assert update.shift.job_by_id["J00005"] == replace(shift.job_by_id["J00005"], ready_min=11)


def test_a_list_with_later_leaving_times_moves_those_of_the_stock():
    shift = sample("stacks-tiny-1")
    first, *rest = shift.containers
    fresh = replace(shift, containers=(replace(first, leaves_min=first.leaves_min + 120), *rest))
    assert take_list(shift, fresh).shift.containers == fresh.containers
