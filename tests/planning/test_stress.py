import threading

import numpy as np
import pytest
from hypothesis import given

from tests.shifts import quick_run, rule_sets, sample, shifts, small_shift
from yardplanner import InputError, check, stress
from yardplanner.engine.problem import Problem
from yardplanner.engine.repair.carry_over import carry_over
from yardplanner.engine.simulate.replay import Replayer
from yardplanner.model.shift import Job, Kind


@given(shifts(), rule_sets)
def test_with_every_truck_on_time_a_replay_is_the_plan(shift, rules):
    plan = quick_run(shift, rules=rules).plan
    result = stress(shift, plan, replays=1, spread_min=0)
    for name in ("truck_wait_min", "outbound_delay_min", "makespan_min"):
        assert getattr(result, name) == pytest.approx([getattr(plan.figures, name)] * 3, abs=1e-5)


@given(shifts(), rule_sets)
def test_a_replay_keeps_the_slots_and_every_rule_but_the_trucks_times(shift, rules):
    plan = quick_run(shift, rules=rules).plan
    problem = Problem(shift, rules, plan.weights)
    replayer = Replayer(carry_over(problem, plan), 0.0)
    replayer.with_trucks_off(np.random.default_rng(1).normal(0, 4, replayer.trucks))
    played = problem.plan(replayer.state)
    assert {breach.rule for breach in check(shift, played).breaches} <= {"ready", "figure"}
    assert sorted(move[:5] for move in played.moves) == sorted(move[:5] for move in plan.moves)


def test_a_crane_serves_what_has_come_while_a_truck_is_late():
    jobs = (
        Job("late", Kind.INBOUND, 1),
        Job("relay", Kind.RELAY, 3, "A", 1, 9),
        Job("next", Kind.INBOUND, 6),
    )
    shift = small_shift(*jobs)
    plan = quick_run(shift).plan
    replayer = Replayer(carry_over(Problem(shift, plan.rules, plan.weights), plan), 0.0)
    outcome = replayer.with_trucks_off(np.array([20.0, 0.0]))
    assert outcome.longest_wait == 0
    assert outcome.makespan == pytest.approx(21 + 1.08 + 0.028 * plan.slot_of("late").bay)


def test_the_result_is_seeded_and_puts_the_most_fragile_block_first():
    shift = sample("busy-1")
    plan = quick_run(shift).plan
    result = stress(shift, plan, replays=30)
    assert result == stress(shift, plan, replays=30) != stress(shift, plan, replays=30, seed=2)
    assert result.truck_wait_min.planned < result.truck_wait_min.median < result.truck_wait_min.p95
    added = [block.truck_wait_min.p95 - block.truck_wait_min.planned for block in result.blocks]
    assert added == sorted(added, reverse=True)
    assert sum(block.trucks for block in result.blocks) == 480


def test_it_can_be_stopped_and_refuses_nonsense():
    shift, stop = sample("tiny-1"), threading.Event()
    plan = quick_run(shift).plan
    assert stress(shift, plan, progress=lambda _: stop.set(), stop=stop).replays < 100
    with pytest.raises(InputError, match="replays is 0"):
        stress(shift, plan, replays=0)
