"""The groups of bays in the imbalance, and how level each can be made."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import NEVER, Floats, Ints, State


@dataclass(frozen=True, eq=False)
class Group:
    """A block's open landside bays of one use."""

    block: int
    takes: int
    share: float
    bays: Ints
    stock: Ints
    room: Ints

    @cached_property
    def filling(self) -> tuple[Ints, Floats]:
        """The bay for each further container, and the range after 0, 1, 2... of them.

        Filling the lowest bay that has room first gives the least range for every count.
        """
        bay = np.repeat(np.arange(len(self.bays)), self.room)
        level = self.stock[bay] + np.arange(len(bay)) - (np.cumsum(self.room) - self.room)[bay]
        order = np.argsort(level, kind="stable")
        level = level[order]
        highest = np.maximum(self.stock.max(), np.append(-NEVER, level + 1))
        # The lowest bay is the next to be filled, unless a lower one is full.
        lowest = np.minimum(np.append(level, NEVER), (self.stock + self.room).min())
        return self.bays[bay[order]], (highest - lowest) * self.share


def groups_of(state: State) -> list[Group]:
    landside = state.bays[:, : state.blocks.landside_bays.max() + 1].view(np.ndarray)
    groups = []
    for block, first in np.argwhere(landside["group"] == np.arange(landside.shape[1])).tolist():
        row = landside[block]
        bays = np.flatnonzero(row["group"] == first).astype(np.int32)
        takes, share = int(row["takes"][first]), float(row["share"][first])
        room = np.clip(row["room"][bays], 0, state.yard.free_moves)
        groups.append(Group(block, takes, share, bays, row["stock"][bays], room))
    return groups


def cheapest_counts(costs: list[Floats], total: int) -> tuple[float, list[int]]:
    """Share out `total` containers at the least cost, where `costs[g][k]` is that of k in g."""
    best = np.full((len(costs) + 1, total + 1), NEVER)
    best[0, 0] = 0.0
    for index, cost in enumerate(costs):
        _min_plus(best[index], cost, best[index + 1])
    counts, left = [], total
    for index in reversed(range(len(costs))):
        cost = costs[index][: left + 1]
        counts.append(int(np.argmin(cost + best[index, left::-1][: len(cost)])))
        left -= counts[-1]
    return float(best[-1, total]), counts[::-1]


@kernel
def _min_plus(before: Floats, cost: Floats, after: Floats) -> None:
    for count in range(min(len(cost), len(before))):
        added, shifted = cost[count], after[count:]
        for total in range(len(shifted)):
            shifted[total] = min(shifted[total], before[total] + added)
