import re
import shutil
import subprocess
from dataclasses import replace
from datetime import UTC, datetime

import openpyxl
import pytest

from tests.files.test_work_orders import rows_of
from tests.shifts import quick_run
from yardplanner.files.work_orders import WorkOrders, write_work_orders
from yardplanner.model.cargo import ContainerType
from yardplanner.model.containers import Container
from yardplanner.model.geometry import Side
from yardplanner.model.in_force import InForce, Revision
from yardplanner.model.notation import BayNumbers, Notation
from yardplanner.model.shift import Closure, Job, Kind, Outage, Shift
from yardplanner.model.yard import Layout
from yardplanner.ui.report.work_orders import print_work_orders

REEFER = ContainerType.REEFER


@pytest.fixture(scope="module")
def run():
    notation = Notation("{block}-{bay:3}-{row:2}-{tier}", BayNumbers.ODD_EVEN)
    stock = (
        Container("UNDER", "A", 1, 1, 1),
        Container("COLD", "A", 1, 1, 2, type=REEFER),
        Container("ACROSS", "A", 2, 1, 1, needs_power=True, imdg=("5.1", "8")),
        Container("LOAD", "A", 7, 1, 1, weight_kg=21_400, vessel="=EIDER"),
    )
    jobs = (
        Job("D", Kind.DELIVERY, 5, container="UNDER", window_min=30),
        Job("R", Kind.RELAY, 12, to_bay=8, to_row=2, container="ACROSS"),
        Job("I", Kind.INBOUND, 25, container="RACK", top_only=True, note="slowly " * 30),
        Job("L", Kind.OUTBOUND, 45, container="LOAD", worked_vessel="=EIDER"),
    )
    shift = Shift(
        "s",
        Layout(("A",), 4, 2, 3, rows=2, tiers=3, notation=notation),
        jobs=(*jobs[:3], replace(jobs[3], quay_crane="QC2", sequence=17)),
        containers=stock,
        start=datetime(2026, 3, 2, 6, tzinfo=UTC),
        closed=(Closure("A", 4, 20, 50),),
        outages=(Outage("A", Side.SEASIDE, 40, 200, "new rope", cleared=True),),
    )
    return quick_run(shift, "dispatch")


@pytest.fixture
def sheets(run, tmp_path):
    paths = write_work_orders(run.shift, run.plan, tmp_path / "o.csv", all_sheets=True)
    return {path.stem.removeprefix("o-"): rows_of(path) for path in paths}


def cells(rows, job, *columns):
    return next(tuple(row[name] for name in columns) for row in rows if row["job"] == job)


def test_orders_show_the_cargo_the_window_and_the_vessel(sheets):
    cranes, gate = sheets["o"], sheets["gate"]
    load = cells(cranes, "L", "weight_kg", "vessel", "quay_crane", "sequence")
    assert load == ("21400", "'=EIDER", "QC2", "17")
    assert cells(cranes, "R", "imdg", "power", "top_only") == ("5.1, 8", "yes", "")
    for rows in (cranes, gate):
        assert cells(rows, "D", "window") == ("06:05-06:35",)
        assert cells(rows, "I", "top_only") == ("yes",)


def test_a_truck_is_given_its_cranes_order_and_a_stack_with_no_tier(sheets):
    order = cells(sheets["o"], "I", "block", "crane", "order", "put_on")
    assert cells(sheets["gate"], "I", "block", "crane", "order", "stack") == order
    assert re.fullmatch(r"A-\d{3}-\d\d", order[-1])


def test_reefers_are_unplugged_and_plugged_in_for_reshuffles_and_relays_too(sheets):
    reefers = [(r["container"], r["kind"], r["action"], r["position"]) for r in sheets["reefers"]]
    dug = next(row for row in sheets["o"] if row["container"] == "COLD")
    assert reefers == [
        ("COLD", "reshuffle", "unplug", "A-002-01-2"),
        ("COLD", "reshuffle", "plug in", dug["to"]),
        ("ACROSS", "relay", "unplug", "A-006-01-1"),
        ("ACROSS", "relay", "plug in", "A-030-02-1"),
    ]
    assert sheets["reefers"][0]["time"] == dug["pick"] < dug["drop"] < sheets["reefers"][1]["time"]


