"""A small yard of stacks with a plan written out, so that what the views must show is known."""

from datetime import datetime
from functools import cache

from yardplanner import Settings
from yardplanner.model.checker import checked
from yardplanner.model.containers import Container
from yardplanner.model.geometry import BlockShape, CraneTimes, Side
from yardplanner.model.objective import Figures, Weights
from yardplanner.model.plan import Move, Plan
from yardplanner.model.playback.playback import Playback
from yardplanner.model.rules import Rules
from yardplanner.model.run import Run
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.yard import Layout

LAND, SEA = Side


@cache
def stacked_run():
    """In A, bays 1 to 3 are landside and 6 to 8 seaside. B is shorter, and has fewer rows.

    TOP is reshuffled at minute 4 so that WANTED can be loaded. LOW stays under HIGH.
    """
    layout = Layout(
        ("A", "B"), 3, 2, 3, rows=3, tiers=3, shapes={"B": BlockShape(2, 1, 1, rows=2, tiers=2)}
    )
    containers = (
        Container("WANTED", "A", 6, 1, 1, weight_kg=27_000, leaves_min=10, vessel="Ada"),
        Container("TOP", "A", 6, 1, 2, weight_kg=4_000, leaves_min=5000, vessel="<b>Bea</b>"),
        Container("LOW", "A", 1, 2, 1, leaves_min=600, vessel="Ada", port="NLRTM"),
        Container("HIGH", "A", 1, 2, 2, leaves_min=20_000),
        Container("SHORT", "B", 4, 2, 1, half=2, length_ft=20, leaves_min=600, vessel="Ada"),
    )
    jobs = (
        Job("load", Kind.OUTBOUND, 8, container="WANTED"),
        Job("in", Kind.INBOUND, 12, container="NEW", leaves_min=300),
    )
    start = datetime(2026, 3, 2, 6)
    shift = Shift("stacked", layout, jobs=jobs, horizon_min=30, start=start, containers=containers)
    dug = {"from_row": 1, "from_tier": 2, "to_row": 3, "to_tier": 1}
    moves = (
        _move(None, "TOP", SEA, 6, 6, 4, **dug),
        _move("load", "WANTED", SEA, 6, 9, 10, from_row=1, from_tier=1),
        _move("in", "NEW", LAND, 0, 2, 12, to_row=1, to_tier=1),
    )
    weights, unstated = Weights.default(Rules.SAFE, has_stacks=True), float("nan")
    figures = Figures(reshuffles=unstated, blockers=unstated)
    plan = Plan(moves, Rules.SAFE, weights, figures, has_stacks=True)
    return Run(shift, Settings(), checked(shift, plan))


def stacked_playback():
    return Playback(stacked_run().shift, stacked_run().plan)


def _move(job, container, crane, from_bay, to_bay, pick_min, **ends):
    drop_min = pick_min + CraneTimes().handle_min + CraneTimes().travel_min(from_bay, to_bay)
    return Move(job, "A", crane, from_bay, to_bay, pick_min, drop_min, container, **ends)
