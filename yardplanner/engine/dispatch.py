"""`dispatch`: a terminal with no plan, on a day that goes as listed."""

from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.engine.simulate.policies import without_plan
from yardplanner.engine.stack_search.repair import dispatched
from yardplanner.engine.stacks.problem import StackProblem


def run_dispatch(problem: Problem, search: Search) -> State:
    if isinstance(problem, StackProblem):
        return dispatched(problem, search)
    return without_plan(problem).schedule()[0]
