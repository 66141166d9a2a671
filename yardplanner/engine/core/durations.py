"""How long a move takes. Each function takes arrays too, when Python calls it."""

from collections.abc import Callable
from typing import Any, cast

from yardplanner.engine.core.jit import shared
from yardplanner.engine.core.state import Record, Yard
from yardplanner.model.geometry import CraneTimes

travel: Callable[[Yard, Any, Any], Any] = shared(cast(Any, CraneTimes.travel_min))


@shared
def carry_time(yard: Yard, from_bay: Any, to_bay: Any) -> Any:
    """From the start of a pick to the start of its drop."""
    return yard.handle_min + travel(yard, from_bay, to_bay)


@shared
def end_after(yard: Yard, pick: Any, from_bay: Any, to_bay: Any) -> Any:
    return pick + carry_time(yard, from_bay, to_bay) + yard.handle_min


@shared
def end_of(yard: Yard, move: Record) -> Any:
    return end_after(yard, move.pick, move.from_bay, move.to_bay)


@shared
def duration(yard: Yard, move: Record) -> Any:
    return end_after(yard, 0.0, move.from_bay, move.to_bay)


@shared
def key_time(yard: Yard, move: Record, pick: Any) -> Any:
    """When a move has the zone, else when it starts. Sorted by this, a list keeps its times."""
    return pick + (move.zone > 0) * carry_time(yard, move.from_bay, move.to_bay)