def test_closures_outages_and_the_crane_that_covers_are_shown(sheets):
    assert cells(sheets["o"], "L", "crane", "note") == ("landside", "Covers for the other crane.")
    told = [(row["reader"], row["instruction"]) for row in sheets["notices"] if row["block"]]
    assert told == [
        ("landside crane", "A-014 is closed from 06:20 to 06:50."),
        ("landside crane", "Covers for the seaside crane from 06:40 to 09:20."),
        ("seaside crane", "Out of service from 06:40 to 09:20, parked at its lane: new rope."),
    ]
    assert [row["notice"] for row in sheets["o"] if row["notice"]] == [text for _, text in told]


def test_a_revision_waits_for_no_order_that_is_done(run):
    def conditions(at_min):
        in_force = InForce((Revision(1, run, at_min, datetime.now(UTC)),), at_min)
        page = WorkOrders.as_issued(in_force).cranes()
        rows = [dict(zip(page.header, row, strict=True)) for row in page.rows]
        return [row["follows"] for row in rows if row["follows"]]

    assert conditions(0) == ["landside 3"]
    assert conditions(run.plan.moves_by_job["R"][1].pick_min) == []


def test_a_program_gets_the_files_that_it_always_got(run, tmp_path):
    def names(folder, *slots, **how):
        (tmp_path / folder).mkdir(exist_ok=True)
        paths = write_work_orders(run.shift, run.plan, tmp_path / folder / "o.csv", *slots, **how)
        return [path.stem for path in paths]

    assert names("a") == names("a", "fixed") == ["o", "o-gate"]
    assert len(list((tmp_path / "a").iterdir())) == 2
    assert names("b", all_sheets=True)[3:] == ["o-spare", "o-reefers", "o-notices"]
    (tmp_path / "b" / "o-spare.csv").write_text("of an older plan")
    assert names("b", "open") == ["o", "o-gate", "o-allocation"]
    assert "older" not in (tmp_path / "b" / "o-spare.csv").read_text()


def test_a_workbook_shows_what_a_driver_reads_and_wraps_only_prose(run, tmp_path):
    sheet = openpyxl.load_workbook(*write_work_orders(run.shift, run.plan, tmp_path / "o.xlsx"))
    columns = {column[0].value: column for column in sheet["Cranes"].iter_cols()}
    hidden = [it for it in sheet["Cranes"].column_dimensions.values() if it.hidden]
    shown = {
        n for n, its in columns.items() if not any(h.min <= its[0].column <= h.max for h in hidden)
    }
    assert shown >= {"take_from", "put_on", "imdg", "window"}
    assert not shown & {"to", "to_tier", "truck"}
    assert {n for n in shown if any(c.alignment.wrap_text for c in columns[n])} == {
        "note",
        "notice",
    }
    assert {c.data_type for c in columns["vessel"] if c.value == "=EIDER"} == {"s"}


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
@pytest.mark.parametrize("in_words", [False, True])
def test_no_position_is_broken_over_two_lines_of_the_pdf(run, in_words, tmp_path, qapp):
    layout = replace(run.shift.layout, notation=Notation()) if in_words else run.shift.layout
    orders = WorkOrders(replace(run.shift, layout=layout), run.plan)
    print_work_orders(orders, tmp_path / "o.pdf")
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "o.pdf", "-"], text=True)
    page, lines = orders.cranes(), [" ".join(line.split()) for line in text.splitlines()]
    for row in (dict(zip(page.header, row, strict=True)) for row in page.rows):
        assert any(f"{row['take_from']} {row['put_on']}" in line for line in lines)
    for said in ("class 5.1 + 8, power", "top-only", "21.4 t", "=EIDER, QC2, no. 17", "new rope"):
        assert any(said in line for line in lines), said
