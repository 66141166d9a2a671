"""About what it would cost to send a job's container to each row of a yard of stacks."""

import numpy as np

from yardplanner.engine.core.state import NEVER, NONE
from yardplanner.engine.stack_search.mending import as_candidate
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.containers import Stack
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Job


def stack_costs(
    problem: StackProblem, plan: Plan, job: Job
) -> list[tuple[Stack, float | None, str]]:
    """Each row with its cost in minutes, or None and the reason. The reshuffles and blockers are
    counted, and the waits estimated, since the times are mended only by the override itself."""
    shift, last = problem.shift, plan.moves_by_job[job.id][-1]
    if last.to_stack is None:
        return []
    layout, now, legs = shift.layout, last.to_stack._replace(half=None), problem.stack_legs
    is_its = (problem.blank.moves.job[: len(legs)] == shift.jobs.index(job)) & legs.drops
    leg = int(np.argmax(is_its)) if is_its.any() else None
    is_free = (
        leg is not None and legs.next[leg] == NONE and job.brings_container and not job.in_zone
    )
    rows = [
        Stack(block, bay, row)
        for block in (layout.blocks if is_free else (now.block,))
        for bay in layout.shape(block).bays_of(last.crane)
        for row in range(1, (layout.shape(block).rows or 0) + 1)
        if Stack(block, bay, row) != now
    ]
    if leg is None:
        return [(now, 0.0, ""), *((row, None, "the move has been made") for row in rows)]

    container = shift.cargo_of(job).container_class
    refusals = {}
    for row in rows:
        if shift.is_closed(row.block, row.bay):
            refusals[row] = f"{row} is closed"
        elif not (use := layout.use(row.block, row.bay)).takes(container):
            refusals[row] = f"{row} takes {use}, not {container}"
    rows = [row for row in rows if row not in refusals]
    costs = as_candidate(problem, plan).costs_in(leg, [*map(problem.encoded.numbering.of, rows)])
    for row in (row for row, cost in zip(rows, costs, strict=True) if cost == NEVER):
        refusals[row] = f"{row} is full by then, or holds another length"
    priced = sorted((cost, row) for cost, row in zip(costs, rows, strict=True) if cost < NEVER)
    found: list[tuple[Stack, float | None, str]] = [(row, cost, "") for cost, row in priced]
    found.insert(sum(cost < 0 for cost, _ in priced), (now, 0.0, ""))
    return [*found, *((row, None, reason) for row, reason in refusals.items())]
