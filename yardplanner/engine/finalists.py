"""Of plans that are near equal at the listed times, the one that does best on drawn days."""

import numpy as np

from yardplanner.engine.core.score import score
from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem, slots_of
from yardplanner.engine.search import Search
from yardplanner.engine.simulate.draws import Draws, Scatter
from yardplanner.engine.simulate.policies import with_slots

NEAR_EQUAL = 0.002  # of Z
MOST_FINALISTS = 4
MOST_DAYS, FEWEST_DAYS = 40, 8
MOVES_PLAYED = 100_000  # for each finalist, as far as those limits allow
SHARE_OF_TIME = 0.04  # of a search's limit, kept back for this
SECONDS_PER_MOVE = 4e-5  # about the least that it takes
FIRST_DAY = 10**6  # past any that a stress test draws, so that it reports on fresh days


def seconds_for_days(problem: Problem, search: Search) -> float:
    """To keep back from the search; none if that would be too few."""
    seconds = SHARE_OF_TIME * (search.seconds or 0.0)
    return seconds if seconds >= SECONDS_PER_MOVE * problem.blank.yard.open_moves else 0.0


def best_on_the_day(problem: Problem, search: Search, best: State, rivals: list[State]) -> State:
    """A rival must do better on the same days by more than chance would explain."""
    most = score(best).cost * (1 + NEAR_EQUAL)
    near = [state for state in rivals if score(state).cost <= most and not _is_like(state, best)]
    finalists = [best, *sorted(near, key=score)][:MOST_FINALISTS]
    if len(finalists) == 1 or (search.seconds and not seconds_for_days(problem, search)):
        return best
    draws = Draws(problem.shift, problem.past, Scatter(), search.settings.seed)
    simulators = [
        with_slots(problem, slots_of(state), state.moves.pick[: state.yard.open_moves])
        for state in finalists
    ]
    objectives = []
    for number in range(min(MOST_DAYS, max(FEWEST_DAYS, MOVES_PLAYED // len(best.moves)))):
        if search.is_stopped or (search.seconds and search.elapsed > search.seconds):
            break
        day = draws.day(FIRST_DAY + number)
        objectives.append([simulator.outcome(day).figures.objective for simulator in simulators])
    if len(objectives) < FEWEST_DAYS:
        return best
    gains = np.array(objectives)[:, :1] - np.array(objectives)
    sure_gains = gains.mean(axis=0) - gains.std(axis=0) / np.sqrt(len(gains))
    return finalists[int(np.argmax(sure_gains))]


def _is_like(one: State, other: State) -> bool:
    return np.array_equal(slots_of(one), slots_of(other))
