"""A week of a ConFlowGen flow, by the outlook.

YARDPLANNER_FLOW names the folder of a CSV export that covers the week from START.
"""

import os
import sys
from collections import Counter
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

from benchmarks.measuring import Line, print_table
from yardplanner import Settings, Shift, import_shift, outlook
from yardplanner.model.run import Method

START = datetime(2021, 7, 8, 6)
SHIFTS, SECONDS = 21, 4.0
HEADER = (
    *("Method", "A truck waits, s", "An AGV, s", "Reshuffles", "Crane moves"),
    *("Blockers at the end", "Most of a vessel in one block"),
)
WAYS = (
    ("`dispatch`, preparing nothing", Method.DISPATCH, False),
    ("`dispatch`", Method.DISPATCH, True),
    ("`iooa-plus`", Method.IOOA_PLUS, True),
)


def lines(folder: Path, shifts: int = SHIFTS) -> Iterator[Line]:
    shift = import_shift(folder, start=START, stacks=True).shift
    for title, method, prepares in WAYS:
        settings = Settings(method, seconds=SECONDS)
        for one in outlook(shift, settings, shifts=shifts, trucks_known_hours=0, prepares=prepares):
            totals, run = one.totals, one.run
        yield (
            title,
            f"{totals.truck_wait_s:.1f}",
            f"{totals.agv_wait_s:.1f}",
            f"{totals.reshuffles:,}",
            f"{totals.moves:,}",
            f"{run.plan.figures.blockers:,.0f}",
            f"{_crowding(run.shift):.0%}",
        )


def _crowding(shift: Shift) -> float:
    """Among the vessels with at least 50 containers in the yard."""
    of_vessel = Counter(c.vessel for c in shift.containers if c.vessel)
    in_block = Counter((c.vessel, c.block) for c in shift.containers if of_vessel[c.vessel] >= 50)
    return max((count / of_vessel[vessel] for (vessel, _), count in in_block.items()), default=0.0)


if __name__ == "__main__":
    if "YARDPLANNER_FLOW" not in os.environ:
        sys.exit("Set YARDPLANNER_FLOW to the folder of a ConFlowGen export.")
    print_table(lines(Path(os.environ["YARDPLANNER_FLOW"])), HEADER)
