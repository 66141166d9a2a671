"""How durations, counts and gaps are put to a planner, the same in every view and report."""

import math
from collections.abc import Sequence

from yardplanner.model.plan import Plan


def duration(minutes: float) -> str:
    """'12 s' or '2.5 min'"""
    seconds = round(minutes * 60)
    if seconds >= 60:
        return f"{minutes:,.1f} min"
    return f"{seconds} s" if seconds or minutes <= 0 else "under 1 s"


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = 8) -> str:
    """'A, B and C', cut short where there are many."""
    shown = list(names) if len(names) <= most else [*names[:most], f"{len(names) - most:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def gap_in_words(plan: Plan) -> str:
    """What is proven of a plan. It holds only if every vehicle keeps its listed time."""
    if plan.figures.makespan_min == 0:
        return "empty, as the shift has no jobs"
    if plan.is_optimal:
        return "proven the best possible for the listed times"
    if math.isinf(plan.gap):
        return "no bound on the best possible"
    if plan.has_stacks:
        return _gap_part_by_part(plan)
    # Rounded up, so that the claim stays true.
    if plan.gap >= 1:
        return f"at most {math.ceil(10 + 10 * plan.gap) / 10:,.1f} times the best possible"
    decimals = 2 if plan.gap < 0.001 else 1 if plan.gap < 0.1 else 0
    percent = math.ceil(plan.gap * 100 * 10**decimals) / 10**decimals
    return f"within {percent:,.{decimals}f}% of the best possible"


def _spare_digging(plan: Plan) -> str:
    bound = plan.bound
    least = max(bound.reshuffles_and_blockers, bound.reshuffles + bound.blockers)
    spare = math.floor(plan.figures.reshuffles + plan.figures.blockers - least + 1e-6)
    return counted(spare, "reshuffle or blocker", "reshuffles and blockers") if spare > 0 else ""


def _gap_part_by_part(plan: Plan) -> str:
    """Most of the objective is digging that no plan avoids, so a percentage would flatter."""

    def above(*names: str) -> float:
        own = sum(getattr(plan.figures, name) for name in names)
        return own - sum(getattr(plan.bound, name) for name in names)

    parts = [digging] if (digging := _spare_digging(plan)) else []
    if plan.weights.exposed and (exposed := above("exposed")) > 0.5:
        parts.append(counted(math.ceil(exposed), "exposed container"))
    for what, minutes in (
        ("quay delay", above("quay_delay_min") if plan.weights.quay_delay else 0.0),
        ("waiting", above("truck_wait_min", "outbound_delay_min")),
        ("lateness", above("lateness_min")),
        ("finish time", above("makespan_min")),
    ):
        if minutes > 0.005:
            parts.append(f"{math.ceil(minutes * 10) / 10:,.1f} min of {what}")
    if not parts:
        return "at the least possible in digging, waiting and finish time"
    return f"at most {listed(parts)} more than the least possible"
