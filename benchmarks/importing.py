"""Importing long job lists and a large stock: time and peak memory, from CSV and from XLSX."""

import random
import tempfile
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import product
from pathlib import Path

from benchmarks.measuring import (
    Line,
    in_a_new_process,
    peak_mb,
    print_table,
)
from yardplanner import Layout, Shift, import_shift, write_shift
from yardplanner.files.importing.parse.iso6346 import check_digit
from yardplanner.files.spreadsheet import Cell, Page, write_pages

JOBS = (20_000, 200_000)
CONTAINERS = 100_000
_START = datetime(2026, 3, 2, 6)
_HEADER = ("Unit Nbr", "Move Kind", "ETA", "Position", "To Position", "Type ISO", "Truck", "Line")
_JOBS_PER_BLOCK = 334
_YARD = Shift("yard", Layout(tuple(f"B{n:02}" for n in range(1, 61)), rows=10, tiers=5))


def synthetic_tables(jobs: int) -> dict[str, Page]:
    """A terminal system's export: ISO numbers, size-type codes and positions to take apart."""
    rng = random.Random(1)
    blocks = [f"B{number:03}" for number in range(1, jobs // _JOBS_PER_BLOCK + 2)]
    rows: list[list[Cell]] = []
    for number in range(jobs):
        turn, block = number // len(blocks), blocks[number % len(blocks)]
        land, sea = f"{block}-{turn % 23 + 1:02}-03-1", f"{block}-{turn % 22 + 29}-02-4"
        kind, source, target, truck = (
            ("RECV", None, None, f"T{number}"),
            ("YARD", land, sea, None),
            ("LOAD", sea, None, None),
        )[turn % 3]
        unit = f"YPAU{number:06}"
        unit += check_digit(unit)
        ready = _START + timedelta(seconds=rng.randrange(8 * 3600))
        code = rng.choice(["22G1", "45G1", "45R1"])
        rows.append([unit, kind, ready, source, target, code, truck, "YPA"])
    stock = [[block, bay, 8] for block in blocks for bay in (*range(1, 25), *range(29, 51))]
    return {"Jobs": Page(_HEADER, rows), "Stock": Page(("Block", "Bay", "Containers"), stock)}


def synthetic_lists(containers: int) -> dict[str, Page]:
    """A stock down to tier in 60 blocks of 10 by 5, with a vessel schedule and a load list."""
    rng = random.Random(1)
    shape = _YARD.layout.usual_shape
    bays = [bay for bay in range(1, shape.bays + 1) if shape.is_storage(bay)]
    rows = list(product(_YARD.layout.blocks, bays, range(1, 11)))
    stock: list[list[Cell]] = []
    for block, bay, row in rng.sample(rows, len(rows)):
        is_short = rng.random() < 0.3
        numbers = (4 * bay - 3, 4 * bay - 1) if is_short else (4 * bay - 2,)
        for number, tier in product(numbers, range(1, rng.randint(2, 5) + 1)):
            unit = f"YPAU{len(stock):06}"
            vessel, place = f"V{rng.randrange(40):03}", f"{block}-{number:03}-{row:02}-{tier}"
            code, weight = "22G1" if is_short else "45G1", rng.randrange(2_000, 30_000)
            stock.append([unit + check_digit(unit), code, weight, vessel, f"P{row}", place])
    del stock[containers:]
    vessels = [[f"V{n:03}", _START + timedelta(hours=6 * (n // 2)), 300] for n in range(40)]
    loads = [[row[3], n, row[0]] for n, row in enumerate(stock) if row[3] in ("V000", "V001")]
    return {
        "Stock": Page(("Container", "ISO", "Weight (kg)", "Outbound Vessel", "POD", "Slot"), stock),
        "Vessels": Page(("Vessel", "Work starts", "Moves per hour"), vessels),
        "Loads": Page(("Vessel", "Sequence", "Container"), loads),
    }


def _import(files: list[Path], size: int, is_stock: bool) -> tuple[float, float]:
    """Seconds to import the tables and write the shift file, and the process's peak in MB."""
    began = time.perf_counter()
    settings = {"yard": _YARD, "start": _START, "look_ahead_min": 480} if is_stock else {}
    shift = import_shift(files, **settings).shift
    write_shift(shift, files[0].with_suffix(".json"))
    seconds = time.perf_counter() - began
    if (found := len(shift.containers if is_stock else shift.jobs)) != size:
        raise RuntimeError(f"{files[0].name} gave {found:,} rows, not {size:,}")
    return seconds, peak_mb()


def lines() -> Iterator[Line]:
    sizes = [*((jobs, False) for jobs in JOBS), (CONTAINERS, True)]
    with tempfile.TemporaryDirectory() as folder:
        for (size, is_stock), form in product(sizes, ("csv", "xlsx")):
            pages = synthetic_lists(size) if is_stock else synthetic_tables(size)
            files = write_pages(pages, Path(folder, f"{size}.{form}"))
            seconds, peak = in_a_new_process(_import, files, size, is_stock)
            what = "containers in stacks, with relays," if is_stock else "jobs"
            yield f"Import {size:,} {what} from {form.upper()}", f"{seconds:.1f} s, {peak:.0f} MB"


if __name__ == "__main__":
    print_table(lines(), ("Figure", "Measured"))
