"""Importing long lists: time and peak memory, from CSV and from XLSX."""

import random
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import datetime, timedelta
from itertools import product
from pathlib import Path

from yardplanner import import_shift, write_shift
from yardplanner.files.spreadsheet import Cell, Page, write_pages
from yardplanner.files.tables.iso6346 import check_digit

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
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def _write(jobs: int, path: Path) -> list[Path]:
    return write_pages(synthetic_tables(jobs), path)


def main() -> None:
    print("| Figure | Measured | Target |\n|---|---|---|")
    # A fresh process for each step, so that each peak is its own.
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, max_tasks_per_child=1) as pool,
    ):
        for (jobs, target), form in product(TARGETS_S.items(), ("csv", "xlsx")):
            files = pool.submit(_write, jobs, Path(folder, f"{jobs}.{form}")).result()
            seconds, peak = pool.submit(_import, files, jobs).result()
            what = f"Import {jobs:,} rows from {form.upper()}"
            print(f"| {what} | {seconds:.1f} s, {peak:.0f} MB | {target} s, 1 GB |", flush=True)


if __name__ == "__main__":
    main()
