"""The ways to work a shift: with no plan, or with a plan's slots, fixed or open."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from yardplanner.engine.core.state import NONE, Floats, Ints
from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.simulator import Simulator
from yardplanner.engine.simulate.stack_tasks import tasks_of_stacks
from yardplanner.engine.simulate.state import FIXED, FREE, OPEN, Policy
from yardplanner.engine.simulate.tasks import tasks_of_counts
from yardplanner.engine.slots.assign import assign, fill_in
from yardplanner.engine.stacks.planned import planned_moves
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Slots
from yardplanner.model.yard import Slot

NOTICE_MIN = 3.0

# The prices were chosen on generated shifts; docs/methods.md says how.
DISPATCHER = Policy(FREE, NOTICE_MIN, relay_worth=0.02, backlog_price=0.02, level_share=0.03)
WITH_A_PLAN = Policy(
    OPEN,
    NOTICE_MIN,
    backlog_price=0.015,
    clash_price=1.5,
    plan_pull=0.001,
    relay_worth=0.02,
    work_price=-0.003,
    plan_order=0.005,
    urgency_growth=1 / 6,
    level_share=0.03,
)


def without_plan(
    problem: Problem,
    notice_min: float = NOTICE_MIN,
    is_listed: Any = None,
    policy: Policy = DISPATCHER,
    *,
    digs_ahead: bool = True,
) -> Simulator:
    """`is_listed` says of each job whether it is known before its notice; by default all are."""
    is_listed = _all_listed(problem) if is_listed is None else is_listed
    policy = _priced(problem, policy._replace(notice_min=notice_min))
    if isinstance(problem, StackProblem):
        return Simulator(problem, tasks_of_stacks(problem, is_listed, None, digs_ahead), policy)
    unplanned = np.full(problem.blank.yard.open_moves, NONE)
    return Simulator(
        problem, tasks_of_counts(problem, is_listed, problem.level_slots, unplanned), policy
    )


def into_bays(problem: StackProblem, slots: Mapping[str, Slot]) -> Simulator:
    """With no plan but a block and a bay for some inbound jobs."""
    tasks, shift = tasks_of_stacks(problem, _all_listed(problem), None), problem.shift
    assert tasks.among_stacks is not None
    for leg, job in enumerate(problem.blank.moves.job[: len(problem.stack_legs)].tolist()):
        if slot := slots.get(shift.jobs[job].id):
            tasks.tasks.block[leg] = shift.layout.block_index[slot.block]
            tasks.tasks.needs_block[leg], tasks.among_stacks.advised_bay[leg] = False, slot.bay
    return Simulator(problem, tasks, _priced(problem, DISPATCHER))


def with_plan(
    problem: Problem,
    plan: Plan,
    slots: Slots,
    notice_min: float = NOTICE_MIN,
    is_listed: Any = None,
) -> Simulator:
    is_listed = _all_listed(problem) if is_listed is None else is_listed
    way = FIXED if slots is Slots.FIXED else OPEN
    policy = _priced(problem, WITH_A_PLAN._replace(slots=way, notice_min=notice_min))
    if isinstance(problem, StackProblem):
        tasks = tasks_of_stacks(problem, is_listed, planned_moves(problem, plan))
        # No pool of slots has to be used up here, so a crane with much to do is no attraction.
        return Simulator(problem, tasks, policy._replace(work_price=0.0))
    was, state = problem.as_planned(plan, problem.blank), problem.blank.copy()
    moves = state.moves[: state.yard.open_moves]
    moves.pick = np.maximum(was.pick, moves.ready)
    if not fill_in(state, was.slots):
        assign(state, was.slots, problem.level_slots)
    was.slots[~is_listed[moves.job[: len(was.slots)]]] = NONE
    return Simulator(problem, tasks_of_counts(problem, is_listed, was.slots, was.pick), policy)


def with_slots(problem: Problem, slots: Ints, picks: Floats | None = None) -> Simulator:
    """With open slots in a yard of counts. Without `picks`, each is planned for its listed time."""
    planned = np.full(problem.blank.yard.open_moves, NONE) if picks is None else picks
    return Simulator(
        problem, tasks_of_counts(problem, _all_listed(problem), slots, planned), WITH_A_PLAN
    )


def _priced(problem: Problem, policy: Policy) -> Policy:
    return policy._replace(
        reshuffle_price=policy.reshuffle_price * problem.weights.reshuffles,
        blocker_price=policy.blocker_price * problem.weights.blockers,
        exposed_price=policy.exposed_price * problem.weights.exposed,
    )


def _all_listed(problem: Problem) -> Any:
    return np.ones(len(problem.shift.jobs), dtype=bool)
