"""The stock of a yard of stacks as the shift opens."""

from collections import Counter
from functools import cached_property
from operator import attrgetter

from yardplanner.model.containers import ACROSS, Container, Stack
from yardplanner.model.limits import MAX_BAYS
from yardplanner.model.yard import Layout


class StackedStock(dict[str, tuple[int, ...]]):
    """The count in each bay, by block, and the containers that were counted.

    It passes from a shift to its edits, so that an edit of the jobs counts and sorts nothing.
    """

    def __init__(self, layout: Layout, containers: tuple[Container, ...]) -> None:
        self.layout, self.containers = layout, containers
        in_bay = Counter(map(attrgetter("block", "bay"), containers))
        for block in layout.blocks:
            bays = range(1, min(layout.shape(block).bays, MAX_BAYS) + 1)
            self[block] = tuple(in_bay[block, bay] for bay in bays)

    def is_of(self, layout: Layout, containers: tuple[Container, ...]) -> bool:
        return self.layout is layout and self.containers is containers

    @cached_property
    def by_name(self) -> dict[str, Container]:
        return {container.container: container for container in self.containers}

    @cached_property
    def covered_rows(self) -> dict[Stack, Container]:
        return {
            Stack(c.block, bay, c.row): c
            for c in self.containers
            if c.half == ACROSS and c.tier == 1
            for bay in (c.bay, c.bay + 1)
        }

    @cached_property
    def by_stack(self) -> dict[Stack, list[Container]]:
        found: dict[tuple[str, int, int, int | None], list[Container]] = {}
        place = attrgetter("block", "bay", "row", "half")
        for container in self.containers:
            found.setdefault(place(container), []).append(container)
        tier = attrgetter("tier")
        return {Stack(*stack): sorted(some, key=tier) for stack, some in found.items()}
