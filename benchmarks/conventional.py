"""The block of Li et al. against the conventional one with a single crane, at several loads.

The traffic is that of the three days, thinned: so many of the containers keep their jobs.
"""

import random
from collections.abc import Iterator
from dataclasses import replace

from benchmarks.measuring import Line, print_table
from benchmarks.three_days import three_days, totals_of
from yardplanner import Kind, Settings, Shift
from yardplanner.model.later import joined
from yardplanner.planning.changes.one_crane import with_one_crane
from yardplanner.planning.changes.preparing import prepared

SHARES, SECONDS = (0.1, 0.25, 0.5, 1.0), 2.0
HEADER = (
    *("Traffic", "Vehicles", "Cranes in a block", "A truck waits, s", "An AGV, s"),
    *("Quay delay, min", "Moves for each container"),
)


def thinned(shift: Shift, share: float) -> Shift:
    """The others stay in the yard, or never come, so the stacks are about as high as before."""
    names = sorted(joined(shift).jobs_by_container)
    random.Random(1).shuffle(names)
    kept = set(names[: round(share * len(names))])
    staying = set(names) - kept
    containers = (
        replace(c, leaves_min=None) if c.label in staying else c for c in shift.containers
    )
    return replace(
        shift,
        containers=tuple(containers),
        jobs=tuple(j for j in shift.jobs if j.label in kept and j.kind is not Kind.RELAY),
        later=tuple(job for job in shift.later if job.label in kept),
    )


def lines(seconds: float = SECONDS) -> Iterator[Line]:
    days = three_days()
    for share in SHARES:
        shift = thinned(days, share)
        for cranes, variant in ((2, shift), (1, with_one_crane(shift))):
            totals = totals_of(prepared(variant), Settings(seconds=seconds))
            vehicles = totals.trucks + totals.agvs
            yield (
                *((f"{share:.0%}", f"{vehicles:,}") if cranes == 2 else ("", "")),
                str(cranes),
                f"{totals.truck_wait_s:,.1f}",
                f"{totals.agv_wait_s:,.1f}",
                f"{totals.quay_delay_min:,.0f}",
                f"{2 * totals.moves / vehicles:.2f}",  # each container meets two vehicles
            )


if __name__ == "__main__":
    print_table(lines(), HEADER)
