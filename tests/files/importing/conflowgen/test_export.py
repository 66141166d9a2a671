import shutil
from collections import Counter
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from tests.shifts import quick_run, small_shift
from yardplanner import InputError, NoPlanError, import_shift
from yardplanner.model.cargo import ContainerType
from yardplanner.model.shift import Kind
from yardplanner.model.yard import BayRule, Layout

EXPORT = Path(__file__).parents[3] / "fixtures" / "conflowgen"
START, WEEK = datetime(2021, 7, 10, 6), 7 * 1440


def week(**settings):
    return import_shift(EXPORT, **{"start": START, "horizon_min": WEEK} | settings)


def test_an_export_becomes_a_two_way_shift_that_plans():
    imported = week()
    assert {job.kind for job in imported.shift.jobs} == set(Kind)
    assert (
        quick_run(imported.shift, "rule").plan.moves_by_job.keys()
        == imported.shift.job_by_id.keys()
    )
    told = "\n".join(map(str, imported.findings))
    assert "drawn from seed 1" in told
    assert "no standard length, and 40 ft was taken: 201" in told


def test_times_trucks_and_classes_are_the_exports_own():
    shift = import_shift(EXPORT, start="2021-07-16 12:00").shift
    (job,) = (job for job in shift.jobs if job.truck == "10919")
    assert (job.kind, job.ready_min) == (Kind.INBOUND, 56.1167)  # 12:56:07
    first_off_the_vessel = week().shift.job_by_id["201"]
    assert (first_off_the_vessel.kind, first_off_the_vessel.ready_min) == (Kind.DISCHARGE, 0)
    assert week().shift.job_by_id["351"].container_class == (45, ContainerType.DRY)


def test_the_seed_draws_the_positions():
    assert week().shift == week().shift != week(seed=2).shift


def test_no_container_is_lost_from_one_shift_to_the_next():
    one, other = week().shift, week(start=START + timedelta(minutes=WEEK)).shift
    kinds = Counter(job.kind for job in one.jobs)
    net = kinds["inbound"] + kinds["discharge"] - kinds["outbound"] - kinds["delivery"]
    assert sum(map(sum, one.inventory.values())) + net == sum(map(sum, other.inventory.values()))


def test_positions_follow_the_yards_bay_rules():
    anything = frozenset(ContainerType)
    rules = [BayRule(bay, bay, (20, 40, 45)[bay % 3], anything) for bay in range(1, 51)]
    yard = replace(small_shift(), layout=Layout(("N", "S"), bay_rules=tuple(rules)))
    shift = week(yard=yard).shift
    placed = [(job, slot) for job in shift.jobs for slot in (job.source, job.target) if slot]
    assert {shift.layout.use(*slot).takes(job.container_class) for job, slot in placed} == {True}
    with pytest.raises(NoPlanError, match="the yard cannot hold"):
        week(yard=small_shift())


@pytest.mark.parametrize(
    ("source", "start", "message"),
    [
        (EXPORT, None, "give the date and time"),
        (EXPORT, "2024-01-01 06:00", "no container is in the yard"),
        (EXPORT / "containers.csv", START, "whole folder"),
    ],
)
def test_what_is_missing_is_asked_for(source, start, message):
    with pytest.raises(InputError, match=message):
        import_shift(source, start=start)


def test_a_container_without_its_vehicle_is_rejected(tmp_path):
    folder = shutil.copytree(EXPORT, tmp_path / "export")
    (folder / "trains.csv").unlink()
    with pytest.raises(InputError, match="row 2, delivered_by_vehicle is '1': trains has no row"):
        import_shift(folder, start=START)
