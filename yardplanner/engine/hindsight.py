"""Hindsight, for a day on which deciding as things come leaves some container with no room."""

from dataclasses import replace

from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.policies import with_plan
from yardplanner.engine.stack_search.repair import repaired
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Slots


def worked_with_hindsight(day: Problem, plan: Plan, slots: Slots, notice_min: float) -> Plan:
    """`day` has the real jobs and times. Room is set aside for all that come, listed or not, and
    among stacks the plan is repaired for the day. So this much of it is hindsight."""
    if isinstance(day, StackProblem):
        return day.plan(repaired(day, plan))
    state, outcome = with_plan(day, plan, slots, notice_min).schedule()
    return replace(day.plan(state), figures=outcome.figures)
