import math
from dataclasses import fields, replace
from datetime import datetime

from tests.shifts import quick_run, small_shift
from yardplanner.model.objective import Figures
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Layout, Slot
from yardplanner.present.summary.comparison import compare, compare_runs
from yardplanner.present.summary.figures import FIGURES, FINISH, IMBALANCE, TRUCK_WAIT

SIX = datetime(2026, 3, 2, 6)


def run_of(*jobs, rules="safe"):
    return quick_run(small_shift(*jobs), "rule", rules)


def test_every_figure_has_a_name():
    assert {figure.field for figure in FIGURES} == {field.name for field in fields(Figures)}


def test_figures_read_as_a_planner_says_them():
    assert FINISH.text(482.5, SIX) == "14:02:30"
    assert TRUCK_WAIT.text(1234.56, SIX) == "1,234.6 min"
    assert [IMBALANCE.amount(n) for n in (1, 10, 2.5, math.nan)] == [
        "1 container",
        "10 containers",
        "2.5 containers",
        "–",
    ]
    assert [TRUCK_WAIT.change(n) for n in (0.26, -3, -0.04)] == [
        "+0.3 min",
        "−3.0 min",
        "no change",
    ]


def test_a_plan_does_not_differ_from_itself():
    run = run_of(Job("in", Kind.INBOUND, 1))
    same = compare(run.shift, run.plan, run.plan)
    assert (same.jobs, same.changed_figures, same.same_objective) == ((), [], True)
    assert (same.jobs_in_words(), same.figures_in_words()) == (
        "No job differs",
        "No figure changes",
    )


def test_jobs_that_differ_are_listed_weightiest_first():
    kept = Job("kept", Kind.OUTBOUND, 1, "A", 12)
    before = run_of(
        kept,
        Job("late", Kind.OUTBOUND, 5, "A", 10),
        Job("moved", Kind.INBOUND, 1, "A", 1),
        Job("gone", Kind.DELIVERY, 5, "A", 2),
    )
    after = run_of(
        kept,
        Job("late", Kind.OUTBOUND, 7.5, "A", 10),
        Job("moved", Kind.INBOUND, 1, "A", 3),
        Job("new", Kind.DISCHARGE, 20, "A", None, 9),
    )
    comparison = compare_runs(before, after)
    assert [
        (change.job, change.in_words(Shift("", Layout(), start=SIX))) for change in comparison.jobs
    ] == [
        ("new", "added: A bay 9 at 06:20"),
        ("gone", "dropped: A bay 2 at 06:05"),
        ("moved", "A bay 1 → A bay 3"),
        ("late", "2.5 min later"),
    ]
    assert comparison.jobs[-1].after.slot == Slot("A", 10)
    assert comparison.jobs_in_words() == (
        "1 job added, 1 dropped, 1 in another slot and 1 at another time"
    )
    assert comparison.figures_in_words().startswith("Finish time +15.0 min, Imbalance −1 container")
    assert [change.is_better for change in comparison.changed_figures[:2]] == [False, True]


def test_a_relay_differs_when_only_its_second_leg_does():
    run = run_of(Job("across", Kind.RELAY, 1, "A", 1, 9))
    first, second = run.plan.moves_by_job["across"]
    second = second._replace(pick_min=second.pick_min + 0.5, drop_min=second.drop_min + 0.5)
    (change,) = compare(run.shift, run.plan, replace(run.plan, moves=(first, second))).jobs
    assert change.in_words(Shift("", Layout())) == "30 s later"


def test_objectives_under_other_rules_are_not_alike():
    job = Job("in", Kind.INBOUND, 1)
    assert not compare_runs(run_of(job), run_of(job, rules="paper")).same_objective
