"""The yard at a minute of a plan, as a stock list."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from yardplanner.files.spreadsheet import write_pages
from yardplanner.files.stock_list import containers_page, counts_page
from yardplanner.model.checker import checked
from yardplanner.model.clock import clock
from yardplanner.model.containers import Container
from yardplanner.model.plan import Move, Plan
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted
from yardplanner.model.yard import Layout, Slot
from yardplanner.planning.corrections.stocktake import as_planned, is_in_zone


def write_stock_list(shift: Shift, plan: Plan, path: Path | str, at_min: float = 0.0) -> str:
    """Check the plan, write the yard as it would have it, and return a sentence on what it holds.

    A container on a crane is listed where the crane puts it down. One in a transfer zone is listed
    there, or in a yard of counts left out, since no bay holds it.
    """
    plan, layout = checked(shift, plan), shift.layout
    stock, when = as_planned(shift, plan, at_min), clock(shift.start, at_min)
    title, onward = f"Stock at {when}: {shift.name}", _leaving_the_zone(shift, plan, at_min)
    if layout.has_stacks:
        bound_for = {move.container or "": Slot(move.block, round(move.to_bay)) for move in onward}
        containers = [*_spread_over_zones(shift, stock.containers)]
        page, count = containers_page(shift, containers, bound_for, at_min, title), len(containers)
        in_zones = "listed there"
    else:
        page, count = counts_page(layout, stock.counts, title), sum(map(sum, stock.counts.values()))
        in_zones = "left out"
    write_pages({"Stock": page}, path)
    said = f"At {when} the yard holds {counted(count, 'container')}."
    if carried := sum(m.pick_min < at_min < shift.crane.end_min(m.drop_min) for m in plan.moves):
        some = counted(carried, "move under way counts", "moves under way count")
        said += f" {some} as finished."
    if onward:
        some = counted(len(onward), "container in a transfer zone is", "in transfer zones are")
        said += f" {some} {in_zones}."
    return said


def _leaving_the_zone(shift: Shift, plan: Plan, at_min: float) -> list[Move]:
    """The next move of each container that waits in a transfer zone."""
    return [
        last
        for first, last in ((moves[0], moves[-1]) for moves in plan.moves_by_job.values())
        if shift.layout.shape(last.block).is_zone(last.from_bay)
        and (first is last or first.pick_min < at_min)
        and at_min <= last.pick_min
    ]


def _spread_over_zones(shift: Shift, containers: Sequence[Container]) -> Iterator[Container]:
    """A plan gives no places within a zone, so each container there gets a row of its own."""
    taken: Counter[str] = Counter()
    for container in containers:
        if is_in_zone(shift, container):
            yield _in_place(container, taken[container.block], shift.layout)
            taken[container.block] += 1
        else:
            yield container


def _in_place(container: Container, number: int, layout: Layout) -> Container:
    shape = layout.shape(container.block)
    bay, row = divmod(number, shape.rows or 1)
    half = 1 if container.length_ft == 20 else None
    return replace(
        container, bay=shape.zone_bays[bay % shape.transfer_bays], row=row + 1, half=half
    )
