"""A plan's figures as a planner reads them: one name and one unit each, wherever they appear."""

import math
from datetime import datetime
from typing import NamedTuple

from yardplanner.model.clock import clock
from yardplanner.model.objective import PARTS
from yardplanner.model.plan import Plan
from yardplanner.model.shift import AGV_KINDS, TRUCK_KINDS, Kind, Shift

UNKNOWN = "–"


class Figure(NamedTuple):
    """Less is better, for every one of them."""

    field: str  # of `Figures`, and of `Bound` where it has one
    name: str
    unit: str
    decimals: int
    meaning: str

    def of(self, plan: Plan) -> float:
        return float(getattr(plan.figures, self.field))

    def bound_of(self, plan: Plan) -> float | None:
        """What no plan can go under, if that has been worked out for this figure."""
        return getattr(plan.bound, self.field, None)

    def amount(self, value: float) -> str:
        """'12.5 min'"""
        if math.isnan(value):
            return UNKNOWN
        number = f"{value:z,.{self.decimals}f}"
        if self.unit == "containers":  # only 20-footers make halves
            number = number.removesuffix(".0")
            return f"{number} {'container' if number == '1' else self.unit}"
        return f"{number} {self.unit}".rstrip()

    def text(self, value: float, start: datetime | None) -> str:
        """As `amount`, but the finish time is a clock time."""
        if self.field == "makespan_min" and not math.isnan(value):
            return clock(start, value, seconds=True)
        return self.amount(value)

    def shows(self, change: float) -> bool:
        """Whether a change is large enough to be seen in this figure's decimals."""
        return abs(round(change, self.decimals)) > 0

    def change(self, change: float) -> str:
        """'+1.5 min', '−2 containers' or 'no change'"""
        if math.isnan(change):
            return UNKNOWN
        if not self.shows(change):
            return "no change"
        return ("+" if change > 0 else "−") + self.amount(abs(change))


OF_PARTS = {
    part.weight: Figure(part.figure, part.label, part.unit, 1 if part.unit else 0, part.meaning)
    for part in PARTS
}
FINISH, TRUCK_WAIT = OF_PARTS["makespan"], OF_PARTS["truck_wait"]
AGV_DELAY, IMBALANCE = OF_PARTS["outbound_delay"], OF_PARTS["imbalance"]
RESHUFFLES, BLOCKERS = OF_PARTS["reshuffles"], OF_PARTS["blockers"]
QUAY_DELAY, LATENESS = OF_PARTS["quay_delay"], OF_PARTS["lateness"]
EMPTY_TRAVEL = Figure(
    "empty_travel_min", "Empty travel", "min", 1, "How long cranes travel with no container"
)
OBJECTIVE = Figure("objective", "Objective Z", "", 4, "The weighted sum that a search lowers")
FIGURES = (*OF_PARTS.values(), EMPTY_TRAVEL, OBJECTIVE)


def figures_of(plan: Plan) -> list[Figure]:
    """Those that mean something in its kind of yard."""
    if not plan.has_stacks:
        of_stacks = [part.figure for part in PARTS if part.needs_stacks]
        return [figure for figure in FIGURES if figure.field not in of_stacks]
    return [figure for figure in FIGURES if figure is not IMBALANCE or plan.weights.imbalance]


class Vehicles(NamedTuple):
    name: str  # of one
    kinds: frozenset[Kind]
    wait: Figure

    def waits(self, shift: Shift, plan: Plan) -> dict[str, float]:
        """By job: from when the vehicle is there to the pick."""
        moves = plan.moves_by_job
        jobs = (job for job in shift.jobs if job.kind in self.kinds)
        return {job.id: max(0.0, moves[job.id][0].pick_min - job.called_min) for job in jobs}


TRUCKS = Vehicles("truck", TRUCK_KINDS, TRUCK_WAIT)
AGVS = Vehicles("AGV", AGV_KINDS, AGV_DELAY)
