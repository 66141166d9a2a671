from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given

from tests.shifts import EVERYTHING, quick_run, rule_sets, shifts, small_shift
from tests.stack_shifts import stack_cases
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.playback.playback import Playback
from yardplanner.model.shift import TRUCK_KINDS, Job, Kind
from yardplanner.planning.waits.explain import explain
from yardplanner.present.arrays import chart_data
from yardplanner.present.arrays.timetable import Timetable


def table_of(shift, rules="safe"):
    return Timetable(shift, quick_run(shift, "rule", rules).plan)


@given(shifts(), rule_sets)
def test_the_charts_agree_with_the_checker(shift, rules):
    table = table_of(shift, rules)
    figures = table.plan.figures
    assert np.nansum(np.fmax.reduce(chart_data.finish_times(table))) == figures.makespan_min
    assert table.late.sum() == pytest.approx(figures.lateness_min, abs=0.01)
    waits = chart_data.wait_histogram(table, TRUCK_KINDS)
    assert waits.waits.sum() == pytest.approx(figures.truck_wait_min)
    assert waits.counts.sum() == sum(job.kind in TRUCK_KINDS for job in shift.jobs)
    assert np.all(waits.waits <= np.maximum(waits.bins * waits.width_min, 0.005) + 1e-6)
    assert chart_data.inbound_counts(table).sum() == sum(j.kind is Kind.INBOUND for j in shift.jobs)
    told = [explain(shift, table.plan, job.id).wait_min for job in shift.jobs]
    assert table.wait.tolist() == pytest.approx(told, abs=0.005)


@given(shifts(EVERYTHING - {"classes", "closures"}), rule_sets)
def test_closing_stock_gives_the_imbalance(shift, rules):
    table = table_of(shift, rules)
    blocks = zip(shift.layout.blocks, chart_data.closing_stock(table), strict=True)
    spreads = (np.ptp(stock[: shift.layout.shape(block).landside_bays]) for block, stock in blocks)
    assert sum(spreads) == table.plan.figures.imbalance


def test_closing_stock_counts_all_that_comes_and_goes():
    jobs = Job("r", Kind.RELAY, 0, "A", 1, 9), Job("o", Kind.OUTBOUND, 0, "A", 12)
    assert chart_data.closing_stock(table_of(small_shift(*jobs))).tolist() == [
        [1, 2, 2, 2, 0, 0, 0, 0, 3, 2, 2, 1]
    ]


def test_utilisation_goes_by_the_hours_of_the_clock():
    shift = small_shift(Job("in", Kind.INBOUND, 29.5, "A", 1), horizon_min=150)
    edges, shares = chart_data.utilisation(
        table_of(replace(shift, start=datetime(2026, 1, 1, 6, 30)))
    )
    assert edges.tolist() == [0, 30, 90, 150]
    # Set-up and the pick fall before 07:00; set-up, one bay and the drop after.
    assert shares == pytest.approx(np.array([[0.58 / 30, 0.608 / 60, 0], [0, 0, 0]]))


@given(stack_cases())
def test_closing_stock_is_what_the_stacks_end_with(case):
    table, stacks = Timetable(*case), Playback(*case).stacks
    grid = stacks.at(MAX_MINUTES)
    places = np.array([*(0.5 if cargo.length_ft == 20 else 1 for cargo in stacks.cargoes), 0])
    assert np.array_equal(chart_data.closing_stock(table), (grid >= 0).sum(axis=(2, 3, 4)))
    assert np.array_equal(chart_data.closing_places(table), places[grid].sum(axis=(2, 3, 4)))
    assert table.reshuffles.sum() == len(table.plan.job_served)


def test_utilisation_follows_a_change_of_the_clocks():
    """There the clocks go back by half an hour, from 02:00 to 01:30."""
    start, zone = datetime(2026, 4, 5, 0, 0), "Australia/Lord_Howe"
    table = table_of(small_shift(horizon_min=240, start=start, time_zone=zone))
    assert chart_data.utilisation(table).edges.tolist() == [0, 60, 150, 210, 240]
