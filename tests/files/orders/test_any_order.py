"""The exported sheets, worked by their printed rules alone, with trucks in any order."""

import random
from dataclasses import replace
from itertools import permutations

import pytest

from benchmarks.by_the_sheets import work_by_the_sheets
from benchmarks.paper import shuffled
from benchmarks.printed_orders import PrintedOrders
from tests.shifts import quick_run
from tests.stack_shifts import SAFETY_FEATURES, STACK_FEATURES, random_stack_case
from yardplanner import check, generate, write_work_orders
from yardplanner.model.cargo import ContainerType
from yardplanner.model.checker import check_so_far
from yardplanner.model.containers import Container
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Layout

EMPTY = ContainerType.EMPTY


def printed(shift, plan, folder):
    return PrintedOrders(
        write_work_orders(shift, plan, folder / "o.csv", all_sheets=True)[0], shift
    )


def test_no_order_of_arrival_breaks_a_rule_and_only_a_lack_of_spares_stops_work(tmp_path):
    finished = 0
    for seed in range(20):
        shift, plan = random_stack_case(seed, STACK_FEATURES | SAFETY_FEATURES)
        if not shift.jobs:
            continue
        plan = replace(plan, figures=check(shift, plan).figures)
        sheets = printed(shift, plan, tmp_path)
        worked = work_by_the_sheets(sheets, shuffled(shift, random.Random(seed)))
        assert check_so_far(worked.day, replace(plan, moves=worked.moves)) == [], seed
        assert worked.calls or not worked.left, seed
        finished += not worked.left
    assert finished >= 12


@pytest.mark.parametrize("stacks", [True, False])
def test_a_busy_shift_is_finished_whoever_comes_first(stacks, tmp_path):
    shift = generate("busy", blocks=1, jobs=70, mixed=True, two_way=True, stacks=stacks)
    plan = quick_run(shift, "dispatch").plan
    sheets = printed(shift, plan, tmp_path)
    days = [work_by_the_sheets(sheets, shuffled(shift, random.Random(n))) for n in range(2)]
    for worked in days:
        assert worked.left == []
        worked.checked_plan(plan.weights)
    assert any(worked.to_spares for worked in days) == stacks


def opening(*cargoes):
    return tuple(Container(f"C{n}", "A", 1, 1, n, **cargo) for n, cargo in enumerate(cargoes, 1))


def brings(name, row=1, **cargo):
    return Job(name, Kind.INBOUND, 0, "A", 1, container=name, to_row=row, **cargo)


def fetches(name):
    return Job(f"for {name}", Kind.DELIVERY, 0, container=name)


@pytest.mark.parametrize(
    ("stock", "jobs", "needs_a_spare"),
    [
        ((), [brings("X"), brings("Y"), brings("Z")], False),
        ((), [brings("X"), brings("Y", top_only=True)], True),
        ((), [brings("X"), brings("Y", type=EMPTY)], True),
        (opening({}, {}, {}), [fetches("C3"), fetches("C2"), brings("X"), brings("Y")], True),
        (opening({"top_only": True}), [fetches("C1"), brings("X")], True),
        (opening({}), [fetches("C1"), brings("X", length_ft=20)], True),
        (opening({"imdg": ("3",)}), [fetches("C1"), brings("X", 2, imdg=("5.1",))], True),
        (opening({"type": EMPTY}, {}), [brings("X"), fetches("X"), fetches("C2")], True),
    ],
    ids=["alike", "top-only", "empty", "height", "on it", "length", "classes", "unsafe stock"],
)
def test_each_rule_of_safe_stacks_holds_in_every_order(stock, jobs, needs_a_spare, tmp_path):
    def in_turn(jobs):
        timed = (replace(job, ready_min=5 + 5 * turn) for turn, job in enumerate(jobs))
        return Shift("s", layout, jobs=tuple(timed), containers=stock, horizon_min=30)

    layout = Layout(("A",), 4, 1, 2, rows=2, tiers=3, laden_on_empty=False)
    plan = quick_run(in_turn(jobs), "dispatch").plan
    sheets, to_spares = printed(in_turn(jobs), plan, tmp_path), 0
    for order in permutations(jobs):
        if [job.kind for job in order if job.container == "X"] != [Kind.DELIVERY, Kind.INBOUND]:
            worked = work_by_the_sheets(sheets, in_turn(order))
            assert (worked.left, worked.calls) == ([], 0)
            worked.checked_plan(plan.weights)
            to_spares += worked.to_spares
    assert bool(to_spares) == needs_a_spare
