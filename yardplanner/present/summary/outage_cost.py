"""What an outage adds to a plan, in a few words."""

from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.present.quay.calls import delay_in_words
from yardplanner.present.summary.figures import AGVS, FINISH, LATENESS, QUAY_DELAY, TRUCKS, Vehicles


def outage_cost_in_words(shift: Shift, before: Plan, after: Plan) -> str:
    def count(vehicles: Vehicles) -> int:
        return max(1, sum(job.kind in vehicles.kinds for job in shift.jobs))

    changes = []
    for figure, shared_by, what, more, less in (
        (QUAY_DELAY, 1, "Quay cranes stand", "longer in all", "less in all"),
        (AGVS.wait, count(AGVS), "AGVs wait", "longer on average", "less on average"),
        (TRUCKS.wait, count(TRUCKS), "Trucks wait", "longer on average", "less on average"),
        (LATENESS, 1, "Jobs are late by", "more in all", "less in all"),
        (FINISH, 1, "Work ends", "later", "sooner"),
    ):
        change = figure.of(after) - figure.of(before)
        if figure.shows(change) and round(change / shared_by * 60):
            amount = delay_in_words(abs(change) / shared_by)
            changes.append(f"{what} {amount} {more if change > 0 else less}")
    return " · ".join(changes) or "It costs next to nothing"
