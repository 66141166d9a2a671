"""Importing long lists: time and peak memory of the whole command, from CSV and from XLSX."""

import random
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

import psutil
from stdnum import iso6346

from yardplanner import read_shift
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
        unit += iso6346.calc_check_digit(unit)
        ready = _START + timedelta(seconds=rng.randrange(8 * 3600))
        code = rng.choice(["22G1", "45G1", "45R1"])
        rows.append([unit, kind, ready, source, target, code, truck, "YPA"])
    stock = [[block, bay, 8] for block in blocks for bay in (*range(1, 25), *range(29, 51))]
    return {"Jobs": Page(_HEADER, rows), "Stock": Page(("Block", "Bay", "Containers"), stock)}


def measure(files: list[Path], jobs: int) -> tuple[float, float]:
    """Seconds and megabytes, with start-up and the writing of the shift file."""
    out = files[0].with_suffix(".json")
    command = [sys.executable, "-m", "yardplanner", "import", *files, "--out", out]
    began, peak = time.perf_counter(), 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.01)
    seconds = time.perf_counter() - began
    if process.returncode or len(read_shift(out).jobs) != jobs:
        raise SystemExit(f"{files[0].name} did not give {jobs:,} jobs")
    return seconds, peak / 2**20


def main() -> None:
    print("| Figure | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for jobs, target in TARGETS_S.items():
            tables = synthetic_tables(jobs)
            for form in ("csv", "xlsx"):
                seconds, peak = measure(write_pages(tables, Path(folder, f"{jobs}.{form}")), jobs)
                what = f"Import {jobs:,} rows from {form.upper()}"
                print(f"| {what} | {seconds:.1f} s, {peak:.0f} MB | {target} s, 1 GB |", flush=True)


if __name__ == "__main__":
    main()
