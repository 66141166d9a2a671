import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import EXPORTS, quick_run, rule_sets, sample, shifts, small_shift
from yardplanner import Settings, Weights, check, solve
from yardplanner.engine.core.state import NEVER
from yardplanner.engine.problem import Problem
from yardplanner.engine.published.fitness import Contests, Fitness
from yardplanner.engine.published.rule import rule_slots
from yardplanner.engine.search import Search
from yardplanner.model.cargo import ContainerType
from yardplanner.model.run import Phase
from yardplanner.model.shift import Job, Kind
from yardplanner.model.yard import BayRule

SEARCHES = ["iooa-plus", "iooa", "ooa", "ga"]
weights = st.builds(Weights, *[st.sampled_from([0.0, 0.5, 1.0, 7.0])] * 6)


@pytest.mark.parametrize("method", [*SEARCHES, "rule", "dispatch"])
@given(st.one_of(shifts(EXPORTS), shifts()), rule_sets, st.none() | weights)
def test_every_plan_passes_the_checker_with_the_objective_it_claims(method, shift, rules, weights):
    run = quick_run(shift, method, rules, weights=weights)
    verdict = check(shift, run.plan)
    assert verdict.passed
    # The curve holds the engine's own figures; the plan's are the checker's.
    for claimed in run.convergence[-2:]:
        assert claimed.objective == pytest.approx(verdict.figures.objective, abs=1e-6)
    assert run.plan.bound.objective <= verdict.figures.objective


@pytest.mark.parametrize("method", SEARCHES)
def test_a_seed_gives_the_same_plan_on_any_number_of_threads(method):
    shift = sample("busy-1")
    settings = Settings(method, seed=7, iterations=4, population=30)
    one, two, five = (solve(shift, settings, threads=n).plan.moves for n in (1, 2, 5))
    assert one == two == five
    assert solve(shift, replace(settings, seed=8)).plan.moves != one


@pytest.mark.parametrize("method", ["iooa-plus", "rule"])
def test_the_order_of_the_jobs_does_not_matter(method):
    shift = sample("paper-2")
    backwards = replace(shift, jobs=shift.jobs[::-1])
    assert quick_run(backwards, method).plan.moves == quick_run(shift, method).plan.moves


@pytest.mark.parametrize("method", SEARCHES)
def test_stop_keeps_the_best_so_far(method):
    stop, seen = threading.Event(), []

    def on_progress(progress):
        if progress.phase is Phase.SEARCHING and progress.sample.iteration >= 2:
            seen.append(progress.sample.objective)
            stop.set()

    run = solve(sample("peak-2"), Settings(method, seconds=3600), progress=on_progress, stop=stop)
    assert run.stopped
    assert run.plan.figures.objective <= seen[0] + 1e-9
    curve = [point.objective for point in run.convergence[:-1]]
    assert curve == sorted(curve, reverse=True)


@pytest.mark.parametrize("method", [*SEARCHES, "rule", "exact"])
def test_a_search_stopped_before_it_starts_still_gives_a_plan(method):
    stop = threading.Event()
    stop.set()
    assert check(sample("tiny-1"), solve(sample("tiny-1"), Settings(method), stop=stop).plan).passed


@pytest.mark.parametrize("method", [*SEARCHES, "rule", "exact"])
def test_a_shift_with_every_job_pinned_ends(method):
    jobs = [Job(f"J{n}", Kind.INBOUND, 0, "A", 1 + n % 4) for n in range(6)]
    plan = solve(small_shift(*jobs), Settings(method, population=9)).plan
    assert [plan.slot_of(job.id) for job in jobs] == [job.target for job in jobs]


@pytest.mark.parametrize("method", [*SEARCHES, "rule", "exact"])
def test_a_class_is_not_stranded_by_one_that_had_other_bays(method):
    dry, reefer = ContainerType.DRY, ContainerType.REEFER
    rules = (BayRule(1, 1, 40, frozenset({dry, reefer})), BayRule(3, 4, 20))
    jobs = [Job(f"D{n}", Kind.INBOUND, n) for n in range(2)]
    jobs += [Job(f"R{n}", Kind.INBOUND, 5 + n, type=reefer) for n in range(2)]
    plan = quick_run(small_shift(*jobs, layout={"bay_rules": rules}), method).plan
    assert [plan.slot_of(job.id).bay for job in jobs] == [2, 2, 1, 1]


def test_the_rule_takes_the_crane_that_is_free_first_and_its_lowest_bay():
    jobs = (
        Job("relay", Kind.RELAY, 0, "A", 1, 9),
        *(Job(f"T{n}", Kind.INBOUND, 0.1 + n / 10) for n in range(3)),
    )
    shift = small_shift(*jobs, blocks="AB")
    shift = replace(
        shift, inventory={**shift.inventory, "B": (3, 3, 1, 2, *shift.inventory["B"][4:])}
    )
    slots = rule_slots(Problem(shift, "safe", Weights()))
    # B is idle. Then B, whose truck is quicker than A's relay; then A, where the relay made room.
    assert slots.tolist() == [4 + 2, 4 + 2, 0]


@pytest.mark.parametrize("method", ["iooa", "ooa", "ga"])
def test_the_published_methods_improve_on_their_first_population(method):
    curve = solve(sample("paper-1"), Settings(method, "paper", iterations=40)).convergence
    assert curve[-1].objective < curve[0].objective - 0.02


@given(shifts(), rule_sets, st.sampled_from([0.0, 1.0]))
def test_a_contest_has_the_winner_that_scheduling_every_candidate_finds(shift, rules, relay_delay):
    problem = Problem(shift, rules, replace(Weights.default(rules), relay_delay=relay_delay))
    fitness = Fitness(problem, Search(Settings(), threads=1))
    candidates = fitness.drawn(40)
    candidates[1::8] = candidates[::8]
    in_full = fitness(candidates.copy()).reshape(5, 8)
    costs = fitness(candidates, Contests(np.arange(0, 41, 8), np.full(5, NEVER))).reshape(5, 8)
    assert costs.argmin(axis=1).tolist() == in_full.argmin(axis=1).tolist()
    assert ((costs == in_full) | (costs == NEVER)).all()
