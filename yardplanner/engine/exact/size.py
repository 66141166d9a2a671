"""Whether the exact model of a shift is small enough to build."""

from collections import Counter

from yardplanner.model.errors import InputError
from yardplanner.model.geometry import Side
from yardplanner.model.shift import Kind, Shift

MOST_PAIRS = 400_000


def require_buildable(shift: Shift) -> None:
    """The model has rows for each two moves that may meet on a crane, in each block."""
    layout = shift.layout
    if layout.has_stacks:
        raise InputError(
            f"shift {shift.name} is a yard of stacks, and the exact model knows no rows, tiers or "
            "reshuffles; use iooa-plus"
        )
    on_crane = Counter((job.block, leg.crane) for job in shift.jobs for leg in shift.legs(job))
    anywhere = on_crane[None, Side.LANDSIDE]
    pairs = sum(job.kind is Kind.INBOUND for job in shift.jobs) * layout.all_landside_bays
    for block in layout.blocks:
        pairs += (on_crane[block, Side.LANDSIDE] + anywhere) ** 2 // 2
        pairs += on_crane[block, Side.SEASIDE] ** 2 // 2
    if pairs > MOST_PAIRS:
        raise InputError(
            f"shift {shift.name} is too large for the exact model: it has {pairs:,} choices of "
            f"slot and order, and the limit is {MOST_PAIRS:,}; use iooa-plus"
        )
