"""The same yard with its transfer zones somewhere else."""

from collections.abc import Iterator
from dataclasses import replace

from yardplanner.model.errors import InputError
from yardplanner.model.geometry import BlockShape
from yardplanner.model.shift import Closure, Job, Shift
from yardplanner.model.yard import BayRule, Layout


def with_zone_after(shift: Shift, landside_bays: int) -> Shift:
    """The storage bays keep their order, stock, rules and closures. No job may name a bay."""
    old = shift.layout
    require_room_for_zone(old, landside_bays)

    def moved(shape: BlockShape) -> BlockShape:
        seaside_bays = shape.landside_bays + shape.seaside_bays - landside_bays
        return replace(shape, landside_bays=landside_bays, seaside_bays=seaside_bays)

    new_bay = {
        block: dict(zip(shape.storage_bays, moved(shape).storage_bays, strict=True))
        for block, shape in ((block, old.shape(block)) for block in old.blocks)
    }
    layout = replace(
        old,
        landside_bays=landside_bays,
        seaside_bays=max(1, moved(old.usual_shape).seaside_bays),
        shapes={block: moved(shape) for block, shape in old.shapes.items()},
        bay_rules=tuple(new for rule in old.bay_rules for new in _rules(rule, old, new_bay)),
    )

    def closure(one: Closure) -> Closure:
        return one if one.bay is None else replace(one, bay=new_bay[one.block][one.bay])

    def from_the_same_side(job: Job) -> Job:
        side = old.shape(job.block or "").side_of(job.bay or 0)
        return replace(job, bay=layout.shape(job.block or "").zone_edge(side))

    return replace(
        shift,
        layout=layout,
        containers=tuple(replace(c, bay=new_bay[c.block][c.bay]) for c in shift.containers),
        closed=tuple(map(closure, shift.closed)),
        jobs=tuple(from_the_same_side(job) if job.in_zone else job for job in shift.jobs),
    )


def require_room_for_zone(layout: Layout, landside_bays: int) -> None:
    if single := [block for block in layout.blocks if layout.has_one_crane(block)]:
        raise InputError(f"block {single[0]} has one crane, and so no transfer zone to move")
    most = min(len(layout.shape(block).storage_bays) for block in layout.blocks) - 1
    if not 1 <= landside_bays <= most:
        raise InputError(f"the zone cannot follow {landside_bays} landside bays; use 1 to {most}")


def _rules(rule: BayRule, layout: Layout, new_bay: dict[str, dict[int, int]]) -> Iterator[BayRule]:
    """In blocks of different shapes, one rule may come to cover different bays."""
    blocks_by_span: dict[tuple[int, int], list[str]] = {}
    for block in rule.blocks or layout.blocks:
        bays = [new for old, new in new_bay[block].items() if rule.from_bay <= old <= rule.to_bay]
        if bays:
            blocks_by_span.setdefault((bays[0], bays[-1]), []).append(block)
    for (first, last), blocks in blocks_by_span.items():
        named = None if len(blocks) == len(layout.blocks) else tuple(blocks)
        yield replace(rule, from_bay=first, to_bay=last, blocks=named)
