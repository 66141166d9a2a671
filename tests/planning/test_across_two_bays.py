"""A long container may open the shift across two bays. Nothing is planned into its ground."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from tests.notations import spelt
from tests.shifts import quick_run
from tests.stack_shifts import STACK_FEATURES, stack_shifts
from tests.stacked_run import stacked_run
from yardplanner.files.work_orders import WorkOrders
from yardplanner.model.checker import check
from yardplanner.model.containers import ACROSS, Container, Stack
from yardplanner.model.errors import NoPlanError
from yardplanner.model.objective import Figures
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.validation import faults
from yardplanner.model.yard import Layout
from yardplanner.planning.ahead.next_shift import next_shift
from yardplanner.planning.replanning.override import override, slot_costs
from yardplanner.present.inspector.container_details import stack_in_words

LOW, HIGH = (Container(name, "A", 1, 1, tier, ACROSS) for name, tier in (("LOW", 1), ("HIGH", 2)))
SHORT = Container("SHORT", "A", 1, 1, 1, 1, length_ft=20)
JOBS = (Job("out", Kind.DELIVERY, 0, container="LOW"), Job("in", Kind.INBOUND, 9, container="NEW"))
SHIFT = spelt(
    Shift("", Layout(("A",), 3, 1, 1, rows=2, tiers=3), jobs=JOBS, containers=(SHORT, LOW, HIGH))
)


@settings(max_examples=25)
@given(stack_shifts(STACK_FEATURES - {"nearly_full", "pins", "closures"} | {"across"}))
def test_no_method_puts_a_container_into_a_covered_row(shift):
    for method in ("dispatch", "iooa-plus"):
        drops = {move.to_stack[:3] for move in quick_run(shift, method).plan.moves if move.to_stack}
        for container in (one for one in shift.containers if one.half == ACROSS):
            bays = container.bay, container.bay + 1
            assert not drops & {(container.block, bay, container.row) for bay in bays}


def test_it_keeps_its_true_position_on_orders_and_frees_its_rows_for_the_next_shift():
    run = quick_run(SHIFT, "dispatch")
    page = WorkOrders(run.shift, run.plan).cranes()
    sources = [row[page.header.index("from")] for row in page.rows]
    assert sources[:2] == ["A-004-01-2", "A-004-01-1"]
    assert SHIFT.covered_rows.keys() == {Stack("A", 1, 1), Stack("A", 2, 1)}
    assert not next_shift(run.shift, run.plan).covered_rows


def test_an_override_into_its_ground_is_refused_with_its_name():
    run = quick_run(SHIFT, "dispatch")
    refusals = {cost.slot: cost.refusal for cost in slot_costs(run, "in")}
    assert "LOW began it across two bays, at A-004-01-1" in refusals[Stack("A", 2, 1)]
    with pytest.raises(NoPlanError):
        override(run, ["in"], "A", 2, row=1)


@pytest.mark.parametrize("bay", [1, 2])
def test_the_checker_refuses_a_drop_in_either_bay(bay):
    run = stacked_run()  # NEW goes to bay 2, row 1
    shift = replace(
        run.shift, containers=(*run.shift.containers, replace(LOW, container="X", bay=bay))
    )
    plan = replace(run.plan, figures=Figures(reshuffles=math.nan, blockers=math.nan))
    assert [breach.rule for breach in check(shift, plan).breaches] == ["covered"]


@pytest.mark.parametrize(("bay", "half", "length_ft"), [(1, 2, 20), (2, 1, 20), (2, None, 40)])
def test_no_other_opens_the_shift_on_its_ground(bay, half, length_ft):
    other = Container("OTHER", "A", bay, 1, 1, half, length_ft=length_ft)
    (fault,) = faults(replace(SHIFT, containers=(LOW, other)))
    assert "LOW, at A-004-01-1, is on the same ground" in str(fault)


def test_pointing_at_either_end_names_it():
    playback = Playback(SHIFT, None)
    halves = (Stack("A", bay, 1, half) for bay in (1, 2) for half in (1, 2))
    assert [stack_in_words(playback, half, 0).splitlines()[0] for half in halves] == [
        "A-001-01: 1 high",
        "A-004-01: 2 high",
        "A-004-01: 2 high",
        "A-007-01: empty",
    ]
