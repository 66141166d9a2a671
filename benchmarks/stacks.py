"""Yards of stacks: what planning gains over `dispatch`, and what it takes."""

from collections.abc import Iterator

from benchmarks.measuring import Line, in_a_new_process, peak_mb, print_table, sample_shift
from yardplanner import Settings, generate, solve
from yardplanner.model.run import Method
from yardplanner.planning.solve import prepare

HEADER = (
    *("Shift", "Method", "Z", "Floor", "Bound", "Truck wait", "AGV delay", "Reshuffles"),
    *("Reshuffles and blockers above the floor", "Seconds", "MB"),
)
# A sample's name or a count of blocks, and the seconds that `iooa-plus` gets.
SHIFTS: dict[str | int, float] = {"stacks-busy-1": 10, "stacks-tall-1": 20, 60: 60, 600: 120}


def lines() -> Iterator[Line]:
    prepare(has_stacks=True)
    for name, seconds in SHIFTS.items():
        title = f"`{name}`" if isinstance(name, str) else f"{name} blocks, {200 * name:,} jobs"
        yield title, "`dispatch`", *in_a_new_process(_measure, name, Settings(Method.DISPATCH))
        yield "", "`iooa-plus`", *in_a_new_process(_measure, name, Settings(seconds=seconds))


def _measure(name: str | int, settings: Settings) -> list[str]:
    if isinstance(name, str):
        shift = sample_shift(name)
    else:
        shift = generate(
            "busy", blocks=name, jobs=200 * name, two_way=True, rows=10, tiers=5, fill=0.7
        )
    plan = solve(shift, settings).plan
    figures, least = plan.figures, plan.bound.reshuffles_and_blockers
    return [
        *(
            f"{z:.3f}"
            for z in (figures.objective, 1 + least / shift.horizon_min, plan.bound.objective)
        ),
        *(
            f"{n:,.0f}"
            for n in (figures.truck_wait_min, figures.outbound_delay_min, figures.reshuffles)
        ),
        f"{figures.reshuffles + figures.blockers - least:,.0f}",
        f"{plan.seconds:.1f}",
        f"{peak_mb():,.0f}",
    ]


if __name__ == "__main__":
    print_table(lines(), HEADER)
