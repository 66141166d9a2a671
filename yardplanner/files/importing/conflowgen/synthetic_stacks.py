"""Stacks, drawn from a seed, for containers of which only the side is known."""

import random
from collections.abc import Hashable
from dataclasses import dataclass

from yardplanner.model.cargo import ContainerClass
from yardplanner.model.containers import Stack
from yardplanner.model.geometry import Side
from yardplanner.model.yard import Layout


@dataclass
class _Pile:
    stack: Stack
    length_ft: int
    wanted: int  # the height at which the next pile is begun
    height: int = 0


class Stacker:
    """Like containers go on top of one another, as in a yard that has been run with some care."""

    def __init__(self, layout: Layout, rng: random.Random) -> None:
        self._layout, self._rng = layout, rng
        self._empty_rows: dict[Side, list[Stack]] = {side: [] for side in Side}
        for block in layout.blocks:
            shape = layout.shape(block)
            for side, rows in self._empty_rows.items():
                numbers = range(1, (shape.rows or 0) + 1)
                rows += (Stack(block, bay, row) for bay in shape.bays_of(side) for row in numbers)
        for rows in self._empty_rows.values():
            rng.shuffle(rows)
        self._growing: dict[Hashable, list[_Pile]] = {}
        self._piles: dict[Side, list[_Pile]] = {side: [] for side in Side}

    def place(
        self, side: Side, container: ContainerClass, group: Hashable
    ) -> tuple[Stack, int] | None:
        """A stack and a tier, or None if the side is full."""
        growing = self._growing.setdefault((side, container, group), [])
        growing[:] = [pile for pile in growing if pile.height < pile.wanted]
        growing += () if growing else self._begin_row(side, container)
        pile = growing[0] if growing else self._any_with_room(side, container)
        if pile is None:
            return None
        pile.height += 1
        return pile.stack, pile.height

    def _takes(self, stack: Stack, container: ContainerClass) -> bool:
        return self._layout.use(stack.block, stack.bay).takes(container)

    def _begin_row(self, side: Side, container: ContainerClass) -> list[_Pile]:
        rows = self._empty_rows[side]
        at = next((n for n in reversed(range(len(rows))) if self._takes(rows[n], container)), None)
        if at is None:
            return []
        row = rows.pop(at)
        most = self._layout.max_tier(row.block, row.bay)
        piles = [
            _Pile(
                row._replace(half=half), container.length_ft, max(1, most - self._rng.randrange(2))
            )
            for half in ((1, 2) if container.length_ft == 20 else (None,))
        ]
        self._piles[side] += piles
        return piles

    def _any_with_room(self, side: Side, container: ContainerClass) -> _Pile | None:
        fitting = (
            pile
            for pile in self._piles[side]
            if pile.length_ft == container.length_ft
            and pile.height < self._layout.max_tier(pile.stack.block, pile.stack.bay)
            and self._takes(pile.stack, container)
        )
        return next(fitting, None)
