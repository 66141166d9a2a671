import csv
import shutil
from pathlib import Path

import pytest

from yardplanner import read_plan, read_shift
from yardplanner.paths import shipped


@pytest.fixture
def stock(yardplanner):
    """The opening stock as a list, beside a shift of stacks and its plan."""
    shutil.copy(shipped("data", "shifts", "stacks-tiny-1.json"), "shift.json")
    shutil.copy(shipped("data", "shifts", "stacks-tiny-1.plan.json"), "plan.json")
    containers = read_shift("shift.json").containers
    rows = [f"{c.container},{c.block}-{c.bay}-{c.row}-{c.tier}\n" for c in containers]
    (path := Path("stock.csv")).write_text("".join(["Container,Position\n", *rows]))
    return path


def test_a_list_in_which_nothing_has_moved_leaves_every_job_to_do(yardplanner, stock):
    said = yardplanner(
        "next shift.json plan.json --at 7 --stock stock.csv --report found.csv --out rest.json "
        "--plan-out rest.plan.json"
    )
    assert "4 containers differ: 3 elsewhere and 1 unexpected. 2 jobs were not done." in said
    shift, rest = read_shift("shift.json"), read_shift("rest.json")
    assert [job.id for job in rest.jobs] == [job.id for job in shift.jobs]
    assert (rest.horizon_min, rest.jobs[0].ready_min, rest.jobs[2].ready_min) == (13, 0, 1.16)
    assert read_plan("rest.plan.json").moves_by_job.keys() == rest.job_by_id.keys()
    with Path("found.csv").open(encoding="utf-8-sig") as report:
        jobs = {row["container"]: row["jobs"] for row in csv.DictReader(report)}
    assert jobs["YPBU3534591"] == "its delivery was not done"


def test_a_list_that_cannot_be_true_writes_nothing(yardplanner, stock):
    stock.write_text(stock.read_text() + "YPCU4517083,B01-1-1-1\n")
    said = yardplanner("next shift.json plan.json --stock stock.csv --out rest.json", status=2)
    assert "stock.csv, row 24" in said
    assert "on row 2 of stock" in said
    assert not Path("rest.json").exists()


def test_a_minute_outside_the_shift_is_refused(yardplanner, stock):
    assert "use 0 to 20" in yardplanner("next shift.json plan.json --at 21 --out o.json", status=2)


def test_a_stock_list_beside_the_next_shifts_jobs_settles_those_carried_over(yardplanner, stock):
    yardplanner("next shift.json plan.json --at 0 --out rest.json")
    stock.write_text(stock.read_text().replace("YPAU5298965,B01-7-1-2\n", ""))
    rows = (f"06:1{n},in,NEW{n}" for n in range(5))
    Path("trucks.csv").write_text("\n".join(["Time,Move,Container", *rows]))
    said = yardplanner("import trucks.csv stock.csv --add-to rest.json --out kept.json")
    assert "this stock list is not used" in said
    assert "added   5 inbound jobs, ready from 06:10 to 06:14" in said
    said = yardplanner(
        "import trucks.csv --stock stock.csv --add-to rest.json --out new.json --changes all.csv"
    )
    assert "1 missing. 1 job is done ahead of the plan." in said
    assert "J00006" not in read_shift("new.json").job_by_id
    assert len(Path("all.csv").read_text().splitlines()) == 7
