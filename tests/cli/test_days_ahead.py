import csv
from pathlib import Path

import pytest

from tests.days import three_shifts
from yardplanner import write_shift


@pytest.fixture
def days(yardplanner):
    write_shift(three_shifts(), "days.json")
    return yardplanner


def test_the_outlook_writes_each_shift_with_a_plan_that_passes(days):
    assert "In all" in days("outlook days.json --method dispatch --out ahead")
    assert len(list(Path("ahead").iterdir())) == 6
    days("check ahead/3.json ahead/3.plan.json")
    assert "needs that file" in days("outlook ahead/2.json --out ahead", status=2)
    assert "it is a file" in days("outlook days.json --out days.json", status=2)


def test_a_study_writes_a_row_for_each_variant(days):
    said = days("study days.json --zone 3,5 --out study.csv")
    assert "planned by dispatch" in said
    rows = list(csv.DictReader(Path("study.csv").read_text("utf-8-sig").splitlines()))
    assert [row["variant"] for row in rows] == ["3 landside bays", "5 landside bays"]
    for name in ("truck_wait_s", "agv_wait_s", "quay_delay_min", "reshuffles", "moves"):
        assert float(rows[0][name]) >= 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("days.json --zone a", "not whole numbers"),
        ("days.json --maintain A:120", "not like B03:seaside:120"),
        ("days.json", "Give --zone"),
        ("shift.json --zone 2", "only a yard with rows and tiers"),
    ],
)
def test_a_wrong_study_is_refused(days, words, cause):
    assert cause in days(f"study {words} --out study.csv", status=2)
