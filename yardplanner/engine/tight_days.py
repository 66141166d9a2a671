"""A day on which deciding as things come leaves some container with no room."""

from dataclasses import replace

from yardplanner.engine.problem import Problem
from yardplanner.engine.simulate.ways import with_plan
from yardplanner.engine.stack_search.mending import mended
from yardplanner.engine.stacks.problem import StackProblem
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Slots


def worked_despite_no_room(day: Problem, plan: Plan, slots: Slots, notice_min: float) -> Plan:
    """`day` has the real jobs and times. Room is set aside for all that come, listed or not, and
    among stacks the plan is mended for the day. So this much of it is hindsight."""
    if isinstance(day, StackProblem):
        return day.plan(mended(day, plan))
    state, outcome = with_plan(day, plan, slots, notice_min).schedule()
    return replace(day.plan(state), figures=outcome.figures)
