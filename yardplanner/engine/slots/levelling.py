"""Constructed slots: they always fit, level the stock, and spread each block's trucks in time."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from yardplanner.engine.core.state import NEVER, NONE, Floats, Ints, State
from yardplanner.engine.slots.groups import Group, cheapest_counts, groups_of
from yardplanner.engine.slots.pools import Demand, demands_of, open_groups, pools_of
from yardplanner.model.support.flow import Sharing

KNAPSACK_GROUPS = 64  # at a time, so that the work grows only as fast as the yard
OFFERS = 8


def level_slots(
    state: State, crowding: float = 1e-3, rng: np.random.Generator | None = None
) -> Ints:
    """A slot for each free move. `crowding` is how many minutes it is worth to keep a landside
    crane from being as busy as the whole shift is long; `rng` varies the result."""
    groups = groups_of(state)
    pinned, unpinned, counts = _share_among_uses(groups, demands_of(state))
    crowded = _Crowding(state)

    slots = np.zeros(state.yard.free_moves, dtype=np.int32)
    for takes, moves in unpinned.items():
        alike = [group for group in groups if group.takes == takes]
        chunks = math.ceil(len(alike) / KNAPSACK_GROUPS)
        for chunk in (alike[start::chunks] for start in range(chunks)):
            costs = []
            for group in chunk:
                cost = state.yard.imbalance_price * group.filling[1]
                cost += crowding * crowded(group.block, len(cost))
                cost[: len(pinned[group])] = NEVER
                costs.append(cost)
            _, best = cheapest_counts(costs, sum(counts[group] for group in chunk))
            counts.update(zip(chunk, best, strict=True))
        # Each group's turns come evenly, so that trucks close in time go to different blocks.
        spare = np.array([counts[group] - len(pinned[group]) for group in alike])
        phases = np.linspace(0.25, 0.75, len(alike)) if rng is None else rng.random(len(alike))
        turns = np.concatenate([(np.arange(n) + p) / n for n, p in zip(spare, phases, strict=True)])
        dealt = np.repeat(np.arange(len(alike)), spare)[np.argsort(turns, kind="stable")]
        for move, index in zip(moves, dealt.tolist(), strict=True):
            pinned[alike[index]].append(move)
    for group, moves in pinned.items():
        bays = group.filling[0][: len(moves)]
        slots[sorted(moves)] = state.blocks.first_slot[group.block] + bays - 1
    return slots


def _share_among_uses(
    groups: list[Group], demands: list[Demand]
) -> tuple[dict[Group, list[int]], dict[int, list[int]], dict[Group, int]]:
    """By a maximum flow, since classes can compete for bays: the moves that a pin ties to a
    group, the other moves by the use of their bays, and a count for each group that fits."""
    wanted = Counter(demands)
    sharing = Sharing(wanted, open_groups(groups, wanted))
    for offer in _offers(groups, demands):
        if any(sharing.unmet.values()):
            sharing.offer(offer)

    places: dict[Demand, list[Group]] = defaultdict(list)
    for group in groups:
        for demand, count in sharing.shares[group].items():
            places[demand] += [group] * count
    pinned: dict[Group, list[int]] = defaultdict(list)
    unpinned: dict[int, list[int]] = {group.takes: [] for group in groups}
    for move, demand in enumerate(demands):
        group = places[demand].pop()
        (unpinned[group.takes] if demand[1] == NONE else pinned[group]).append(move)
    return pinned, unpinned, {group: sum(sharing.shares[group].values()) for group in groups}


def _offers(groups: list[Group], demands: list[Demand]) -> Iterator[dict[Group, int]]:
    """All the room, the most useful first: what would be best if the classes did not matter, then
    what else levels a group, then the rest. The last two come a little of each group at a time."""
    offered = dict.fromkeys(groups, 0)
    for pool in pools_of(groups, demands):
        if pool.is_small and len({group.takes for group in pool.groups}) > 1:
            offered.update(
                zip(pool.groups, cheapest_counts(pool.ranges, pool.containers)[1], strict=True)
            )
    yield offered
    levelling = {group: max(offered[group], int(np.argmin(group.filling[1]))) for group in groups}
    everything = {group: len(group.filling[0]) for group in groups}
    for before, after in pairwise((offered, levelling, everything)):
        for step in range(OFFERS):
            yield {group: (after[group] - before[group] + step) // OFFERS for group in groups}


class _Crowding:
    """A convex cost of a landside crane's load, for each number of trucks added to it."""

    def __init__(self, state: State) -> None:
        yard = state.yard
        given = state.moves[yard.free_moves : yard.open_moves]
        self.load = np.bincount(given.block[given.side == 0], minlength=len(state.blocks))
        self.mean = max(1.0, (self.load.sum() + yard.free_moves) / len(state.blocks))

    def __call__(self, block: int, counts: int) -> Floats:
        return ((self.load[block] + np.arange(counts)) / self.mean) ** 4
