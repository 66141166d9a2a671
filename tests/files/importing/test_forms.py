"""However the sample's tables are saved, they give the same shift."""

import csv
import random
from datetime import UTC, datetime, timedelta, timezone

import pytest

from tests.files.importing.forms import (
    MONDAY,
    START,
    as_text,
    assert_monday,
    changed,
    grid,
    monday,
    save,
    save_workbook,
    timed,
)
from yardplanner import import_shift
from yardplanner.files.importing.parse.profile import Profile, write_profile
from yardplanner.model.notation import BayNumbers

STOCK = MONDAY / "stock.csv"
CEST = timezone(timedelta(hours=2))
starts = pytest.mark.parametrize("start", [START, None], ids=["given", "inferred"])


def serial(moment):
    return (moment - datetime(1899, 12, 30)) / timedelta(days=1)


def shuffled(rows):
    return [rows[0], *random.Random(1).sample(rows[1:], len(rows) - 1)]


def with_decimals(rows, mark):
    return [[f"{cell}{mark}0" if cell.isdigit() else cell for cell in row] for row in rows]


def with_accents(rows):
    return [[*rows[0], "Reederei"], *([*row, "Müller & Søn"] for row in rows[1:])]


TEXTS = {
    "clean": lambda rows: as_text(rows).encode(),
    "byte-order mark": lambda rows: as_text(rows).encode("utf-8-sig"),
    "utf-16 with tabs": lambda rows: as_text(rows, delimiter="\t").encode("utf-16"),
    "utf-16 without a mark": lambda rows: as_text(rows).encode("utf-16-be"),
    "cp1252": lambda rows: as_text(with_accents(rows)).encode("cp1252"),
    "semicolons and decimal commas": lambda r: as_text(
        with_decimals(r, ","), delimiter=";"
    ).encode(),
    "12.0": lambda rows: as_text(with_decimals(rows, ".")).encode(),
    "sep line": lambda rows: f"sep=^\r\n{as_text(rows, delimiter='^')}".encode(),
    "old line ends": lambda rows: as_text(
        rows, lineterminator="\r", quoting=csv.QUOTE_ALL
    ).encode(),
    "all in one column": lambda r: as_text(
        [[";".join(c)] for c in r], quoting=csv.QUOTE_ALL
    ).encode(),
    "titles, gaps and totals": lambda rows: as_text(
        [
            ["Terminal; Monday"],
            ["Date", "5 July"],
            [],
            *rows[:9],
            [],
            ["", ""],
            rows[0],
            *rows[9:],
            ["Total", 9],
        ]
    ).encode(),
    "case and padding": lambda rows: as_text(
        [[f" {c.swapcase()}\xa0" for c in r] for r in rows]
    ).encode(),
    "any order": lambda rows: as_text([["", *row[::-1]] for row in shuffled(rows)]).encode(),
}
TIMES = {
    "dots": lambda t: f"{t:%d.%m.%Y %H:%M:%S}",
    "american": lambda t: f"{t.month}/{t.day}/{t.year} {t:%I:%M:%S %p}".replace(" 0", " "),
    "month's name": lambda t: f"{t:%d-%b-%y %H%M%S}",
    "in words": lambda t: f"{t:%A, %B} 5th, {t:%Y at %H:%M:%S}",
    "iso with an offset": lambda t: t.replace(tzinfo=CEST).isoformat(),
    "run together": lambda t: f"{t:%Y%m%d%H%M%S}",
    "serial": lambda t: f"{serial(t):.8f}",
    "serial with a comma": lambda t: f"{serial(t):.8f}".replace(".", ","),
}
CLOCKS = {
    "clock": lambda t: f"{t:%H:%M:%S}",
    "fraction of a day": lambda t: f"{serial(t) % 1:.8f}",
    "minutes": lambda t: f"{(t - START).seconds / 60:.4f}".replace(".", ","),
}


@pytest.mark.parametrize("form", TEXTS)
def test_text(form, tmp_path):
    for name in ("jobs", "stock"):
        (tmp_path / f"{name}.csv").write_bytes(TEXTS[form](grid(name)))
    assert_monday(import_shift(tmp_path / "jobs.csv", tmp_path / "stock.csv").shift)


