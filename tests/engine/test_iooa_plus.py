import csv
import time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.shifts import EVERYTHING, quick_run, rule_sets, sample, shifts, small_shift
from yardplanner import Settings, Weights, generate, solve
from yardplanner.engine.anneal.annealer import Annealer
from yardplanner.engine.anneal.metropolis import Heat, anneal_blocks
from yardplanner.engine.anneal.prices import set_prices
from yardplanner.engine.anneal.rounds import block_ends
from yardplanner.engine.anneal.scratch import new_scratch
from yardplanner.engine.core.rng import rng_states
from yardplanner.engine.core.score import score
from yardplanner.engine.core.timing import headroom_of, retime, sort_by_time
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.model.shift import Job, Kind
from yardplanner.paths import shipped
from yardplanner.planning.solve import prepare

with shipped("data", "shifts", "reference.csv").open() as table:
    REFERENCE = {(row["shift"], row["rules"]): row for row in csv.DictReader(table)}


@given(shifts(EVERYTHING - {"links"}), rule_sets, st.integers(0, 99))
def test_incremental_scores_equal_scores_from_scratch(shift, rules, seed):
    """The checking mode: one try at a time, each held against a full re-timing."""
    announced = quick_run(shift, "rule", rules).plan
    problem = Problem(shift, rules, Weights(relay_delay=0.5), announced=announced, change_min=0.7)
    state = problem.served(problem.level_slots)
    if not shift.jobs:
        return
    draws = np.random.default_rng(seed)
    scratch, rng = new_scratch(state), rng_states(draws, 1)[0]
    criticality = draws.random(len(state.blocks))
    set_prices(state, 0.0, criticality)
    for _ in range(150):
        blocks = draws.permutation(len(state.blocks))[:3].astype(np.int32)
        efforts = np.full(len(state.blocks), 2.001 / len(blocks))
        before = score(state).cost
        claimed = anneal_blocks(
            state,
            scratch,
            blocks,
            block_ends(state),
            criticality,
            efforts,
            Heat(3.0, 1e-12, 1e9),
            rng,
        )
        fresh = state.copy()
        assert retime(fresh)
        assert fresh.moves.pick.tolist() == state.moves.pick.tolist()
        assert claimed == pytest.approx(score(fresh).cost - before, abs=1e-6)
        for block, length in enumerate(state.blocks.length):
            assert headroom_of(state, block, state.order[block, :length]) >= 0


@given(shifts(), rule_sets)
def test_sorting_a_list_by_time_changes_no_time(shift, rules):
    problem = Problem(shift, rules, Weights())
    state = problem.served(problem.level_slots)
    picks = state.moves.pick.tolist()
    sort_by_time(state)
    assert retime(state)
    assert state.moves.pick.tolist() == pytest.approx(picks)


@pytest.mark.parametrize(("name", "rules"), [key for key in REFERENCE if key[0].startswith("tiny")])
def test_it_finds_the_proven_optimum_of_a_tiny_shift(name, rules):
    plan = quick_run(sample(name), rules=rules, iterations=150).plan
    assert plan.figures.objective == pytest.approx(
        float(REFERENCE[name, rules]["best_known"]), abs=1e-5
    )


@pytest.mark.parametrize(
    ("name", "rules"), [key for key in REFERENCE if key[0].startswith("paper")]
)
def test_it_ends_at_the_bound_with_work_done_soon(name, rules):
    shift = sample(name)
    run = quick_run(shift, rules=rules, iterations=5_000)
    assert run.plan.is_optimal
    assert run.convergence[-1].iteration < 500
    assert run.plan.figures.objective <= float(REFERENCE[name, rules]["best_known"]) + 1e-5
    assert run.plan.figures.outbound_delay_min < 150
    for job in (job for job in shift.jobs if job.kind is Kind.RELAY):
        assert run.plan.moves_by_job[job.id][-1].drop_min + 0.5 - job.ready_min < 30


@given(shifts(), rule_sets)
def test_it_never_ends_worse_than_the_plan_it_starts_from(shift, rules):
    earlier = quick_run(shift, rules=rules, iterations=30).plan
    again = solve(shift, Settings(rules=rules, seed=5, iterations=1), start=earlier).plan
    assert again.figures.objective <= earlier.figures.objective + 1e-6


def test_it_finds_double_cycles():
    """Two containers each way: the crane never need cross the block empty between them."""
    loads = [Job(f"out{n}", Kind.OUTBOUND, 0, "A", 9) for n in range(2)]
    discharges = [Job(f"in{n}", Kind.DISCHARGE, 0, "A", None, 9) for n in range(2)]
    shift = small_shift(*loads, *discharges)
    assert quick_run(shift, iterations=20).plan.figures.empty_travel_min == 0
    assert quick_run(shift, "rule").plan.figures.empty_travel_min > 0


def test_a_deadline_goes_before_a_longer_wait():
    jobs = Job("near", Kind.OUTBOUND, 0, "A", 12), Job("due", Kind.OUTBOUND, 0, "A", 9, due_min=1.5)
    plan = quick_run(small_shift(*jobs)).plan
    assert [move.job for move in plan.moves] == ["due", "near"]
    assert plan.figures.lateness_min == 0


@pytest.mark.parametrize("stacks", [False, True])
@pytest.mark.parametrize(("blocks", "threads", "heads"), [(2, 3, 3), (4, 4, 2), (4, 3, 1)])
def test_spare_cores_run_further_heads_and_the_best_is_kept(
    monkeypatch, stacks, blocks, threads, heads
):
    def noting(self, work):
        on_spare_cores(self, lambda each: (work(each), ends.append(score(each.best).cost)))
        assert score(self.best).cost == pytest.approx(min(ends))

    prepare(has_stacks=stacks)  # which plans a shift of its own
    ends, on_spare_cores = [], Annealer.on_spare_cores
    monkeypatch.setattr(Annealer, "on_spare_cores", noting)
    solve(generate("peak", blocks=blocks, stacks=stacks), Settings(seconds=0.3), threads=threads)
    assert len(ends) == heads


def test_a_head_that_fails_ends_the_others_and_is_heard_of():
    def head(its_search):
        if its_search is not search:
            raise ZeroDivisionError
        while not its_search.is_over:
            time.sleep(0.001)

    with Search(Settings(seconds=600), threads=2) as search, pytest.raises(ZeroDivisionError):
        search.on_spare_cores(head, 1)
