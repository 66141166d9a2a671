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
    if plan.is_optimal:
        return "proven the best possible"
    if math.isinf(plan.gap):
        return "no bound on the best possible"
    # Rounded up, so that the claim stays true.
    if plan.gap >= 1:
        return f"at most {math.ceil(10 + 10 * plan.gap) / 10:,.1f} times the best possible"
    decimals = 2 if plan.gap < 0.001 else 1 if plan.gap < 0.1 else 0
    percent = math.ceil(plan.gap * 100 * 10**decimals) / 10**decimals
    return f"within {percent:,.{decimals}f}% of the best possible"
