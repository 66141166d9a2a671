"""A yard at any minute is written as a stock list, and imports as the same yard."""

import math
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.notations import NOTATIONS, spelt
from tests.shifts import quick_run, sample
from tests.stack_shifts import STACK_FEATURES, stack_cases
from tests.stacked_run import stacked_run
from yardplanner.files.importing.build.request import Request
from yardplanner.files.importing.importer import read_files
from yardplanner.model.cargo import ContainerType
from yardplanner.model.clock import moment
from yardplanner.model.containers import ACROSS, Container
from yardplanner.model.objective import Figures
from yardplanner.planning.ahead.next_shift import next_shift
from yardplanner.planning.lists.stock_export import write_stock_list


def read_back(shift, plan, path, minute):
    write_stock_list(shift, plan, path, minute)
    start = shift.start and moment(shift.start, minute)
    return read_files([], path, Request(shift, start, is_stock_only=True)).accepted().shift


def yard_of(shift):
    """With leaving times to the second, as a list has them."""

    def known(cargo):
        leaves_s = None if cargo.leaves_min is None else round(cargo.leaves_min * 60)
        return cargo.cargo_values() | {"leaves_min": leaves_s}

    def side(job):
        return shift.layout.shape(job.block).side_of(job.bay)

    stock = {c.label: (c.stack, c.tier, known(c)) for c in shift.containers}
    return stock | {j.label: (j.block, side(j), known(j)) for j in shift.jobs if j.in_zone}


@pytest.mark.parametrize("kind", NOTATIONS)
@settings(max_examples=6)
@given(
    case=stack_cases(STACK_FEATURES | {"across"}), share=st.floats(0.05, 1), is_dated=st.booleans()
)
def test_the_yard_comes_back_the_same(tmp_path, kind, case, share, is_dated):
    shift, plan = case
    shift = replace(
        spelt(shift, NOTATIONS[kind]), start=datetime(2026, 3, 2, 6) if is_dated else None
    )
    minute = max(1, round(share * max((move.drop_min for move in plan.moves), default=0)))
    expected = next_shift(replace(shift, horizon_min=minute), plan)
    if not yard_of(expected):
        return
    found = read_back(shift, plan, tmp_path / "stock.csv", minute)
    assert yard_of(found) == yard_of(expected)
    for container in expected.containers:
        assert found.layout.notation.place_of(container) == NOTATIONS[kind].place_of(container)


@pytest.mark.parametrize("name", ["stock.csv", "stock.xlsx"])
@pytest.mark.parametrize("kind", ["words", "odd-even", "pairs", "pairs named by the second"])
def test_all_that_is_known_of_a_container_comes_back(tmp_path, name, kind):
    run = stacked_run()
    cargoes = (
        {"type": ContainerType.HAZARDOUS, "imdg": ("5.1", "8"), "needs_power": True},
        {"type": ContainerType.REEFER, "iso_code": "45R1", "weight_kg": 21_345.5},
        {"iso_code": "45R1", "vessel": "=Ada", "port": "NLRTM"},  # switched off
    )
    more = [Container(f"X{n}", "A", 7, 2, n, ACROSS, **its) for n, its in enumerate(cargoes, 1)]
    more.append(Container("007", "A", 3, 1, 1, length_ft=45, top_only=True, leaves_min=-90))
    shift = spelt(replace(run.shift, containers=(*run.shift.containers, *more)), NOTATIONS[kind])
    plan = replace(run.plan, figures=Figures(reshuffles=math.nan, blockers=math.nan))
    assert yard_of(read_back(shift, plan, tmp_path / name, 0)) == yard_of(shift)


def test_a_container_on_a_crane_is_listed_where_it_is_put_down(tmp_path):
    run, path = stacked_run(), tmp_path / "stock.csv"
    said = write_stock_list(spelt(run.shift), run.plan, path, 4.2)
    assert said == "At 06:04 the yard holds 5 containers. 1 move under way counts as finished."
    assert "TOP,A-022-03-1,40,dry,4000," in path.read_text(encoding="utf-8-sig")


@pytest.mark.parametrize("kind", ["words", "odd-even", "touching"])
def test_a_yard_of_counts_comes_back_the_same(tmp_path, kind):
    run = quick_run(spelt(sample("tiny-1"), NOTATIONS[kind]), "dispatch")
    found = read_back(run.shift, run.plan, tmp_path / "stock.csv", 5)
    expected = next_shift(run.shift, run.plan, at_min=5)
    assert found.inventory == expected.inventory != run.shift.inventory
