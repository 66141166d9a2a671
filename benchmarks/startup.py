"""How soon the command answers, and how soon a search begins: the first time, and later."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator

from benchmarks.measuring import (
    Line,
    median_s,
    print_table,
)
from yardplanner.paths import shipped

# A new process that ends as soon as its kernels are ready and it begins on the sample.
_UNTIL_PLANNING = """
import os, yardplanner as yp
shift = yp.read_shift("data/monday-early/shift.json")
yp.solve(shift, progress=lambda progress: progress.phase == "preparing" and os._exit(0))
"""


def _seconds(cache: str, times: int, *arguments: str) -> float:
    command = [sys.executable, *arguments]
    # An installed copy has its bytecode, whatever this environment says.
    environment = os.environ | {"YARDPLANNER_CACHE": cache, "PYTHONDONTWRITEBYTECODE": ""}
    return median_s(
        lambda: subprocess.run(
            command, cwd=shipped(), env=environment, capture_output=True, check=True
        ),
        times,
    )


def lines() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as cache:
        for figure, times, arguments in (
            ("`yardplanner --help`", 9, ("-m", "yardplanner", "--help")),
            ("From a new process to planning, the first time", 1, ("-c", _UNTIL_PLANNING)),
            ("The same, once compiled", 5, ("-c", _UNTIL_PLANNING)),
        ):
            yield figure, f"{_seconds(cache, times, *arguments):.2f} s"


if __name__ == "__main__":
    print_table(lines())
