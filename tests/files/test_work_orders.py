import csv
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import openpyxl
import pytest

from tests.shifts import quick_run, sample, sample_plan, small_shift
from yardplanner import BrokenPlanError, InputError, SaveError
from yardplanner.files.work_orders import WorkOrders, write_work_orders
from yardplanner.model.cargo import ContainerType
from yardplanner.model.in_force import InForce, Revision
from yardplanner.model.shift import Job, Kind


@pytest.fixture(scope="module")
def run():
    shift = small_shift(
        Job("=1+1", Kind.INBOUND, 1, "A", 2, truck="@HH 12", note="<b>x</b>"),
        Job("R", Kind.RELAY, 4, "A", 1, 9),
        Job("D", Kind.DELIVERY, 8, "A", 3, truck="http://t.example"),
        Job("0012", Kind.OUTBOUND, 9, "A", 10),
        start=datetime(2026, 3, 2, 23, 55, tzinfo=UTC),
    )
    return quick_run(shift, "rule")


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_csv_lists_each_cranes_moves_in_order_across_midnight(run, tmp_path):
    cranes, _ = write_work_orders(run.shift, run.plan, tmp_path / "orders.csv")
    rows = rows_of(cranes)
    assert [(r["crane"], r["order"], r["job"], r["from"], r["to"]) for r in rows] == [
        ("landside", "1", "'=1+1", "truck lane", "bay 2"),
        ("landside", "2", "R", "bay 1", "transfer zone"),
        ("landside", "3", "D", "bay 3", "truck lane"),
        ("seaside", "1", "R", "transfer zone", "bay 9"),
        ("seaside", "2", "0012", "bay 10", "AGV lane"),
    ]
    assert (rows[0]["pick"], rows[0]["drop"]) == ("2026-03-02 23:56:00", "2026-03-02 23:56:38")
    assert rows[4]["pick"] == "2026-03-03 00:04:00"


def test_the_gate_list_has_truck_slot_and_time(run, tmp_path):
    _, gate = write_work_orders(run.shift, run.plan, tmp_path / "orders.csv")
    assert gate.name == "orders-gate.csv"
    assert [(r["truck"], r["block"], r["bay"], r["served"]) for r in rows_of(gate)] == [
        ("'@HH 12", "A", "2", "2026-03-02 23:56:00"),
        ("http://t.example", "A", "3", "2026-03-03 00:03:00"),
    ]


def test_text_stays_text_in_a_workbook(run, tmp_path):
    (path,) = write_work_orders(run.shift, run.plan, tmp_path / "orders.xlsx")
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Cranes", "Gate", "Allocation"]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {"=1+1", "<b>x</b>", "0012", datetime(2026, 3, 3, 0, 4)} <= {c.value for c in cells}
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_a_shift_without_a_start_counts_from_zero(run, tmp_path):
    cranes, _ = write_work_orders(replace(run.shift, start=None), run.plan, tmp_path / "o.csv")
    assert rows_of(cranes)[0]["pick"] == "0:01:00"


def test_every_row_of_a_paper_plan_says_not_to_drive_it(run, tmp_path):
    paper = quick_run(run.shift, "rule", "paper")
    for path in write_work_orders(paper.shift, paper.plan, tmp_path / "o.csv"):
        assert {"do not drive" in row["note"] for row in rows_of(path)} == {True}


def test_a_broken_plan_or_an_unknown_ending_writes_nothing(run, tmp_path):
    with pytest.raises(BrokenPlanError):
        write_work_orders(run.shift, replace(run.plan, moves=()), tmp_path / "o.csv")
    with pytest.raises(InputError, match=r"\.csv or \.xlsx"):
        write_work_orders(run.shift, run.plan, tmp_path / "o.doc")
    assert not list(tmp_path.iterdir())


def test_the_old_orders_stay_if_the_gate_list_cannot_be_written(run, tmp_path):
    (tmp_path / "o.csv").write_text("old")
    (tmp_path / "o-gate.csv").mkdir()
    with pytest.raises(SaveError, match=r"o-gate\.csv"):
        write_work_orders(run.shift, run.plan, tmp_path / "o.csv")
    assert (tmp_path / "o.csv").read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("locked", ["o.csv", "o-gate.csv", "o-allocation.csv"])
def test_a_file_that_is_open_in_excel_leaves_all_as_they_were(run, tmp_path, monkeypatch, locked):
    before = {"o.csv": "old orders", locked: "open in Excel"}
    for name, text in before.items():
        (tmp_path / name).write_text(text)
    rename = Path.replace

    def as_on_windows(source, target):
        if target.name == locked:
            raise PermissionError(13, "Access is denied")
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(SaveError, match=f"{locked}: .* such as Excel. Close it and try again"):
        write_work_orders(run.shift, run.plan, tmp_path / "o.csv")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before


