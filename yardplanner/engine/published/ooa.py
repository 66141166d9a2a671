"""OOA, the octopus optimisation algorithm, on real positions that are cut to slots to score."""

import numpy as np

from yardplanner.engine.core.state import NEVER, Floats, State
from yardplanner.engine.problem import Problem
from yardplanner.engine.published.fitness import ITERATIONS, Contests, Fitness
from yardplanner.engine.published.octopus import FIRST_LD, TENTACLES, Octopuses
from yardplanner.engine.search import Search

GRASP = 1.0  # ll


def run_ooa(problem: Problem, search: Search) -> State:
    search.limit_by_default(iterations=ITERATIONS)
    fitness = Fitness(problem, search)
    best, best_cost = np.zeros(fitness.genes), NEVER

    def evaluate(positions: Floats, contests: Contests | None) -> Floats:
        nonlocal best, best_cost
        np.clip(positions, 0, fitness.slots - 1e-4, out=positions)
        costs = fitness(positions.astype(np.int32), contests)
        if costs.min(initial=NEVER) < best_cost:
            best, best_cost = positions[costs.argmin()].copy(), costs.min()
        return costs

    swarm = Octopuses(fitness, search.settings.population, evaluate)
    swarm.look_around()
    fitness.report()
    for progress in search.each_iteration():
        ld = FIRST_LD * (1 - progress)
        trans = (2 * search.rng.random(len(swarm.tentacles)) - 1) * ld  # 36
        seizes = np.abs(trans) <= GRASP
        steps = swarm.steps(seizes, best)
        exploring = np.flatnonzero(~seizes)
        swarm.tentacles[exploring] = swarm.heads[exploring // TENTACLES]
        swarm.tentacles += steps
        swarm.follow_tentacles()
        swarm.scout(ld)
        fitness.report()
    return problem.served(fitness.best)
