"""Do all that needs compiled code, so that the cache has every kernel for the bundle to ship."""

from contextlib import suppress

import yardplanner as yp
from yardplanner.engine.stack_search.tight_yards import any_moves
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.run import Method
from yardplanner.planning.replanning.override import slot_costs

for stacks in (False, True):
    shift = yp.generate("tiny", mixed=True, two_way=True, stacks=stacks)
    for method in Method:
        with suppress(yp.InputError):  # from a method that does not plan stacks
            yp.solve(shift, yp.Settings(method, seconds=1))
    run = yp.solve(shift)
    truck = next(job for job in shift.jobs if job.kind is yp.Kind.INBOUND)
    block = run.plan.slot_of(truck.id).block
    slot_costs(run, truck.id)
    yp.override(run, [truck.id], block)
    yp.replan(shift, run.plan, shift.horizon_min / 2)
    yp.replay(shift, run.plan, shift)
    yp.stress(shift, run.plan, replays=2)
    if stacks:
        yp.tidy_up(run)
        any_moves(StackProblem(shift, run.plan.rules, run.plan.weights))
