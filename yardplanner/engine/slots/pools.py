"""The groups of bays that compete for the same containers, which are then taken to be alike."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from yardplanner.engine.core.state import NEVER, NONE, Floats, State
from yardplanner.engine.slots.groups import Group

Demand = tuple[int, int]  # a class of container, and the block it is pinned to

KNAPSACK_STEPS = 4e8  # about a tenth of a second


class Pool(NamedTuple):
    groups: list[Group]
    ranges: list[Floats]  # of each group, by how many containers it gets; NEVER if too few
    containers: int

    @property
    def is_small(self) -> bool:
        return self.containers * sum(map(len, self.ranges)) <= KNAPSACK_STEPS


def demands_of(state: State) -> list[Demand]:
    """One for each free move."""
    free = state.moves[: state.yard.free_moves]
    return list(zip(free.container_class.tolist(), free.pin.tolist(), strict=True))


def open_groups(groups: list[Group], demands: Iterable[Demand]) -> dict[Demand, list[Group]]:
    by_block: dict[int, list[Group]] = defaultdict(list, {NONE: groups})
    for group in groups:
        by_block[group.block].append(group)
    return {(bit, pin): [g for g in by_block[pin] if g.takes & bit] for bit, pin in demands}


def pools_of(groups: list[Group], demands: list[Demand]) -> list[Pool]:
    """Each group is in one pool. Those that no container may use make one of their own."""
    wanted = Counter(demands)
    least: Counter[Group] = Counter()
    most: Counter[Group] = Counter()
    for demand, its_groups in open_groups(groups, wanted).items():
        most.update(dict.fromkeys(its_groups, wanted[demand]))
        if len(its_groups) == 1:
            least[its_groups[0]] += wanted[demand]

    def ranges(group: Group) -> Floats:
        possible = group.filling[1][: most[group] + 1].copy()
        possible[: least[group]] = NEVER
        return possible

    classes = sum({bit for bit, _ in wanted})
    joined: list[int] = []  # each the bits of the classes that share bays
    for takes in sorted({group.takes & classes for group in groups}):
        touched = sum(bits for bits in joined if bits & takes)
        joined = [bits for bits in joined if not bits & takes] + [takes | touched]
    pools = []
    for bits in joined:
        members = [g for g in groups if g.takes & bits or bits == g.takes & classes]
        containers = sum(count for (bit, _), count in wanted.items() if bit & bits)
        pools.append(Pool(members, [ranges(group) for group in members], containers))
    return pools
