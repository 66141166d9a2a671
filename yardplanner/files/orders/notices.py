"""What the orders say in sentences: how to work them, and the closures and outages."""

from collections.abc import Iterator
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.cover import covers
from yardplanner.model.geometry import Side
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.shift import Shift

# benchmarks/by_the_sheets.py does exactly what these say, and tests hold that it is safe.
FOR_CRANES = (
    "Work down the list, start no order before its time, and tick each. Skip one until its vehicle "
    "has come and its Follows is ticked.",
    "A truck in the lane goes first, whatever its time. If one of your orders is under its "
    "Follows, do that before it.",
)
FOR_CRANES_IN_STACKS = (
    "Put a container on top of its stack, at whatever tier. If an order under After is not ticked, "
    "or the bay is closed, use a spare place instead.",
    "Take a container by its number, as its tier may differ. If another lies on it, do that one's "
    "reshuffle now, or if its next order is no reshuffle, put it on a spare place.",
    "Use the first free spare place that takes the container, and write its number there. It stays "
    "there until a job takes it, so tick its reshuffles. If none is free, skip the order and call "
    "the control room. Lift no reefer until it is unplugged.",
)
FOR_COVERING = (
    "To cover, cross the transfer zone only once the other crane is parked, and be back by the "
    "end. Meanwhile serve its trucks too, by its list. Then hand it what is left of your covering "
    "orders, and call the control room about any that it cannot reach."
)
FOR_THE_GATE = "Give each truck its own block and order, whenever it comes."
FOR_THE_GATE_WITH_OPEN_SLOTS = (
    "Give an inbound truck whose slot is open the first open order for its length and type that is "
    "not ticked, and tick that. Every other truck keeps its own block and order."
)
FOR_REEFERS = "The times are as planned. The crane says when a reefer moves sooner, or elsewhere."
FOR_SPARES = (
    "Each takes one container on top, once its After is ticked. Dangerous goods with a class go "
    "only to the place that names them, and so does any cargo but a reefer that needs power."
)
SEE_THE_NOTICES = (
    "Put a container on top of its stack, at whatever tier. If an order under After is not ticked, "
    "use a spare place. The sheet Notices has all the rules."
)


class Notice(NamedTuple):
    block: str
    crane: Side
    from_min: float
    text: str


def crane_rules(shift: Shift, block: str | None = None) -> tuple[str, ...]:
    outages = (outage for outage in shift.outages if block in (None, outage.block))
    covering = (FOR_COVERING,) * any(outage.cleared for outage in outages)
    return FOR_CRANES + FOR_CRANES_IN_STACKS * shift.layout.has_stacks + covering


def notices(shift: Shift, since_min: float) -> list[Notice]:
    """For each crane that it concerns, whatever is not over yet."""
    found = (*_outages(shift, since_min), *_closures(shift, since_min))
    index = shift.layout.block_index
    return sorted(found, key=lambda notice: (index[notice.block], notice.crane, notice.from_min))


def _outages(shift: Shift, since_min: float) -> Iterator[Notice]:
    for outage in (outage for outage in shift.outages if outage.to_min > since_min):
        period = _period(shift, outage.from_min, outage.to_min)
        text = f"{'Busy' if outage.is_carried_over else 'Out of service'} {period}"
        text += ", parked at its lane" * outage.cleared + f": {outage.note}" * bool(outage.note)
        yield Notice(outage.block, outage.crane, outage.from_min, f"{text.rstrip('.')}.")
    for block in (block for block in shift.layout.blocks if not shift.layout.has_one_crane(block)):
        for cover in (cover for cover in covers(shift, block) if cover.to_min > since_min):
            period = _period(shift, cover.from_min, cover.to_min)
            text = f"Covers for the {cover.crane.other} crane {period}."
            yield Notice(block, cover.crane, cover.from_min, text)


def _closures(shift: Shift, since_min: float) -> Iterator[Notice]:
    layout = shift.layout
    for closure in shift.closed:
        block, bay, shape = closure.block, closure.bay, layout.shape(closure.block)
        from_min, to_min = closure.period or (0.0, MAX_MINUTES)
        if to_min <= since_min:
            continue
        place = block if bay is None else layout.notation.name((block, bay))
        to_what = "" if layout.has_stacks else " to inbound containers"
        text = f"{place} is closed{to_what} {_period(shift, from_min, to_min)}."
        own = shape.sides if bay is None else [shape.side_of(bay)]
        twins = [cover.crane for cover in covers(shift, block)]
        for crane in shape.sides:
            if crane in twins or (crane in own and crane in layout.planned_sides):
                yield Notice(block, crane, from_min, text)


def _period(shift: Shift, from_min: float, to_min: float) -> str:
    since = clock(shift.start, from_min)
    if to_min < MAX_MINUTES:
        return f"from {since} to {clock(shift.start, to_min)}"
    return f"from {since} on" if from_min else "all shift"
