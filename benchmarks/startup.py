"""How soon the command answers, and how soon a plan is made: the first time, and later."""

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

_PLANNING = "import yardplanner as yp; yp.solve(yp.read_shift({!r}), yp.Settings(seconds=0.5))"
_COUNTS = ("-c", _PLANNING.format("data/monday-early/shift.json"))
_STACKS = ("-c", _PLANNING.format("data/shifts/stacks-mixed-1.json"))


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
    for yard, arguments in (("counts", _COUNTS), ("stacks", _STACKS)):
        with tempfile.TemporaryDirectory() as cache:
            first, later = (_seconds(cache, times, *arguments) for times in (1, 5))
        yield (
            f"To a plan for a yard of {yard}, the first time and later",
            f"{first:.1f} s, {later:.1f} s",
        )
    yield "`yardplanner --help`", f"{_seconds('', 9, '-m', 'yardplanner', '--help'):.2f} s"


if __name__ == "__main__":
    print_table(lines())
