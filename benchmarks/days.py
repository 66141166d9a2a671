"""A plan against no plan: at the listed times, and on days when trucks are ten minutes off them."""

from collections.abc import Iterator
from statistics import mean

from benchmarks.measuring import Line, print_table, sample_shift
from yardplanner import Plan, Settings, Way, drawn_day, solve, stress

HEADER = ("Shift", "Worked by", "Z on time", "Z on a day", "Truck wait", "AGV delay", "Finish")
# The seconds that `iooa-plus` gets, and the days that are drawn.
SHIFTS = {
    "paper-1": (1, 10),
    "busy-1": (2, 10),
    "mixed-1": (2, 10),
    "peak-1": (3, 10),
    "two-way-1": (3, 10),
    "mega-1": (10, 4),
    "stacks-busy-1": (5, 3),
    "stacks-tall-1": (8, 2),
}


def lines() -> Iterator[Line]:
    for name, (seconds, days) in SHIFTS.items():
        shift, settings = sample_shift(name), Settings(seconds=seconds)
        plan = solve(shift, settings).plan
        result = stress(shift, plan, replays=days)
        worked = {w: [drawn_day(shift, plan, result, n, w) for n in range(days)] for w in Way}
        for way, title in (
            (Way.NO_PLAN, "`dispatch`"),
            (Way.FIXED, "the plan, fixed slots"),
            (Way.OPEN, "the plan, open slots"),
        ):
            on_time = f"{result.ways[way].objective.planned:.3f}"
            first = f"`{name}`" if way is Way.NO_PLAN else ""
            yield first, title, on_time, *_means([run.plan for run in worked[way]])
        hindsight = [solve(run.shift, settings).plan for run in worked[Way.OPEN]]
        yield "", "a plan made with hindsight", "", *_means(hindsight)


def _means(plans: list[Plan]) -> Iterator[str]:
    yield f"{mean(plan.figures.objective for plan in plans):.3f}"
    for part in ("truck_wait_min", "outbound_delay_min", "makespan_min"):
        yield f"{mean(getattr(plan.figures, part) for plan in plans):,.0f}"


if __name__ == "__main__":
    print_table(lines(), HEADER)
