"""IOOA+: octopus heads that start from constructed plans, and an annealer to fine-tune them."""

import numpy as np

from yardplanner.engine.anneal.annealer import Annealer
from yardplanner.engine.anneal.cooling import Cooling
from yardplanner.engine.core.cranes import LANDSIDE
from yardplanner.engine.core.durations import key_time
from yardplanner.engine.core.score import imbalance, score
from yardplanner.engine.core.state import TRUCK_WAIT, Ints, State
from yardplanner.engine.exact.branching import branch_and_bound
from yardplanner.engine.finalists import best_on_the_day, seconds_for_days
from yardplanner.engine.problem import Problem, slots_of
from yardplanner.engine.published.fitness import Fitness
from yardplanner.engine.published.iooa import hunt, whole_octopuses
from yardplanner.engine.published.octopus import TENTACLES
from yardplanner.engine.repair.carry_over import arrange
from yardplanner.engine.search import Search
from yardplanner.engine.simulate.policies import with_slots, without_plan
from yardplanner.engine.simulate.simulator import Simulator
from yardplanner.engine.slots.assign import assign
from yardplanner.engine.slots.levelling import level_slots

HUNTS = 8  # iterations of the octopuses,
HUNTING_MOVES = 50_000  # or as many as time this many moves for each tentacle
FIRST_ROUNDS = 24  # of a head's first anneal
SHORTEST = 12  # rounds of an anneal in a small shift
PROVABLE_MOVES = 20
GROWTH = 4  # from one anneal's length to the next
EVEN_LOAD = 30.0  # the `crowding` of the head that spares busy cranes, in minutes
BUSIEST = 0.85  # the share of its time that work and buffers may take of a crane
LASTING = 0.3  # about this much of the cost in time that a first anneal leaves is there to stay


def run_iooa_plus(problem: Problem, search: Search) -> State:
    search.limit_by_default(seconds=default_seconds(problem.blank.yard.open_moves))
    heads = constructed_heads(problem, search)
    if not problem.blank.yard.open_moves:
        return heads[0]
    buffer_min = min(search.settings.buffer_min, spare_minutes(heads[0]))
    annealer = Annealer(problem, search, min(heads, key=score), buffer_min)
    heads = hunted_heads(problem, search, heads) + heads
    if problem.blank.yard.open_moves <= PROVABLE_MOVES and not search.iterations:
        # Here every job is in another's way, which the bound cannot see, but HiGHS is quick.
        race(annealer, heads)
        annealer.offer(branch_and_bound(problem, search, annealer.best, 0.7 * search.seconds_left))
    kept_back_s = seconds_for_days(problem, search)
    search.reserve_s += kept_back_s
    annealer.on_spare_cores(lambda each: fine_tune(problem, each, race(each, heads)))
    annealer.settle_ties()
    search.reserve_s -= kept_back_s
    # A proof, an earlier plan's Z and a buffer are each worth more than a near tie.
    if annealer.is_proven or search.start is not None or buffer_min:
        return annealer.best
    rivals = [state for state in annealer.cooled if score(state).cost <= score(heads[-1]).cost]
    return best_on_the_day(problem, search, annealer.best, rivals)


def default_seconds(moves: int) -> float:
    """2 s for the paper's shift, 10 s at its peak, and 30 s for a yard of 60 such blocks."""
    return max(0.5, min(moves / 320, 7 + moves / 1050, 180.0))


def spare_minutes(state: State) -> float:
    """The landside cranes' idle time for each truck. A longer buffer would only put work off."""
    moves = state.moves[: state.yard.open_moves]
    trucks = int(np.count_nonzero(moves.part == TRUCK_WAIT))
    span = (moves.ready.max() - moves.ready.min()) * len(state.blocks)
    work = np.count_nonzero(moves.side == LANDSIDE) * Cooling.suited_to(state).cycle
    return float(max(0.0, BUSIEST * span - work) / max(1, trucks))


