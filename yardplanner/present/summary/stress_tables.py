"""A stress test as a planner reads it: the ways of working a shift, side by side."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, duration
from yardplanner.present.quay.calls import when
from yardplanner.present.summary.figures import FINISH, OBJECTIVE, QUAY_DELAY

if TYPE_CHECKING:
    from yardplanner.planning.days.day_figures import Spread, WayResult
    from yardplanner.planning.days.stress import StressResult


class Row(NamedTuple):
    name: str
    cells: list[str]  # one for each way
    is_best: list[bool]  # all False where the ways read alike


def day_rows(shift: Shift, result: StressResult, *, is_bad_day: bool) -> list[Row]:
    """Each figure's median over the drawn days, or what it stays under on 19 days in 20."""

    def row(name: str, of: Callable[[WayResult], Spread], words: Callable[[float], str]) -> Row:
        values = [of(way).p95 if is_bad_day else of(way).median for way in result.ways.values()]
        cells, least = [*map(words, values)], words(min(values))
        return Row(name, cells, [cell == least and len({*cells}) > 1 for cell in cells])

    rows = []
    if trucks := result.trucks:
        rows.append(row("Mean truck wait", lambda w: w.truck_wait_min, _each_of(trucks)))
        rows.append(row("Worst truck wait", lambda w: w.longest_wait_min, duration))
    if agvs := result.agvs:
        rows.append(row("Mean AGV delay", lambda w: w.outbound_delay_min, _each_of(agvs)))
    if vessels := next(iter(result.ways.values())).vessels:
        rows.append(row(QUAY_DELAY.name, lambda w: w.quay_delay_min, QUAY_DELAY.amount))
    for number, vessel in enumerate(vessels):
        etd = "" if vessel.etd_min is None else f", ETD {when(shift, vessel.etd_min)}"
        finish = partial(_finish_of, number)
        rows.append(row(f"{vessel.name} finishes{etd}", finish, partial(when, shift)))
    rows.append(row(FINISH.name, lambda w: w.makespan_min, lambda m: FINISH.text(m, shift.start)))
    if shift.layout.has_stacks:
        digging = "Reshuffles and blockers"
        rows.append(row(digging, lambda w: w.reshuffles_and_blockers, "{:,.0f}".format))
    if trucks:
        rows.append(row("Truck wait in all", lambda w: w.truck_wait_min, duration))
    return [*rows, row(OBJECTIVE.name, lambda w: w.objective, "{:.3f}".format)]


def block_rows(result: StressResult) -> list[list[str]]:
    """The mean wait of a truck as planned, on a typical day and on a bad one."""
    return [
        [block.block, f"{block.trucks:,}", *map(_each_of(block.trucks), block.truck_wait_min)]
        for block in result.blocks
        if block.trucks
    ]


def vessel_rows(shift: Shift, result: StressResult) -> list[list[str]]:
    """In each way, a vessel's finish as planned, on a typical day and on a bad one."""
    rows = []
    for in_each_way in zip(*(figures.vessels for figures in result.ways.values()), strict=True):
        for number, (way, vessel) in enumerate(zip(result.ways, in_each_way, strict=True)):
            name, etd = ("", "") if number else (vessel.name, when(shift, vessel.etd_min))
            late = "" if vessel.etd_min is None else f"{vessel.late_share:.1%}"
            finishes = (when(shift, minute) for minute in vessel.finish_min)
            rows.append([name, etd, way.value, *finishes, late])
    return rows


def windows_in_words(shift: Shift) -> str:
    booked = sum(bool(job.window_min) for job in shift.jobs)
    if not booked:
        return ""
    who = counted(booked, "vehicle has", "vehicles have")
    return f"{who} an appointment window, and may come at any time in it."


def _finish_of(number: int, way: WayResult) -> Spread:
    return way.vessels[number].finish_min


def _each_of(vehicles: float) -> Callable[[float], str]:
    return lambda minutes: duration(minutes / vehicles)