@starts
@pytest.mark.parametrize("form", TIMES)
def test_dates(form, start, tmp_path):
    imported = import_shift(save(tmp_path / "a.csv", timed(TIMES[form])), STOCK, start=start)
    assert_monday(imported.shift)
    told = any("start at 06:00 on 5 July 2021" in finding.cause for finding in imported.findings)
    assert told == (start is None)


@pytest.mark.parametrize("form", CLOCKS)
def test_times_without_dates(form, tmp_path):
    path = save(tmp_path / "a.csv", timed(CLOCKS[form]))
    assert_monday(import_shift(path, STOCK, start="2021-07-05 06:00").shift)
    assert import_shift(path, STOCK).shift.jobs == monday().jobs


def test_utc_times_in_a_shift_with_an_offset(tmp_path):
    rows = timed(lambda t: f"{t.replace(tzinfo=CEST).astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}")
    path = save(tmp_path / "a.csv", rows)
    assert_monday(import_shift(path, STOCK, start="2021-07-05T06:00+02:00").shift)


def test_date_and_time_in_two_columns(tmp_path):
    rows = [[*row[:2], *row[2].partition(" ")[::2], *row[3:]] for row in grid("jobs")]
    rows[0][2:4] = "Date", "Time"
    assert_monday(import_shift(save(tmp_path / "a.csv", rows), STOCK).shift)


@starts
def test_one_workbook_with_real_numbers_and_dates(start, tmp_path):
    def typed(rows):
        return [[int(c) if isinstance(c, str) and c.isdigit() else c for c in row] for row in rows]

    path = save_workbook(
        tmp_path / "a.xlsx",
        Cover=[["Monday's lists"]],
        Sheet2=[["Jobs"], [], *typed(timed(lambda t: t))],
        Sheet3=typed(grid("stock")),
    )
    assert_monday(import_shift(path, start=start).shift)
    assert_monday(import_shift(path, path, start=start).shift)


def test_one_table_for_each_kind(tmp_path):
    header, *rows = grid("jobs")
    names = {"Gate in": "inbound", "relays": "relay", "Load list": "outbound"}
    tables = {
        name: [[row[0], *row[2:]] for row in (header, *rows) if row[1] in ("kind", kind)]
        for name, kind in names.items()
    }
    paths = [save(tmp_path / f"{name}.csv", table) for name, table in tables.items()]
    assert_monday(import_shift(paths, STOCK).shift)
    save(tmp_path / "yard.tsv", grid("stock"), delimiter="\t")
    assert_monday(import_shift(tmp_path).shift)
    assert_monday(import_shift(save_workbook(tmp_path / "all.xlsx", **tables), STOCK).shift)


def test_a_terminal_systems_own_export(tmp_path):
    def position(block, bay, feet, tier=1):
        return bay and f"{block}-{4 * int(bay) - (1 if feet == '20' else 2):02}-05-{tier}"

    words = {"inbound": "RECV", "relay": "YARD", "outbound": "LOAD"}
    jobs = [["Unit Nbr", "Move Kind", "ETA", "Position", "To Position", "Type ISO", "F/E", "IMDG"]]
    for unit, kind, ready, block, bay, to_bay, feet, sort in grid("jobs")[1:]:
        code = {"20": "22", "40": "45", "45": "L5"}[feet] + ("R1" if sort == "reefer" else "G1")
        source = position(block, bay, feet) or "TRUCK"
        target = "MAERSK-120482" if kind == "outbound" else position(block, to_bay, feet)
        flags = ["E" if sort == "empty" else "F", "5.1" if sort == "hazardous" else ""]
        jobs.append([unit, words[kind], ready, source, target, code, *flags])
    stock = [["Container No.", "Position"]] + [
        [f"S{block}{bay}x{n}", position(block, bay, "40", n)]
        for block, bay, count in grid("stock")[1:]
        for n in range(int(count))
    ]
    profile = Profile(position="{block}-{bay}-{row}-{tier}", bay_numbers=BayNumbers.ODD_EVEN)
    write_profile(profile, tmp_path / "tos.json")
    paths = save(tmp_path / "a.csv", jobs), save(tmp_path / "b.csv", stock)
    assert_monday(import_shift(*paths, profile=tmp_path / "tos.json").shift)


def test_blocks_take_the_yards_spelling(tmp_path):
    rows = changed(grid("jobs"), "block", lambda block: f"b-{block[-1]}")
    assert_monday(import_shift(save(tmp_path / "a.csv", rows), STOCK, yard=monday()).shift)
