"""The places that a container could be sent to: in what order to offer them, and in what words."""

import math
from collections import Counter
from collections.abc import Mapping

from yardplanner.model.containers import Stack
from yardplanner.model.playback import Playback
from yardplanner.model.shift import Job
from yardplanner.model.words import counted
from yardplanner.present.container_details import containers_in, leaving_in_words
from yardplanner.present.details import stock_in
from yardplanner.present.lookup import Place

BEST_FEW = 5


def in_order_of_merit(
    playback: Playback, job: Job, costs: Mapping[Place, float | None]
) -> list[Place]:
    """Cheapest first, and the refused last.

    Of equally cheap places each block offers one in turn, so that the first few are real
    alternatives: its emptiest bay first, and then that with the shortest carry.
    """
    layout, closing = playback.shift.layout, playback.stock(math.inf).tolist()
    picked_at = playback.plan.moves_by_job[job.id][-1].from_bay

    def merit(place: Place) -> tuple[float, float, float]:
        cost, stock = costs[place], closing[layout.block_index[place.block]][place.bay - 1]
        fullness = stock / layout.capacity(place.block, place.bay)
        return math.inf if cost is None else round(cost, 1), fullness, abs(place.bay - picked_at)

    merits = {place: merit(place) for place in costs}
    offered: Counter[tuple[float, str]] = Counter()
    turns = {}
    for place in sorted(costs, key=merits.__getitem__):
        cost = merits[place][0]
        offered[cost, place.block] += 1
        turns[place] = cost, offered[cost, place.block]
    return sorted(turns, key=turns.__getitem__)


def best_few(places: list[Place]) -> list[Place]:
    """The first ones, and no two in one bay."""
    first_in_bay: dict[tuple[str, int], Place] = {}
    for place in places:
        first_in_bay.setdefault((place.block, place.bay), place)
        if len(first_in_bay) == BEST_FEW:
            break
    return [*first_in_bay.values()]


def cost_in_words(cost_min: float) -> str:
    minutes = round(cost_min, 1)
    return (
        f"{'costs' if minutes > 0 else 'saves'} {abs(minutes):,} min"
        if minutes
        else "costs nothing"
    )


def contents_in_words(playback: Playback, job: Job, place: Place) -> str:
    """What a bay ends with, or what the container would stand on."""
    shift = playback.shift
    if not isinstance(place, Stack):
        return f"ends with {stock_in(playback, place, math.inf)} of {shift.layout.capacity(*place)}"
    moves = playback.plan.moves_by_job.get(job.id)
    under = containers_in(playback, place, moves[-1].pick_min if moves else 0.0)
    if not under:
        return "on the ground"
    first = min(under, key=shift.leaving_order)
    leaves = "" if first.leaves_min is None else leaving_in_words(shift, first.leaves_min)
    return f"on {counted(len(under), 'container')}" + f", the first out {leaves}" * bool(leaves)
