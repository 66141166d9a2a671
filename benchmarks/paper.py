"""Drawn days worked by the printed orders alone, beside the same days worked by the simulator."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import mean
from tempfile import TemporaryDirectory

from benchmarks.by_the_sheets import work_by_the_sheets
from benchmarks.measuring import Line, print_table, sample_shift
from benchmarks.printed_orders import PrintedOrders
from benchmarks.three_days import three_days
from yardplanner import (
    Plan,
    Settings,
    Shift,
    Way,
    drawn_day,
    import_shift,
    read_shift,
    solve,
    stress,
    write_work_orders,
)
from yardplanner.model.checker import check_so_far
from yardplanner.model.errors import BrokenPlanError
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS

HEADER = (
    *("Shift", "Worked by", "A truck waits, s", "An AGV, s", "Reshuffles", "Blockers", "Exposed"),
    *("To spare places", "Calls", "Days left unfinished"),
)
DAYS, SECONDS = 10, 5


def lines() -> Iterator[Line]:
    samples = {name: sample_shift(name) for name in ("stacks-mixed-1", "stacks-busy-1", "busy-1")}
    for name, shift in (
        {"terminal-lists": terminal_lists(), "three-days": three_days()} | samples
    ).items():
        yield from compared(name, shift, solve(shift, Settings(seconds=SECONDS)).plan)


def terminal_lists() -> Shift:
    folder = Path(__file__).parent.parent / "tests" / "fixtures" / "terminal-lists"
    yard, start = read_shift(folder / "yard.json"), "2021-07-12T06:00"
    return import_shift(folder / "lists", yard=yard, start=start, bay_numbers="odd-even").shift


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
    plans, counts = _on_paper(printed, [run.shift for run in runs], plan)
    yield "", "paper", *_means(shift, plans), *counts
    if shift.layout.has_stacks:
        # A truck may then come hours before its container, so waits say nothing of the sheets.
        plans, counts = _on_paper(printed, [shuffled(shift, Random(n)) for n in range(days)], plan)
        yield "", "paper, any order", "", "", *[*_means(shift, plans)][2:], *counts


def shuffled(shift: Shift, rng: Random, no_show: float = 0.1) -> Shift:
    """Trucks come at any time of the shift, or never. A container's jobs keep their turn."""
    last_min = max(job.ready_min for job in shift.jobs)
    followed, jobs = {job.after for job in shift.jobs}, []
    for chain in shift.itineraries.values() or ([job] for job in shift.jobs):
        minute = -1.0
        for job in chain:
            is_truck = job.kind in TRUCK_KINDS
            if is_truck and job is chain[-1] and job.id not in followed and rng.random() < no_show:
                continue
            minute = max(rng.uniform(0, last_min) if is_truck else job.ready_min, minute + 0.001)
            jobs.append(replace(job, ready_min=minute, window_min=None))
    return replace(shift, jobs=tuple(jobs))


def _on_paper(printed: PrintedOrders, days: list[Shift], plan: Plan) -> tuple[list[Plan], Line]:
    """The checked plans of the days that were finished, and how often the sheets fell short."""
    worked = [work_by_the_sheets(printed, day) for day in days]
    for day in worked:
        if day.left and (breaches := check_so_far(day.day, replace(plan, moves=day.moves))):
            raise BrokenPlanError(map(str, breaches))
    plans = [day.checked_plan(plan.weights) for day in worked if not day.left]
    spares, calls = mean(day.to_spares for day in worked), mean(day.calls for day in worked)
    return plans, (f"{spares:.0f}", f"{calls:.1f}", f"{len(days) - len(plans)} of {len(days)}")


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
