"""`exact`: the mixed-integer model, solved by HiGHS from a warm start."""

from yardplanner.engine.anneal.annealer import Annealer
from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import State
from yardplanner.engine.exact.branching import branch_and_bound
from yardplanner.engine.iooa_plus import constructed_heads
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search

SECONDS = 60.0
WARM_UP_ROUNDS = 20


def run_exact(problem: Problem, search: Search) -> State:
    search.iterations = None
    search.limit_by_default(seconds=SECONDS)
    start = min(constructed_heads(problem, search), key=score)
    if not start.yard.open_moves:
        return start
    # The better the start, the narrower the time windows, and the smaller the model.
    annealer = Annealer(problem, search, start)
    annealer.anneal(start, min(WARM_UP_ROUNDS, annealer.rounds_left / 4))
    annealer.offer(branch_and_bound(problem, search, annealer.best, 0.95 * search.seconds_left))
    annealer.settle_ties()
    return annealer.best
