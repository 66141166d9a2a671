"""Drawn days worked by the printed orders alone, beside the same days worked by the simulator."""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from benchmarks.by_the_sheets import work_by_the_sheets
from benchmarks.measuring import Line, print_table, sample_shift
from benchmarks.printed_orders import PrintedOrders
from yardplanner import Plan, Settings, Shift, Way, drawn_day, solve, stress, write_work_orders
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS

HEADER = (
    *("Shift", "Worked by", "A truck waits, s", "An AGV, s", "Reshuffles", "Blockers", "Exposed"),
    *("To spare places", "Calls", "Days left unfinished"),
)
DAYS, SECONDS = 10, 5


def lines() -> Iterator[Line]:
    for name in ("stacks-mixed-1", "stacks-busy-1", "busy-1"):
        shift = sample_shift(name)
        yield from compared(name, shift, solve(shift, Settings(seconds=SECONDS)).plan)


def compared(name: str, shift: Shift, plan: Plan, days: int = DAYS) -> Iterator[Line]:
    told, untold = (stress(shift, plan, replays=days, notice_min=notice) for notice in (3, 0))
    for first, title, result, way in (
        (f"`{name}`", "`dispatch`", told, Way.NO_PLAN),
        ("", "open slots", told, Way.OPEN),
        ("", "open slots, no notice", untold, Way.OPEN),
    ):
        runs = [drawn_day(shift, plan, result, day, way) for day in range(days)]
        yield first, title, *_means(shift, [run.plan for run in runs]), "", "", ""
    with TemporaryDirectory() as folder:
        path, *_ = write_work_orders(shift, plan, Path(folder, "orders.csv"), all_sheets=True)
        printed = PrintedOrders(path, shift)
    worked = [work_by_the_sheets(printed, run.shift) for run in runs]
    plans = [day.checked_plan(plan.weights) for day in worked if not day.left]
    spares, calls = mean(day.to_spares for day in worked), mean(day.calls for day in worked)
    counts = f"{spares:.0f}", f"{calls:.1f}", f"{days - len(plans)} of {days}"
    yield "", "paper", *_means(shift, plans), *counts


def _means(shift: Shift, plans: list[Plan]) -> Iterator[str]:
    for part, kinds in (("truck_wait_min", TRUCK_KINDS), ("outbound_delay_min", AGV_KINDS)):
        vehicles = sum(job.kind in kinds for job in shift.jobs)
        waits = (60 * getattr(plan.figures, part) / vehicles for plan in plans)
        yield f"{mean(waits):.0f}" if vehicles and plans else ""
    for part in ("reshuffles", "blockers", "exposed"):
        counts = (getattr(plan.figures, part) for plan in plans)
        yield f"{mean(counts):,.0f}" if shift.layout.has_stacks and plans else ""


if __name__ == "__main__":
    print_table(lines(), HEADER)
