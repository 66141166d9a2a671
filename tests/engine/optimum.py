from yardplanner import Settings
from yardplanner.engine.exact.branching import branch_and_bound
from yardplanner.engine.search import Search
from yardplanner.model.objective import Bound
from yardplanner.planning.solve import finish


def optimum(problem):
    """HiGHS by itself: from a plain start, with no annealing, and not told the lower bound."""
    with Search(Settings()) as search:
        state = branch_and_bound(problem, search, problem.served(problem.level_slots), 60)
    plan = finish(problem, state, Bound(search.lower_bound))
    assert plan.is_optimal
    return plan
