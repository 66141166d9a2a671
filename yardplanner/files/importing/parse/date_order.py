"""Day against month, settled for one table at a time."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from datetime import date

from yardplanner.files.importing.findings import Finding, Level
from yardplanner.files.importing.parse.moments import DateOrder, Day, Moment

_A_FEW_DAYS = 10  # days read as months lie four weeks apart


def settle_order(
    moments: Sequence[Moment], expected: Collection[date], source: str, *, may_ask: bool = True
) -> tuple[DateOrder, list[Finding]]:
    """`expected` are the dates that the shift covers, as far as they are known.

    Unless it `may_ask`, the last resort is the order that puts the dates nearest to those.
    """
    days = Counter(m.day for m in moments if m.day and not m.day.is_certain)
    if not days:
        return DateOrder.DAY_FIRST, []

    def dates(order: DateOrder) -> list[date]:
        return [found for day in days if (found := day.read(order))]

    def in_shift(order: DateOrder) -> int:
        return sum(count for day, count in days.items() if day.read(order) in expected)

    def are_close(order: DateOrder) -> bool:
        return bool(found := dates(order)) and (max(found) - min(found)).days <= _A_FEW_DAYS

    def year_is_first() -> bool:
        """Seldom, so only if no other order gives dates, or dates that lie close together."""
        close = [order for order in DateOrder if are_close(order)]
        all_fit = len(dates(DateOrder.YEAR_FIRST)) == len(days)
        return not _any_other(days) or (all_fit and close == [DateOrder.YEAR_FIRST])

    tests: tuple[tuple[Callable[[DateOrder], int], str], ...] = (
        (in_shift, "that puts them in the shift"),
        (lambda order: (order is DateOrder.YEAR_FIRST) == year_is_first(), "usual"),
        (lambda order: sum(n for d, n in days.items() if d.read(order)), "that makes them dates"),
        (are_close, "that keeps them days apart, not months"),
    )
    orders = list(DateOrder)
    for test, reason in tests:
        best = max(map(test, orders))
        orders = [order for order in orders if test(order) == best]
        if len({tuple(day.read(order) for day in days) for order in orders}) == 1:
            if test is not in_shift and _is_long_ago(days, orders[0]):
                reason = ", though with the year first they would be recent"
                return orders[0], [_reading(Level.WARNING, days, orders[0], reason, source)]
            reason = "" if reason == "usual" else f", the order {reason}"
            return orders[0], [_reading(Level.NOTE, days, orders[0], reason, source)]
    if not may_ask:
        near = min(expected, default=date.today())
        order = min(orders, key=lambda one: sum(abs((day - near).days) for day in dates(one)))
        reason = ", the order that puts them nearest to the shift"
        return order, [_reading(Level.NOTE, days, order, reason, source)]
    if all("." in day.text for day in days):
        order, habit = DateOrder.DAY_FIRST, "dots"
    elif any(moment.has_am_or_pm for moment in moments):
        order, habit = DateOrder.MONTH_FIRST, "AM and PM"
    else:
        return orders[0], [_question(days, source)]
    reason = f", as is usual with {habit}, though nothing in the table proves it"
    return order, [_reading(Level.WARNING, days, order, reason, source)]


def in_words(day: date | None) -> str:
    return f"{day.day} {day:%B %Y}" if day else "no date"


def _is_long_ago(days: Collection[Day], order: DateOrder) -> bool:
    def is_recent(day: date | None) -> bool:
        return day is not None and abs((day - date.today()).days) < 366

    return all(is_recent(day.year_first) and not is_recent(day.read(order)) for day in days)


def _any_other(days: Collection[Day]) -> bool:
    return any(day.day_first or day.month_first for day in days)


def _reading(level: Level, days: Counter[Day], order: DateOrder, why: str, source: str) -> Finding:
    day = next((day for day in days if day.read(order)), next(iter(days)))
    cause = f"dates were read {order}{why}: {day.text} is {in_words(day.read(order))}"
    return Finding(level, cause, source, setting="date_order" if level is Level.WARNING else "")


def _question(days: Collection[Day], source: str) -> Finding:
    day = next(day for day in days if day.day_first != day.month_first)
    cause = (
        f"{day.text} could be {in_words(day.day_first)} or {in_words(day.month_first)}; give the "
        "shift's start, or say whether the day or the month comes first"
    )
    return Finding(Level.PROBLEM, cause, source, setting="date_order")
