"""The distance between a block's cranes, where the other rules do not imply it.

They do imply it for cranes that move as `motion` says; the manual's page on the model has the
proof. But a replanned plan states some paths itself, and those that touch the zone are tested. So
are the paths in a block where one crane may cover for the other.
"""

from collections.abc import Iterator

import numpy as np

from yardplanner.model.checker.case import TIME_TOLERANCE, Block, Breach, Case
from yardplanner.model.geometry import Side
from yardplanner.model.plan import Resume
from yardplanner.model.playback.motion import crane_track


def check_distance(case: Case, block: Block) -> Iterator[Breach]:
    """For a block that keeps every other rule."""
    has_paths = case.safe and case.is_whole and case.c > 0 and not block.has_one_crane
    resumes = case.resumes[block.name]
    if has_paths and (block.cleared or any(_touches_zone(block, resume) for resume in resumes)):
        land, sea = (crane_track(case.shift, case.plan, block.name, side) for side in Side)
        minutes = np.union1d(land.minutes, sea.minutes)  # between them the gap is linear
        gaps = np.interp(minutes, *sea) - np.interp(minutes, *land)
        gap, least = gaps.min(), (block.W + 1) / 2
        if gap < least - 2 * TIME_TOLERANCE / case.c:
            cause = f"the cranes of {block.name} are {gap:.1f} bays apart, and must keep {least:g}"
            yield Breach("distance", cause, block=block.name, minute=float(minutes[gaps.argmin()]))


def _touches_zone(block: Block, resume: Resume) -> bool:
    moves = block.by_crane.get(resume.crane, [])
    came_from = [move.to_bay for move in moves if move.pick_min < resume.at_min][-1:]
    bays = [*came_from, *(waypoint.bay for waypoint in resume.path)]
    if resume.crane == "landside":
        return max(bays) > block.L
    return min(bays) < block.L + block.W + 1
