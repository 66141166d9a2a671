"""The paper's methods in a yard of stacks. They choose bays as if it were a yard of counts, and a
dispatcher does the rest."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from yardplanner.engine.core.state import State
from yardplanner.engine.problem import Problem
from yardplanner.engine.search import Search
from yardplanner.engine.simulate.policies import into_bays
from yardplanner.engine.simulate.simulator import StuckError
from yardplanner.engine.stack_search.repair import dispatched
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.errors import InputError
from yardplanner.model.plan import Plan
from yardplanner.model.room.shortages import shortages
from yardplanner.model.shift import Job, Kind, Shift
from yardplanner.model.stacks.itinerary import job_routes


def run_by_bays(
    method: Callable[[Problem, Search], State], problem: StackProblem, search: Search
) -> State:
    if 1 in problem.shift.layout.crane_counts:
        raise InputError(
            "the paper's methods are for blocks of two cranes, and this yard has a block of one; "
            "use iooa-plus or dispatch"
        )
    dispatchers = dispatched(problem, search)
    counts = _as_counts(problem, problem.plan(dispatchers))
    if counts is None:
        return dispatchers
    # With the dispatcher's digging added, the search's curve is near the Z that will come of it.
    by_bays = Problem(
        counts, problem.rules, problem.weights, fixed_cost_min=dispatchers.yard.stacking_cost
    )
    slots = by_bays.plan(method(by_bays, search)).inbound_slots
    try:
        return into_bays(problem, slots).schedule()[0]
    except StuckError:
        return dispatchers


def _as_counts(problem: StackProblem, plan: Plan) -> Shift | None:
    """The jobs not yet begun, with every bay that the paper takes as given read from a plan."""
    shift, begun = problem.shift, {move.job for move in problem.past.moves}
    jobs = []
    for job, cargo, block, *_ in job_routes(shift):
        if job.id in begun or job.in_zone:
            continue
        first, last = plan.moves_by_job[job.id][0], plan.moves_by_job[job.id][-1]
        bay = None if first.from_row is None else round(first.from_bay)
        to_bay = None if last.to_row is None else round(last.to_bay)
        if job.kind is Kind.INBOUND:
            bay, to_bay = job.bay, None
        else:
            block = first.block
        ready_min = max(job.called_min, problem.past.until_min)
        flat = Job(job.id, job.kind, ready_min, block, bay, to_bay, due_min=job.due_min)
        jobs.append(replace(flat, length_ft=cargo.length_ft, type=cargo.type))

    taken = Counter(job.source for job in jobs)
    inventory = {
        block: tuple(max(count, taken[block, bay]) for bay, count in enumerate(counts, 1))  # type: ignore[index]
        for block, counts in shift.inventory.items()
    }
    # Room that is freed cannot be used again in a yard of counts, so its bays may need more.
    layout, spare = shift.layout, 0
    while spare <= 2 * len(jobs) + max(map(max, inventory.values())):
        shapes = {
            block: replace(shape, rows=None, tiers=None, bay_capacity=shape.bay_capacity + spare)
            for block, shape in zip(layout.blocks, map(layout.shape, layout.blocks), strict=True)
        }
        of_counts = replace(layout, rows=None, tiers=None, shapes=shapes)
        counts = replace(
            shift, layout=of_counts, inventory=inventory, containers=(), jobs=tuple(jobs)
        )
        if not shortages(counts):
            return counts
        spare = 2 * spare + 1
    return None
