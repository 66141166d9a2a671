"""The bound among stacks, against an optimum found by trying every order of moves."""

import heapq
import random
from itertools import count

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.shifts import quick_run
from yardplanner import Container, Job, Kind, Layout, Shift, Weights

BAYS, ROWS, TIERS = 2, 2, 3
PLACES = [(bay, row) for bay in range(1, BAYS + 1) for row in range(1, ROWS + 1)]


def landside_shift(seed):
    rng = random.Random(seed)
    containers = [
        Container(f"C{bay}{row}{tier}", "A", bay, row, tier, leaves_min=float(rng.randint(1, 5)))
        for bay, row in PLACES
        for tier in range(1, rng.randint(0, 2) + 1)
    ]
    fetched = rng.sample(containers, min(len(containers), rng.randint(0, 2)))
    jobs = [Job(c.container, Kind.DELIVERY, rng.uniform(0, 6)) for c in fetched]
    jobs += [
        Job(f"T{n}", Kind.INBOUND, rng.uniform(0, 6), leaves_min=float(rng.randint(1, 6)))
        for n in range(rng.randint(0, 2))
    ]
    layout = Layout(("A",), BAYS, 1, 1, rows=ROWS, tiers=TIERS)
    return Shift("landside", layout, jobs=tuple(jobs), horizon_min=10, containers=tuple(containers))


def least_cost(shift, weights):
    """Best first over all sequences of moves. A move never lowers the cost so far."""
    leaves = {c.container: c.leaves_min for c in shift.containers}
    leaves |= {job.id: job.leaves_min for job in shift.jobs if job.kind is Kind.INBOUND}
    opening = tuple(
        tuple(c.container for c in shift.containers if (c.bay, c.row) == at) for at in PLACES
    )
    ties, best, seen = count(), float("inf"), set()
    frontier = [(0.0, 0, 0.0, 0, opening, frozenset(shift.jobs))]
    while frontier and frontier[0][0] < best:
        cost, _, free, bay, stacks, jobs = heapq.heappop(frontier)
        if (state := (round(free, 6), bay, stacks, jobs)) in seen:
            continue
        seen.add(state)
        if not jobs:
            blockers = sum(
                leaves[c] > min(map(leaves.get, s[: t + 1]))
                for s in stacks
                for t, c in enumerate(s)
            )
            best = min(best, cost + weights.blockers * blockers)
        for job, source, target in _moves(stacks, jobs):
            start, end = (0 if at is None else PLACES[at][0] for at in (source, target))
            pick = max(free + shift.crane.travel_min(bay, start), job.ready_min if job else 0)
            done = pick + 2 * shift.crane.handle_min + shift.crane.travel_min(start, end)
            after, carried = list(stacks), job.id if source is None else stacks[source][-1]
            if source is not None:
                after[source] = stacks[source][:-1]
            if target is not None:
                after[target] += (carried,)
            more = weights.makespan * (done - free)
            more += weights.truck_wait * (pick - job.ready_min) if job else weights.reshuffles
            heapq.heappush(
                frontier, (cost + more, next(ties), done, end, tuple(after), jobs - {job})
            )
    return best


def _moves(stacks, jobs):
    targets = [at for at, stack in enumerate(stacks) if len(stack) < TIERS]
    for job in jobs:
        if job.kind is Kind.INBOUND:
            yield from ((job, None, target) for target in targets)
        else:
            yield from ((job, at, None) for at, s in enumerate(stacks) if s[-1:] == (job.id,))
    for source in (at for at, stack in enumerate(stacks) if stack):
        yield from ((None, source, target) for target in targets if target != source)


@settings(max_examples=25)
@given(st.integers(0, 2**32), st.sampled_from([(1, 1), (2, 1), (1, 2)]))
def test_the_optimum_lies_between_the_bound_and_the_plan(seed, prices):
    shift, weights = (
        landside_shift(seed),
        Weights(imbalance=0, reshuffles=prices[0], blockers=prices[1]),
    )
    plan = quick_run(shift, weights=weights, iterations=10).plan
    optimum = least_cost(shift, weights) / shift.horizon_min
    assert plan.bound.objective - 1e-9 <= optimum <= plan.figures.objective + 1e-6
