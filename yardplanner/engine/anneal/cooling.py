"""How hot an anneal is as it goes on, in terms of the yard's own crane times and weights."""

from typing import NamedTuple

import numpy as np

from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.state import State

HOTTEST, COLDEST = 0.09, 0.004  # in crane cycles, times a weight
TIES_FROM = 0.85  # of the way; from there on only plans of equal cost are tried
TIE_TEMPERATURE = 1e-8  # far below any real difference in cost, and far above rounding


class Cooling(NamedTuple):
    cycle: float  # the minutes of a typical move, there and back
    heaviest: float
    lightest: float

    @classmethod
    def suited_to(cls, state: State) -> "Cooling":
        yard = state.yard
        cycle = 2 * (
            yard.handle_min + travel(yard, 0, float(state.blocks.landside_bays.mean()) / 2)
        )
        weights = [float(w) for w in (*np.unique(state.moves.weight), yard.makespan_price) if w > 0]
        return cls(cycle, max(weights, default=1.0), min(weights, default=1.0))

    @property
    def patience(self) -> float:
        """How far over its allowance a change may get before it is given up."""
        return self.cycle * self.heaviest

    def at(self, progress: float, warmth: float) -> tuple[float, float]:
        """The temperature, and the hurry: a small price on every job's wait.

        Without the hurry, heat would drive the relays, which cost nothing, to the end of the
        shift. At the last it is what settles ties.
        """
        if progress < TIES_FROM:
            way = progress / TIES_FROM
            hottest = HOTTEST * self.heaviest * warmth
            temperature = self.cycle * _between(hottest, COLDEST * self.lightest, way)
            return temperature, _between(0.15, 0.7, way) * temperature / self.cycle
        way = (progress - TIES_FROM) / (1 - TIES_FROM)
        return TIE_TEMPERATURE, _between(0.5, 10.0, way) * TIE_TEMPERATURE / self.cycle


def _between(first: float, last: float, way: float) -> float:
    return float(first * (last / first) ** way)
