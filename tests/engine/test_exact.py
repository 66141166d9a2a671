import threading

import highspy
import pytest
from hypothesis import given

from tests.engine.optimum import optimum
from tests.shifts import EVERYTHING, quick_run, rule_sets, sample, shifts
from yardplanner import InputError, Settings, Weights, generate, solve
from yardplanner.engine.exact.constraints import build
from yardplanner.engine.exact.highs import minimise
from yardplanner.engine.problem import Problem
from yardplanner.planning.exact_model import write_model


@pytest.mark.parametrize(("rules", "best"), [("paper", 2.95233), ("safe", 3.11050)])
def test_it_proves_the_optimum_that_cp_sat_proved(rules, best):
    plan = solve(sample("tiny-1"), Settings("exact", rules)).plan
    assert plan.is_optimal
    assert plan.figures.objective == pytest.approx(best, abs=1e-5)


@given(shifts(), rule_sets)
def test_any_schedule_of_the_engine_satisfies_the_model(shift, rules):
    problem = Problem(shift, rules, Weights())
    model = build(problem, problem.served(problem.level_slots)).model
    for column in model.columns:
        assert column.least - 1e-7 <= column.hint <= column.most + 1e-7, column
    for row in model.rows:
        excess = model.hinted(model.unconditional(row))
        assert abs(excess) < 1e-7 if row.is_equation else excess > -1e-7, row.family


@given(shifts(EVERYTHING - {"links"}, most_jobs=6), rule_sets)
def test_iooa_plus_equals_it_on_tiny_shifts(shift, rules):
    best = optimum(Problem(shift, rules, Weights.default(rules))).figures.objective
    found = quick_run(shift, rules=rules, iterations=200).plan.figures.objective
    assert found == pytest.approx(best, abs=1e-6)


@pytest.mark.parametrize(
    "kinds", [{"mixed": True}, {"two_way": True}, {"mixed": True, "two_way": True}]
)
@pytest.mark.parametrize("seed", [1, 2])
def test_iooa_plus_equals_it_on_generated_tiny_shifts(kinds, seed):
    shift = generate("tiny", seed=seed, **kinds)
    best = optimum(Problem(shift, "safe", Weights())).figures.objective
    assert quick_run(shift, iterations=200).plan.figures.objective == pytest.approx(best, abs=1e-6)


def test_building_and_loading_can_be_given_up():
    def give_up():
        raise TimeoutError

    problem = Problem(sample("tiny-1"), "safe", Weights())
    start = problem.served(problem.level_slots)
    with pytest.raises(TimeoutError):
        build(problem, start, give_up)
    model = build(problem, start).model
    model.checkpoint = give_up
    with pytest.raises(TimeoutError):
        minimise(model, 60, 1, lambda *_: False)


def test_a_solver_that_does_not_answer_is_left_with_what_it_found(monkeypatch):
    solved, released, run = threading.Event(), threading.Event(), highspy.Highs.run

    def run_and_hang(highs):
        run(highs)
        solved.set()
        released.wait()

    problem = Problem(sample("tiny-1"), "safe", Weights())
    model = build(problem, problem.served(problem.level_slots)).model
    monkeypatch.setattr(highspy.Highs, "run", run_and_hang)
    outcome = minimise(model, 60, 1, lambda *_: solved.is_set())
    released.set()
    cost = model.objective.constant + sum(
        price * outcome.values[column] for column, price in model.objective.terms.items()
    )
    assert cost / problem.shift.horizon_min == pytest.approx(3.11050, abs=1e-3)
    assert outcome.bound <= cost + 1e-6
    assert not outcome.is_proven


def test_it_refuses_a_shift_too_large_to_build():
    with pytest.raises(InputError, match=r"peak-1 is too large for the exact model.*iooa-plus"):
        solve(sample("peak-1"), Settings("exact"))


@pytest.mark.parametrize("ending", ["lp", "mps"])
def test_an_exported_model_has_the_same_optimum(tmp_path, ending):
    write_model(sample("tiny-1"), tmp_path / f"model.{ending}")
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / f"model.{ending}"))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(3.11050, abs=1e-3)
