from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import quick_run, rule_sets, sample, sample_plan, shifts, small_shift
from tests.stack_shifts import stack_cases
from yardplanner import InputError, Settings, check, replan
from yardplanner.model.geometry import Side
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Closure, Job, Kind, Outage
from yardplanner.planning.waits.explain import NOTICED_MIN, explain
from yardplanner.planning.waits.wait_causes import Cause


def why(job_id, *jobs, **fields):
    run = quick_run(small_shift(*jobs, **fields), "rule")
    return explain(run.shift, run.plan, job_id)


def causes(explanation):
    return [(reason.cause, reason.jobs) for reason in explanation.reasons]


def test_a_truck_that_is_served_at_once():
    assert str(why("a", Job("a", Kind.INBOUND, 1))) == "The truck does not wait."


def test_a_busy_crane_and_its_way_back():
    first = Job("a", Kind.INBOUND, 1, "A", 4, container="MSKU1")
    explanation = why("b", first, Job("b", Kind.INBOUND, 1.1))
    assert str(explanation).splitlines() == [
        "The truck waits 1.3 min.",
        "1.1 min: the landside crane is busy with MSKU1",
        "12 s: the landside crane travels to it",
    ]
    assert [reason.minutes for reason in explanation.reasons] == pytest.approx([1.092, 0.192])
    assert explanation.main_reason.jobs == ("a",)


def test_a_handover_is_told_but_not_counted():
    explanation = why("r", Job("r", Kind.RELAY, 1, "A", 1, 9))
    assert causes(explanation) == [(Cause.HANDOVER, ())]
    assert (explanation.headline, explanation.main_reason) == ("It does not wait.", None)


def test_a_job_that_must_end_first():
    relay, load = Job("r", Kind.RELAY, 1, "A", 1, 9), Job("o", Kind.OUTBOUND, 1, "A", 9, after="r")
    assert causes(why("o", relay, load)) == [(Cause.AFTER, ("r",)), (Cause.TRAVEL, ())]


def test_an_earlier_job_of_the_same_container_is_told_by_its_kind():
    load = Job("o", Kind.OUTBOUND, 1, "A", 9, container="r", after="r")
    reason = why("o", Job("r", Kind.RELAY, 1, "A", 1, 9), load).main_reason
    assert reason.text == "its relay job must end first"


def test_an_outage_and_the_time_too_short_before_it():
    outage = Outage("A", Side.LANDSIDE, 2, 7)
    explanation = why("a", Job("a", Kind.INBOUND, 1.5), outages=(outage,))
    assert [str(reason) for reason in explanation.reasons] == [
        "30 s: the landside crane could not finish it before its outage at 0:02",
        "5.0 min: the landside crane is out of service until 0:07",
        "5 s: the landside crane travels to it",
    ]


def test_a_full_bay():
    jobs = Job("d", Kind.DISCHARGE, 1, "A", None, 9), Job("o", Kind.OUTBOUND, 6, "A", 9)
    reason = why("d", *jobs, stock=4).main_reason
    assert str(reason) == "5.0 min: bay 9 is full until o leaves it"


def test_a_full_zone_and_the_other_crane_in_it():
    relays = [Job(name, Kind.RELAY, 1, "A", 1, 9) for name in ("r1", "r2")]
    outage = Outage("A", Side.SEASIDE, 0, 8)
    found = causes(why("r2", *relays, layout={"transfer_capacity": 1}, outages=(outage,)))
    assert found[:2] == [(Cause.ZONE_FULL, ("r1",)), (Cause.ZONE_TAKEN, ("r1",))]


def test_a_job_that_only_the_replan_heard_of():
    run = quick_run(small_shift(Job("a", Kind.INBOUND, 20)), "rule")
    shift = replace(run.shift, jobs=(*run.shift.jobs, Job("b", Kind.INBOUND, 2)))
    plan = replan(shift, run.plan, 5, Settings(iterations=1)).plan
    reason = explain(shift, plan, "b").main_reason
    assert str(reason) == "3.0 min: it had not begun by the replan at 0:05"


def test_a_wait_with_no_obstacle_is_owned_up_to():
    run = quick_run(small_shift(Job("a", Kind.INBOUND, 1)), "rule")
    (move,) = run.plan.moves
    idle = replace(run.plan, moves=(move._replace(pick_min=4, drop_min=move.drop_min + 3),))
    (reason,) = explain(run.shift, idle, "a").reasons
    assert str(reason) == "3.0 min: the plan leaves it for later: the landside crane is free"


def test_a_bay_that_is_closed_for_a_time():
    run = quick_run(small_shift(Job("a", Kind.INBOUND, 1, "A", 1)), "rule")
    (move,) = run.plan.moves
    late = replace(run.plan, moves=(move._replace(pick_min=4 - 0.608, drop_min=4),))
    (reason,) = explain(replace(run.shift, closed=(Closure("A", 1, 0, 4),)), late, "a").reasons
    assert str(reason) == "2.4 min: bay 1 is closed until 0:04"


def test_digging():
    explanation = explain(sample("stacks-tiny-1"), sample_plan("stacks-tiny-1"), "J00001")
    assert [str(reason) for reason in explanation.reasons] == [
        "21 s: the landside crane digs it out from under YPAU3408641",
        "6 s: the landside crane travels to it",
    ]


@given(stack_cases())
def test_the_reasons_add_up_among_stacks_too(case):
    shift, plan = case
    told = [explain(shift, plan, job.id) for job in shift.jobs if job.kind in TRUCK_KINDS]
    waits = sum(reason.minutes for each in told for reason in each.reasons)
    assert waits == pytest.approx(check(shift, plan).figures.truck_wait_min, abs=0.05)


def test_an_unknown_job_is_refused():
    with pytest.raises(InputError, match="job x: the shift has no such job"):
        why("x", Job("a", Kind.INBOUND, 1))


@given(shifts(), rule_sets, st.sampled_from(["rule", "iooa-plus"]), st.sampled_from([None, 2, 6.5]))
def test_the_reasons_add_up_to_the_figures(shift, rules, method, replan_min):
    plan = quick_run(shift, method, rules).plan
    if replan_min:
        plan = replan(shift, plan, replan_min, Settings("rule")).plan
    told = [explain(shift, plan, job.id) for job in shift.jobs]
    for kinds, figure in (
        (TRUCK_KINDS, plan.figures.truck_wait_min),
        (AGV_KINDS, plan.figures.outbound_delay_min),
        ({Kind.RELAY}, plan.figures.relay_delay_min),
    ):
        waits = sum(each.wait_min for each in told if each.job.kind in kinds)
        assert waits == pytest.approx(figure, abs=0.01)
    for each in told:
        minutes = sum(r.minutes for r in each.reasons if r.cause is not Cause.HANDOVER)
        assert minutes == pytest.approx(each.wait_min, abs=4 * NOTICED_MIN)
        # These plans are timed as early as can be, so no crane idles for nothing.
        assert all(reason.jobs for reason in each.reasons if reason.cause is Cause.CHOICE)
