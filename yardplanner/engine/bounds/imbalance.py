"""The least imbalance that any slots can give, whatever they do to the cranes."""

import math
from collections import Counter

import numpy as np

from yardplanner.engine.groups import Group, cheapest_counts, groups_of
from yardplanner.engine.state import NEVER, NONE, Floats, State

KNAPSACK_STEPS = 4e8  # about a tenth of a second


def least_imbalance(state: State) -> float:
    """Exact in a yard where no two uses of bay take the same class, and that has no pins.

    Otherwise containers that compete for the same bays are taken to be alike, which is a bound.
    """
    free = state.moves[: state.yard.free_moves]
    demands = Counter(zip(free.container_class.tolist(), free.pin.tolist(), strict=True))
    groups = groups_of(state)
    by_block: dict[int, list[Group]] = {NONE: groups}
    for group in groups:
        by_block.setdefault(group.block, []).append(group)

    least: Counter[Group] = Counter()
    most: Counter[Group] = Counter()
    pools: list[int] = []  # each the bits of the classes that share bays
    for (container_class, pin), count in demands.items():
        open_to = [group for group in by_block[pin] if group.may_take(container_class, pin)]
        most.update(dict.fromkeys(open_to, count))
        if len(open_to) == 1:
            least[open_to[0]] += count
    classes = sum({container_class for container_class, _ in demands})
    for takes in {group.takes & classes for group in groups}:
        for pool in [pool for pool in pools if pool & takes]:
            pools.remove(pool)
            takes |= pool
        pools.append(takes)

    total = sum(group.filling[1][0] for group in groups if not group.takes & classes)
    for pool in filter(None, pools):
        costs = []
        for group in (group for group in groups if group.takes & pool):
            costs.append(group.filling[1][: most[group] + 1].copy())
            costs[-1][: least[group]] = NEVER
        count = sum(count for (bit, _), count in demands.items() if bit & pool)
        is_small = count * sum(map(len, costs)) <= KNAPSACK_STEPS
        halves = state.bays.share.min() < 1
        total += cheapest_counts(costs, count)[0] if is_small else _priced(costs, count, halves)
    return float(total)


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
