"""The least imbalance that any slots can give, whatever they do to the cranes."""

import math

import numpy as np

from yardplanner.engine.core.state import NEVER, Floats, State
from yardplanner.engine.slots.groups import cheapest_counts, groups_of
from yardplanner.engine.slots.pools import demands_of, pools_of


def least_imbalance(state: State) -> float:
    """Exact in a yard where no two uses of bay take the same class, and that has no pins.

    Otherwise containers that compete for the same bays are taken to be alike, which is a bound.
    """
    halves = state.bays.share.min() < 1
    return math.fsum(
        cheapest_counts(pool.ranges, pool.containers)[0]
        if pool.is_small
        else _priced(pool.ranges, pool.containers, halves)
        for pool in pools_of(groups_of(state), demands_of(state))
    )


def _priced(costs: list[Floats], count: int, halves: bool) -> float:
    """The knapsack's Lagrangian bound: every price for a container gives one, so find the best."""
    table = np.full((len(costs), max(map(len, costs))), NEVER)
    for row, cost in zip(table, costs, strict=True):
        row[: len(cost)] = cost
    low, high, best = -2.0, 2.0, 0.0  # one container changes a range by at most 1
    for _ in range(40):
        price = (low + high) / 2
        priced = table + price * np.arange(table.shape[1])
        best = max(best, priced.min(axis=1).sum() - price * count)
        low, high = (price, high) if priced.argmin(axis=1).sum() > count else (low, price)
    step = 0.5 if halves else 1.0
    return math.ceil(best / step - 1e-6) * step
