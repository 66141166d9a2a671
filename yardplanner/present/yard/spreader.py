"""Where a crane's spreader is across a bay, and how high, at any minute.

The plan gives rows and tiers no time of their own, so this only makes its moves visible.
"""

from bisect import bisect_right
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from yardplanner.model.geometry import Side
from yardplanner.model.plan import Move
from yardplanner.model.playback.playback import Playback

_STROKE_MIN = 0.2  # the longest that an empty spreader takes to rise, to cross or to come down


class Spreader(NamedTuple):
    """`row` and `tier` are those of the container that it holds, or would hold."""

    row: float
    tier: float
    move: Move | None  # whose container it holds


def spreader_at(playback: Playback, block: str, crane: Side, minute: float) -> Spreader:
    moves = playback.plan.moves_by_crane.get((block, crane), [])
    shape = playback.shift.layout.shape(block)
    middle, top = ((shape.rows or 1) + 1) / 2, (shape.tiers or 1) + 1.2
    begun = bisect_right(moves, minute, key=attrgetter("pick_min"))
    last = moves[begun - 1] if begun else None
    if last and minute < playback.end_of(last):
        lifted = playback.shift.crane.end_min(last.pick_min)
        minutes = [last.pick_min, lifted, last.drop_min, playback.end_of(last)]
        start, end = last.from_row or middle, last.to_row or middle
        rows, tiers = [start, start, end, end], [last.from_tier or 1, top, top, last.to_tier or 1]
        return _between(minute, minutes, rows, tiers, last)

    free, row, tier = 0.0, middle, top
    if last:
        free, row, tier = playback.end_of(last), last.to_row or middle, last.to_tier or 1
    if begun == len(moves):
        return _between(minute, [free, free + _STROKE_MIN], [row, row], [tier, top])
    move = moves[begun]
    stroke = min(_STROKE_MIN, (move.pick_min - free) / 3)
    minutes = [free, free + stroke, *(move.pick_min - n * stroke for n in (2, 1, 0))]
    goal = move.from_row or middle
    rows, tiers = [row, row, row, goal, goal], [tier, top, top, top, move.from_tier or 1]
    return _between(minute, minutes, rows, tiers)


def _between(
    minute: float,
    minutes: list[float],
    rows: list[float],
    tiers: list[float],
    move: Move | None = None,
) -> Spreader:
    row, tier = (float(np.interp(minute, minutes, values)) for values in (rows, tiers))
    return Spreader(row, tier, move)
