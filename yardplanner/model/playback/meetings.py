"""When a block's cranes come closer than `safe` rules would let them, as `paper` rules allow."""

from typing import NamedTuple

import numpy as np

from yardplanner.model.geometry import Side
from yardplanner.model.playback.playback import Playback

_SLACK_BAYS = 0.1  # for the rounding of a plan's times


class Meeting(NamedTuple):
    from_min: float
    to_min: float
    block: str


def meetings(playback: Playback) -> list[Meeting]:
    """Earliest first."""
    layout = playback.shift.layout
    blocks = (block for block in layout.blocks if layout.shape(block).cranes == 2)
    return sorted(meeting for block in blocks for meeting in _meetings_in(playback, block))


def too_close(playback: Playback, landside: float, seaside: float, block: str) -> bool:
    has_twins = playback.shift.layout.shape(block).cranes == 2
    return has_twins and seaside - landside < _least_gap(playback, block)


def _least_gap(playback: Playback, block: str) -> float:
    return playback.shift.layout.shape(block).half_zone - _SLACK_BAYS


def _meetings_in(playback: Playback, block: str) -> list[Meeting]:
    land, sea = (playback.track(block, side) for side in Side)
    minutes = np.union1d(land.minutes, sea.minutes)
    spare = np.interp(minutes, *sea) - np.interp(minutes, *land) - _least_gap(playback, block)
    # The gap is linear between waypoints, so it crosses the limit where its sign changes.
    before = np.flatnonzero(np.diff(spare < 0))
    share = spare[before] / (spare[before] - spare[before + 1])
    crossings = (minutes[before] + share * (minutes[before + 1] - minutes[before])).tolist()
    edges = [0.0] * bool(spare[0] < 0) + crossings + [float(minutes[-1])] * bool(spare[-1] < 0)
    return [Meeting(*span, block) for span in zip(edges[::2], edges[1::2], strict=True)]
