import csv
import shutil
from pathlib import Path

import pytest

from tests.files.importing.forms import HEADER, MONDAY, assert_monday
from yardplanner import read_shift


@pytest.fixture(autouse=True)
def tables(yardplanner):
    for name in ("jobs.csv", "stock.csv"):
        shutil.copy(MONDAY / name, name)


def test_the_sample_is_imported_planned_and_exported(yardplanner):
    said = yardplanner("import jobs.csv --stock stock.csv --out monday.json")
    assert "start at 06:00 on 5 July 2021" in said
    assert "931 jobs (234 inbound, 146 relay and 551 outbound), and 2,007 containers" in said
    assert_monday(read_shift("monday.json"))
    yardplanner("solve monday.json --method rule --out plan.json")
    yardplanner("export monday.json plan.json --out orders.csv")
    assert len(Path("orders.csv").read_bytes().splitlines()) == 1 + 931 + 146


def test_every_bad_row_is_named_and_nothing_is_written(yardplanner):
    bad = "".join(f"C{n},inbound,[bold]soon,,,\n" for n in range(300))
    Path("bad.csv").write_text(f"{HEADER}{bad}A,inbound,06:05,,,")
    Path("new.json").write_text("old")
    said = yardplanner("import bad.csv --out new.json", 2)
    assert "row 2, job C0, ready is '[bold]soon'" in said
    assert "299 more like it, on rows 3–301" in said
    assert Path("new.json").read_text() == "old"
    said = yardplanner("import bad.csv --out new.json --skip-bad-rows --report found.csv")
    assert "all 302 findings are in found.csv" in said
    assert "300 rows are not in the shift" in said
    with Path("found.csv").open(encoding="utf-8-sig") as file:
        assert sum(row["level"] == "rejected" for row in csv.DictReader(file)) == 300
    assert len(read_shift("new.json").jobs) == 1


def test_too_little_room_is_status_1(yardplanner):
    Path("one.csv").write_text(f"{HEADER}C,delivery,06:05,B01,25,\nD,delivery,06:05,B07,9,")
    assert "B07 bay 9 holds 0" in yardplanner("import one.csv --stock stock.csv --out new.json", 2)
    yardplanner("import one.csv --stock stock.csv --out new.json --skip-bad-rows", 1)
    assert not Path("new.json").exists()


def test_flags_make_a_profile_that_serves_next_time(yardplanner):
    Path("tos.csv").write_text("Kiste;Was;ETA;Wo\nA;AUS;05/07/2021 06:05;A222051")
    flags = "--column Kiste=container --column Was=kind --column Wo=position --kind AUS=delivery"
    assert "(see --column)" in yardplanner("import tos.csv --out a.json", 2)
    assert "(see --date-order)" in yardplanner(f"import tos.csv {flags} --out a.json", 2)
    flags += " --date-order day-first --position {block:2}{bay:2}{rest} --bay-numbers pairs"
    yardplanner(f"import tos.csv {flags} --save-profile tos.json --name N --out a.json")
    yardplanner("import tos.csv --profile tos.json --name N --out b.json")
    assert read_shift("a.json") == read_shift("b.json")
    assert read_shift("b.json").jobs[0].source == ("A2", 11)


def test_an_updated_list_leads_to_a_replan(yardplanner):
    Path("a.csv").write_text(f"{HEADER}A,in,06:05,,,\nB,in,08:00,,,\nC,in,09:00,,,")
    Path("b.csv").write_text(f"{HEADER}B,in,08:30,,,\nD,in,10:00,,,")
    yardplanner("import a.csv --out a.json")
    yardplanner("solve a.json --method rule --out plan.json")
    said = yardplanner("import b.csv --update a.json --plan plan.json --at 60 --out b.json")
    assert "moved   B (inbound): ready 08:00:00 → 08:30:00" in said
    assert list(read_shift("b.json").job_by_id) == ["A", "B", "D"]
    yardplanner("replan b.json plan.json --at 60 --method rule --out new.json")
    yardplanner("import b.csv --add-to a.json --out a.json")
    assert list(read_shift("a.json").job_by_id) == ["A", "B", "C", "D"]


def test_a_mistyped_row_of_an_update_does_not_cancel_its_job(yardplanner):
    Path("a.csv").write_text(f"{HEADER}A,in,06:05,,,\nB,in,08:00,,,")
    Path("b.csv").write_text(f"{HEADER}A,in,06:05,,,\nB,in,08:3O,,,")
    yardplanner("import a.csv --out a.json")
    said = yardplanner("import b.csv --update a.json --skip-bad-rows --out b.json")
    assert "(on rejected rows): B" in said
    assert read_shift("b.json") == read_shift("a.json")


def test_blank_templates(yardplanner):
    assert "blank-stock.csv" in yardplanner("import --templates blank.csv")
    assert Path("blank.csv").read_text("utf-8-sig").startswith("container,kind,ready,block,bay")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--out jobs.csv", "needs that file"),
        ("--out a.json --start whenever", "the start is 'whenever'"),
        ("--out a.json --horizon nan", "the horizon is nan"),
        ("--out a.json --column bay=nothing", "must be one of container"),
        ("--out a.json --encoding klingon", "no encoding"),
        ("--out a.json --at 5", "go together"),
        ("--out a.json --update shift.json --yard shift.json", "--update"),
        ("--out a.json --update shift.json --start '2021-07-05 06:00'", "starts at"),
    ],
)
def test_a_wrong_call(yardplanner, flags, message):
    assert message in yardplanner(f"import jobs.csv {flags}", 2)
