"""What OOA and IOOA share: heads with eight tentacles each, scouts, and Lévy flights."""

import math
from collections.abc import Callable

import numpy as np

from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.rng import RngState, below, rng_states, uniform
from yardplanner.engine.core.state import NEVER, Floats
from yardplanner.engine.published.fitness import Contests, Fitness

TENTACLES = 8
FIRST_LD = 3.0  # the field of view, which falls linearly to 0
LEVY_BETA = 1.5
LEVY_POOL = 2**16  # a flight is any stretch of steps that are drawn once, which is far faster


class Octopuses:
    """A population as equation 35 splits it. Positions are real numbers in 0..slots."""

    def __init__(
        self,
        fitness: Fitness,
        population: int,
        evaluate: Callable[[Floats, Contests | None], Floats],
    ) -> None:
        self.fitness, self.rng = fitness, fitness.search.rng
        self.evaluate = evaluate
        count, self.scouts = divmod(population, TENTACLES + 1)
        self.heads = self.drawn(count)
        self.tentacles = self.drawn(count * TENTACLES)
        self.head_costs = np.empty(count)
        self._each_head = Contests(TENTACLES * np.arange(count + 1), np.full(count, NEVER))
        self._steps = np.empty_like(self.tentacles)
        self._levy = levy_steps(self.rng, LEVY_POOL + fitness.genes)

    def drawn(self, count: int) -> Floats:
        return self.rng.random((count, self.fitness.genes)) * self.fitness.slots

    def look_around(self) -> None:
        self.head_costs = self.evaluate(self.heads, None)
        self.evaluate(self.tentacles, self._each_head)

    def steps(self, seizes: np.ndarray, best: Floats) -> Floats:
        """The step of each tentacle: at the best if it seizes (37), else round its head (38)."""
        _levy_flights(
            self.tentacles,
            self.heads,
            best,
            seizes,
            self._levy,
            rng_states(self.rng, 1)[0],
            self._steps,
        )
        return self._steps

    def follow_tentacles(self) -> None:
        """Each head moves to its best tentacle."""
        costs = self.evaluate(self.tentacles, self._each_head).reshape(-1, TENTACLES)
        best = np.arange(len(costs)) * TENTACLES + costs.argmin(axis=1)
        self.heads, self.head_costs = self.tentacles[best], costs.min(axis=1)

    def scout(self, ld: float) -> None:
        """Each scout tries the far side of a head (39), and takes its place if that is better."""
        chosen = self.rng.integers(len(self.heads), size=self.scouts)
        heads = self.heads[chosen]
        tried = heads + self.rng.random((self.scouts, 1)) * ld * (self.fitness.slots - 2 * heads)
        costs = self.evaluate(tried, Contests(np.arange(self.scouts + 1), self.head_costs[chosen]))
        for head, position, cost in zip(chosen, tried, costs, strict=True):
            if cost < self.head_costs[head]:
                self.heads[head], self.head_costs[head] = position, cost
                self.surround(head)

    def surround(self, head: int) -> None:
        """New tentacles, a Lévy flight from their head."""
        flights = self.rng.choice(self._levy, (TENTACLES, self.fitness.genes))
        self.tentacles[head * TENTACLES : (head + 1) * TENTACLES] = self.heads[head] + flights


def levy_steps(rng: np.random.Generator, count: int) -> Floats:
    """Mantegna's method."""
    beta = LEVY_BETA
    sigma = math.gamma(1 + beta) * math.sin(math.pi * beta / 2)
    sigma /= math.gamma((1 + beta) / 2) * beta * 2 ** ((beta - 1) / 2)
    return rng.normal(0, sigma ** (1 / beta), count) / np.abs(rng.normal(size=count)) ** (1 / beta)


@kernel
def _levy_flights(
    tentacles: Floats,
    heads: Floats,
    best: Floats,
    seizes: np.ndarray,
    levy: Floats,
    rng: RngState,
    steps: Floats,
) -> None:
    """Set `steps` to the term r·(target − x)·LF of equations 37 and 38."""
    for index in range(len(tentacles)):
        target = best if seizes[index] else heads[index // TENTACLES]
        reach, flight = uniform(rng), levy[below(rng, LEVY_POOL) :]
        for gene in range(len(best)):
            steps[index, gene] = reach * (target[gene] - tentacles[index, gene]) * flight[gene]
