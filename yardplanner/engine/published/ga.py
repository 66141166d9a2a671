"""A classic genetic algorithm on the same encoding: tournaments, uniform crossover, elitism."""

import numpy as np

from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.published.fitness import ITERATIONS, Fitness
from yardplanner.engine.search import Search

TOURNAMENT = 3
CROSSOVER_RATE = 0.9
MUTATIONS = 1.0  # for each child, on average
ELITE = 2


def run_ga(problem: Problem, search: Search) -> State:
    search.limit_by_default(iterations=ITERATIONS)
    rng, fitness = search.rng, Fitness(problem, search)
    population = fitness.drawn(search.settings.population)
    costs = fitness(population)
    fitness.report()
    brood = len(population) - ELITE
    for _ in search.each_iteration():
        rivals = rng.integers(len(population), size=(2, brood, TOURNAMENT))
        winners = np.take_along_axis(rivals, costs[rivals].argmin(axis=2, keepdims=True), axis=2)
        children, fathers = population[winners[..., 0]]
        crossed = rng.integers(2, size=children.shape, dtype=bool)
        crossed &= rng.random((brood, 1)) < CROSSOVER_RATE
        children = np.where(crossed, fathers, children)
        if children.size:
            genes = rng.integers(children.size, size=rng.poisson(MUTATIONS * brood))
            children.flat[genes] = rng.integers(fitness.slots, size=len(genes))

        elite = np.argsort(costs, kind="stable")[:ELITE]
        costs = np.concatenate([costs[elite], fitness(children)])
        population = np.concatenate([population[elite], children])
        fitness.report()
    return problem.served(fitness.best)