def test_the_allocation_counts_the_open_slots_by_block_class_and_bay(tmp_path):
    trucks = [Job(f"T{n}", Kind.INBOUND, n) for n in range(2)]
    reefer = Job("cold", Kind.INBOUND, 3, type=ContainerType.REEFER)
    shift = small_shift(*trucks, reefer, Job("pinned", Kind.INBOUND, 4, "A", 3), capacity=9)
    run = quick_run(replace(shift, inventory={"A": (6, 9, 8, 9, *[0] * 8)}), "rule")
    _, gate, allocation = write_work_orders(run.shift, run.plan, tmp_path / "o.csv", "open")
    assert [row["slot"] for row in rows_of(gate)] == ["open"] * 3 + ["fixed"]
    assert [[*row.values()][:6] for row in rows_of(allocation)] == [
        ["A", "40", "dry", "1", "2", ""],
        ["A", "40", "reefer", "1", "1", ""],
    ]

    write_work_orders(run.shift, run.plan, tmp_path / "o.csv", slots="fixed")
    assert ({row["slot"] for row in rows_of(gate)}, rows_of(allocation)) == ({"fixed"}, [])
    assert len(write_work_orders(run.shift, run.plan, tmp_path / "new.csv", slots="fixed")) == 2
    with pytest.raises(InputError, match="slots is 'loose'; use one of open, fixed"):
        write_work_orders(run.shift, run.plan, tmp_path / "o.csv", slots="loose")


def test_orders_among_stacks_give_row_and_tier_and_the_job_that_a_reshuffle_serves(tmp_path):
    shift, plan = sample("stacks-tiny-1"), sample_plan("stacks-tiny-1")
    cranes, gate = write_work_orders(shift, plan, tmp_path / "o.csv")
    columns = "kind", "container", "from_row", "from_tier", "to_row", "to_tier", "serves"
    assert [[row[column] for column in columns] for row in rows_of(cranes)[:3]] == [
        ["reshuffle", "YPAU3408641", "1", "3", "1", "2", "J00001"],
        ["delivery", "YPBU3534591", "1", "2", "", "", ""],
        ["reshuffle", "YPAU3071099", "3", "2", "2", "3", "J00002"],
    ]
    assert [(row["bay"], row["row"], row["tier"]) for row in rows_of(gate)] == [
        ("1", "1", "2"),
        ("1", "3", "2"),
    ]


def test_times_follow_a_change_of_the_clocks_and_the_repeated_hour_is_marked(tmp_path):
    trucks = (Job(f"T{minute}", Kind.INBOUND, minute) for minute in (30, 90, 150, 210))
    shift = small_shift(*trucks, start=datetime(2026, 10, 25, 1), time_zone="Europe/Berlin")
    run = quick_run(shift, "rule")
    _, gate = write_work_orders(run.shift, run.plan, tmp_path / "o.csv")
    times = [row["arrives"].removeprefix("2026-10-25 ") for row in rows_of(gate)]
    assert times == ["01:30:00", "02:30:00 CEST", "02:30:00 CET", "03:30:00"]


def test_a_reissue_leaves_out_what_is_done_and_marks_what_changed(tmp_path):
    names = ("done", "same", "moved", "later", "gone")
    jobs = [Job(name, Kind.INBOUND, 3 * n, "A", 1) for n, name in enumerate(names)]
    shift = small_shift(*jobs, blocks="AB", stock=0, capacity=9, horizon_min=30)
    changed = replace(jobs[2], block="B"), replace(jobs[3], ready_min=10)
    added = Job("new", Kind.OUTBOUND, 20, "A", 9)
    stocked = replace(shift, inventory=shift.inventory | {"A": (0,) * 8 + (1, 0, 0, 0)})
    runs = (
        quick_run(stocked, "rule"),
        quick_run(replace(stocked, jobs=(*jobs[:2], *changed, added)), "rule"),
    )
    revisions = (Revision(n + 1, run, 2 * n, datetime.now(UTC)) for n, run in enumerate(runs))
    orders = WorkOrders.as_issued(InForce(tuple(revisions), 2))
    cranes, gate, _, withdrawn = orders.write(tmp_path / "o.csv")
    assert [(row["job"], row["revision"], row["change"]) for row in rows_of(cranes)] == [
        ("same", "2", ""),
        ("later", "2", "was at 0:09:00"),
        ("new", "2", "new"),
        ("moved", "2", "was to A bay 1"),
    ]
    assert [row["job"] for row in rows_of(gate)] == ["same", "moved", "later"]
    assert [(row["job"], row["block"]) for row in rows_of(withdrawn)] == [
        ("moved", "A"),
        ("gone", "A"),
    ]

    sheet = openpyxl.load_workbook(*orders.write(tmp_path / "o.xlsx"))["Cranes"]
    assert [page_break.id for page_break in sheet.row_breaks.brk] == [3, 4]
    assert sheet.oddHeader.left.text.startswith("Revision 2, from 0:02, printed 2")
