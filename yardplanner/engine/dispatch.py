"""`dispatch`: a terminal with no plan, on a day that goes as listed."""

from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.engine.simulate.ways import without_plan


def run_dispatch(problem: Problem, _: Search) -> State:
    return without_plan(problem).schedule()[0]