def constructed_heads(problem: Problem, search: Search) -> list[State]:
    """Any earlier plan, the most level stock, a more even load on the cranes, and no plan."""
    heads = [] if search.start is None else [search.start]
    built: list[Ints] = []
    for build in (lambda: problem.level_slots, lambda: level_slots(problem.blank, EVEN_LOAD)):
        if heads and search.is_over:
            break
        slots = build()
        if not any(_is_like(slots, other) for other in built):
            built.append(slots)
            heads.append(_worked(problem, with_slots(problem, slots)))
    return [*heads, _worked(problem, without_plan(problem))]


def hunted_heads(problem: Problem, search: Search, heads: list[State]) -> list[State]:
    """The best slots that the octopuses of IOOA find from these heads, if they find better."""
    yard = problem.blank.yard
    hunts = min(HUNTS, HUNTING_MOVES // yard.open_moves)
    if not (hunts and yard.free_moves) or search.is_over:
        return []
    fitness = Fitness(problem, search)
    swarm = whole_octopuses(fitness, len(heads) * (TENTACLES + 1) + 2)
    swarm.heads[:] = [slots_of(head) for head in heads]
    swarm.head_costs = swarm.evaluate(swarm.heads, None)
    to_beat = fitness.best_cost
    for head in range(len(heads)):
        swarm.surround(head)
    for ld in np.linspace(1, 0, hunts, endpoint=False):
        if not search.is_over:
            hunt(swarm, ld)
    return (
        [_worked(problem, with_slots(problem, fitness.best))] if fitness.best_cost < to_beat else []
    )


def race(annealer: Annealer, heads: list[State]) -> State:
    """The most promising head, after a first anneal.

    Annealing sheds most of the waiting, but little of the imbalance or of the changed slots. So
    the head with the least of those is the favourite, and others are tried only in ample time.
    """
    favourite, *rivals = sorted(heads, key=_settled_cost)
    annealed = [annealer.anneal(favourite, FIRST_ROUNDS)]
    for rival in rivals:
        if annealer.full_rounds_left > 10 * FIRST_ROUNDS:
            annealed.append(annealer.anneal(rival, FIRST_ROUNDS))
    return min(annealed, key=lambda s: (1 - LASTING) * _settled_cost(s) + LASTING * score(s).cost)


def fine_tune(problem: Problem, annealer: Annealer, leader: State) -> None:
    """Anneal for ever longer, so that a good plan comes early and an easy shift is soon proven.

    A small shift gains more from many anneals than from a long one. There the length stops
    growing, and each anneal sets out at another heat, every other one from new slots.
    """
    search, rng = annealer.search, annealer.search.rng
    rounds, longest = FIRST_ROUNDS, max(SHORTEST, problem.blank.yard.open_moves / 2)
    while not (search.is_over or annealer.is_proven):
        if rounds < longest:
            rounds *= GROWTH
            leader = annealer.anneal(leader, min(rounds, longest))
            continue
        start = annealer.best
        if rng.random() < 0.5:
            start = problem.served(level_slots(problem.blank, EVEN_LOAD ** rng.uniform(-2, 1), rng))
        annealer.anneal(start, longest, warmth=8 ** rng.random(), stiff=bool(rng.random() < 0.5))


def _worked(problem: Problem, simulator: Simulator) -> State:
    """The slots and the order of work that a day at the listed times comes to."""
    played, _ = simulator.schedule()
    state, slots = problem.blank.copy(), slots_of(played)
    moves = played.moves[: state.yard.open_moves]
    assign(state, slots, problem.level_slots)
    arrange(problem, state, slots, key_time(state.yard, moves, moves.pick))
    return state


def _is_like(slots: Ints, other: Ints) -> bool:
    """Whether they fill the same bays. The annealer soon finds which container goes where."""
    return np.array_equal(np.sort(slots), np.sort(other))


def _settled_cost(state: State) -> float:
    return state.yard.imbalance_price * imbalance(state) + score(state).changes
