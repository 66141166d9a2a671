"""Using the cranes' idle time to unbury what leaves in the hours after a shift."""

import threading
from dataclasses import replace
from typing import NamedTuple

from yardplanner.model.plan import Plan
from yardplanner.model.run import Method, Run
from yardplanner.model.shift import Shift
from yardplanner.model.stacks.state import StackState
from yardplanner.planning.replanning.replan import replan
from yardplanner.planning.solve import Listener, solve

TIDY_HOURS = 8.0


class Tidied(NamedTuple):
    run: Run
    saved: int  # reshuffles that those hours no longer need
    added: int  # reshuffles in this shift


def tidy_up(
    run: Run,
    hours: float = TIDY_HOURS,
    *,
    progress: Listener | None = None,
    stop: threading.Event | None = None,
) -> Tidied:
    """Plan again from the run, with a price on each container that is left on top of one that
    leaves within `hours` of the shift's end. What has happened stays."""
    shift, plan = run.shift, run.plan
    shift.require_stacks(
        f"shift {shift.name} has no rows and tiers, so nothing is known to be buried"
    )
    settings = replace(
        run.settings, method=Method.IOOA_PLUS, weights=plan.weights, tidy_hours=hours
    )
    if plan.replanned_at:
        tidy = replan(
            shift, plan, plan.settled_min, settings, keep_min=0, progress=progress, stop=stop
        )
    else:
        tidy = solve(shift, settings, start=plan, progress=progress, stop=stop)
    saved = later_reshuffles(shift, plan, hours) - later_reshuffles(shift, tidy.plan, hours)
    return Tidied(tidy, saved, round(tidy.plan.figures.reshuffles - plan.figures.reshuffles))


def later_reshuffles(shift: Shift, plan: Plan, hours: float) -> int:
    """The blockers that a plan leaves above containers that leave within hours of its end."""
    count, until = 0, shift.horizon_min + 60 * hours
    for _, stack in StackState.at(shift, plan).items():
        turns = [shift.leaving_order(cargo) for cargo in stack]
        for tier, turn in enumerate(turns[1:], 1):
            count += (soonest := min(turns[:tier])) < turn and soonest[0] <= until
    return count
