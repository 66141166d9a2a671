"""How times, counts and gaps are put to a planner, the same in every view and report."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta

from yardplanner.model.plan import Plan


def clock(start: datetime | None, minute: float, *, seconds: bool = False) -> str:
    """The time of day at a minute of the shift; without a start, the time since it began."""
    elapsed = round(minute * 60)
    if start is not None:
        return (start + timedelta(seconds=elapsed)).strftime("%H:%M:%S" if seconds else "%H:%M")
    hours, rest = divmod(abs(elapsed), 3600)
    text = f"{'-' if elapsed < 0 else ''}{hours}:{rest // 60:02}"
    return f"{text}:{rest % 60:02}" if seconds else text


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
