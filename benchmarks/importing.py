"""Importing long lists: time and peak memory, from CSV and from XLSX."""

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
from yardplanner import import_shift, write_shift
from yardplanner.files.importing.parse.iso6346 import check_digit
from yardplanner.files.spreadsheet import Cell, Page, write_pages

TARGETS_S = {20_000: 2, 200_000: 20}
_START = datetime(2026, 3, 2, 6)
_HEADER = ("Unit Nbr", "Move Kind", "ETA", "Position", "To Position", "Type ISO", "Truck", "Line")
_JOBS_PER_BLOCK = 334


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


def _import(files: list[Path], jobs: int) -> tuple[float, float]:
    """Seconds to import the tables and write the shift file, and the process's peak in MB."""
    began = time.perf_counter()
    shift = import_shift(files).shift
    write_shift(shift, files[0].with_suffix(".json"))
    seconds = time.perf_counter() - began
    if len(shift.jobs) != jobs:
        raise RuntimeError(f"{files[0].name} gave {len(shift.jobs):,} jobs, not {jobs:,}")
    return seconds, peak_mb()


def lines() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        for (jobs, target), form in product(TARGETS_S.items(), ("csv", "xlsx")):
            files = write_pages(synthetic_tables(jobs), Path(folder, f"{jobs}.{form}"))
            seconds, peak = in_a_new_process(_import, files, jobs)
            what = f"Import {jobs:,} rows from {form.upper()}"
            yield what, f"{seconds:.1f} s, {peak:.0f} MB", f"{target} s, 1 GB"


if __name__ == "__main__":
    print_table(lines())
