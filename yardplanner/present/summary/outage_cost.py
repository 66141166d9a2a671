"""What an outage adds to a plan, in a few words."""

from yardplanner.model.plan import Plan
from yardplanner.present.summary.figures import (
    AGV_DELAY,
    FINISH,
    LATENESS,
    QUAY_DELAY,
    TRUCK_WAIT,
)


def outage_cost_in_words(before: Plan, after: Plan) -> str:
    changes = [
        f"{figure.name} {figure.change(change)}"
        for figure in (QUAY_DELAY, AGV_DELAY, TRUCK_WAIT, LATENESS, FINISH)
        if figure.shows(change := figure.of(after) - figure.of(before))
    ]
    return " · ".join(changes) or "No vehicle waits longer"
