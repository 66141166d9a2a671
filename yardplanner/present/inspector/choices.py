"""The places that a container could be sent to: in what order to offer them, and in what words."""

import math
from collections import Counter
from collections.abc import Mapping

from yardplanner.model.clock import DAY_MIN
from yardplanner.model.containers import HALVES, Stack
from yardplanner.model.plan import Move
from yardplanner.model.playback.playback import Playback
from yardplanner.model.words import counted
from yardplanner.present.arrays.lookup import Place
from yardplanner.present.inspector.container_details import containers_in
from yardplanner.present.inspector.details import stock_in

BEST_FEW = 5


def in_order_of_merit(
    playback: Playback, move: Move, costs: Mapping[Place, float | None]
) -> list[Place]:
    """Cheapest first, and the refused last.

    Of equally cheap places each block offers one in turn, so that the first few are real
    alternatives: its emptiest bay first, and then that with the shortest carry.
    """
    layout, closing = playback.shift.layout, playback.stock(math.inf).tolist()

    def merit(place: Place) -> tuple[float, float, float]:
        cost, stock = costs[place], closing[layout.block_index[place.block]][place.bay - 1]
        fullness = stock / layout.capacity(place.block, place.bay)
        return (
            math.inf if cost is None else round(cost, 1),
            fullness,
            abs(place.bay - move.from_bay),
        )

    merits = {place: merit(place) for place in costs}
    offered: Counter[tuple[float, str]] = Counter()
    turns = {}
    for place in sorted(costs, key=merits.__getitem__):
        cost = merits[place][0]
        offered[cost, place.block] += 1
        turns[place] = cost, offered[cost, place.block]
    return sorted(turns, key=turns.__getitem__)


def best_few(costs: Mapping[Place, float]) -> list[Place]:
    """Of places in order of merit. One that only repeats another's cost in the same block is no
    real alternative to another block, so it is taken only to fill the list."""
    firsts: dict[tuple[str, float], Place] = {}
    has_other_blocks = len({place.block for place in costs}) > 1
    for place, cost in costs.items() if has_other_blocks else ():
        firsts.setdefault((place.block, round(cost, 1)), place)
    one_a_bay: dict[tuple[str, int], Place] = {}
    for place in (*firsts.values(), *costs):
        one_a_bay.setdefault((place.block, place.bay), place)
    chosen = set([*one_a_bay.values()][:BEST_FEW])
    return [place for place in costs if place in chosen]


def cost_in_words(cost_min: float) -> str:
    minutes = round(cost_min, 1)
    return (
        f"{'costs' if minutes > 0 else 'saves'} {abs(minutes):,} min"
        if minutes
        else "costs nothing"
    )


def contents_in_words(playback: Playback, move: Move, place: Place) -> str:
    """What a bay ends with, or what the container would stand on."""
    shift = playback.shift
    if not isinstance(place, Stack):
        return f"ends with {stock_in(playback, place, math.inf)} of {shift.layout.capacity(*place)}"
    arrives = move.pick_min
    if move.from_half in HALVES or move.to_half:  # the plan will choose the half
        first, second = (containers_in(playback, place._replace(half=n), arrives) for n in (1, 2))
        if first or second:
            return f"its halves are {len(first)} and {len(second)} high"
    if not (under := containers_in(playback, place, arrives)):
        return "on the ground"
    leaves = min(under, key=shift.leaving_order).leaves_min
    if leaves is None:
        return f"on {counted(len(under), 'container')}"
    which = "one that" if len(under) == 1 else f"{len(under)}; the first"
    return f"on {which} leaves {_from_then(leaves - arrives)}"


def _from_then(minutes: float) -> str:
    if minutes < 60:
        return "within the hour"
    if minutes < 2 * DAY_MIN:
        return f"in {minutes / 60:.0f} h"
    return f"in {minutes / DAY_MIN:.0f} days"
