"""The containers and the room that a synthetic yard has yet to give to a job."""

import random
from collections import defaultdict
from collections.abc import Mapping, Sequence

from yardplanner.model.geometry import Side
from yardplanner.model.yard import BayUse, Layout
from yardplanner.planning.synthetic.traffic import Asset, Need


class Ledger:
    """Only what is there at the start is given out, so no job depends on another for it."""

    def __init__(
        self, layout: Layout, inventory: Mapping[str, Sequence[int]], rng: random.Random
    ) -> None:
        self._rng = rng
        # For each block, use and need, the [bay, count] of every bay with some left.
        self._left: dict[tuple[str, BayUse, Need], list[list[int]]] = defaultdict(list)
        for block, stock in inventory.items():
            for side in Side:
                for bay in layout.shape(block).bays_of(side):
                    held, use = stock[bay - 1], layout.use(block, bay)
                    room = layout.capacity(block, bay) - held
                    for asset, count in ((Asset.CONTAINER, held), (Asset.ROOM, room)):
                        if count:
                            self._left[block, use, (side, asset)].append([bay, count])

    def take(self, block: str, use: BayUse, needs: Sequence[Need]) -> list[int] | None:
        """A random bay for each need, or None if one cannot be met."""
        pools = [self._left[block, use, need] for need in needs]
        return [self._take_one(pool) for pool in pools] if all(pools) else None

    def _take_one(self, pool: list[list[int]]) -> int:
        index = self._rng.randrange(len(pool))
        pool[index][1] -= 1
        return (pool[index] if pool[index][1] else pool.pop(index))[0]
