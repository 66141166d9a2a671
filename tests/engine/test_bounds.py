import csv
from dataclasses import asdict, replace
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.engine.optimum import optimum
from tests.shifts import EXPORTS, quick_run, rule_sets, sample, shifts
from yardplanner import Weights
from yardplanner.engine.bounds import imbalance as imbalance_bound
from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.bounds.one_crane import MOST_LABELS, solve_crane
from yardplanner.engine.bounds.tasks import TASK, Start, by_crane, tasks_of
from yardplanner.engine.bounds.waiting import interruptible, least_cost
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.score import imbalance
from yardplanner.engine.core.state import NEVER
from yardplanner.engine.problem import Problem
from yardplanner.engine.slots.groups import cheapest_counts
from yardplanner.paths import shipped
from yardplanner.planning.plan_from_file import run_from_plan
from yardplanner.planning.solve import BoundError

with shipped("data", "shifts", "reference.csv").open() as table:
    REFERENCE = [row for row in csv.DictReader(table) if not row["shift"].startswith("tiny")]

weights = st.builds(Weights, *[st.sampled_from([0.0, 1.0, 3.0])] * 6)


@given(shifts(most_jobs=6), rule_sets, weights)
def test_the_bound_never_exceeds_the_exact_optimum(shift, rules, weights):
    problem = Problem(shift, rules, weights)
    assert lower_bound(problem).objective <= optimum(problem).figures.objective + 1e-6


@given(shifts(most_jobs=40), rule_sets, weights)
def test_no_plan_goes_under_the_bound_on_any_part(shift, rules, weights):
    figures = quick_run(shift, rules=rules, weights=weights, iterations=12).plan.figures
    for name, least in asdict(lower_bound(Problem(shift, rules, weights))).items():
        assert least <= getattr(figures, name, 0) + 1e-5, name


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: f"{row['shift']}-{row['rules']}")
def test_the_bound_lies_between_the_reference_bound_and_the_best_known_plan(row):
    problem = Problem(sample(row["shift"]), row["rules"], Weights.default(row["rules"]))
    bound = lower_bound(problem).objective
    assert float(row["lower_bound"]) - 1e-5 <= bound <= float(row["best_known"]) + 1e-5


@given(st.one_of(shifts(EXPORTS), shifts()))
def test_one_crane_is_solved_as_by_trying_every_order(shift):
    problem = Problem(shift, "safe", Weights())
    yard = problem.blank.yard
    for start, tasks in by_crane(problem.blank, tasks_of(problem.blank, problem.sequence)):
        for some in (tasks[:5], tasks[tasks["weight"] > 0][:5]):
            outcomes = [_in_order(yard, start, order) for order in permutations(some.tolist())]
            front = solve_crane(yard, start, some, MOST_LABELS, floor=0.0)
            for price in (0, 0.3, 1, 100):
                best = min(cost + price * finish for cost, finish in outcomes)
                assert (front.cost + price * front.finish).min() == pytest.approx(best)


@given(st.lists(st.tuples(st.floats(0, 9), st.integers(29, 50)), min_size=6, max_size=6))
@example([(0, 35), (0.57, 42), (1.71, 32), (2.83, 36), (5.76, 43), (8.55, 35)])  # not the shortest
def test_a_queue_of_loads_is_solved_as_by_trying_every_order(loads):
    yard, start = Problem(sample("paper-1"), "safe", Weights()).blank.yard, Start(-9.0, 51.0)
    rows = [
        (minute, bay, 51, 1 + travel(yard, bay, 51), 1, minute, NEVER, 0, 0)
        for minute, bay in sorted(loads)
    ]
    best = min(_in_order(yard, start, order)[0] for order in permutations(rows))
    assert least_cost(yard, start, np.array(rows, TASK)) == pytest.approx(best, abs=1e-6)
    assert best - 3 < interruptible(yard, np.array(rows, TASK)) <= best + 1e-6


def _in_order(yard, start, tasks):
    (free, bay), cost, finish = start, 0.0, 0.0
    for release, from_bay, to_bay, duration, weight, ideal, due, tail, _ in tasks:
        pick = max(release, free + travel(yard, bay, from_bay))
        free, bay = pick + duration, to_bay
        cost += weight * (pick - ideal) + yard.late_price * max(0, free - due)
        finish = max(finish, free + tail)
    return cost, finish


@given(shifts(frozenset({"two_way", "closures"}), most_jobs=40), rule_sets)
def test_level_slots_reach_the_least_imbalance(shift, rules):
    problem = Problem(shift, rules, Weights())
    assert imbalance(problem.served(problem.level_slots)) == lower_bound(problem).imbalance


@given(
    st.lists(st.lists(st.integers(0, 4), min_size=1, max_size=5), min_size=1, max_size=4), st.data()
)
def test_the_knapsack_is_exact_and_its_relaxation_a_bound(rows, data):
    total = data.draw(st.integers(0, sum(len(row) - 1 for row in rows)))
    shares = (counts for counts in product(*map(range, map(len, rows))) if sum(counts) == total)
    best = min(sum(row[k] for row, k in zip(rows, counts, strict=True)) for counts in shares)
    costs = [np.array(row, dtype=float) for row in rows]
    least, counts = cheapest_counts(costs, total)
    assert least == best == sum(row[k] for row, k in zip(rows, counts, strict=True))
    assert sum(counts) == total
    assert imbalance_bound._priced(costs, total, halves=False) <= best


def test_a_bound_a_hair_above_the_plan_is_a_fault_and_no_proof(monkeypatch):
    shift = sample("paper-1")
    plan = quick_run(shift, "rule").plan
    too_high = replace(plan.bound, objective=plan.figures.objective * 1.00001)
    monkeypatch.setattr("yardplanner.planning.solve.lower_bound", lambda _: too_high)
    with pytest.raises(BoundError):
        quick_run(shift, "rule")


def test_a_bound_from_a_file_is_worked_out_anew():
    shift = sample("paper-1")
    plan = quick_run(shift, "rule").plan
    boasting = replace(plan, bound=replace(plan.bound, objective=plan.figures.objective))
    assert run_from_plan(shift, boasting).plan.bound == plan.bound
