"""What a search for a position finds there."""

from typing import NamedTuple

from yardplanner.model.containers import Stack
from yardplanner.model.playback.playback import Playback
from yardplanner.model.yard import Slot
from yardplanner.present.inspector.container_details import (
    containers_in,
    found_in_words,
)
from yardplanner.present.inspector.details import bay_now


class Found(NamedTuple):
    words: str
    slot: Slot | None = None
    container: str | None = None


def found_at(
    playback: Playback,
    slot: Slot,
    row: int | None,
    tier: int | None,
    half: int | None,
    minute: float,
) -> Found:
    """The container in a tier, the top one of a stack, or else the bay."""
    layout = playback.shift.layout
    notation, shape = layout.notation, layout.shape(slot.block)
    if shape.is_lane(slot.bay):
        return Found(f"{slot.block} has bays {notation.span(1, shape.bays)}.")
    if shape.is_zone(slot.bay):
        return Found(f"{notation.name(slot)} is in the transfer zone.")
    if row is None or not layout.has_stacks:
        return Found(f"{notation.name(slot)}: {bay_now(playback, slot, minute)}.", slot)
    if not 1 <= row <= (shape.rows or 0):
        first, last = (notation.row(slot.block, one) for one in (1, shape.rows or 1))
        return Found(f"{slot.block} has rows {first} to {last}.", slot)
    stack = Stack(*slot, row, half)
    cargoes = containers_in(playback, stack, minute)
    if not (there := cargoes[-1:] if tier is None else cargoes[max(tier - 1, 0) : tier]):
        return Found(f"Nothing is in {notation.name(stack, tier)} now.", slot)
    name = there[0].label
    return Found(found_in_words(playback, name, minute), slot, name)
