"""How soon the command answers, and how soon a search begins: the first time, and later."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from yardplanner.paths import shipped

# A new process that ends as soon as its kernels are ready and it begins on the sample.
_UNTIL_PLANNING = """
import os, yardplanner as yp
shift = yp.read_shift("data/monday-early/shift.json")
yp.solve(shift, progress=lambda progress: progress.phase == "preparing" and os._exit(0))
"""


def _seconds(cache: str, times: int, *arguments: str) -> float:
    taken = []
    for _ in range(times):
        began = time.perf_counter()
        subprocess.run(
            [sys.executable, *arguments],
            cwd=shipped(),
            env=os.environ | {"YARDPLANNER_CACHE": cache},
            stdout=subprocess.DEVNULL,
            check=True,
        )
        taken.append(time.perf_counter() - began)
    return statistics.median(taken)


def main() -> None:
    print("| Figure | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as cache:
        for figure, times, arguments, target in (
            ("`yardplanner --help`", 9, ("-m", "yardplanner", "--help"), 0.3),
            ("From a new process to planning, the first time", 1, ("-c", _UNTIL_PLANNING), 20),
            ("The same, once compiled", 5, ("-c", _UNTIL_PLANNING), 1),
        ):
            print(f"| {figure} | {_seconds(cache, times, *arguments):.2f} s | {target} s |")


if __name__ == "__main__":
    main()
