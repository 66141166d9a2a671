"""Single bays that are emptied in a given order, against their known least reshuffles.

YARDPLANNER_BAYS names a CSV file with the columns rows, tiers, stacks, restricted and
unrestricted. `stacks` lists each row from the ground up, with | between rows; 1 leaves first.
"""

import csv
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Line, print_table
from yardplanner import Container, Job, Kind, Layout, Settings, Shift, solve
from yardplanner.model.run import Method

APART_MIN = 20.0


def lines(path: Path) -> Iterator[Line]:
    with path.open(encoding="utf-8") as table:
        bays = list(csv.DictReader(table))
    for title, settings in (
        ("`dispatch`", Settings(Method.DISPATCH)),
        ("`iooa-plus`, 1 s each", Settings(seconds=1)),
    ):
        yield (
            title,
            f"{sum(solve(_shift(bay), settings).plan.figures.reshuffles for bay in bays):,.0f}",
        )
    for title, column in (
        ("The optimum if only containers above the next to leave may move", "restricted"),
        ("The best known if any may", "unrestricted"),
    ):
        yield title, f"{sum(int(bay[column]) for bay in bays):,}"


def _shift(bay: dict[str, str]) -> Shift:
    containers = tuple(
        Container(f"C{turn}", "A", 1, row, tier, leaves_min=APART_MIN * int(turn))
        for row, stack in enumerate(bay["stacks"].split("|"), 1)
        for tier, turn in enumerate(stack.split(), 1)
    )
    jobs = tuple(
        Job(
            f"J{n}",
            Kind.DELIVERY,
            APART_MIN * n,
            container=f"C{n}",
            after=f"J{n - 1}" if n > 1 else None,
        )
        for n in range(1, len(containers) + 1)
    )
    layout = Layout(("A",), 1, 1, 1, rows=int(bay["rows"]), tiers=int(bay["tiers"]))
    return Shift(
        "bay", layout, jobs=jobs, containers=containers, horizon_min=APART_MIN * (len(jobs) + 1)
    )


if __name__ == "__main__":
    if "YARDPLANNER_BAYS" not in os.environ:
        sys.exit("Set YARDPLANNER_BAYS to the file of bays; benchmarks/README.md says where it is.")
    print_table(lines(Path(os.environ["YARDPLANNER_BAYS"])), ("Way", "Reshuffles"))
