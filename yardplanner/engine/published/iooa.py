"""IOOA, the improved octopus algorithm of Li et al. (their Algorithm 1).

The paper gives no values for the constants below; docs/methods.md says how they were chosen.
"""

import numpy as np

from yardplanner.engine.core.jit import kernel
from yardplanner.engine.core.state import Floats, Ints, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.published.fitness import ITERATIONS, Contests, Fitness
from yardplanner.engine.published.octopus import FIRST_LD, TENTACLES, Octopuses
from yardplanner.engine.search import Search

GRASP = 0.5  # the threshold for each unit of ld, in distances between two random candidates
ALPHA = 1.0
LONGEST_STEP = 0.25  # Smax, as a share of all slots
MUTANTS = 8  # of the best, in each iteration
MUTATED_GENES = 3


def run_iooa(problem: Problem, search: Search) -> State:
    search.limit_by_default(iterations=ITERATIONS)
    fitness = Fitness(problem, search)
    swarm = whole_octopuses(fitness, search.settings.population)
    swarm.look_around()
    fitness.report()
    for progress in search.each_iteration():
        hunt(swarm, FIRST_LD * (1 - progress))
        # The fitness keeps a mutant that is better than the best.
        fitness(_mutants(fitness), Contests(np.array([0, MUTANTS]), np.array([fitness.best_cost])))
        fitness.report()
    return problem.served(fitness.best)


def whole_octopuses(fitness: Fitness, population: int) -> Octopuses:
    """A population whose positions are rounded to slots, and stay there (40)."""

    def evaluate(positions: Floats, contests: Contests | None) -> Floats:
        np.clip(positions, 0, fitness.slots - 1, out=positions)
        slots = np.rint(positions, out=positions).astype(np.int32)
        costs = fitness(slots, contests)
        positions[:] = slots
        return costs

    return Octopuses(fitness, population, evaluate)


def hunt(swarm: Octopuses, ld: float) -> None:
    """One iteration of the tentacles, the heads and the scouts."""
    fitness = swarm.fitness
    best = fitness.best.astype(float)
    threshold = GRASP * ld * fitness.slots * np.sqrt(fitness.genes / 6)
    away = swarm.tentacles - best
    seizes = np.einsum("ij,ij->i", away, away) <= threshold**2
    longest = max(1.0, np.rint(LONGEST_STEP * fitness.slots * ld))  # 42
    _take_whole_steps(
        swarm.tentacles, swarm.heads, seizes, swarm.steps(seizes, best), ALPHA, longest
    )
    swarm.follow_tentacles()
    swarm.scout(ld)


@kernel
def _take_whole_steps(
    tentacles: Floats,
    heads: Floats,
    seizes: np.ndarray,
    steps: Floats,
    alpha: float,
    longest: float,
) -> None:
    """Equations 41 and 43, on the terms that 37 and 38 add."""
    for index in range(len(tentacles)):
        origin = tentacles[index] if seizes[index] else heads[index // TENTACLES]
        for gene in range(len(origin)):
            step = min(max(np.rint(alpha * steps[index, gene]), -longest), longest)
            tentacles[index, gene] = origin[gene] + step


def _mutants(fitness: Fitness) -> Ints:
    """Copies of the best, each with a few containers sent anywhere."""
    rng, mutants = fitness.search.rng, np.tile(fitness.best, (MUTANTS, 1))
    if fitness.genes:
        genes = rng.integers(fitness.genes, size=(MUTANTS, MUTATED_GENES))
        np.put_along_axis(mutants, genes, rng.integers(fitness.slots, size=genes.shape), axis=1)
    return mutants
